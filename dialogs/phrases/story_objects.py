"""Finds the objects that a story only mentions, and that are not to be insured."""

import re
from itertools import groupby, takewhile

from dialogs.phrases.parts import EDGE, PRICE_OF_HOME, Phrase, PhrasePart
from dialogs.phrases.surroundings import WANTED, sentences, sum_owners, words_beside
from dialogs.phrases.word_classes import is_genitive
from dialogs.phrases.word_rows import OBJECTS

_NEVER_SKIPPED = ("trade", "abbreviation", "measure", "cancelling", "costly", "neighbour")
_REQUESTING = {"insure", "wish", "only", "before_insure"}
_MOVABLES = ("contents", "furniture", "appliances", "belongings", "valuables", "equipment", "machinery")
_BUILDINGS = ("house", "bathhouse", "outbuilding", "facility")
# The sorts of words that name what an object consists of.
_COMPONENTS = {
    **dict.fromkeys(_BUILDINGS, ("cladding",)),
    **{x: (f"in_{x}",) for x in ("finish", "furniture", "appliances", "equipment")},
    "furnishings": ("in_furniture",),
    "machinery": ("in_equipment",),
    "contents": ("in_contents", "in_furniture", "in_appliances"),
}
_LONGEST_LIST = 12  # parts
_IN_SHORT = re.compile(r"\w, (?:в общем|словом|одним словом),? (?:вс[еёя] |всю )?$", re.IGNORECASE)
_BRACKETS = re.compile(r"\s*\([^()]{1,120}\)")
_PLOT_SIZE = re.compile(r"\s+\S+\s*(?:сот|га\b)", re.IGNORECASE)
_AND_OTHER = re.compile(r"\bи (?:вс[её] |вся |всю )?(?:проч|друг|остальн)\w+\s+$", re.IGNORECASE)


def _things_in_passing(phrase: Phrase) -> list[PhrasePart]:
    """«сделали ремонт, нужна квартира на 8 млн» asks for no finish. A sum that stands alone may be its."""
    owners, loose_owners = sum_owners(phrase), sum_owners(phrase, across_comma=True)
    is_unowned = any(x is EDGE or (x.is_place and (x.genitive or "in" in x.lead)) for x in loose_owners)
    if is_unowned or not phrase.of("object"):
        return []
    told = []
    for index, part in enumerate(phrase.parts):
        if (
            part.kind not in ("object", "either")
            or part.is_place
            or part in loose_owners
            or part.lead & WANTED
        ):
            continue
        beside = words_beside(phrase.parts, index)
        if (part.kind == "object" and not owners) or any(x.negated or x.has("command") for x in beside):
            continue
        is_lost = part.kind == "object" and any(x.has("event") and x.has("verb") for x in beside)
        is_done = any(x.has("event") or (x.has("past") and x.has("harmless")) for x in beside)
        is_done |= bool(part.lead & {"bought", "before_bought"})
        if part.tags.get("doubt") == "neighbours":
            if beside and "from" not in part.lead and (EDGE not in owners or not part.links):
                # It stays as a word, since a fact beside it may be theirs.
                part.kind, part.tags = "word", {"neighbour": "", "person": ""}
        elif is_lost or (is_done and EDGE not in owners):
            told += [part, *(x for x in beside if x.has("verb", "adjective") and not x.has("trade"))]
    return told


def _mentions_before_sums(phrase: Phrase) -> list[PhrasePart]:
    """In «кот разбил телевизор, страхуем технику на 200к» the first mention is no second item."""
    summed = {
        x.object: x for x in sum_owners(phrase) if not x.is_place and x.id not in ("outbuilding", "facility")
    }
    told = []
    for index, (before, part, after) in enumerate(phrase.neighbours()):
        owner = summed.get(part.object) if part.kind in ("object", "either") else None
        if owner and part.clause < owner.clause and "add" not in owner.lead:
            beside = words_beside(phrase.parts, index, "amount", "not", "fact")
            if (
                all(x.kind == "word" and not x.negated for x in beside)
                and "or" not in after.lead | before.lead
            ):
                told += [part, *(x for x in beside if x.has("verb", "measure"))]
    return told


