"""What the tariffs make of the answers so far. A screen asks the same things many times, hence the caches."""

from decimal import Decimal
from functools import lru_cache

from dialogs.answers import Answers
from dialogs.estimate import Estimate, make_estimate
from pricing import choices, price
from pricing.adjustments import corridors
from pricing.catalog import Catalog
from pricing.pairs import JOINT


def lawful(answers: Answers, catalog: Catalog) -> Answers:
    """Without the factors set by hand that these tariffs and answers leave no room for."""
    if not (answers.adjustments and (request := answers.request())):
        return answers
    bounds = {(x.id, rule.id): span for x in catalog.active for rule, *span in corridors(x, request)}
    spans = ((given, bounds.get((given.tariff, given.factor))) for given in answers.adjustments)
    return answers.but(adjustments=tuple(x for x, span in spans if span and span[0] <= x.value <= span[1]))


@lru_cache(maxsize=64)
def estimate(answers: Answers, catalog: Catalog) -> Estimate | None:
    request = lawful(answers, catalog).request()
    return make_estimate(request, catalog) if request else None


@lru_cache(maxsize=2048)
def total(answers: Answers, catalog: Catalog, tariff: str | None) -> Decimal | None:
    """The price that the result would show."""
    if not (request := lawful(answers, catalog).request()):
        return None
    found = Estimate(request, price(request, catalog).offers, ())
    # A pair costs two more calculations, and matters only if it is chosen or could close a gap.
    if (tariff and JOINT in tariff) or (found.offers and found.offers[0].gaps):
        found = make_estimate(request, catalog)
    offer = found.offer(tariff)
    return offer.total if offer else None


@lru_cache(maxsize=256)
def in_play(answers: Answers, catalog: Catalog) -> frozenset[str]:
    request = answers.request()
    return choices.in_play(catalog, request) if request else frozenset()


@lru_cache(maxsize=256)
def is_needed(answers: Answers, catalog: Catalog, field: str) -> bool:
    request = answers.request()
    return request is not None and choices.is_needed(catalog, request, field)


def forget_catalogs() -> None:
    """Lets go of tariffs that are no longer in force."""
    for cached in (estimate, total, in_play, is_needed):
        cached.cache_clear()
