"""The need: a ready set of objects, a purpose such as a mortgage, or the client's own choice."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from dialogs import estimating, route
from dialogs.answers import Entry
from dialogs.buttons import shortened
from dialogs.purposes import purposes
from dialogs.reading.amounts import read_amount
from dialogs.reading.errors import Unreadable
from dialogs.reading.unknown_sums import without_unknown
from dialogs.screen import Button, Control, Row, Screen
from dialogs.session import Session
from dialogs.state import OWN_CHOICE, Step
from dialogs.steps import place
from dialogs.steps.buttons import page_of
from dialogs.steps.card import card
from dialogs.steps.objects import estimate_where_sized, new_entry, objects_at
from dialogs.wording.names import capital
from dialogs.wording.numbers import money
from pricing import vocabulary as v
from pricing.advice import NeedSet
from pricing.glossary import spelling
from pricing.need_sets import offered_sets

_KEY_BYTES = 30


def _sets(session: Session) -> dict[str, NeedSet]:
    """Return the sets by the value of their buttons, which means the same under any catalog."""
    offered = offered_sets(session.catalog, session.answers.place)
    return {shortened("+".join(x.objects), _KEY_BYTES): x for x in offered}


def show_need(session: Session) -> Screen:
    t, sets = session.t, _sets(session)
    advised = next((x for x in sets.values() if x.is_recommended), None)
    shown, paging = page_of(session, sorted(sets.items(), key=lambda pair: pair[1] is not advised))
    buttons: list[list[Button]] = [[_set_button(session, key, x, primary=x is advised)] for key, x in shown]
    served = (x for x in purposes(session.catalog).values() if session.answers.place in x.places)
    buttons += [[session.button(place.purpose_title(session, x), "purpose", x.name)] for x in served]
    hints: list[Row] = [
        f"{x.label.get(t.language)} — {x.hint.get(t.language)}" for _, x in shown if x.hint_ru
    ]
    return card(
        session,
        t("ask-need"),
        *([t("need-advised", name=advised.label.get(t.language))] if advised else []),
        buttons=[*buttons, paging, [session.button(t("need-own"), "own")]],
        hints=[] if session.has_controls else hints,
    )


def _set_button(session: Session, key: str, need: NeedSet, *, primary: bool) -> Button:
    language = session.t.language
    control = Control(is_on=key == session.dialog.need, hint=capital(need.hint.get(language)))
    return session.button(need.label.get(language), "set", key, primary=primary, control=control)


def choose_set(session: Session, key: str) -> None:
    """Insure the set's objects and no others. What was said of them stays, and the rest is estimated."""
    place.leave_purpose(session)
    objects, answers = _sets(session)[key].objects, session.answers
    entries = [x for x in answers.entries if x.object in objects]
    added = enumerate((name for name in objects if not answers.has(name)), answers.next_key())
    entries += [replace(new_entry(session, name), key=number) for number, name in added]
    entries.sort(key=lambda x: objects.index(x.object))
    session.answers = estimating.asking_for(answers.but(entries=tuple(entries)), session.catalog)
    session.dialog.need, session.dialog.offer = key, None
    session.dialog.passed.discard(Step.ESTIMATES)


def choose_purpose(session: Session, name: str) -> None:
    place.open_purpose(session, name)
    session.answers = estimating.without_waiting(session.answers)
    place.choose_purpose_place(session, session.answers.place)
    session.dialog.need = name


def choose_own(session: Session, _: str) -> None:
    place.leave_purpose(session)
    session.answers = estimating.without_waiting(session.answers)
    if not session.answers.entries:
        place.tick_main_object(session)
    session.dialog.need = OWN_CHOICE
    session.dialog.passed.discard(Step.OBJECTS)


def action_for(session: Session, text: str) -> str | None:
    """Take a set's name for that set, «не знаю» for the recommended one, and a bare sum for the home's."""
    is_unsure = without_unknown(text) == ""
    for key, x in _sets(session).items():
        if (is_unsure and x.is_recommended) or spelling(text) in filter(None, map(spelling, (x.ru, x.en))):
            return f"set:{key}"
    if not session.answers.entries and place.MAIN_OBJECTS.get(session.answers.place) in objects_at(session):
        with suppress(Unreadable):
            return f"sum:{read_amount(text)}"
    return None


def insure_main_object(session: Session, amount: str) -> None:
    place.tick_main_object(session)
    answers = session.answers
    session.answers = answers.with_entries(replace(answers.entries[0], sum_insured=Decimal(amount)))
    session.dialog.need = answers.entries[0].object
    session.acknowledge(session.t("sum-taken", amount=money(session.t, Decimal(amount))))


def follow_phrase(session: Session, *, is_new: bool, doubted: Collection[int | None] = ()) -> None:
    """After a phrase, estimate the sums that it left out, or ask for the need if it named only the home.

    An entry in `doubted` had a sum that could not be read, and is asked about.
    """
    dialog, answers = session.dialog, session.answers
    is_sumless = is_new and not (answers.can_be_priced or doubted or session.purpose)
    if is_sumless and _names_only_home(session):
        session.answers = answers.but(entries=())
        dialog.passed = {Step.PLACE}
        dialog.asks_only_missing = dialog.omitted_means_no = False
        return
    if dialog.step == Step.NEED and answers.entries and not dialog.need:
        dialog.passed.add(Step.OBJECTS)
    if Step.ESTIMATES in dialog.open_steps and not dialog.last_complete_answers:
        dialog.passed.discard(Step.ESTIMATES)
    asked = (replace(x, wants_estimate=False) for x in answers.entries if x.key in doubted)
    session.answers = answers.with_entries(*asked)
    if not route.is_for_loan(session):
        estimate_where_sized(session, but=doubted)
    if is_sumless and session.answers.can_be_priced and not set(answers.facts) & set(v.PROTECTION):
        dialog.passed.discard(Step.PROTECTION)


def _names_only_home(session: Session) -> bool:
    answers = session.answers
    if not answers.place:
        return not answers.entries and bool(estimating.home_of(answers).replies)
    home = Entry(0, place.MAIN_OBJECTS.get(answers.place, ""))
    return answers.entries in ((), (home,)) and bool(offered_sets(session.catalog, answers.place))
