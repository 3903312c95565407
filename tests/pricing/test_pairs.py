import random
from decimal import Decimal

from pricing import parse_request, price
from pricing.pairs import best_pair
from tests.support import oracle
from tests.support.requests import random_request


def standing(*offers):
    gaps = [(n, gap["item"], gap["what"]) for n, offer in enumerate(offers) for gap in offer["gaps"]]
    gaps = {gap[1:] if gap[1] is None else gap for gap in gaps}
    objects = sum(gap[-1] == "object" for gap in gaps)
    return objects, len(gaps) - objects, sum(Decimal(offer["total"]) for offer in offers)


def test_the_pair_is_the_best_of_two_requests_and_only_if_it_beats_every_offer(catalog):
    rng, found = random.Random(7), 0
    for _ in range(600):
        request = random_request(rng)
        parts = [
            [x for x in request["items"] if (x["object"] == "liability") == side] for side in (False, True)
        ]
        singles = oracle.price(request).get("offers")
        if not (all(parts) and singles):
            continue
        firsts, seconds = (oracle.price({**request, "items": part})["offers"] for part in parts)
        best = min(
            (standing(a, b) for a in firsts for b in seconds if a["tariff"] != b["tariff"]), default=None
        )
        parsed = parse_request(request)
        pair = best_pair(parsed, price(parsed, catalog), catalog)
        assert (pair and pair.total) == (best[2] if best and best < standing(singles[0]) else None)
        if pair:
            found += 1
            assert all(parsed.items[line.item].sum_insured == line.sum_insured for line in pair.lines)
    assert found > 20
