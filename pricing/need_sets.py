"""Which of the advice's sets of needs the tariffs in force can sell."""

from decimal import Decimal
from functools import lru_cache

from pricing import vocabulary as v
from pricing.advice import NeedSet
from pricing.catalog import Catalog
from pricing.choices import offered_objects
from pricing.engine import price_under
from pricing.index import TariffIndex
from pricing.inputs import request_inputs
from pricing.pairs import split
from pricing.request import Item, Request
from pricing.result import Offer

# Any sum will do: a tariff that refuses it for a limit of its own still sells the set.
_TRIAL_SUM = Decimal(1_000_000)


@lru_cache(maxsize=32)
def offered_sets(catalog: Catalog, place: str) -> tuple[NeedSet, ...]:
    """Return the place's sets that one policy, or a pair of them, insures in full."""
    offered = set(offered_objects(catalog, place))
    listed = (x for x in catalog.advice.sets if place in x.places and offered.issuperset(x.objects))
    return tuple(x for x in listed if _is_sold(catalog, _trial(catalog, place, x)))


def _trial(catalog: Catalog, place: str, need: NeedSet) -> Request:
    kinds = ((name, catalog.glossary.kind_of(name)) for name in need.objects)
    items = (Item(object=x, kind_of=None if kind == x else kind, sum_insured=_TRIAL_SUM) for x, kind in kinds)
    return Request(place=place, items=tuple(items))


def _is_sold(catalog: Catalog, request: Request) -> bool:
    if any(_sells(index, request) for index in catalog.serving(request.place)):
        return True
    halves = split(request)
    return bool(halves) and all(_is_sold(catalog, half.request) for half in halves)


def _sells(index: TariffIndex, request: Request) -> bool:
    insured = index.insured_objects | index.grants
    if any(insured.isdisjoint(item.names) for item in request.items):
        return False
    outcome = price_under(index, request, request_inputs(request))
    if isinstance(outcome, Offer):
        return all(gap.what != v.WHOLE_OBJECT for gap in outcome.gaps)
    return outcome.reason == "needs_answer" or outcome.limit is not None
