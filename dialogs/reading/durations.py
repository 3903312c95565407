"""A length of time: «полгода», «1 год 3 месяца», «дней десять»."""

from decimal import Decimal
from typing import NamedTuple

from dialogs.reading import vocabulary as words
from dialogs.reading.errors import Reason
from dialogs.reading.numerals import HALF, take_count
from dialogs.reading.tokens import Stream

_GENITIVE_UNITS = ("дня", "дней", "недели", "недельки", "месяца", "месяцев", "года", "годика", "лет")


class Duration(NamedTuple):
    months: int
    days: int


def take_duration(stream: Stream) -> Duration | None:
    first = stream.position
    months = days = Decimal(0)
    previous: tuple[bool, int] | None = None
    while True:
        mark = stream.position
        if previous:
            stream.take(words.AND | {","})
        part = _take_part(stream)
        if part is None:
            break
        count, unit = part
        in_months, size = rank = unit in words.MONTHS_IN, words.TERM_UNITS[unit].size
        # Only smaller units add up: «6 месяцев, 1 год» is two terms.
        if previous and (rank >= previous or (in_months and count * size >= previous[1])):
            break
        if in_months:
            months += count * size
        else:
            days += count * size
        previous = rank
    stream.position = mark
    if previous is None:
        return None
    if months % 1 or days % 1:
        raise stream.refusal(Reason.TOO_FINE, first, mark)
    return Duration(int(months), int(days))


def _take_part(stream: Stream) -> tuple[Decimal, str] | None:
    """A count and its unit's word."""
    count = take_count(stream)
    if count and stream.peek().glued:
        stream.take({"-"})  # 6-month
    unit = stream.peek().key
    if not stream.take_abbreviation(words.TERM_UNITS):
        return None
    if count:
        value = count.value
    else:
        measure = words.TERM_UNITS[unit]
        mark = stream.position
        is_rough = unit in _GENITIVE_UNITS and bool(stream.take({"на"}))  # «месяцев на девять»
        count = take_count(stream)
        is_sum = is_rough and (stream.peek().key in words.MULTIPLIERS or stream.peek().key in words.ROUBLE)
        if (
            count
            and not is_sum
            and measure.takes_next(count.value)
            and stream.peek().key not in words.TERM_UNITS
        ):
            return count.value, unit
        if not measure.stands_alone:
            return None
        stream.position = mark
        value = Decimal(1)
    return value + (HALF if stream.take(words.AND_A_HALF) else 0), unit
