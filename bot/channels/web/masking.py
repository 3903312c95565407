"""Hides a visitor's phone in what is stored for their page, since others may use the same computer."""

import re
from collections.abc import Iterable

# People write a number with or without its country's code.
_OWN_DIGITS = 10
_NUMBER = re.compile(r"\+?(?<![0-9])[0-9](?:[ \u00a0()\u2010-\u2015-]{0,3}[0-9]){9,14}(?![0-9])")
_RUSSIAN_MOBILE = re.compile(r"[78]?9[0-9]{9}")


def masked(text: str, phones: Iterable[str]) -> str:
    """Return the text with these numbers hidden, however they are spaced."""
    for phone in phones:
        own = r"[ \u00a0()\u2010-\u2015-]{0,3}".join(_digits(phone)[-_OWN_DIGITS:])
        code = _digits(phone)[:-_OWN_DIGITS] or "7"
        text = re.sub(rf"\+?(?:(?:{code}|8)[ \u00a0(-]{{0,3}})?{own}", _mask(phone), text)
    return text


def phones_in(text: str) -> list[str]:
    """Return what looks like phone numbers in a visitor's own words."""
    found = _NUMBER.findall(text)
    return [x for x in found if x.startswith("+") or _RUSSIAN_MOBILE.fullmatch(_digits(x))]


def revealed(text: str, phones: Iterable[str], typed: str) -> str:
    """Undo `masked` for the numbers that the visitor has just typed, so that they can check them."""
    for phone in phones:
        if _digits(phone)[-_OWN_DIGITS:] in _digits(typed):
            text = text.replace(_mask(phone), phone)
    return text


def _mask(phone: str) -> str:
    return "\u00a0".join(("•••", "•••", "••", _digits(phone)[-2:]))


def _digits(text: str) -> str:
    return re.sub("[^0-9]", "", text)
