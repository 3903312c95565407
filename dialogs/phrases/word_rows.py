"""What the rules about unlisted words share: the kinds of parts, and tests of a word's sort."""

from dialogs.phrases.parts import PhrasePart

OBJECTS = ("object", "either")
STATES = ("fact", "condition", "floor", "walls", "claim_free", "first_risk")
CHOICES = ("risk", "deductible", "percent", "kind", "value")
ASKING = {"with", "add", "only", "wish"}
_REACH = 12  # words


def is_idle(word: PhrasePart) -> bool:
    """Return whether the word is listed as harmless or, for a denied verb, as safe to deny."""
    return word.has("deniable" if word.negated and word.has("verb") else "harmless")


def may_be_insured(word: PhrasePart) -> bool:
    """Return whether the word may be a thing that the client wants covered."""
    return word.has("thing") and not word.has("harmless", "placed")


def is_odd_thing(word: PhrasePart) -> bool:
    """Return whether the word may be a thing to insure, and does not just describe the home."""
    return may_be_insured(word) and not word.has("feature", "counted")


def is_odd(word: PhrasePart, *sorts: str) -> bool:
    """Return whether the word is of one of these sorts, and is not known to be harmless."""
    return word.has(*sorts) and not is_idle(word) and not word.has("feature", "placed")


def words_from(row: list[PhrasePart], index: int, step: int) -> list[PhrasePart]:
    """Return the unlisted words that run on from this part in one direction, the nearest first."""
    found: list[PhrasePart] = []
    while len(found) < _REACH and 0 <= index + step < len(row) and row[index + step].kind == "word":
        left, right = row[min(index, index + step)], row[max(index, index + step)]
        if left.clause != right.clause or "break" in right.lead:
            break
        index += step
        found.append(row[index])
    return found
