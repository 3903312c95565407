"""Whether an offer covers what a client asks about."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from dialogs import draft
from dialogs.answers import Answers, Entry
from dialogs.session import Session
from dialogs.talk.subjects import Subjects
from dialogs.wording.cover import covered_risks
from pricing import vocabulary as v
from pricing.choices import in_play_at, offered_objects, offered_risks
from pricing.glossary import Glossary
from pricing.result import Offer

# Each is a part of these, by the vocabulary's own hints. Valuables are no part of unlisted contents.
_PART_OF = {
    "furniture": "contents",
    "appliances": "contents",
    "belongings": "contents",
    "structure": "flat",
}
# Whether these include their finish differs from tariff to tariff.
MAY_HOLD_FINISH = ("flat", "house", "premises", *v.BUILDINGS)


class Concern(NamedTuple):
    """One thing that a client asks about. With no object, a risk is asked about for all the property."""

    object: str = ""
    risks: frozenset[str] = frozenset()
    option: str = ""


class PricedAnswers(NamedTuple):
    """An offer with the answers that it prices, all of whose entries have sums."""

    answers: Answers
    offer: Offer


def concerns(subjects: Subjects, glossary: Glossary) -> list[Concern]:
    """Return each object with each risk that can befall it, then the options."""
    harms = [x for x in subjects.risks if x in glossary.liability_risks]
    perils = [x for x in subjects.risks if x not in harms]
    kinds = {name: glossary.kind_of(name) for name in subjects.objects}
    things = [name for name, kind in kinds.items() if kind in v.PROPERTY]
    found = [Concern(name, frozenset({risk})) for name in things or [""] for risk in perils]
    found += [Concern(name) for name in things if not perils]
    found += [Concern(name) for name, kind in kinds.items() if kind in v.EXPENSES]
    # What clients fear is damage to the neighbours' property, which a policy may leave out.
    for name in [x for x, kind in kinds.items() if kind == v.LIABILITY] or [v.LIABILITY] * bool(harms):
        found += [Concern(name, frozenset({risk})) for risk in harms or ["property_damage"]]
    return found + [Concern(option=name) for name in subjects.options]


def is_about(entry: Entry, name: str, glossary: Glossary) -> bool:
    """Return whether the entry is this object or holds it. With no name, whether it is property."""
    if not name:
        return entry.is_property
    kind = glossary.kind_of(name)
    return entry.object in (name, kind, _PART_OF.get(kind)) or (name == entry.kind == v.LIABILITY)


def insured(session: Session, priced: PricedAnswers, concern: Concern) -> list[int]:
    """Return the positions of the items through which the offer covers the concern."""
    covered, glossary = covered_risks(session.t, *priced), session.catalog.glossary
    entries = priced.answers.entries
    return [
        n
        for n, risks in covered.items()
        if is_about(entries[n], concern.object, glossary) and concern.risks <= risks
    ]


def is_covered(session: Session, priced: PricedAnswers, concern: Concern) -> bool:
    if concern.option:
        return concern.option in priced.answers.facts and all(
            x.what != concern.option for x in priced.offer.gaps
        )
    return bool(insured(session, priced, concern))


def with_unasked(session: Session, priced: PricedAnswers, name: str) -> PricedAnswers:
    """Return the offer with an item for this object, if a box or a shared sum gives it unasked.

    That is so if asking for a rouble of it changes neither the price nor any sum.
    """
    (answers, offer), glossary = priced, session.catalog.glossary
    if (
        not (name and offer.sums)
        or answers.is_full
        or any(is_about(x, name, glossary) for x in answers.entries)
    ):
        return priced
    for candidate in filter(None, (name, _PART_OF.get(glossary.kind_of(name)))):
        if candidate not in glossary.objects_at(answers.place):
            continue
        kind = glossary.kind_of(candidate)
        added = Entry(answers.next_key(), candidate, Decimal(1), kind_of=None if kind == candidate else kind)
        wider = answers.but(entries=(*answers.entries, added))
        found = draft.estimate(wider, session.catalog)
        same = found.offer(offer.tariff) if found else None
        if (
            same
            and (same.tariff, same.total) == (offer.tariff, offer.total)
            and [x.amount for x in same.sums] == [x.amount for x in offer.sums]
            and any(len(answers.entries) in x.items for x in same.sums)
        ):
            return PricedAnswers(wider, replace(same, notes=offer.notes))
    return priced


def may_hold_finish(session: Session, priced: PricedAnswers, concern: Concern) -> bool:
    """Return whether the concern is a finish that has no sum of its own, in a building that is covered."""
    entries, glossary = priced.answers.entries, session.catalog.glossary
    if glossary.kind_of(concern.object) != "finish" or any(x.kind == "finish" for x in entries):
        return False
    return any(
        entries[n].kind in MAY_HOLD_FINISH for n in insured(session, priced, concern._replace(object=""))
    )


def sold_objects(session: Session, concern: Concern, place: str) -> Iterator[str]:
    """Yield the objects as which some tariff insures the concern at this place, the simplest first."""
    catalog, kind = session.catalog, session.catalog.glossary.kind_of(concern.object)
    offered = offered_objects(catalog, place)
    wanted = (
        (_PART_OF.get(kind) if kind in v.MOVABLES else None, concern.object, kind)
        if concern.object
        else tuple(x for x in offered if catalog.glossary.kind_of(x) in v.PROPERTY)
    )
    for name in dict.fromkeys(wanted):
        if name and name in offered and concern.risks <= offered_risks(catalog, place, name):
            yield name


def is_sold(session: Session, concern: Concern, place: str) -> bool:
    """Return whether some tariff sells it at this place or, with none, at any."""
    places = [place] if place else v.PLACES
    if concern.option:
        return any(concern.option in in_play_at(session.catalog, x) for x in places)
    return any(any(sold_objects(session, concern, x)) for x in places)
