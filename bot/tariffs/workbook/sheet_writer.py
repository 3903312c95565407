"""Writes styled rows down a sheet."""

import textwrap
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.workbook import Workbook
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from bot.tariffs.workbook.cells import EXACT_DIGITS
from pricing.fields import plain

Value = str | Decimal | None

# The one format in which a typed 1.5 stays 1.5: any other lets a Russian Excel make it the 1st of May.
_TEXT_FORMAT = "@"
_NAVY = "1B3A5C"
_UNWRAPPED = ("title", "hint", "long")
_LINE_POINTS = 15


def add_styles(book: Workbook) -> None:
    """Register the named styles that `SheetWriter.write` refers to."""
    line = Side("thin", color="C8D0D8")

    def add(
        name: str, fill: str = "", align: str = "left", number_format: str = _TEXT_FORMAT, **font: Any
    ) -> None:
        boxed = name not in _UNWRAPPED
        style = NamedStyle(
            f"tariff {name}", Font(**{"name": "Calibri", "size": 11, **font}), number_format=number_format
        )
        style.alignment = Alignment(horizontal=align, vertical="center", wrap_text=boxed)
        style.border = Border(line, line, line, line) if boxed else Border()
        style.fill = PatternFill("solid", fgColor=fill) if fill else PatternFill()
        book.add_named_style(style)

    add("title", size=14, bold=True, color=_NAVY)
    add("hint", italic=True, color="5A6570")
    add("heading", _NAVY, "center", bold=True, color="FFFFFF")
    add("subheading", "DCE6F1", "center", bold=True, color=_NAVY)
    # Excel shows a long text as ### in the text format.
    add("text", number_format="General")
    add("long", number_format="General")
    add("name")
    add("code", color="5A6570")
    add("variant", "FFF2CC", color="5A6570")
    add("figure", align="center")
    add("money", align="center", number_format="#,##0")


class SheetWriter:
    """Appends rows to a sheet that has these column widths and is set up for printing."""

    def __init__(self, sheet: Worksheet, widths: Sequence[int]) -> None:
        self.sheet = sheet
        # The last row written.
        self.row = 0
        self._widths = widths
        self._lists: dict[str, DataValidation] = {}
        for index, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(index)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.orientation = "landscape"
        sheet.page_setup.fitToHeight = 0
        sheet.page_margins = PageMargins(0.4, 0.4, 0.4, 0.4)
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)

    def write(self, *cells: tuple[Value, str]) -> None:
        """Append one row of (value, style) cells."""
        self.row += 1
        self._fit_height(cells)
        for index, (value, style) in enumerate(cells, 1):
            cell = self.sheet.cell(self.row, index)
            assert isinstance(cell, Cell)
            cell.style = f"tariff {style}"
            if isinstance(value, Decimal):
                # As digits: openpyxl would write 0.07 as 0.07000000000000001.
                cell.value = plain(value)
                cell.data_type = "n" if len(value.as_tuple().digits) <= EXACT_DIGITS else "s"
            elif value:
                cell.value = value
                cell.data_type = "s"
                if value[0] in "=+-@":
                    cell.quotePrefix = True

    def _fit_height(self, cells: Sequence[tuple[Value, str]]) -> None:
        """Set the row's height, because not every program fits it to wrapped text on opening."""
        lines = [
            sum(len(textwrap.wrap(line, int(width * 0.9))) for line in value.splitlines())
            for (value, style), width in zip(cells, self._widths, strict=False)
            if isinstance(value, str) and style not in _UNWRAPPED
        ]
        if (tallest := max(lines, default=1)) > 1:
            self.sheet.row_dimensions[self.row].height = tallest * _LINE_POINTS + 2
        elif cells and cells[0][1] == "title":
            self.sheet.row_dimensions[self.row].height = 1.5 * _LINE_POINTS

    def add_drop_down(self, column: int, first_row: int, choices: str, strict: bool) -> None:
        """Give a column a drop-down list, from `first_row` to the last row written."""
        if choices not in self._lists:
            self._lists[choices] = DataValidation(
                type="list", formula1=choices, allow_blank=True, showErrorMessage=strict
            )
            self.sheet.add_data_validation(self._lists[choices])
        letter = get_column_letter(column)
        self._lists[choices].add(f"{letter}{first_row}:{letter}{self.row}")
