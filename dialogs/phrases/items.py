"""The entries that a phrase adds, changes or removes."""

import re
from bisect import bisect_right
from dataclasses import replace
from decimal import Decimal

from dialogs.answers import Answers, Entry
from dialogs.phrases.pairing import Mention, pair
from dialogs.phrases.parts import Phrase, PhrasePart
from dialogs.phrases.replies import gives_balance
from pricing import vocabulary as v

# An address has one of each, so a second sum for it is more likely a correction.
_SINGLE = frozenset(
    {"flat", "structure", "house", "premises", "finish", "contents", "land", v.LIABILITY, *v.EXPENSES}
)
_DOUBT_OF_FLAT_PART = {"structure": "flat-twice", "finish": "bare-flat"}
_ANOTHER = re.compile(r"\b(?:друг|од[ин]|нов|стар|больш|мал)\w+\s+$", re.IGNORECASE)
_ASKING = {"wish", "insure"}
_STEM = 3  # letters
_SMALLEST_AREA = 15 * 10**6  # «45м» may be square metres

# The key of the entry that each noun stands for.
Keys = dict[PhrasePart, int]


def read_items(phrase: Phrase, answers: Answers) -> tuple[Answers, Keys]:
    """Return the answers with the phrase's objects and sums, and the entry's key for each noun."""
    answers = _without_negated(phrase, answers)
    earlier = answers.entries
    mentions = _merged(phrase, _items(phrase, pair(phrase)))
    has_property_sum = any(x.sums for x in mentions if x.noun and x.noun.id in v.PROPERTY)
    has_first_risk = bool(phrase.of("first_risk"))
    keys: Keys = {}
    for mention in mentions:
        noun = mention.noun
        if noun and noun.problem:
            phrase.doubt(noun.problem, *mention.parts)
            continue
        if noun and _is_house_value(mention, mentions, answers):
            answers = answers.but(house_value=_figure(phrase, mention.values, None), no_house=False)
            continue
        same = [x for x in earlier if noun is None or x.object == noun.object]
        # «квартира сдаётся» does not add the flat to a quote for its finish.
        is_address = noun and noun.is_place and not mention.sums and not noun.lead & {"add", "and", "only"}
        if noun and is_address and earlier and not same:
            if mention.values:
                phrase.doubt("not-insured", *mention.parts)
            continue
        if noun and ("another" in noun.tags or ("add" in noun.lead and noun.id not in _SINGLE)):
            same = []
        if noun is None and (
            len(same) != 1 or len(mentions) > 1 or any("add" in x.lead for x in mention.parts)
        ):
            amount, *others = mention.parts
            phrase.doubt("no-object", *mention.parts, options=() if others else amount.numbers)
        elif len(same) > 1:
            phrase.doubt("which-object", *mention.parts)
        elif noun and _clashes(noun, mention, mentions, answers):
            phrase.doubt("flat-twice", *mention.parts)
        elif not same and answers.is_full:
            phrase.doubt("too-many", *mention.parts)
        else:
            if noun and not same:
                same = [_new_entry(answers, noun)]
                kept = (x for x in answers.entries if x.kind != v.RIVALS.get(noun.id))
                answers = answers.but(entries=(*kept, *same))
            alone = not has_first_risk and (not has_property_sum or _is_listed_by_value(mention, mentions))
            answers = answers.with_entries(_filled(phrase, same[0], mention, answers.place, alone=alone))
            keys.update({noun: same[0].key} if noun else {})
    if any("only" in noun.lead for noun in keys):
        answers = answers.but(entries=tuple(x for x in answers.entries if x.key in keys.values()))
    if any(x.id == "flat" for x in phrase.parts) and any(x.kind == "flat" for x in answers.entries):
        # The whole flat cannot be insured without a part of it.
        for part in (x for x in phrase.of("object") if x.negated and x.id in _DOUBT_OF_FLAT_PART):
            phrase.doubt(_DOUBT_OF_FLAT_PART[part.id], part)
    return answers, keys


def _clashes(noun: PhrasePart, mention: Mention, mentions: list[Mention], answers: Answers) -> bool:
    """Return whether the quote has an object that excludes this one, and the phrase does not replace it."""
    rival = v.RIVALS.get(noun.id)
    if rival is None or all(x.kind != rival for x in answers.entries):
        return False
    is_named = any(x.noun and x.noun.id == rival for x in mentions)
    return is_named or bool(noun.lead & {"add", "and"}) or not (mention.sums or "only" in noun.lead)


