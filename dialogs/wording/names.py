"""The vocabulary's ids in words."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from dialogs.answers import Answers
from dialogs.texts import Texts
from dialogs.wording.numbers import day, money, percent
from pricing import vocabulary as v
from pricing.money import from_kopecks, multiply, to_kopecks
from pricing.term import Term

# Groups that read as one risk where all their members are there.
PAIRED_RISKS = ("water", "unlawful")
# More items than this in one row are counted, not named.
NAMED_ITEMS = 4
# The loss on which a deductible that is a share of the loss is illustrated.
SAMPLE_LOSS = Decimal(100_000)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def lower(text: str) -> str:
    """Put the text in the middle of a sentence. An abbreviation keeps its capitals."""
    return text if text[1:2].isupper() else text[:1].lower() + text[1:]


def several(t: Texts, titles: Sequence[str], *, shorten: bool = False) -> str:
    """Join the titles of items with commas."""
    count = NAMED_ITEMS if shorten and len(titles) > NAMED_ITEMS + 1 else len(titles)
    text = ", ".join([titles[0], *map(lower, titles[1:count])])
    return t("items-and-more", list=text, count=len(titles) - count) if titles[count:] else text


def listed(t: Texts, names: Sequence[str]) -> str:
    """Join the names with commas and a last "and", unless a name has an "and" of its own."""
    joint = f" {t('and')} "
    if len(names) < 2 or any(joint in name for name in names[-2:]):
        return ", ".join(names)
    return ", ".join(names[:-1]) + joint + names[-1]


def item_titles(t: Texts, answers: Answers) -> list[str]:
    """Return a title for each entry, numbered where an object repeats."""
    objects, titles = [entry.object for entry in answers.entries], []
    for position, name in enumerate(objects, 1):
        title = t(f"object-{name}", place=answers.place)
        titles.append(f"{title} {objects[:position].count(name)}" if objects.count(name) > 1 else title)
    return titles


def risk_units(risks: Iterable[str], paired: Iterable[str] = PAIRED_RISKS) -> list[str]:
    """The risks in order, with each whole pair under its group's name."""
    given = frozenset(risks)
    group_of = {m: group for group in paired if given >= v.expand([group]) for m in v.RISK_GROUPS[group]}
    return list(dict.fromkeys(group_of.get(risk, risk) for risk in v.in_order(given)))


def risk_names(t: Texts, risks: Iterable[str]) -> str:
    return listed(t, [t(f"risk-{unit}") for unit in risk_units(risks)])


def risks_in_brief(t: Texts, risks: frozenset[str]) -> str:
    main = v.expand(["main"])
    if not main <= risks:
        return risk_names(t, risks)
    return ", ".join(filter(None, [t("risks-main"), risk_names(t, risks - main)]))


def fact_names(t: Texts, answers: Answers, among: Sequence[str]) -> str:
    found = [lower(t(f"fact-{name}", place=answers.place)) for name in among if name in answers.facts]
    return ("; " if any("," in name for name in found) else ", ").join(found)


def term_name(t: Texts, term: Term) -> str:
    if term.start and term.end:
        return t("term-dates", start=day(t, term.start), end=day(t, term.end))
    return t("term-days", count=term.days) if term.days else t("term-months", count=term.started_months)


def for_term(t: Texts, term: Term) -> str:
    """Return the words that follow a price, such as «за год»."""
    if term.start:
        return t("for-dates")
    return t("for-year") if term.months == 12 else t("for-term", term=term_name(t, term))


def share_of(amount: Decimal, per_cent: Decimal) -> Decimal:
    return from_kopecks(to_kopecks(multiply(amount, per_cent), 100))


def deductible_roubles(t: Texts, answers: Answers, kind: str, per_cent: Decimal) -> str:
    if kind == "of_loss":
        return t(
            "deductible-example", part=money(t, share_of(SAMPLE_LOSS, per_cent)), loss=money(t, SAMPLE_LOSS)
        )
    sums = sorted({share_of(entry.sum_insured, per_cent) for entry in answers.entries if entry.sum_insured})
    if len(sums) < 2:
        return "".join(money(t, amount) for amount in sums)
    return t("deductible-range", low=money(t, sums[0]), high=money(t, sums[-1]))


def deductible_name(t: Texts, answers: Answers) -> str:
    deductible = answers.deductible
    if not deductible or not deductible.percent:
        return ""
    name = t(f"deductible-{deductible.kind}.given", percent=percent(t, deductible.percent))
    roubles = deductible_roubles(t, answers, deductible.kind, deductible.percent)
    return f"{name} ({roubles})" if roubles else name
