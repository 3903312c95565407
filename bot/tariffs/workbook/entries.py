"""A first pass over the sheets: the code and name of every row that a cell may refer to."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.cells import Sheet
from bot.tariffs.workbook.codes import codes_of
from bot.tariffs.workbook.layout import Table
from bot.tariffs.workbook.lexicon import ABOUT, CodedRow
from bot.tariffs.workbook.tables import SheetTable, raw_rows
from bot.tariffs.workbook.words import WORD_LISTS, fold

# By table, then by the row's number.
SheetEntries = dict[Table, dict[int, CodedRow]]

_STANDARD_LISTS = {layout.OBJECTS: "object", layout.RISKS: "risk", layout.FACTS: "fact"}
_ALTERNATIVES = (layout.FACTORS, layout.VALUES)


def find_entries(sheets: Sequence[tuple[Sheet, list[SheetTable]]]) -> list[SheetEntries]:
    """Return each sheet's entries. A blank code is the same word's elsewhere, or comes from the name."""
    written = [{x: dict(_written(sheet, tables, x)) for x in layout.NAMED} for sheet, tables in sheets]
    given: dict[object, str] = {}
    for position, tables in enumerate(written):
        for table, rows in tables.items():
            for number, entry in rows.items():
                if entry.id:
                    given.setdefault(_identity(position, table, number, entry), entry.id)
    for position, tables in enumerate(written):
        for table, rows in tables.items():
            for (number, x), code in zip(
                rows.items(), codes_of(table, [x.name for x in rows.values()]), strict=True
            ):
                rows[number] = x._replace(id=x.id or given.get(_identity(position, table, number, x), code))
    return written


def words_of(sheets: Sequence[SheetEntries]) -> dict[Table, list[CodedRow]]:
    """Return the own words of these sheets, which any other sheet may use."""
    found = defaultdict[Table, list[CodedRow]](list)
    for entries in sheets:
        for table in layout.WORD_TABLES:
            found[table] += entries[table].values()
    return found


def _written(sheet: Sheet, tables: list[SheetTable], table: Table) -> Iterator[tuple[int, CodedRow]]:
    for number, row in raw_rows(sheet, tables, table):
        code, name = fold(row.get("id", "")).strip("-–—−"), row.get(table.columns[0].field, "")
        if not code and row.get("typed") and table in _STANDARD_LISTS:  # more ways to type a standard word
            code = WORD_LISTS[_STANDARD_LISTS[table]].find(name) or ""
        yield number, CodedRow(code, name, row.get(ABOUT.get(table, ""), ""))


def _identity(sheet: int, table: Table, number: int, entry: CodedRow) -> object:
    if table in layout.WORD_TABLES:
        return table, fold(entry.name), fold(entry.about) if table is layout.OPTIONS else ""
    return table, sheet, fold(entry.name) if table in _ALTERNATIVES else number
