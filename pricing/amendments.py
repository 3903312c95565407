"""Mid-term changes: more sum insured, or a longer term. Each is rounded once."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from pricing.catalog import Catalog
from pricing.engine import price
from pricing.errors import RequestError
from pricing.fields import MAX_MONEY, Day, Money, Number, Strict, parse, whole
from pricing.glossary import STANDARD
from pricing.money import ZERO, add_up, exact_premium, from_kopecks, multiply, sum_and_rate, to_kopecks
from pricing.request import MAX_ITEMS, Item, Request
from pricing.result import Line, Offer
from pricing.tariff import Amendment
from pricing.term import MAX_MONTHS, Term

MAX_EXTRA_DAYS = 1827
# In days, from a quote to the start of cover.
_LONGEST_WAIT = 100


class Increase(Strict):
    """More sum insured for one item from a date. With `reinstatement`, it refills a sum after a claim."""

    item: Annotated[int, whole(0, MAX_ITEMS - 1)]
    amount: Money
    start: Day = Field(alias="from")
    reinstatement: Number | None = None


class Extension(Strict):
    """A longer term, in days or in months."""

    days: Annotated[int, whole(1, MAX_EXTRA_DAYS)] | None = None
    months: Annotated[int, whole(1, MAX_MONTHS)] | None = None

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if bool(self.days) == bool(self.months):
            raise RequestError("extension-form")
        return self


class PolicyChange(Strict):
    """The request that a policy was priced on, and one change to it."""

    request: Request
    increase: Increase | None = None
    extend: Extension | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if bool(self.increase) == bool(self.extend):
            raise RequestError("change-form")
        return self


@dataclass(frozen=True, slots=True)
class Surcharge:
    """The extra premium for a change, with its working.

    It is the lines' unrounded sum × `part` ÷ `whole` × `reinstatement`. For an increase the lines hold the
    added amount; for an extension they have no term factor. Where lines cannot give the change, as with a
    box or a minimum premium, there are none, and `repriced` stands in for them.
    """

    change: PolicyChange
    offer: Offer
    source: str
    lines: tuple[Line, ...]
    part: int
    whole: int
    reinstatement: Decimal = Decimal(1)
    # The policy with the new sum, from which `offer` is subtracted; for an extension, a year's policy.
    repriced: Offer | None = None

    def base(self, *, lowest: bool = False) -> Fraction:
        """Return the exact amount of which the surcharge is a share."""
        if not self.repriced:
            return sum((_exact(line, lowest) for line in self.lines), Fraction(0))
        new, old = (x.total_min if lowest else x.total for x in (self.repriced, self.offer))
        return max(Fraction(new) - Fraction(ZERO if self.change.extend else old), Fraction(0))

    def premium(self, *, lowest: bool = False) -> Decimal:
        """Return the surcharge to the kopeck. `lowest` takes the low end of each ranged factor."""
        exact = self.base(lowest=lowest) * Fraction(self.reinstatement) * self.part / self.whole
        return from_kopecks(to_kopecks(Decimal(exact.numerator), exact.denominator))

    @property
    def lines_total(self) -> Decimal:
        """The lines' unrounded sum. Use it only for an extension: twelfths have no decimal form."""
        amounts = (exact_premium(*sum_and_rate(line), line.factors) for line in self.lines)
        return add_up(multiply(amount, Decimal(1) / divisor) for amount, divisor in amounts)


def _exact(line: Line, lowest: bool) -> Fraction:
    amount, divisor = exact_premium(*sum_and_rate(line), line.factors, lowest=lowest)
    return Fraction(amount) / divisor


def parse_change(source: str | Mapping[str, Any], catalog: Catalog | None = None) -> PolicyChange:
    """Read a change from JSON text or its decoded form, or raise RequestError."""
    return parse(PolicyChange, source, catalog.glossary if catalog else STANDARD)


def amendable(request: Request, catalog: Catalog, kind: str) -> tuple[Offer, Amendment] | None:
    """Return the best offer whose tariff prices this kind of change, with the tariff's rule for it."""
    for offer in price(request, catalog).offers:
        for rule in catalog.known[offer.tariff].tariff.amendments:
            if rule.kind == kind:
                return offer, rule
    return None


def amend(change: PolicyChange, catalog: Catalog) -> Surcharge:
    """Price a mid-term change, or raise RequestError."""
    try:
        request = _as_concluded(change.request, catalog)
        found = amendable(request, catalog, "increase" if change.increase else "extend")
    except RequestError as error:
        raise RequestError(error.reason, f"request.{error.field}", code=error.code, **error.details) from None
    if not found:
        raise RequestError("not-amendable", "request")
    offer, rule = found
    if change.extend:
        lines = (
            replace(x, factors=tuple(f for f in x.factors if not f.is_term)) for _, x in offer.item_lines
        )
        days, months = change.extend.days, change.extend.months
        share = (days, rule.days_in_year or 365) if days else (months or 0, 12)
        surcharge = Surcharge(change, offer, rule.source, tuple(lines), *share)
    else:
        assert change.increase
        surcharge = _increase(change, change.increase, offer, rule)
    if catalog.known[offer.tariff].has_stages:
        surcharge = _with_stages(surcharge, request, catalog)
    if not (surcharge.lines or surcharge.repriced):
        raise RequestError("item-not-priced", "increase.item")
    return surcharge


