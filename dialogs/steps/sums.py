"""Sums insured, and the two answers that pick a house's rates: its value and its walls."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from dialogs.answers import Entry
from dialogs.errors import Refused
from dialogs.screen import Button, Screen, in_rows
from dialogs.steps.buttons import choice
from dialogs.steps.card import card, explained
from dialogs.talk import Talk
from dialogs.wording import names
from dialogs.wording.numbers import money, short
from pricing import vocabulary as v

# In thousands of roubles.
_HOME = (2000, 3000, 5000, 7000, 10_000, 15_000)
_PART = (200, 300, 500, 1000, 2000, 3000)
_EXPENSE = (30, 50, 100, 200, 300, 500)
_BUSINESS = (1000, 3000, 5000, 10_000, 30_000, 100_000)


def _presets(place: str, name: str) -> list[Decimal]:
    if place == "business":
        thousands = _PART if name == "debris_removal" else _BUSINESS
    elif name in ("flat", "structure", "house", "premises"):
        thousands = _HOME
    else:
        thousands = _EXPENSE if name in v.EXPENSES else _PART
    return [Decimal(count * 1000) for count in thousands]


def amount_buttons(talk: Talk, presets: Iterable[Decimal]) -> list[list[Button]]:
    """After an ambiguous amount, its possible meanings stand in place of the presets."""
    if talk.suggested_sums:
        return [[talk.button(money(talk.t, amount), "set", amount)] for amount in talk.suggested_sums]
    return in_rows([talk.button(short(talk.t, amount), "set", amount) for amount in presets], 3)


def sum_buttons(talk: Talk) -> list[list[Button]]:
    entry = talk.entry
    presets = _presets(talk.answers.place, entry.object)
    return amount_buttons(talk, [amount for amount in presets if amount <= (entry.value or amount)])


def entry_title(talk: Talk) -> str:
    return names.item_titles(talk.t, talk.answers)[talk.answers.entries.index(talk.entry)]


def show_sum(talk: Talk) -> Screen:
    t, entry = talk.t, talk.entry
    kind = "" if entry.is_property else ".expense" if entry.object in v.EXPENSES else ".liability"
    return card(
        talk,
        t("ask-sum", item=entry_title(talk)),
        t(f"sum-hint{kind}"),
        t("sum-how"),
        buttons=[*sum_buttons(talk), _keep(talk, entry.sum_insured)],
    )


def _keep(talk: Talk, amount: Decimal | None) -> list[Button]:
    return (
        [talk.button(talk.t("sum-keep", amount=money(talk.t, amount)), "next", primary=True)]
        if amount
        else []
    )


def change_entry(talk: Talk, entry: Entry) -> None:
    if entry.sum_insured and entry.value and entry.sum_insured > entry.value:
        t = talk.t
        raise Refused(t("sum-above-value", sum=money(t, entry.sum_insured), value=money(t, entry.value)))
    talk.answers = talk.answers.with_entries(entry)


def set_sum(talk: Talk, amount: str) -> None:
    change_entry(talk, replace(talk.entry, sum_insured=Decimal(amount)))


def show_house_value(talk: Talk) -> Screen:
    t, answers = talk.t, talk.answers
    buttons = amount_buttons(talk, [Decimal(1_000_000), *_presets(answers.place, "house")[:-1]])
    if any(entry.object in v.BUILDINGS for entry in answers.entries):
        buttons.append([talk.button(t("house-value-none"), "none")])
    buttons.append(_keep(talk, answers.house_value))
    return card(talk, t("ask-house-value"), t("house-value-hint"), t("sum-how"), buttons=buttons)


def set_house_value(talk: Talk, amount: str) -> None:
    talk.answers = talk.answers.but(house_value=Decimal(amount) if amount else None, no_house=not amount)


def show_walls(talk: Talk) -> Screen:
    t, answers = talk.t, talk.answers
    buttons = [[choice(talk, t(f"walls-{walls}"), walls, answers.but(walls=walls))] for walls in v.WALLS]
    kinds = explained(talk, (f"walls-{walls}" for walls in v.WALLS))
    return card(talk, t("ask-walls"), *kinds, buttons=buttons, with_price=False)


def set_walls(talk: Talk, walls: str) -> None:
    talk.answers = talk.answers.but(walls=walls)
