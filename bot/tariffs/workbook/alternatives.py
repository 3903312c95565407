"""Finds the rows of factors that are alternatives: of those, only the first that fits applies."""

from collections import defaultdict
from functools import cache

from pricing.conditions import narrow
from pricing.tariff import Tariff


def alternative_rows(tariff: Tariff) -> list[list[int]]:
    """Return, for each factor, the sorted positions of the rows with its id that share a section with it."""
    sections = [(), *((section.id,) for section in tariff.sections)]
    applies_in = [
        tuple((row.id, name) for name in sections if narrow(row.when, {"section": name}))
        for row in tariff.factors
    ]
    rows_in = defaultdict(list)
    for index, places in enumerate(applies_in):
        for place in places:
            rows_in[place].append(index)

    @cache
    def group(places: tuple[tuple[str, tuple[str, ...]], ...]) -> list[int]:
        return sorted({index for place in places for index in rows_in[place]})

    return [group(places) or [index] for index, places in enumerate(applies_in)]
