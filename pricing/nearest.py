"""The nearest thing that a tariff can sell, for a request that breaks one of its limits."""

from datetime import timedelta
from typing import NamedTuple

from pricing.catalog import Catalog
from pricing.engine import price_under
from pricing.errors import RequestError
from pricing.fields import MIN_MONEY
from pricing.inputs import request_inputs
from pricing.request import MAX_ITEMS, Request
from pricing.result import Decline, Limit, Offer
from pricing.term import Term, last_day


class Nearest(NamedTuple):
    request: Request
    # None where the tariff has a question to ask first.
    offer: Offer | None


def nearest(request: Request, catalog: Catalog, tariff: str) -> Nearest | None:
    """Move the sums and the start within every limit that they break. None if that gives no offer."""
    index, changed = catalog.known.get(tariff), request
    # A tariff names one limit at a time.
    for _ in range(2 * MAX_ITEMS if index else 0):
        assert index
        outcome = price_under(index, changed, request_inputs(changed))
        if isinstance(outcome, Offer) or outcome.reason == "needs_answer":
            return (
                None
                if changed is request
                else Nearest(changed, None if isinstance(outcome, Decline) else outcome)
            )
        if not (outcome.limit and (moved := _within(changed, outcome.limit))) or moved == changed:
            break
        changed = moved
    return None


def _within(request: Request, limit: Limit) -> Request | None:
    items, term = list(request.items), request.term
    for position, amount in limit.nearest:
        if not MIN_MONEY <= amount <= (items[position].value or amount):
            return None
        items[position] = items[position].model_copy(update={"sum_insured": amount})
    if limit.day and term.start and term.end:
        is_whole_months = term.end == last_day(term.start, term.started_months)
        end = (
            last_day(limit.day, term.started_months)
            if is_whole_months
            else term.end + timedelta((limit.day - term.start).days)
        )
        try:
            term = Term(start=limit.day, end=end)
        except (RequestError, ValueError):
            return None
    return request.model_copy(update={"items": tuple(items), "term": term})
