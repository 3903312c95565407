"""What a comparison comes to: why one offer is recommended, and why another is many times dearer."""

from collections.abc import Sequence
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from typing import NamedTuple

from dialogs.answers import Answers
from dialogs.estimate import Estimate
from dialogs.screen import Row, bold
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.breakdown import line_title
from dialogs.wording.comparison import lacked, sums_differ, without
from dialogs.wording.cover import PLACEHOLDER, covered_items, covered_risks
from dialogs.wording.factors import factor_title, factor_value
from dialogs.wording.numbers import number, percent
from pricing import vocabulary as v
from pricing.breakdown import parts
from pricing.money import add_up
from pricing.result import Offer

# From this ratio on, a difference is told in times and not in roubles.
_DEARER = 2
# From this one on, it is explained, if the offer adds no more than a few risks.
_FAR_DEARER = 3
_FEW_RISKS = 3


class PriceWarning(NamedTuple):
    verdict: str
    # Empty if the tariff's figures do not tell.
    cause: str = ""


def recommendation(t: Texts, estimate: Estimate) -> Row:
    """Return one line on why the best of several offers is the best."""
    best = estimate.best
    assert best
    rivals = [x for x in estimate.choices if x is not best]
    whole = [x for x in rivals if not x.gaps]
    if best.fits_purpose and not any(x.fits_purpose for x in rivals):
        reason = "purpose"
    elif best.fits_purpose and not all(x.fits_purpose for x in rivals):
        reason = "best-for-purpose"
    elif best.gaps:
        reason = "closest"
    elif not whole:
        reason = "only-whole"
    elif any(x.total < best.total for x in whole):
        reason = "one-policy"
    elif any(x.total_min < best.total for x in whole):
        reason = "cheapest-at-most"
    else:
        reason = "cheapest-whole" if any(x.total_min < best.total for x in rivals) else "cheapest"
    name = t("why.pair") if best.halves else _name(t, best)
    return bold(t("why", offer=name)), f": {t(f'why.{reason}')}."


def times_dearer(t: Texts, offer: Offer, first: Offer) -> str:
    """Return words such as «в 15 раз дороже», or nothing if the offer is not that dear. Never rounded up."""
    if not first.total or (ratio := offer.total_min / first.total) < _DEARER:
        return ""
    return _times(t, "times-dearer", ratio)


def _times(t: Texts, key: str, ratio: Decimal) -> str:
    shown = ratio.quantize(Decimal(1) if ratio >= 10 else Decimal("0.1"), ROUND_DOWN)
    return t(key, times=number(t, shown), count="part" if shown % 1 else int(shown))


def price_warnings(t: Texts, answers: Answers, offers: Sequence[Offer]) -> list[PriceWarning]:
    """Return a warning for each offer that is far dearer or cheaper than the first for much the same."""
    first, found = offers[0], []
    for offer in offers[1:]:
        if verdict := _far_dearer(t, answers, offer, first):
            found.append(PriceWarning(verdict, _cause(t, answers, offer, first)))
        elif verdict := _far_cheaper(t, answers, offer, first):
            found.append(PriceWarning(verdict))
    return found


def _far_cheaper(t: Texts, answers: Answers, offer: Offer, first: Offer) -> str:
    if not offer.total or first.total_min < _FAR_DEARER * offer.total:
        return ""
    lacking = lacked(answers, offer, first)
    if not lacking or any(gap.what == v.WHOLE_OBJECT for gap in lacking):
        return ""
    times = _times(t, "times-cheaper", first.total_min / offer.total)
    return t("cheap", offer=_name(t, offer), times=times, without=without(t, answers, lacking))


def _name(t: Texts, offer: Offer) -> str:
    return t("why.tariff", title=t("result-pair") if offer.halves else offer.title.get(t.language))


def _far_dearer(t: Texts, answers: Answers, offer: Offer, first: Offer) -> str:
    if not first.total or offer.total_min < _FAR_DEARER * first.total:
        return ""
    if lacked(answers, first, offer) or sums_differ(answers, offer, first):
        return ""
    usual = covered_risks(t, answers, first)
    pairs = covered_risks(t, answers, offer).items()
    added = {risk for item, risks in pairs for risk in risks - usual[item]} - {PLACEHOLDER}
    if len(names.risk_units(added)) > _FEW_RISKS:
        return ""
    words = {"offer": _name(t, offer), "times": times_dearer(t, offer, first)}
    return t("dear.adds", **words, list=names.risk_names(t, added)) if added else t("dear", **words)


def _cause(t: Texts, answers: Answers, offer: Offer, first: Offer) -> str:
    """Name what multiplies the price most against the first offer: rates, a factor or a finishing step."""
    base, usual_base = _base(offer), _base(first)
    causes = []
    if base and usual_base:
        rate, usual_rate = _rate(t, answers, offer), _rate(t, answers, first)
        words = t("dear.rate", rate=rate, usual=usual_rate) if rate and usual_rate else t("dear.base")
        causes.append((base / usual_base, words))
    usual_factors = {(x.id, x.value) for line in first.lines for x in line.factors}
    for part in parts(offer):
        for factor, change in part.changes:
            if 0 < change < offer.total and (factor.id, factor.value) not in usual_factors:
                words = t("dear.factor", title=factor_title(t, factor), value=factor_value(t, factor))
                causes.append((offer.total / (offer.total - change), words))
    for line in offer.lines:
        if line.item is None and 0 < line.premium < offer.total:
            words = t("dear.step", title=line_title(t, line))
            causes.append((offer.total / (offer.total - line.premium), words))
    ratio, words = max(causes, default=(Decimal(0), ""))
    # One of many small causes would be no explanation.
    return t("dear.why", offer=_name(t, offer), cause=words) if ratio >= _DEARER else ""


def _base(offer: Offer) -> Decimal:
    return add_up(amount for part in parts(offer) for _, amount in part.bases)


def _rate(t: Texts, answers: Answers, offer: Offer) -> str:
    """Return the base premium as a share of the asked sums, if it is taken of them."""
    asked = add_up(answers.entries[n].sum_insured or Decimal(0) for n in covered_items(answers, offer))
    if not asked or any(line.amount is not None or line.base for _, line in offer.item_lines):
        return ""
    exact = _base(offer) * 100 / asked
    shown = exact.quantize(Decimal("0.01") if exact >= Decimal("0.1") else Decimal("0.001"), ROUND_HALF_UP)
    return ("" if shown == exact else "≈") + percent(t, shown)
