"""Writes styled rows down a sheet."""

import textwrap
from collections import defaultdict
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

from bot.tariffs.workbook.cell_writing import Content
from bot.tariffs.workbook.cells import EXACT_DIGITS
from pricing.fields import plain

# The one format in which a typed 1.5 stays 1.5: any other lets a Russian Excel make it the 1st of May.
_TEXT_FORMAT = "@"
_NAVY = "1B3A5C"
_UNWRAPPED = ("title", "hint", "long")
_LINE_POINTS = 15
# Of a column, in characters.
_NARROWEST, _WIDEST = 18, 50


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
    add("kopecks", align="center", number_format="#,##0.00")


class SheetWriter:
    """Appends rows to a sheet that is set up for printing. Call `fit` after the last."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        # The last row written.
        self.row = 0
        # By row, then by column: the texts that wrap.
        self._texts: dict[int, dict[int, str]] = defaultdict(dict)
        self._rules: dict[tuple[str, str], DataValidation] = {}
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.orientation = "landscape"
        sheet.page_setup.fitToHeight = 0
        sheet.page_margins = PageMargins(0.4, 0.4, 0.4, 0.4)
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)

    def write(self, *cells: tuple[Content, str]) -> None:
        """Append one row of (value, style) cells."""
        self.row += 1
        if cells and cells[0][1] == "title":
            self.sheet.row_dimensions[self.row].height = 1.5 * _LINE_POINTS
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
                if style not in _UNWRAPPED:
                    self._texts[self.row][index] = value
                if value[0] in "=+-@":
                    cell.quotePrefix = True

    def fit(self, widths: Sequence[int] = ()) -> None:
        """Give the first columns these widths and fit the rest to their texts.

        Heights are set too, because not every program fits them to wrapped text on opening.
        """
        lengths = defaultdict(list)
        for texts in self._texts.values():
            for index, text in texts.items():
                lengths[index].append(max(map(len, text.splitlines())))
        # A few long texts may wrap, rather than widen every table of the sheet.
        wanted = {index: max(sorted(x)[len(x) * 3 // 4], max(x) // 2) + 4 for index, x in lengths.items()}
        width = {
            n: min(max(wanted.get(n, 0), _NARROWEST), _WIDEST) for n in range(1, self.sheet.max_column + 4)
        }
        width.update(enumerate(widths, 1))
        for index, characters in width.items():
            self.sheet.column_dimensions[get_column_letter(index)].width = characters
        for row, texts in self._texts.items():
            tallest = max(
                sum(len(textwrap.wrap(line, int(width[index] * 0.9))) for line in text.splitlines())
                for index, text in texts.items()
            )
            if tallest > 1:
                self.sheet.row_dimensions[row].height = tallest * _LINE_POINTS + 2

    def add_help(self, column: int, first_row: int, hint: str, choices: str, strict: bool) -> None:
        """Give a column a hint, a drop-down list or both, from `first_row` to the last row written."""
        if not (rule := self._rules.get((hint, choices))):
            rule = DataValidation(allow_blank=True, prompt=hint or None, showInputMessage=bool(hint))
            if choices:
                rule.type, rule.formula1, rule.showErrorMessage = "list", choices, strict
            self._rules[hint, choices] = rule
            self.sheet.add_data_validation(rule)
        letter = get_column_letter(column)
        rule.add(f"{letter}{first_row}:{letter}{self.row}")
