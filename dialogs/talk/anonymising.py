"""Takes out of a question whatever may tell who asked it, before it is counted."""

import re

from dialogs.reading.morphology import forms
from dialogs.reading.text import fold

LONGEST_KEPT = 200

_HIDDEN = "…"
# An e-mail, a username or a link, and any word with a digit in it.
_CONTACT = re.compile(r"[@\d]|://|\w\.[a-z]{2}|\w\.рф", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]+")
_RUN = re.compile(rf"{_HIDDEN}(?:[\s,.+()-]*{_HIDDEN})+")
_OF_NAMES = frozenset({"Name", "Surn", "Patr"})
_OF_PROPER_WORDS = _OF_NAMES | {"Geox", "Poss"}


def anonymised(question: str) -> str:
    """Return the question on one line, with an ellipsis for each number, contact and name."""
    pieces = (_HIDDEN if _CONTACT.search(x) else x for x in question.split())
    text = _WORD.sub(lambda x: _HIDDEN if _may_be_name(x[0], x.start() == 0) else x[0], " ".join(pieces))
    text = _RUN.sub(_HIDDEN, "".join(filter(str.isprintable, text)))
    return text if len(text) <= LONGEST_KEPT else text[: LONGEST_KEPT - 1] + _HIDDEN


def _may_be_name(word: str, is_first: bool) -> bool:
    as_name = [not _OF_NAMES.isdisjoint(form.grammemes) for form in forms(fold(word))]
    if len(word) < 3:
        return False
    if word.istitle() and not is_first:
        return any(as_name) or not as_name
    # «Иванова» is also a town and an adjective, and «вера» an ordinary word.
    is_proper = all(form.grammemes & _OF_PROPER_WORDS for form in forms(fold(word)))
    return any(as_name) and (word.istitle() or is_proper)
