"""Any record of a tariff in the workbook's words, for texts that speak of its cells."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any

from pydantic import BaseModel

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.cell_writing import write_cell
from bot.tariffs.workbook.guide import CAPTIONS
from bot.tariffs.workbook.layout import Column
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.numbers import show
from pricing.advice import Advice, SumFigure
from pricing.tariff import BoxSum, Tariff

# Fields that are spread over several columns.
_SPREAD = {"rates": "Ставки", "sums": "Страховые суммы", "amount": "Страховая сумма", "objects": "Объекты"}


class Describer:
    """Words the records of one tariff: the tariff itself, a row of any of its lists, or a box's sum.

    Or those of the advice, in the words of the tariffs `beside` it.
    """

    def __init__(self, edition: Tariff | Advice, beside: Collection[Tariff] = ()) -> None:
        self._lexicon = Lexicon.of(edition) if isinstance(edition, Tariff) else Lexicon.shared_by(beside)
        self.covers = {cover.id: cover for cover in edition.covers} if isinstance(edition, Tariff) else {}

    def table(self, record: BaseModel) -> str:
        """Return the name of the record's table, such as «Коэффициент»."""
        return _SPREAD["amount"] if isinstance(record, BoxSum) else layout.TABLE_OF[type(record)].name

    def name(self, record: BaseModel) -> str:
        """Return what tells the record from its neighbours: its first filled cell, or a figure's case."""
        if isinstance(record, SumFigure):
            said = (
                self.heading(record, x).lower() if value is True else self.value(record, x)
                for x, value in record.conditions.items()
                if value
            )
            return ", ".join([self.value(record, "object"), *said])
        fields = ["objects"] if isinstance(record, BoxSum) else layout.TABLE_OF[type(record)].by_field
        return next(filter(None, (self.value(record, x) for x in fields if hasattr(record, x))), "")

    def heading(self, record: BaseModel, field: str) -> str:
        """Return the heading of a field's column or, for a list of records, the title of its table."""
        if column := _column(record, field):
            return column.heading
        if isinstance(record, Tariff | Advice):
            return CAPTIONS[field][0]
        return _SPREAD.get(field) or layout.CHILDREN[layout.TABLE_OF[type(record)]].name

    def value(self, record: BaseModel, field: str) -> str:
        """Return the field as its cell shows it, on one line. An empty cell is an empty text."""
        value = getattr(record, field)
        if column := _column(record, field):
            return self._text(column, value, record)
        if field == "rates":
            return "; ".join(
                f"{self.covers[x].ru if x in self.covers else x}: {self.rate(rate)}"
                for x, rate in value.items()
            )
        return "; ".join(
            f"{self.name(x)}: {show(x.amount)}" if isinstance(x, BoxSum) else self.name(x) for x in value
        )

    def rate(self, rate: Any) -> str:
        """Return one of a row's rates, or a dash for None."""
        return self._text(layout.PLAIN_RATE, rate, None) or layout.NO_RATE

    def _text(self, column: Column, value: Any, record: object) -> str:
        content = write_cell(column, value, record, self._lexicon)
        return show(content) if isinstance(content, Decimal) else (content or "").replace("\n", " ")


def _column(record: BaseModel, field: str) -> Column | None:
    if isinstance(record, BoxSum):
        return layout.ROWS.by_field.get(field) or Column(field, _SPREAD[field], "money")
    return None if isinstance(record, Advice) else layout.TABLE_OF[type(record)].by_field.get(field)
