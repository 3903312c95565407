"""Estimates, surcharges and refusals in the JSON form that other programs read."""

from decimal import ROUND_UP, Context, Decimal

from bot.common.controls import escape_controls
from dialogs.answers import Answers
from dialogs.estimate import Estimate
from dialogs.phrases import Reading
from dialogs.phrases.wording import doubt_text
from dialogs.texts import Texts
from dialogs.wording import offer as offer_words
from dialogs.wording.breakdown import line_title
from dialogs.wording.factors import factor_title
from dialogs.wording.vocabulary import texts_for
from pricing.amendments import Surcharge
from pricing.fields import plain
from pricing.money import ZERO, as_money, from_kopecks, to_kopecks
from pricing.result import AppliedFactor, Decline, GivenSum, Line, Offer

Json = dict[str, object]

# Up, so that a premium worked out from the decimal still rounds half a kopeck up.
_QUOTIENT = Context(prec=28, rounding=ROUND_UP)


def estimate_json(t: Texts, estimate: Estimate, *, for_staff: bool) -> Json:
    """Return the object that `quotebot quote --json` prints.

    Unless it is `for_staff`, it has no commission, and does not name the row of a tariff that failed.
    """
    t, answers = texts_for(t, estimate), Answers.of(estimate.request)
    return {
        "offers": [_offer(t, offer, for_staff) for offer in estimate.offers],
        "declined": [_decline(t, decline, answers, for_staff) for decline in estimate.declined],
        **({"pair": _offer(t, estimate.pair, for_staff)} if estimate.pair else {}),
    }


def reading_json(t: Texts, reading: Reading) -> Json:
    """Return what was left out of a phrase or changed in it. A key with nothing to tell is absent."""
    found: Json = {
        "skipped": [*reading.skipped, *(x.words for x in reading.remarks)],
        "corrected": [x._asdict() for x in reading.corrections],
        "remarks": [doubt_text(t, x) for x in reading.remarks],
    }
    return {key: value for key, value in found.items() if value}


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
                {
                    key: line[key]
                    for key in ("item", "sum_insured", "rate", "amount", "factors")
                    if key in line
                }
                for line in lines
            ],
            "share": f"{surcharge.part}/{surcharge.whole}",
            "reinstatement": plain(surcharge.reinstatement),
            **({"base": money_json(as_money(surcharge.base()))} if surcharge.repriced else {}),
        },
    }


def refusal_json(code: str, field: str, message: str) -> Json:
    return {"error": {"code": code, "field": escape_controls(field), "message": escape_controls(message)}}


def money_json(amount: Decimal) -> str:
    return f"{from_kopecks(to_kopecks(amount)):.2f}"


def _offer(t: Texts, offer: Offer, for_staff: bool) -> Json:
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
        "notes": offer_words.notes(t, offer, with_terms=True),
        "note_ids": [*range_note, *(note.id for note in offer.notes)],
        **_present(
            sums=[_sum(t, given) for given in offer.sums],
            values=[
                {"id": x.id, "title": x.title.get(t.language), "text": x.text.get(t.language)}
                for x in offer.values
            ],
            starts=offer.starts and offer.starts.isoformat(),
            needs_approval=offer.needs_approval,
            commission=for_staff and offer.commission is not None and money_json(offer.commission),
            halves=[_offer(t, half, for_staff) for half in offer.halves],
        ),
    }


def _sum(t: Texts, given: GivenSum) -> Json:
    return {"amount": money_json(given.amount), "items": list(given.items)} | _present(
        objects=list(given.objects),
        title=given.title and given.title.get(t.language),
        is_share=given.is_share,
    )


def _line(t: Texts, line: Line) -> Json:
    return {
        "item": line.item,
        "cover": line.cover,
        "title": line_title(t, line),
        "source": line.source,
        "sum_insured": money_json(ZERO if line.item is None else line.sum_insured),
        "rate": plain(line.rate),
        "premium": money_json(line.premium),
        "premium_min": money_json(line.premium_min),
        "risks": list(line.risks),
        "free_risks": list(line.free_risks),
        "factors": [_factor(t, factor) for factor in line.factors],
        **_present(
            amount=line.amount is not None and money_json(line.amount),
            also=list(line.also),
            base=line.base and line.base.get(t.language),
            step=line.step,
            figure=line.item is None and not line.factors and plain(line.sum_insured),
        ),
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


def _decline(t: Texts, decline: Decline, answers: Answers, for_staff: bool) -> Json:
    is_worded = decline.message or decline.reason in ("not_eligible", "tariff_fault")
    return {"tariff": decline.tariff, "reason": decline.reason} | _present(
        asks=decline.asks,
        message=is_worded and offer_words.decline_reason(t, decline, answers, for_staff=for_staff),
    )


def _present(**keys: object) -> Json:
    """Return the keys that have something to say."""
    return {key: value for key, value in keys.items() if value}
