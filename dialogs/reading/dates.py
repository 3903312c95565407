"""A calendar date."""

import re
from datetime import date, timedelta
from typing import NamedTuple

from dialogs.reading import vocabulary as words
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.lone_value import check_words, finish, skip_filler
from dialogs.reading.tokens import Stream

DATE_VALUES = frozenset().union(words.DAYS_AHEAD, words.MONTH_NAMES, words.ORDINALS)
DATE_WORDS = frozenset().union(
    words.SINCE, words.UNTIL, words.DAY_ENDING, words.BEFORE_MONTH, words.AFTER_YEAR, words.INCLUSIVE, "/"
)

_YEARS = range(2000, 2100)
_LONGEST_LEAP_GAP = 8
_YEAR_FIRST = re.compile(r"(?P<year>\d{4})([-./])(?P<month>\d\d?)\2(?P<day>\d\d?)")
_DAY_FIRST = re.compile(r"(?P<day>\d\d?)([.,])(?P<month>\d\d?)\2(?P<year>\d{4}|\d\d)")
# The month needs both its digits here, or «1.5» would be a date.
_NO_YEAR = re.compile(r"(?P<day>\d\d?)\.(?P<month>\d\d)")
_EITHER_FIRST = re.compile(r"\d\d?/\d\d?(?:/\d{4}|/\d\d)?|\d\d?-\d\d?-\d{4}")


class TypedDate(NamedTuple):
    """A date as far as it was given."""

    day: int
    month: int
    year: int | None
    typed: str

    def on_or_after(self, earliest: date) -> date:
        """The date itself if it has a year, or else the next such date."""
        years = (
            [self.year]
            if self.year is not None
            else range(earliest.year, earliest.year + _LONGEST_LEAP_GAP + 1)
        )
        for year in years:
            try:
                found = date(year, self.month, self.day)
            except ValueError:
                continue
            if year in _YEARS and (self.year is not None or found >= earliest):
                return found
        raise Unreadable(Reason.BAD_DATE, self.typed)


def read_date(text: str, today: date) -> date:
    stream = Stream(text)
    check_words(stream, DATE_WORDS, DATE_VALUES)
    skip_filler(stream)
    stream.take(words.SINCE | words.UNTIL)
    found = take_date(stream, today)
    if found is None:
        raise stream.refusal(Reason.BAD_DATE)
    stream.take(words.INCLUSIVE)
    skip_filler(stream)
    if stream.peek().key in DATE_VALUES:
        raise stream.refusal(Reason.SEVERAL)
    finish(stream)
    return found.on_or_after(today)


def take_date(stream: Stream, today: date) -> TypedDate | None:
    first = stream.position
    if stream.peek().key in words.DAYS_AHEAD:
        found = today + timedelta(days=int(words.DAYS_AHEAD[stream.advance().key]))
        return TypedDate(found.day, found.month, found.year, stream.typed(first, stream.position))
    for take in (_take_numeric, _take_named):
        if parts := take(stream):
            if parts[2] is not None:
                stream.take_abbreviation(words.AFTER_YEAR)
            return TypedDate(*parts, stream.typed(first, stream.position))
        stream.position = first
    return None


def take_day(stream: Stream) -> int | None:
    """A day of the month: «1», «1-го», «двадцать первого»."""
    if re.fullmatch(r"\d\d?", stream.peek().key):
        day = int(stream.advance().key)
        stream.take_ending(words.DAY_ENDING)
        return day
    tens = words.NUMERALS.get(stream.peek().key)
    ahead = 2 if stream.peek(1).key == "-" else 1
    units = words.ORDINALS.get(stream.peek(ahead).key)
    if tens and tens in (20, 30) and units and units < 10:
        stream.position += ahead + 1
        return int(tens + units)
    return int(words.ORDINALS[stream.advance().key]) if stream.peek().key in words.ORDINALS else None


def _take_numeric(stream: Stream) -> tuple[int, int, int | None] | None:
    first = stream.position
    literal = stream.advance().key
    separator = stream.peek().key
    if literal.isdigit() and separator in ("-", "/"):
        for _ in range(2):
            if stream.peek().key == separator and stream.peek().glued and stream.peek(1).key.isdigit():
                literal += stream.advance().key + stream.advance().key
    if match := _YEAR_FIRST.fullmatch(literal) or _DAY_FIRST.fullmatch(literal):
        return int(match["day"]), int(match["month"]), _full_year(match["year"])
    if stream.peek().key in words.TERM_UNITS and len(re.findall(r"\d+", literal)) < 3:
        return None  # «1.25 года»
    if match := _NO_YEAR.fullmatch(literal):
        return int(match["day"]), int(match["month"]), None
    if not _EITHER_FIRST.fullmatch(literal):
        return None
    left, right, *year = literal.split(separator)
    month, day = sorted((int(left), int(right)))
    if 0 < month < day <= 12:
        raise stream.refusal(Reason.AMBIGUOUS_DATE, first, stream.position)
    return day, month, _full_year(year[0]) if year else None


def _take_named(stream: Stream) -> tuple[int, int, int | None] | None:
    day = take_day(stream)
    stream.take(words.BEFORE_MONTH)
    month = words.MONTH_NAMES.get(stream.peek().key)
    stream.take_abbreviation(words.MONTH_NAMES)
    if month is not None and day is None:
        day = take_day(stream)
    if month is None or day is None:
        return None
    return day, int(month), _take_year(stream)


def _take_year(stream: Stream) -> int | None:
    comma = stream.peek().key == ","
    digits, after = stream.peek(comma).key, stream.peek(comma + 1).key
    # In «с 1 мая 12 месяцев» and «1 мая 31 июля» the two digits belong to what follows.
    claimed = after not in words.AFTER_YEAR and (after in words.TERM_UNITS or after in words.MONTH_NAMES)
    if not digits.isdecimal() or not (len(digits) == 4 or (len(digits) == 2 and not claimed)):
        return None
    stream.position += comma + 1
    return _full_year(digits)


def _full_year(digits: str) -> int:
    return int(digits) + (_YEARS.start if len(digits) == 2 else 0)
