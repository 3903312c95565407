"""A text as words in their dictionary forms, and the patterns of `cues.toml` among them."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from dialogs.reading import vocabulary as numbers
from dialogs.reading.morphology import is_known, lemmas
from dialogs.reading.text import fold

_WORD = re.compile(r"[^\W\d_]+|\d+|[\U0001f300-\U0001faff]")
_GAP, _START, _END = "..", "^", "$"
_LONGEST_GAP = 3
_SHORTEST_TYPO, _TWO_TYPOS_FROM = 5, 9


class TypedWord(NamedTuple):
    """`keys` has the word as typed, the same after «=», and its dictionary forms."""

    text: str
    keys: frozenset[str]
    start: int
    end: int

    @property
    def is_figure(self) -> bool:
        return self.text.isdigit() or self.text in numbers.MULTIPLIERS.keys() - {"к", "м", "т"}


class Cue(NamedTuple):
    """A pattern that was found: its table and key in `cues.toml`, and the positions of its words."""

    table: str
    key: str
    positions: tuple[int, ...]


class _Pattern(NamedTuple):
    table: str
    key: str
    # An empty slot is a gap.
    slots: tuple[frozenset[str], ...]
    at_start: bool
    at_end: bool


class CueLists:
    """The contents of `cues.toml`."""

    def __init__(self) -> None:
        tables = tomllib.loads(Path(__file__).with_name("cues.toml").read_text("utf-8"))
        macros, lists = tables.pop("macros"), tables.pop("words")
        self.empty, self.of_cover, self.of_remarks, self.lead_ins = (
            frozenset(lists[name].split()) for name in ("empty", "of_cover", "of_remarks", "lead_ins")
        )
        self.of_broad_risks = frozenset(lists["of_broad_risks"].split())
        self.synonyms, self.interrogatives = (
            {word: line.split()[0] for line in lists[name].splitlines() for word in line.split()}
            for name in ("synonyms", "interrogatives")
        )
        self.terms = tuple(tables["term"])
        self.starting: dict[str, list[_Pattern]] = defaultdict(list)
        known = set(self.synonyms)
        for table, rows in tables.items():
            for key, listed in rows.items():
                for source in re.sub(r"@(\w+)", lambda found: macros[found[1]], listed).split(","):
                    pattern = _pattern(table, key, source.split())
                    known.update(*pattern.slots)
                    for word in pattern.slots[0]:
                        self.starting[word].append(pattern)
        self.spellings = sorted(word for word in known if word.isalpha() and not word.isascii())


def _pattern(table: str, key: str, parts: list[str]) -> _Pattern:
    slots = (frozenset(() if x == _GAP else x.split("|")) for x in parts if x not in (_START, _END))
    return _Pattern(table, key, tuple(slots), parts[0] == _START, parts[-1] == _END)


@cache
def cue_lists() -> CueLists:
    return CueLists()


def corrected(word: str, spellings: Sequence[str]) -> str | None:
    """Return the spelling that a word is a typo of, unless several words are as close."""
    if len(word) < _SHORTEST_TYPO or is_known(word):
        return None
    most = 1 + (len(word) >= _TWO_TYPOS_FROM)
    found = process.extract(word, spellings, scorer=OSA.distance, score_cutoff=most, limit=3)
    closest = [spelling for spelling, distance, _ in found if distance == found[0][1]]
    return closest[0] if closest and all(lemmas(x) & lemmas(closest[0]) for x in closest) else None


@lru_cache(maxsize=4096)
def _keys(word: str) -> frozenset[str]:
    word = (not word.isascii() and corrected(word, cue_lists().spellings)) or word
    return lemmas(word) | {word, f"={word}"}


def typed_words(text: str, start: int = 0, end: int | None = None) -> list[TypedWord]:
    """Return the words and numbers in a span of the text."""
    found = ((fold(x[0]), x) for x in _WORD.finditer(text, start, len(text) if end is None else end))
    return [TypedWord(word, _keys(word), *match.span()) for word, match in found]


def find_cues(words: Sequence[TypedWord]) -> list[Cue]:
    """Return every pattern that occurs among the words of one clause."""
    lists, found = cue_lists(), list[Cue]()
    opening = next((n for n, word in enumerate(words) if word.text not in lists.lead_ins), 0)
    for first, word in enumerate(words):
        for key in sorted(word.keys):
            for pattern in lists.starting.get(key, ()):
                if first <= opening or not pattern.at_start:
                    ways = _matches(pattern.slots[1:], words, (first,), first + 1)
                    ending = (x for x in ways if not pattern.at_end or _is_last(words, x[-1]))
                    found += [Cue(pattern.table, pattern.key, x) for x in [next(ending, ())] if x]
    return list(dict.fromkeys(found))


def _is_last(words: Sequence[TypedWord], position: int) -> bool:
    return all(word.text in cue_lists().lead_ins for word in words[position + 1 :])


def _matches(
    slots: tuple[frozenset[str], ...], words: Sequence[TypedWord], taken: tuple[int, ...], at: int
) -> Iterator[tuple[int, ...]]:
    if not slots:
        yield taken
    elif not slots[0]:
        for skipped in range(_LONGEST_GAP + 1):
            yield from _matches(slots[1:], words, taken, at + skipped)
    elif at < len(words) and not slots[0].isdisjoint(words[at].keys):
        yield from _matches(slots[1:], words, (*taken, at), at + 1)


def longest(cues: Sequence[Cue]) -> list[Cue]:
    """Return the cues in the text's order, less those whose words are only a part of another's."""
    kept = (x for x in cues if not any({*x.positions} < {*other.positions} for other in cues))
    return sorted(kept, key=lambda cue: cue.positions)
