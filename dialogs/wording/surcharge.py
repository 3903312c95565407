"""A mid-term change's premium, with its working."""

from dialogs.answers import Answers
from dialogs.screen import Block, bold, italic, paragraph
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.factors import factor_title, factor_value, is_neutral
from dialogs.wording.numbers import NBSP, about_money, day, money, number, percent
from dialogs.wording.prices import price_range, tariff_name
from pricing.amendments import Surcharge
from pricing.money import as_money
from pricing.result import Line

_TIMES = f" ×{NBSP}"


def _product(t: Texts, line: Line) -> str:
    factors = (factor_value(t, factor) for factor in line.factors if not is_neutral(factor))
    if line.amount is not None:
        return _TIMES.join([about_money(t, line.amount), *factors])
    return _TIMES.join([about_money(t, line.sum_insured), percent(t, line.rate), *factors])


def _subject(t: Texts, titles: list[str], item: int, line: Line) -> str:
    """Name all the items of a line, and its cover unless it is a plain rate on one item's sum."""
    items = names.several(t, [titles[n] for n in sorted((item, *line.also))], shorten=True)
    is_plain = line.amount is None and not (line.also or line.base)
    return items if is_plain else f"{items} ({names.lower(line.title.get(t.language))})"


def surcharge_blocks(t: Texts, surcharge: Surcharge) -> list[Block]:
    change, lines = surcharge.change, surcharge.lines
    titles = names.item_titles(t, Answers.of(change.request))
    high, low = surcharge.premium(), surcharge.premium(lowest=True)
    share = f"{surcharge.part}/{surcharge.whole}"
    factors = {factor.id: factor for line in lines for factor in line.factors if not is_neutral(factor)}
    legend = [
        f"{factor_value(t, factor)} — {names.lower(factor_title(t, factor))}" for factor in factors.values()
    ]
    if increase := change.increase:
        key = "amend-increase" if increase.reinstatement is None else "amend-reinstate"
        what = t(
            f"{key}.made",
            item=titles[increase.item],
            amount=money(t, increase.amount),
            date=day(t, increase.start),
        )
        products = " + ".join(_product(t, line) for line in lines)
        working, terms = [], [f"({products})" if len(lines) > 1 else products, share]
        if repriced := surcharge.repriced:
            new, old = (money(t, x.total) for x in (repriced, surcharge.offer))
            working, terms[0] = [t("amend-premiums", new=new, old=old)], money(t, as_money(surcharge.base()))
        legend.append(t("amend-days-left", share=share))
        if increase.reinstatement is not None:
            terms.append(number(t, increase.reinstatement))
            legend.append(t("amend-reinstatement", value=terms[-1]))
    else:
        unit = "term-days" if change.extend and change.extend.days else "term-months"
        what = t("amend-extend.made", term=t(unit, count=surcharge.part))
        year = surcharge.repriced
        terms = [money(t, year.total) if year else f"{number(t, surcharge.lines_total)}{NBSP}₽", share]
        working = [
            *(f"{_subject(t, titles, x.item, x)}: {_product(t, x)}" for x in lines if x.item is not None),
            t("amend-year" if year else "amend-annual", amount=terms[0]),
        ]
    price = price_range(t, low, high)
    return [
        paragraph(
            bold(t("amend-premium", price=price)), what, names.capital(tariff_name(t, surcharge.offer))
        ),
        paragraph(*working, f"{_TIMES.join(terms)} ={NBSP}{money(t, high, kopecks=True)}", *legend),
        paragraph(
            *([t("note-range")] if low != high else []), italic(t("amend-source", source=surcharge.source))
        ),
    ]