def _as_concluded(request: Request, catalog: Catalog) -> Request:
    """Return the request as of the last day on which a contract with its dates could be quoted.

    Today, a waiting period would refuse every running contract, and a building may be older than it was.
    """
    if not (request.on and (start := request.term.start)):
        return request
    last = min(request.on, start)
    for days in range(_LONGEST_WAIT):
        then = request.model_copy(update={"on": last - timedelta(days)})
        if not any(x.limit and x.limit.kind == "too_early" for x in price(then, catalog).declined):
            return then
    return request


def _with_stages(surcharge: Surcharge, request: Request, catalog: Catalog) -> Surcharge:
    """Price the changed policy anew, so that limits, boxes and minimums hold. Lines stay if they agree."""
    increase, offer = surcharge.change.increase, surcharge.offer
    changes: dict[str, object] = {"term": Term(months=12)}
    if increase:
        if increase.reinstatement is not None:
            own = (x for x in offer.lines if increase.item in (x.item, *x.also))
            # The sum ends as it began, so only a rate on the item's own sum can price the refill.
            return replace(surcharge, lines=()) if any(x.base for x in own) else surcharge
        items = list(request.items)
        raised = add_up([items[increase.item].sum_insured, increase.amount])
        items[increase.item] = items[increase.item].model_copy(update={"sum_insured": raised})
        changes = {"items": tuple(items)}
    quote = price(request.model_copy(update={**changes, "tariffs": (offer.tariff,)}), catalog)
    if not quote.offers or len(quote.offers[0].gaps) > len(offer.gaps):
        if increase:
            raise RequestError("new-sum-not-sold", "increase.amount")
        raise RequestError("not-amendable", "request")
    anew = replace(surcharge, lines=(), repriced=quote.offers[0])
    # Each line of either offer is rounded to the kopeck.
    gaps = (abs(anew.base(lowest=x) - surcharge.base(lowest=x)) for x in (False, True))
    agree = max(gaps) * 100 <= len(offer.lines)
    return surcharge if surcharge.lines and agree else anew


def _increase(change: PolicyChange, increase: Increase, offer: Offer, rule: Amendment) -> Surcharge:
    request, term = change.request, change.request.term
    if not (term.start and term.end):
        raise RequestError("term-needs-dates", "request.term")
    if increase.item >= len(request.items):
        raise RequestError("out-of-bounds", "increase.item", low="0", high=str(len(request.items) - 1))
    # A box, a fixed amount or a rate on some other sum does not grow with this one.
    own = (x for x in offer.lines if x.item == increase.item and x.amount is None and not x.base)
    lines = tuple(replace(x, sum_insured=increase.amount) for x in own)
    if not any(increase.item in (x.item, *x.also) for x in offer.lines):
        raise RequestError("item-not-priced", "increase.item")
    _check_amount(
        request.items[increase.item], increase.amount, reinstates=increase.reinstatement is not None
    )
    if not term.start <= increase.start <= term.end:
        raise RequestError("date-outside-term", "increase.from", start=term.start, end=term.end)
    factor = Decimal(1) if increase.reinstatement is None else increase.reinstatement
    low, high = reinstatement_range(rule)
    if increase.reinstatement is not None and not low <= factor <= high:
        field = "increase.reinstatement"
        raise RequestError(
            "out-of-range", field, code="adjustment_out_of_range", value=factor, low=low, high=high
        )
    left, days = ((term.end - first).days + 1 for first in (increase.start, term.start))
    return Surcharge(change, offer, rule.source, lines, left, days, factor)


def reinstatement_range(rule: Amendment) -> tuple[Decimal, Decimal]:
    """Return the lowest and highest reinstatement factor that the rule allows."""
    return rule.low or Decimal(1), rule.high or Decimal(1)


def _check_amount(item: Item, amount: Decimal, *, reinstates: bool) -> None:
    """Refuse a new sum above the item's value. A reinstated amount does not add to the sum."""
    new_sum = amount if reinstates else add_up([item.sum_insured, amount])
    if item.value and new_sum > item.value:
        raise RequestError(
            "sum-above-value", "increase.amount", code="sum_above_value", sum=new_sum, value=item.value
        )
    if new_sum > MAX_MONEY:
        raise RequestError("money-out-of-bounds", "increase.amount", value=new_sum)
