"""Quick totals for one request under different facts, to show what each checkbox does to the price."""

from functools import cached_property

from pricing.catalog import Catalog
from pricing.conditions import Inputs
from pricing.engine import best_first, least_gaps, price_under, rank
from pricing.index import TariffIndex
from pricing.inputs import request_inputs
from pricing.pairs import Half, pair_beating, pair_rank, split
from pricing.request import Request
from pricing.result import Offer

# Outcomes kept for one request: enough for a few screens of ticks.
_CACHE_SIZE = 48
# Up to this many items, pricing a tariff costs little more than ruling it out.
_FEW_ITEMS = 3


class Totals:
    """A request's offers under any facts, as `price` gives them but with no lines or notes.

    A tariff is priced again only for facts that it looks at, and not at all once its gaps rule it out.
    The request's own facts and choice of tariffs are ignored; its adjustments must be in their corridors.
    """

    def __init__(self, request: Request, catalog: Catalog) -> None:
        self.request = request
        self._catalog = catalog
        self._tariffs = catalog.serving(request.place)
        self._inputs = request_inputs(request)
        self._cache: dict[tuple[str, frozenset[str]], Offer | None] = {}

    def under(self, facts: frozenset[str], tariff: str) -> Offer | None:
        """Return one tariff's offer with these facts, if it makes one."""
        return next((self._offer(index, facts) for index in self._tariffs if index.id == tariff), None)

    def best(self, facts: frozenset[str]) -> Offer | None:
        """Return the best single offer with these facts, if there is any."""
        offers: list[Offer] = []
        for least, index in self._by_least_gaps(facts):
            if any(least) and any(rank(offer)[:2] < least for offer in offers):
                break
            if found := self._offer(index, facts):
                offers.append(found)
        return best_first(offers)[0] if offers else None

    def pair(self, facts: frozenset[str], single: Offer) -> Offer | None:
        """Return the best pair of policies with these facts, if it beats `single`."""
        if not self._halves:
            return None
        first, second = self._half_totals
        seconds = second._by_least_gaps(facts)
        candidates = [
            ((a[0] + b[0], a[1] + b[1]), one, other)
            for a, one in first._by_least_gaps(facts)
            for b, other in seconds
            if one is not other
        ]
        pairs, fewest = [], rank(single)[:2]
        for least, one, other in sorted(candidates, key=lambda candidate: candidate[0]):
            if least > fewest:
                break
            if (left := first._offer(one, facts)) and (right := second._offer(other, facts)):
                pairs.append((left, right))
                fewest = min(fewest, pair_rank(left, right)[:2])
        return pair_beating(single, self._halves, pairs)

    @cached_property
    def _halves(self) -> tuple[Half, ...]:
        return split(self.request)

    @cached_property
    def _half_totals(self) -> list["Totals"]:
        return [Totals(half.request, self._catalog) for half in self._halves]

    def _inputs_with(self, facts: frozenset[str]) -> Inputs:
        return {**self._inputs, "fact": facts}

    def _by_least_gaps(self, facts: frozenset[str]) -> list[tuple[tuple[int, int], TariffIndex]]:
        """Return (the fewest gaps that its offer can have, tariff) for each tariff, fewest first."""
        if len(self.request.items) <= _FEW_ITEMS:
            return [((0, 0), index) for index in self._tariffs]
        found = [
            (least_gaps(index, self.request, self._inputs_with(facts)), index) for index in self._tariffs
        ]
        return sorted(found, key=lambda pair: pair[0])

    def _offer(self, index: TariffIndex, facts: frozenset[str]) -> Offer | None:
        key = index.id, facts & index.facts
        if key not in self._cache:
            if len(self._cache) >= _CACHE_SIZE:
                self._cache.clear()
            found = price_under(index, self.request, self._inputs_with(facts))
            if isinstance(found, Offer):
                found.lines = found.notes = ()
            self._cache[key] = found if isinstance(found, Offer) else None
        return self._cache[key]
