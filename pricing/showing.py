"""Writes a value in both languages, so that a saved offer needs no tariff to show it."""

from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal

from pricing.fields import plain
from pricing.formulas import units as u
from pricing.result import Text
from pricing.words import Question

_SPACE = "\u00a0"
_WIDE = Context(prec=1000, rounding=ROUND_HALF_UP)
_SIGNS = {u.MONEY: Text("₽", "₽"), u.PERCENT: Text("%", "%")}


def show(figure: Decimal | date | str | None, unit: u.Unit, question: Question | None = None) -> Text:
    """Return the figure with its sign or its question's unit. Counts of years or days are left bare."""
    if isinstance(figure, date):
        return Text(f"{figure:%d.%m.%Y}", f"{figure:%d.%m.%Y}")
    if not isinstance(figure, Decimal):
        return {"yes": Text("да", "yes"), "no": Text("нет", "no")}.get(figure or "", Text(figure or "—"))
    kept = _WIDE.quantize(figure, Decimal("0.01" if unit == u.MONEY else "0.000001"))
    if unit != u.MONEY or kept == kept.to_integral_value():
        kept = Decimal(plain(kept))
    # A year is not written in groups of digits.
    english = f"{kept:,f}" if unit == u.MONEY or abs(kept) >= 10_000 else f"{kept:f}"
    russian = english.replace(",", _SPACE).replace(".", ",")
    sign = _SIGNS.get(unit) or (question.unit if question else Text(""))
    return Text(f"{russian}{_SPACE}{sign.ru}".strip(), f"{english}{_SPACE}{sign.get('en')}".strip())
