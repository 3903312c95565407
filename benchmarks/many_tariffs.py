"""The time of a request against 50 tariffs, beside its time against 5."""

import random
import time
from collections.abc import Sequence
from typing import Any

from benchmarks.figures import Figure, compared, ratio_figure, table
from pricing import parse_request, price
from pricing.build import EXAMPLES, read_sources
from pricing.catalog import Catalog
from pricing.tariff import Tariff

KEY = "fifty_vs_five_tariffs"
REACH = 12

_BATCH = 40


def _catalogs() -> tuple[Catalog, list[Catalog]]:
    """Return five copies each of the annexes and examples, and two catalogs of five that share out those ten.

    So every tariff has the same weight on both sides.
    """
    ten = [*read_sources(), *read_sources(EXAMPLES)]
    copies = [
        Tariff.model_validate(tariff.model_dump(mode="json") | {"id": f"{tariff.id}_{copy}"})
        for tariff in ten
        for copy in range(5)
    ]
    return Catalog(copies), [Catalog(ten[::2]), Catalog(ten[1::2])]


def _request(rng: random.Random) -> dict[str, Any]:
    """A flat, a house, a mortgage or an office, so that every tariff has something to price."""

    def item(name: str, low: int, high: int) -> dict[str, Any]:
        return {"object": name, "sum_insured": rng.randint(1000 * low, 1000 * high)}

    answers = {"area": rng.randint(30, 120), "region": "Москва", "built_year": rng.randint(1990, 2025)}
    loan = {"bank": "sber", "loan_balance": rng.randint(10**6, 10**7)}
    kinds: list[dict[str, Any]] = [
        {"place": "flat", "items": [item("finish", 100, 250), item("liability", 50, 100)]},
        {"place": "flat", "items": [item("finish", 300, 900), item("contents", 300, 900)]},
        {
            "place": "house",
            "walls": "stone",
            "items": [item("house", 1000, 6000), item("bathhouse", 50, 200)],
        },
        {"place": "flat", "items": [{"object": "structure"}], "answers": answers | loan},
        {"place": "business", "items": [item("office", 5000, 50_000), item("liability", 500, 3000)]},
    ]
    return {"on": "2027-03-01", "answers": answers} | rng.choice(kinds)


def _milliseconds(catalogs: Sequence[Catalog], given: Sequence[dict[str, Any]]) -> float:
    """The mean CPU time of one request against one of the catalogs."""
    requests = [parse_request(x) for x in given]
    start = time.process_time()
    for catalog in catalogs:
        for request in requests:
            price(request, catalog)
    return 1000 * (time.process_time() - start) / len(requests) / len(catalogs)


def measure(quick: bool) -> tuple[float, Figure]:
    """No catalog is given the same request twice."""
    (fifty, fives), rng = _catalogs(), random.Random(1)
    many, few = [], []
    for _ in range(7 if quick else 50):
        given = [_request(rng) for _ in range(_BATCH)]
        many.append(_milliseconds([fifty], given))
        few.append(_milliseconds(fives, given))
    ratio, detail = compared(many, few)
    return ratio, ratio_figure(f"`{KEY}`: a request against 50 tariffs ÷ against 5", ratio, detail, REACH)


if __name__ == "__main__":
    print(table([measure(quick=False)[1]]))
