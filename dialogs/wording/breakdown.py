"""An offer's breakdown in words. The amounts of its figures add up to the total."""

from decimal import Decimal
from typing import NamedTuple

from dialogs.answers import Answers
from dialogs.screen import Block, Row, bold, italic
from dialogs.texts import Texts
from dialogs.wording.names import item_titles
from dialogs.wording.numbers import NBSP, money, number, percent, short, signed
from pricing.breakdown import parts
from pricing.money import add_up
from pricing.result import AppliedFactor, Offer, ScaleStep


class Figure(NamedTuple):
    """A base premium, or what a factor does to it. `source` is its place in the annex."""

    title: str
    working: str
    amount: Decimal
    source: str
    is_base: bool


class ItemSection(NamedTuple):
    """One item's part of the breakdown."""

    title: str
    figures: list[Figure]
    premium: Decimal


def sections(t: Texts, answers: Answers, offer: Offer) -> list[ItemSection]:
    """Return a section for each item that the offer prices."""
    by_item: dict[int, list[Figure]] = {}
    for part in parts(offer):
        figures = by_item.setdefault(part.item, [])
        for line, base in part.bases:
            working = f"{money(t, line.sum_insured)} ×{NBSP}{percent(t, line.rate)}"
            figures.append(Figure(line.title.get(t.language), working, base, line.source, True))
        for factor, change in part.changes:
            if is_neutral(factor):
                continue
            working = f"×{NBSP}{factor_value(t, factor)}"
            figures.append(Figure(factor_title(t, factor), working, change, factor.source, False))
    titles = item_titles(t, answers)
    return [ItemSection(titles[item], x, add_up(f.amount for f in x)) for item, x in by_item.items()]


def is_neutral(factor: AppliedFactor) -> bool:
    """Return whether the factor leaves the price as it is."""
    return factor.low == factor.value == factor.divisor


def factor_value(t: Texts, factor: AppliedFactor) -> str:
    return number(t, factor.value) + (f"/{factor.divisor}" if factor.divisor != 1 else "")


def factor_title(t: Texts, factor: AppliedFactor) -> str:
    title = factor.title.get(t.language)
    return f"{title} {_step(t, factor.step)}" if factor.step else title


def _step(t: Texts, step: ScaleStep) -> str:
    if step.at is not None:
        return _quantity(t, step.quantity, step.at)
    if step.quantity == "claim_free_years":
        if step.up_to:
            return _quantity(t, step.quantity, step.up_to)
        return t("step-or-more", amount=_quantity(t, step.quantity, (step.over or Decimal(0)) + 1))
    if step.up_to and (not step.over or step.quantity in ("months", "days")):
        return t("step-up-to", amount=_quantity(t, step.quantity, step.up_to))
    return t("step-over", amount=_quantity(t, step.quantity, step.over or Decimal(0)))


def _quantity(t: Texts, quantity: str, amount: Decimal) -> str:
    if quantity in ("months", "days"):
        return t(f"step-{quantity}", number=number(t, amount))
    if quantity == "claim_free_years":
        return t("years", count=int(amount))
    if quantity == "insured_share" or quantity.startswith("deductible"):
        return percent(t, amount)
    return short(t, amount)


def amount_text(t: Texts, figure: Figure) -> str:
    return (money if figure.is_base else signed)(t, figure.amount, kopecks=True)


def figure_row(t: Texts, figure: Figure) -> str:
    if figure.is_base:
        return f"{figure.title}: {figure.working} ={NBSP}{amount_text(t, figure)}"
    return f"{figure.title} {figure.working}: {amount_text(t, figure)}"


def blocks(t: Texts, answers: Answers, offer: Offer, *, sources: bool = False) -> list[Block]:
    found = []
    for section in sections(t, answers, offer):
        rows: list[Row] = []
        if len(answers.entries) > 1:
            rows.append(bold(f"{section.title} — {money(t, section.premium, kopecks=True)}"))
        for figure in section.figures:
            row = figure_row(t, figure)
            rows.append((f"{row}\n", italic(figure.source)) if sources and figure.source else row)
        found.append(Block(rows))
    return found
