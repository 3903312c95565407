"""The figure in an answer to a question: a number with its unit, money, a year or a date."""

import re
from datetime import date
from decimal import Decimal
from functools import lru_cache

from dialogs.reading import vocabulary as words
from dialogs.reading.dates import TypedDate, take_date
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.names import Names, is_form_of, name_words
from dialogs.reading.numerals import take_count
from dialogs.reading.tokens import Stream
from pricing.answers import ANSWER_YEARS, bounds
from pricing.fields import plain
from pricing.words import Question

_FARTHEST_SHORT_YEAR = 30  # years ahead; «98» is no more 2098 than 1998
_LEAST_GROUPED = 10_000


def take_figure(stream: Stream, question: Question, today: date) -> Decimal | TypedDate | None:
    """Take a date, a year, or a number with the question's unit if that follows. Money is an amount."""
    if question.kind == "date":
        return take_date(stream, today)
    if question.kind == "year":
        if not re.fullmatch(r"\d{4}", stream.peek().key):
            return None
        year = Decimal(stream.advance().key)
        stream.take_ending(words.YEAR_ENDING)
        stream.take_abbreviation(words.YEAR)
        return year
    first = stream.position
    # In «6 сот.» the word may be the unit, and not hundreds.
    is_cut = stream.peek(1).key in words.HUNDRED and stream.peek(1).key in unit_spellings(question.unit_ru)
    stop, stream.stop = stream.stop, first + 1 if is_cut else stream.stop
    try:
        count = take_count(stream)
    finally:
        stream.stop = stop
    if count is None:
        return None
    take_unit(stream, question)
    if count.decimal_reading is None:
        return count.value
    low, high = bounds(question)
    if count.value > high:
        return count.decimal_reading
    if question.is_whole or count.decimal_reading < low:
        return count.value
    raise stream.refusal(Reason.AMBIGUOUS, first, stream.position)


def take_unit(stream: Stream, question: Question) -> bool:
    """Take the question's unit, in any of its spellings."""
    found = _unit(question.unit_ru, question.unit_en).longest(stream.tokens, stream.position)
    # The 2 of «м2» is written onto its letter; in «5м 2 этаж» it is not.
    if not found or ((last := stream.tokens[found.stop - 1]).is_digits and not last.glued):
        return False
    stream.position = found.stop
    return True


def take_short_unit(stream: Stream, question: Question) -> bool:
    """Take the «м» or «кв» of an area. Only the question tells them from millions and a flat."""
    is_short = stream.peek().key in words.SHORT_AREA
    return is_short and "кв м" in unit_spellings(question.unit_ru) and stream.take(words.SHORT_AREA)


def unit_spellings(*units: str) -> list[str]:
    """Return the units with the other ways to type them."""
    keys = {" ".join(name_words(x)) for x in units if x}
    groups = [next((x for x in words.UNITS if any(is_form_of(key, unit) for unit in x)), ()) for key in keys]
    return sorted(keys.union(*groups))


@lru_cache(maxsize=64)
def _unit(*units: str) -> Names[bool]:
    names = Names[bool]()
    for spelling in unit_spellings(*units):
        names.add(spelling, True)
    return names


def kept_figure(figure: Decimal | TypedDate, typed: str, question: Question, today: date) -> str:
    """Return the figure as `pricing.answers` keeps it, or raise Unreadable if the question rules it out."""
    if isinstance(figure, TypedDate):
        day = _whole_date(figure, today)
        if question.is_past and day > today:
            raise Unreadable(Reason.IN_THE_FUTURE, typed)
        return day.isoformat()
    if figure % 1 and (question.is_whole or question.kind == "year"):
        raise Unreadable(Reason.NOT_WHOLE, typed)
    if question.kind == "year" and question.is_past and figure > today.year:
        raise Unreadable(Reason.IN_THE_FUTURE, typed)
    low, high = bounds(question)
    if figure < low:
        raise Unreadable(Reason.BELOW_LEAST, _limit(low))
    if figure > high:
        raise Unreadable(Reason.ABOVE_GREATEST, _limit(high))
    return plain(figure)


def allows_zero(question: Question) -> bool:
    """Return whether «нет» or «без надбавки» answers the question, as 0."""
    low, high = bounds(question)
    return question.kind in ("number", "money") and low <= 0 <= high


def _whole_date(found: TypedDate, today: date) -> date:
    year = found.year
    if year is None or (str(year) not in found.typed and year > today.year + _FARTHEST_SHORT_YEAR):
        raise Unreadable(Reason.NO_YEAR, found.typed)
    if year in ANSWER_YEARS:
        try:
            return date(year, found.month, found.day)
        except ValueError:
            pass
    raise Unreadable(Reason.BAD_DATE, found.typed)


def _limit(number: Decimal) -> str:
    return (
        f"{Decimal(plain(number)):,f}".replace(",", "\u00a0") if number >= _LEAST_GROUPED else plain(number)
    )
