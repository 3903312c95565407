"""The filled cells of each sheet.

openpyxl's parser is driven directly: its worksheets give a formula or its value but not both, drop what
lies under a merged cell, and make an object for every empty cell of a range.
"""

import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any, BinaryIO, NamedTuple

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from bot.tariffs.workbook.archive import read_checked
from bot.tariffs.workbook.diagnostics import Fault, Place
from bot.tariffs.workbook.words import tidy
from pricing.fields import excerpt, plain

MAX_ROWS = 10_000
MAX_CELLS = 50_000
# Room for a condition that lists every region.
MAX_CELL_LENGTH = 5000
# All that a spreadsheet keeps of a number; further digits are the noise of binary fractions.
EXACT_DIGITS = 15

_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
# «_₽» only leaves a space as wide as the sign.
_ROUBLES = re.compile(r'(?<!_)(?<!_\\)₽|руб|"р\."')


class FilledCell(NamedTuple):
    """A cell's content as text. A number is written with a point; `percent` means it is shown × 100."""

    text: str
    is_number: bool = False
    percent: bool = False
    fault: Fault | None = None
    # Of a text with line breaks, which `text` has as spaces.
    lines: tuple[str, ...] = ()
    # Every number has one, also a number in roubles, whose `text` ends with the sign.
    number_format: str = ""

    @property
    def has_stacked_numbers(self) -> bool:
        """Several lines hold digits: «500» above «300» is not 500 300."""
        return sum(any(map(str.isdigit, line)) for line in self.lines) > 1


def text_cell(typed: str) -> FilledCell:
    return FilledCell(tidy(typed), lines=tuple(map(tidy, typed.split("\n"))) if "\n" in typed else ())


@dataclass
class Sheet:
    """The filled cells of one sheet, by row and column."""

    name: str
    rows: dict[int, dict[int, FilledCell]] = field(default_factory=lambda: defaultdict(dict))
    # What a merged cell shows in each (row, column) that it spreads over.
    merged: dict[tuple[int, int], FilledCell | None] = field(default_factory=dict)
    is_hidden: bool = False

    def place(self, row: int, column: int) -> Place:
        return Place(self.name, f"{get_column_letter(column)}{row}")


class _FormulaAwareParser(WorkSheetParser):
    def parse_cell(self, element: Any) -> Any:
        return {**super().parse_cell(element), "formula": element.find(FORMULA_TAG) is not None}


def read_sheets(source: BinaryIO, progress: Callable[[str], None], max_cells: int = MAX_CELLS) -> list[Sheet]:
    """Return the cells of every sheet, or raise Fault if the file cannot be read at all."""
    sheets, room = [], max_cells
    with warnings.catch_warnings():
        # openpyxl warns of every feature that it would lose on saving.
        warnings.simplefilter("ignore")
        with _report_as_damaged():
            book = load_workbook(read_checked(source), read_only=True, keep_links=False)
        with closing(book):
            for page in book.worksheets:
                progress(page.title)
                with _report_as_damaged():
                    sheets.append(sheet := _read_sheet(page, room, max_cells))
                room -= len(sheet.merged) + sum(map(len, sheet.rows.values()))
    return sheets


@contextmanager
def _report_as_damaged() -> Iterator[None]:
    try:
        yield
    except Fault:
        raise
    except Exception as error:
        # A damaged file surfaces from zipfile, expat and openpyxl as nearly any exception.
        raise Fault("damaged") from error


def _read_sheet(page: Any, room: int, max_cells: int) -> Sheet:
    sheet, book = Sheet(page.title, is_hidden=page.sheet_state != "visible"), page.parent
    too_long = Fault("too-many-rows", sheet=sheet.name, limit=MAX_ROWS)
    too_full = Fault("too-many-cells", limit=max_cells)
    if (page.max_row or 0) > MAX_ROWS:
        raise too_long
    with page._get_source() as stream:
        parser = _FormulaAwareParser(stream, page._shared_strings, True, book.epoch, book._date_formats)
        for raw in (raw for _, row in parser.parse() for raw in row):
            if cell := _read_cell(page, raw):
                if raw["row"] > MAX_ROWS:
                    raise too_long
                if (room := room - 1) < 0:
                    raise too_full
                sheet.place(raw["row"], raw["column"])  # fails for a column that no sheet has
                sheet.rows[raw["row"]][raw["column"]] = cell
    for area in parser.merged_cells.mergeCell if parser.merged_cells else ():
        if (room := room - area.size["rows"] * area.size["columns"]) < 0:
            raise too_full
        (row, column), *rest = area.cells
        sheet.merged.update(dict.fromkeys(rest, sheet.rows.get(row, {}).get(column)))
    return sheet


def _read_cell(page: Any, raw: dict[str, Any]) -> FilledCell | None:
    value, formula = raw["value"], raw.pop("formula")
    if value is None:
        # A formula whose value is an empty text is of type `str`.
        return FilledCell("=", fault=Fault("no-value")) if formula and raw["data_type"] != "str" else None
    if raw["data_type"] == "e":
        return FilledCell(excerpt(value), fault=Fault("error-value", value=excerpt(value)))
    if isinstance(value, date | time | timedelta):
        shown = f"{value:%d.%m.%Y}" if isinstance(value, date) else str(value)
        return FilledCell(shown, fault=Fault("date", value=shown))
    if isinstance(value, str | bool):
        if len(str(value)) > MAX_CELL_LENGTH:
            return FilledCell(excerpt(value), fault=Fault("text-too-long", high=MAX_CELL_LENGTH))
        cell = text_cell(str(value).replace("_x000D_", " "))
        return cell if cell.text else None
    number_format = ReadOnlyCell(page, **raw).number_format or "General"
    digits = plain(Decimal(f"{value:.{EXACT_DIGITS}g}"))
    # Excel moves the sign of a typed «400 ₽» into the format. It is what tells a price from a rate.
    if _ROUBLES.search(number_format):
        return FilledCell(f"{digits} ₽", number_format=number_format)
    return FilledCell(digits, True, "%" in _LITERALS.sub("", number_format), number_format=number_format)
