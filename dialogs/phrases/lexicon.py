"""The patterns of `vocabulary/*.toml`, indexed by their words."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from dialogs.reading import vocabulary as words
from dialogs.reading.names import is_form_of
from dialogs.reading.word_index import WordIndex

NUMBER = "#"
# Here an adjective may follow its noun. After an object it would as likely open the next one.
_REVERSIBLE = ("fact", "condition", "risk")
_ADJECTIVE = re.compile(r"[ыио]й\*")


class Slot(NamedTuple):
    """One word of a pattern: any of `lemmas`, or a number within `bounds`."""

    lemmas: frozenset[str]
    optional: bool
    bounds: tuple[int, int] | None  # for a number


class Pattern(NamedTuple):
    """A run of words, and the `kind`, `id` and `tags` of the part that it makes."""

    slots: tuple[Slot, ...]
    kind: str
    id: str
    tags: Mapping[str, str]
    # The lemmas that can stand second, so that most patterns need not be tried. None if one word is enough.
    second: frozenset[str] | None


class PhraseLexicon:
    """All the patterns, indexed by the lemmas that they can start with."""

    def __init__(self) -> None:
        folder = Path(__file__).with_name("vocabulary")
        files = {x.stem: tomllib.loads(x.read_text("utf-8")) for x in sorted(folder.glob("*.toml"))}
        del files["talk"]
        grammar: dict[str, Any] = files.pop("grammar")
        self._macros: dict[str, str] = grammar["macros"]
        self.ordinals = {stem: Decimal(n) for n, stem in enumerate(grammar["ordinals"].split(), 1)}
        self.number_endings = frozenset(grammar["number_endings"].split())
        self.genitives = frozenset(grammar["genitives"].split())
        self.connectors = frozenset(x.replace("_", " ") for x in grammar["connectors"].split())
        self.outside = frozenset(grammar["outside"].split())
        self.padding = frozenset(grammar["padding"].split())
        self.owners = frozenset(grammar["owners"].split())
        self.homes = frozenset(grammar["homes"].split())
        self._ordinary: list[str] = grammar["ordinary"].split()
        self.known: set[str] = set(self.ordinals)
        # By kind and id: the tags of its plainest meaning.
        self.tags: dict[tuple[str, str], Mapping[str, str]] = {}
        self.starting: dict[str, list[Pattern]] = defaultdict(list)
        for tables in files.values():
            for kind, table in tables.items():
                for meaning, listed in table.items():
                    self._add(kind, meaning, listed)
        _slot.cache_clear()
        _union.cache_clear()
        self.index = WordIndex()
        for word in sorted(self.known | words.KNOWN):
            if (bare := word.rstrip("*.")).isalpha():
                self.index.add(bare, inflected=word.endswith("*"))

    def _add(self, kind: str, meaning: str, listed: str) -> None:
        name, *extras = meaning.split()
        tags = {key: value for key, _, value in (extra.partition("=") for extra in extras)}
        if (kind, name) not in self.tags or len(tags) < len(self.tags[kind, name]):
            self.tags[kind, name] = {key: x for key, x in tags.items() if key not in ("absent", "unclear")}
        listed = re.sub(r"@(\w+)", lambda found: self._macros[found[1]], listed.replace("ё", "е"))
        sources = listed.split(",")
        if kind in _REVERSIBLE:
            pairs = [x for x in map(str.split, sources) if len(x) == 2 and _ADJECTIVE.search(x[0])]
            sources += [f"{noun} {adjective.rstrip('?')}" for adjective, noun in pairs if noun[-1] != "?"]
        for source in sources:
            slots = tuple(map(_slot, source.split()))
            pattern = Pattern(slots, kind, name, tags, _second_lemmas(slots))
            self.known.update(*(slot.lemmas for slot in pattern.slots))
            for slot in pattern.slots:
                for lemma in slot.lemmas:
                    self.starting[lemma].append(pattern)
                if not slot.optional:
                    break

    def is_ordinary(self, key: str) -> bool:
        return any(is_form_of(key, word) for word in self._ordinary)

    def lemmas(self, key: str) -> frozenset[str]:
        """Return every listed word that the key is a form of."""
        found = {key.replace(" ", "_"), f"{key}."}
        found.update(f"{word}*" for word in self.index.find(key))
        return frozenset(found & self.known)

    def completions(self, start: str) -> frozenset[str]:
        """Return every listed word that starts so."""
        found = self.index.completions(start)
        return frozenset(self.known & {*found, *(f"{word}*" for word in found)})


@cache
def _slot(source: str) -> Slot:
    optional = len(source) > 1 and source.endswith("?")
    source = source[:-1] if optional else source
    if not source.startswith(NUMBER):
        return Slot(frozenset(source.replace("COMMA", ",").split("|")), optional, None)
    low, _, high = source[1:].partition("-")
    return Slot(frozenset({NUMBER}), optional, (int(low), int(high or low)))


def _second_lemmas(slots: tuple[Slot, ...]) -> frozenset[str] | None:
    required = [index for index, slot in enumerate(slots) if not slot.optional]
    if len(required) < 2:
        return None
    return _union(tuple(slot.lemmas for slot in slots[1 : required[1] + 1]))


@cache
def _union(sets: tuple[frozenset[str], ...]) -> frozenset[str]:
    """Return the union of the sets. Cached, so that patterns with the same second word share one set."""
    return sets[0] if len(sets) == 1 else frozenset().union(*sets)


@cache
def lexicon() -> PhraseLexicon:
    return PhraseLexicon()
