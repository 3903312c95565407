"""Estimates and surcharges in the JSON form that other programs read."""

from decimal import ROUND_UP, Context, Decimal

from dialogs.estimate import Estimate
from dialogs.texts import Texts
from dialogs.wording import offer as offer_words
from dialogs.wording.factors import factor_title
from pricing.amendments import Surcharge
from pricing.fields import plain
from pricing.result import AppliedFactor, Decline, Line, Offer

Json = dict[str, object]

# Up, so that a premium worked out from the decimal still rounds half a kopeck up.
_QUOTIENT = Context(prec=28, rounding=ROUND_UP)


def estimate_json(t: Texts, estimate: Estimate) -> Json:
    """Return the object that `quotebot quote --json` prints."""
    return {
        "offers": [_offer(t, offer) for offer in estimate.offers],
        "declined": [_decline(t, decline) for decline in estimate.declined],
        **({"pair": _offer(t, estimate.pair)} if estimate.pair else {}),
    }


def surcharge_json(t: Texts, surcharge: Surcharge) -> Json:
    """Return the object that `quotebot amend --json` prints."""
    lines = [_line(t, line) for line in surcharge.lines]
    return {
        "premium": money_json(surcharge.premium()),
        "premium_min": money_json(surcharge.premium(lowest=True)),
        "tariff": surcharge.offer.tariff,
        "version": surcharge.offer.version,
        "source": surcharge.source,
        "working": {
            "lines": [
                {key: line[key] for key in ("item", "sum_insured", "rate", "factors")} for line in lines
            ],
            "share": f"{surcharge.part}/{surcharge.whole}",
            "reinstatement": plain(surcharge.reinstatement),
        },
    }


def money_json(amount: Decimal) -> str:
    return f"{amount:.2f}"


def _offer(t: Texts, offer: Offer) -> Json:
    # The wording puts a note of its own first where the price is a range.
    range_note = ["range"] if offer.total_min != offer.total else []
    return {
        "tariff": offer.tariff,
        "title": offer.title.get(t.language),
        "version": offer.version,
        "total": money_json(offer.total),
        "total_min": money_json(offer.total_min),
        "lines": [_line(t, line) for line in offer.lines],
        "gaps": [{"item": gap.item, "what": gap.what} for gap in offer.gaps],
        "notes": offer_words.notes(t, offer),
        "note_ids": [*range_note, *(note.id for note in offer.notes)],
        **({"halves": [_offer(t, half) for half in offer.halves]} if offer.halves else {}),
    }


def _line(t: Texts, line: Line) -> Json:
    return {
        "item": line.item,
        "cover": line.cover,
        "title": line.title.get(t.language),
        "source": line.source,
        "sum_insured": money_json(line.sum_insured),
        "rate": plain(line.rate),
        "premium": money_json(line.premium),
        "premium_min": money_json(line.premium_min),
        "risks": list(line.risks),
        "free_risks": list(line.free_risks),
        "factors": [_factor(t, factor) for factor in line.factors],
    }


def _factor(t: Texts, factor: AppliedFactor) -> Json:
    found: Json = {"id": factor.id, "value": _quotient(factor.value, factor.divisor)}
    if factor.low != factor.value:
        found["value_min"] = _quotient(factor.low, factor.divisor)
    if factor.divisor != 1:
        found["fraction"] = f"{plain(factor.value)}/{factor.divisor}"
    return {**found, "title": factor_title(t, factor), "source": factor.source}


def _quotient(value: Decimal, divisor: int) -> str:
    return plain(value if divisor == 1 else _QUOTIENT.divide(value, divisor))


def _decline(t: Texts, decline: Decline) -> Json:
    found: Json = {"tariff": decline.tariff, "reason": decline.reason}
    return {**found, "asks": decline.asks} if decline.asks else found
