"""Protective features, circumstances and contract options: three lists of facts to tick."""

from collections.abc import Sequence

from dialogs import route
from dialogs.screen import Row, Screen
from dialogs.session import Session
from dialogs.steps.buttons import forward_button, toggle
from dialogs.steps.card import card, explained
from dialogs.wording import names
from pricing import vocabulary as v


def _list(
    session: Session, question: str, facts: Sequence[str], *about: Row, terms: Sequence[str] = ()
) -> Screen:
    t, answers, buttons = session.t, session.answers, []
    for name in facts:
        is_on = name in answers.facts
        label = t(f"fact-{name}", place=answers.place)
        buttons.append([toggle(session, label, name, is_on, answers.with_fact(name, not is_on))])
    keys = [f"fact-{name}" for name in facts]
    conditions = [f"• {row}" for row in explained(session, keys, "condition")]
    forward, hints = forward_button(session), explained(session, [*keys, *terms])
    return card(session, question, *about, *conditions, buttons=buttons, forward=forward, hints=hints)


def show_protection(session: Session) -> Screen:
    t, about = session.t, [session.t("protection-how")]
    unpriced = [name for name in v.PROTECTION if name not in session.price_drivers]
    if len(unpriced) == len(v.PROTECTION):
        about.append(t("protection-to-underwriter.all"))
    elif unpriced:
        titles = [names.lower(t(f"fact-{name}", place=session.answers.place)) for name in unpriced]
        about.append(t("protection-to-underwriter", list=names.listed(t, titles)))
    return _list(
        session, t("ask-protection"), v.PROTECTION, *about, terms=["underwriter"] if unpriced else []
    )


def show_circumstances(session: Session) -> Screen:
    return _list(
        session, session.t("ask-circumstances"), route.circumstances(session), session.t("circumstances-how")
    )


def options(session: Session) -> list[str]:
    return [name for name in v.OPTIONS if name in session.price_drivers or name in session.answers.facts]


def show_options(session: Session) -> Screen:
    return _list(session, session.t("ask-options"), options(session))


def tick(session: Session, name: str) -> None:
    session.answers = session.answers.with_fact(name, True)


def untick(session: Session, name: str) -> None:
    session.answers = session.answers.with_fact(name, False)
