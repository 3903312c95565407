"""Prices a policy's next term, and finds what each cause adds by changing one thing at a time."""

from dataclasses import replace
from datetime import date
from typing import NamedTuple

from pydantic import ValidationError

from bot.agency.policies import end_after_moving
from bot.agency.price_changes import PriceCause, PriceStep, tariff_changes
from dialogs.answers import Answers
from dialogs.draft import without_invalid_adjustments
from dialogs.estimate import Estimate, make_estimate
from dialogs.retiring import fitted_to
from pricing import RequestError
from pricing.catalog import Catalog
from pricing.money import subtract
from pricing.result import Offer
from pricing.term import Term


class Repriced(NamedTuple):
    estimate: Estimate
    # From the old offer's total to the new one's. Empty if either is missing.
    changes: list[PriceStep]


def reprice(
    old: Answers, sold: Offer | None, term: tuple[date, date], catalog: Catalog, today: date
) -> Repriced | None:
    """Price the answers for a new term, under the tariff that was sold if it still makes an offer.

    None if the tariffs cannot read the request at all.
    """
    fitted = fitted_to(old, catalog.glossary, today)
    plain = fitted.but(adjustments=(), on=today if catalog.uses_day else None)
    estimate = _for_term(plain, term, sold, catalog)
    if estimate is None:
        return None
    offer = estimate.offer(sold.tariff if sold else None)
    if offer and offer != estimate.best:
        estimate = replace(estimate, chosen=offer.tariff)
    return Repriced(estimate, _changes(old, fitted, sold, offer, catalog) if sold and offer else [])


def _for_term(
    answers: Answers, term: tuple[date, date], sold: Offer | None, catalog: Catalog
) -> Estimate | None:
    """Begin later if the tariff that was sold cannot begin so soon."""
    estimate = _estimate(answers, catalog, term)
    tariffs = {x.tariff for x in sold.halves or (sold,)} if sold else set()
    limits = [x.limit for x in (estimate.declined if estimate else ()) if x.tariff in tariffs and x.limit]
    if start := max((x.day for x in limits if x.kind == "too_early" and x.day), default=None):
        return _estimate(answers, catalog, (start, end_after_moving(*term, start)))
    return estimate


def _changes(old: Answers, fitted: Answers, sold: Offer, new: Offer, catalog: Catalog) -> list[PriceStep]:
    tariffs = {x.tariff for x in sold.halves or (sold,)}
    by_hand = tuple(x for x in old.adjustments if x.tariff in tariffs)
    same = fitted.but(adjustments=by_hand if new.tariff == sold.tariff else ())
    same = without_invalid_adjustments(same, catalog)
    first = [PriceCause.TARIFF if new.tariff == sold.tariff else PriceCause.OTHER_TARIFF]
    first += [PriceCause.WORDS] * (fitted != old) + [PriceCause.FACTORS] * (same.adjustments != by_hand)
    steps: list[tuple[list[PriceCause], Offer | None]] = [(first, _offer(same, new.tariff, catalog))]
    if same.adjustments:
        steps.append(([PriceCause.FACTORS], _offer(same.but(adjustments=()), new.tariff, catalog)))
    steps.append(([PriceCause.DATES], new))

    changes, before, causes = list[PriceStep](), sold, list[PriceCause]()
    for more, after in steps:
        causes += [x for x in more if x not in causes]
        if after is None:
            continue
        amount = subtract(after.total, before.total)
        if causes == [PriceCause.TARIFF]:
            changes += tariff_changes(before, after)
        # The agent has to hear of a change of cover even if the price is the same.
        elif amount or PriceCause.WORDS in causes or PriceCause.OTHER_TARIFF in causes:
            changes.append(PriceStep(tuple(causes), amount))
        before, causes = after, []
    return changes


def _offer(answers: Answers, tariff: str, catalog: Catalog) -> Offer | None:
    estimate = _estimate(answers, catalog)
    return next((x for x in estimate.choices if x.tariff == tariff), None) if estimate else None


def _estimate(answers: Answers, catalog: Catalog, days: tuple[date, date] | None = None) -> Estimate | None:
    try:
        request = (answers.but(term=Term(start=days[0], end=days[1])) if days else answers).request()
        return make_estimate(request, catalog) if request else None
    except (RequestError, ValidationError):
        return None
