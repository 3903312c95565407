"""Finds the tables on a sheet by their headings, wherever they stand."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.cells import FilledCell, Sheet
from bot.tariffs.workbook.diagnostics import DiagnosticLog, Fault
from bot.tariffs.workbook.layout import CAPTION_MARK, TABLES, Column, Table
from bot.tariffs.workbook.words import WORD_LISTS, fold
from pricing.fields import excerpt

Row = dict[int, FilledCell]


def _spellings(*columns: Column) -> frozenset[str]:
    return frozenset(fold(word) for column in columns for word in (column.heading, *column.also))


_HEADINGS = {
    x: _spellings(*x.columns, *[layout.PLAIN_RATE] * (x is layout.ROWS)) for x in layout.TABLE_OF.values()
}
_KEYS = {table: _spellings(table.columns[0], table.required[0]) for table in _HEADINGS}


@cache
def _headings_of(kinds: tuple[Table, ...]) -> frozenset[str]:
    return frozenset[str]().union(*(_HEADINGS[table] for table in kinds))


# Those of a tariff's sheet.
ALL_HEADINGS = _headings_of(TABLES)
_LONGEST_HEADING = max(len(x) for headings in _HEADINGS.values() for x in headings)
# Tables in which a row may be a single cell.
_WITH_ONE_CELL_ROWS = (
    layout.COVERS,
    layout.SHARED_SUMS,
    layout.STARTS,
    layout.NOTES,
    layout.EXAMPLES,
    *layout.WORD_TABLES,
)


@dataclass
class SheetTable:
    """One table as found on a sheet: which of the layout's tables it is, and its cells."""

    table: Table
    # The number of the row with the headings, and those by column.
    top: int
    headings: Row
    rows: dict[int, Row] = field(default_factory=dict)


def find_tables(sheet: Sheet, log: DiagnosticLog, kinds: tuple[Table, ...] = TABLES) -> list[SheetTable]:
    """Split a sheet into tables at each row of known headings, and log text that belongs to none."""
    tables: list[SheetTable] = []
    above: dict[int, Row] = {}
    for number, row in sorted(sheet.rows.items()):
        row = dict(sorted(row.items()))
        if _is_caption(row):
            for column, cell in list(row.items())[1:]:
                log.fault(sheet.place(number, column), Fault("stray", value=excerpt(cell.text)))
            continue
        table = _table_headed_by(row, kinds)
        # A first row may be named as its table is: «Общая сумма».
        is_first_row = (
            tables
            and tables[-1].table is table
            and not tables[-1].rows
            and not _has_several_headings(row, kinds)
        )
        if table and not is_first_row:
            # A title may be spelt as the heading under it is.
            if tables and len(tables[-1].headings) == 1 and not tables[-1].rows:
                tables.pop()
            elif tables:
                _drop_titles(sheet, tables[-1], number, log)
            tables.append(SheetTable(table, number, row))
        else:
            (tables[-1].rows if tables else above)[number] = row
    if tables:
        for number, row in above.items():
            for column, cell in row.items():
                log.warn(sheet.place(number, column), Fault("title", value=excerpt(cell.text)))
    return tables


def raw_rows(sheet: Sheet, tables: list[SheetTable], table: Table) -> Iterator[tuple[int, dict[str, str]]]:
    """Yield each row of one kind of table: its number, and the unparsed texts of its cells by field."""
    for found in (x for x in tables if x.table is table):
        fields = {at: name for at, x in found.headings.items() if (name := table.headings.find(x.text))}
        for number, row in found.rows.items():
            cells = ((name, sheet.merged.get((number, at), row.get(at))) for at, name in fields.items())
            yield number, {name: cell.text for name, cell in cells if cell}


def _is_caption(row: Row) -> bool:
    return row[min(row)].text.startswith(CAPTION_MARK)


def _has_several_headings(row: Row, kinds: tuple[Table, ...]) -> bool:
    return sum(fold(cell.text) in _headings_of(kinds) for cell in row.values()) > 1


def _table_headed_by(row: Row, kinds: tuple[Table, ...]) -> Table | None:
    words = _headings_of(kinds).intersection(fold(cell.text) for cell in row.values())
    if len(words) < 2 and (misspelt := _table_misspelt_in(row, kinds)):
        return misspelt
    if not words:
        return None
    best = max(kinds, key=lambda table: (len(_HEADINGS[table] & words), bool(_KEYS[table] & words)))
    if len(_HEADINGS[best] & words) > 1:
        return best
    # One known heading is enough for a table that needs no other, if nothing beside it is a figure.
    is_alone = (
        len(best.required) == 1 and fold(row[min(row)].text) in _KEYS[best] and best is not layout.STEPS
    )
    has_figures = any(cell.text[0].isdigit() for cell in row.values())
    return best if is_alone and not has_figures and (len(row) > 1 or best is not layout.ROWS) else None


def _table_misspelt_in(row: Row, kinds: tuple[Table, ...]) -> Table | None:
    """Find the table of which every cell is nearly a heading, so that the slips alone are reported."""
    texts = [fold(cell.text) for cell in row.values()]
    if len(texts) < 2 or any(text[:1].isdigit() or len(text) > _LONGEST_HEADING for text in texts):
        return None

    def is_near(text: str, headings: frozenset[str]) -> bool:
        return bool(get_close_matches(text, headings, 1, 0.8))

    keyed = (table for table in kinds if is_near(texts[0], _KEYS[table]))
    return next((table for table in keyed if all(is_near(x, _HEADINGS[table]) for x in texts)), None)


def _drop_titles(sheet: Sheet, found: SheetTable, next_top: int, log: DiagnosticLog) -> None:
    """Remove last rows that hold only a text in the first column: they are titles of the next table."""
    for number, row in reversed(list(found.rows.items())):
        (column, cell), *others = row.items()
        is_title = not others and column <= min(found.headings) and any(map(str.isalpha, cell.text))
        if not is_title or cell.fault or _is_whole_row(found, number, column, next_top):
            return
        log.warn(sheet.place(number, column), Fault("title", value=excerpt(cell.text)))
        del found.rows[number]


def _is_whole_row(found: SheetTable, number: int, index: int, next_top: int) -> bool:
    table, heading = found.table, found.headings.get(index)
    column = table.by_field.get((heading and table.headings.find(heading.text)) or "")
    if not column or table in layout.CHILDREN:
        return bool(column) and len(found.rows) == 1
    if column.kind in ("id", "word", "words"):
        words = WORD_LISTS.get(column.word_list)
        return column.kind == "id" or bool(words and words.find(found.rows[number][index].text))
    # A title stands apart from the table above it, and either close to the next or unlike the other rows.
    stands_apart = number - 1 != found.top and number - 1 not in found.rows
    has_codes = any(table.headings.find(x.text) == "id" for x in found.headings.values())
    return table in _WITH_ONE_CELL_ROWS and not (stands_apart and (number + 1 == next_top or has_codes))
