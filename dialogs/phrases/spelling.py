"""Corrects typos and the wrong keyboard layout, where one listed word is the clear candidate."""

import re
from collections.abc import Iterator

from dialogs.phrases.catalog_words import CatalogWords
from dialogs.phrases.lexicon import lexicon
from dialogs.phrases.result import Correction
from dialogs.phrases.word_classes import is_capitalised, is_talk
from dialogs.reading import vocabulary as words
from dialogs.reading.morphology import is_known, lemmas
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
_ABBREVIATION_DOT = re.compile(r"\. ?[\dа-я]")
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
        for index, token in enumerate(stream.tokens):
            key = token.key
            if key in wanted and key not in meant:
                meant[key] = self._meant(key, may_be_name=is_capitalised(stream, index))
            if right := meant.get(key):
                is_cut = len(right) > len(key) + 1 and _ABBREVIATION_DOT.match(stream.text, token.end)
                yield token.start, token.end + bool(is_cut), right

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
        word = min(found, key=len, default="")
        return word if word and not _number(word) and all(word in self._meanings(x) for x in found) else None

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


def _is_close_number(typed: str, slips: int) -> bool:
    return slips == 1 and len(typed) >= _SHORTEST_MISSPELT_NUMBER


def _number(form: str) -> object:
    measure = words.MULTIPLIERS.get(form)
    return measure.size if measure else words.NUMERALS.get(form)


def _with_edits(text: str, edits: list[_Edit]) -> str:
    for start, end, word in reversed(edits):
        text = text[:start] + word + text[end:]
    return text
