"""The type of property, and the offer to resume."""

from collections.abc import Sequence

from dialogs.answers import Entry
from dialogs.screen import Button, Screen
from dialogs.state import Step
from dialogs.steps.card import card
from dialogs.steps.objects import new_entry, objects_at
from dialogs.steps.risks import fitted
from dialogs.talk import Talk
from pricing import vocabulary as v

_MAIN_OBJECTS = {"flat": "flat", "house": "house", "townhouse": "house", "premises": "premises"}


def show_place(talk: Talk) -> Screen:
    t, answers = talk.t, talk.answers
    if answers.entries and not answers.place:
        # A phrase named the objects, but not where they are.
        objects = {entry.object for entry in answers.entries}
        places = [place for place in v.PLACES if objects.issubset(v.PLACE_OBJECTS[place])]
        return card(talk, t("ask-place"), buttons=_place_buttons(talk, places or v.PLACES))
    buttons = [*_place_buttons(talk, v.PLACES), [talk.button(t("place-liability-only"), "alone")]]
    return card(talk, t("ask-place"), *([] if answers.place else [t("place-welcome")]), buttons=buttons)


def _place_buttons(talk: Talk, places: Sequence[str]) -> list[list[Button]]:
    return [[talk.button(talk.t(f"place-{place}.label"), "set", place)] for place in places]


def show_liability_place(talk: Talk) -> Screen:
    return card(talk, talk.t("ask-liability-place"), buttons=_place_buttons(talk, v.PLACES))


def choose_place(talk: Talk, place: str) -> None:
    old = talk.answers
    if place == old.place and not old.liability_only:
        return
    if old.entries and not old.place and all(x.object in v.PLACE_OBJECTS[place] for x in old.entries):
        talk.answers = old.but(place=place)
        return
    _move_to(talk, place, liability_only=False)
    answers, main = talk.answers, _MAIN_OBJECTS.get(place)
    if answers.entries == () or old.liability_only or len(answers.entries) < len(old.entries):
        talk.dialog.passed.discard(Step.OBJECTS)
        if main and main in objects_at(talk) and not answers.has(main) and not answers.is_full:
            talk.answers = answers.but(entries=(new_entry(talk, main), *answers.entries))


def choose_liability_place(talk: Talk, place: str) -> None:
    _move_to(talk, place, liability_only=True)
    answers = talk.answers
    entries = tuple(entry for entry in answers.entries if entry.object == v.LIABILITY)
    entries = entries or (Entry(answers.next_key(), v.LIABILITY),)
    talk.answers = answers.but(entries=entries, walls=None, house_value=None, no_house=False)


def _move_to(talk: Talk, place: str, *, liability_only: bool) -> None:
    """Keeps the answers that hold at the new place too."""
    old, dialog = talk.answers, talk.dialog
    talk.answers = answers = old.but(place=place, liability_only=liability_only)
    if place == old.place:
        return
    entries = tuple(fitted(talk, x) for x in old.entries if x.object in v.PLACE_OBJECTS[place])
    answers = answers.but(entries=entries, walls=None if old.place else old.walls)
    if old.place and v.PLACE_OBJECTS[place] != v.PLACE_OBJECTS[old.place]:
        dialog.terse = False
        facts = tuple(name for name in old.facts if name not in v.CIRCUMSTANCES)
        answers = answers.but(facts=facts, house_value=None, no_house=False)
        dialog.facts_seen.clear()
        dialog.passed.discard(Step.HOUSE_VALUE)
    talk.answers, dialog.offer = answers, None


def show_resume(talk: Talk) -> Screen:
    t = talk.t
    buttons = [
        [talk.button(t("resume-continue"), "resume", primary=True)],
        [talk.button(t("new-quote"), "new")],
    ]
    return card(talk, t("ask-resume"), buttons=buttons)


def start_over(talk: Talk, _: str) -> None:
    talk.start_over()
