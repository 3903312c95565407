"""Corrects typos and the wrong keyboard layout, where one listed word is the clear candidate."""

import re
from collections.abc import Iterator
from itertools import islice

from dialogs.phrases.catalog_words import CatalogWords
from dialogs.phrases.lexicon import lexicon
from dialogs.phrases.result import Correction
from dialogs.phrases.word_classes import is_capitalised, is_cut, is_talk, starts_only_talk
from dialogs.reading import vocabulary as words
from dialogs.reading.morphology import forms, is_known, lemmas
from dialogs.reading.tokens import Stream, look_alikes

# The rest are left as typed, so that no message takes long.
_MOST_TYPOS = 20
_SHORTEST_SIGN_OF_LAYOUT = 3
_SHORTEST_MISSPELT_NUMBER = 6
_SHORTEST_PARTED, _LONGEST_PARTED = 4, 30
_PREFIXES = ("не", "ни", "без", "под", "по", "за", "пол", "полу", "от", "до", "об", "про", "со", "из", "при")
_LATIN_KEYS = "qwertyuiop[]asdfghjkl;'zxcvbnm,.`"
_RUSSIAN_KEYS = "йцукенгшщзхъфывапролджэячсмитьбюе"
_TO_RUSSIAN = str.maketrans(_LATIN_KEYS + '{}:"<>~', _RUSSIAN_KEYS + "хъжэбюе")
_TO_LATIN = str.maketrans(_RUSSIAN_KEYS[:-1], _LATIN_KEYS[:-1])
_SIGNS_TO_RUSSIAN = str.maketrans("?/&^", ",.?:")
_KEY_RUN = re.compile(r"(?<![^\W\d])[\[;',`{:\"<~]?[a-z][a-z\[\];',.`{}:\"<>~]*(?![^\W\d])", re.I | re.A)
_ABBREVIATION_DOT = re.compile(r"\. ?[\dа-я,;)]")
_CONTRACTION = re.compile("[А-Яа-я][а-я]{1,8}-[а-я]{1,4}")
_SHORTEST_STEM = 5
_MEANT_IN_EITHER_LAYOUT = ("k", "m", "kk")

# Where a word starts and ends, and what it should be.
_Edit = tuple[int, int, str]


