"""The place, and the words whose meaning depends on it."""

from dataclasses import replace

from dialogs.phrases.parts import Part, Phrase
from pricing import vocabulary as v

ESTATES = ("house", "townhouse")


def drop_blocks_of_flats(phrase: Phrase) -> None:
    """In «квартира в кирпичном доме» the house is no second place."""
    if not any(x.tags.get("place") == "flat" for x in phrase.parts):
        return
    with_sums = {x.clause for x in phrase.of("amount")}
    for before, part, after in phrase.neighbours():
        described = before.kind in ("walls", "height") and before.touches(part)
        is_inside = "in" in part.lead or (described and "in" in before.lead)
        is_detail = (described or after.kind in ("walls", "height")) and part.clause not in with_sums
        if "block" in part.tags and (is_inside or is_detail):
            phrase.drop(part)


def supply_noun(phrase: Phrase) -> None:
    """With no other place named, «новостройка 9 млн» is a flat and «сруб 2 млн» a house."""
    if any(x.is_place for x in phrase.parts) or not phrase.of("amount"):
        return
    for index, part in enumerate(phrase.parts):
        if "noun" in part.tags and not part.negated:
            place = part.tags["noun"]
            phrase.parts.insert(index + 1, replace(part, kind="object", id=place, tags={"place": place}))
            return


def named_places(phrase: Phrase) -> list[str]:
    """The places that it names. More than one is a doubt."""
    named = {x.tags["place"]: x for x in phrase.parts if x.is_place}
    if len(named) > 1:
        phrase.doubt("places", *named.values())
    return list(named)


def fits(part: Part, place: str) -> bool:
    return part.tags.get(place, part.id) in v.PLACE_OBJECTS[place]


def implied_place(phrase: Phrase) -> str:
    """The one place that has all the objects, a house standing for a townhouse too."""
    objects = [x for x in phrase.of("object") if not x.negated and "anywhere" not in x.tags]
    places = [x for x in v.PLACES if x != "townhouse" and all(fits(part, x) for part in objects)]
    return places[0] if len(places) == 1 else ""


def settle_words(phrase: Phrase, place: str) -> None:
    for before, part, after in phrase.neighbours():
        if part.kind == "either":
            if after.is_place and (after.genitive or "in" in after.lead):  # «ремонт в квартире на 600к»
                after = next((x for x in phrase.parts if x.start > after.start), after)
            has_sum = any(x.kind == "amount" and x.clause == part.clause for x in (before, after))
            has_sum &= "with" not in part.lead
            if part.negated or not has_sum:
                phrase.reject(part.tags["doubt"], part)
                continue
            part.kind = "object"
        if part.kind == "object":
            part.id = part.tags.get(place, part.id)
            if part.id and place and not part.is_place and not part.negated and not fits(part, place):
                part.problem = "foreign-object"
            part.problem = part.tags.get("doubt", part.problem) if part.id == "stock" else part.problem
        elif part.kind == "condition":
            if place in ESTATES and "estate" in part.tags:
                part.kind, part.id = "fact", part.tags["estate"]
            elif part.negated:
                phrase.drop(part)
            else:
                phrase.reject(part.id, part)
