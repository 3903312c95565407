"""Finds signatures, phone numbers, addresses, times of day and sizes such as «6 на 8»."""

import re

_CODE = r"(?:\+7|8|7)?[ (-]{0,2}(?:9\d\d|49[59]|812)[ )-]{0,2}"
_PHONE = rf"(?<![\d.,]){_CODE}\d{{3}}[ -]?\d\d[ -]?\d\d(?<!000)(?!\d)"
_EMAIL = r"(?<![\w.+-])[\w.+-]{1,64}@[\w-]{1,64}\.[\w.]{2,64}"
_STREET = r"\b(?:ул|улиц[аеуы]|пр-к?т|просп|проспект[еу]?|пер|переул(?:ок|ке)|б-р|бульваре?|шоссе|наб|мкр)"
_NAME = r"(?:\. ?| )(?-i:[А-ЯЁ][а-яё-]{2,24} (?=[А-ЯЁ]))?[а-яё-]{3,24}"
# A number with one of these is a sum, a size or a term.
_UNIT = r"млн|мил|лям|тыс|тр\b|т\b|кк?\b|м\b|кв\.? ?м|квад|мет|эт|мес|год|лет|из\b|комн"
_NUMBER = rf"\d{{1,3}}[а-д]?(?![\w%/-]|[.,]\d| ?\d{{3}}| ?(?:{_UNIT}))"
_NUMBERED = rf"(?:,? ?(?:д|дом|корп|корпус|стр|кв)\.? ?{_NUMBER})"
_ADDRESS = rf"{_STREET}{_NAME}(?:,? {_NUMBER}{_NUMBERED}{{0,3}}|{_NUMBERED}{{1,3}})"
_TAX_NUMBER = r"\b(?:инн|огрн|огрнип):? ?\d{10,15}\b"
_TIME = (
    rf"(?:\b(?:до|после|в|с|к) )?(?<![\w:.,])(?:[01]?\d|2[0-3]):[0-5]\d\b(?!:|[.,]\d| \d{{3}}| ?(?:{_UNIT}))"
)
_SIDES = r"\d{1,3}(?:[.,]\d)? ?[хx×*] ?\d{1,3}|\d\d? на \d\d?"
_SIZE = rf"(?<![\w.,])(?:{_SIDES})(?![\w%/-]|[.,]\d| \d{{3}}\b| ?(?:{_UNIT}|дн|сут|нед|%|-?[хк]))"
_INITIALS = r"(?-i:(?<![\w.])(?!Г\. ?О\.|Д\. ?И\.|В\. ?О\.|И\. ?О\.|К\. ?Э\.)[А-ЯЁ]\. ?[А-ЯЁ]\.)"
_SURNAME = r"(?-i:[А-ЯЁ][а-яё]{1,20}(?:[оеё]ва?|ина?|к[ио]й|кая|ко|ук|ян)\b)"
_PERSON = rf"{_INITIALS} ?{_SURNAME}|\b{_SURNAME} {_INITIALS}"
_DETAILS = re.compile(f"{_PERSON}|{_PHONE}|{_EMAIL}|{_ADDRESS}|{_TAX_NUMBER}|{_TIME}|{_SIZE}", re.IGNORECASE)


def contact_details(text: str) -> list[tuple[int, int]]:
    """Return where each of them starts and ends."""
    return [(x.start() + x[0].startswith(" "), x.end()) for x in _DETAILS.finditer(text)]
