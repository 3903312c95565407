"""A waterfall chart of an offer: the base premium, what each factor adds or takes off, the total."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Literal, NamedTuple

from dialogs.wording.breakdown import Figure
from pricing.money import add_up

MAX_CHANGES = 10


class Bar(NamedTuple):
    """One bar, which runs from `start` to `end` roubles."""

    kind: Literal["base", "up", "down", "total"]
    title: str
    start: Decimal
    end: Decimal


def bars(figures: Iterable[Figure], *, base: str, others: str, total: str) -> list[Bar]:
    """Return the chart's bars: one for each factor over all items, the smallest merged if there are many.

    The keyword arguments are the titles of the first bar, the merged one and the last.
    """
    bases: list[Decimal] = []
    by_title: dict[str, list[Decimal]] = {}
    for figure in figures:
        (bases if figure.is_base else by_title.setdefault(figure.title, [])).append(figure.amount)
    changes = {title: change for title, amounts in by_title.items() if (change := add_up(amounts))}
    if len(changes) > MAX_CHANGES:
        smallest = sorted(changes, key=lambda title: abs(changes[title]), reverse=True)[MAX_CHANGES - 1 :]
        changes[others] = add_up([changes.pop(title) for title in smallest])
    found = [Bar("base", base, Decimal(0), add_up(bases))]
    for title, change in changes.items():
        start = found[-1].end
        found.append(Bar("down" if change < 0 else "up", title, start, add_up([start, change])))
    return [*found, Bar("total", total, Decimal(0), found[-1].end)]
