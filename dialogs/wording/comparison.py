"""How one offer differs from another, apart from the price."""

from collections.abc import Sequence

from dialogs.answers import Answers
from dialogs.own_words import definition
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.cover import covered_items
from dialogs.wording.given_sums import changed_sums, sum_rows
from pricing import vocabulary as v
from pricing.result import Gap, Offer


def other_sums(t: Texts, answers: Answers, offer: Offer) -> str:
    """Return one row with the sums that are not the asked ones, or nothing if there are none."""
    changed = changed_sums(answers, offer)
    rows = zip(offer.sums, sum_rows(t, answers, offer), strict=True)
    # A share that holds no item is left to the offer's own card.
    shown = [row for given, row in rows if given in changed and (given.items or not given.is_share)]
    return (
        t("offer-sums", list="; ".join(f"{names.lower(x.title)} — {x.amount}" for x in shown))
        if shown
        else ""
    )


def sums_differ(answers: Answers, offer: Offer, other: Offer) -> bool:
    return set(changed_sums(answers, offer)) != set(changed_sums(answers, other))


def lacked(answers: Answers, offer: Offer, other: Offer) -> list[Gap]:
    """Return the offer's gaps that the other does not have."""
    covered, shared = covered_items(answers, other), set(other.gaps)
    return [gap for gap in offer.gaps if gap not in shared and (gap.item is None or gap.item in covered)]


def without(t: Texts, answers: Answers, lacking: Sequence[Gap]) -> str:
    """Name the gaps in a phrase such as «без боя стёкол»."""
    units = names.risk_units({gap.what for gap in lacking if _is_risk(gap)})
    ordered = [*(gap for gap in lacking if not _is_risk(gap)), *(Gap(0, unit) for unit in units)]
    found = list(dict.fromkeys(_after_without(t, answers, gap) for gap in ordered))
    if rest := len(found[names.NAMED_ITEMS :]):
        return t("without", list=t("items-and-more", list=", ".join(found[:-rest]), count=rest))
    return t("without", list=names.listed(t, found))


def _is_risk(gap: Gap) -> bool:
    return gap.item is not None and gap.what not in (v.WHOLE_OBJECT, v.FIRST_RISK)


def _gap_key(answers: Answers, gap: Gap) -> str:
    if gap.item is None:
        return f"fact-{gap.what}"
    if gap.what == v.WHOLE_OBJECT:
        return f"object-{answers.entries[gap.item].object}"
    return "first-risk" if gap.what == v.FIRST_RISK else f"risk-{gap.what}"


def _after_without(t: Texts, answers: Answers, gap: Gap) -> str:
    key = _gap_key(answers, gap)
    if t.has(f"{key}.without"):
        return names.lower(t(f"{key}.without", place=answers.place))
    name = names.lower(t(key, place=answers.place))
    # A catalog's own word comes in one grammatical case, so it is quoted after a noun that has the right one.
    quoting = f"without.{key.partition('-')[0]}"
    return t(quoting, name=name) if definition(t, *key.split("-")) else name
