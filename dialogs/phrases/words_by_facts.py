"""Finds the unlisted words that may change what an object, a term, a fact or a risk means."""

from collections.abc import Iterator
from itertools import islice, takewhile

from dialogs.phrases.parts import PhrasePart
from dialogs.phrases.word_rows import (
    CHOICES,
    OBJECTS,
    STATES,
    is_idle,
    is_odd,
    is_odd_thing,
    words_from,
)


def by_other_parts(row: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the words that may change what an object, a term, a fact or a risk means."""
    for index, part in enumerate(row):
        if part.kind not in (*OBJECTS, *STATES, *CHOICES, "term", "not"):
            continue
        # No word beside them changes «у нас ООО», or a fear of what is covered anyway.
        if part.id == "none" or "feared" in part.tags:
            continue
        left = [] if part.lead & {"insure", "and"} else words_from(row, index, -1)
        right = words_from(row, index, 1)
        if part.kind in OBJECTS:
            sorts = ("adjective", "command") if part.is_place else ("adjective", "verb")
            yield from (x for x in (*left[:1], *right[:1]) if is_odd_thing(x) or is_odd(x, *sorts))
        elif part.kind == "term":
            yield from _by_term(part, left, right)
        else:
            yield from _by_fact(part, left, right)
        if part.kind in ("fact", "walls", "risk"):
            yield from _owners_of(part, left, right, [x.kind for x in row[max(index - 1, 0) : index + 2]])
        if part.kind in STATES:
            yield from _afterthought(row, index + len(right) + 1, part)


def _by_term(term: PhrasePart, left: list[PhrasePart], right: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the words whose length of time it may be: «уезжаю на месяц»."""
    if "term" not in term.lead:
        is_for = "for" in term.lead
        yield from (x for x in left if x.has("verb") and not (is_for and x.has("neutral")))
        yield from (x for x in left[:1] if x.has("thing", "person") and not (is_for and x.has("placed")))
    yield from (x for x in right[:1] if is_odd(x, "verb", "thing", "hedge"))


def _by_fact(fact: PhrasePart, left: list[PhrasePart], right: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the words that may make a fact or a choice past, planned, untrue or somebody else's."""
    if fact.kind in STATES:
        yield from (x for x in (*left, *right) if x.has("descriptive") and not _is_epithet(x, fact))
    for word in (*left[:1], *right[:1]):
        is_planned = word.has("future", "command") and fact.kind in STATES and not word.has("neutral")
        is_tenant = fact.id == "rented_out" and word.has("person")
        is_strange = (is_odd_thing(word) and not is_tenant) or is_odd(word, "adjective")
        if is_planned or is_strange or word.has("neighbour"):
            yield word
    # After «есть сигнализация» the rest is a new thought, unless it opens with the fact's own verb.
    following = [x for x in right[:1] if not x.has("own")] if "with" in fact.lead else right
    yield from (
        x for x in left if x.has("neighbour", "outsider") and (x.has("placed") or not x.has("oblique"))
    )
    for word in (*left, *takewhile(lambda x: "insure" not in x.lead, following)):
        is_unsure = word.has("hedge", "event") and not is_idle(word)
        if is_unsure or is_odd(word, "verb") or (word.negated and word.has("verb")):
            yield word
    if left and left[0].has("person") and left[0].has("placed") and not fact.links:  # «у брата сигнализация»
        yield left[0]


def _is_epithet(word: PhrasePart, fact: PhrasePart) -> bool:
    """«аккуратный кирпичный дом» is of brick, and «дом, облицованный кирпичом» may not be."""
    return fact.kind == "walls" and "adjective" in fact.tags and not word.has("thing", "participle", "verb")


def _owners_of(
    fact: PhrasePart, left: list[PhrasePart], right: list[PhrasePart], beside: list[str]
) -> Iterator[PhrasePart]:
    """Yield the words that it may belong to and not to the home: «крыша деревянная», «охрана в подъезде»."""
    nearest = [*left[:1], *(x for x in right[:1] if not x.links & {"and", "add", "with"})]
    things = [x for x in nearest if x.has("thing") and not x.has("harmless")]
    if fact.kind == "walls":
        if "object" not in beside:
            yield from (*things, *(x for x in left if x.has("person") and not x.has("placed")))
    elif fact.kind == "risk":
        if not fact.links & {"from", "only", "add", "stress"}:
            yield from (x for x in nearest if x.has("thing") and not x.has("neutral"))
    elif "noun" not in fact.tags:
        yield from (x for x in things if x.has("placed") and not x.has("room"))
        if "in" in fact.links:
            yield from left[:1]


def _afterthought(row: list[PhrasePart], index: int, fact: PhrasePart) -> Iterator[PhrasePart]:
    """Yield the verbs of a next clause that has no subject but the fact: «сигнализация, правда барахлит»."""
    clause = list(takewhile(lambda x: x.clause == row[index].clause, islice(row, index, None)))
    if not clause or clause[0].clause == fact.clause:
        return
    if clause[0].lead & {"sentence", "break"} and any(x.has("past", "command") for x in clause):
        return
    if all(x.kind == "word" and (x.has("placed") or not x.has("thing", "person")) for x in clause):
        yield from (x for x in clause if is_odd(x, "verb", "adjective") and not x.has("own", "event"))
        yield from (x for x in clause if x.negated or (x.has("descriptive") and fact.kind == "fact"))
