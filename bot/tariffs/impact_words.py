"""Describes an import's impact on prices. It names quotes by number, and no person."""

from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import get_args

from bot.tariffs.impact import Impact, Outcome, PriceChange
from bot.tariffs.report import Part
from dialogs.texts import Texts
from dialogs.wording.numbers import MINUS, money, percent, short, signed
from pricing.money import add_up, subtract

LARGEST = 5


def impact_parts(t: Texts, impact: Impact, titles: Mapping[str, str]) -> list[Part]:
    """Return the report's parts on impact: the counts of outcomes, then the largest changes."""
    is_sample = impact.shown[0].case.number is None
    heading = t("impact.sample" if is_sample else "impact", count=len(impact.shown))
    own = [
        t(
            "impact-tariff",
            title=titles[name],
            tally="; ".join(_outcome_counts(t, changes)) or t("impact-unused"),
        )
        for name, changes in impact.by_tariff.items()
    ]
    largest = [(x, "") for x in _largest(impact.shown)]
    if not largest:
        labelled = {id(x): titles[name] for name, changes in impact.by_tariff.items() for x in changes}
        changes = _largest([x for changes in impact.by_tariff.values() for x in changes])
        largest = [(x, labelled[id(x)]) for x in changes]
    parts = [
        Part(heading, [t("impact-shown", tally="; ".join(_outcome_counts(t, impact.shown))), *own]),
        Part(t("impact-largest"), [_change_text(t, *x) for x in largest]),
    ]
    return [part for part in parts if part.rows]


def _outcome_counts(t: Texts, changes: Sequence[PriceChange]) -> list[str]:
    found = []
    for outcome in get_args(Outcome):
        if group := [x for x in changes if x.outcome == outcome]:
            old, new = add_up(x.old or Decimal(0) for x in group), add_up(x.new or Decimal(0) for x in group)
            text = t(f"impact-outcome.{outcome}", count=len(group))
            if outcome in ("rise", "fall"):
                text += f" ({t('impact-together', by=_difference_text(t, old, new))})"
            found.append(text)
    return found


def _difference_text(t: Texts, old: Decimal, new: Decimal) -> str:
    difference = subtract(new, old)
    if not old:
        return signed(t, difference)
    share = abs(100 * difference / old).quantize(Decimal("0.1"), ROUND_HALF_UP).normalize()
    size = percent(t, share) if share else f"<{percent(t, Decimal('0.1'))}"
    return f"{signed(t, difference)}, {MINUS if difference < 0 else '+'}{size}"


def _largest(changes: Sequence[PriceChange]) -> list[PriceChange]:
    def size(change: PriceChange) -> tuple[Decimal, Decimal]:
        """An offer that comes or goes counts as 100%."""
        difference = abs((change.new or Decimal(0)) - (change.old or Decimal(0)))
        return difference / change.old if change.old else Decimal(1), difference

    return sorted((x for x in changes if x.outcome != "stay"), key=size, reverse=True)[:LARGEST]


def _change_text(t: Texts, change: PriceChange, tariff: str) -> str:
    case = change.case
    what = [
        t("impact-quote", number=str(case.number)) if case.number else "",
        f"{t(f'place-{case.request.place}')}, {short(t, add_up(x.sum_insured for x in case.request.items))}",
        t("tariff", title=tariff) if tariff else "",
    ]
    old, new = (t("impact-no-offer") if x is None else money(t, x) for x in (change.old, change.new))
    text = f"{' · '.join(filter(None, what))}: {old} → {new}"
    if change.old is None or change.new is None:
        return text
    return f"{text} ({_difference_text(t, change.old, change.new)})"
