"""An offer as steps in roubles that add up to its total, to the kopeck."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from pricing.money import add_up, premium, subtract, sum_and_rate
from pricing.result import AppliedFactor, Line, Offer


class LineGroup(NamedTuple):
    """Lines of one item that have the same factors: their base premiums, and what each factor adds."""

    item: int
    bases: list[tuple[Line, Decimal]]
    changes: list[tuple[AppliedFactor, Decimal]]
    premium: Decimal


def parts(offer: Offer) -> list[LineGroup]:
    """Split the lines of an offer's items into groups.

    With the lines that have no item, they add up to the total. What a factor adds is the difference of two
    rounded subtotals, so rounding loses nothing.
    """
    groups: dict[tuple[int, tuple[AppliedFactor, ...]], list[Line]] = {}
    for item, line in offer.item_lines:
        groups.setdefault((item, line.factors), []).append(line)
    found = []
    for (item, factors), lines in groups.items():
        subtotals = [_subtotal(lines, factors[:count]) for count in range(len(factors) + 1)]
        changes = [(factor, subtract(subtotals[n + 1], subtotals[n])) for n, factor in enumerate(factors)]
        found.append(
            LineGroup(item, [(line, _subtotal([line], ())) for line in lines], changes, subtotals[-1])
        )
    return found


def _subtotal(lines: Sequence[Line], factors: Sequence[AppliedFactor]) -> Decimal:
    return add_up(premium(*sum_and_rate(line), factors) for line in lines)


def package_saving(offer: Offer) -> Decimal:
    """Return how much more the asked risks would cost without packages."""
    return add_up(
        subtract(premium(line.sum_insured, line.rate_apart, line.factors), line.premium)
        for line in offer.lines
        if line.rate_apart
    )
