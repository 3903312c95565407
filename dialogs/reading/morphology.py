"""Russian words in any grammatical form, by pymorphy3's dictionary. It is loaded at the first call."""

from functools import cache, lru_cache
from typing import Any, NamedTuple

_CACHED_WORDS = 4096
_LONGEST_WORD = 40
_SHORTEST_GUESSED = 4
_MOST_GUESSES = 3
_NOMINAL = ("NOUN", "ADJF")
_KEPT = frozenset(
    {
        *_NOMINAL,
        "ADJS",
        "PRTF",
        "PRTS",
        "VERB",
        "INFN",
        "past",
        "pres",
        "futr",
        "impr",
        "pssv",
        "Supr",
        "Abbr",
    }
)


class WordForm(NamedTuple):
    """One way to understand a word: its dictionary form, and OpenCorpora's grammemes such as NOUN or past."""

    lemma: str
    grammemes: frozenset[str]


@cache
def _analyzer() -> Any:
    import pymorphy3
    from pymorphy3.units import DictionaryAnalyzer, KnownSuffixAnalyzer

    # The guesser is asked only about a word that the dictionary lacks.
    units = [DictionaryAnalyzer(), KnownSuffixAnalyzer()]
    return pymorphy3.MorphAnalyzer(units=units, probability_estimator_cls=None)


@lru_cache(maxsize=_CACHED_WORDS // 4)
def forms(word: str) -> tuple[WordForm, ...]:
    """Return every way to understand a lower-case word, or none if the dictionary lacks it."""
    if word.isascii() or len(word) > _LONGEST_WORD or not word.isprintable():
        return ()
    # The dictionary alone: a typed word that it lacks may be a typo, and is not guessed at.
    dictionary, yo = _analyzer().dictionary, _analyzer().char_substitutes
    return tuple(
        WordForm(
            dictionary.build_normal_form(*place, spelling).replace("ё", "е"),
            dictionary.build_tag_info(*place).grammemes,
        )
        for spelling, places in dictionary.words.similar_items(word, yo)
        for place in places
    )


def lemmas(word: str) -> frozenset[str]:
    """Return the dictionary forms of a lower-case word, spelt with «е» for «ё»: «стали» is сталь or стать.

    A word that the dictionary lacks, such as an English one, is its own lemma.
    """
    return frozenset(form.lemma for form in forms(word)) or frozenset({word.replace("ё", "е")})


def is_known(word: str) -> bool:
    """Return whether a lower-case word is in the Russian dictionary."""
    return bool(forms(word))


@lru_cache(maxsize=_CACHED_WORDS)
def inflections(word: str) -> tuple[str, ...]:
    """Return a listed word in every case, number, gender and person. A verb keeps its tense.

    The forms of a word that the dictionary lacks, such as «сигналка», are guessed from its ending.
    """
    if len(word) < 3 or len(word) > _LONGEST_WORD or not word.isalpha():
        return (word,)
    if word.isascii():
        return (word, word.removesuffix("s"), f"{word}s", f"{word}es")
    analyzer = _analyzer()
    parses = analyzer.parse(word)
    nominal = [x for x in parses if x[1].POS in _NOMINAL]
    parses = [x for x in nominal if x[2].replace("ё", "е") == word] or nominal or parses
    if not analyzer.word_is_known(word):
        parses = parses[:_MOST_GUESSES] if len(word) >= _SHORTEST_GUESSED else []
    found = {word: None}
    for parse in {(x[2], x[1].POS, x[1].tense, x[1].gender): x for x in parses}.values():
        kind = _kind(parse[1])
        found.update(
            (x[0].replace("ё", "е"), None) for x in analyzer.get_lexeme(parse) if _kind(x[1]) == kind
        )
    return tuple(found)


@cache
def _kind(tag: Any) -> frozenset[str]:
    """Return what all the forms of a word share: its part of speech, tense, mood, voice and degree."""
    return frozenset(tag.grammemes & _KEPT)