def _new_entry(answers: Answers, noun: PhrasePart) -> Entry:
    entry = Entry(answers.next_key(), noun.object, kind_of=noun.id if "own" in noun.tags else None)
    return entry.asking(v.expand(answers.risks)) if entry.is_property else entry


def _without_negated(phrase: Phrase, answers: Answers) -> Answers:
    for part in (x for x in phrase.of("object") if x.negated):
        # «убери гараж» also finds an outbuilding, and «убери постройку» a garage.
        meant = [x for x in answers.entries if x.object == part.object]
        meant = meant or [
            x for x in answers.entries if part.id == (x.object if "own" in part.tags else x.kind)
        ]
        if named := [x for x in phrase.of("object") if x.object == part.object and not x.negated]:
            phrase.reject("contradiction", part, *named)
        elif len(meant) > 1:
            phrase.doubt("which-object", part)
        else:
            answers = answers.but(entries=tuple(x for x in answers.entries if x not in meant))
    for before, part, after in phrase.neighbours():
        # «квартира без мебели 5 млн» is the flat's sum; «убери мебель 300к» is nobody's.
        is_orphan = before.kind != "object" or before.clause != part.clause
        if (
            part.kind == "object"
            and part.negated
            and after.kind == "amount"
            and part.touches(after)
            and is_orphan
        ):
            after.lead |= {"add"}
    return answers


def _items(phrase: Phrase, mentions: list[Mention]) -> list[Mention]:
    """Return the mentions without the places that are named only as the address of other objects."""
    nouns = [x.noun for x in mentions if x.noun]
    starts = [x.start for x in nouns]
    kinds = {(x.is_place, x.id) for x in nouns}
    is_mortgaged = gives_balance(phrase)
    items = []
    for mention in mentions:
        noun = mention.noun
        if noun and noun.is_place and not (mention.sums or mention.values):
            following = nouns[index] if (index := bisect_right(starts, noun.start)) < len(nouns) else noun
            # «есть квартира» lists nothing.
            links = following.lead | (noun.lead - {"with"} if "has" in noun.lead else noun.lead)
            is_listed = bool(links & {"and", "add", "with"}) and not noun.lead & {"in", "for"}
            # «сдаю квартиру и хочу го» lists nothing either.
            is_told = "has" in noun.lead or any(x.clause == noun.clause for x in phrase.of("fact"))
            if is_told and following.lead & _ASKING and not (noun.lead & _ASKING or "add" in links):
                is_listed = False
            if (
                following is not noun
                and "stop" in following.lead
                and "only" not in following.lead
                and following.id in (*v.BUILDINGS, *v.EXPENSES)
            ):
                is_listed = True
            # A loan's balance is the home's sum, unless its structure is named instead.
            if is_mortgaged and (False, v.RIVALS.get(noun.id)) not in kinds and "only" not in following.lead:
                is_listed = True
            if (not is_listed or noun.id == "trade") and kinds != {(True, noun.id)}:
                continue
        if noun and noun.is_place and "in" in noun.lead and mention.sums and len(nouns) > 1:
            phrase.doubt("no-object", *mention.parts)
            continue
        items.append(mention)
    return items


def _merged(phrase: Phrase, mentions: list[Mention]) -> list[Mention]:
    """Merge the mentions of one object, unless it may repeat and each has its own sum."""
    merged: list[Mention] = []
    latest: dict[str, Mention] = {}
    for mention in mentions:
        noun = mention.noun
        first = latest.get(noun.object) if noun and "another" not in noun.tags else None
        is_repeat = (
            noun and noun.id not in _SINGLE and (not noun.is_place or (first and first.sums and mention.sums))
        )
        # «телевизор и ноутбук на 200 тысяч» are one item.
        if noun and first and mention.shares_with is first.noun and noun.id not in (*v.BUILDINGS, "facility"):
            is_repeat = False
        if first and _is_named_again(phrase, first, mention):
            is_repeat = False
        if noun and first and not (is_repeat and not (mention.values and not mention.sums)):
            first.sums += mention.sums
            first.values += mention.values
            continue
        merged.append(mention)
        if noun and "another" not in noun.tags:
            latest[noun.object] = mention
    return merged


