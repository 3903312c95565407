"""Choosing the cheapest set of covers for one item."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from pricing import vocabulary as v
from pricing.formulas.syntax import Formula
from pricing.money import add_up
from pricing.result import Text


@dataclass(frozen=True, slots=True, eq=False)
class RateCell:
    """One base rate of an annex, with the cover that it buys."""

    cover: str
    grid: str
    title: Text
    source: str
    rate: Decimal
    risks: frozenset[str]
    package: bool
    required: bool = False
    once: bool = False
    # In place of `rate`, and of the item's sum.
    formula: Formula | None = None
    base: Decimal | Formula | None = None


@dataclass(frozen=True, slots=True)
class ChosenCover:
    """A cover chosen for an item. `Line` in `pricing.result` describes the fields."""

    cell: RateCell
    risks: tuple[str, ...]
    free_risks: tuple[str, ...]
    rate_apart: Decimal | None


def available(cells: Sequence[RateCell]) -> tuple[RateCell, ...]:
    """Keep the first cell of each cover, and limit a package to the risks that are also sold singly."""
    first: dict[str, RateCell] = {}
    for cell in cells:
        first.setdefault(cell.cover, cell)
    priced = frozenset().union(*(cell.risks for cell in first.values() if not cell.package))
    return tuple(
        replace(cell, risks=cell.risks & priced) if cell.package else cell for cell in first.values()
    )


def choose(cells: tuple[RateCell, ...], asked: frozenset[str]) -> tuple[ChosenCover, ...]:
    """Return the cheapest covers that include every asked risk on sale, in the annex's order."""
    if not asked:
        # An expense: its one rate is its one line.
        return tuple(ChosenCover(cell, (), (), None) for cell in cells[:1])
    chosen = _cheapest(cells, asked)
    if chosen and (required := tuple(cell for cell in cells if cell.required)):
        chosen = (*required, *_cheapest(cells, asked.difference(*(cell.risks for cell in required))))
    picks = []
    for cell in sorted(chosen, key=cells.index):
        apart = None
        if cell.package:
            others = [other.risks for other in chosen if other is not cell]
            singles = tuple(single for single in cells if not single.package)
            apart = add_up(
                single.rate for single in _cheapest(singles, (asked & cell.risks).difference(*others))
            )
        picks.append(ChosenCover(cell, v.in_order(cell.risks), v.in_order(cell.risks - asked), apart))
    return tuple(picks)


def _cheapest(cells: tuple[RateCell, ...], asked: frozenset[str]) -> tuple[RateCell, ...]:
    on_sale = asked & frozenset().union(*(cell.risks for cell in cells))
    return _best(cells, on_sale, {frozenset(): ()})


def _best(
    cells: tuple[RateCell, ...], wanted: frozenset[str], known: dict[frozenset[str], tuple[RateCell, ...]]
) -> tuple[RateCell, ...]:
    if wanted not in known:
        # Some cover must include this risk, so trying each that does finds the exact optimum.
        risk = min(wanted)
        options = [(cell, *_best(cells, wanted - cell.risks, known)) for cell in cells if risk in cell.risks]
        known[wanted] = min(options, key=_cost) if len(options) > 1 else options[0]
    return known[wanted]


def _cost(chosen: tuple[RateCell, ...]) -> tuple[Decimal, int, int]:
    return add_up(cell.rate for cell in chosen), len(chosen), -sum(len(cell.risks) for cell in chosen)
