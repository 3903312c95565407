"""A second, hard-coded implementation of the pricing rules, to check the real engine against.

It was written from the rules and the annexes alone. Keep it so: were it to share code or data
with `pricing`, the two would share their mistakes.
"""

from fractions import Fraction

from . import comprehensive, enterprise, extended, household, liability
from .common import Declined, Request, money

TARIFFS = {
    "comprehensive": comprehensive,
    "enterprise": enterprise,
    "extended": extended,
    "household": household,
    "liability": liability,
}


def adjustment_ranges(tariff, claim_free_years):
    """What may be adjusted, as {name: (lower, upper)}."""
    ranges = dict(TARIFFS[tariff].RANGES)
    if tariff == "extended" and claim_free_years:
        ranges["claim_free"] = extended.claim_free_range(claim_free_years)
    return ranges


def price(request):
    """Price a structurally valid request in its JSON form."""
    parsed = Request(request)
    if code := _refusal(parsed):
        return {"error": {"code": code}}

    offers, declined = {}, []
    for tariff in sorted(set(request.get("tariffs", TARIFFS))):
        try:
            offer = TARIFFS[tariff].price(parsed, parsed.adjustments.get(tariff, {}))
            if not offer.lines:
                raise Declined("nothing_to_cover")
            offers[tariff] = offer
        except Declined as reason:
            declined.append({"tariff": tariff, "reason": str(reason)})

    def rank(entry):
        tariff, offer = entry
        objects = sum(gap["what"] == "object" for gap in offer.gaps)
        return objects, len(offer.gaps) - objects, offer.total, tariff

    return {
        "offers": [
            {
                "tariff": tariff,
                "total": money(offer.total),
                "total_min": money(offer.total_min),
                "gaps": offer.gaps,
                "lines": offer.lines,
            }
            for tariff, offer in sorted(offers.items(), key=rank)
        ],
        "declined": declined,
    }


def _refusal(request):
    if any(item.value is not None and item.sum > item.value for item in request.items):
        return "sum_above_value"
    for tariff, values in request.adjustments.items():
        ranges = adjustment_ranges(tariff, request.claim_free_years)
        for name, value in values.items():
            if name not in ranges or not Fraction(ranges[name][0]) <= value <= Fraction(ranges[name][1]):
                return "adjustment_out_of_range"
    return None
