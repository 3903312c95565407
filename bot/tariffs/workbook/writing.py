"""Writes tariffs as a workbook: a guide, then one sheet to a tariff, with only what that tariff uses."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any, BinaryIO

from openpyxl import Workbook

from bot.tariffs.workbook import layout, shorthand
from bot.tariffs.workbook.advice_sheet import write_advice
from bot.tariffs.workbook.alternatives import alternative_rows
from bot.tariffs.workbook.cell_writing import Content, write_cell
from bot.tariffs.workbook.codes import codes_of
from bot.tariffs.workbook.guide import ORDER_NOTES, write_guide
from bot.tariffs.workbook.layout import COMMENT, PLAIN_RATE, Column, Table
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.sheet_writer import SheetWriter, add_styles
from bot.tariffs.workbook.table_writer import TableWriter
from bot.tariffs.workbook.tables import ALL_HEADINGS
from bot.tariffs.workbook.templates import TEMPLATE_SHEETS, write_template
from bot.tariffs.workbook.words import fold, own_words
from pricing.advice import Advice, packaged_advice
from pricing.tariff import Box, Row, Tariff

_MAX_SHEET_NAME = 31

Cells = dict[Column, Content]


def write_workbook(
    tariffs: Sequence[Tariff],
    out: BinaryIO,
    *,
    templates: bool = False,
    extra: Sequence[Tariff] = (),
    advice: Advice | None = None,
) -> None:
    """Write the guide, a sheet for each tariff and for any `advice`, and a hidden sheet of their versions.

    `templates` adds blank sheets to fill in or to copy tables from, which reading skips while they are blank.
    The `extra` tariffs get no recorded version, so their sheets may be deleted or given another code.
    """
    book = Workbook()
    add_styles(book)
    lists = write_guide(book.worksheets[0])
    for tariff in (*tariffs, *extra):
        name = re.sub(r"[\\/*?:\[\]']", " ", tariff.ru).strip()[:_MAX_SHEET_NAME]
        if fold(name) in (
            "",
            "history",
            *map(fold, (*book.sheetnames, layout.ADVICE_SHEET, layout.STAMP_SHEET, *TEMPLATE_SHEETS)),
        ):
            name = tariff.id
        _TariffSheet(TableWriter(SheetWriter(book.create_sheet(name)), lists), tariff).write()
    if advice:
        sheet = TableWriter(SheetWriter(book.create_sheet(layout.ADVICE_SHEET)), lists)
        write_advice(advice, Lexicon.shared_by((*tariffs, *extra)), sheet)
    for name in TEMPLATE_SHEETS if templates else ():
        write_template(name, TableWriter(SheetWriter(book.create_sheet(name)), lists))
    stamps = SheetWriter(book.create_sheet(layout.STAMP_SHEET))
    stamps.sheet.sheet_state = "hidden"
    stamps.write(*((column.heading, "heading") for column in layout.STAMPS.columns))
    for tariff in tariffs:
        stamps.write((tariff.id, "code"), (layout.VERSION_MARK + tariff.version, "code"))
    if advice:
        name = layout.PACKAGED_ADVICE if advice == packaged_advice() else layout.OWN_ADVICE
        stamps.write((name, "code"), (layout.VERSION_MARK + advice.version, "code"))
    book.save(out)


class _TariffSheet:
    def __init__(self, out: TableWriter, tariff: Tariff) -> None:
        self._out, self._tariff, self._lexicon = out, tariff, Lexicon.of(tariff)
        self._implies_covers = shorthand.implies_covers(tariff, self._lexicon)
        self._is_one_year = tariff.refusals[:1] == (shorthand.ONE_YEAR,)

    def write(self) -> None:
        out, tariff = self._out, self._tariff
        out.writer.sheet.freeze_panes = "B1"
        out.table(layout.HEAD, *self._filled(layout.HEAD, [tariff]), spare=0)
        for table in layout.LISTS:
            rows = getattr(tariff, table.field)[table is layout.REFUSALS and self._is_one_year :]
            if not rows or (table is layout.COVERS and self._implies_covers):
                continue
            out.caption(table.field)
            columns, cells = self._filled(table, rows)
            if table in layout.CHILDREN:
                self._nested(table, columns, rows, cells)
            elif table is layout.BOXES:
                self._boxes(columns, rows, cells)
            else:
                out.table(table, self._with_order_notes(table, columns, cells), cells)
        out.writer.fit()

    def _filled(self, table: Table, rows: Sequence[Any]) -> tuple[list[Column], list[Cells]]:
        """Return the columns that these rows need, and each row's cells."""
        columns = [x for x in table.columns if x.need != "optional" or self._is_used(table, x, rows)]
        return columns, [{x: self._content(x, row) for x in columns} for row in rows]

    def _content(self, column: Column, row: Any) -> Content:
        value = self._is_one_year if column is layout.ONE_YEAR else getattr(row, column.field)
        return write_cell(column, value, row, self._lexicon)

    def _is_used(self, table: Table, column: Column, rows: Sequence[Any]) -> bool:
        if column is layout.ONE_YEAR:
            return self._is_one_year
        if column is layout.ID:
            names = [str(self._content(table.columns[0], row) or "") for row in rows]
            is_hidden = any(
                self._lexicon.hides(table, x.id, name) for x, name in zip(rows, names, strict=True)
            )
            return is_hidden or not all(names) or [row.id for row in rows] != codes_of(table, names)
        if column.field == "shared":
            return len(self._tariff.shared_sums) > 1
        # A band may be open at either end, and both columns show that it is one.
        fields = ("over", "up_to") if column.field in ("over", "up_to") else (column.field,)
        blank = ("", table.model.model_fields[column.field].default)
        return any(getattr(row, field) not in blank for row in rows for field in fields)

    def _nested(self, table: Table, columns: list[Column], owners: Sequence[Any], cells: list[Cells]) -> None:
        child = layout.CHILDREN[table]
        for owner, owner_cells in zip(owners, cells, strict=True):
            if owner is not owners[0]:
                self._out.writer.write()
            if not (table is layout.GRIDS and shorthand.has_only_grid(self._tariff)):
                self._out.table(table, columns, [owner_cells], spare=0)
            rows = getattr(owner, child.field)
            own_columns, own_cells = self._filled(child, rows)
            if child is layout.ROWS:
                own_columns += self._add_rates(rows, own_cells)
            self._out.table(child, own_columns, own_cells)
        self._out.writer.write()

    def _add_rates(self, rows: Sequence[Row], cells: list[Cells]) -> list[Column]:
        covers = self._tariff.covers
        headings = own_words((x.id, "" if fold(x.ru) in ALL_HEADINGS else x.ru) for x in covers)
        if self._implies_covers:
            column_of = {
                x.id: PLAIN_RATE if x in shorthand.PLAIN_COVERS else Column(x.id, x.ru, "rate")
                for x in covers
            }
        else:
            column_of = {x.id: Column(x.id, headings.word(x.id), "rate") for x in covers}
        columns = dict.fromkeys(x for name, x in column_of.items() if any(name in row.rates for row in rows))
        for row, row_cells in zip(rows, cells, strict=True):
            row_cells.update(dict.fromkeys(columns, layout.NO_RATE))
            row_cells.update(
                {column_of[x]: write_cell(PLAIN_RATE, y, row, self._lexicon) for x, y in row.rates.items()}
            )
        return list(columns)

    def _boxes(self, columns: list[Column], boxes: Sequence[Box], cells: list[Cells]) -> None:
        def column_of(objects: tuple[str, ...]) -> Column:
            words = self._lexicon["object"]
            heading = " + ".join(
                x if fold(words.word(x)) in ALL_HEADINGS else words.spell(x) for x in objects
            )
            return Column(" ".join(objects), heading[0].upper() + heading[1:], "money")

        for box, row in zip(boxes, cells, strict=True):
            row.update({column_of(part.objects): part.amount for part in box.sums})
        after_price = columns.index(layout.BOXES.by_field["price"]) + 1
        for part, order in _box_tables(boxes):
            sums = list(map(column_of, order))
            rows = [dict.fromkeys(sums, layout.NO_RATE) | row for row in cells[part]]
            self._out.table(layout.BOXES, [*columns[:after_price], *sums, *columns[after_price:]], rows)

    def _with_order_notes(self, table: Table, columns: list[Column], cells: list[Cells]) -> list[Column]:
        """Number, in a comment, the rows of which only the first that fits is used."""
        if table not in (layout.FACTORS, layout.SECTIONS):
            return columns
        groups = (
            alternative_rows(self._tariff)
            if table is layout.FACTORS
            else [list(range(len(cells)))] * len(cells)
        )
        for index, group in enumerate(groups):
            if len(group) > 1:
                cells[index][COMMENT] = ORDER_NOTES[table.field].format(
                    bisect_left(group, index) + 1, len(group)
                )
        if not any(COMMENT in row for row in cells):
            return columns
        return [*columns[:-1], COMMENT, columns[-1]] if columns[-1].kind == "text" else [*columns, COMMENT]


def _box_tables(boxes: Sequence[Box]) -> Iterator[tuple[slice, list[tuple[str, ...]]]]:
    """Yield boxes with their columns of sums: all at once, unless they list their sums in rival orders."""
    sorter = TopologicalSorter[tuple[str, ...]]()
    for box in boxes:
        sorter.add(box.sums[0].objects)
        for before, part in pairwise(box.sums):
            sorter.add(part.objects, before.objects)
    try:
        yield slice(None), list(sorter.static_order())
    except CycleError:
        yield from ((slice(n, n + 1), [part.objects for part in box.sums]) for n, box in enumerate(boxes))
