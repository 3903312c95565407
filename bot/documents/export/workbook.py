"""An xlsx file: openpyxl makes the workbook with its headings, and the rows are streamed into its sheets.

openpyxl's own rows pass a Decimal through a float, and lie in a temporary file that a crash leaves behind.
"""

import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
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
from bot.documents.export.table import Cell

MAX_ROWS = 2**20

# Quicker than the usual level, for a larger file.
_COMPRESSION = 3
# A spreadsheet reads _x0041_ as a character's code, unless its underscore is written so too.
_LIKE_A_CODE = re.compile(r"_(?=x[0-9A-Fa-f]{1,4}_)")


class ExportSheet(NamedTuple):
    title: str
    headings: list[str]
    # In characters.
    widths: Iterable[int]
    rows: Iterable[list[Cell]]


class _Styles(NamedTuple):
    text: int
    money: int
    time: int
    day: int


def write_xlsx(sheets: Sequence[ExportSheet], out: IO[bytes]) -> None:
    """Write the sheets in their order, in constant memory."""
    blank, styles = _blank(sheets)
    by_part = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in enumerate(sheets, 1)}
    with ZipFile(blank) as parts, ZipFile(out, "w", ZIP_DEFLATED, compresslevel=_COMPRESSION) as book:
        for name in parts.namelist():
            if name not in by_part:
                book.writestr(name, parts.read(name))
        for name, sheet in by_part.items():
            with book.open(name, "w") as part:
                _fill(parts.read(name), sheet, styles, part)


def _fill(blank: bytes, sheet: ExportSheet, styles: _Styles, out: IO[bytes]) -> None:
    head, end, tail = blank.partition(b"</sheetData>")
    # Readers that trust the blank's size would stop after the headings.
    out.write(re.sub(rb"<dimension [^>]*>", b"", head))
    letters = _letters(sheet)
    for number, row in enumerate(sheet.rows, 2):
        if number > MAX_ROWS:
            raise Failure(f"A sheet holds {MAX_ROWS - 1} leads at most. Export them as csv or jsonl.")
        cells = [
            f'<c r="{letter}{number}"{_content(cell, styles)}</c>'
            for letter, cell in zip(letters, row, strict=True)
            if cell is not None
        ]
        out.write(f'<row r="{number}">{"".join(cells)}</row>'.encode())
    out.write(end + tail)


def _letters(sheet: ExportSheet) -> list[str]:
    return [get_column_letter(index + 1) for index in range(len(sheet.headings))]


def _blank(sheets: Sequence[ExportSheet]) -> tuple[BytesIO, _Styles]:
    """Return a workbook that has only the headings, and the ids of the styles for its cells."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for given in sheets:
        sheet, letters = book.create_sheet(given.title), _letters(given)
        sheet.append(given.headings)
        for letter, width in zip(letters, given.widths, strict=True):
            sheet.column_dimensions[letter].width = width
            sheet[f"{letter}1"].font = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
            sheet[f"{letter}1"].fill = PatternFill("solid", fgColor="1B3A5C")
        sheet.freeze_panes = "B2"
        sheet.auto_filter.ref = f"A1:{letters[-1]}{MAX_ROWS}"
    text, money, time, day = (SheetCell(book.worksheets[0], row=2, column=1) for _ in range(4))
    # It stays text even after someone edits the cell.
    text.quotePrefix = True
    money.number_format = "#,##0.00"
    time.number_format, day.number_format = r"dd\.mm\.yyyy\ hh:mm", r"dd\.mm\.yyyy"
    styles = _Styles(text.style_id, money.style_id, time.style_id, day.style_id)
    book.save(blank := BytesIO())
    return blank, styles


def _content(cell: Cell, styles: _Styles) -> str:
    if isinstance(cell, str):
        text = escape(_LIKE_A_CODE.sub("_x005F_", cell))
        return f' s="{styles.text}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is>'
    if isinstance(cell, datetime):
        return f' s="{styles.time}"><v>{(cell.replace(tzinfo=None) - WINDOWS_EPOCH) / timedelta(days=1)}</v>'
    if isinstance(cell, date):
        return f' s="{styles.day}"><v>{(cell - WINDOWS_EPOCH.date()).days}</v>'
    if isinstance(cell, Decimal):
        return f' s="{styles.money}"><v>{cell:.2f}</v>'
    return f"><v>{cell}</v>"
