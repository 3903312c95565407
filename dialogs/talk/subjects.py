"""The risks, objects and contract options that a question names."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from dialogs.phrases.catalog_words import catalog_words
from dialogs.phrases.linking import scan
from dialogs.phrases.parts import PhrasePart
from dialogs.reading.errors import Unreadable
from dialogs.reading.morphology import forms
from dialogs.talk.words import Cue, TypedWord, cue_lists, longest
from pricing import vocabulary as v
from pricing.glossary import Glossary

_EVENT_TABLES = ("risk", "object", "both_ways")
# The phrase reader's parts that describe the property or the contract.
_DETAILS = ("fact", "walls", "floor", "built", "claim_free", "reply")
_ELECTRICAL = frozenset({"appliances", "equipment", "machinery"})
# Each is a class of perils, and an insurer's rules may leave some of them out.
_BROAD_RISKS = ("natural", "foreign_objects")
_FIGURES = ("amount", "percent", "term")
# The words of these cues do not narrow a question.
_ASKING = ("opener", "condition", "cover", "price", "request", "meaning", "greeting", "thanks")


class Subjects(NamedTuple):
    # Single risks, with groups expanded.
    risks: tuple[str, ...] = ()
    objects: tuple[str, ...] = ()
    # A word such as «квартира» or «дача», as its place and its object.
    address: tuple[str, str] | None = None
    facts: tuple[str, ...] = ()
    # It describes the property: an alarm, the walls, the bank.
    has_details: bool = False
    # Where the last sum, percentage or term ends in the text, or 0.
    figures_end: int = 0
    # It has other words too, which may narrow it: «кража велосипеда из подъезда».
    is_narrowed: bool = False
    names_loan: bool = False
    # Each particular peril that was taken for a broad risk, with that risk: «землетрясение».
    perils: tuple[tuple[TypedWord, str], ...] = ()

    @property
    def options(self) -> tuple[str, ...]:
        """The facts that are contract options which a tariff must grant."""
        return tuple(x for x in self.facts if x in v.GRANTED_OPTIONS)

    @property
    def names_cover(self) -> bool:
        return bool(self.risks or self.objects or self.options)


def find_subjects(
    text: str, words: Sequence[TypedWord], cues: Sequence[Cue], place: str, glossary: Glossary, today: date
) -> Subjects:
    """Return what these words of the text are about. `place` is the present quote's."""
    offset = words[0].start
    events = _one_way(longest([cue for cue in cues if cue.table in _EVENT_TABLES]))
    explained = {n for cue in cues if cue.table in _EVENT_TABLES for n in cue.positions}
    risks = [cue.key for cue in events if cue.table == "risk"]
    objects = [cue.key for cue in events if cue.table == "object"]
    is_two_way = any(cue.table == "both_ways" for cue in events)
    facts, address, has_details, figures_end, has_neighbours = list[str](), None, False, 0, False
    described = set[int]()
    firm = {n for cue in cues if cue.key == "firm" for n in cue.positions}
    broad = {n: cue.key for cue in events if cue.key in _BROAD_RISKS for n in cue.positions}
    is_block = names_loan = False
    for part in _parts(text[offset : words[-1].end], glossary, today):
        own = {n for n, x in enumerate(words) if part.start < x.end - offset and x.start - offset < part.end}
        if own & firm or (own & explained and not (part.kind == "risk" and part.id in glossary.risks)):
            continue
        if part.kind in _FIGURES:
            figures_end = offset + part.end
        elif part.kind == "risk":
            risks += part.id.split("+")
            broad |= dict.fromkeys(own, part.id) if part.id in _BROAD_RISKS else {}
        elif part.kind == "object" and part.is_place and not _is_building_of(part, place):
            is_block = "block" in part.tags
            address = address or (part.tags["place"], part.object)
        elif part.kind == "either" and part.id == v.LIABILITY:
            has_neighbours = True
            continue
        elif part.kind in ("object", "either") and part.object in glossary.single_objects:
            objects.append(part.tags.get("business", part.object) if place == "business" else part.object)
        elif part.kind == "fact" and part.id in v.GRANTED_OPTIONS:
            facts.append(part.id)
        elif part.id == "mortgage":
            names_loan = True
        else:
            has_details |= part.kind in _DETAILS
            facts += [part.id] if part.kind == "fact" and part.id in glossary.fact_ids else []
            described |= own if part.kind == "fact" else set()
            continue
        explained |= own if part.kind not in _FIGURES else set()
    # A flat's owner calls their block of flats «дом».
    address = None if place == "flat" and risks and is_block else address
    if has_neighbours and not (risks or objects):
        is_two_way = True
        explained |= {n for n, word in enumerate(words) if word.text.startswith(("сосед", "neighbo"))}
    if is_two_way:
        risks, objects = [*risks, "water_from_neighbours"], [*objects, v.LIABILITY]
    explained |= {n for cue in cues if cue.key in _ASKING for n in cue.positions}
    # «Кража входит, если сдаю?» is narrowed by its fact; «а если сдаю?» is about it.
    explained |= set() if risks or objects else described
    # «Кража не входит?» asks the same as without «не», and «кража не из дома» does not.
    verbs = {cue.positions[0] for cue in cues if cue.key == "cover"}
    explained |= {n for n, word in enumerate(words) if word.text == "не" and n + 1 in verbs}
    harmless = cue_lists().empty | cue_lists().of_cover
    is_narrowed = any(n not in explained and harmless.isdisjoint(x.keys) for n, x in enumerate(words))
    is_narrowed |= _has_other_sense(words, cues, [glossary.kind_of(x) for x in objects])
    named = v.in_order(v.expand(risks))
    return Subjects(
        named,
        (*dict.fromkeys(objects),),
        address,
        (*facts,),
        has_details,
        figures_end,
        is_narrowed or (names_loan and bool(named)),
        names_loan,
        tuple(
            (words[n], x) for n, x in broad.items() if words[n].keys.isdisjoint(cue_lists().of_broad_risks)
        ),
    )


