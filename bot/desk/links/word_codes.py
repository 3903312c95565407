"""An id as bits: a standard one by its number, and a catalog's own by a digest of the id and its meaning.

A position in the catalog would name another word after an edit. A digest then names none.
"""

import zlib
from collections.abc import Mapping

from bot.desk.links.bits import Reader, Writer
from bot.desk.links.words import OWN, WORDS
from pricing.glossary import packaged_words
from pricing.words import Word

_NUMBER_WIDTH = 6
_DIGEST_WIDTH = 24
# A label may be reworded. A word that changes in one of these is another word.
_MEANING = ("id", "kind_of", "of_liability", "kind", "unit_ru", "question")


def write_word(out: Writer, word: str, own: Mapping[str, Word] | None = None) -> None:
    """`own` has the catalog's words of the same kind."""
    if own and word in own and not (word in WORDS and own[word] in packaged_words().questions):
        out.number(WORDS.index(OWN), _NUMBER_WIDTH)
        write_digest(out, own[word])
    else:
        out.number(WORDS.index(word), _NUMBER_WIDTH)


def read_word(bits: Reader, own: Mapping[str, Word] | None = None) -> str:
    word = WORDS[bits.number(_NUMBER_WIDTH)]
    return read_digest(bits, own or {}) if word == OWN else word


def write_digest(out: Writer, word: Word) -> None:
    out.number(_digest(word), _DIGEST_WIDTH)


def read_digest(bits: Reader, words: Mapping[str, Word]) -> str:
    """Return the id of the only word with the digest that comes next, or raise LookupError."""
    digest = bits.number(_DIGEST_WIDTH)
    found = [word.id for word in words.values() if _digest(word) == digest]
    if len(found) != 1:
        raise LookupError("a retired word")
    return found[0]


def _digest(word: Word) -> int:
    meaning = "|".join(str(getattr(word, field, "")) for field in _MEANING)
    return zlib.crc32(meaning.encode()) % (1 << _DIGEST_WIDTH)
