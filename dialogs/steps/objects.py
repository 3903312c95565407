"""What to cover. The usual objects come first; the rest are a tap away."""

from dialogs.answers import Answers, Entry
from dialogs.errors import Refused
from dialogs.screen import Screen
from dialogs.session import Session
from dialogs.steps.buttons import forward_button, toggle
from dialogs.steps.card import card, explained
from dialogs.steps.risks import fitted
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


def objects_at(session: Session) -> tuple[str, ...]:
    """Return the objects to offer.

    Where no tariff serves the place, that is all: an underwriter prices them.
    """
    place = session.answers.place
    offered = offered_objects(session.catalog, place) or v.PLACE_OBJECTS[place]
    return tuple(name for name in v.PLACE_OBJECTS[place] if name in offered or session.answers.has(name))


def _page_of(name: str) -> int:
    return 0 if name in _USUAL else 2 if name in v.EXPENSES else 1


def show_objects(session: Session) -> Screen:
    t, answers, page = session.t, session.answers, session.dialog.page
    objects = objects_at(session)
    shown = [name for name in objects if _page_of(name) == page]
    buttons = []
    for name in shown:
        key = f"object-{name}.label" if t.has(f"object-{name}.label") else f"object-{name}"
        is_on = answers.has(name)
        flipped = _without(answers, name) if is_on else None
        buttons.append([toggle(session, t(key, place=answers.place), name, is_on, flipped)])
    for other in sorted({_page_of(name) for name in objects} - {page}):
        buttons.append([session.button(t(f"objects-{_PAGES[other]}"), "page", other)])
    elsewhere = [x.object for x in answers.entries if x.object not in shown and not x.sum_insured]
    titles = [names.lower(t(f"object-{name}", place=answers.place)) for name in dict.fromkeys(elsewhere)]
    return card(
        session,
        t(f"ask-objects.{_PAGES[page]}" if page else "ask-objects"),
        *([t("objects-chosen", list=", ".join(titles))] if titles else []),
        buttons=buttons,
        forward=forward_button(session),
        hints=explained(session, (f"object-{name}" for name in shown)),
    )


def new_entry(session: Session, name: str) -> Entry:
    """Return an entry for the object, with the risks last chosen for all the property."""
    entry = Entry(session.answers.next_key(), name)
    return fitted(session, entry.asking(v.expand(session.answers.risks))) if entry.is_property else entry


def _without(answers: Answers, name: str) -> Answers:
    return answers.but(entries=tuple(entry for entry in answers.entries if entry.object != name))


def check_room(session: Session) -> None:
    """Refuse if the quote already has the most items allowed."""
    if session.answers.is_full:
        raise Refused(session.t("objects-too-many", count=MAX_ITEMS))


def add_object(session: Session, name: str) -> None:
    check_room(session)
    entries = (*_without(session.answers, v.RIVALS.get(name, "")).entries, new_entry(session, name))
    order = v.PLACE_OBJECTS[session.answers.place]
    session.answers = session.answers.but(entries=tuple(sorted(entries, key=lambda x: order.index(x.object))))


def remove_object(session: Session, name: str) -> None:
    session.answers = _without(session.answers, name)


def confirm_objects(session: Session, _: str) -> None:
    if not session.answers.entries:
        raise Refused(session.t("objects-none"))
