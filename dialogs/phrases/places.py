"""The place, and the words whose meaning depends on it."""

import re
from bisect import insort
from dataclasses import replace
from datetime import date

from dialogs.phrases.parts import Phrase, PhrasePart
from pricing import vocabulary as v

_HIM = re.compile(r"\bего\b", re.IGNORECASE)
_ROOMED = re.compile(r"ком(?:н|натн(?:ая|ую))?\b", re.IGNORECASE)
_CLAUSE_START = re.compile(r"(?:^|[.,!?]\s*)$")
_BLOCK = re.compile("жилого дома|жилом доме", re.IGNORECASE)
_ABSENT = re.compile(r"\bнету?\b", re.IGNORECASE)
_MOST_FOR_FINISH = 3 * 10**6
ESTATES = ("house", "townhouse")
_OF_BUILDING = ("walls", "height", "built")
_REQUESTING = {"and", "add", "only", "insure", "wish", "before_also"}


def doubt_unrelated_years(phrase: Phrase, today: date) -> None:
    """Turn into doubts the years that do not date the building: «ремонт 2020 года», «до 2027 года»."""
    for before, part, after in phrase.neighbours():
        is_described = (before.is_place or before.kind in _OF_BUILDING) and (
            before.touches(part) or not part.links
        )
        if (
            part.kind == "built"
            and part.id == "year"
            and (part.lead & {"for", "from", "in", "with"} or not is_described)
        ):
            is_past = part.numbers[0] < today.year and not any(
                x.kind in ("fact", "term") for x in (before, after)
            )
            # «купили в 2019 году», «техника 2020 года»
            is_dating = before.kind in ("object", "edge") and not part.links
            if is_past and (part.lead & {"in", "with"} or is_dating):
                phrase.skip(part)
            else:
                part.kind, part.id = "doubt", "unknown"


def drop_blocks_of_flats(phrase: Phrase, *, in_flat: bool) -> None:
    """Drop a «дом» that is the flat's building and no second place: «квартира в кирпичном доме»."""
    if any(x.id in ("premises", "office") for x in phrase.of("object")):  # «магазин в жилом доме»
        phrase.skip(*(x for x in phrase.of("object") if _BLOCK.fullmatch(phrase.typed(x))))
    is_named = any(x.tags.get("place") == "flat" for x in phrase.parts)
    is_where = all(x.is_place and "in" in x.lead for x in phrase.of("object"))
    is_described = (is_where or phrase.of("built", "floor")) and not phrase.of("amount")
    if not (is_named or (in_flat and is_described)):
        return
    for before, part, after in phrase.neighbours():
        if part.id == before.id == "flat" and "in" in part.lead:  # «квартира в хрущёвке»
            phrase.drop(part)
        if "block" not in part.tags:
            continue
        described = before.kind in _OF_BUILDING and before.touches(part)
        lead = part.lead | before.lead if described else part.lead
        is_detail = described or after.kind in _OF_BUILDING
        if "in" in lead or (is_detail and not lead & {"and", "add"} and not _has_spare_sum(phrase, part)):
            phrase.drop(part)


def _has_spare_sum(phrase: Phrase, part: PhrasePart) -> bool:
    """Return whether the part's clause has more amounts than its other objects can take."""
    kinds = [x.kind for x in phrase.parts if x.clause == part.clause and x is not part]
    return kinds.count("amount") > kinds.count("object") + kinds.count("deductible") + kinds.count("value")


def add_implied_noun(phrase: Phrase) -> None:
    """Add the place that a word implies if none is named: «новостройка» is a flat, and «сруб» a house."""
    if any(x.is_place for x in phrase.parts):
        return
    for rooms in (x for x in phrase.replies if x.question == "rooms" and _ROOMED.search(phrase.typed(x))):
        flat = replace(rooms, kind="object", id="flat", tags={"place": "flat"}, reply=None)
        insort(phrase.parts, flat, key=lambda x: x.start)
        return
    if not phrase.of("amount"):
        return
    for index, part in enumerate(phrase.parts):
        if "noun" in part.tags and not part.negated:
            place = part.tags["noun"]
            phrase.parts.insert(index + 1, replace(part, kind="object", id=place, tags={"place": place}))
            return


def named_places(phrase: Phrase) -> list[str]:
    """Return the places that the phrase names, and record a doubt if there are several."""
    named = {x.tags["place"]: x for x in phrase.parts if x.is_place}
    if len(named) > 1:
        phrase.doubt("places", *named.values())
    return list(named)


def fits(part: PhrasePart, place: str) -> bool:
    """Return whether the object can be insured at this place."""
    return part.tags.get(place, part.id) in v.PLACE_OBJECTS[place]


def implied_place(phrase: Phrase) -> str:
    """Return the only place that has all the named objects, or "". A townhouse counts as a house."""
    objects = [x for x in phrase.of("object") if not x.negated and "anywhere" not in x.tags]
    places = [x for x in v.PLACES if x != "townhouse" and all(fits(part, x) for part in objects)]
    return places[0] if len(places) == 1 else ""


