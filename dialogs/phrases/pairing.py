"""Which amount belongs to which object."""

import re
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from dialogs.phrases.parts import PRICE_OF_HOME, Phrase, PhrasePart
from pricing import vocabulary as v

_JOINING = {"and", "add", "with"}
_BESIDE = re.compile(r"\bпри\s+$", re.IGNORECASE)


@dataclass(eq=False, slots=True)
class Mention:
    """An object as the phrase names it, or amounts with no object."""

    noun: PhrasePart | None
    sums: list[PhrasePart] = field(default_factory=list)
    values: list[PhrasePart] = field(default_factory=list)
    shares_with: PhrasePart | None = None  # «дом и баня 3 млн»

    @property
    def parts(self) -> list[PhrasePart]:
        return [*([self.noun] if self.noun else []), *self.sums, *self.values]


def pair(phrase: Phrase) -> list[Mention]:
    """Return the phrase's objects with their sums and values, then any amounts that have no object."""
    _label_values(phrase)
    qualifiers = _qualifiers(phrase)
    row = [x for x in phrase.of("object", "amount") if not x.negated and x not in qualifiers]
    row = [x for x in row if x.id != "none"]
    mentions = {x: Mention(x) for x in row if x.kind == "object"}
    sums = [x for x in row if "value" not in x.tags]
    owner = _owners(phrase, sums)

    # Whatever is left goes to the object before it or, opening a clause or the phrase, after it.
    nobody = Mention(None)
    before_of = {part: before for before, part, _ in phrase.neighbours()}
    nouns, passed = list(mentions), 0
    for part in row:
        if part.kind != "amount":
            passed += 1
            continue
        before = before_of[part]
        if part not in owner:
            earlier, later = nouns[:passed][-1:], nouns[passed : passed + 1]
            if "value" in part.tags and before in qualifiers:
                earlier = [before]
                mentions.setdefault(before, Mention(before))
            elif later and later[0].clause == part.clause and earlier and earlier[0].clause != part.clause:
                earlier = earlier if "value" not in part.tags else []
            is_loose = "add" in part.lead or ("thing" in before.tags and before.touches(part))
            # «го, квартира, 300к» may be either's sum.
            if (
                earlier
                and earlier[0].is_place
                and earlier[0].clause != part.clause
                and "only" not in earlier[0].lead
            ):
                is_loose |= any(not x.is_place and not mentions[x].sums for x in nouns[:passed])
            is_loose |= bool(earlier) and _may_belong_to_home(
                earlier[0], part, [mentions[x] for x in nouns[:passed]]
            )
            if not is_loose and (earlier or later):
                owner[part] = (earlier or later)[0]
        # «квартира по 300к» has nothing to share the sum out among.
        if "each" in part.lead and len(nouns) == 1 and nouns[0].is_place:
            owner.pop(part, None)
        mention = mentions[owner[part]] if part in owner else nobody
        (mention.values if "value" in part.tags else mention.sums).append(part)

    found = sorted(mentions.values(), key=lambda x: x.parts[0].start)
    _mark_shared(found)
    for left, right in pairwise(found):
        # «кв 5млн 500к го» may be one sum or two.
        for part in left.sums:
            if part.id == "compound" and right.noun and part.touches(right.noun) and not right.sums:
                part.problem = "ambiguous" if not right.noun.is_place else part.problem
    return [*found, nobody] if nobody.parts else found


def _may_belong_to_home(thing: PhrasePart, amount: PhrasePart, earlier: list[Mention]) -> bool:
    """In «квартира, мебель новая. Сумма 9 млн» the sum is too far from the furniture, and too large."""
    if thing.is_place or thing.clause == amount.clause or thing.id == "structure" or amount.problem:
        return False
    if amount.numbers[0] < PRICE_OF_HOME or thing.lead & {"insure", "only", "wish", "before_insure"}:
        return False
    return any(x.noun and x.noun.id in ("flat", "house") and not (x.sums or x.values) for x in earlier)


