"""One item at a time: its sum, its value and first risk, a second one like it, or its removal."""

from dataclasses import replace
from decimal import Decimal

from dialogs.screen import Screen
from dialogs.session import Session
from dialogs.state import Position, Step
from dialogs.steps.buttons import forward_button, page_of, priced_button, toggle
from dialogs.steps.card import card, explained
from dialogs.steps.objects import check_room
from dialogs.steps.sums import amount_buttons, change_entry, entry_title, sum_buttons, unknown_button
from dialogs.wording import names, summary
from dialogs.wording.numbers import money
from pricing import vocabulary as v


def open_items(session: Session, _: str) -> Position:
    entries = session.answers.entries
    return Position(Step.ITEM, entries[0].key) if len(entries) == 1 else Position(Step.ITEMS)


def show_items(session: Session) -> Screen:
    t, answers = session.t, session.answers
    titled = list(zip(names.item_titles(t, answers), answers.entries, strict=True))
    shown, paging = page_of(session, titled)
    buttons = [[priced_button(session, title, x.sum_insured or None, "open", x.key)] for title, x in shown]
    return card(session, t("ask-items"), buttons=[*buttons, paging], answers="hidden")


def open_item(session: Session, key: str) -> Position:
    return Position(Step.ITEM, int(key))


def show_item(session: Session) -> Screen:
    t, answers, entry = session.t, session.answers, session.entry
    buttons, title = [*sum_buttons(session), unknown_button(session)], entry_title(session)
    if entry.is_property:
        buttons.append([session.button(t("item-value"), "value")])
    if entry.value:
        flipped = answers.with_entries(replace(entry, first_risk=not entry.first_risk))
        buttons.append(
            [toggle(session, t("first-risk"), v.FIRST_RISK, entry.first_risk, flipped, key="first-risk")]
        )
    if entry.kind not in v.EXPENSES and len(answers.entries) > 1:
        buttons.append([session.button(t("item-risks"), "risks" if entry.is_property else "harms")])
    buttons.append([session.button(t("item-duplicate"), "duplicate")])
    if len(answers.entries) > 1:
        buttons.append([session.button(t("item-remove"), "remove")])
    return card(
        session,
        f"{title} — {summary.item_sum(t, entry)}" if entry.sum_insured else title,
        t("sum-how"),
        buttons=buttons,
        forward=forward_button(session),
        hints=explained(session, [f"object-{entry.object}", *(["first-risk"] if entry.value else [])]),
    )


def grant_first_risk(session: Session, _: str) -> None:
    change_entry(session, replace(session.entry, first_risk=True))


def drop_first_risk(session: Session, _: str) -> None:
    change_entry(session, replace(session.entry, first_risk=False))


def duplicate(session: Session, _: str) -> None:
    check_room(session)
    answers, entry = session.answers, session.entry
    twin = replace(
        entry, key=answers.next_key(), sum_insured=None, value=None, first_risk=False, wants_estimate=False
    )
    after = max(n for n, other in enumerate(answers.entries) if other.object == entry.object) + 1
    session.answers = answers.but(entries=(*answers.entries[:after], twin, *answers.entries[after:]))


def remove(session: Session, _: str) -> None:
    session.answers = session.answers.but(
        entries=tuple(x for x in session.answers.entries if x != session.entry)
    )


def show_value(session: Session) -> Screen:
    t, entry = session.t, session.entry
    about = [t("value-hint", sum=money(t, entry.sum_insured))] if entry.sum_insured else []
    buttons = [*amount_buttons(session, ()), [session.button(t("value-same"), "none")]]
    return card(
        session, t("ask-value", item=entry_title(session)), *about, t("example-amount"), buttons=buttons
    )


def set_value(session: Session, amount: str) -> None:
    entry = session.entry
    if amount and entry.estimate and entry.is_estimated and entry.estimate > Decimal(amount):
        # The client knows better than the estimate.
        entry = replace(entry, sum_insured=Decimal(amount), estimate=None)
    change_entry(
        session,
        replace(entry, value=Decimal(amount)) if amount else replace(entry, value=None, first_risk=False),
    )
