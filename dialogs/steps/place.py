"""The type of property, and the offer to resume."""

from collections.abc import Sequence
from dataclasses import replace

from dialogs import estimating
from dialogs.answers import Entry
from dialogs.purposes import Purpose, purposes, with_pledge, without_purpose
from dialogs.screen import Button, Control, Screen
from dialogs.session import Session
from dialogs.state import Step
from dialogs.steps.buttons import page_of
from dialogs.steps.card import card
from dialogs.steps.objects import new_entry, objects_at
from dialogs.steps.risks import fitted
from dialogs.wording.agency import greeting_blocks
from pricing import vocabulary as v
from pricing.need_sets import offered_sets
from pricing.request import LOAN_BALANCE
from pricing.typical_sums import AREA, FINISH_LEVEL, ROOMS

MAIN_OBJECTS = {"flat": "flat", "house": "house", "townhouse": "house", "premises": "premises"}


def show_place(session: Session) -> Screen:
    t, answers = session.t, session.answers
    if not answers.place and (answers.entries or session.purpose):
        # A phrase named the objects or the purpose, but not the place.
        objects = {entry.kind for entry in answers.entries}
        served = session.purpose.places if session.purpose else v.PLACES
        places = [place for place in served if objects.issubset(v.PLACE_OBJECTS[place])]
        return card(session, t("ask-place"), buttons=_place_buttons(session, places or v.PLACES))
    buttons = [*_place_buttons(session, v.PLACES), [session.button(t("place-liability-only"), "alone")]]
    entrances, paging = page_of(session, list(purposes(session.catalog).values()))
    buttons += [*([session.button(purpose_title(session, x), "purpose", x.name)] for x in entrances), paging]
    if answers.place:
        return card(session, t("ask-place"), buttons=buttons)
    first = card(session, t("ask-place"), t("place-welcome"), buttons=buttons)
    return replace(first, blocks=[*greeting_blocks(session.context.operator.public), *first.blocks])


def _place_buttons(session: Session, places: Sequence[str]) -> list[list[Button]]:
    t, answers = session.t, session.answers
    is_alike = answers.liability_only == (session.dialog.step == Step.LIABILITY_PLACE)
    present = answers.place if is_alike else ""
    return [
        [session.button(t(f"place-{x}.label"), "set", x, control=Control(is_on=x == present))] for x in places
    ]


def show_liability_place(session: Session) -> Screen:
    return card(session, session.t("ask-liability-place"), buttons=_place_buttons(session, v.PLACES))


def purpose_title(session: Session, purpose: Purpose) -> str:
    """Name a purpose by its fact. A question's label would not say what it is for, and a tariff's does."""
    t = session.t
    if t.has(f"purpose-{purpose.name}"):
        return t(f"purpose-{purpose.name}")
    if purpose.name in session.catalog.glossary.fact_ids:
        return t(f"fact-{purpose.name}", place=purpose.places[0])
    return purpose.tariffs[0].title.get(t.language)


def open_purpose(session: Session, name: str) -> None:
    session.dialog.feature = name


def is_purpose_retired(session: Session) -> bool:
    return session.dialog.feature not in purposes(session.catalog)


def show_purpose_place(session: Session) -> Screen:
    t, purpose = session.t, purposes(session.catalog)[session.dialog.feature]
    key = f"ask-purpose-place.{purpose.name}"
    question = t(key) if t.has(key) else t("ask-purpose-place", purpose=purpose_title(session, purpose))
    return card(session, question, buttons=_place_buttons(session, purpose.places))


def choose_purpose_place(session: Session, place: str) -> None:
    """Set the place and the purpose, and tick what its tariffs insure there unless that is ticked."""
    dialog, purpose = session.dialog, purposes(session.catalog)[session.dialog.feature]
    if (old := session.purpose) and old != purpose:
        session.answers = without_purpose(session.answers, old)
    _move_to(session, place, liability_only=False)
    dialog.purpose, dialog.need, dialog.offer = purpose.name, "", None
    dialog.skipped.discard(purpose.name)
    if purpose.name in session.catalog.glossary.fact_ids:
        session.answers = session.answers.with_fact(purpose.name, True)
    answers, insured = session.answers, purpose.objects_at(session.catalog, place)
    if insured and not any(map(answers.has, insured)):
        answers = answers.but(entries=(new_entry(session, insured[0]),))
        dialog.passed.discard(Step.OBJECTS)
    session.answers = (
        with_pledge(answers, session.catalog, answers) if purpose.name == LOAN_BALANCE else answers
    )


