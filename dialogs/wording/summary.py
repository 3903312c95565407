"""A summary of the user's answers."""

from dialogs.answers import Answers, Entry
from dialogs.screen import MarkedRow, row_text
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.numbers import money
from dialogs.wording.vocabulary import answer_text, find_question, own_facts
from pricing import vocabulary as v
from pricing.glossary import STANDARD
from pricing.typical_sums import FINISH_LEVEL, ROOMS


def title(t: Texts, answers: Answers, *, with_term: bool = True) -> str:
    """Return a heading such as «Квартира · 5 000 000 ₽ · 12 месяцев»."""
    parts = [t(f"place-{answers.place}")] if answers.place else []
    if is_whole_place(answers) and answers.entries[0].sum_insured:
        parts.append(marked_sum(t, answers.entries[0]))
    if with_term:
        parts.append(names.term_name(t, answers.term))
    return " · ".join(parts)


def is_whole_place(answers: Answers) -> bool:
    """Return whether the only item is the place itself, so that the title is enough."""
    match answers.entries:
        case [Entry(object=name, value=None)]:
            return name == answers.place or (name, answers.place) == ("house", "townhouse")
    return False


def items(t: Texts, answers: Answers) -> list[str]:
    return [row_text(row) for row in item_rows(t, answers)]


def item_rows(t: Texts, answers: Answers) -> list[MarkedRow]:
    if is_whole_place(answers):
        return []
    titled = zip(names.item_titles(t, answers), answers.entries, strict=True)
    return [item_row(t, name, entry) for name, entry in titled if entry.sum_insured]


def item_row(t: Texts, name: str, entry: Entry) -> MarkedRow:
    text = f"{name} — {item_sum(t, entry)}"
    assert entry.sum_insured
    amount, notes = money(t, entry.sum_insured), []
    if entry.is_estimated:
        amount, notes = f"≈ {amount}", [t("label-estimate")]
    if entry.value:
        key = "label-value.first-risk" if entry.first_risk else "label-value"
        notes.append(t(key, value=money(t, entry.value)))
    return MarkedRow(text, "amount", name, amount, ", ".join(notes))


def marked_sum(t: Texts, entry: Entry) -> str:
    """Return the entry's sum, marked if it is an estimate."""
    assert entry.sum_insured
    amount = money(t, entry.sum_insured)
    return t("sum-estimated", amount=amount) if entry.is_estimated else amount


def item_sum(t: Texts, entry: Entry) -> str:
    amount = marked_sum(t, entry)
    if entry.value is None:
        return amount
    return t(
        "summary-first-risk" if entry.first_risk else "summary-value", sum=amount, value=money(t, entry.value)
    )


def risks(t: Texts, answers: Answers) -> list[str]:
    """The property's risks, and the liability's where they are not the usual ones."""
    rows = []
    kinds = {
        "risks": {entry.asked for entry in answers.entries if entry.is_property},
        "harms": {entry.asked for entry in answers.entries if entry.kind == v.LIABILITY and entry.risks},
    }
    for kind, sets in kinds.items():
        if sets:
            text = names.risks_in_brief(t, sets.pop()) if len(sets) == 1 else t("risks-vary")
            rows.append(t(f"summary-{kind}", list=text))
    return rows


def conditions(t: Texts, answers: Answers) -> list[str]:
    rows = []
    if answers.house_value:
        rows.append(t("summary-house-value", value=money(t, answers.house_value)))
    if answers.walls:
        rows.append(t("summary-walls", walls=names.lower(t(f"walls-{answers.walls}"))))
    rows += replies(t, answers)
    for kind, group in (
        ("protection", "protection"),
        ("circumstances", "circumstance"),
        ("options", "option"),
    ):
        if answers.facts and (facts := facts_in(t, answers, group)):
            rows.append(t(f"summary-{kind}", list=facts))
    if deductible := names.deductible_name(t, answers):
        rows.append(deductible)
    if answers.claim_free_years:
        rows.append(t("summary-claim-free", years=t("years", count=answers.claim_free_years)))
    return rows


def facts_in(t: Texts, answers: Answers, group: str) -> str:
    """Name the standard and own facts of one of FACT_GROUPS."""
    return names.fact_names(t, answers, [*STANDARD.facts_in(group), *own_facts(t, answers.facts, group)])


def replies(t: Texts, answers: Answers) -> list[str]:
    """Return a row such as «Год постройки: 2010» for each answered question."""
    asked = ((find_question(t, name), answer) for name, answer in answers.replies)
    said = ((x, answer_text(t, x, answer)) for x, answer in asked if x)
    # «2 комнаты» and «Хороший ремонт» need no label.
    return [
        text if x.id in (ROOMS, FINISH_LEVEL) else f"{x.label.get(t.language)}: {text}" for x, text in said
    ]
