"""Chooses the cheapest box that holds the asked sums and risks."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from pricing import vocabulary as v
from pricing.bounds import Nearest, scaled
from pricing.errors import NotEligible
from pricing.money import ZERO, add_up, as_decimal
from pricing.request import Item
from pricing.result import GivenSum, Limit, Text
from pricing.tariff import Box, BoxSum
from pricing.values import Values


class ChosenBox(NamedTuple):
    box: Box
    price: Decimal
    # The risks that it gives to each item in it, by the item's position.
    risks: dict[int, frozenset[str]]
    sums: list[GivenSum]


class _Fitting(NamedTuple):
    """How a request's items lie in one box."""

    box: Box
    # For each of the box's sums: the items that go in it, and their total.
    parts: list[tuple[BoxSum, list[int], Decimal]]

    @property
    def held(self) -> set[int]:
        return {position for _, positions, _ in self.parts for position in positions}

    @property
    def excess(self) -> Decimal:
        return add_up(max(asked - part.amount, ZERO) for part, _, asked in self.parts)


def choose_box(values: Values) -> ChosenBox | None:
    """Return the box to sell, or None if no box has any of the items. Raise NotEligible if none holds them.

    An item that some box has must fit. Any other is left to the tariff's rates.
    """
    items = values.items
    fittings = [_fitting(box, items) for holds, box in values.index.boxes if holds(values.inputs)]
    wanted = set[int]().union(*(x.held for x in fittings))
    if not wanted:
        return None
    fitting = [x for x in fittings if x.held == wanted and not x.excess]
    if not fitting:
        raise NotEligible(limit=_limit(fittings, wanted, items))
    chosen = [_chosen(values, x) for x in fitting]
    return min(
        chosen, key=lambda x: (sum(len(items[n].asked - risks) for n, risks in x.risks.items()), x.price)
    )


def _fitting(box: Box, items: tuple[Item, ...]) -> _Fitting:
    named = [v.expand(part.objects) for part in box.sums]
    places: dict[int, list[int]] = {n: [] for n in range(len(named))}
    for position, item in enumerate(items):
        for n in [n for name in item.names for n, objects in enumerate(named) if name in objects][:1]:
            places[n].append(position)
    return _Fitting(
        box, [(box.sums[n], x, add_up(items[i].sum_insured for i in x)) for n, x in places.items()]
    )


def _chosen(values: Values, fitting: _Fitting) -> ChosenBox:
    box, index = fitting.box, values.index
    price = as_decimal(values.positive(box.price, Text(box.ru, box.en)))
    risks = {position: index.box_risks(box, values.items[position].kind) for position in sorted(fitting.held)}
    sums = [GivenSum(part.amount, tuple(positions), part.objects) for part, positions, _ in fitting.parts]
    return ChosenBox(box, price, risks, sums)


def _limit(fittings: list[_Fitting], wanted: set[int], items: tuple[Item, ...]) -> Limit:
    """Name a sum that no box holds, if there is one, and find the box that the request misses by least."""
    whole = [x for x in fittings if x.held == wanted]
    nearest: Nearest = ()
    for part, positions, asked in min(whole, key=lambda x: x.excess).parts if whole else ():
        if asked > part.amount:
            nearest += scaled(items, positions, Fraction(part.amount))
    for position in sorted(wanted):
        homes = [part for x in fittings for part in x.parts if position in part[1]]
        if all(asked > part.amount for part, _, asked in homes):
            largest, positions, _ = max(homes, key=lambda home: home[0].amount)
            return Limit("above", tuple(positions), largest.amount, nearest=nearest)
    return Limit("no_box", tuple(sorted(wanted)), nearest=nearest)