def _things_before_request(phrase: Phrase) -> list[PhrasePart]:
    """«У нас дети и старая стиралка. Нужна ответственность на 600 тыс» asks for the liability alone."""
    owners, sentence = sum_owners(phrase), sentences(phrase)
    first = min(owners, key=lambda x: x.start, default=EDGE)
    if EDGE in owners or not first.lead & _REQUESTING or first.lead & {"add", "and", "before_also"}:
        return []
    told = []
    for _, grouped in groupby(takewhile(lambda x: sentence[x] < sentence[first], phrase.parts), sentence.get):
        parts = list(grouped)
        is_story = any(x.kind == "word" or "has" in x.lead for x in parts)
        if is_story and not any(x.lead & _REQUESTING or x.kind == "not" for x in parts):
            told += [x for x in parts if x.kind == "object" and not x.is_place and x.id != "liability"]
    return told


def _things_described(phrase: Phrase) -> list[PhrasePart]:
    """«Стиралка старая, переживаю. Ответственность 400к» only tells of a thing: every sum has its object."""
    owners = sum_owners(phrase, across_comma=True)
    if not owners or EDGE in owners or any("each" in x.lead for x in phrase.of("amount")):
        return []
    first, told = min(x.clause for x in owners), []
    if any("add" in x.lead for x in phrase.parts if x.clause <= first):  # «мебель новая, её тоже»
        return []
    for _, grouped in groupby(takewhile(lambda x: x.clause < first, phrase.parts), lambda x: x.clause):
        clause = list(grouped)
        is_story = any(x.has("verb", "adjective", "person") or "bought" in x.lead for x in clause)
        if is_story and not any(x.lead & _REQUESTING or x.kind == "not" for x in clause):
            told += [x for x in clause if x.kind == "object" and x.id in _MOVABLES]
    return told


def _summed_up(phrase: Phrase) -> list[PhrasePart]:
    """«шубы, одежда, в общем личные вещи» are one object."""
    told = []
    for index, part in enumerate(phrase.parts):
        if part.id in _MOVABLES and phrase.follows(_IN_SHORT, part):
            listed = takewhile(lambda x: x.id in _MOVABLES or x.has("thing"), reversed(phrase.parts[:index]))
            told += [x for x in listed if not x.has(*_NEVER_SKIPPED)]
    return told


def _examples(phrase: Phrase) -> list[PhrasePart]:
    """«техника (плита, телевизор) 200к» and «кофемашина и прочее оборудование» are one object each."""
    told = []
    for index, part in enumerate(phrase.parts):
        if part.kind != "object" or part.is_place or part in told:
            continue
        if brackets := _BRACKETS.match(phrase.text, part.end):
            inside = list(takewhile(lambda x: x.start < brackets.end(), phrase.parts[index + 1 :]))
            if inside and all(_is_example(x, part) for x in inside):
                told += inside
                _join_clauses(phrase, part, inside[-1])
        elif phrase.follows(_AND_OTHER, part):
            told += [
                x for x in words_beside(phrase.parts, index) if x.start < part.start and _is_example(x, part)
            ]
    return told


def _components(phrase: Phrase) -> list[PhrasePart]:
    """In «ремонт, плитка, ламинат, на 1,3 млн» the list only tells what the object consists of."""
    told: list[PhrasePart] = []
    for index, owner in enumerate(phrase.parts):
        sorts = _COMPONENTS.get(owner.id) if owner.kind in OBJECTS and "in" not in owner.lead else None
        if not sorts:
            continue
        listed: list[PhrasePart] = []
        for part in phrase.parts[index + 1 : index + _LONGEST_LIST]:
            if part.kind == "amount":
                if any(x.kind == "word" for x in listed) and _only_describe(phrase, listed, owner, part):
                    told += listed
                    # A bare «ремонт» is an object only with its sum in the same clause.
                    if not owner.is_place:
                        _join_clauses(phrase, owner, part)
                break
            is_where = part.has("room") and part.has("genitive", "placed") and owner.touches(part)
            is_component = part.has(*sorts) or (is_where and owner.id not in _BUILDINGS)
            if is_component and not part.negated and not part.lead & {*_REQUESTING, "add"}:
                listed.append(part)
            elif part.kind in OBJECTS and not _belongs_to(part, owner):
                break
            elif part.kind in ("walls", "fact") and listed and listed[-1].clause == part.clause:
                break  # «обшивка деревянная» does not tell of the walls
            elif part.kind in OBJECTS and not part.is_place:
                listed.append(part)
    return told


def _belongs_to(part: PhrasePart, owner: PhrasePart) -> bool:
    """Return whether an object is the other's address, or one more word for it."""
    if part.is_place:
        return part.clause == owner.clause and (part.genitive or bool(part.lead & {"in", "for"}))
    return part.id == owner.id and part.id in _MOVABLES and "add" not in part.lead


