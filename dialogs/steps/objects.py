"""What to cover. The usual objects come first; the rest are a tap away."""

from dialogs.answers import Answers, Entry
from dialogs.errors import Refused
from dialogs.screen import Screen
from dialogs.steps.buttons import forward_button, toggle
from dialogs.steps.card import card, explained
from dialogs.steps.risks import fitted
from dialogs.talk import Talk
from dialogs.wording import names
from pricing import vocabulary as v
from pricing.choices import offered_objects
from pricing.request import MAX_ITEMS

_USUAL = frozenset(
    {
        *("flat", "premises", *v.BUILDINGS, "finish", "contents", v.LIABILITY),
        *("office", "warehouse", "factory", "building_partly_combustible", "building_combustible"),
        *("furnishings", "machinery"),
    }
)
_PAGES = ("usual", "property", "expenses")


def objects_at(talk: Talk) -> tuple[str, ...]:
    """Where no tariff serves the place, an underwriter may still price any of its objects."""
    place = talk.answers.place
    offered = offered_objects(talk.catalog, place) or v.PLACE_OBJECTS[place]
    return tuple(name for name in v.PLACE_OBJECTS[place] if name in offered or talk.answers.has(name))


def _page_of(name: str) -> int:
    return 0 if name in _USUAL else 2 if name in v.EXPENSES else 1


def show_objects(talk: Talk) -> Screen:
    t, answers, page = talk.t, talk.answers, talk.dialog.page
    objects = objects_at(talk)
    shown = [name for name in objects if _page_of(name) == page]
    buttons = []
    for name in shown:
        key = f"object-{name}.label" if t.has(f"object-{name}.label") else f"object-{name}"
        is_on = answers.has(name)
        flipped = _without(answers, name) if is_on else None
        buttons.append([toggle(talk, t(key, place=answers.place), name, is_on, flipped)])
    for other in sorted({_page_of(name) for name in objects} - {page}):
        buttons.append([talk.button(t(f"objects-{_PAGES[other]}"), "page", other)])
    elsewhere = [x.object for x in answers.entries if x.object not in shown and not x.sum_insured]
    titles = [names.lower(t(f"object-{name}", place=answers.place)) for name in dict.fromkeys(elsewhere)]
    return card(
        talk,
        t(f"ask-objects.{_PAGES[page]}" if page else "ask-objects"),
        *([t("objects-chosen", list=", ".join(titles))] if titles else []),
        buttons=buttons,
        forward=forward_button(talk),
        hints=explained(talk, (f"object-{name}" for name in shown)),
    )


def new_entry(talk: Talk, name: str) -> Entry:
    entry = Entry(talk.answers.next_key(), name)
    return fitted(talk, entry.asking(v.expand(talk.answers.risks))) if entry.is_property else entry


def _without(answers: Answers, name: str) -> Answers:
    return answers.but(entries=tuple(entry for entry in answers.entries if entry.object != name))


def check_room(talk: Talk) -> None:
    if talk.answers.is_full:
        raise Refused(talk.t("objects-too-many", count=MAX_ITEMS))


def add_object(talk: Talk, name: str) -> None:
    check_room(talk)
    entries = (*_without(talk.answers, v.RIVALS.get(name, "")).entries, new_entry(talk, name))
    order = v.PLACE_OBJECTS[talk.answers.place]
    talk.answers = talk.answers.but(entries=tuple(sorted(entries, key=lambda x: order.index(x.object))))


def remove_object(talk: Talk, name: str) -> None:
    talk.answers = _without(talk.answers, name)


def confirm_objects(talk: Talk, _: str) -> None:
    if not talk.answers.entries:
        raise Refused(talk.t("objects-none"))
