"""Splits typed text into tokens, and walks over them."""

from collections.abc import Container, Iterator
from decimal import Decimal
from itertools import compress, islice
from typing import NamedTuple

from dialogs.reading import vocabulary as words
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.text import MAX_LENGTH, PIECE, checked, fold_character

_LONGEST_PHRASE = 4
_PHRASE_STARTS = frozenset(key.split()[0] for key in words.KNOWN if " " in key)
_COMPOUND_STARTS = tuple({*words.HALF_PREFIX, *words.MULTIPLIERS})
_LONGEST_COMPOUND = 2 * max(map(len, words.KNOWN))
_TO_CYRILLIC = str.maketrans("abcehkmoptxy", "авсенкмортху")
_TO_LATIN = str.maketrans("авсенкмортху", "abcehkmoptxy")


class Token(NamedTuple):
    key: str  # folded, and spelled as in the vocabulary where that has it
    start: int
    end: int
    gap: str  # the white space before it

    @property
    def is_digits(self) -> bool:
        return "0" <= self.key[:1] <= "9"

    @property
    def glued(self) -> bool:
        return not self.gap


class Count(NamedTuple):
    """A number before any multiplier. «1.500» is 1500, and 1.5 as its `decimal_reading`."""

    value: Decimal
    decimal_reading: Decimal | None = None


_EDGE = Token("", 0, 0, " ")


class Stream:
    """A cursor over the tokens of a text. Set `position` back to undo a reading.

    The tokens from `stop` on are out of the cursor's sight.
    """

    def __init__(self, text: str, limit: int = MAX_LENGTH, max_pieces: int = MAX_LENGTH) -> None:
        """Refuse a text of more than `limit` characters, or `max_pieces` words, numbers and signs."""
        self.text = checked(text, limit)
        self.tokens = list(_join_phrases(list(_split(self.text, max_pieces))))
        self.stop = len(self.tokens)
        self.position = 0
        # What `take_count` found and where it ended, by `position` and `stop`.
        self.counts: dict[tuple[int, int], tuple[Count | None, int]] = {}

    @property
    def done(self) -> bool:
        return self.position >= self.stop

    def peek(self, ahead: int = 0) -> Token:
        """A token near the cursor; beyond either end, one with an empty key."""
        index = self.position + ahead
        return self.tokens[index] if 0 <= index < self.stop else _EDGE

    def advance(self) -> Token:
        self.position += 1
        return self.peek(-1)

    def take(self, keys: Container[str]) -> bool:
        """Move past the token at the cursor if it is among `keys`, and return whether it was."""
        found = self.peek().key in keys
        self.position += found
        return found

    def take_abbreviation(self, keys: Container[str]) -> bool:
        """Take a word together with the full stop after it."""
        found = self.take(keys)
        if found and self.peek().glued:
            self.take({"."})
        return found

    def take_ending(self, keys: Container[str]) -> bool:
        """Take an ending written onto digits: «5ти», «1-го»."""
        if (here := self.peek()).gap:
            return False
        hyphen = here.key == "-"
        ending = self.peek(hyphen)
        found = ending.glued and ending.key in keys
        if found:
            self.position += 1 + hyphen
        return found

    def typed(self, first: int = 0, stop: int | None = None) -> str:
        """A run of tokens as the person typed it."""
        run = self.tokens[first:stop]
        return self.text[run[0].start : run[-1].end] if run else ""

    def refusal(self, reason: Reason, first: int = 0, stop: int | None = None) -> Unreadable:
        """Return an error that quotes a run of tokens, by default the whole text."""
        return Unreadable(reason, self.typed(first, stop))


def _split(text: str, max_pieces: int) -> Iterator[Token]:
    characters = list(map(fold_character, text))
    folded = "".join(characters)
    matches = list(islice(PIECE.finditer(folded), max_pieces + 1))
    if len(matches) > max_pieces:
        raise Unreadable(Reason.TOO_LONG)
    origins = list(compress(range(len(text)), characters))
    previous_end = 0
    for match in matches:
        start, piece = match.start(), match.group()
        gap = folded[previous_end:start]
        for key in (piece,) if piece in words.KNOWN or not piece.isalpha() else _spell(piece):
            yield Token(key, origins[start], origins[start + len(key) - 1] + 1, gap)
            start, gap = start + len(key), ""
        previous_end = start


def look_alikes(piece: str) -> list[str]:
    """Return the piece itself, then what it may be if typed in the wrong alphabet."""
    spellings = [piece, piece.translate(_TO_CYRILLIC)]
    # A wholly Cyrillic word is never a mistyped English one.
    if any(map(str.isascii, piece)):
        spellings.append(piece.translate(_TO_LATIN))
    return spellings


def _spell(piece: str) -> tuple[str, ...]:
    """The vocabulary's spelling of a piece: two words for «полгода» or «млнруб»."""
    spellings = look_alikes(piece)
    for spelling in spellings:
        if spelling in words.KNOWN:
            return (spelling,)
    for spelling in spellings:
        if len(spelling) > _LONGEST_COMPOUND or not spelling.startswith(_COMPOUND_STARTS):
            continue
        for cut in range(1, len(spelling)):
            head, tail = spelling[:cut], spelling[cut:]
            if _is_compound(head, tail):
                return head, tail
    return (piece,)


def _is_compound(head: str, tail: str) -> bool:
    if head in words.HALF_PREFIX:
        # Too short a tail would make numbers of «полк» and «полка».
        return len(tail) > 2 and (
            tail in words.MULTIPLIERS or tail in words.TERM_UNITS or tail in words.PERCENT
        )
    return head in words.MULTIPLIERS and tail in words.ROUBLE and head + tail not in words.NOT_COMPOUNDS


def _join_phrases(tokens: list[Token]) -> Iterator[Token]:
    index = 0
    while index < len(tokens):
        if tokens[index].key not in _PHRASE_STARTS:
            yield tokens[index]
            index += 1
            continue
        for length in range(_LONGEST_PHRASE, 0, -1):
            run = tokens[index : index + length]
            key = " ".join(token.key for token in run)
            if key in words.KNOWN:
                break
        yield run[0]._replace(key=key, end=run[-1].end)
        index += len(run)