def _has_other_sense(words: Sequence[TypedWord], cues: Sequence[Cue], objects: Sequence[str]) -> bool:
    """Return whether known words may tell of a case that no policy's list of risks settles."""
    keys = frozenset[str]().union(*(word.keys for word in words))
    # «Нас залили» has happened, and no new policy pays for it.
    told = (words[n].text for cue in cues if cue.table in _EVENT_TABLES for n in cue.positions)
    is_past = any({"VERB", "past"} <= form.grammemes for word in told for form in forms(word))
    is_past &= all(cue.key != "condition" for cue in cues)
    # A television that «сгорел» has failed, and a theft «из гаража» is not of the garage.
    is_failure = "сгореть" in keys and not _ELECTRICAL.isdisjoint(objects)
    return is_past or is_failure or ("из" in keys and not {*v.BUILDINGS}.isdisjoint(objects))


def _one_way(events: list[Cue]) -> list[Cue]:
    """Give each verb one meaning, the most exact: «нас залили соседи», «у меня затопит соседей»."""
    kept: list[Cue] = []
    for cue in sorted(
        events, key=lambda x: (x.key != v.LIABILITY and x.table != "both_ways", x.key == "water")
    ):
        if cue.table == "both_ways" or not any({*cue.positions} & {*x.positions} for x in kept):
            kept.append(cue)
    return kept


def _is_building_of(part: PhrasePart, place: str) -> bool:
    """A business may have several buildings, so «склад» there is an object and not the address."""
    return place == "business" == part.tags["place"] and part.id in v.OBJECTS


def _parts(text: str, glossary: Glossary, today: date) -> list[PhrasePart]:
    try:
        phrase = scan(text, today, catalog_words(glossary))
    except Unreadable:
        return []
    return [*phrase.parts, *phrase.replies]
