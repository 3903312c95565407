"""An empty list to fill in."""

from typing import BinaryIO

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from dialogs.texts import Texts

_TEXT, _DATE, _MONEY = "@", "DD.MM.YYYY", "#,##0.00"
# With each one's width and format. As text, numbers and phones keep their zeros and last digits.
_COLUMNS = {
    "number": (20, _TEXT),
    "name": (32, _TEXT),
    "phone": (18, _TEXT),
    "insurer": (20, _TEXT),
    "product": (20, _TEXT),
    "start": (13, _DATE),
    "end": (13, _DATE),
    "premium": (15, _MONEY),
    "commission": (17, _MONEY),
    "agent": (24, _TEXT),
}


def write_template(t: Texts, out: BinaryIO) -> None:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = t("list-file.sheet"), "A2"
    for position, (name, (width, number_format)) in enumerate(_COLUMNS.items(), 1):
        sheet.cell(1, position, t(f"list-heading.{name}")).font = Font(bold=True)
        column = sheet.column_dimensions[get_column_letter(position)]
        column.width, column.number_format = width, number_format
    book.save(out)
