"""A number before any multiplier, in digits or in words: «2 с половиной», «триста пять»."""

from decimal import Decimal

from dialogs.reading import vocabulary as words
from dialogs.reading.digits import take_digits
from dialogs.reading.tokens import Count, Stream, Token

HALF = Decimal("0.5")

_COUNT_WORDS = frozenset().union(words.FRACTIONS, words.NUMERALS, words.HUNDRED)


def starts_count(token: Token) -> bool:
    return token.is_digits or token.key in _COUNT_WORDS


def take_count(stream: Stream) -> Count | None:
    """Take the number at the cursor, if there is one."""
    if not starts_count(stream.peek()):
        return None
    # The readers of amounts, terms and patterns all try the same place.
    place = stream.position, stream.stop
    if place not in stream.counts:
        stream.counts[place] = _take_count(stream), stream.position
    count, stream.position = stream.counts[place]
    return count


def _take_count(stream: Stream) -> Count | None:
    if stream.peek().key in words.FRACTIONS:
        value = words.FRACTIONS[stream.advance().key]
        if stream.peek(-1).key in words.HALF_PREFIX:
            stream.take({"-"})
        return Count(value)

    if count := take_digits(stream):
        stream.take_ending(words.ENDING)
        if count.decimal_reading is not None or count.value % 1:
            return count
        value = _with_hundreds(stream, count.value)
    elif (spelled := _take_words(stream)) is not None:
        value = _with_hundreds(stream, spelled)
        value += _take_decimals(stream)
    elif stream.peek().key in words.HUNDRED:
        value = _with_hundreds(stream, Decimal(1))
    else:
        return None
    if not value % 1 and stream.take(words.AND_A_HALF):
        value += HALF
    return Count(value)


def _take_words(stream: Stream, below: int = 1000) -> Decimal | None:
    """Hundreds, tens and units in falling order."""
    value = words.NUMERALS.get(stream.peek().key)
    if value is None or value >= below:
        return None
    stream.advance()
    if value < 20:
        return value
    mark = stream.position
    if value < 100 and stream.peek().glued:
        stream.take({"-"})  # twenty-five
    rest = _take_words(stream, below=10 if value < 100 else 100)
    if not rest:
        stream.position = mark
    return value + (rest or 0)


def _with_hundreds(stream: Stream, value: Decimal) -> Decimal:
    """Take the rest of «five hundred and ten» after its «five», `value`, and return the whole number."""
    if not 0 < value < 100 or not stream.take(words.HUNDRED):
        return value
    mark = stream.position
    stream.take(words.AND_WITHIN_NUMBER)
    rest = _take_words(stream, below=100)
    if not rest:
        stream.position = mark
    return value * 100 + (rest or 0)


def _take_decimals(stream: Stream) -> Decimal:
    """Take a fraction in words, or return 0: «целых пять десятых», «и пять десятых», «point two five»."""
    mark = stream.position
    is_joined = stream.peek().key == "и" and stream.peek(2).key in words.DENOMINATORS
    if not stream.take({"и"} if is_joined else words.POINT):
        return Decimal(0)
    parts: list[Decimal] = []
    while len(parts) < 3 and (part := _take_words(stream, below=100)) is not None:
        parts.append(part)
    denominator = words.DENOMINATORS.get(stream.peek().key)
    if parts and denominator is None:
        return Decimal("0." + "".join(map(str, parts)))
    if denominator and len(parts) == 1 and parts[0] < denominator:
        stream.advance()
        return parts[0] / denominator
    stream.position = mark
    return Decimal(0)
