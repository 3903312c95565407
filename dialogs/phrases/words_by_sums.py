"""Finds the unlisted words that may own a sum, or make it something other than a sum insured."""

from collections.abc import Iterator

from dialogs.phrases.parts import EDGE, PRICE_OF_HOME, PhrasePart
from dialogs.phrases.word_rows import (
    ASKING,
    OBJECTS,
    is_odd,
    is_odd_thing,
    may_be_insured,
    words_from,
)

# After one of these the words before no longer tell what a sum is.
_NEW_START = {"insure", "sum", "break"}


def by_sums(row: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the words that may tell whose a sum is, or that it is no sum insured."""
    start, owner = 0, -1
    for index, part in enumerate(row):
        if part.kind in (*OBJECTS, "deductible"):
            owner = index
        if part.kind != "amount":
            continue
        noun = row[owner] if owner >= start else EDGE
        # In «рояль стоит в квартире» the flat may be only where the thing is.
        is_address = noun is EDGE or (noun.is_place and bool(noun.lead & {"in", "of"}))
        if is_address and noun is not EDGE and owner > start:  # «ремонт в квартире» names what is meant
            is_address = not (row[owner - 1].kind in OBJECTS and row[owner - 1].touches(noun))
        span = row[start if is_address else owner : index]
        if noun.is_place and not part.problem and part.numbers[0] >= PRICE_OF_HOME:
            span = [x for x in span if not _describes(noun, x, part)]
        yield from (x for x in span if may_be_insured(x) and not (x.has("feature") and "with" in x.lead))
        if not part.lead & _NEW_START:
            yield from _before_sum(words_from(row, index, -1), has_object=noun.clause == part.clause)
        if noun is not EDGE and not noun.lead & {"insure", "sum"}:
            is_requested = any(x.lead & _NEW_START for x in row[owner : index + 1])
            yield from _before_owner(words_from(row, owner, -1), noun, is_requested=is_requested)
        yield from filter(_qualifies_sum, words_from(row, index, 1)[:1])
        start = index + 1


def _describes(home: PhrasePart, word: PhrasePart, amount: PhrasePart) -> bool:
    """Return whether a word between a home and a sum as large as a home's only describes it."""
    is_aside = home.clause < word.clause or (home.clause == word.clause and bool(word.lead & {"in", "for"}))
    is_between = is_aside and word.clause < amount.clause
    is_offered = word.has("costly") or bool(word.lead & {*ASKING, "and", "bought", "insure"})
    return is_between and (word.has("feature") or not (is_offered or home.lead & {"in", "of"}))


def _before_sum(words: list[PhrasePart], *, has_object: bool) -> Iterator[PhrasePart]:
    """Yield the words that the sum may belong to: «собака 100к», «продали за 5 млн»."""
    for word in words:
        is_person = word.has("person")
        is_subject = word is words[0] and is_person and not word.has("oblique", "placed", "genitive")
        is_aside = has_object or word.has("neutral") or (is_person and "with" in word.lead)
        if is_subject or is_odd(word, "verb", "adjective") or not is_aside:
            yield word
        if word.lead & _NEW_START:
            return


def _before_owner(words: list[PhrasePart], noun: PhrasePart, *, is_requested: bool) -> Iterator[PhrasePart]:
    """Yield the words that make the sum something else: «украли вещей на 300 тысяч», «крыша дома 500к»."""
    if "bought" in noun.lead and "and" in noun.lead:  # «продала машину и купила дачу»
        return
    is_oblique = noun.genitive or bool(noun.lead & {"in", "for"})
    for word in words:
        is_thing = may_be_insured(word) and (word is words[0] or is_oblique)
        governs = word is words[0] and (word.has("transitive") or not noun.is_place)
        is_action = is_odd(word, "verb") and (governs or word.has("command", "event"))
        if is_thing or ((is_action or word.has("neighbour")) and not is_requested):
            yield word
        if word.lead & _NEW_START:
            return


def _qualifies_sum(word: PhrasePart) -> bool:
    """Return whether the word after a sum may be its object or its unit: «500к на рояль», «5 млн манатов»."""
    if is_odd_thing(word) or (may_be_insured(word) and "for" in word.lead):
        return True
    is_unit = word.has("genitive") and word.has("oblique") and not word.links and is_odd(word, "person")
    is_joined = bool(word.lead & {"and", "add", "with"})
    return is_unit or (not is_joined and is_odd(word, "past", "command", "adjective"))
