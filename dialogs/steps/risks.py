"""Risks: two presets, or one by one, for all the property, for liability or for a single item."""

from collections.abc import Sequence

from dialogs import draft
from dialogs.answers import Answers, Entry, compact
from dialogs.buttons import Pages
from dialogs.errors import Refused
from dialogs.screen import Button, Screen
from dialogs.session import Session
from dialogs.state import Step
from dialogs.steps.buttons import (
    PAGE_SIZE,
    forward_button,
    page_buttons,
    page_of,
    price_step,
    priced_button,
    toggle,
)
from dialogs.steps.card import buttons_explained, card
from dialogs.steps.sums import entry_title
from dialogs.wording import names
from pricing import vocabulary as v
from pricing.choices import offered_risks, risk_sets
from pricing.request import asked_risks

_MAIN = v.expand(["main"])
_PRESETS = {"main": _MAIN, "least": v.expand(["fire", "water"])}


def _possible(session: Session, entry: Entry) -> frozenset[str]:
    """Return the risks that may be asked for. The usual ones always may, so that an offer names its gaps."""
    usual = asked_risks(entry.kind, None)
    return usual | offered_risks(session.catalog, session.answers.place, entry.object)


def fitted(session: Session, entry: Entry) -> Entry:
    """Return the entry without the risks that no tariff has for its object at this place."""
    if entry.risks is None:
        return entry
    return entry.asking(entry.asked & _possible(session, entry) or v.expand(v.default_risks(entry.kind)))


def _preset(answers: Answers, name: str) -> Answers:
    changed = (entry.asking(_PRESETS[name]) for entry in answers.entries if entry.is_property)
    return answers.with_entries(*changed).but(risks=compact(_PRESETS[name]))


def show_risks(session: Session) -> Screen:
    t, answers = session.t, session.answers
    presets = {name: _preset(answers, name) for name in _PRESETS}
    is_own = all(preset.entries != answers.entries for preset in presets.values())
    buttons = [[session.button(t("risks-keep"), "next", primary=True)]] if is_own else []
    for name, preset in presets.items():
        label, is_main = t(f"risks-preset-{name}"), name == "main" and not is_own
        buttons.append([priced_button(session, label, session.total(preset), "set", name, primary=is_main)])
    buttons.append([session.button(t("risks-choose"), "list")])
    return card(
        session, t("ask-risks"), t("risks-main-hint", list=names.risk_names(t, _MAIN)), buttons=buttons
    )


def choose_preset(session: Session, name: str) -> None:
    session.answers = _preset(session.answers, name)


def _entries(session: Session) -> list[Entry]:
    """Return the entries that the present list of risks is about."""
    if session.dialog.at.item is not None:
        return [session.entry]
    if session.dialog.step == Step.HARMS:
        return [entry for entry in session.answers.entries if entry.kind == v.LIABILITY]
    return [entry for entry in session.answers.entries if entry.is_property]


def units_of(session: Session, entries: list[Entry]) -> list[str]:
    """Return the risks to list, the usual ones first.

    Two that are only ever sold together are listed as one.
    """
    sold = {risks for x in entries for risks in risk_sets(session.catalog, session.answers.place, x.object)}
    sets = sold | {entry.asked for entry in entries}
    pairs = [pair for pair in names.PAIRED_RISKS if all(len(x & v.expand([pair])) != 1 for x in sets)]
    risks = frozenset().union(*(entry.asked | _possible(session, entry) for entry in entries))
    return sorted(names.risk_units(risks, pairs), key=lambda unit: not v.expand([unit]) <= _MAIN)


def switched(session: Session, entries: list[Entry], unit: str, is_on: bool) -> Answers | None:
    """Return the answers with the risk on or off, or None if an item would be left with no risk."""
    answers, risks, changed = session.answers, v.expand([unit]), []
    for entry in entries:
        asked = entry.asked | (risks & _possible(session, entry)) if is_on else entry.asked - risks
        if not asked - set(v.EXTENSIONS):
            return None
        changed.append(entry.asking(asked))
    if session.dialog.at.item is None and entries[0].is_property:
        common = v.expand(answers.risks) | risks if is_on else v.expand(answers.risks) - risks
        answers = answers.but(risks=compact(common or _MAIN))
    return answers.with_entries(*changed)


def add_risk(session: Session, unit: str) -> None:
    _switch(session, unit, True)


def remove_risk(session: Session, unit: str) -> None:
    _switch(session, unit, False)


def _switch(session: Session, unit: str, is_on: bool) -> None:
    if not (answers := switched(session, _entries(session), unit, is_on)):
        raise Refused(session.t("risks-last"))
    session.answers = answers


def _risk_toggle(session: Session, unit: str) -> Button:
    t, risks = session.t, v.expand([unit])
    is_on = any(risks <= entry.asked for entry in _entries(session))
    label, flipped = names.capital(t(f"risk-{unit}")), switched(session, _entries(session), unit, not is_on)
    remark = ""
    if flipped and price_step(session, session.answers, flipped) == 0:
        found = draft.estimate(session.answers if is_on else flipped, session.catalog)
        offer = found.offer(session.dialog.offer) if found else None
        lacks = not offer or not any(risks & {*line.risks} for line in offer.lines)
        remark = t("price-lacking" if lacks else "price-included")
    return toggle(session, label, unit, is_on, flipped, key=f"risk-{unit}", remark=remark)


def show_risk_list(session: Session) -> Screen:
    t, units = session.t, units_of(session, _entries(session))
    shown: Sequence[str]
    if session.dialog.step == Step.HARMS:
        harms, rest = [x for x in units if x in v.HARMS], [x for x in units if x not in v.HARMS]
        groups = [harms] if harms else []
        groups += [rest[start : start + PAGE_SIZE] for start in range(0, len(rest), PAGE_SIZE)]
        pages, question = Pages(session.dialog.page, len(groups)), t("ask-harms")
        shown, paging = groups[pages.page], page_buttons(session, pages)
        if shown == harms and rest:
            paging = [session.button(t("harms-more"), "page", 1)]
    else:
        shown, paging = page_of(session, units)
        is_common = session.dialog.at.item is None
        question = t("ask-risk-list") if is_common else t("ask-risk-list.item", item=entry_title(session))
    buttons = [*([_risk_toggle(session, unit)] for unit in shown), paging]
    hints = buttons_explained(session, (f"risk-{unit}" for unit in shown))
    return card(
        session, question, t("risks-how"), buttons=buttons, forward=forward_button(session), hints=hints
    )
