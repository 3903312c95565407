"""Russian words for ids. A cell may hold either, in any letter case."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import lru_cache
from pathlib import Path

from bot.tariffs.workbook.diagnostics import Fault
from pricing import vocabulary as v
from pricing.fields import excerpt
from pricing.tariff import GRANTS

ALWAYS_WORD = "всегда"
_LISTED_IN_FULL = 12
# Words that begin with this many of the same letters are taken to be related.
_STEM = 4
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_SYNTAX = re.compile("[,;|=<>≠≤≥+!]")
QUOTED = re.compile(r'«[^«»]*»|"[^"]*"|“[^“”]*”')
_QUOTE_MARKS = re.compile('[«»"“”]')

# An id with its name.
Named = tuple[str, str]


def tidy(text: str) -> str:
    """Remove invisible characters and collapse white space."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """Normalise text for comparison: ignore letter case, spacing and the dots of «ё»."""
    return unicodedata.normalize("NFKC", tidy(text)).casefold().replace("ё", "е")


def masked(text: str) -> str:
    """Return the text with what is in quotes blotted out, so that syntax is looked for only outside them."""
    return QUOTED.sub(lambda found: "_" * len(found[0]), text)


def split(text: str, separator: str) -> list[str]:
    """Split at each match of a pattern that is outside quotes."""
    cuts = [0, *(n for found in re.finditer(separator, masked(text)) for n in found.span()), len(text)]
    return [text[start:end].strip() for start, end in zip(cuts[::2], cuts[1::2], strict=True)]


def unquoted(text: str) -> str:
    return text[1:-1] if QUOTED.fullmatch(text) else text


class WordList:
    """Translates between ids and their Russian words. `words` maps an id to its word.

    `synonyms` are read as the word is. Those in `near` are only suggested. Both are folded.
    """

    def __init__(
        self,
        words: Mapping[str, str],
        synonyms: Mapping[str, str] | None = None,
        near: Mapping[str, str] | None = None,
    ) -> None:
        self.words = words
        self.near = near or {}
        self.ids = {
            **(synonyms or {}),
            **{fold(word): name for name, word in words.items()},
            **{name: name for name in words},
        }

    def __or__(self, other: "WordList") -> "WordList":
        """Join two lists. A word that both have keeps its first meaning, and its rival goes by its id."""
        clear = {x: word if self.find(word) in (None, x) else x for x, word in other.words.items()}
        words = {**self.words, **{x: word for x, word in clear.items() if x not in self.words}}
        return WordList(words, {**other.ids, **self.ids}, {**other.near, **self.near})

    def find(self, text: str) -> str | None:
        """Return the id that a word, a synonym or the id itself stands for, if any."""
        return self.ids.get(folded := fold(text)) or self.ids.get(unquoted(folded).strip())

    def read(self, text: str) -> str:
        """Return the id for a word, or raise Fault."""
        if (name := self.find(text)) is None:
            raise self.unknown(text)
        return name

    def read_all(self, text: str, faults: list[Fault]) -> tuple[str, ...]:
        """Return the ids for a list of words, adding a fault for each unknown one."""
        parts = [text] if self.find(text) else list(filter(None, split(text, "[,;]")))
        parts = [x for part in parts for x in ([part] if self.find(part) else split(part, r"\+"))]
        faults += [self.unknown(part) for part in parts if self.find(part) is None]
        return tuple(dict.fromkeys(filter(None, map(self.find, parts))))

    def word(self, name: str) -> str:
        return self.words.get(name, name)

    def spell(self, name: str, *, quote: bool = False) -> str:
        """Return the word as it can stand among others: in quotes if it holds signs, or else its id."""
        word = self.word(name)
        if not (quote or _SYNTAX.search(word)):
            return name if _QUOTE_MARKS.search(masked(word)) else word
        return name if _QUOTE_MARKS.search(word) else f"«{word}»"

    def write_all(self, names: Iterable[str]) -> str:
        return ", ".join(map(self.spell, names))

    def unknown(self, text: str, reason: str = "unknown") -> Fault:
        """Return the fault for an unknown word, which suggests the nearest known ones."""
        value = excerpt(unquoted(text.strip()))
        near = self._nearest(fold(value))
        listed = list(self.words) if len(self.words) <= _LISTED_IN_FULL else []
        hint = "near" if near else "listed" if listed else "none"
        known = ", ".join(f"«{self.word(name)}»" for name in dict.fromkeys(near or listed))
        return Fault(reason, value=value, hint=hint, known=known)

    def _nearest(self, text: str) -> list[str]:
        known = {**self.near, **self.ids}
        if text in known:
            return [known[text]]
        stems = {word[:_STEM] for word in text.split() if len(word) >= _STEM}
        related = (word for word in known if any(x[:_STEM] in stems for x in word.split()))
        return [known[word] for word in get_close_matches(text, known, 3, 0.7) or list(related)[:3]]


def own_words(rows: Iterable[Named]) -> WordList:
    """Return the words for a tariff's own rows: the name if it is unambiguous, else the id."""
    rows = list(rows)
    meanings = defaultdict(set)
    for name, title in rows:
        meanings[name].add(name)
        meanings[fold(title)].add(name)
    clear = [(name, title) for name, title in rows if fold(title) and len(meanings[fold(title)]) == 1]
    return WordList(
        {name: name for name, _ in rows} | dict(reversed(clear)), {fold(title): name for name, title in clear}
    )


def _by_spelling(section: str, kind: str) -> dict[str, str]:
    return {fold(word): name for name, found in _EXTRA[section].get(kind, {}).items() for word in found}


_WORDS = tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))
_EXTRA = {section: _WORDS.pop(section) for section in ("also", "near")}
_GRANTED = _WORDS["risk"] | _WORDS["fact"] | _WORDS["object"] | _WORDS["grant"]
WORD_LISTS: Mapping[str, WordList] = {
    **{x: WordList(words, _by_spelling("also", x), _by_spelling("near", x)) for x, words in _WORDS.items()},
    "grant": WordList({name: _GRANTED[name] for name in GRANTS}),
    "kind_of": WordList({x: _WORDS["object"][x] for x in v.OBJECTS}, near=_by_spelling("near", "object")),
}
