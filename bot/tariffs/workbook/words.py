"""Russian words for ids. A cell may hold either, in any letter case."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path

from bot.tariffs.workbook.diagnostics import Fault
from pricing.fields import excerpt
from pricing.tariff import GRANTS

ALWAYS_WORD = "всегда"
_LISTED_IN_FULL = 12
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")


def tidy(text: str) -> str:
    """Remove invisible characters and collapse white space."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def fold(text: str) -> str:
    """Normalise text for comparison: ignore letter case, spacing and the dots of «ё»."""
    return unicodedata.normalize("NFKC", tidy(text)).casefold().replace("ё", "е")


class WordList:
    """Translates between ids and their Russian words. `words` maps an id to its word."""

    def __init__(self, words: Mapping[str, str], synonyms: Mapping[str, str] | None = None) -> None:
        self.words = words
        self._ids = {
            **(synonyms or {}),
            **{fold(word): name for name, word in words.items()},
            **{name: name for name in words},
        }

    def find(self, text: str) -> str | None:
        """Return the id that a word, a synonym or the id itself stands for, if any."""
        return self._ids.get(fold(text))

    def read(self, text: str) -> str:
        """Return the id for a word, or raise Fault."""
        if (name := self.find(text)) is None:
            raise self.unknown(text)
        return name

    def read_all(self, text: str, faults: list[Fault]) -> tuple[str, ...]:
        """Return the ids for a list of words, adding a fault for each unknown one."""
        parts = [part for part in re.split("[,;]", text) if part.strip()]
        faults += [self.unknown(part) for part in parts if self.find(part) is None]
        return tuple(dict.fromkeys(filter(None, map(self.find, parts))))

    def write_all(self, names: Iterable[str]) -> str:
        return ", ".join(self.words[name] for name in names)

    def unknown(self, text: str, reason: str = "unknown") -> Fault:
        """Return the fault for an unknown word, which suggests the nearest known ones."""
        value = excerpt(text.strip())
        near = [self._ids[word] for word in get_close_matches(fold(value), self._ids, n=3)]
        listed = list(self.words) if len(self.words) <= _LISTED_IN_FULL else []
        hint = "near" if near else "listed" if listed else "none"
        known = ", ".join(f"«{self.words[name]}»" for name in dict.fromkeys(near or listed))
        return Fault(reason, value=value, hint=hint, known=known)


def own_words(rows: Iterable[tuple[str, str]], taken: Iterable[str] = ()) -> WordList:
    """Return the words for a tariff's own (id, name) rows: the name if it is unambiguous, else the id."""
    rows = list(rows)
    meanings = defaultdict(set, {fold(word): {""} for word in taken})
    for name, title in rows:
        meanings[name].add(name)
        meanings[fold(title)].add(name)
    clear = [(name, title) for name, title in rows if fold(title) and len(meanings[fold(title)]) == 1]
    return WordList(
        {name: name for name, _ in rows} | dict(reversed(clear)), {fold(title): name for name, title in clear}
    )


_WORDS = tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))
_GRANTED = _WORDS["risk"] | _WORDS["fact"] | _WORDS["object"] | _WORDS["grant"]
WORD_LISTS: Mapping[str, WordList] = {
    **{kind: WordList(words) for kind, words in _WORDS.items()},
    "grant": WordList({name: _GRANTED[name] for name in GRANTS}),
    "switch": WordList(
        _WORDS["switch"],
        dict.fromkeys(("true", "истина", "1", "вкл"), "yes")
        | dict.fromkeys(("false", "ложь", "0", "выкл"), "no"),
    ),
}
