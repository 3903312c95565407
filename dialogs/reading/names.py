"""Finds a catalog's names among typed words, in any case form."""

import re
from collections.abc import Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from dialogs.reading.morphology import forms, inflections
from dialogs.reading.tokens import Stream, Token, look_alikes
from dialogs.reading.word_index import WordIndex

T = TypeVar("T")

_LONGEST_NAME = 16  # words
_MOST_BRANCHES = 32
_LATIN = re.compile("[a-z]")
_JOINERS = frozenset("-./()«»\"'“”„&+№")


class Named(NamedTuple, Generic[T]):
    """A name in a text: where it ends, what it may mean, and whether it looks like a genitive."""

    stop: int
    meanings: tuple[T, ...]
    genitive: bool


class _Node(Generic[T]):
    __slots__ = ("by_word", "meanings")

    def __init__(self) -> None:
        self.by_word: dict[str, _Node[T]] = {}
        self.meanings: dict[T, int] = {}  # with their ranks


class Names(Generic[T]):
    """A tree of names, word by word, so that a search takes no longer among thousands of them."""

    def __init__(self) -> None:
        self._root = _Node[T]()
        self.index = WordIndex()

    def add(self, name: str, meaning: T, rank: int = 0) -> None:
        """Add a name. Of the meanings that share one, those of the lowest rank are found."""
        keys = name_words(name)[:_LONGEST_NAME]
        # «Т-Банк» is also typed «Тбанк».
        for spelling in (keys, ["".join(keys)]) if len(keys) == 2 else (keys,):
            node = self._root
            for key in spelling:
                if key not in node.by_word:
                    node.by_word[key] = _Node[T]()
                    self.index.add(key, inflected=spelling is keys)
                node = node.by_word[key]
            node.meanings[meaning] = min(rank, node.meanings.get(meaning, rank))

    def at(self, tokens: Sequence[Token], first: int) -> Iterator[Named[T]]:
        """Yield the names that start at this token, the shortest first."""
        # Each branch has the count of the words that are not as the name spells them.
        branches, inflected = {self._root: 0}, ""
        for index in range(first, len(tokens)):
            token = tokens[index]
            if index > first and "\n" in token.gap:
                return
            if token.key in _JOINERS and first < index < first + 2 * _LONGEST_NAME:
                continue
            for key in token.key.split():
                branches = _step(branches, key, self._listed(key))
                inflected = inflected or (key if any(branches.values()) else "")
            if not branches:
                return
            found = [
                (changes, rank, x) for node, changes in branches.items() for x, rank in node.meanings.items()
            ]
            if found:
                best = min(x[:2] for x in found)
                meanings = tuple(dict.fromkeys(x[2] for x in found if x[:2] == best))
                yield Named(index + 1, meanings, bool(best[0]) and _has(inflected, "gent"))

    def longest(self, tokens: Sequence[Token], first: int) -> Named[T] | None:
        if first >= len(tokens) or not self.may_start(tokens[first].key):
            return None
        return max(self.at(tokens, first), key=lambda x: x.stop, default=None)

    def may_start(self, key: str) -> bool:
        """Return False, and quickly, for most words with which no name starts."""
        return " " in key or not self._root.by_word.keys().isdisjoint(self._listed(key))

    def _listed(self, key: str) -> tuple[str, ...]:
        found = self.index.find(key)
        if found or key.isascii() or not _LATIN.search(key):
            return found
        return tuple(word for spelling in look_alikes(key) for word in self.index.find(spelling))


def name_words(name: str) -> list[str]:
    """Return the words of a name as the tokenizer spells them, without the signs that join them."""
    tokens = Stream(name, len(name), len(name)).tokens
    return [key for token in tokens if token.key not in _JOINERS for key in token.key.split()]


def is_form_of(typed: str, word: str) -> bool:
    return typed == word or (typed[:1] == word[:1] and typed in inflections(word))


def is_adjective(typed: str) -> bool:
    return _has(typed, "ADJF")


def _has(typed: str, grammeme: str) -> bool:
    return any(grammeme in x.grammemes for x in forms(typed))


def _step(branches: dict[_Node[T], int], key: str, listed: tuple[str, ...]) -> dict[_Node[T], int]:
    following = {
        node.by_word[word]: changes + (word != key)
        for node, changes in branches.items()
        for word in listed[:_MOST_BRANCHES]
        if word in node.by_word
    }
    return dict(sorted(following.items(), key=lambda x: x[1])[:_MOST_BRANCHES]) if following else following
