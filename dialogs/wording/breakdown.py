"""An offer's breakdown in words. The amounts of its figures add up to the total."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from dialogs.answers import Answers
from dialogs.screen import Block, MarkedRow, Row, bold, italic
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.factors import factor_title, factor_value, is_neutral
from dialogs.wording.numbers import NBSP, about_money, money, number, percent, signed
from dialogs.wording.prices import tariff_name
from pricing.breakdown import parts
from pricing.money import add_up, sum_and_rate
from pricing.result import Line, Offer
from pricing.tariff import FACTOR_BOUNDS

_ROUNDING_UNITS = {Decimal("0.01"): "kopeck", Decimal(1): "rouble"}


class Figure(NamedTuple):
    """A base premium, or what a factor or a finishing step does to it. `source` is its place in the annex.

    A base with no `working` is a fixed price or, at zero, comes free.
    """

    title: str
    working: str
    amount: Decimal
    source: str
    is_base: bool


class Section(NamedTuple):
    """The figures of one item, of the items that are charged as one, or of a policy's finishing steps."""

    title: str
    figures: list[Figure]
    premium: Decimal
    is_finish: bool = False


def sections(t: Texts, answers: Answers, offer: Offer) -> list[Section]:
    """Return the sections of the items, then those of the finishing steps."""
    by_items: dict[tuple[int, ...], list[Line]] = {}
    for item, line in offer.item_lines:
        by_items.setdefault(tuple(sorted((item, *line.also))), []).append(line)
    titles, found = names.item_titles(t, answers), []
    # What several items share comes after what each has of its own.
    for items in sorted(by_items, key=lambda items: (len(items) > 1, items)):
        figures = list(_item_figures(t, replace(offer, lines=tuple(by_items[items]))))
        title = names.several(t, [titles[item] for item in items], shorten=True)
        found.append(Section(title, figures, add_up(x.amount for x in figures)))
    for policy in offer.halves or (offer,):
        if figures := [_finish_figure(t, x) for x in policy.lines if x.item is None and x.premium]:
            title = t("finish.of-half", tariff=tariff_name(t, policy)) if offer.halves else t("finish")
            found.append(Section(title, figures, add_up(x.amount for x in figures), is_finish=True))
    return found


def values(t: Texts, offer: Offer) -> list[str]:
    """Return a row for each named quantity that the price rests on."""
    return [f"{x.title.get(t.language)}: {x.text.get(t.language)}" for x in offer.values]


def _item_figures(t: Texts, offer: Offer) -> Iterator[Figure]:
    for part in parts(offer):
        for line, base in part.bases:
            yield _base_figure(t, line, base)
        if all(_is_free(line) for line, _ in part.bases):
            continue
        for factor, change in part.changes:
            if not is_neutral(factor):
                working = f"×{NBSP}{factor_value(t, factor)}"
                yield Figure(factor_title(t, factor), working, change, factor.source, False)


def _is_free(line: Line) -> bool:
    return not all(sum_and_rate(line))


def _base_figure(t: Texts, line: Line, base: Decimal) -> Figure:
    title = line.title.get(t.language)
    if line.amount is not None or _is_free(line):
        return Figure(title, "", base, line.source, True)
    if line.base:
        name = names.lower(line.base.get(t.language))
        title = t("figure-on-base", title=title, base=name or t("figure-on-base.unnamed"))
    working = f"{about_money(t, line.sum_insured)} ×{NBSP}{percent(t, line.rate)}"
    return Figure(title, working, base, line.source, True)


def line_title(t: Texts, line: Line) -> str:
    """Return a line's title. A finishing step that the tariff does not name has a standard one."""
    return line.title.get(t.language) or (t(f"finish.{line.step}") if line.step else "")


def _finish_figure(t: Texts, line: Line) -> Figure:
    title, figure, source = line_title(t, line), line.sum_insured, line.source
    if line.factors:
        [factor] = line.factors
        title = factor_title(t, replace(factor, title=line.title))
        working, source = f"×{NBSP}{factor_value(t, factor)}", factor.source
    elif line.step in FACTOR_BOUNDS:
        working = percent(t, (1 - figure) * 100) if line.step == "greatest_discount" else number(t, figure)
    elif line.step.startswith("round"):
        unit = _ROUNDING_UNITS.get(figure)
        working = t(f"rounded-to.{unit}") if unit else t("rounded-to", amount=about_money(t, figure))
    else:
        working = (percent if line.step == "lowest_rate" else about_money)(t, figure)
    return Figure(title, working, line.premium, source, False)


def amount_text(t: Texts, figure: Figure) -> str:
    if figure.is_base and not (figure.working or figure.amount):
        return t("figure-included")
    return (money if figure.is_base else signed)(t, figure.amount, kopecks=True)


def premium_text(t: Texts, section: Section) -> str:
    return (signed if section.is_finish else money)(t, section.premium, kopecks=True)


def figure_row(t: Texts, figure: Figure) -> str:
    return _figure_text(figure, amount_text(t, figure))


def _figure_text(figure: Figure, amount: str) -> str:
    if not figure.is_base:
        return f"{figure.title} {figure.working}: {amount}"
    working = f"{figure.working} ={NBSP}" if figure.working else ""
    return f"{figure.title}: {working}{amount}"


def stages(t: Texts, answers: Answers, offer: Offer) -> list[str]:
    """Return the rows of the breakdown that are more than rates and factors on the asked sums."""
    special = (x for _, x in offer.item_lines if x.amount is not None or x.base)
    titles = {_base_figure(t, line, line.premium).title for line in special}
    if not titles and len(offer.item_lines) == len(offer.lines):
        return values(t, offer)
    figures = (
        x for part in sections(t, answers, offer) for x in part.figures if part.is_finish or x.title in titles
    )
    return [*values(t, offer), *(figure_row(t, x) for x in figures)]


def blocks(t: Texts, answers: Answers, offer: Offer, *, sources: bool = False) -> list[Block]:
    found = [Block(values(t, offer))] if offer.values else []
    for section in sections(t, answers, offer):
        rows: list[Row] = []
        if len(answers.entries) > 1:
            premium = "" if section.is_finish else premium_text(t, section)
            title = f"{section.title} — {premium}" if premium else section.title
            rows.append(MarkedRow(bold(title), "subtotal", section.title, premium))
        for figure in section.figures:
            amount, source = amount_text(t, figure), figure.source if sources else ""
            row = _figure_text(figure, amount)
            note = " · ".join(filter(None, [figure.working, source]))
            rows.append(
                MarkedRow(
                    (f"{row}\n", italic(source)) if source else row, "amount", figure.title, amount, note
                )
            )
        found.append(Block(rows))
    return found
