"""Finds the longest of the lexicon's patterns at a place in a text."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from dialogs.phrases.catalog_words import CLAIMED_UNITS
from dialogs.phrases.lexicon import NUMBER, Pattern, Slot, lexicon
from dialogs.phrases.word_classes import is_cut
from dialogs.reading import vocabulary as words
from dialogs.reading.errors import Unreadable
from dialogs.reading.numerals import take_count
from dialogs.reading.tokens import Stream, Token, look_alikes

_MOST_CUT_WORDS = 20
# Padding may stand between the words of these: «дверь у меня стальная».
_INTERRUPTIBLE = ("fact", "condition", "walls", "claim_free", "history", "no_claims")
_ADJECTIVE_ENDINGS = ("ая", "ый", "ые", "ое", "ой", "ий", "ие", "ую")


class Match(NamedTuple):
    stop: int
    pattern: Pattern
    numbers: tuple[Decimal, ...]


class Matcher:
    """Finds the lexicon's patterns among the tokens of one text."""

    def __init__(self, stream: Stream) -> None:
        self._stream, self._lexicon = stream, lexicon()
        # In an English text, «he» is not a mistyped «не».
        has_cyrillic = re.search("[а-яА-Я]", stream.text) is not None
        found = {key: self._spell(key, has_cyrillic) for key in {token.key for token in stream.tokens}}
        self.spellings = [found[token.key][0] for token in stream.tokens]
        self._keys = [*self.spellings, ""]
        self._lemmas = [*(found[token.key][1] for token in stream.tokens), frozenset()]
        # A cut word stands for any word that starts so, but only inside a longer pattern: «нежилое пом.».
        self._whole: dict[int, frozenset[str]] = {}
        cut = (i - 1 for i, x in enumerate(stream.tokens) if i and x.key == "." and is_cut(stream, i - 1))
        for index in islice(cut, _MOST_CUT_WORDS):
            self._whole[index] = self._lemmas[index]
            self._lemmas[index] |= self._lexicon.completions(self._keys[index])
        for index, key in enumerate(self.spellings):
            if key == "б" and self._keys[index + 1] == "/":
                self._lemmas[index] |= {"без"}
        self._after_padding = self._find_padding()
        self._matches: dict[int, Match | None] = {}
        self._numbers: dict[int, tuple[int, Decimal] | None] = {len(stream.tokens): None}

    def _find_padding(self) -> dict[int, int]:
        """Return where each run of padding starts and ends. After an adjective it starts a new thought."""
        ends: dict[int, int] = {}
        for index in range(len(self.spellings) - 1, 0, -1):
            length = self._padding_length(index)
            if length and "\n" not in self._stream.tokens[index].gap:
                ends[index] = ends.get(index + length, index + length)
        return {at: stop for at, stop in ends.items() if not self._keys[at - 1].endswith(_ADJECTIVE_ENDINGS)}

    def _padding_length(self, index: int) -> int:
        key, following = self._keys[index], self._keys[index + 1 : index + 3]
        if key == "у":
            return 2 * (following[0] in self._lexicon.owners)
        if key in ("в", "на"):
            is_owned = following[0] in self._lexicon.owners
            return (2 + is_owned) * (following[is_owned] in self._lexicon.homes)
        return int(key in self._lexicon.padding)

    def home_within(self, first: int, stop: int) -> int | None:
        """Return the token of a home that a match has passed over: «трубы в квартире старые»."""
        match = self._matches.get(first)
        if not match or match.stop != stop or match.pattern.kind not in _INTERRUPTIBLE:
            return None
        homes = (x for x in range(first + 1, stop - 1) if self._keys[x] in self._lexicon.homes)
        slots = match.pattern.slots
        return next((x for x in homes if all(y.lemmas.isdisjoint(self._lemmas[x]) for y in slots)), None)

    def _spell(self, key: str, has_cyrillic: bool) -> tuple[str, frozenset[str]]:
        """Return the spelling of a token that the lexicon knows, and its lemmas."""
        if lemmas := self._lexicon.lemmas(key):
            return key, lemmas
        for spelling in look_alikes(key)[1:] if has_cyrillic else ():
            if spelling != key and (lemmas := self._lexicon.lemmas(spelling)):
                return spelling, lemmas
        return key, lemmas

    def longest(self, first: int) -> Match | None:
        """Return the longest match that starts at this token. On a tie, the one listed first wins."""
        if first not in self._matches:
            self._matches[first] = self._find(first)
        return self._matches[first]

    def _find(self, first: int) -> Match | None:
        number = self._number(first)
        if not (number or self._lemmas[first]):
            return None
        # An abbreviation's full stop and a hyphen may stand before the second word.
        following = {NUMBER}.union(*self._lemmas[first + 1 : first + 4])
        if number:
            following.update(*self._lemmas[number[0] : number[0] + 2])
        following.update(self._lemmas[self._after_padding.get(first + 1, first + 1)])
        best = None
        for lemma in sorted(self._lemmas[first] | {NUMBER} if number else self._lemmas[first], reverse=True):
            for pattern in self._lexicon.starting.get(lemma, ()):
                if pattern.second is None or not following.isdisjoint(pattern.second):
                    is_loose = pattern.kind in _INTERRUPTIBLE or (pattern.kind == "floor" and not number)
                    for stop, numbers in self._ends(pattern.slots, first, first, (), is_loose):
                        is_guess = lemma not in self._whole.get(first, (lemma,)) and stop <= first + 2
                        if not is_guess and (best is None or stop > best.stop):
                            best = Match(stop, pattern, numbers)
        return best

    def _ends(
        self, slots: tuple[Slot, ...], first: int, at: int, numbers: tuple[Decimal, ...], is_loose: bool
    ) -> Iterator[tuple[int, tuple[Decimal, ...]]]:
        """Yield where the slots can end if matched from token `at`, with the numbers that they take."""
        if not slots:
            yield at, numbers
            return
        slot, rest = slots[0], slots[1:]
        if slot.optional:
            yield from self._ends(rest, first, at, numbers, is_loose)
        if is_loose and at > first and at in self._after_padding:
            stop = self._after_padding[at]
            yield from (x for x in self._ends(slots, first, stop, numbers, is_loose) if x[0] > stop)
        if not slot.bounds and slot.lemmas.isdisjoint(self._lemmas[at]) and self._keys[at] != "-":
            return
        token = self._token(at)
        if at > first and "\n" in token.gap:
            return
        if at > first and token.key == "-" and token.glued and self._token(at + 1).glued:
            at += 1
        if slot.bounds is None:
            if found := slot.lemmas & self._lemmas[at]:
                after = self._token(at + 1)
                dotted = after.key == "." and after.glued
                dotted = dotted and (
                    found.isdisjoint(self._whole.get(at, found)) or any(x.endswith(".") for x in found)
                )
                dotted |= after.key == "/" and found == {"без"} and self._keys[at] == "б"
                # The 2 of «м2» is written onto its letter; in «5м 2 этаж» it is not.
                if not self._token(at).is_digits or self._token(at).glued:
                    yield from self._ends(rest, first, at + 1 + dotted, numbers, is_loose)
        elif number := self._number(at):
            stop, value = number
            has_unit = all(x.optional for x in rest) and self._token(stop).key in CLAIMED_UNITS
            if slot.bounds[0] <= value <= slot.bounds[1] and not has_unit:
                yield from self._ends(rest, first, stop, (*numbers, value), is_loose)

    def is_ordinal(self, index: int) -> bool:
        """Return whether digits with an ending start here, as in «2-м»."""
        number = self._number(index)
        return number is not None and self._keys[number[0] - 1] in self._lexicon.number_endings - {"м"}

    def _token(self, index: int) -> Token:
        return self._stream.peek(index - self._stream.position)

    def _number(self, first: int) -> tuple[int, Decimal] | None:
        """Return where the number that starts at this token ends, and its value."""
        if first not in self._numbers:
            self._numbers[first] = self._read_number(first)
        return self._numbers[first]

    def _read_number(self, first: int) -> tuple[int, Decimal] | None:
        for lemma in self._lemmas[first]:
            if lemma in self._lexicon.ordinals:
                return first + 1, self._lexicon.ordinals[lemma]
        if (ordinal := words.ORDINALS.get(self.spellings[first])) is not None:
            return first + 1, ordinal
        stream = self._stream
        if not (stream.tokens[first].is_digits or stream.tokens[first].key in words.KNOWN):
            return None
        stream.position = first
        try:
            count = take_count(stream)
        except Unreadable:
            return None
        if count is None:
            return None
        # «1-м этаже», but not «1м»: that is a million.
        if stream.peek().key != "м" or stream.peek(1).key.startswith("эт"):
            stream.take_ending(self._lexicon.number_endings)
        return stream.position, count.value
