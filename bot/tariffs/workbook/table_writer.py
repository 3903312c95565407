"""Writes one table down a sheet, with its caption, hints and drop-down lists."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.cell_writing import Content
from bot.tariffs.workbook.guide import CAPTIONS, hint_for
from bot.tariffs.workbook.layout import CAPTION_MARK, COMMENT, Column, Table
from bot.tariffs.workbook.sheet_writer import SheetWriter

# The tables of a sheet have different headings, so none can be frozen: a long table repeats its own.
_ROWS_TO_A_HEADING = 16
_STYLES = {
    "text": "name",
    "id": "code",
    "words": "text",
    "condition": "text",
    "message": "text",
    "texts": "text",
}
_MONEY = ("money", "amount", "premium")
# Lists that a sheet cannot add to.
_CLOSED = ("switch", "kind", "between", "reason", "amendment", "step", "rounding", "unit", "answer", "group")

Cells = Mapping[Column, Content]


class TableWriter:
    """`lists` holds the guide's cell range for each list of words."""

    def __init__(self, writer: SheetWriter, lists: Mapping[str, str]) -> None:
        self.writer, self._lists = writer, lists

    def caption(self, name: str) -> None:
        title, hint = CAPTIONS[name]
        if self.writer.row:
            self.writer.write()
        self.writer.write((f"{CAPTION_MARK} {title}", "title"))
        self.writer.write((f"{CAPTION_MARK} {hint}", "hint"))

    def table(self, table: Table, columns: Sequence[Column], rows: Sequence[Cells], spare: int = 1) -> None:
        """Write the headings, the rows, and `spare` empty rows to type into."""
        writer, padded = self.writer, [*rows, *[dict[Column, Content]()] * spare]
        size = _ROWS_TO_A_HEADING if len(rows) > 1.5 * _ROWS_TO_A_HEADING else len(padded)
        for start in range(0, len(padded), size):
            writer.write(
                *((x.heading, "subheading" if table is layout.STEPS else "heading") for x in columns)
            )
            first = writer.row + 1
            for row in padded[start : start + size]:
                writer.write(*((row.get(x), _style(x, row, is_last=x is columns[-1])) for x in columns))
            for index, column in enumerate(columns, 1):
                choices = self._lists.get(column.word_list or "condition" * (column.kind == "condition"), "")
                hint = "" if len(rows) > size else hint_for(table, column)
                if choices or hint:
                    writer.add_help(index, first, hint, choices, strict=column.word_list in _CLOSED)


def _style(column: Column, row: Cells, *, is_last: bool) -> str:
    content = row.get(column)
    if row.get(COMMENT) and column in (layout.ID, COMMENT):
        return "variant"
    # What a manager seldom reads goes last, where it can run on.
    if is_last and column.field.endswith(("en", "source")) and column.kind in ("text", "message"):
        return "long"
    if (
        isinstance(content, Decimal)
        and column.kind in (*_MONEY, "bound", "step", "formula")
        and content >= 1000
    ):
        return "kopecks" if content % 1 else "money"
    is_formula = isinstance(content, str) and len(content) > 20 and column.kind not in _STYLES
    return "text" if is_formula else _STYLES.get(column.kind, "figure")
