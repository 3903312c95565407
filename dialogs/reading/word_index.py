"""A set of listed words that are found in any grammatical form, and by a misspelling."""

from collections.abc import Iterator

from dialogs.reading.morphology import inflections

_SHORTEST_TYPO = 4
_SHORTEST_WITH_ANY_SLIP = 5
_SHORTEST_WITH_TWO_SLIPS = 9
# English has no dictionary here to tell that «horse» is a word and no typo.
_SHORTEST_ENGLISH_WITH_ANY_SLIP = 7
_SOUNDS_LIKE = {"а": "о", "о": "а", "е": "и", "и": "е", "э": "и"}
_ONE_VOWEL = str.maketrans("еиоуыэюя", "а" * 8)


class WordIndex:
    """Words are grouped by their first letter, and a group is inflected when it is first needed."""

    def __init__(self) -> None:
        self._waiting: dict[str, dict[str, bool]] = {}
        self._listed: dict[str, dict[str, tuple[str, ...]]] = {}

    def add(self, word: str, *, inflected: bool = True) -> None:
        waiting = self._waiting.setdefault(word[0], {})
        waiting[word] = inflected or waiting.get(word, False)

    def find(self, typed: str) -> tuple[str, ...]:
        """Return the listed words that the typed one is a form of."""
        return self._group(typed[:1]).get(typed, ())

    def near(self, typed: str) -> dict[str, int]:
        """Return the forms that a word may be a misspelling of, each with the number of slips.

        A slip is a letter that is wrong, missing, extra or swapped with the next. The first must be
        right, but for a vowel that sounds the same.
        """
        if len(typed) < _SHORTEST_TYPO:
            return {}
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        most = 1 + (len(typed) >= _SHORTEST_WITH_TWO_SLIPS and not typed.isascii())
        forms = [*self._group(typed[0]), *self._group(_SOUNDS_LIKE.get(typed[0], ""))]
        found = process.extract(typed, forms, scorer=OSA.distance, score_cutoff=most, limit=None)
        is_long = len(typed) >= (
            _SHORTEST_ENGLISH_WITH_ANY_SLIP if typed.isascii() else _SHORTEST_WITH_ANY_SLIP
        )
        return {form: slips for form, slips, _ in found if is_long or _is_small_slip(typed, form)}

    def completions(self, start: str) -> set[str]:
        """Return the listed words that start so."""
        return {word for form in self.forms(start) for word in self.find(form)}

    def forms(self, start: str) -> list[str]:
        """Return the forms that start so."""
        return [form for form in self._group(start[0]) if form.startswith(start)]

    def prepare(self) -> Iterator[None]:
        """Inflect every word now, yielding after each group."""
        for letter in list(self._waiting):
            self._group(letter)
            yield

    def _group(self, letter: str) -> dict[str, tuple[str, ...]]:
        if letter in self._waiting:
            group = self._listed.setdefault(letter, {})
            for word, is_inflected in self._waiting.pop(letter).items():
                alone = (word,)
                for form in inflections(word) if is_inflected else alone:
                    listed = group.get(form, ())
                    group[form] = listed if word in listed else listed + alone
        return self._listed.get(letter, {})


def _is_small_slip(typed: str, form: str) -> bool:
    """Return whether letters were only swapped or doubled, or one Russian vowel stands for another."""
    return set(typed) == set(form) or typed.translate(_ONE_VOWEL) == form.translate(_ONE_VOWEL)