class Speller:
    """Corrects one text. `corrections` lists what it has changed."""

    def __init__(self, known: CatalogWords) -> None:
        self._indexes = (lexicon().index, *known.indexes)
        self.corrections: list[Correction] = []

    def with_right_layout(self, text: str) -> str:
        """Return the text with the Russian words that were typed on Latin keys: «rdfhnbhf 5 vky»."""
        if not re.search("[a-zA-Z]", text):
            return text
        runs = [(x, self._is_english(x[0].lower())) for x in _KEY_RUN.finditer(text)]
        signs = [x for x, is_english in runs if not is_english and self._in_russian(x, listed_only=True)]
        if not any(len(x[0]) >= _SHORTEST_SIGN_OF_LAYOUT for x in signs):
            return text
        has_english = any(is_english and len(x[0]) > _SHORTEST_SIGN_OF_LAYOUT for x, is_english in runs)
        if has_english or re.search("[а-яА-Я]", text):
            return self._edited(text, list(filter(None, map(self._in_russian, signs))))
        edits = (self._in_russian(x) for x, _ in runs if x[0].lower() not in _MEANT_IN_EITHER_LAYOUT)
        right = _with_edits(text, list(filter(None, edits))).translate(_SIGNS_TO_RUSSIAN)
        self.corrections.append(Correction(text.strip(), right.strip()))
        return right

    def without_typos(self, stream: Stream) -> str:
        """Return the stream's text with its misspelt words corrected."""
        return self._edited(stream.text, list(self._typos(stream)))

    def is_listed(self, key: str) -> bool:
        return key in words.KNOWN or any(x.find(key) for x in self._indexes)

    def _typos(self, stream: Stream) -> Iterator[_Edit]:
        misspelt = [
            x for x in dict.fromkeys(x.key for x in stream.tokens) if x.isalpha() and self._is_misspelt(x)
        ]
        wanted, meant = set(misspelt[:_MOST_TYPOS]), dict[str, str | None]()
        hyphens, end = set(islice(_contractions(stream), _MOST_TYPOS)), 0
        for index, token in enumerate(stream.tokens):
            key = token.key
            if token.start < end:
                continue
            if index in hyphens and (whole := self._uncontracted(key, stream.tokens[index + 2].key)):
                end = stream.tokens[index + 2].end
                yield token.start, end, whole
                continue
            if key in wanted and key not in meant:
                is_start = is_cut(stream, index) and (lexicon().index.forms(key) or starts_only_talk(key))
                may_be_name = is_capitalised(stream, index)
                meant[key] = self._completed(key) if is_start else self._meant(key, may_be_name=may_be_name)
            if right := meant.get(key):
                is_longer = len(right) > len(key) + 1 or right.startswith(key)
                has_dot = is_longer and _ABBREVIATION_DOT.match(stream.text, token.end)
                yield token.start, token.end + bool(has_dot), right

    def _uncontracted(self, head: str, tail: str) -> str | None:
        """Return the one listed word that a hyphen shortens: «участок» for «уч-к»."""
        if is_known(f"{head}-{tail}") or any(not x.grammemes & {"Abbr", "ADJS"} for x in forms(head)):
            return None
        found = [x for x in lexicon().index.forms(head) if x.endswith(tail) and len(x) > len(head + tail)]
        return found[0] if found and frozenset.intersection(*map(self._meanings, found)) else None

    def _is_misspelt(self, key: str) -> bool:
        return not (self.is_listed(key) or is_known(key) or is_talk(key))

    def _meant(self, key: str, *, may_be_name: bool) -> str | None:
        if any(map(self.is_listed, look_alikes(key))):
            return None
        if len(key) >= _SHORTEST_SIGN_OF_LAYOUT and self.is_listed(latin := key.translate(_TO_LATIN)):
            return latin
        # A name may be a misspelt town or bank, but the surname «Гаражев» is no garage.
        near = {form: slips for x in self._indexes[may_be_name:] for form, slips in x.near(key).items()}
        near = {x: slips for x, slips in near.items() if not _number(x) or _is_close_number(key, slips)}
        if not near:
            return None if may_be_name or key.isascii() else self._completed(key) or self._parted(key)
        # An ending is seldom mistyped: «кирпичый» is «кирпичный» and not «кирпичей».
        ranks = {form: (slips, form[-2:] != key[-2:], form[-1] != key[-1]) for form, slips in near.items()}
        first = min(ranks, key=lambda x: (ranks[x], x))
        best = [form for form, rank in ranks.items() if rank[:2] == ranks[first][:2]]
        return first if frozenset.intersection(*map(self._meanings, best)) else None

    def _completed(self, key: str) -> str | None:
        """Return the one listed word that this is the start of: «гар» for «гараж»."""
        found = {word for x in self._indexes[:-1] for word in x.completions(key)} if len(key) > 2 else set()
        # «круглосут.» is an adjective sooner than an adverb.
        word = min(found, key=lambda x: (f"{x[:-1]}ый" in found, len(x), not x.endswith("ый"), x), default="")
        # «новострой» and «новостройка» are one word here.
        is_stem = len(word) >= _SHORTEST_STEM and all(
            x.startswith(word[:-1].removesuffix("ы")) for x in found
        )
        is_one = is_stem or all(word in self._meanings(x) for x in found)
        return word if word and not _number(word) and is_one else None

    def _parted(self, key: str) -> str | None:
        """Return the two listed words that lack the space between them."""
        cuts = range(2, len(key) - _SHORTEST_PARTED + 1) if len(key) <= _LONGEST_PARTED else ()
        found = [f"{key[:x]} {key[x:]}" for x in cuts if self.is_listed(key[:x]) and self.is_listed(key[x:])]
        # «неохрана» and «подмебель» are words of their own sooner than two.
        return found[0] if len(found) == 1 and found[0].split()[0] not in _PREFIXES else None

    def _meanings(self, form: str) -> frozenset[object]:
        if number := _number(form):
            return frozenset({number})
        return frozenset({*lemmas(form), *(word for x in self._indexes for word in x.find(form))})

    def _is_english(self, run: str) -> bool:
        return all(self.is_listed(x) or is_talk(x) for x in re.findall("[a-z]+", run))

    def _in_russian(self, run: re.Match[str], *, listed_only: bool = False) -> _Edit | None:
        """Return the Russian word on these keys. The last of them may be «ю», or a full stop after all."""
        for keys in dict.fromkeys((run[0], run[0].rstrip(",.;:"))):
            word = keys.lower().translate(_TO_RUSSIAN)
            if self.is_listed(word) or (not listed_only and is_known(word)):
                return run.start(), run.start() + len(keys), word
        return None

    def _edited(self, text: str, edits: list[_Edit]) -> str:
        self.corrections += [Correction(text[start:end], word) for start, end, word in edits]
        return _with_edits(text, edits)


def _contractions(stream: Stream) -> Iterator[int]:
    """Yield the tokens that a hyphen and a short ending follow."""
    for index, (head, dash, tail) in enumerate(zip(*(stream.tokens[x:] for x in range(3)), strict=False)):
        if dash.key == "-" and _CONTRACTION.fullmatch(stream.text, head.start, tail.end):
            yield index


def _is_close_number(typed: str, slips: int) -> bool:
    return slips == 1 and len(typed) >= _SHORTEST_MISSPELT_NUMBER


def _number(form: str) -> object:
    measure = words.MULTIPLIERS.get(form)
    return measure.size if measure else words.NUMERALS.get(form)


def _with_edits(text: str, edits: list[_Edit]) -> str:
    for start, end, word in reversed(edits):
        text = text[:start] + word + text[end:]
    return text
