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
_AS_TYPED = "@"
_NAVY = "1B3A5C"
_UNWRAPPED = ("title", "hint", "long")
_LINE_POINTS = 15


def add_styles(book: Workbook) -> None:
    line = Side("thin", color="C8D0D8")

    def add(name: str, fill: str = "", align: str = "left", shape: str = _AS_TYPED, **font: Any) -> None:
        boxed = name not in _UNWRAPPED
        style = NamedStyle(
            f"tariff {name}", Font(**{"name": "Calibri", "size": 11, **font}), number_format=shape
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
    add("text", shape="General")
    add("long", shape="General")
    add("name")
    add("code", color="5A6570")
    add("variant", "FFF2CC", color="5A6570")
    add("figure", align="center")
    add("money", align="center", shape="#,##0")


class Pen:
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
        """One row of (value, style)."""
        self.row += 1
        self._fit(cells)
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

    def _fit(self, cells: Sequence[tuple[Value, str]]) -> None:
        """Not every program grows a row to its wrapped text on opening."""
        lines = [
            sum(len(textwrap.wrap(line, int(width * 0.9))) for line in value.splitlines())
            for (value, style), width in zip(cells, self._widths, strict=False)
            if isinstance(value, str) and style not in _UNWRAPPED
        ]
        if (tallest := max(lines, default=1)) > 1:
            self.sheet.row_dimensions[self.row].height = tallest * _LINE_POINTS + 2
        elif cells and cells[0][1] == "title":
            self.sheet.row_dimensions[self.row].height = 1.5 * _LINE_POINTS

    def offer(self, column: int, first_row: int, choices: str, strict: bool) -> None:
        """A drop-down list, from `first_row` to the last row written."""
        if choices not in self._lists:
            self._lists[choices] = DataValidation(
                type="list", formula1=choices, allow_blank=True, showErrorMessage=strict
            )
            self.sheet.add_data_validation(self._lists[choices])
        letter = get_column_letter(column)
        self._lists[choices].add(f"{letter}{first_row}:{letter}{self.row}")
