"""Blank sheets: a product with rates, a product in boxes, and every table with all its columns."""

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.layout import PLAIN_RATE, Column, Table
from bot.tariffs.workbook.table_writer import TableWriter
from bot.tariffs.workbook.words import WORD_LISTS

# (the table, its columns, how many empty rows it has)
Blank = tuple[Table, tuple[Column, ...], int]


def _blank(table: Table, fields: str, rows: int, *more: Column) -> Blank:
    return table, (*(table.by_field[name] for name in fields.split()), *more), rows


def _whole(table: Table, *more: Column) -> Blank:
    return table, (*table.columns, *more), 1 if table is layout.HEAD or table in layout.CHILDREN else 2


_SUMS = [
    Column(name, WORD_LISTS["object"].word(name).capitalize(), "money")
    for name in ("structure", "finish", "contents", "liability")
]
_HEAD = _blank(layout.HEAD, "ru places one_year", 1)
_ENDING = (
    _blank(layout.FINISH, "kind value", 2),
    _blank(layout.REFUSALS, "reason when ru", 2),
    _blank(layout.EXAMPLES, "phrase premium", 2),
)
_MORE = {layout.ROWS: [PLAIN_RATE], layout.BOXES: _SUMS}
TEMPLATE_SHEETS: dict[str, tuple[Blank, ...]] = {
    "Шаблон со ставками": (
        _HEAD,
        _blank(layout.ROWS, "objects when", 5, PLAIN_RATE),
        _blank(layout.SUMS, "objects low high", 2),
        _blank(layout.FACTORS, "ru when value", 2),
        *_ENDING,
    ),
    "Шаблон с коробками": (
        _HEAD,
        _blank(layout.BOXES, "ru price", 6, *_SUMS, layout.BOXES.by_field["risks"]),
        *_ENDING,
    ),
    "Заготовки таблиц": (
        _whole(layout.HEAD),
        *(_whole(x, *_MORE.get(x, ())) for top in layout.LISTS for x in (top, *layout.tables_under(top))),
    ),
}


def write_template(name: str, out: TableWriter) -> None:
    """Fill one of TEMPLATE_SHEETS."""
    tables = [table for table, _, _ in TEMPLATE_SHEETS[name]]
    for table, columns, rows in TEMPLATE_SHEETS[name]:
        if table is layout.HEAD:
            out.caption("blanks" if layout.GRIDS in tables else "template")
        elif table.parent not in tables:
            out.caption((table.parent or table).field)
        out.table(table, columns, [], spare=rows)
    out.writer.sheet.sheet_properties.tabColor = "70AD47"
    out.writer.fit((38, 24, 22) if layout.BOXES in tables else (42, 42, 42))
