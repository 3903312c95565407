"""Dates and periods in a list's cells. Each function raises Fault for what it cannot read."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from typing import Literal

from bot.tariffs.workbook.diagnostics import Fault
from dialogs.reading.dates import take_date
from dialogs.reading.errors import Unreadable
from dialogs.reading.text import fold
from dialogs.reading.tokens import Stream

# Which comes first in a date with slashes. None if the file does not show it.
Order = Literal["day", "month"] | None

_YEARS = range(1990, 2100)
_EXCEL_EPOCH = date(1899, 12, 30)
_SERIAL = re.compile(r"(\d{5})([.,]\d+)?")
_TIME = re.compile(r"[ t,]+\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?")
_YEAR_WORD = re.compile(r"(?<=\d) ?(года|год|г)\b\.?")
_YEAR_FIRST = re.compile(r"(\d{4})[-./](\d\d?)[-./](\d\d?)|(20\d\d)([01]\d)([0-3]\d)")
_YEAR_LAST = re.compile(r"(\d\d?)([-./, ]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?")
_SLASHED = re.compile(r"(?<![\d/-])(\d\d?)(?:/(\d\d?)/\d\d|-(\d\d?)-\d{4})")
_BETWEEN = re.compile(r" ?(?:-|\.\.+|…|;|\b(?:по|до|to)\b) ?| / | ")
_LENGTH = re.compile(r"(\d{1,3})? ?(?:(мес(?:яц(?:а|ев)?)?|months?)|года?|лет|г|years?)\.?")


def order_of(texts: Iterable[str]) -> Order:
    """Tell the order from the dates that can be read only one way, if they all agree."""
    pairs = [(int(a), int(b or c)) for text in texts for a, b, c in _SLASHED.findall(text)]
    day_first, month_first = any(a > 12 for a, _ in pairs), any(b > 12 for _, b in pairs)
    return None if day_first == month_first else "day" if day_first else "month"


def read_day(text: str, order: Order) -> date:
    bare = re.sub(r"^(с|от|по|до|from) ", "", _YEAR_WORD.sub("", _TIME.sub("", fold(text)))).strip()
    try:
        found = _day(bare, order)
    except (ValueError, Unreadable):
        raise Fault("bad-date") from None
    if found.year not in _YEARS:
        raise Fault("bad-date")
    return found


def read_period(text: str, order: Order) -> tuple[date, date] | None:
    """Read two dates in one cell. None if it does not hold two."""
    bare = _TIME.sub("", fold(text))
    for gap in _BETWEEN.finditer(bare):
        try:
            return read_day(bare[: gap.start()], order), read_day(bare[gap.end() :], order)
        except Fault as fault:
            if fault.reason == "ambiguous-date":
                raise
    return None


def read_months(text: str) -> int | None:
    """Read a length such as «1 год» or «6 мес.». None if it is something else."""
    found = _LENGTH.fullmatch(fold(text))
    return int(found[1] or 1) * (1 if found[2] else 12) if found else None


def _day(text: str, order: Order) -> date:
    if serial := _SERIAL.fullmatch(text):
        return _EXCEL_EPOCH + timedelta(days=int(serial[1]))
    if found := _YEAR_FIRST.fullmatch(text):
        return date(*(int(x) for x in found.groups() if x))
    if found := _YEAR_LAST.fullmatch(text):
        day, month, year = int(found[1]), int(found[3]), int(found[4])
        if found[2] in "/-":
            if order is None and day != month and max(day, month) <= 12:
                raise Fault("ambiguous-date")
            if order == "month" or month > 12:
                day, month = month, day
        return date(year + 2000 * (len(found[4]) == 2), month, day)
    # A month in words: «1 марта 2026», «01-мар-26».
    stream = Stream(re.sub('[-«»"]', " ", text))
    typed = take_date(stream, date.min) if re.search(r"\d\d$", text) and re.search(r"[^\W\d]", text) else None
    if not typed or not typed.year or stream.peek().key:
        raise ValueError
    return date(typed.year, typed.month, typed.day)
