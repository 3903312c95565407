"""Prices a request under a catalog. It knows no tariff by name: all that is specific is in tariffs' rows."""

from collections.abc import Iterable
from decimal import Decimal

from pricing import vocabulary as v
from pricing.adjustments import check_adjustments
from pricing.answers import check_not_in_future
from pricing.calculation import Calculation
from pricing.catalog import Catalog
from pricing.conditions import VALUES, Inputs
from pricing.errors import FormulaFault, MissingAnswer, NotEligible
from pricing.index import TariffIndex
from pricing.inputs import request_inputs
from pricing.request import LOAN_BALANCE, Request
from pricing.result import Decline, Offer, OfferNote, Quote, Text
from pricing.stages import StagedCalculation
from pricing.term_rows import prices_term
from pricing.values import tariff_inputs
from pricing.words import Question

_NOT_FOR_LOAN = OfferNote("not_for_loan", is_term=True)


def price(request: Request, catalog: Catalog) -> Quote:
    """Price a request under every tariff, best offer first. Raises RequestError."""
    inputs, answers, named = request_inputs(request), request.answers, request.tariffs
    if answers and request.on:
        check_not_in_future(answers, request.on, catalog.glossary)
    indexes = catalog.active if named is None else catalog.active_among(named)
    if request.adjustments:
        check_adjustments(request, catalog, inputs)
    offers, declined = [], []
    deductibles = _deductibles_among(answers, catalog) if answers else ()
    for index in indexes:
        outcome = price_under(index, request, inputs)
        if isinstance(outcome, Offer):
            for name in deductibles:
                if name not in index.names_used:
                    outcome.notes += (ignored_deductible(catalog.glossary.questions[name]),)
            offers.append(outcome)
        else:
            declined.append(outcome)
    return Quote(best_first(offers), tuple(declined))


def _deductibles_among(answers: Iterable[str], catalog: Catalog) -> list[str]:
    return [name for name in answers if name in catalog.deductible_questions]


def ignored_deductible(question: Question) -> OfferNote:
    """Return the note on an offer whose tariff does not ask this question about a deductible."""
    return OfferNote("other_deductible", about=question.label)


def best_first(offers: list[Offer]) -> tuple[Offer, ...]:
    """Sort offers: those made for the request's purpose first, then by `rank`, then by tariff id."""
    if len(offers) < 2:
        return tuple(offers)
    return tuple(sorted(offers, key=lambda offer: (not offer.fits_purpose, rank(offer), offer.tariff)))


def rank(offer: Offer) -> tuple[int, int, Decimal]:
    """Return an offer's sort key, lower being better: whole objects left out, other gaps, the price."""
    if not offer.gaps:
        return 0, 0, offer.total
    objects = sum([gap.what == v.WHOLE_OBJECT for gap in offer.gaps])
    return objects, len(offer.gaps) - objects, offer.total


def price_under(index: TariffIndex, request: Request, inputs: Inputs) -> Offer | Decline:
    """Price a request under one tariff, or say why the tariff declines it."""
    if index.only_with and not index.is_for(request.answers, inputs["fact"]):
        return Decline(index.id, index.title, "nothing_to_cover", is_for_other_purpose=True)
    if inputs["place"][0] not in index.places:
        return Decline(index.id, index.title, "nothing_to_cover")
    try:
        inputs = tariff_inputs(index, inputs)
        if refusal := index.refusal(inputs):
            said = inputs[VALUES].fill if index.has_stages else Text
            message = said(refusal.ru, refusal.en) if refusal.ru else None
            return Decline(index.id, index.title, refusal.reason, refusal.asks, message)
        offer = (StagedCalculation if index.has_stages else Calculation)(index, request, inputs).offer()
    except (MissingAnswer, NotEligible, FormulaFault) as stop:
        return _decline(index, stop, inputs)
    if offer is None:
        return Decline(index.id, index.title, "nothing_to_cover")
    if inputs["months"] != 12 and not prices_term(index.by_term, offer, inputs["months"]):
        return Decline(index.id, index.title, "term_not_offered")
    if index.only_with:
        offer.fits_purpose = True
    if LOAN_BALANCE in request.answers and LOAN_BALANCE not in index.only_with:
        offer.notes = (_NOT_FOR_LOAN, *offer.notes)
    return offer


def _decline(index: TariffIndex, stop: MissingAnswer | NotEligible | FormulaFault, inputs: Inputs) -> Decline:
    if isinstance(stop, MissingAnswer):
        return Decline(index.id, index.title, "needs_answer", stop.question, questions=stop.questions)
    if isinstance(stop, FormulaFault):
        return Decline(index.id, index.title, "tariff_fault", message=stop.title)
    optional = tuple(inputs[VALUES].optional) if VALUES in inputs else ()
    return Decline(index.id, index.title, "not_eligible", None, stop.message, stop.limit, optional)


def least_gaps(index: TariffIndex, request: Request, inputs: Inputs) -> tuple[int, int]:
    """Return the fewest gaps, counted as in `rank`, that the tariff's offer can have, without pricing it."""
    objects = others = 0
    if index.has_stages or index.tariff.only_with:
        return 0, 0
    try:
        selections = Calculation(index, request, tariff_inputs(index, inputs)).select_covers()
    except MissingAnswer:
        return 0, 0
    for position, found in selections.items():
        if found.picks:
            others += len(found.uncovered - index.grants)
        else:
            objects += index.grants.isdisjoint(request.items[position].names)
    return objects, others
