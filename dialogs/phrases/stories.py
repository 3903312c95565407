"""Skips the listed words that a story only mentions: a past fire, another home, a length of time."""

from itertools import takewhile

from dialogs.phrases.parts import EDGE, Phrase, PhrasePart

_REACH = 8  # words
_WANTED = {"add", "and", "insure", "wish", "only", "before_insure", "before_also", "before_wish"}
_OF_HOME = ("fact", "condition", "walls", "floor", "object", "either", "built", "height")


def skip_stories(phrase: Phrase) -> None:
    """Skip them. It must run while the unlisted words are still among the parts."""
    finders = (_past_events, _blocks_of_flats, _other_places, _mentions_before_sums, _things_in_passing)
    for find in (*finders, _things_nearby, _lengths_of_time, _villages):
        phrase.skip(*find(phrase))
    _skip_other_replies(phrase)


def _beside(parts: list[PhrasePart], index: int, *also: str) -> list[PhrasePart]:
    """Return the unlisted words, and the parts of the kinds `also`, that run on from this one both ways."""
    clause = parts[index].clause

    def runs_on(x: PhrasePart) -> bool:
        return x.clause == clause and x.kind in ("word", *also)

    left = list(takewhile(runs_on, reversed(parts[max(index - _REACH, 0) : index])))
    cut = next((n for n, x in enumerate([parts[index], *left]) if x.lead & {"break", "insure"}), len(left))
    right = takewhile(lambda x: runs_on(x) and not x.lead & {"break", "insure"}, parts[index + 1 :][:_REACH])
    return [*left[:cut], *right]


def _past_events(phrase: Phrase) -> list[PhrasePart]:
    """«у соседей был пожар» does not choose the risks."""
    told = []
    for index, part in enumerate(phrase.parts):
        if part.kind == "risk" and not part.lead & {"only", "add", "stress", "insure"}:
            beside = _beside(phrase.parts, index, "risk")
            is_governed = any(x.lead & {"only", "insure"} for x in beside)
            is_topic = "about" in part.lead and any(x.has("past") for x in beside)
            told += [part] if (is_topic or any(x.has("event") for x in beside)) and not is_governed else []
    return told


def _owners(phrase: Phrase, *, across_comma: bool = False) -> set[PhrasePart]:
    """Return the object that each sum follows in its clause, or EDGE for a sum that stands alone.

    With `across_comma`, «дом, 4 млн» is the house's sum too.
    """
    owners, last = set(), EDGE
    for before, part, _ in phrase.neighbours():
        if part.kind in ("object", "either", "deductible"):
            last = part
        elif part.kind == "amount":
            owners.add(last if last.clause == part.clause or (across_comma and before is last) else EDGE)
    return owners


def _other_places(phrase: Phrase) -> list[PhrasePart]:
    """«работаю в офисе, квартира 5 млн» is about the flat."""
    places = [x for x in phrase.parts if x.is_place]
    names = {x.tags["place"] for x in places}
    if len(names) < 2:
        return []
    owners = _owners(phrase, across_comma=True)
    if names == {"business", "premises"}:  # a firm's premises
        clauses = {x.clause for x in owners}
        return [x for x in places if x.id == "premises" and x.clause not in clauses and EDGE not in owners]
    meant = {x.tags["place"] for x in places if x in owners or "insure" in x.lead}
    if len(meant) != 1 or EDGE in owners:
        return []
    told = []
    for index, part in enumerate(phrase.parts):
        if part.is_place and part.tags["place"] not in meant:
            beside = _beside(phrase.parts, index, *_OF_HOME)
            is_told = any(x.has("verb", "plain", "person") for x in beside) or bool(part.lead & {"in", "for"})
            is_told |= part.id == "none"  # «у меня свой бизнес»
            is_described = any(x.kind != "word" and x not in owners for x in beside)
            if is_described or not is_told or part.lead & _WANTED:
                return []
            told.append(part)
    return told


def _things_in_passing(phrase: Phrase) -> list[PhrasePart]:
    """«сделали ремонт, нужна квартира на 8 млн» asks for no finish. A sum that stands alone may be its."""
    owners, loose_owners = _owners(phrase), _owners(phrase, across_comma=True)
    is_unowned = any(x is EDGE or (x.is_place and (x.genitive or "in" in x.lead)) for x in loose_owners)
    if is_unowned or not phrase.of("object"):
        return []
    told = []
    for index, part in enumerate(phrase.parts):
        if (
            part.kind not in ("object", "either")
            or part.is_place
            or part in loose_owners
            or part.lead & _WANTED
        ):
            continue
        beside = _beside(phrase.parts, index)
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


def _mentions_before_sums(phrase: Phrase) -> list[PhrasePart]:
    """In «кот разбил телевизор, страхуем технику на 200к» the first mention is no second item."""
    summed = {
        x.object: x for x in _owners(phrase) if not x.is_place and x.id not in ("outbuilding", "facility")
    }
    told = []
    for index, (before, part, after) in enumerate(phrase.neighbours()):
        owner = summed.get(part.object) if part.kind in ("object", "either") else None
        if owner and part.clause < owner.clause and "add" not in owner.lead:
            beside = _beside(phrase.parts, index, "amount", "not", "fact")
            if (
                all(x.kind == "word" and not x.negated for x in beside)
                and "or" not in after.lead | before.lead
            ):
                told += [part, *(x for x in beside if x.has("verb", "measure"))]
    return told


def _blocks_of_flats(phrase: Phrase) -> list[PhrasePart]:
    """Beside a flat, «дом исторический» and «дома аквариум» name no second home."""
    if all(x.id != "flat" for x in phrase.parts):
        return []
    owners, told = _owners(phrase), []
    for index, part in enumerate(phrase.parts):
        if "block" in part.tags and part not in owners and not part.lead & _WANTED:
            beside = _beside(phrase.parts, index, *_OF_HOME)
            told += [part] if beside and all(x.kind == "word" for x in beside) else []
    return told


def _lengths_of_time(phrase: Phrase) -> list[PhrasePart]:
    """«живём тут 10 лет» and «два года назад» are no term."""
    told, last = [], EDGE
    summed = {x.clause for x in phrase.of("amount")}
    is_stated = any(x.lead & {"term", "insure"} for x in phrase.of("term"))
    for _, part, after in phrase.neighbours():
        if part.kind == "term" and not part.lead & {"term", "insure"}:
            is_near = last.clause == part.clause and "for" not in part.lead
            is_age = is_near and last.has("person") and last.has("oblique")
            is_day = part.problem == "one-date" and not part.links
            is_occasion = is_day and (last.has("verb") or after.has("verb") or phrase.typed(part).isalpha())
            is_occasion |= is_stated and last.has("verb") and last.clause == part.clause
            # «сколько выйдет в год?» asks for the price.
            is_occasion |= "in" in part.lead and part.id != "counted" and part.clause not in summed
            is_spent = is_near and (
                last.has("lasting", "time") or (last.has("past") and not last.has("thing", "neutral"))
            )
            if after.has("ago") or is_age or is_occasion or is_spent:
                told += [part, last] if is_age or is_spent else [part]
        last = last if part.has("plain", "name", "placed") and not part.has("time") else part
    return told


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
