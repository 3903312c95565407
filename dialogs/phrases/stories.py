"""Skips the listed words that a story only mentions: a past fire, another home, a length of time."""

import re

from dialogs.phrases import story_figures, story_objects
from dialogs.phrases.parts import EDGE, Phrase, PhrasePart
from dialogs.phrases.surroundings import WANTED, sum_owners, words_beside

_OF_HOME = ("fact", "condition", "walls", "floor", "object", "either", "built", "height")
_OF_BLOCK = ("wooden_floors", "old_utilities", "new_build")
_DOINGS = ("rented_out", "vacant", "under_renovation")
_NEXT_DOOR = r"(?:сверху|снизу|на[дп] нами|надо мной|под нами|по соседству|напротив|этажом (?:выше|ниже))\b"
_STARTED = r"(?:затея|нача|заех|въех|засел|посел|появ|дела|жив|нов|опять|снова|постоянно|вечно|сейчас)\w*"
_THEY = re.compile(rf"\b(?:сосед(?:и|ка)?|у сосед\w+|{_NEXT_DOOR}) (?:{_STARTED} ){{0,2}}$", re.IGNORECASE)
_THERE = re.compile(f" {_NEXT_DOOR}", re.IGNORECASE)
_THERE_ABROAD = re.compile(
    r"\bтам (?:\w+ ){0,3}(?:кварт|дом|вилл|апарт)|(?:квартир|дом)\w* там\b", re.IGNORECASE
)
_SO_THAT = re.compile(r"\bчтобы? (?:\w+ ){0,2}$", re.IGNORECASE)
_WOULD_BE = re.compile(r"(?: \w+)? был\w? бы\b", re.IGNORECASE)
_OWN = re.compile(r"(?:ю|[её]м)\b", re.IGNORECASE)  # «сдаю», «делаем»
_LOCATING = re.compile(
    r"\b(?:над|под|за|у|возле|около|близ|напротив|рядом с|недалеко от|above|over|near|next to|opposite)"
    r"(?: \w+)?\s+$",
    re.IGNORECASE,
)


def skip_stories(phrase: Phrase) -> None:
    """Skip the parts that belong to a story. It must run while the unlisted words are still among them."""
    # Figures go first, as the verb that marks one may be skipped with an object: «ремонт делали полгода».
    figures = {part for find in story_figures.FINDERS for part in find(phrase)}
    phrase.skip(*(x for x in phrase.parts if x in figures and x.kind != "word"))
    places = (_others_events, _others_doings, _past_events, _lost_homes, _blocks_of_flats, _other_places)
    for find in (*places, *story_objects.FINDERS, _destinations, _things_nearby, _absent_things, _villages):
        phrase.skip(*find(phrase))
    phrase.skip(*(x for x in phrase.parts if x in figures))
    _skip_other_replies(phrase)


def _others_events(phrase: Phrase) -> list[PhrasePart]:
    """«у соседей рванул газ» tells nothing of the client's home."""
    told = []
    for index, part in enumerate(phrase.parts):
        if part.has("neighbour", "outsider") and part.has("placed"):
            beside = words_beside(phrase.parts, index, "condition", "amount")
            is_past = any(x.has("past") and not x.has("thing", "neutral") for x in beside)
            if is_past and not any(x.kind == "amount" or x.lead & {"insure", "add"} for x in beside):
                told += [x for x in beside if x.kind == "condition" and x.start > part.start]
    return told


def _others_doings(phrase: Phrase) -> list[PhrasePart]:
    """«сверху заехали жильцы» and «соседи затеяли ремонт» are about another flat."""
    if all(x.id != "flat" for x in phrase.parts):
        return []
    own = {x.clause for x in phrase.parts if x.is_place or x.kind == "amount" or x.has("own", "event")}
    told = []
    for index, part in enumerate(phrase.parts):
        is_doing = part.id in _DOINGS or ("lasting" in part.tags and part.kind == "either")
        if not is_doing or part.clause in own or "unclear" in part.tags or _OWN.search(phrase.typed(part)):
            continue
        if phrase.follows(_THEY, part) or _THERE.match(phrase.text, part.end):
            beside = words_beside(phrase.parts, index, "either")
            told += [part, *(x for x in beside if not x.has("trade", "abbreviation"))]
    return told


def _past_events(phrase: Phrase) -> list[PhrasePart]:
    """«у соседей был пожар» does not choose the risks."""
    told = []
    for index, part in enumerate(phrase.parts):
        if part.kind == "risk" and not part.lead & {"only", "add", "stress", "insure"}:
            beside = words_beside(phrase.parts, index, "risk")
            is_wished = phrase.follows(_SO_THAT, part) or _WOULD_BE.match(phrase.text, part.end)
            is_governed = is_wished or any(x.lead & {"only", "insure"} for x in beside)
            is_topic = "about" in part.lead and any(x.has("past") for x in beside)
            told += [part] if (is_topic or any(x.has("event") for x in beside)) and not is_governed else []
    return told


def _lost_homes(phrase: Phrase) -> list[PhrasePart]:
    """«в посёлке сгорело три дома» is not about the home that has the sum."""
    if not any(x.has("event") and x.has("past") for x in phrase.parts):
        return []
    owners, told = sum_owners(phrase), []
    summed = {x.clause for x in owners if x.is_place}
    for index, part in enumerate(phrase.parts):
        if part.is_place and summed - {part.clause} and part.clause not in summed and not part.lead & WANTED:
            beside = words_beside(phrase.parts, index, "amount")
            is_lost = any(x.has("event") and x.has("past") and not x.negated for x in beside)
            if is_lost and all(x.kind == "word" or x.is_bare_number for x in beside):
                told += [part, *(x for x in beside if not x.has("trade", "abbreviation"))]
    return told


