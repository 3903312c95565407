"""An xlsx file: openpyxl makes the workbook with its headings, and the rows are streamed into its sheet.

openpyxl's own rows pass a Decimal through a float, and lie in a temporary file that a crash leaves behind.
"""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta
from decimal import Decimal
from io import BytesIO
from typing import IO, NamedTuple
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import WINDOWS_EPOCH

from bot.common.errors import Failure
from bot.documents.export.table import COLUMNS, Cell, headings
from dialogs.texts import Texts

MAX_ROWS = 2**20

_SHEET = "xl/worksheets/sheet1.xml"
_LETTERS = [get_column_letter(index + 1) for index in range(len(COLUMNS))]
# A spreadsheet reads _x0041_ as a character's code, unless its underscore is written so too.
_LIKE_A_CODE = re.compile(r"_(?=x[0-9A-Fa-f]{1,4}_)")


class _Styles(NamedTuple):
    text: int
    money: int
    time: int


def write_xlsx(rows: Iterable[list[Cell]], t: Texts, out: IO[bytes]) -> None:
    """Write the headings and rows as a workbook of one sheet, in constant memory."""
    blank, styles = _blank(t)
    with ZipFile(blank) as parts, ZipFile(out, "w", ZIP_DEFLATED) as book:
        for name in parts.namelist():
            if name != _SHEET:
                book.writestr(name, parts.read(name))
        head, end, tail = parts.read(_SHEET).partition(b"</sheetData>")
        with book.open(_SHEET, "w") as sheet:
            # Readers that trust the blank's size would stop after the headings.
            sheet.write(re.sub(rb"<dimension [^>]*>", b"", head))
            for number, row in enumerate(rows, 2):
                if number > MAX_ROWS:
                    raise Failure(f"A sheet holds {MAX_ROWS - 1} leads at most. Export them as csv or jsonl.")
                sheet.write(_row(number, row, styles).encode())
            sheet.write(end + tail)


def _blank(t: Texts) -> tuple[BytesIO, _Styles]:
    """Return a workbook that has only the headings, and the ids of the styles for its cells."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = t("export-sheet")
    sheet.append(headings(t))
    for letter, width in zip(_LETTERS, COLUMNS.values(), strict=True):
        sheet.column_dimensions[letter].width = width
        sheet[f"{letter}1"].font = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
        sheet[f"{letter}1"].fill = PatternFill("solid", fgColor="1B3A5C")
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = f"A1:{_LETTERS[-1]}{MAX_ROWS}"
    text, money, time = (SheetCell(sheet, row=2, column=1) for _ in range(3))
    # It stays text even after someone edits the cell.
    text.quotePrefix = True
    money.number_format, time.number_format = "#,##0.00", r"dd\.mm\.yyyy\ hh:mm"
    styles = _Styles(text.style_id, money.style_id, time.style_id)
    book.save(blank := BytesIO())
    return blank, styles


def _row(number: int, row: list[Cell], styles: _Styles) -> str:
    cells = (
        f'<c r="{letter}{number}"{_content(cell, styles)}</c>'
        for letter, cell in zip(_LETTERS, row, strict=True)
        if cell is not None
    )
    return f'<row r="{number}">{"".join(cells)}</row>'


def _content(cell: Cell, styles: _Styles) -> str:
    if isinstance(cell, str):
        text = escape(_LIKE_A_CODE.sub("_x005F_", cell))
        return f' s="{styles.text}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is>'
    if isinstance(cell, datetime):
        return f' s="{styles.time}"><v>{(cell - WINDOWS_EPOCH) / timedelta(days=1)}</v>'
    if isinstance(cell, Decimal):
        return f' s="{styles.money}"><v>{cell:.2f}</v>'
    return f"><v>{cell}</v>"
