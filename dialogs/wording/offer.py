"""What an offer costs, gives and leaves out."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from dialogs.answers import Answers
from dialogs.screen import Row, bold
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.numbers import money, percent
from pricing import vocabulary as v
from pricing.breakdown import package_saving
from pricing.result import Decline, Gap, Offer

# More items than this in one row are counted, not named.
_NAMED_ITEMS = 4
# It promises nothing that can be named, so it is listed only when it is all there is.
_PLACEHOLDER = "basic_cover"


def tariff_name(t: Texts, offer: Offer | Decline) -> str:
    if isinstance(offer, Offer) and offer.halves:
        first, second = (half.title.get(t.language) for half in offer.halves)
        return t("tariff-pair", first=first, second=second)
    return t("tariff", title=offer.title.get(t.language))


def price_text(t: Texts, offer: Offer) -> str:
    if offer.total_min == offer.total:
        return money(t, offer.total)
    return t("price-range", low=money(t, offer.total_min), high=money(t, offer.total))


def headline(t: Texts, answers: Answers, offer: Offer) -> Row:
    price = f"{names.capital(price_text(t, offer))} {names.for_term(t, answers.term)}"
    return bold(price), f" — {tariff_name(t, offer)}"


def halves(t: Texts, offer: Offer) -> list[str]:
    """Return a row with the price of each policy of a pair."""
    return [
        t(f"half-{part}", price=price_text(t, half), tariff=tariff_name(t, half))
        for part, half in zip(("property", "liability"), offer.halves, strict=False)
    ]


def covered_risks(answers: Answers, offer: Offer) -> dict[int, frozenset[str]]:
    """Return the risks that the offer covers, by item. An item that it leaves out has no key."""
    covered = {position: entry.asked for position, entry in enumerate(answers.entries)}
    for item, line in offer.item_lines:
        covered[item] = covered[item].union(line.risks)
    for gap in offer.gaps:
        if gap.what == v.WHOLE_OBJECT and gap.item is not None:
            del covered[gap.item]
        elif gap.item is not None:
            covered[gap.item] -= {gap.what}
    return covered


def _by_items(t: Texts, answers: Answers, said: Mapping[int, str], *, shorten: bool) -> list[str]:
    """Return one row for each text, naming all the items that it is said of."""
    titles = names.item_titles(t, answers)
    groups: dict[str, list[str]] = {}
    for position, text in said.items():
        groups.setdefault(text, []).append(titles[position])
    if len(answers.entries) == 1:
        return list(groups)
    return [f"{_several(t, group, shorten)}: {text}" for text, group in groups.items()]


def _several(t: Texts, titles: Sequence[str], shorten: bool) -> str:
    count = _NAMED_ITEMS if shorten and len(titles) > _NAMED_ITEMS + 1 else len(titles)
    text = ", ".join([titles[0], *map(names.lower, titles[1:count])])
    return t("items-and-more", list=text, count=len(titles) - count) if titles[count:] else text


def covers(t: Texts, answers: Answers, offer: Offer, *, shorten: bool = False) -> list[str]:
    said = {
        position: names.risk_names(t, risks - {_PLACEHOLDER} or risks) or t("expense-covered")
        for position, risks in covered_risks(answers, offer).items()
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
        names.risk_names(t, set(whats).intersection(v.RISKS)),
        t("gap-first-risk") * (v.FIRST_RISK in whats),
    ]
    return "; ".join(filter(None, parts))


def differences(t: Texts, answers: Answers, offer: Offer, beside: Offer) -> list[str]:
    """What the offer gives beyond the request or beyond the other one, and what it leaves out."""
    free = {risk for line in offer.lines for risk in line.free_risks} - {_PLACEHOLDER}
    closed = lacked(answers, beside, offer)
    risks = free.union(gap.what for gap in closed).intersection(v.RISKS)
    others = [_gap_name(t, answers, gap) for gap in closed if gap.what not in v.RISKS]
    added = ", ".join(dict.fromkeys([*map(names.lower, others), *filter(None, [names.risk_names(t, risks)])]))
    rows = [t("offer-adds", list=added)] if added else []
    titles = names.item_titles(t, answers)
    if omitted := [titles[x.item] for x in offer.gaps if x.what == v.WHOLE_OBJECT and x.item is not None]:
        rows.append(t("offer-omits", list=names.lower(_several(t, omitted, shorten=True))))
    partial = replace(offer, gaps=tuple(gap for gap in offer.gaps if gap.what != v.WHOLE_OBJECT))
    rows += [t("offer-lacks", list=names.lower(row)) for row in gaps(t, answers, partial, shorten=True)]
    return rows or [t("offer-as-asked")]


def lacked(answers: Answers, offer: Offer, other: Offer) -> list[Gap]:
    """Return the offer's gaps that the other does not have."""
    covered, shared = covered_risks(answers, other), set(other.gaps)
    return [gap for gap in offer.gaps if gap not in shared and (gap.item is None or gap.item in covered)]


def _gap_name(t: Texts, answers: Answers, gap: Gap, form: str = "") -> str:
    if gap.item is None:
        key = f"fact-{gap.what}"
    elif gap.what == v.WHOLE_OBJECT:
        key = f"object-{answers.entries[gap.item].object}"
    else:
        key = "first-risk" if gap.what == v.FIRST_RISK else f"risk-{gap.what}"
    return t(key + form if t.has(key + form) else key, place=answers.place)


def without(t: Texts, answers: Answers, lacking: Sequence[Gap]) -> str:
    """Name the gaps in a phrase such as «без боя стёкол»."""
    units = names.risk_units({gap.what for gap in lacking}.intersection(v.RISKS))
    ordered = [*(gap for gap in lacking if gap.what not in v.RISKS), *(Gap(0, unit) for unit in units)]
    found = list(dict.fromkeys(names.lower(_gap_name(t, answers, gap, ".without")) for gap in ordered))
    if len(found) > _NAMED_ITEMS:
        rest = len(found) - _NAMED_ITEMS
        return t("without", list=t("items-and-more", list=", ".join(found[:_NAMED_ITEMS]), count=rest))
    return t("without", list=names.listed(t, found))


def package(t: Texts, offer: Offer) -> list[str]:
    rows = []
    if saving := package_saving(offer):
        rows.append(t("package-saving", amount=money(t, saving)))
    if free := {risk for line in offer.lines for risk in line.free_risks} - {_PLACEHOLDER}:
        rows.append(t("free-risks", list=names.risk_names(t, free)))
    return rows


def notes(t: Texts, offer: Offer) -> list[str]:
    rows = [
        note.text.get(t.language)
        if note.text
        else t(f"note-{note.id}", about=note.about.get(t.language) if note.about else "")
        for note in offer.notes
    ]
    return [t("note-range"), *rows] if offer.total_min != offer.total else rows


def underinsurance(t: Texts, answers: Answers) -> list[str]:
    entries = [entry for entry in answers.entries if entry.is_underinsured]
    if len(entries) != 1:
        return [t("underinsured.several")] if entries else []
    [entry] = entries
    assert entry.sum_insured and entry.value
    share = entry.sum_insured * 1000 // entry.value / 10
    return [t("underinsured", share=percent(t, share))]


def decline_reason(t: Texts, decline: Decline) -> str:
    return t(f"declined-{decline.reason}" + (f".{decline.asks}" if decline.asks else ""))


def declined(t: Texts, decline: Decline) -> str:
    return f"{names.capital(tariff_name(t, decline))}: {decline_reason(t, decline)}"
