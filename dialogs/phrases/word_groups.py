"""Joins the words that belong to an unlisted word, so that they are skipped or asked about with it."""

from dialogs.phrases.parts import EDGE, Phrase, PhrasePart
from dialogs.phrases.word_rows import OBJECTS

_RATED_BY_KIND = ("house", "warehouse", "factory", "stock", "liability")
_INDOORS = ("finish", "contents", "furniture", "appliances", "equipment", "machinery", "furnishings")
_SINCE = ("vacant", "rented_out", "under_renovation")
_COUNTS_OF_PEOPLE = ("один", "одна", "одни", "одно", "двое", "трое", "четверо", "пятеро", "one")


def attach_to_words(phrase: Phrase) -> None:
    """Join to an unlisted word its count, adjective or negation: «двое детей», «не знаю»."""
    taken: list[PhrasePart] = []
    has_walls = bool(phrase.of("walls"))
    for before, part, after in phrase.neighbours():
        is_before_word = after.kind == "word" and part.touches(after)
        if part.is_bare_number and is_before_word and _counts(before, part, after):
            after.start, after.lead = part.start, part.lead
            after.tags = {**after.tags, "counted": ""} if after.has("genitive") else after.tags
            taken.append(part)
        elif part.is_bare_number and before.has("name", "street") and before.touches(part) and not part.links:
            before.end = part.end
            taken.append(part)
        elif (
            part.is_bare_number
            and _is_pronoun(phrase, part)
            and (before.kind not in OBJECTS or "in" in before.lead)
        ):
            part.kind, part.tags = "word", {"plain": ""}
        elif _is_attribute(part, after):
            after.start, after.lead, after.negated = part.start, part.lead | after.lead, part.negated
            taken.append(part)
        elif part.has("adjective") and _only_describes(before, part, after, has_walls=has_walls):
            part.tags = {**part.tags, "harmless": ""}
        elif (
            part.has("period", "season")
            and before.id in _SINCE
            and part.links == {"with"}
            and before.clause == part.clause
        ):
            part.tags = {"plain": ""}  # «пустует с марта»
        elif part.has("inside") and any(
            x.id in _INDOORS and x.clause == part.clause for x in (before, after)
        ):
            part.tags = {"plain": ""}  # «внутри вещей на миллион»
        elif _is_circumstance(before, part):
            part.tags = {**part.tags, "harmless": ""}
        elif part.kind == "not":
            follows = part.id != "before" and before.clause == part.clause
            if is_before_word and not (follows and part.id == "either" and before is not EDGE):
                after.start, after.negated, after.lead = part.start, True, after.lead | part.lead
                taken.append(part)
            elif (
                (follows or _is_left_over(before, part, after))
                and before.kind == "word"
                and not before.has("plain")
            ):
                before.end, before.negated = part.end, True
                taken.append(part)
    phrase.drop(*taken)


def _is_left_over(verb: PhrasePart, no: PhrasePart, after: PhrasePart) -> bool:
    """In «спать не могу» the denied word is filler, so the denial is the first verb's."""
    return verb.has("command") and verb.clause == no.clause != after.clause


def _is_circumstance(before: PhrasePart, word: PhrasePart) -> bool:
    """Return whether a noun's case lets it own no sum: «своими руками»."""
    is_free = not word.links and before.kind in ("word", "edge") and "with" not in before.lead
    return (
        is_free and word.has("oblique") and not word.has("genitive", "placed", "adjective", "verb", "costly")
    )


def _is_attribute(word: PhrasePart, noun: PhrasePart) -> bool:
    """Return whether an adjective describes an unlisted noun, and so no listed part: «высокие потолки»."""
    is_adjective = word.has("adjective") and not word.has("trade", "cancelling", "event", "time", "measure")
    return is_adjective and noun.has("thing", "person") and word.clause == noun.clause and not noun.links


def _only_describes(before: PhrasePart, word: PhrasePart, after: PhrasePart, *, has_walls: bool) -> bool:
    """Return whether an adjective leaves its object what it is. By a house it may name the walls."""
    if word.has("thing"):
        return after.id == "trade" and word.touches(after)  # «столярная мастерская»
    if word.has("quality") and (before.is_place or after.is_place or after.kind == "walls"):
        return True
    nouns = [x for x in (before, after) if x.kind == "object" and x.clause == word.clause]
    is_plain = not word.has("participle", "ordinal", "verb", "person", "cancelling", "measure", "event")
    return (
        is_plain
        and bool(nouns)
        and all(x.id not in _RATED_BY_KIND or (x.id == "house" and has_walls) for x in nouns)
    )


def _is_pronoun(phrase: Phrase, number: PhrasePart) -> bool:
    """«живу одна» and «нас трое» name no sum."""
    return phrase.typed(number).lower() in _COUNTS_OF_PEOPLE


def _counts(before: PhrasePart, number: PhrasePart, word: PhrasePart) -> bool:
    is_counted = word.has("thing", "person") and not word.links
    # In «отделка 800 кот» the number may still be the sum.
    return is_counted and (
        before.kind not in OBJECTS or word.has("genitive", "oblique") or not before.touches(number)
    )
