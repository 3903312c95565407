"""An agent sets the ranged and discretionary factors of the offer on the card."""

from decimal import ROUND_UP, Decimal
from typing import NamedTuple

from dialogs import adjusting, draft
from dialogs.answers import Adjustment, Answers
from dialogs.errors import Refused
from dialogs.reading.factors import read_factor
from dialogs.screen import Row, Screen
from dialogs.steps.buttons import LABEL_LENGTH, choice, page_of
from dialogs.steps.card import card
from dialogs.steps.typed import read
from dialogs.talk import Talk
from dialogs.wording import brief
from dialogs.wording.numbers import NBSP, number, percent
from pricing.adjustments import corridors

_PRESETS = tuple(map(Decimal, ("0.8", "0.85", "0.9", "0.95", "1.05", "1.1", "1.25", "1.5", "2")))
_SHOWN_PRESETS = 5


class Lever(NamedTuple):
    tariff: str
    factor: str
    title: str
    source: str
    low: Decimal
    high: Decimal

    @property
    def id(self) -> str:
        return f"{self.tariff}.{self.factor}"


def _with(talk: Talk, lever: Lever, value: Decimal | None) -> Answers:
    others = [x for x in talk.answers.adjustments if (x.tariff, x.factor) != lever[:2]]
    if value is not None:
        others.append(Adjustment(lever.tariff, lever.factor, value, talk.context.user_id, talk.context.now))
    return talk.answers.but(adjustments=tuple(others))


def _value(talk: Talk, lever: Lever) -> Decimal | None:
    return next((x.value for x in talk.answers.adjustments if (x.tariff, x.factor) == lever[:2]), None)


def _levers(talk: Talk) -> list[Lever]:
    """Those that are set, or would touch a line."""
    offer, found = talk.offer, []
    for half in (offer.halves or (offer,)) if offer else ():
        for rule, low, high in corridors(talk.catalog.known[half.tariff], talk.estimate.request):
            title = rule.title.get(talk.t.language)
            title = f"{half.title.get(talk.t.language)}: {title}" if half is not offer else title
            lever = Lever(half.tariff, rule.id, title, rule.factor.source, low, high)
            tried = draft.offer_under(_with(talk, lever, high), talk.catalog, half.tariff)
            lines = tried.lines if tried else ()
            if _value(talk, lever) or any(factor.id == rule.id for line in lines for factor in line.factors):
                found.append(lever)
    return found


def _corridor(talk: Talk, lever: Lever) -> str:
    return talk.t("price-range", low=number(talk.t, lever.low), high=number(talk.t, lever.high))


def _limit(talk: Talk) -> str:
    return talk.t("factors-limit", limit=percent(talk.t, talk.context.discount_limit))


def _label(title: str, suffix: str) -> str:
    room = LABEL_LENGTH - len(suffix)
    return (title if len(title) <= room else title[: room - 1] + "…") + suffix


def show_factors(talk: Talk) -> Screen:
    t, levers, rows, buttons = talk.t, _levers(talk), list[Row](), []
    shown, turning = page_of(talk, list(enumerate(levers)))
    for position, lever in shown:
        value = _value(talk, lever)
        rows.append(f"{lever.title}: {_corridor(talk, lever)}")
        label = _label(lever.title, f" ×{NBSP}{number(t, value)}" if value else "")
        buttons.append([talk.button(label, "open", position)])
    buttons.append(turning)
    if talk.answers.adjustments:
        buttons.append([talk.button(t("factors-reset"), "reset")])
    about = [*brief.fitted(t, rows, 1400), _limit(talk)] if rows else [t("factors-none")]
    return card(talk, t("ask-factors"), *about, buttons=buttons)


def open_factor(talk: Talk, position: str) -> None:
    talk.dialog.lever = next((lever.id for lever in _levers(talk)[int(position) :]), "")


def reset_all(talk: Talk, _: str) -> None:
    talk.answers = talk.answers.but(adjustments=())


def _opened(talk: Talk) -> Lever | None:
    return next((lever for lever in _levers(talk) if lever.id == talk.dialog.lever), None)


def show_factor(talk: Talk) -> Screen:
    t, lever = talk.t, _opened(talk)
    if not lever:
        return card(talk, t("ask-factors"), t("factors-none"), buttons=[])
    values = sorted({lever.low, lever.high, *(x for x in _PRESETS if lever.low < x < lever.high)})
    allowed = [x for x in values if adjusting.is_within_limit(talk, _with(talk, lever, x), lever.tariff)]
    nearest = sorted(sorted(allowed, key=lambda x: abs(x - 1))[:_SHOWN_PRESETS])
    buttons = [[choice(talk, f"×{NBSP}{number(t, x)}", x, _with(talk, lever, x))] for x in nearest]
    if _value(talk, lever):
        buttons.append([talk.button(t("factor-unset"), "set")])
    about = [
        t("factor-corridor", corridor=_corridor(talk, lever)),
        lever.source,
        _limit(talk),
        t("example-factor"),
    ]
    return card(talk, lever.title, *filter(None, about), buttons=buttons)


def set_factor(talk: Talk, given: str) -> None:
    t, lever, value = talk.t, _opened(talk), Decimal(given) if given else None
    if not lever:
        raise Refused(t("factors-none"))
    if value is not None and not lever.low <= value <= lever.high:
        raise Refused(t("factor-outside", value=number(t, value), corridor=_corridor(talk, lever)))
    answers = _with(talk, lever, value)
    if not adjusting.is_within_limit(talk, answers, lever.tariff):
        share = adjusting.discount(talk, answers, lever.tariff).quantize(Decimal("0.1"), ROUND_UP)
        raise Refused(f"{t('factor-over-limit', share=percent(t, share))} {_limit(talk)}")
    # A surcharge must not swap the offer under the agent's hands.
    talk.dialog.offer = talk.offer.tariff if talk.offer else None
    talk.answers = answers


def type_factor(talk: Talk, text: str) -> None:
    set_factor(talk, str(read(talk, "factor", read_factor, text)))