def resolve_words(phrase: Phrase, place: str) -> None:
    """Give their meaning to the words that depend on the place or on a sum beside them."""
    for _, part, after in phrase.neighbours():
        # «баня вплотную 300к» names the bathhouse as well as where it stands.
        is_summed = part.id == "bathhouse_near" and after.kind == "amount" and part.touches(after)
        if is_summed and not part.negated and _has_spare_sum(phrase, part):
            bathhouse = replace(part, kind="object", id="bathhouse", tags={})
            phrase.parts.insert(phrase.parts.index(after), bathhouse)
    for before, part, after in phrase.neighbours():
        if part.kind == "either":
            # «ремонт в квартире на 600к»
            is_located = after.is_place and (after.genitive or "in" in after.lead)
            if is_located:
                is_located = part.clause == after.clause and _opens_clause(phrase, part)
                after = next((x for x in phrase.parts if x.start > after.start), after)
            has_sum = after.kind in ("amount", "value") and after.clause == part.clause
            has_sum |= is_located and _is_modest(after)
            has_sum |= before.kind == "amount" and _has_spare_sum(phrase, part)
            has_sum |= place == "flat" and after.kind == "amount" and _is_referred_to(phrase, part, after)
            has_sum |= after.kind == "amount" and bool(part.lead & {"insure", "before_insure"})
            has_sum |= "insure" in part.lead and not part.lead & {"in", "for"} and "lasting" in part.tags
            has_sum &= not part.lead & {"with", "from"}
            # In «ремонт свежий, на 1,2 млн» the sum may be the finish's.
            may_own = _is_modest(after) and "for" in after.lead and "with" not in part.lead
            if "done" in part.tags and not (has_sum or may_own or part.negated or part.lead & _REQUESTING):
                (phrase.drop if "level" in part.tags else phrase.skip)(part)
                continue
            if _describes_home(before, part, after):
                phrase.skip(part)
                continue
            if not (_is_declined(phrase, part) if part.negated else has_sum or _is_listed(phrase, part)):
                phrase.reject(part.tags["doubt"], part)
                continue
            part.kind = "object"
        if part.kind == "object":
            if place in part.tags:
                part.id, part.tags = part.tags[place], {k: x for k, x in part.tags.items() if k != "own"}
            if part.id and place and not part.is_place and not part.negated and not fits(part, place):
                part.problem = "foreign-object"
            part.problem = part.tags.get("unclear", part.problem)
            # «вещи в гараже 200к» is not the garage's sum.
            if "in" in part.lead and not part.is_place and not part.negated:
                part.problem = "inside"
        elif part.kind == "near":
            _resolve_near(phrase, part)
        elif part.kind == "condition":
            if place in ESTATES and "estate" in part.tags:
                part.kind, part.id = "fact", part.tags["estate"]
            elif part.negated or any(x.id == part.tags.get("unless") for x in phrase.of("fact")):
                phrase.drop(part)
            elif (
                "idle" in part.tags or (place == "flat" and part.id == "open-fire") or _is_sized(phrase, part)
            ):
                phrase.remark(part.id, part)
            else:
                phrase.reject(part.id, part)


def _is_modest(part: PhrasePart) -> bool:
    """Return whether it is a sum that a finish may have."""
    return part.kind == "amount" and not part.problem and part.numbers[0] < _MOST_FOR_FINISH


def _opens_clause(phrase: Phrase, part: PhrasePart) -> bool:
    """Return whether no word at all, such as «сделали», stands before the part in its clause."""
    return phrase.follows(_CLAUSE_START, part) and "done" not in part.tags


def _is_sized(phrase: Phrase, part: PhrasePart) -> bool:
    """«для ипотеки, конструктив 4 млн» names the cover and its sum, so no balance is needed."""
    is_cover = any(x.id == "structure" and not x.negated for x in phrase.of("object"))
    return part.id == "mortgage" and is_cover and bool(phrase.of("amount"))


def _is_declined(phrase: Phrase, part: PhrasePart) -> bool:
    """«без соседей» declines the liability, and «соседей нет» only says that there are none."""
    return part.id == v.LIABILITY and not _ABSENT.search(phrase.typed(part))


def _is_listed(phrase: Phrase, part: PhrasePart) -> bool:
    """«двушка: ремонт, вещи, соседи» lists objects, though it has no sums."""
    others = [x for x in phrase.of("object", "either") if x is not part and not x.is_place]
    is_plain = not (phrase.of("amount") or phrase.skipped or part.lead & {"with", "from", "in", "for"})
    return bool(others) and is_plain


def _is_referred_to(phrase: Phrase, noun: PhrasePart, amount: PhrasePart) -> bool:
    """In «доделали ремонт, хочу его застраховать на 1 млн» the pronoun cannot be the flat."""
    return noun.id == "finish" and "insure" in amount.lead and phrase.follows(_HIM, amount)


def _describes_home(before: PhrasePart, part: PhrasePart, after: PhrasePart) -> bool:
    """In «квартира с ремонтом 7 млн» the sum is the flat's. In «…с ремонтом на 2 млн» it may not be."""
    has_own_sum = after.kind == "amount" and "for" in after.lead
    is_with = "with" in part.lead and "lasting" in part.tags and not part.negated
    return is_with and before.is_place and not has_own_sum


def _resolve_near(phrase: Phrase, part: PhrasePart) -> None:
    """Read «рядом», which changes a price only for a bathhouse."""
    objects = [x for x in phrase.of("object") if not x.negated]
    own = [x for x in objects if x.clause == part.clause and not x.is_place]
    own = own or [x for x in objects if x.start < part.start][-1:]
    if [x.id for x in own] == ["bathhouse"]:
        part.kind, part.id = "fact", "bathhouse_near"
    elif not own or any(x.id == "bathhouse" or x.is_place for x in own):
        phrase.reject("near", part)
