"""Protective features, circumstances and contract options: three lists of facts to tick."""

from collections.abc import Sequence

from dialogs import route
from dialogs.screen import Row, Screen
from dialogs.steps.buttons import forward_button, toggle
from dialogs.steps.card import card, explained
from dialogs.talk import Talk
from dialogs.wording import names
from pricing import vocabulary as v


def _list(talk: Talk, question: str, facts: Sequence[str], *about: Row, terms: Sequence[str] = ()) -> Screen:
    t, answers, buttons = talk.t, talk.answers, []
    for name in facts:
        is_on = name in answers.facts
        label = t(f"fact-{name}", place=answers.place)
        buttons.append([toggle(talk, label, name, is_on, answers.with_fact(name, not is_on))])
    keys = [f"fact-{name}" for name in facts]
    conditions = [f"• {row}" for row in explained(talk, keys, "condition")]
    forward, hints = forward_button(talk), explained(talk, [*keys, *terms])
    return card(talk, question, *about, *conditions, buttons=buttons, forward=forward, hints=hints)


def show_protection(talk: Talk) -> Screen:
    t, about = talk.t, [talk.t("protection-how")]
    unpriced = [name for name in v.PROTECTION if name not in talk.in_play]
    if len(unpriced) == len(v.PROTECTION):
        about.append(t("protection-to-underwriter.all"))
    elif unpriced:
        titles = [names.lower(t(f"fact-{name}", place=talk.answers.place)) for name in unpriced]
        about.append(t("protection-to-underwriter", list=names.listed(t, titles)))
    return _list(talk, t("ask-protection"), v.PROTECTION, *about, terms=["underwriter"] if unpriced else [])


def show_circumstances(talk: Talk) -> Screen:
    return _list(talk, talk.t("ask-circumstances"), route.circumstances(talk), talk.t("circumstances-how"))


def options(talk: Talk) -> list[str]:
    return [name for name in v.OPTIONS if name in talk.in_play or name in talk.answers.facts]


def show_options(talk: Talk) -> Screen:
    return _list(talk, talk.t("ask-options"), options(talk))


def tick(talk: Talk, name: str) -> None:
    talk.answers = talk.answers.with_fact(name, True)


def untick(talk: Talk, name: str) -> None:
    talk.answers = talk.answers.with_fact(name, False)