def _is_named_again(phrase: Phrase, first: Mention, second: Mention) -> bool:
    """«гараж 350 тыс, гараж стоит отдельно» is one garage, and «гараж 350 тыс, сарай» two buildings."""
    if not (first.noun and second.noun) or (first.sums and second.sums) or second.noun.lead & {"and", "add"}:
        return False
    if phrase.follows(_ANOTHER, second.noun):
        return False
    if second.noun.id not in (*v.BUILDINGS, "facility"):  # «оборудование, станки 7 млн»
        return True
    one, other = (phrase.typed(x).lower().split()[-1][:_STEM] for x in (first.noun, second.noun))
    return one == other


def _is_house_value(mention: Mention, mentions: list[Mention], answers: Answers) -> bool:
    """Return whether the house is valued but not insured: «отделка 500к, стоимость дома 4 млн»."""
    noun = mention.noun
    if not noun or noun.id != "house" or mention.sums or not mention.values:
        return False
    others = {x.noun.id for x in mentions if x.noun and x is not mention}
    others.update(x.kind for x in answers.entries)
    if "house" in others or others.isdisjoint(v.PROPERTY) or "add" in noun.lead:
        return False
    # «дом стоит 8 млн, баня 400к» opens a list sooner than it gives an address.
    is_last = all(part.start < noun.start for x in mentions if x is not mention for part in x.parts)
    is_stated = mention.values[0].tags["value"] == "stated" and (is_last or noun.genitive)
    return is_stated or _is_address(noun, mentions)


def _is_address(noun: PhrasePart, mentions: list[Mention]) -> bool:
    """Return whether the noun only says where things are: «вещи в доме», «дом…, застраховать только вещи»."""
    following = next((x.noun for x in mentions if x.noun and x.noun.start > noun.start), None)
    lead = following.lead if following else frozenset()
    is_singled_out = bool(lead & {"only", "colon", "insure"}) and not lead & {"and", "add"}
    return noun.is_place and ("in" in noun.lead or noun.genitive or is_singled_out)


def _is_listed_by_value(mention: Mention, mentions: list[Mention]) -> bool:
    """Return whether the object is to be insured for its value: «дом стоимостью 8 млн и вещи 500к»."""
    noun = mention.noun
    if not noun or not mention.values or _is_address(noun, mentions):
        return False
    is_joined = any(x.noun.lead & {"and", "add"} for x in mentions if x.noun)
    return is_joined or mention.values[0].tags["value"] == "described"


def _filled(phrase: Phrase, entry: Entry, mention: Mention, place: str, *, alone: bool) -> Entry:
    """Return the entry with the mention's sum and value.

    With `alone`, a value with no sum becomes the sum.
    """
    if mention.shares_with:
        phrase.doubt("shared-sum", mention.shares_with, *mention.parts, entry=entry.key)
        return entry
    sums, values = mention.sums, mention.values
    # «квартира стоимостью 5 млн» is insured in full.
    if alone and not sums and not entry.sum_insured:
        sums, values = values, []
    if values and not entry.is_property:
        phrase.doubt("no-value", *values, entry=entry.key)
        values = []
    for part in sums:
        is_room = place != "business" and entry.is_property
        if part.id == "metres" and is_room and not part.problem and part.numbers[0] >= _SMALLEST_AREA:
            part.problem = "ambiguous"
    named = _figure(phrase, sums, entry.key)
    sum_insured = named or entry.sum_insured
    value = _figure(phrase, values, None) or entry.value
    if sum_insured and value and sum_insured > value:
        phrase.doubt("above-value", *mention.parts, entry=entry.key)
        return entry if entry.sum_insured else replace(entry, value=value)
    return replace(entry, sum_insured=sum_insured, value=value, estimate=None if named else entry.estimate)


def _figure(phrase: Phrase, amounts: list[PhrasePart], key: int | None) -> Decimal | None:
    """Return the amount if there is exactly one and it is certain.

    Else record a doubt about the entry `key`.
    """
    if not amounts:
        return None
    if len(amounts) == 1 and not amounts[0].problem:
        return amounts[0].numbers[0]
    certain = [x for x in amounts if not x.problem]
    options = tuple(dict.fromkeys(n for x in certain or amounts for n in x.numbers))
    kind = amounts[0].problem if len(amounts) == 1 else "several-sums"
    phrase.doubt(kind, *amounts, entry=key, options=() if key is None else options)
    return None
