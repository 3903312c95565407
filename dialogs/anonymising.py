"""Keeps of a question only common words, so that it does not tell who asked it once it is counted."""

import re
from functools import cache
from pathlib import Path

from dialogs.paging import cut_to
from dialogs.reading import vocabulary as numbers
from dialogs.reading.morphology import forms, lemmas
from dialogs.reading.text import fold

LONGEST_KEPT = 200

_HIDDEN = "…"
# An e-mail, a username or a link, and any word with a digit in it.
_CONTACT = re.compile(r"[@\d_]|://|\w\.[a-z]{2}|\w\.рф", re.IGNORECASE)
_ADDRESS = re.compile(r"@|://|\w\.[a-z]{2}|\w\.рф", re.IGNORECASE)
_PHONE = re.compile(r"\+?\d(?:[ ()-]{0,2}\d){9,}")
_WORD = re.compile(r"[^\W\d_]+")
_RUN = re.compile(rf"{_HIDDEN}(?:[\s,.+()-]*{_HIDDEN})+")
_OF_NAMES = frozenset({"Name", "Surn", "Patr"})
_OF_PLACES = frozenset({"Geox", "Poss"})
_ZEROS = frozenset({"ноль", "нуль", "zero", "oh", "double", "triple"})
# The bot's own texts and word lists, within its package. They are the only English dictionary at hand.
_OWN_TEXTS = ("locales/*/*.ftl", "talk/cues.toml", "phrases/vocabulary/*.toml")


def anonymised(question: str) -> str:
    """Return the question on one line, with an ellipsis for each number, contact and uncommon word."""
    pieces = ("".join(filter(str.isprintable, x)) for x in question.split())
    text = _without_numerals(" ".join(_HIDDEN if _CONTACT.search(x) else x for x in pieces))
    text = _RUN.sub(_HIDDEN, _WORD.sub(lambda x: x[0] if _is_common(x[0], x.start() == 0) else _HIDDEN, text))
    return cut_to(text, LONGEST_KEPT)


def without_identity(text: str) -> str:
    """Return the text with an ellipsis for each name, phone, e-mail and link. Sums and places stay."""
    text = _PHONE.sub(_HIDDEN, re.sub(r"\S+", lambda x: _HIDDEN if _ADDRESS.search(x[0]) else x[0], text))
    return _WORD.sub(lambda x: _HIDDEN if _is_name(x[0]) else x[0], text)


def has_gaps(text: str) -> bool:
    """Say whether something may have been taken out of the text."""
    return _HIDDEN in text


def _is_name(word: str) -> bool:
    folded = fold(word)
    is_name = [bool(form.grammemes & _OF_NAMES) for form in forms(folded)]
    return any(is_name) and (word.istitle() or all(is_name)) and folded not in own_words()


@cache
def own_words() -> frozenset[str]:
    """Return the words that the bot itself writes in lower case, and so not as names."""
    files = (x for pattern in _OWN_TEXTS for x in Path(__file__).parent.glob(pattern))
    return frozenset(
        fold(x) for file in files for x in {*_WORD.findall(file.read_text("utf-8"))} if x.islower()
    )


def _without_numerals(text: str) -> str:
    """Hide the numerals of a text that has several: a phone may be spelt out with words in between."""
    if sum(map(_is_numeral, _WORD.findall(text))) + (_HIDDEN in text) < 2:
        return text
    return _WORD.sub(lambda x: _HIDDEN if _is_numeral(x[0]) else x[0], text)


def _is_numeral(word: str) -> bool:
    return any(x in numbers.NUMERALS or x in _ZEROS for x in (fold(word), *lemmas(fold(word))))


def _is_common(word: str, is_first: bool) -> bool:
    folded = fold(word)
    readings = [form.grammemes for form in forms(folded)]
    may_be_name = any(x & _OF_NAMES for x in readings)
    # Past the first word, a capital marks a name even where the word is a common one: «Заяц», "Mark".
    if word.istitle() and not is_first:
        return word == "I" or (bool(readings) and not may_be_name and folded in own_words())
    return folded in own_words() or (not may_be_name and any(not x & _OF_PLACES for x in readings))
