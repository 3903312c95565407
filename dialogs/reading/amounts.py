"""An amount of roubles."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from dialogs.reading import vocabulary as words
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.lone_value import check_words, finish, leftover, skip_filler
from dialogs.reading.numbers import take_number
from dialogs.reading.numerals import take_count
from dialogs.reading.text import fold
from dialogs.reading.tokens import Stream

MIN_AMOUNT = Decimal(1)
MAX_AMOUNT = Decimal(10**12)

_KOPECK = Decimal("0.01")
_LEAST_WITHOUT_UNIT = 1000
_EXPONENT = re.compile(r"\d(?:[eе][+-]?\d|\s*(?:\^|\*\*)|[⁰¹²³⁴-⁹])")


def read_amount(text: str) -> Decimal:
    stream = Stream(text)
    for index, token in enumerate(stream.tokens):
        if is_not_roubles(token.key):
            raise stream.refusal(Reason.NOT_ROUBLES, index, index + 1)
    if _EXPONENT.search(fold(stream.text)):
        raise stream.refusal(Reason.BAD_NUMBER)
    check_words(stream, words.ROUBLE | words.KOPECK)

    skip_filler(stream)
    try:
        amount = take_amount(stream)
    except Unreadable as refusal:
        # «2-3 млн» is a range, whatever its «2» would be alone.
        if refusal.reason in (Reason.NO_UNIT, Reason.AMBIGUOUS):
            _finish(stream)
        raise
    if amount is None:
        raise leftover(stream)
    _finish(stream)
    return amount


def take_amount(stream: Stream) -> Decimal | None:
    """Take the amount at the cursor, if there is one."""
    first = stream.position
    in_roubles = stream.take_abbreviation(words.ROUBLE)
    number = take_number(stream, words.KOPECK)
    if number is None:
        stream.position = first
        return None
    meanings = number.meanings
    if stream.take_abbreviation(words.KOPECK):
        raise stream.refusal(
            Reason.OUT_OF_RANGE if meanings[0] < 100 else Reason.NOT_ROUBLES, first, stream.position
        )
    in_roubles |= stream.take_abbreviation(words.ROUBLE)
    # «5000.000» is neither kopecks nor proper groups.
    if not number.scaled and len(str(meanings[0]).partition(".")[2]) > 2:
        reason = Reason.TOO_FINE if meanings[0] % _KOPECK else Reason.BAD_NUMBER
        raise stream.refusal(reason, first, stream.position)
    if not any(value % 1 for value in meanings):
        kopecks = _take_kopecks(stream, letter_allowed=in_roubles and not number.scaled)
        meanings = tuple(value + kopecks for value in meanings)

    typed = stream.typed(first, stream.position)
    if not number.scaled and not in_roubles and 0 < meanings[0] < _LEAST_WITHOUT_UNIT:
        raise Unreadable(Reason.NO_UNIT, typed, _possible(meanings[0] * scale for scale in (10**3, 10**6)))
    possible = _possible(meanings)
    if len(possible) > 1:
        raise Unreadable(Reason.AMBIGUOUS, typed, possible)
    if not possible:
        raise Unreadable(
            Reason.TOO_FINE if MIN_AMOUNT <= meanings[0] <= MAX_AMOUNT else Reason.OUT_OF_RANGE, typed
        )
    return possible[0]


def _take_kopecks(stream: Stream, *, letter_allowed: bool) -> Decimal:
    mark = stream.position
    stream.take(words.AND | {","})
    value = None
    if re.fullmatch(r"\d\d?", stream.peek().key):
        value = Decimal(stream.advance().key)
    elif stream.peek().key in words.NUMERALS and (count := take_count(stream)):
        value = count.value
    # After a comma or «и», «50к» is a second amount.
    adjacent = stream.position == mark + 1
    units = words.KOPECK | words.KOPECK_LETTER if letter_allowed and adjacent else words.KOPECK
    if value is not None and value < 100 and stream.take_abbreviation(units):
        return value * _KOPECK
    stream.position = mark
    return Decimal(0)


def _finish(stream: Stream) -> None:
    # Bookkeepers write whole roubles as «5000-00».
    if stream.peek(-1).is_digits and stream.peek().key in ("-", "=") and stream.peek(1).key == "00":
        stream.position += 2
    mark = stream.position
    skip_filler(stream)
    if not stream.take(words.ROUBLE):  # «5 млн в рублях»
        stream.position = mark
    finish(stream)


def _possible(meanings: Iterable[Decimal]) -> tuple[Decimal, ...]:
    """The meanings that are valid money, as whole roubles or with two decimals."""
    return tuple(
        value.quantize(_KOPECK if value % 1 else Decimal(1))
        for value in meanings
        if MIN_AMOUNT <= value <= MAX_AMOUNT and not value % _KOPECK
    )


def is_not_roubles(key: str) -> bool:
    is_currency_sign = unicodedata.category(key[0]) == "Sc"
    return key in words.FOREIGN or key in words.PERCENT or (is_currency_sign and key not in words.ROUBLE)
