"""Which rows of factors shut each other out."""

from collections import defaultdict

from pricing.conditions import narrow
from pricing.tariff import Tariff


def rivals(tariff: Tariff) -> list[list[int]]:
    """For each factor, the rows with its id that can apply in the same section, itself among them."""
    sections = [(), *((section.id,) for section in tariff.sections)]
    reach = [{name for name in sections if narrow(row.when, {"section": name})} for row in tariff.factors]
    by_id = defaultdict(list)
    for index, factor in enumerate(tariff.factors):
        by_id[factor.id].append(index)
    return [
        [other for other in by_id[factor.id] if other == index or reach[other] & reach[index]]
        for index, factor in enumerate(tariff.factors)
    ]
