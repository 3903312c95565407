"""Finds the rows of factors that are alternatives: of those, only the first that fits applies."""

from collections import defaultdict

from pricing.conditions import narrow
from pricing.tariff import Tariff


def alternative_rows(tariff: Tariff) -> list[list[int]]:
    """Return, for each factor, the positions of the rows with its id that share a section with it."""
    sections = [(), *((section.id,) for section in tariff.sections)]
    applies_in = [
        {name for name in sections if narrow(row.when, {"section": name})} for row in tariff.factors
    ]
    by_id = defaultdict(list)
    for index, factor in enumerate(tariff.factors):
        by_id[factor.id].append(index)
    return [
        [other for other in by_id[factor.id] if other == index or applies_in[other] & applies_in[index]]
        for index, factor in enumerate(tariff.factors)
    ]
