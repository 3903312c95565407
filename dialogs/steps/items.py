"""One item at a time: its sum, its value and first risk, a second one like it, or its removal."""

from dataclasses import replace
from decimal import Decimal

from dialogs.screen import Screen
from dialogs.state import Step, Stop
from dialogs.steps.buttons import forward_button, page_of, toggle, with_amount
from dialogs.steps.card import card, explained
from dialogs.steps.objects import check_room
from dialogs.steps.sums import amount_buttons, change_entry, entry_title, sum_buttons
from dialogs.talk import Talk
from dialogs.wording import names, summary
from dialogs.wording.numbers import money
from pricing import vocabulary as v


def open_items(talk: Talk, _: str) -> Stop:
    entries = talk.answers.entries
    return Stop(Step.ITEM, entries[0].key) if len(entries) == 1 else Stop(Step.ITEMS)


def show_items(talk: Talk) -> Screen:
    t, answers = talk.t, talk.answers
    titled = list(zip(names.item_titles(t, answers), answers.entries, strict=True))
    shown, turning = page_of(talk, titled)
    buttons = [
        [talk.button(with_amount(t, title, x.sum_insured) if x.sum_insured else title, "open", x.key)]
        for title, x in shown
    ]
    return card(talk, t("ask-items"), buttons=[*buttons, turning])


def open_item(talk: Talk, key: str) -> Stop:
    return Stop(Step.ITEM, int(key))


def show_item(talk: Talk) -> Screen:
    t, answers, entry = talk.t, talk.answers, talk.entry
    buttons, title = sum_buttons(talk), entry_title(talk)
    if entry.is_property:
        buttons.append([talk.button(t("item-value"), "value")])
    if entry.value:
        flipped = answers.with_entries(replace(entry, first_risk=not entry.first_risk))
        buttons.append([toggle(talk, t("first-risk"), v.FIRST_RISK, entry.first_risk, flipped)])
    if entry.object not in v.EXPENSES and len(answers.entries) > 1:
        buttons.append([talk.button(t("item-risks"), "risks" if entry.is_property else "harms")])
    buttons.append([talk.button(t("item-duplicate"), "duplicate")])
    if len(answers.entries) > 1:
        buttons.append([talk.button(t("item-remove"), "remove")])
    return card(
        talk,
        f"{title} — {summary.item_sum(t, entry)}" if entry.sum_insured else title,
        t("sum-how"),
        buttons=buttons,
        forward=forward_button(talk),
        hints=explained(talk, [f"object-{entry.object}", *(["first-risk"] if entry.is_property else [])]),
    )


def grant_first_risk(talk: Talk, _: str) -> None:
    change_entry(talk, replace(talk.entry, first_risk=True))


def drop_first_risk(talk: Talk, _: str) -> None:
    change_entry(talk, replace(talk.entry, first_risk=False))


def duplicate(talk: Talk, _: str) -> None:
    check_room(talk)
    answers, entry = talk.answers, talk.entry
    twin = replace(entry, key=answers.next_key(), sum_insured=None, value=None, first_risk=False)
    after = max(n for n, other in enumerate(answers.entries) if other.object == entry.object) + 1
    talk.answers = answers.but(entries=(*answers.entries[:after], twin, *answers.entries[after:]))


def remove(talk: Talk, _: str) -> None:
    talk.answers = talk.answers.but(entries=tuple(x for x in talk.answers.entries if x != talk.entry))


def show_value(talk: Talk) -> Screen:
    t, entry = talk.t, talk.entry
    about = [t("value-hint", sum=money(t, entry.sum_insured))] if entry.sum_insured else []
    buttons = [*amount_buttons(talk, ()), [talk.button(t("value-same"), "none")]]
    return card(talk, t("ask-value", item=entry_title(talk)), *about, t("example-amount"), buttons=buttons)


def set_value(talk: Talk, amount: str) -> None:
    entry = talk.entry
    change_entry(
        talk,
        replace(entry, value=Decimal(amount)) if amount else replace(entry, value=None, first_risk=False),
    )
