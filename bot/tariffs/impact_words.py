"""The impact in words. It names quotes by number, and no person."""

from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import get_args

from bot.tariffs.impact import Impact, Move, Outcome
from bot.tariffs.report import Part
from dialogs.texts import Texts
from dialogs.wording.numbers import MINUS, money, percent, short, signed
from pricing.money import add_up, subtract

LARGEST = 5


def impact_parts(t: Texts, impact: Impact, titles: Mapping[str, str]) -> list[Part]:
    is_sample = impact.shown[0].case.number is None
    heading = t("impact.sample" if is_sample else "impact", count=len(impact.shown))
    own = [
        t("impact-tariff", title=titles[name], tally="; ".join(_tally(t, moves)) or t("impact-unused"))
        for name, moves in impact.by_tariff.items()
    ]
    largest = [(x, "") for x in _largest(impact.shown)]
    if not largest:
        labelled = {id(x): titles[name] for name, moves in impact.by_tariff.items() for x in moves}
        moves = _largest([x for moves in impact.by_tariff.values() for x in moves])
        largest = [(x, labelled[id(x)]) for x in moves]
    parts = [
        Part(heading, [t("impact-shown", tally="; ".join(_tally(t, impact.shown))), *own]),
        Part(t("impact-largest"), [_move(t, *x) for x in largest]),
    ]
    return [part for part in parts if part.rows]


def _tally(t: Texts, moves: Sequence[Move]) -> list[str]:
    found = []
    for outcome in get_args(Outcome):
        if group := [x for x in moves if x.outcome == outcome]:
            old, new = add_up(x.old or Decimal(0) for x in group), add_up(x.new or Decimal(0) for x in group)
            by = f" ({t('impact-together', by=_by(t, old, new))})" if outcome in ("rise", "fall") else ""
            found.append(t(f"impact-outcome.{outcome}", count=len(group)) + by)
    return found


def _by(t: Texts, old: Decimal, new: Decimal) -> str:
    difference = subtract(new, old)
    if not old:
        return signed(t, difference)
    share = abs(100 * difference / old).quantize(Decimal("0.1"), ROUND_HALF_UP).normalize()
    size = percent(t, share) if share else f"<{percent(t, Decimal('0.1'))}"
    return f"{signed(t, difference)}, {MINUS if difference < 0 else '+'}{size}"


def _largest(moves: Sequence[Move]) -> list[Move]:
    def size(move: Move) -> tuple[Decimal, Decimal]:
        """An offer that comes or goes counts as 100%."""
        difference = abs((move.new or Decimal(0)) - (move.old or Decimal(0)))
        return difference / move.old if move.old else Decimal(1), difference

    return sorted((x for x in moves if x.outcome != "stay"), key=size, reverse=True)[:LARGEST]


def _move(t: Texts, move: Move, tariff: str) -> str:
    case = move.case
    what = [
        t("impact-quote", number=str(case.number)) if case.number else "",
        f"{t(f'place-{case.request.place}')}, {short(t, add_up(x.sum_insured for x in case.request.items))}",
        t("tariff", title=tariff) if tariff else "",
    ]
    old, new = (t("impact-no-offer") if x is None else money(t, x) for x in (move.old, move.new))
    by = "" if move.old is None or move.new is None else f" ({_by(t, move.old, move.new)})"
    return f"{' · '.join(filter(None, what))}: {old} → {new}{by}"
