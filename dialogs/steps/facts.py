"""Protective features, circumstances and contract options: three lists of facts to tick."""

from collections.abc import Sequence

from dialogs import route
from dialogs.buttons import Pages
from dialogs.screen import Control, MarkedRow, Row, Screen, row_text
from dialogs.session import Session
from dialogs.steps.buttons import PAGE_SIZE, forward_button, page_buttons, toggle
from dialogs.steps.card import buttons_explained, card, explained
from dialogs.wording import names
from pricing import vocabulary as v

# The longest standard list is one screen. One that own facts make longer is split into pages.
_UNPAGED = len(v.CIRCUMSTANCES)


def _list(
    session: Session, question: str, facts: Sequence[str], *about: Row, notes: Sequence[Row] = ()
) -> Screen:
    t, answers, buttons = session.t, session.answers, []
    pages = Pages(session.dialog.page, len(facts), _UNPAGED if len(facts) <= _UNPAGED else PAGE_SIZE)
    facts = facts[pages.start : pages.stop]
    for name in facts:
        is_on = name in answers.facts
        key, flipped = f"fact-{name}", answers.with_fact(name, not is_on)
        buttons.append([toggle(session, t(key, place=answers.place), name, is_on, flipped, key=key)])
    keys = [f"fact-{name}" for name in facts]
    # What the tariff requires of a fact comes into view once it is ticked, since a payout depends on it.
    ticked = [f"fact-{name}" for name in facts if name in answers.facts]
    conditions = [MarkedRow(f"• {x}", "notice", row_text(x)) for x in explained(session, ticked, "condition")]
    unticked = explained(session, [key for key in keys if key not in ticked], "condition")
    forward, hints = forward_button(session), [*unticked, *buttons_explained(session, keys), *notes]
    if pages.count > 1:
        about = (*about, t("page", page=pages.page + 1, pages=pages.count))
        buttons.append(page_buttons(session, pages)[: min(pages.page, 1)])
    # What is left unticked counts as a no, so the way forward leads through every page.
    if pages.page + 1 < pages.count:
        forward = session.button(t("next"), "page", pages.page + 1, primary=True, control=Control("forward"))
    return card(session, question, *about, listing=conditions, buttons=buttons, forward=forward, hints=hints)


def show_protection(session: Session) -> Screen:
    t, about, notes = session.t, [session.t("protection-how")], []
    unpriced = [name for name in v.PROTECTION if name not in session.price_drivers]
    features = list(dict.fromkeys([*v.PROTECTION, *_in_play(session, "protection")]))
    if len(unpriced) == len(features):
        about.append(t("protection-unpriced.all"))
    elif unpriced:
        titles = [names.lower(t(f"fact-{name}", place=session.answers.place)) for name in unpriced]
        notes.append(t("protection-unpriced", list=names.listed(t, titles)))
    return _list(session, t("ask-protection"), features, *about, notes=notes)


def show_circumstances(session: Session) -> Screen:
    return _list(
        session, session.t("ask-circumstances"), route.circumstances(session), session.t("circumstances-how")
    )


def _in_play(session: Session, group: str) -> list[str]:
    """Return the group's facts that can change a price, and those already ticked."""
    wanted = session.price_drivers.union(session.answers.facts)
    return [name for name in session.catalog.glossary.facts_in(group) if name in wanted]


def options(session: Session) -> list[str]:
    return _in_play(session, "option")


def show_options(session: Session) -> Screen:
    return _list(session, session.t("ask-options"), options(session))


def tick(session: Session, name: str) -> None:
    session.answers = session.answers.with_fact(name, True)


def untick(session: Session, name: str) -> None:
    session.answers = session.answers.with_fact(name, False)
