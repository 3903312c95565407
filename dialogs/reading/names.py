"""Finds a catalog's names among typed words, in any case form. The forms are guessed from the spelling."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from dialogs.reading import vocabulary as words
from dialogs.reading.tokens import Stream, Token, look_alikes

T = TypeVar("T")

_SHORTEST_STEM = 3
_LONGEST_NAME = 16  # words
_MOST_BRANCHES = 32
_ADJECTIVE = re.compile(r"(.{3,})(?:ый|ий|ой|ая|яя|ое|ее|ые|ие)")
_ANY_ADJECTIVE = re.compile(r".{3,}(?:ый|ий|ой|ая|ое|ые|ого|ому|ую|ых|(?:ск|н)(?:ом|им|ым|их|ие))")
# A short word in «и» is more often «Коми» than a plural.
_NOUN = re.compile(r"(.{3,})[аяоеыьй]|(.{4,})и")
_FLEETING_VOWEL = re.compile(r"(.+[^аеиоуыэюя])[ое]([кцлн])ь?")
_GENITIVE = re.compile(r".+(?:[аяыи]|ов|ев|ей|ок|ого|его|ых|их|ой)")
_JOINERS = frozenset("-./()«»\"'“”„&+№")


class Named(NamedTuple, Generic[T]):
    """A name in a text: where it ends, what it may mean, and whether it looks like a genitive."""

    stop: int
    meanings: tuple[T, ...]
    genitive: bool


class _Node(Generic[T]):
    __slots__ = ("by_lemma", "by_word", "meanings")

    def __init__(self) -> None:
        self.by_word: dict[str, _Node[T]] = {}
        self.by_lemma: dict[str, list[_Node[T]]] = {}
        self.meanings: dict[T, int] = {}  # with their ranks


class Names(Generic[T]):
    """A tree of names, word by word, so that a search takes no longer among thousands of them."""

    def __init__(self) -> None:
        self._root = _Node[T]()

    def add(self, name: str, meaning: T, rank: int = 0) -> None:
        """Add a name. Of the meanings that share one, those of the lowest rank are found."""
        keys = name_words(name)[:_LONGEST_NAME]
        # «Т-Банк» is also typed «Тбанк».
        for spelling in (keys, ["".join(keys)]) if len(keys) == 2 else (keys,):
            node = self._root
            for key in spelling:
                if key not in node.by_word:
                    node.by_word[key] = child = _Node[T]()
                    for lemma in _stems(key):
                        node.by_lemma.setdefault(lemma, []).append(child)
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
                branches = _step(branches, key)
                inflected = inflected or (key if any(branches.values()) else "")
            if not branches:
                return
            found = [
                (changes, rank, x) for node, changes in branches.items() for x, rank in node.meanings.items()
            ]
            if found:
                best = min(x[:2] for x in found)
                meanings = tuple(dict.fromkeys(x[2] for x in found if x[:2] == best))
                yield Named(index + 1, meanings, bool(best[0] and _GENITIVE.fullmatch(inflected)))

    def longest(self, tokens: Sequence[Token], first: int) -> Named[T] | None:
        return max(self.at(tokens, first), key=lambda x: x.stop, default=None)


def name_words(name: str) -> list[str]:
    """Return the words of a name as the tokenizer spells them, without the signs that join them."""
    tokens = Stream(name, len(name), len(name)).tokens
    return [key for token in tokens if token.key not in _JOINERS for key in token.key.split()]


def is_form_of(typed: str, word: str) -> bool:
    return not _stems(word).isdisjoint(_lemmas(typed))


def is_adjective(typed: str) -> bool:
    return _ANY_ADJECTIVE.fullmatch(typed) is not None


def _step(branches: dict[_Node[T], int], key: str) -> dict[_Node[T], int]:
    following: dict[_Node[T], int] = {}
    for node, changes in branches.items():
        for lemma in _lemmas(key):
            for child in node.by_lemma.get(lemma, ())[:_MOST_BRANCHES]:
                following[child] = changes + (node.by_word.get(key) is not child)
    return dict(sorted(following.items(), key=lambda x: x[1])[:_MOST_BRANCHES]) if following else following


def _stems(word: str) -> set[str]:
    """Return the word and its possible stems, each marked with the kind of endings that it takes."""
    found = {word}
    if len(word) < _SHORTEST_STEM or not word.isalpha():
        return found
    noun = _NOUN.fullmatch(word)
    stem = (noun[1] or noun[2]) if noun else word
    found.add(f"{stem}*")
    if adjective := _ADJECTIVE.fullmatch(word):
        found.add(f"{adjective[1]}^")
    elif fleeting := _FLEETING_VOWEL.fullmatch(word):  # «остаток», «остатка»
        found.add(f"{fleeting[1]}{fleeting[2]}*")
    elif noun and stem.endswith("к"):  # «беседка», «беседок»
        found.update((f"{stem[:-1]}ок", f"{stem[:-1]}ек"))
    elif word.isascii() and word.endswith("s"):
        found.add(word[:-1])
    return found


@lru_cache(maxsize=2048)
def _lemmas(key: str) -> tuple[str, ...]:
    """Return every word or marked stem that a typed word may be a form of."""
    is_mixed = not key.isascii() and any(map(str.isascii, key))
    found = []
    for spelling in look_alikes(key) if is_mixed else (key,):
        found.append(spelling)
        for cut in range(max(len(spelling) - 4, _SHORTEST_STEM), len(spelling) + 1):
            found += [spelling[:cut] + mark for mark in words.MARKS_OF_ENDING.get(spelling[cut:], ())]
    return tuple(found)