def _other_places(phrase: Phrase) -> list[PhrasePart]:
    """«работаю в офисе, квартира 5 млн» is about the flat."""
    places = [x for x in phrase.parts if x.is_place]
    names = {x.tags["place"] for x in places}
    if len(names) < 2:
        return []
    owners = sum_owners(phrase, across_comma=True)
    if names == {"business", "premises"}:  # a firm's premises
        clauses = {x.clause for x in owners}
        has_owner = EDGE not in owners or any(x.id in ("office", "warehouse", "factory") for x in places)
        return [x for x in places if x.id == "premises" and x.clause not in clauses and has_owner]
    meant = {x.tags["place"] for x in places if x in owners or "insure" in x.lead}
    # In «квартира над магазином 5 млн» the sum only happens to follow the shop.
    is_landmark = any(x in owners and phrase.follows(_LOCATING, x) for x in places)
    if len(meant) != 1 or EDGE in owners or is_landmark:
        return []
    told = []
    for index, part in enumerate(phrase.parts):
        if part.is_place and part.tags["place"] not in meant:
            beside = words_beside(phrase.parts, index, *_OF_HOME)
            is_told = any(x.has("verb", "plain", "person") for x in beside) or bool(part.lead & {"in", "for"})
            is_told |= part.id == "none"  # «у меня свой бизнес»
            is_described = any(x.kind != "word" and x not in owners for x in beside)
            if is_described or not is_told or part.lead & WANTED:
                return []
            told.append(part)
    return told


def _destinations(phrase: Phrase) -> list[PhrasePart]:
    """«улетаем на Бали» does not put the home abroad, unless it is to that home that they fly."""
    homes = {x.clause for x in phrase.parts if x.is_place}
    return [
        x
        for index, x in enumerate(phrase.parts)
        if x.id == "abroad"
        and x.clause not in homes
        and any(
            y.has("elsewhere") and not y.has("past", "lasting")
            for y in words_beside(phrase.parts, index, "term")
        )
        and not _THERE_ABROAD.search(phrase.text, x.end)
    ]


def _things_nearby(phrase: Phrase) -> list[PhrasePart]:
    """«рядом лес» is no bathhouse by the house."""
    row = phrase.neighbours()
    return [
        x
        for before, x, after in row
        if x.kind == "near"
        and after.has("thing", "name")
        and not (before.id == "bathhouse" and before.clause == x.clause)
    ]


def _blocks_of_flats(phrase: Phrase) -> list[PhrasePart]:
    """Beside a flat, «дом исторический» and «дома аквариум» name no second home."""
    if all(x.id not in ("flat", "premises") for x in phrase.parts):
        return []
    owners, told = sum_owners(phrase), []
    for index, part in enumerate(phrase.parts):
        if "block" in part.tags and part not in owners and not part.lead & WANTED:
            beside = words_beside(phrase.parts, index, *_OF_HOME)
            is_described = beside and all(x.kind == "word" or x.id in _OF_BLOCK for x in beside)
            is_aged = phrase.typed(part).lower() == "дому" and all(
                x.clause != part.clause for x in phrase.of("term", "amount")
            )
            told += [part] if is_described or is_aged else []
    return told


def _absent_things(phrase: Phrase) -> list[PhrasePart]:
    """«бассейна нет» as a clause of its own. After a fact it may undo that: «сигнализация, питания нет»."""
    return [
        x
        for before, x, after in phrase.neighbours()
        if x.negated
        and x.has("thing")
        and x.has("genitive")
        and not x.has("verb", "trade", "season")
        and before.clause != x.clause != after.clause
        and before.kind not in ("fact", "condition", "risk", "deductible", "percent")
        and not after.genitive
    ]


def _villages(phrase: Phrase) -> list[PhrasePart]:
    """«дер. Ивановка» is not made of wood."""
    named = (x for _, x, after in phrase.neighbours() if x.kind == "walls" and after.has("name"))
    return [x for x in named if phrase.typed(x).lower().rstrip(".") == "дер"]


def _skip_other_replies(phrase: Phrase) -> None:
    """«кухня 12 м²» is not the home's area, and «работаю в Сбере» names no lender."""
    words = {x.end: x for x in phrase.of("word")}
    places, told = [x for x in phrase.parts if x.is_place], []
    for reply in phrase.replies:
        word = next((words[x] for x in range(reply.start, reply.start - 5, -1) if x in words), EDGE)
        if word.clause != reply.clause or reply.id == "implied":
            continue
        if reply.numbers:
            is_other = word.has("thing") and not word.has("placed", "harmless") and "with" not in word.lead
        else:
            # «живу в Москве, дача 2 млн» does not tell where the dacha is.
            is_abode = word.has("lasting") and any(
                x.id == "house" and x.clause != word.clause for x in places
            )
            is_other = is_abode or word.has("street", "elsewhere")
        told += [reply, word] if is_other else []
    told += [x for x in phrase.replies if x.question == "region" and x.lead & {"of", "from"}]
    phrase.replies = [x for x in phrase.replies if x not in told]
    phrase.skip(*told)
