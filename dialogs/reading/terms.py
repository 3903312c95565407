"""A policy's term, in the shape that a pricing request takes."""

import calendar
from datetime import date, timedelta

from dialogs.reading import vocabulary as words
from dialogs.reading.dates import DATE_VALUES, DATE_WORDS, TypedDate, take_date, take_day
from dialogs.reading.durations import Duration, take_duration
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.lone_value import check_words, finish, leftover, skip_filler
from dialogs.reading.numerals import take_count
from dialogs.reading.tokens import Stream

MAX_MONTHS = 60
MAX_DAYS = 30

_MAX_DAYS_FROM_DATE = MAX_MONTHS * 31
_VALUES = DATE_VALUES.union(words.TERM_UNITS)
_THROUGH = words.UNTIL | {"-"}

Term = dict[str, int | str]


def read_term(text: str, today: date) -> Term:
    """Read a term as `months`, `days`, or `start` and `end`."""
    stream = Stream(text)
    check_words(stream, DATE_WORDS, _VALUES)
    skip_filler(stream)
    term = take_term(stream, today)
    if term is None:
        raise _why_not(stream, today)
    finish(stream)
    return term


def read_duration(text: str) -> tuple[str, int]:
    """Read whole months or any number of days, with no dates. Return the unit and the count."""
    stream = Stream(text)
    check_words(stream, DATE_WORDS, _VALUES)
    skip_filler(stream)
    if (duration := take_duration(stream)) is None:
        raise stream.refusal(Reason.NO_UNIT if text.strip().isdigit() else Reason.NO_NUMBER)
    finish(stream)
    months, days = duration
    if months and days:
        raise stream.refusal(Reason.SEVERAL)
    return ("months", months) if months else ("days", days)


def take_term(stream: Stream, today: date) -> Term | None:
    """Take a length of time, two dates, or a start and a length in either order."""
    first = stream.position
    if dates := _take_two_dates(stream, today):
        return _as_term(*dates)
    stream.position = first

    start = _take_start(stream, today)
    if start:
        skip_filler(stream)
    duration = take_duration(stream)
    if duration is None:
        stream.position = first
        return None
    if start is None:
        mark = stream.position
        skip_filler(stream)
        start = _take_start(stream, today) if stream.peek().key in words.SINCE else None
        if start is None:
            stream.position = mark

    months, days = duration
    typed = stream.typed(first, stream.position)
    if not (months or days) or months > MAX_MONTHS or (start and days > _MAX_DAYS_FROM_DATE):
        raise Unreadable(Reason.OUT_OF_RANGE, typed)
    if start:
        return term_from(start.on_or_after(today), duration)
    if days > MAX_DAYS or (months and days):
        raise Unreadable(Reason.TOO_MANY_DAYS, typed)
    return {"months": months} if months else {"days": days}


def term_from(start: date, duration: Duration) -> Term:
    return _as_term(start, _last_day(start, duration))


def _take_start(stream: Stream, today: date) -> TypedDate | None:
    mark = stream.position
    stream.take(words.SINCE)
    start = take_date(stream, today)
    if start is None:
        stream.position = mark
    return start


def _take_two_dates(stream: Stream, today: date) -> tuple[date, date] | None:
    first = stream.position
    stream.take(words.SINCE)
    start = take_date(stream, today)
    day = None if start else take_day(stream)  # «с 1 по 15 февраля»
    stream.take({",", "."})
    joined = stream.take(_THROUGH)
    end = take_date(stream, today) if start or (day and joined) else None
    if end is None:
        return None
    stream.take(words.INCLUSIVE)
    typed = stream.typed(first, stream.position)

    if start is None:
        begins = end._replace(day=day or 0, typed=typed).on_or_after(today)
        ends = end._replace(year=begins.year).on_or_after(today)
    elif start[:2] == end[:2] and None in (start.year, end.year):
        raise Unreadable(Reason.AMBIGUOUS_DATE, typed)  # a day or a year
    else:
        begins = _start_date(start, end, today)
        ends = end.on_or_after(begins)
        if end.year is None and ends > _last_day(begins, Duration(months=12, days=0)):
            raise Unreadable(Reason.BAD_DATE, end.typed)  # 29 February of a common year
    if ends < begins:
        raise Unreadable(Reason.END_BEFORE_START, typed)
    return begins, ends


def _start_date(start: TypedDate, end: TypedDate, today: date) -> date:
    """Return the first day. A year given only at the end serves both, unless the term crosses New Year."""
    if start.year is not None or end.year is None:
        return start.on_or_after(today)
    if (start.month, start.day) <= (end.month, end.day):
        return start._replace(year=end.year).on_or_after(today)
    return max(start._replace(year=end.year - 1).on_or_after(today), start.on_or_after(today))


def _last_day(start: date, duration: Duration) -> date:
    year, month = divmod(start.year * 12 + start.month - 1 + duration.months, 12)
    length = calendar.monthrange(year, month + 1)[1]
    # Counted from the 1st, so that a day which the month lacks gives its last day.
    whole_days = min(start.day - 1, length)
    return date(year, month + 1, 1) + timedelta(days=whole_days + duration.days - 1)


def _as_term(start: date, end: date) -> Term:
    return {"start": start.isoformat(), "end": end.isoformat()}


def _why_not(stream: Stream, today: date) -> Unreadable:
    first = stream.position
    stream.take(words.SINCE | words.UNTIL)
    if take_date(stream, today):
        skip_filler(stream)
        stream.take(words.INCLUSIVE)
        return stream.refusal(Reason.ONE_DATE if stream.done else Reason.BAD_DATE)
    if any(token.key in DATE_VALUES or token.key.count(".") > 1 for token in stream.tokens):
        return stream.refusal(Reason.BAD_DATE)
    stream.position = first
    if take_count(stream):
        skip_filler(stream)
        if stream.done:
            return stream.refusal(Reason.NO_UNIT)
        if stream.peek().key in words.MULTIPLIERS or stream.peek().key == "/":
            return stream.refusal(Reason.UNKNOWN_WORDS, stream.position, stream.position + 1)
    return leftover(stream)
