"""Writes tariffs as a workbook: a guide, then one sheet to a tariff."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, BinaryIO

from openpyxl import Workbook

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.alternatives import alternative_rows
from bot.tariffs.workbook.conditions import condition_words, to_words
from bot.tariffs.workbook.guide import CAPTIONS, ORDER_NOTES, write_guide
from bot.tariffs.workbook.layout import CAPTION_MARK, COMMENT, Column, Table
from bot.tariffs.workbook.numbers import unit_of
from bot.tariffs.workbook.sheet_writer import SheetWriter, Value, add_styles
from bot.tariffs.workbook.words import WORD_LISTS
from pricing.tariff import Tariff

_WIDTHS = (38, 27, 52, *[18] * 40)
_MAX_SHEET_NAME = 31
# The tables of a sheet have different headings, so none can be frozen: a long table repeats its own.
_ROWS_TO_A_HEADING = 16
_STYLES = {"text": "name", "id": "code", "words": "text", "condition": "text"}


def write_workbook(tariffs: Sequence[Tariff], out: BinaryIO) -> None:
    """Write the guide, a sheet for each tariff, and a hidden sheet of their versions."""
    book = Workbook()
    add_styles(book)
    lists = write_guide(book.worksheets[0])
    stamps = SheetWriter(book.create_sheet(layout.STAMP_SHEET), _WIDTHS[:2])
    stamps.sheet.sheet_state = "hidden"
    stamps.write(*((column.heading, "heading") for column in layout.STAMPS.columns))
    for tariff in tariffs:
        stamps.write((tariff.id, "code"), (layout.VERSION_MARK + tariff.version, "code"))
        name = re.sub(r"[\\/*?:\[\]']", " ", tariff.ru).strip()[:_MAX_SHEET_NAME]
        if name.casefold() in ("", "history", *map(str.casefold, book.sheetnames)):
            name = tariff.id
        _TariffSheet(
            SheetWriter(book.create_sheet(name, len(book.sheetnames) - 1), _WIDTHS), tariff, lists
        ).write()
    book.save(out)


class _TariffSheet:
    def __init__(self, writer: SheetWriter, tariff: Tariff, lists: Mapping[str, str]) -> None:
        self._writer, self._tariff, self._lists = writer, tariff, lists
        names = {
            subject: [(row.id, getattr(row, table.columns[0].field)) for row in getattr(tariff, table.field)]
            for subject, table in layout.NAMED.items()
        }
        self._covers = layout.cover_headings(names["cover"])
        self._own = {subject: condition_words(rows) for subject, rows in names.items()}

    def write(self) -> None:
        writer = self._writer
        writer.sheet.freeze_panes = "B1"
        self._table(layout.HEAD, layout.HEAD.columns, [self._tariff], spare=False)
        for table in layout.LISTS:
            title, hint = CAPTIONS[table.field]
            writer.write()
            writer.write((f"{CAPTION_MARK} {title}", "title"))
            writer.write((f"{CAPTION_MARK} {hint}", "hint"))
            rows = getattr(self._tariff, table.field)
            if child := layout.CHILDREN.get(table):
                for row in rows or [None]:
                    self._nested(table, child, row)
            elif table is layout.FACTORS:
                # The long source goes last, where it can run on.
                self._table(table, (*table.columns[:-1], COMMENT, table.columns[-1]), rows)
            else:
                self._table(table, table.columns + (COMMENT,) * (table is layout.SECTIONS), rows)

    def _nested(self, table: Table, child: Table, owner: Any) -> None:
        self._table(table, table.columns, [owner] if owner else [], spare=not owner)
        rows = getattr(owner, child.field, ())
        if child is layout.ROWS:
            priced = [item for item in self._covers.words.items() if any(item[0] in x.rates for x in rows)]
            columns = [*child.columns, *(Column(cover, heading, "rate") for cover, heading in priced)]
        else:
            unused = ("over", "up_to") if rows and rows[0].at is not None else ("at",)
            columns = [column for column in child.columns if column.field not in unused]
        self._table(child, columns, rows, money=unit_of(getattr(owner, "quantity", "")) == "money")
        self._writer.write()

    def _table(
        self,
        table: Table,
        columns: Sequence[Column],
        rows: Sequence[Any],
        spare: bool = True,
        money: bool = False,
    ) -> None:
        """Write a table's headings and rows. `spare` adds an empty row to type into."""
        writer = self._writer
        notes = _order_notes(table, self._tariff) if COMMENT in columns else [""] * len(rows)
        styles = [_style(table, column, money) for column in columns]
        padded = [*zip(rows, notes, strict=True), *([(None, "")] if spare else [])]
        size = _ROWS_TO_A_HEADING if len(rows) > 1.5 * _ROWS_TO_A_HEADING else len(padded)
        for start in range(0, len(padded), size):
            writer.write(
                *((column.heading, "subheading" if table.parent else "heading") for column in columns)
            )
            first = writer.row + 1
            for row, note in padded[start : start + size]:
                writer.write(
                    *(
                        (
                            note if column is COMMENT else self._value(row, column),
                            "variant" if note and column in (layout.ID, COMMENT) else style,
                        )
                        for column, style in zip(columns, styles, strict=True)
                    )
                )
            for index, column in enumerate(columns, 1):
                if choices := self._lists.get(column.word_list or column.kind):
                    writer.add_drop_down(index, first, choices, strict=column.kind in ("word", "switch"))

    def _value(self, row: Any, column: Column) -> Value:
        if row is None:
            return None
        value = (
            row.rates.get(column.field, layout.NO_RATE)
            if column.kind == "rate"
            else getattr(row, column.field)
        )
        if value is None:
            return None
        match column.kind:
            case "word":
                return WORD_LISTS[column.word_list].words[value]
            case "words":
                return WORD_LISTS[column.word_list].write_all(value)
            case "switch":
                return WORD_LISTS[column.word_list].words["yes" if value else "no"]
            case "condition":
                return to_words(value, self._own)
        return value if isinstance(value, str) else Decimal(value)


def _style(table: Table, column: Column, money: bool) -> str:
    if column.field == ("source" if table is layout.FACTORS else "en"):
        return "long"
    if column.field == "ru" and table is layout.NOTES:
        return "text"
    return "money" if money and column.kind == "bound" else _STYLES.get(column.kind, "figure")


def _order_notes(table: Table, tariff: Tariff) -> list[str]:
    """Return a comment for each row, which numbers the rows of which only the first that fits is used."""
    groups = (
        alternative_rows(tariff)
        if table is layout.FACTORS
        else [list(range(len(tariff.sections)))] * len(tariff.sections)
    )
    return [
        ORDER_NOTES[table.field].format(group.index(index) + 1, len(group)) if len(group) > 1 else ""
        for index, group in enumerate(groups)
    ]