def _only_describe(phrase: Phrase, listed: list[PhrasePart], owner: PhrasePart, amount: PhrasePart) -> bool:
    """In «дом, сайдинг 300к» and «ремонт сделали, паркет 300к» the sum may be the last word's alone."""
    last = listed[-1]
    is_apart = last.clause != amount.clause or phrase.text.startswith(")", last.end)
    if owner.id in _BUILDINGS:
        if owner.id == "house" and any("of" in x.lead for x in listed):  # it may be the walls
            return False
        is_attached = last.lead & {"with", "of"} or last.has("oblique", "placed")
        return is_apart or bool(is_attached and last.clause == owner.clause)
    if amount.problem or (amount.numbers[0] >= PRICE_OF_HOME and amount.clause != owner.clause):
        return False
    return is_apart or last.clause == owner.clause or ("colon" in listed[0].lead and len(listed) > 1)


def _is_example(part: PhrasePart, kind: PhrasePart) -> bool:
    is_word = part.kind == "word" and not part.negated and not part.has(*_NEVER_SKIPPED)
    is_movable = part.id in ("furniture", "appliances") and kind.id in ("contents", "equipment", "machinery")
    return is_word or (part.kind == "object" and (part.id == kind.id or is_movable))


def _join_clauses(phrase: Phrase, first: PhrasePart, last: PhrasePart) -> None:
    moved = last.clause
    for part in phrase.parts:
        part.clause = first.clause if first.clause < part.clause <= moved else part.clause


def _goods_traded_in(phrase: Phrase) -> list[PhrasePart]:
    """«торгуем мебелью» tells what the firm does. A sum that stands alone may be for the goods."""
    if not any(x.has("dealing") for x in phrase.parts):
        return []
    owners, told = sum_owners(phrase, across_comma=True), []
    if EDGE in owners or all(x.tags.get("place") != "business" for x in phrase.parts):
        return []
    for index, part in enumerate(phrase.parts):
        if part.has("dealing") and not part.negated:
            rest = [x for x in words_beside(phrase.parts, index, *OBJECTS) if x.start > part.start]
            if owners.isdisjoint(rest) and not any(
                x.is_place or x.negated or x.has("abbreviation") for x in rest
            ):
                told += [part, *rest]
    return told


def _headings(phrase: Phrase) -> list[PhrasePart]:
    """In «вещи: мебель 400к, техника 300к» the first word only heads the list."""
    return [
        part
        for before, part, after in phrase.neighbours()
        if part.id == "contents"
        and not (before.kind == "amount" and before.clause == part.clause)
        and after.id in ("furniture", "appliances", "belongings", "valuables")
        and "colon" in after.lead
        and sum(x.kind == "amount" and x.start > part.start for x in phrase.parts) > 1
    ]


def _specialities(phrase: Phrase) -> list[PhrasePart]:
    """«магазин одежды» names no clothes to insure. In «склад мебели 5 млн» the sum may be the stock's."""
    told, summed = [], {x.clause for x in phrase.of("amount")}
    for before, part, after in phrase.neighbours():
        if before.tags.get("place") != "business" or not before.touches(part) or part.links or part.negated:
            continue
        is_thing = part.has("genitive") and not part.has("trade")
        is_goods = part.kind == "object" and not part.is_place and is_genitive(phrase.typed(part))
        is_summed = part.clause in summed or after.kind == "amount"
        if (is_thing or is_goods) and not (
            is_summed and (is_goods or before.id not in ("office", "factory"))
        ):
            told.append(part)
    return told


def _plots(phrase: Phrase) -> list[PhrasePart]:
    """«дом 5 млн, участок 8 соток» describes the plot, and asks for no cover for it."""
    plots = [x for x in phrase.of("object") if x.id == "land" and _PLOT_SIZE.match(phrase.text, x.end)]
    owners = sum_owners(phrase, across_comma=True) if plots else set()
    has_house = any(x.id == "house" for x in phrase.parts)
    if not has_house and (EDGE in owners or owners <= set(plots)):
        return []
    if has_house:  # in «дом, участок 10 соток, 11 млн» the sum is not the plot's
        owners = sum_owners(phrase)
    return [x for x in plots if x not in owners and not x.lead & WANTED]


FINDERS = (
    _headings,
    _specialities,
    _plots,
    _summed_up,
    _examples,
    _components,
    _goods_traded_in,
    _mentions_before_sums,
    _things_in_passing,
    _things_before_request,
    _things_described,
)
