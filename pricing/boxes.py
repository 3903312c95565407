"""Chooses the cheapest box that holds the asked sums and risks."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from pricing import vocabulary as v
from pricing.bounds import Nearest, scaled
from pricing.conditions import Predicate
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
    holds: Predicate
    # For each of the box's sums: the items that go in it, and their total.
    parts: list[tuple[BoxSum, list[int], Decimal]]

    @property
    def held(self) -> set[int]:
        return {position for _, positions, _ in self.parts for position in positions}

    @property
    def excess(self) -> Decimal:
        return add_up(max(asked - part.amount, ZERO) for part, _, asked in self.parts)


def choose_boxes(values: Values) -> list[ChosenBox]:
    """Return a box from each range that has any of the items. Raise NotEligible if none holds them.

    An item that some box has must fit. Any other is left to the tariff's rates.
    """
    fittings = (_fitting(box, holds, values.items) for holds, box in values.index.boxes)
    ranges = _ranges([x for x in fittings if x.held])
    return [chosen for boxes in ranges if (chosen := _choose(values, boxes))]


def _ranges(fittings: list[_Fitting]) -> list[list[_Fitting]]:
    """Group the boxes so that no two groups have an object or an item in common, as home and liability."""
    contents = [
        {*x.held, *(name for part in x.box.sums for name in v.expand(part.objects))} for x in fittings
    ]
    groups: list[set[object]] = []
    for names in contents:
        joined = set[object](names).union(*(x for x in groups if x & names))
        groups = [*(x for x in groups if not x & names), joined]
    return [[x for x, names in zip(fittings, contents, strict=True) if names <= group] for group in groups]


def _choose(values: Values, boxes: list[_Fitting]) -> ChosenBox | None:
    items = values.items
    # Boxes that are too small come in only where needed: their conditions might ask a needless question.
    in_force = _in_force(values, [x for x in boxes if not x.excess])
    held = set[int]().union(*(x.held for x in in_force))
    if not any(all(other.held <= x.held for other in boxes) for x in in_force):
        in_force = _in_force(values, boxes)
        held = held.union(*(x.held for x in in_force))
    if not held:
        return None
    fitting = [x for x in in_force if x.held == held and not x.excess]
    if not fitting:
        raise NotEligible(limit=_limit(in_force, held, items))
    chosen = [_chosen(values, x) for x in fitting]
    return min(
        chosen, key=lambda x: (sum(len(items[n].asked - risks) for n, risks in x.risks.items()), x.price)
    )


def _in_force(values: Values, fittings: list[_Fitting]) -> list[_Fitting]:
    """Of the rows that give one box different prices, keep the first whose condition holds."""
    found: dict[object, _Fitting] = {}
    for x in fittings:
        if x.box.identity not in found and x.holds(values.inputs):
            found[x.box.identity] = x
    return list(found.values())


def _fitting(box: Box, holds: Predicate, items: tuple[Item, ...]) -> _Fitting:
    named = [v.expand(part.objects) for part in box.sums]
    places: dict[int, list[int]] = {n: [] for n in range(len(named))}
    for position, item in enumerate(items):
        for n in [n for name in item.names for n, objects in enumerate(named) if name in objects][:1]:
            places[n].append(position)
    return _Fitting(
        box, holds, [(box.sums[n], x, add_up(items[i].sum_insured for i in x)) for n, x in places.items()]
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
