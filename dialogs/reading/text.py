"""Normalizes the many ways to type the same character."""

import re
import unicodedata
from functools import lru_cache

from dialogs.reading.errors import Reason, Unreadable

MAX_LENGTH = 200

# Digits with the separators between them, a word, or any other single sign.
PIECE = re.compile(r"[0-9]+(?:[.,'][0-9]+)*|[a-zа-я]+|\S")

_SHORT_RUN = re.compile(r".{1,64}[\u0300-\u036f]{0,4}", re.DOTALL)
_SAME = {"ё": "е", "−": "-", "⁃": "-", "〜": "~", "\u2800": " "}
_SAME |= dict.fromkeys("’‘ʼ`´′", "'") | dict.fromkeys("\n\r\u2028\u2029", "\n")
_BLANK_LETTERS = "\u115f\u1160\u3164\uffa0"


def checked(text: str, limit: int = MAX_LENGTH) -> str:
    """Return the text with its letters composed (и + ˘ is й), or refuse it if it is longer than `limit`."""
    if len(text) > limit:
        raise Unreadable(Reason.TOO_LONG)
    # Normalizing sorts each run of combining marks in quadratic time, so it is given short pieces.
    return "".join(unicodedata.normalize("NFC", piece) for piece in _SHORT_RUN.findall(text))


def fold(text: str) -> str:
    """Return the text in plain lower-case characters, without invisible ones."""
    return "".join(map(fold_character, text))


@lru_cache(maxsize=1024)
def fold_character(character: str) -> str:
    """One plain lower-case character, or none for an invisible one."""
    character = character.lower()[0]
    if character in _SAME:
        return _SAME[character]
    category = unicodedata.category(character)
    if character.isspace():
        return " "
    if category in ("Cf", "Mn", "Me") or character in _BLANK_LETTERS:
        return ""
    if category == "Pd":
        return "-"
    if category == "Nd":
        return str(unicodedata.decimal(character))
    # Full-width forms only: NFKC at large would turn 10⁶ into 106.
    if "！" <= character <= "～":
        return fold_character(unicodedata.normalize("NFKC", character))
    return character
