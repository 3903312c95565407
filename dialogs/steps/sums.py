"""Sums insured, and the two answers that pick a house's rates: its value and its walls."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from dialogs import estimating
from dialogs.answers import Entry
from dialogs.errors import Refused
from dialogs.screen import Button, Screen, in_rows
from dialogs.session import Session
from dialogs.steps.buttons import choice, hint_of
from dialogs.steps.card import buttons_explained, card
from dialogs.wording import estimates, names
from dialogs.wording.numbers import money, short
from pricing import vocabulary as v
from pricing.typical_sums import typical_sum

# In thousands of roubles.
_HOME = (2000, 3000, 5000, 7000, 10_000, 15_000)
_PART = (200, 300, 500, 1000, 2000, 3000)
_EXPENSE = (30, 50, 100, 200, 300, 500)
_BUSINESS = (1000, 3000, 5000, 10_000, 30_000, 100_000)
# The attributes of the text `sum-count`.
_COUNTED_AS = {
    "building": (
        *("flat", "structure", "premises", *v.BUILDINGS, "facility", "office", "warehouse", "factory"),
        *("building_partly_combustible", "building_combustible"),
    ),
    "finish": ("finish",),
    "land": ("land",),
    "stock": ("stock_noncombustible", "stock_packed", "stock_combustible"),
    "income": ("business_interruption", "lost_rent"),
    "expense": v.EXPENSES,
    "liability": (v.LIABILITY,),
}


def presets_for(place: str, name: str) -> list[Decimal]:
    if place == "business":
        thousands = _PART if name == "debris_removal" else _BUSINESS
    elif name in ("flat", "structure", "house", "premises"):
        thousands = _HOME
    else:
        thousands = _EXPENSE if name in v.EXPENSES else _PART
    return [Decimal(count * 1000) for count in thousands]


def amount_buttons(session: Session, presets: Iterable[Decimal]) -> list[list[Button]]:
    """Return buttons for the preset amounts or, after an ambiguous amount, for what it may mean."""
    if session.suggested_sums:
        return [
            [session.button(money(session.t, amount), "set", amount)] for amount in session.suggested_sums
        ]
    return in_rows([session.button(short(session.t, amount), "set", amount) for amount in presets], 3)


def sum_buttons(session: Session) -> list[list[Button]]:
    entry = session.entry
    presets = presets_for(session.answers.place, entry.kind)
    return amount_buttons(session, [amount for amount in presets if amount <= (entry.value or amount)])


def entry_title(session: Session) -> str:
    return names.item_titles(session.t, session.answers)[session.answers.entries.index(session.entry)]


def show_sum(session: Session) -> Screen:
    t, entry = session.t, session.entry
    kind = "" if entry.is_property else ".expense" if entry.kind in v.EXPENSES else ".liability"
    # After «не знаю», the notice says how to count.
    is_helped = session.notices or estimating.can_estimate(session.answers, session.catalog, entry)
    return card(
        session,
        t("ask-sum", item=entry_title(session)),
        t(f"sum-hint{kind}"),
        t("sum-how"),
        buttons=[*sum_buttons(session), unknown_button(session), _keep(session, entry.sum_insured)],
        hints=[] if is_helped else [how_to_count(session)],
    )


def how_to_count(session: Session) -> str:
    """Return how the client can work out the present entry's sum."""
    kind = session.entry.kind
    return session.t(f"sum-count.{next((x for x, kinds in _COUNTED_AS.items() if kind in kinds), 'things')}")


def unknown_button(session: Session) -> list[Button]:
    """Return the button for a client who does not know the present entry's sum, unless it is an estimate."""
    entry = session.entry
    if entry.is_estimated or not estimating.can_estimate(session.answers, session.catalog, entry):
        return []
    return [session.button(session.t("sum-unknown"), "estimate")]


def _keep(session: Session, amount: Decimal | None) -> list[Button]:
    return (
        [session.button(session.t("sum-keep", amount=money(session.t, amount)), "next", primary=True)]
        if amount
        else []
    )


def change_entry(session: Session, entry: Entry) -> None:
    """Put the entry into the answers, or refuse a sum above its value."""
    if entry.sum_insured and entry.value and entry.sum_insured > entry.value:
        t = session.t
        raise Refused(t("sum-above-value", sum=money(t, entry.sum_insured), value=money(t, entry.value)))
    session.answers = session.answers.with_entries(entry)


def set_sum(session: Session, amount: str) -> None:
    change_entry(session, replace(session.entry, sum_insured=Decimal(amount), estimate=None))


def show_house_value(session: Session) -> Screen:
    t, answers = session.t, session.answers
    buttons = amount_buttons(session, [Decimal(1_000_000), *presets_for(answers.place, "house")[:-1]])
    if any(entry.kind in v.BUILDINGS for entry in answers.entries):
        buttons.append([session.button(t("house-value-none"), "none")])
    buttons.append(_keep(session, answers.house_value))
    # An estimate is no valuation, so it is only offered.
    home = estimating.home_of(answers)._replace(walls=answers.walls or "mixed", finish_apart=False)
    how = t("sum-how")
    if found := typical_sum(session.catalog, home, "house"):
        how = t("house-value-typical", working=estimates.working(t, found))
        buttons.insert(0, [session.button(money(t, found.amount), "set", found.amount)])
    return card(session, t("ask-house-value"), t("house-value-hint"), how, buttons=buttons)


def set_house_value(session: Session, amount: str) -> None:
    session.answers = session.answers.but(
        house_value=Decimal(amount) if amount else None, no_house=not amount
    )


def show_walls(session: Session) -> Screen:
    t, answers = session.t, session.answers
    chosen = {walls: session.with_estimates(answers.but(walls=walls)) for walls in v.WALLS}
    buttons = [
        [choice(session, t(f"walls-{x}"), x, chosen[x], hint_of(session, f"walls-{x}"))] for x in v.WALLS
    ]
    kinds = buttons_explained(session, (f"walls-{walls}" for walls in v.WALLS))
    return card(session, t("ask-walls"), buttons=buttons, hints=kinds, with_price=False)


def set_walls(session: Session, walls: str) -> None:
    session.answers = session.answers.but(walls=walls)
