"""Fits one sum to a row's bounds."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction

from pricing.errors import NotEligible
from pricing.money import as_money, from_kopecks
from pricing.request import Item
from pricing.result import Limit, Text
from pricing.scope import SumScope
from pricing.tariff import Bounds

SUM_INSURED = Text("Страховая сумма", "Sum insured")

Nearest = tuple[tuple[int, Decimal], ...]


def fit(
    scope: SumScope,
    bounds: Bounds,
    amount: Fraction,
    items: Sequence[int],
    nearest: Callable[[Fraction], Nearest],
    about: Text | None = None,
) -> Fraction:
    """Return the sum as the bounds raise it, or raise NotEligible.

    `nearest` gives the items' sums that would make this sum equal to a limit.
    """

    def refusal(kind: str, limit: Fraction) -> NotEligible:
        message = scope.fill(bounds.refusal_ru, bounds.refusal_en) if bounds.refusal_ru else None
        return NotEligible(message, Limit(kind, tuple(items), as_money(limit), None, about, nearest(limit)))

    low, high = (x and scope.positive(x, about or SUM_INSURED) for x in (bounds.low, bounds.high))
    if isinstance(low, Fraction) and amount < low:
        if not bounds.raises_to_low:
            raise refusal("below", low)
        amount = low
    steps = sorted(map(Fraction, bounds.steps))
    unit = Fraction(bounds.multiple) if bounds.multiple else None
    if unit:
        amount = math.ceil(amount / unit) * unit
    amount = next((step for step in steps if step >= amount), amount)
    # The greatest sum that can be sold, which the nearest offer then has.
    tops = steps[-1:]
    if isinstance(high, Fraction):
        top = math.floor(high / unit) * unit if unit else high
        tops.append(max((step for step in steps if step <= top), default=top))
    if tops and amount > min(tops):
        raise refusal("above", min(tops))
    return amount


def scaled(items: Sequence[Item], positions: Sequence[int], total: Fraction) -> Nearest:
    """Return sums for these items, in about their present proportions, that add up to `total`."""
    sums = [Fraction(items[position].sum_insured) for position in positions]
    kopecks = [100 * math.floor(x * total / sum(sums)) for x in sums]
    kopecks[sums.index(max(sums))] += math.floor(100 * total) - sum(kopecks)
    return tuple((position, from_kopecks(x)) for position, x in zip(positions, kopecks, strict=True))
