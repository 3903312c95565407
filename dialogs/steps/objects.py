"""What to cover. The usual objects come first; the rest are a tap away."""

from collections.abc import Collection

from dialogs import estimating
from dialogs.answers import Answers, Entry
from dialogs.buttons import Pages
from dialogs.errors import Refused
from dialogs.screen import Screen
from dialogs.session import Session
from dialogs.state import Step
from dialogs.steps.buttons import forward_button, page_buttons, toggle
from dialogs.steps.card import buttons_explained, card
from dialogs.steps.risks import fitted
from dialogs.wording import brief, names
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
_GROUPS = ("usual", "property", "expenses")
# Own objects can make a group longer than this. The dialog's page counts the groups' first pages, then
# their second ones, and so on.
_PAGE_SIZE = 10


def objects_at(session: Session) -> tuple[str, ...]:
    """Return the objects to offer.

    Where no tariff serves the place, that is all: an underwriter prices them.
    """
    place = session.answers.place
    offered = offered_objects(session.catalog, place) or v.PLACE_OBJECTS[place]
    possible = session.catalog.glossary.objects_at(place)
    return tuple(name for name in possible if name in offered or session.answers.has(name))


def _group_of(kind: str) -> int:
    return 0 if kind in _USUAL else 2 if kind in v.EXPENSES else 1


def show_objects(session: Session) -> Screen:
    t, answers, glossary = session.t, session.answers, session.catalog.glossary
    page, group = divmod(session.dialog.page, len(_GROUPS))
    groups = {name: _group_of(glossary.kind_of(name)) for name in objects_at(session)}
    listed = [name for name in groups if groups[name] == group]
    pages = Pages(page, len(listed), _PAGE_SIZE)
    if pages.count > 1:
        listed.sort(key=lambda name: name in glossary.objects)
    shown, buttons = listed[pages.start : pages.stop], []
    for name in shown:
        key = f"object-{name}.label" if t.has(f"object-{name}.label") else f"object-{name}"
        is_on = answers.has(name)
        flipped = session.with_estimates(_without(answers, name)) if is_on else None
        buttons.append(
            [toggle(session, t(key, place=answers.place), name, is_on, flipped, key=f"object-{name}")]
        )
    buttons.append(page_buttons(session, pages, lambda to: to * len(_GROUPS) + group))
    for other in sorted({*groups.values()} - {group}):
        buttons.append([session.button(t(f"objects-{_GROUPS[other]}"), "page", other)])
    elsewhere = [x.object for x in answers.entries if x.object not in shown and not x.sum_insured]
    titles = [names.lower(t(f"object-{name}", place=answers.place)) for name in dict.fromkeys(elsewhere)]
    return card(
        session,
        t(f"ask-objects.{_GROUPS[group]}" if group else "ask-objects"),
        *([t("objects-chosen", list=", ".join(map(str, brief.fitted(t, titles))))] if titles else []),
        buttons=buttons,
        forward=forward_button(session),
        hints=buttons_explained(session, (f"object-{name}" for name in shown)),
    )


def new_entry(session: Session, name: str) -> Entry:
    """Return an entry for the object, with the risks last chosen for all the property."""
    kind = session.catalog.glossary.kind_of(name)
    entry = Entry(session.answers.next_key(), name, kind_of=None if kind == name else kind)
    return fitted(session, entry.asking(v.expand(session.answers.risks))) if entry.is_property else entry


def _without(answers: Answers, name: str) -> Answers:
    return answers.but(entries=tuple(entry for entry in answers.entries if entry.object != name))


def check_room(session: Session) -> None:
    """Refuse if the quote already has the most items allowed."""
    if session.answers.is_full:
        raise Refused(session.t("objects-too-many", count=MAX_ITEMS))


def add_object(session: Session, name: str) -> None:
    check_room(session)
    added = new_entry(session, name)
    entries = (*(x for x in session.answers.entries if x.kind != v.RIVALS.get(added.kind)), added)
    order = session.catalog.glossary.objects_at(session.answers.place)
    session.answers = session.answers.but(entries=tuple(sorted(entries, key=lambda x: order.index(x.object))))


def remove_object(session: Session, name: str) -> None:
    session.answers = _without(session.answers, name)


def confirm_objects(session: Session, _: str) -> None:
    if not session.answers.entries:
        raise Refused(session.t("objects-none"))
    estimate_where_sized(session)


def estimate_where_sized(session: Session, *, but: Collection[int | None] = ()) -> None:
    """If the size is known, estimate the sums that are missing, and have the client see them."""
    answers = estimating.where_sized(session.answers, session.catalog, but=but)
    if answers != session.answers:
        session.answers = answers
        session.dialog.passed.discard(Step.ESTIMATES)
