"""Russian words in any grammatical form, by pymorphy3's dictionary. It is loaded at the first call."""

from functools import cache, lru_cache
from typing import Any, NamedTuple

_CACHED_WORDS = 4096
_LONGEST_WORD = 40


class WordForm(NamedTuple):
    """One way to understand a word: its dictionary form, and OpenCorpora's grammemes such as NOUN or past."""

    lemma: str
    grammemes: frozenset[str]


@cache
def _analyzer() -> Any:
    import pymorphy3
    from pymorphy3.units import DictionaryAnalyzer

    # It must not guess: a word that the dictionary lacks may be a typo.
    return pymorphy3.MorphAnalyzer(
        units=[DictionaryAnalyzer()], probability_estimator_cls=None, result_type=None
    )


@lru_cache(maxsize=_CACHED_WORDS)
def forms(word: str) -> tuple[WordForm, ...]:
    """Return every way to understand a lower-case word, or none if the dictionary lacks it."""
    if word.isascii() or len(word) > _LONGEST_WORD:
        return ()
    parses = _analyzer().parse(word)
    return tuple(WordForm(lemma.replace("ё", "е"), tag.grammemes) for _, tag, lemma, *_ in parses)


def lemmas(word: str) -> frozenset[str]:
    """Return the dictionary forms of a lower-case word, spelt with «е» for «ё»: «стали» is сталь or стать.

    A word that the dictionary lacks, such as an English one, is its own lemma.
    """
    return frozenset(form.lemma for form in forms(word)) or frozenset({word.replace("ё", "е")})


def is_known(word: str) -> bool:
    """Return whether a lower-case word is in the Russian dictionary."""
    return bool(forms(word))
