"""Words that point back to something said: «само здание на 27 млн», «его не надо», «на это время»."""

import re

from dialogs.phrases.parts import Phrase, PhrasePart
from dialogs.phrases.surroundings import sum_owners

_WHOLE = re.compile(r"\b(?:вс[её]|само)\s+$", re.IGNORECASE)
_BUILDINGS = ("office", "warehouse", "factory", "house")
_MOST_FOR_SHED = 2 * 10**6
_ANOTHER = re.compile(r"\b(?:друг|сосед|втор)\w+\s+$", re.IGNORECASE)
_PRONOUN = re.compile(r"\b(?:его|е[её]|их)\s+$", re.IGNORECASE)
_HIM = re.compile(r"\bего\s+$", re.IGNORECASE)
_THEM = re.compile(r"\bих\s+$", re.IGNORECASE)


def resolve_building(phrase: Phrase) -> None:
    """Read «здание» and the like as the one building that is named, if that has no sum of its own."""
    places = [x for x in phrase.parts if x.is_place]
    named = [x for x in places if x.id not in ("none", "trade") and not _is_common_name(phrase, x, places)]
    if not named and places and any(x.id != "stone" for x in phrase.of("walls")):
        # A firm's building that can burn has one rate, whatever it is used for.
        named = [PhrasePart("object", "office", {"place": "business"})]
    if len({x.id for x in named}) != 1 or named[0].id not in _BUILDINGS:
        return
    has_sum = not sum_owners(phrase).isdisjoint(named)
    first_sums = phrase.of("amount")[:1] if len(named) == 1 else []
    for _, part, after in phrase.neighbours():
        is_meant = _is_building(phrase, part, after, named[0]) or _is_common_name(phrase, part, places)
        if not is_meant or "in" in part.lead:
            continue
        if after in named and after.genitive and part.touches(after):
            after.start, after.lead, after.genitive = part.start, after.lead | part.lead, False
            phrase.drop(part)
        elif (not has_sum or after in first_sums) and not (
            part.lead & {"and", "add"} or phrase.follows(_ANOTHER, part)
        ):
            part.kind, part.id, part.tags = "object", named[0].id, named[0].tags


def _is_common_name(phrase: Phrase, part: PhrasePart, places: list[PhrasePart]) -> bool:
    """A townhouse is also called «дом», and a firm's premises «building»."""
    if "block" not in part.tags:
        return False
    meant = "business" if phrase.typed(part).lower() == "building" else "townhouse"
    return any(x.tags["place"] == meant for x in places)


def _is_building(phrase: Phrase, word: PhrasePart, after: PhrasePart, building: PhrasePart) -> bool:
    """«строение» with a small sum may be a shed."""
    if word.id == "structure":
        return building.id == "house" and not phrase.of("not")
    if word.kind != "word":
        return False
    typed = phrase.typed(word).lower()
    if typed in ("часть", "половину", "половина"):
        return building.tags.get("fact") == "shared"
    is_large = after.kind == "amount" and not after.problem and after.numbers[0] >= _MOST_FOR_SHED
    is_whole = is_large or phrase.follows(_WHOLE, word)
    return typed in ("здание", "здания", "корпус") or (typed == "строение" and is_whole)


def resolve_term(phrase: Phrase) -> None:
    """In «еду на 20 дней, застраховать на это время» the only length of time is the policy's."""
    pointers, terms = phrase.of("same_term"), phrase.of("term")
    if pointers and len(terms) == 1 and _may_be_trip(phrase, terms[0]):
        terms[0].lead |= {"term"}
        phrase.drop(*pointers)
        return
    for part in pointers:
        part.kind, part.tags = "word", {"period": "", "thing": "", "harmless": ""}
        part.lead |= {"for"}


def _may_be_trip(phrase: Phrase, term: PhrasePart) -> bool:
    """Return whether a length of time may be that of a trip. In «живём тут 3 года» it is not."""
    return "for" in term.lead or not any(x.has("verb") and x.clause == term.clause for x in phrase.parts)


def decline_objects(phrase: Phrase) -> None:
    """Negate a place that is not to be insured, and the objects that «их не надо» stands for.

    They must have no sum, and some other object must be left.
    """
    if all("declining" not in x.tags for x in phrase.parts):
        return
    owners, objects = sum_owners(phrase), phrase.of("object", "either")
    for before, part, after in phrase.neighbours():
        if "declining" not in part.tags:
            continue
        meant = {x.id for x in _declined(phrase, objects, before, part, after)}
        same = [x for x in objects if x.id in meant]
        is_left = any(x.id not in meant and not (x.is_place and x not in owners) for x in objects)
        if same and owners.isdisjoint(same) and (is_left or not any(x.is_place for x in same)):
            for mention in same:
                mention.negated = True
            phrase.drop(part)


def drop_contrasted_places(phrase: Phrase) -> None:
    """In «не саму квартиру, а только вещи» the flat is only the address."""
    row = phrase.parts
    for no, place, thing in zip(row, row[1:], row[2:], strict=False):
        is_contrast = (
            no.kind == "not" and place.is_place and no.clause == place.clause and "but" in thing.lead
        )
        if (
            is_contrast
            and thing.kind in ("object", "either")
            and not thing.is_place
            and "add" not in thing.lead
        ):
            thing.lead |= {"only"}
            phrase.drop(no)


def _declined(
    phrase: Phrase, objects: list[PhrasePart], before: PhrasePart, no: PhrasePart, after: PhrasePart
) -> list[PhrasePart]:
    if after.clause == no.clause:  # «не нужна вся квартира»
        return [after] if _is_subject(after) and before.clause != no.clause else []
    if not phrase.follows(_PRONOUN, no):
        return [before] if _is_subject(before) and before.clause == no.clause else []
    if before.clause == no.clause or (before.kind != "object" and before.id != "rented_out"):
        return []
    named = [x for x in objects if x.clause == before.clause]
    if phrase.follows(_THEM, no):
        return [] if any(x.is_place for x in named) else named
    is_feminine = len(named) == 1 and phrase.typed(named[0]).lower().endswith(tuple("аяуюь"))
    return named if len(named) == 1 and is_feminine != phrase.follows(_HIM, no) else []


def _is_subject(place: PhrasePart) -> bool:
    """In «отделка в квартире не нужна» the flat is not what is declined."""
    return place.is_place and not place.genitive and not place.lead & {"in", "for", "each"}
