"""Cached pricing of a dialog's answers. One screen asks for the same prices many times."""

from functools import lru_cache

from dialogs.answers import Answers
from dialogs.estimate import Estimate, make_estimate
from dialogs.own_words import with_words
from dialogs.purposes import purposes
from dialogs.texts import Texts, texts, texts_for_controls
from pricing import choices, price
from pricing.adjustments import corridors
from pricing.catalog import Catalog
from pricing.need_sets import offered_sets
from pricing.pairs import JOINT
from pricing.request import Request
from pricing.result import Offer
from pricing.totals import Totals


@lru_cache(maxsize=16)
def texts_for(language: str, catalog: Catalog, has_controls: bool = False) -> Texts:
    """Return the language's texts together with the catalog's own words, if it has any."""
    t, own = (texts_for_controls if has_controls else texts)(language), catalog.glossary
    return with_words(t, own) if may_ask(catalog) or own.objects or own.risks or own.facts else t


@lru_cache(maxsize=4)
def may_ask(catalog: Catalog) -> bool:
    """Return whether any tariff can have a question. Plain rate tables cannot, and cost nothing more."""
    return any(
        x.has_stages or x.tariff.only_with or x.tariff.questions or x.tariff.options for x in catalog.active
    )


def without_invalid_adjustments(answers: Answers, catalog: Catalog) -> Answers:
    """Return the answers without the hand-set factors that are outside the tariffs' ranges."""
    if not (answers.adjustments and (request := answers.request())):
        return answers
    bounds = {(x.id, rule.id): span for x in catalog.active for rule, *span in corridors(x, request)}
    spans = ((given, bounds.get((given.tariff, given.factor))) for given in answers.adjustments)
    return answers.but(adjustments=tuple(x for x, span in spans if span and span[0] <= x.value <= span[1]))


@lru_cache(maxsize=128)
def _totals(factless: Answers, catalog: Catalog) -> Totals | None:
    """Return the calculator for answers without their facts. Most taps change only facts, and reuse it."""
    request = without_invalid_adjustments(factless, catalog).request()
    return Totals(request, catalog) if request else None


@lru_cache(maxsize=64)
def _request(answers: Answers, catalog: Catalog) -> Request | None:
    if answers.adjustments and may_ask(catalog):
        # Through a tariff's values, a factor's range may depend on the facts too.
        return without_invalid_adjustments(answers, catalog).request()
    totals = _totals(answers.but(facts=()), catalog)
    return totals.request.model_copy(update={"facts": answers.facts}) if totals else None


@lru_cache(maxsize=64)
def estimate(answers: Answers, catalog: Catalog) -> Estimate | None:
    """Return every offer for the answers, or None if there is nothing to price yet."""
    request = _request(answers, catalog)
    return make_estimate(request, catalog) if request else None


@lru_cache(maxsize=16)
def offer_under(answers: Answers, catalog: Catalog, tariff: str) -> Offer | None:
    """Return one tariff's offer with its lines, or None if the tariff declines."""
    request = _request(answers, catalog)
    if not request or tariff not in catalog.known:
        return None
    return next(iter(price(request.model_copy(update={"tariffs": (tariff,)}), catalog).offers), None)


@lru_cache(maxsize=1024)
def outline(answers: Answers, catalog: Catalog, tariff: str | None) -> Offer | None:
    """Return the offer that the result would show, with its totals and gaps but no lines or notes."""
    totals, facts = _totals(answers.but(facts=()), catalog), frozenset(answers.facts)
    if totals and tariff and (chosen := totals.under(facts, tariff)):
        return chosen
    if not (totals and (best := totals.best(facts))):
        return None
    # A pair costs two more calculations, and matters only if it is chosen or could close a gap.
    pair = totals.pair(facts, best) if best.gaps or (tariff and JOINT in tariff) else None
    return Estimate(totals.request, (best,), (), pair).offer(tariff) if pair else best


@lru_cache(maxsize=256)
def price_drivers(answers: Answers, catalog: Catalog) -> frozenset[str]:
    """Return the ids of the facts and fields that can change some tariff's price for these answers."""
    request = _request(answers, catalog)
    return choices.in_play(catalog, request) if request else frozenset()


def is_needed(answers: Answers, catalog: Catalog, field: str) -> bool:
    """Return whether some tariff gives no price without this field of the request."""
    return choices.may_be_needed(catalog, answers.place, field) and _is_needed(answers, catalog, field)


@lru_cache(maxsize=256)
def _is_needed(answers: Answers, catalog: Catalog, field: str) -> bool:
    request = _request(answers, catalog)
    return request is not None and choices.is_needed(catalog, request, field)


def forget_catalogs() -> None:
    """Clear the caches, which would keep replaced tariffs in memory."""
    for cached in (_totals, _request, estimate, offer_under, outline, price_drivers, _is_needed):
        cached.cache_clear()
    for by_catalog in (texts_for, may_ask, purposes, offered_sets):
        by_catalog.cache_clear()