def leave_purpose(session: Session) -> None:
    """An ordinary entrance ends a purpose, unless a phrase has named that and left out the place."""
    if (purpose := session.purpose) and session.answers.place:
        session.answers, session.dialog.purpose = without_purpose(session.answers, purpose), ""
        session.dialog.passed.discard(Step.OBJECTS)
        session.dialog.need = ""
        session.notices.append(session.t("purpose-left"))


def choose_place(session: Session, place: str) -> None:
    leave_purpose(session)
    _set_place(session, place)
    session.answers = with_pledge(session.answers, session.catalog, session.answers)


def _set_place(session: Session, place: str) -> None:
    """Set the place. Unless the chosen objects still apply, they are asked for again."""
    old = session.answers
    if place == old.place and not old.liability_only:
        return
    if old.entries and not old.place and all(x.kind in v.PLACE_OBJECTS[place] for x in old.entries):
        session.answers = old.but(place=place)
        return
    _move_to(session, place, liability_only=False)
    entries = session.answers.entries
    if entries == () or old.liability_only or len(entries) < len(old.entries):
        session.dialog.passed.discard(Step.OBJECTS)
        session.dialog.need = ""
        if entries or not offered_sets(session.catalog, place):
            tick_main_object(session)


def tick_main_object(session: Session) -> None:
    answers, main = session.answers, MAIN_OBJECTS.get(session.answers.place)
    if main and main in objects_at(session) and not answers.has_kind(main) and not answers.is_full:
        session.answers = answers.but(entries=(new_entry(session, main), *answers.entries))


def choose_liability_place(session: Session, place: str) -> None:
    leave_purpose(session)
    _move_to(session, place, liability_only=True)
    answers = session.answers
    entries = tuple(entry for entry in answers.entries if entry.kind == v.LIABILITY)
    entries = entries or (Entry(answers.next_key(), v.LIABILITY),)
    session.answers = answers.but(entries=entries, walls=None, house_value=None, no_house=False)


def _move_to(session: Session, place: str, *, liability_only: bool) -> None:
    """Change the place, keeping the answers that apply at the new one too."""
    old, dialog = session.answers, session.dialog
    answers = old.but(place=place, liability_only=liability_only)
    session.restore(answers)
    if place == old.place:
        return
    entries = tuple(fitted(session, x) for x in old.entries if x.kind in v.PLACE_OBJECTS[place])
    answers = answers.but(entries=entries, walls=None if old.place else old.walls)
    if old.place and v.PLACE_OBJECTS[place] != v.PLACE_OBJECTS[old.place]:
        dialog.omitted_means_no = False
        circumstances = session.catalog.glossary.facts_in("circumstance")
        facts = tuple(name for name in old.facts if name not in circumstances)
        replies = tuple(pair for pair in old.replies if pair[0] not in (AREA, ROOMS, FINISH_LEVEL))
        answers = answers.but(facts=facts, replies=replies, house_value=None, no_house=False)
        dialog.passed.discard(Step.ESTIMATES)
        dialog.facts_seen.clear()
        dialog.passed.discard(Step.HOUSE_VALUE)
    session.restore(estimating.updated(answers, old, session.catalog))
    dialog.offer = None


def show_resume(session: Session) -> Screen:
    t = session.t
    buttons = [
        [session.button(t("resume-continue"), "resume", primary=True)],
        [session.button(t("new-quote"), "new")],
    ]
    return card(session, t("ask-resume"), buttons=buttons, answers="open")


def start_over(session: Session, _: str) -> None:
    session.start_over()
