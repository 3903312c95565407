"""Finds the tables on a sheet by their headings, wherever they stand."""

from dataclasses import dataclass, field

from bot.tariffs.workbook.cells import FilledCell, Sheet
from bot.tariffs.workbook.diagnostics import DiagnosticLog, Fault
from bot.tariffs.workbook.layout import CAPTION_MARK, ID, REFUSALS, TABLES, Table
from bot.tariffs.workbook.words import WORD_LISTS, fold
from pricing.fields import excerpt

Row = dict[int, FilledCell]

_HEADINGS = {table: {fold(column.heading) for column in table.columns} for table in TABLES}


@dataclass
class SheetTable:
    """One table as found on a sheet: which of the layout's tables it is, and its cells."""

    table: Table
    # The number of the row with the headings, and those by column.
    top: int
    headings: Row
    rows: dict[int, Row] = field(default_factory=dict)


def find_tables(sheet: Sheet, log: DiagnosticLog) -> list[SheetTable]:
    """Split a sheet into tables at each row of known headings, and log text that belongs to none."""
    tables: list[SheetTable] = []
    above: dict[int, Row] = {}
    for number, row in sorted(sheet.rows.items()):
        row = dict(sorted(row.items()))
        if _is_caption(row):
            for column, cell in list(row.items())[1:]:
                log.fault(sheet.place(number, column), Fault("stray", value=excerpt(cell.text)))
            continue
        if table := _table_headed_by(row):
            if tables:
                _drop_titles(sheet, tables[-1], log)
            tables.append(SheetTable(table, number, row))
        else:
            (tables[-1].rows if tables else above)[number] = row
    if tables:
        for number, row in above.items():
            for column, cell in row.items():
                log.warn(sheet.place(number, column), Fault("title", value=excerpt(cell.text)))
    return tables


def _is_caption(row: Row) -> bool:
    return row[min(row)].text.startswith(CAPTION_MARK)


def _table_headed_by(row: Row) -> Table | None:
    words = {fold(cell.text) for cell in row.values()}
    best = max(TABLES, key=lambda table: len(_HEADINGS[table] & words))
    return best if len(_HEADINGS[best] & words) > 1 else None


def _drop_titles(sheet: Sheet, sheet_table: SheetTable, log: DiagnosticLog) -> None:
    """Remove last rows that hold only a text in the first column: they are titles of the next table."""
    for number, row in reversed(list(sheet_table.rows.items())):
        (column, cell), *others = row.items()
        is_title = not others and column <= min(sheet_table.headings) and any(map(str.isalpha, cell.text))
        heading = sheet_table.headings.get(column)
        is_id = heading is not None and sheet_table.table.headings.find(heading.text) == ID.heading
        is_refusal = sheet_table.table is REFUSALS and WORD_LISTS["reason"].find(cell.text)
        if not is_title or is_id or is_refusal or cell.fault:
            return
        log.warn(sheet.place(number, column), Fault("title", value=excerpt(cell.text)))
        del sheet_table.rows[number]
