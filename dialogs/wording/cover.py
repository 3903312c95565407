"""Which risks an offer covers, and which it leaves out."""

from collections.abc import Mapping, Sequence

from dialogs.answers import Answers
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.numbers import money
from dialogs.wording.vocabulary import is_liability_risk
from pricing import vocabulary as v
from pricing.breakdown import package_saving
from pricing.result import Offer

# It promises nothing that can be named, so it is listed only when it is all there is.
PLACEHOLDER = "basic_cover"


def covered_items(answers: Answers, offer: Offer) -> list[int]:
    """Return the positions of the items that the offer insures."""
    omitted = {gap.item for gap in offer.gaps if gap.what == v.WHOLE_OBJECT}
    return [position for position in range(len(answers.entries)) if position not in omitted]


def covered_risks(t: Texts, answers: Answers, offer: Offer) -> dict[int, frozenset[str]]:
    """Return the risks that the offer covers, by item. An item that it leaves out has no key."""
    covered = {position: answers.entries[position].asked for position in covered_items(answers, offer)}
    for first, line in offer.item_lines:
        for item in (first, *line.also):
            # One charge for several items lists the risks of them all, to property and of liability.
            kind = answers.entries[item].kind
            if kind not in v.EXPENSES:
                is_liability = kind == v.LIABILITY
                covered[item] |= {x for x in line.risks if is_liability_risk(t, x) == is_liability}
    for gap in offer.gaps:
        if gap.item is not None and gap.item in covered:
            covered[gap.item] -= {gap.what}
    return covered


def free_risks(offer: Offer) -> set[str]:
    """Return the risks that come with the offer unasked."""
    return {risk for line in offer.lines for risk in line.free_risks} - {PLACEHOLDER}


def _by_items(t: Texts, answers: Answers, said: Mapping[int, str], *, shorten: bool) -> list[str]:
    """Return one row for each text, naming all the items that it is said of."""
    titles = names.item_titles(t, answers)
    groups: dict[str, list[str]] = {}
    for position, text in said.items():
        groups.setdefault(text, []).append(titles[position])
    if len(answers.entries) == 1:
        return list(groups)
    return [f"{names.several(t, group, shorten=shorten)}: {text}" for text, group in groups.items()]


def covers(t: Texts, answers: Answers, offer: Offer, *, shorten: bool = False) -> list[str]:
    said = {
        position: names.risk_names(t, risks - {PLACEHOLDER} or risks) or t("expense-covered")
        for position, risks in covered_risks(t, answers, offer).items()
    }
    return [names.capital(row) for row in _by_items(t, answers, said, shorten=shorten)]


def gaps(t: Texts, answers: Answers, offer: Offer, *, shorten: bool = False) -> list[str]:
    lacking: dict[int, list[str]] = {}
    options = []
    for gap in offer.gaps:
        if gap.item is None:
            options.append(t(f"fact-{gap.what}", place=answers.place))
        else:
            lacking.setdefault(gap.item, []).append(gap.what)
    said = {position: _lack(t, whats) for position, whats in lacking.items()}
    return [*map(names.capital, _by_items(t, answers, said, shorten=shorten)), *options]


def _lack(t: Texts, whats: Sequence[str]) -> str:
    if v.WHOLE_OBJECT in whats:
        return t("gap-object")
    parts = [
        names.risk_names(t, set(whats) - {v.FIRST_RISK}),
        t("gap-first-risk") * (v.FIRST_RISK in whats),
    ]
    return "; ".join(filter(None, parts))


def package(t: Texts, offer: Offer) -> list[str]:
    rows = []
    if saving := package_saving(offer):
        rows.append(t("package-saving", amount=money(t, saving)))
    if free := free_risks(offer):
        rows.append(t("free-risks", list=names.risk_names(t, free)))
    return rows
