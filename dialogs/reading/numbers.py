"""A number with its multipliers: «1 млн 250 тыс», «полтора ляма», «тысяч пятьсот»."""

from collections.abc import Container
from decimal import Decimal
from typing import NamedTuple

from dialogs.reading import vocabulary as words
from dialogs.reading.numerals import HALF, take_count
from dialogs.reading.tokens import Count, Stream


class Number(NamedTuple):
    meanings: tuple[Decimal, ...]  # more than one when it is ambiguous
    scaled: bool  # it has a multiplier


def take_number(stream: Stream, counted: Container[str] = ()) -> Number | None:
    """Take the longest number at the cursor, or nothing.

    A last part that stands before one of the `counted` words is left for them: «5 тысяч 50 копеек».
    """
    count = take_count(stream)
    multiplier = words.MULTIPLIERS.get(stream.peek().key)
    if multiplier is None:
        return None if count is None else Number((count.value,), scaled=False)
    if count is None:
        return _take_from_multiplier(stream, multiplier, counted)
    stream.take_abbreviation(words.MULTIPLIERS)
    return Number(_with_smaller_parts(stream, count, multiplier.size, counted), scaled=True)


def _take_from_multiplier(
    stream: Stream, multiplier: words.Measure, counted: Container[str]
) -> Number | None:
    first = stream.position
    stream.advance()
    count = _take_inverted_count(stream) if multiplier.form in ("few", "many") else None
    if count and stream.peek().key not in words.MULTIPLIERS and stream.peek().key not in counted:
        inverted = _times(count, multiplier.size)
        if multiplier.takes_next(count.value):
            return Number(inverted, scaled=True)
        # «около тысячи пятисот» is 1500, but «тысячи 22» is 22 000.
        return Number(inverted + _tail_meanings(Decimal(multiplier.size), count.value, multiplier.size), True)
    if not multiplier.stands_alone:
        stream.position = first
        return None
    stream.position = first + 1
    return Number(_with_smaller_parts(stream, Count(Decimal(1)), multiplier.size, counted), scaled=True)


def _take_inverted_count(stream: Stream) -> Count | None:
    """Take the count that follows its multiplier: «тысяч пятьсот», «миллионов так на пять»."""
    is_apart = stream.take({"так"}) | stream.take({"на", "за"})
    count = take_count(stream)
    # «около миллиона на 2 года»
    return None if is_apart and stream.peek().key in words.TERM_UNITS else count


def _with_smaller_parts(
    stream: Stream, count: Count, scale: int, counted: Container[str]
) -> tuple[Decimal, ...]:
    """The meanings of `count` times `scale` together with the parts that follow it."""
    if count.decimal_reading is not None or count.value % 1 or not count.value:
        return _times(count, scale)
    total = count.value * scale
    if stream.take(words.AND_A_HALF):
        return (total + HALF * scale,)

    mark = stream.position
    glued = stream.peek().glued
    # Between digits «and» more likely joins two amounts.
    if stream.peek(1).key in words.NUMERALS:
        stream.take(words.AND_WITHIN_NUMBER)
    part = take_count(stream)
    multiplier = words.MULTIPLIERS.get(stream.peek().key)
    if part and multiplier and multiplier.size < scale:
        stream.take_abbreviation(words.MULTIPLIERS)
        rest = _with_smaller_parts(stream, part, multiplier.size, counted)
        if all(0 < value < scale for value in rest):
            return tuple(total + value for value in rest)
    elif part and not multiplier and 0 < part.value < scale and stream.peek().key not in counted:
        # «5 млн 300» leaves out «тысяч» more often than not, and «2к5» is 2500.
        lone_digit = part.value < 10 and stream.peek(-1).is_digits and stream.peek().key not in words.ROUBLE
        if (scale > 1000 and part.value < 1000) or (glued and part.value < 100) or lone_digit:
            return _tail_meanings(total, part.value, scale)
        return (total + part.value,)
    stream.position = mark
    return (total,)


def _times(count: Count, scale: int) -> tuple[Decimal, ...]:
    return tuple(value * scale for value in (count.decimal_reading, count.value) if value is not None)


def _tail_meanings(total: Decimal, tail: Decimal, scale: int) -> tuple[Decimal, ...]:
    as_decimals = tail * scale / 10 ** len(str(int(tail)))
    return tuple(dict.fromkeys(total + value for value in (as_decimals, tail * scale / 1000, tail)))
