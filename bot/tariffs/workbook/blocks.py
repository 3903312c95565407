"""Finds the tables on a sheet by their headings, wherever they stand."""

from dataclasses import dataclass, field

from bot.tariffs.workbook.cells import Cell, Sheet
from bot.tariffs.workbook.findings import Fault, Log
from bot.tariffs.workbook.layout import CAPTION_MARK, ID, REFUSALS, TABLES, Table
from bot.tariffs.workbook.words import LEXICONS, fold
from pricing.fields import excerpt

Row = dict[int, Cell]

_HEADINGS = {table: {fold(column.heading) for column in table.columns} for table in TABLES}


@dataclass
class Block:
    table: Table
    # The number of the row with the headings, and those by column.
    top: int
    headings: Row
    rows: dict[int, Row] = field(default_factory=dict)


def find_blocks(sheet: Sheet, log: Log) -> list[Block]:
    blocks: list[Block] = []
    above: dict[int, Row] = {}
    for number, row in sorted(sheet.rows.items()):
        row = dict(sorted(row.items()))
        if _is_caption(row):
            for column, cell in list(row.items())[1:]:
                log.fault(sheet.place(number, column), Fault("stray", value=excerpt(cell.text)))
            continue
        if table := _headed_by(row):
            if blocks:
                _drop_titles(sheet, blocks[-1], log)
            blocks.append(Block(table, number, row))
        else:
            (blocks[-1].rows if blocks else above)[number] = row
    if blocks:
        for number, row in above.items():
            for column, cell in row.items():
                log.warn(sheet.place(number, column), Fault("title", value=excerpt(cell.text)))
    return blocks


def _is_caption(row: Row) -> bool:
    return row[min(row)].text.startswith(CAPTION_MARK)


def _headed_by(row: Row) -> Table | None:
    words = {fold(cell.text) for cell in row.values()}
    best = max(TABLES, key=lambda table: len(_HEADINGS[table] & words))
    return best if len(_HEADINGS[best] & words) > 1 else None


def _drop_titles(sheet: Sheet, block: Block, log: Log) -> None:
    """A lone text in the first column, between two tables, is a title that someone gave the second."""
    for number, row in reversed(list(block.rows.items())):
        (column, cell), *others = row.items()
        is_title = not others and column <= min(block.headings) and any(map(str.isalpha, cell.text))
        heading = block.headings.get(column)
        is_id = heading is not None and block.table.headings.find(heading.text) == ID.heading
        is_refusal = block.table is REFUSALS and LEXICONS["reason"].find(cell.text)
        if not is_title or is_id or is_refusal or cell.fault:
            return
        log.warn(sheet.place(number, column), Fault("title", value=excerpt(cell.text)))
        del block.rows[number]