def _label_values(phrase: Phrase) -> None:
    label: PhrasePart | None = None
    for before, part, _ in phrase.neighbours():
        if label and (part.clause != label.clause or part.kind not in ("object", "amount", "walls")):
            phrase.doubt("no-figure", label)
            label = None
        if part.kind == "value":
            label = part
        elif part.kind == "amount" and (label or ("of" in part.lead and before.kind == "amount")):
            part.tags, label = {"value": label.id if label else "stated"}, None
    if label:
        phrase.doubt("no-figure", label)
    for before, part, after in phrase.neighbours():
        if part.kind == "value" and before.clause == part.clause == after.clause:
            after.lead |= part.lead
    phrase.drop(*phrase.of("value"))


def _qualifiers(phrase: Phrase) -> set[PhrasePart]:
    """Return the places that only say where an object is: «отделка квартиры», «мебель на даче»."""
    return {
        part
        for before, part, _ in phrase.neighbours()
        if part.is_place
        and before.kind == "object"
        and before.id != "none"
        and not before.negated
        and before.touches(part)
        and (part.genitive or part.lead & {"in", "of", "for", "each"} or _is_oblique(phrase, before, part))
        and (not before.is_place or before.tags["place"] == part.tags["place"])
    }


def _is_oblique(phrase: Phrase, noun: PhrasePart, place: PhrasePart) -> bool:
    """«баня при доме», and «го кв. 1 млн», where no case shows but the clause has one sum."""
    if phrase.follows(_BESIDE, place):
        return True
    is_caseless = noun.id == v.LIABILITY or phrase.typed(place).lower().rstrip(".") == "кв"
    kinds = (
        x.kind for x in phrase.of("object", "amount") if x.clause == place.clause and "value" not in x.tags
    )
    return is_caseless and list(kinds) == ["object", "object", "amount"]


def _owners(phrase: Phrase, row: list[PhrasePart]) -> dict[PhrasePart, PhrasePart]:
    """Return each sum's object, pairing neighbours from the left between commas and conjunctions."""
    stretch, number, in_row = {}, 0, set(row)
    # In a list of sums, «мебель ещё 800к» is the furniture's. Alone, it may raise an earlier sum.
    is_list = len(phrase.of("amount")) > 1 and any(x.is_place for x in phrase.parts)
    for before, part, _ in phrase.neighbours():
        if is_list and "also" in part.lead and (before.kind, part.kind) == ("object", "amount"):
            part.lead -= {"add"} if before.clause == part.clause else set()
        number += before.clause != part.clause or (part in in_row and bool(part.lead & _JOINING))
        stretch[part] = number
    owner: dict[PhrasePart, PhrasePart] = {}
    for _, grouped in groupby(row, stretch.__getitem__):
        parts = list(grouped)
        amounts = sum(x.kind == "amount" for x in parts)
        is_heading = (
            parts[0].is_place and amounts and "colon" in parts[1].lead and len(parts) == 2 * amounts + 1
        )
        index = int(bool(is_heading))
        while index + 1 < len(parts):
            noun, amount = sorted(parts[index : index + 2], key=lambda x: x.kind == "amount")
            paired = noun.kind != amount.kind
            if paired:
                owner[amount] = noun
            index += 1 + paired
    return owner


def _mark_shared(mentions: list[Mention]) -> None:
    """Mark the objects that have one sum between them, and copy a sum that is given for each."""
    for right, left in pairwise(reversed(mentions)):
        if left.noun and right.noun and right.noun.id in v.PROPERTY and left.sums:
            # «квартира 5 млн, включая отделку 1 млн», «квартира 5 млн, только стены»
            is_within = "within" in right.noun.lead if right.sums else "only" in right.noun.lead
            right.shares_with = left.noun if is_within else None
        if not (left.noun and right.noun) or left.sums or left.values or not right.sums:
            continue
        joined = bool(right.noun.lead & _JOINING)
        if "each" in right.sums[0].lead and (joined or not left.noun.is_place):
            left.sums = list(right.sums)
        elif (
            joined and right.sums[0].start > right.noun.start and {left.noun.id, right.noun.id} <= v.PROPERTY
        ):
            right.shares_with = left.noun
