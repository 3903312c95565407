"""An offer as steps in roubles that add up to its total, to the kopeck."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from pricing.money import add_up, premium, subtract
from pricing.result import AppliedFactor, Line, Offer


class Part(NamedTuple):
    """Lines of one item that carry the same factors."""

    item: int
    bases: list[tuple[Line, Decimal]]
    changes: list[tuple[AppliedFactor, Decimal]]
    premium: Decimal


def parts(offer: Offer) -> list[Part]:
    """A factor's change is the difference of two rounded subtotals, so no kopeck goes astray."""
    groups: dict[tuple[int, tuple[AppliedFactor, ...]], list[Line]] = {}
    for line in offer.lines:
        groups.setdefault((line.item, line.factors), []).append(line)
    found = []
    for (item, factors), lines in groups.items():
        subtotals = [_subtotal(lines, factors[:count]) for count in range(len(factors) + 1)]
        changes = [(factor, subtract(subtotals[n + 1], subtotals[n])) for n, factor in enumerate(factors)]
        found.append(Part(item, [(line, _subtotal([line], ())) for line in lines], changes, subtotals[-1]))
    return found


def _subtotal(lines: Sequence[Line], factors: Sequence[AppliedFactor]) -> Decimal:
    return add_up(premium(line.sum_insured, line.rate, factors) for line in lines)


def package_saving(offer: Offer) -> Decimal:
    """How much more the asked risks would cost without packages."""
    return add_up(
        subtract(premium(line.sum_insured, line.rate_apart, line.factors), line.premium)
        for line in offer.lines
        if line.rate_apart
    )
