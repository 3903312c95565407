"""A percentage, from 0 up to but not including 100."""

from decimal import Decimal

from dialogs.reading import vocabulary as words
from dialogs.reading.errors import Reason
from dialogs.reading.lone_value import check_words, finish, leftover, skip_filler
from dialogs.reading.numerals import take_count
from dialogs.reading.tokens import Stream


def read_percent(text: str) -> Decimal:
    stream = Stream(text)
    check_words(stream, words.PERCENT)
    skip_filler(stream)
    marked = stream.take(words.PERCENT)  # «процента два»
    count = take_count(stream)
    if count is None:
        raise leftover(stream)
    if stream.peek().key in words.MULTIPLIERS:
        raise stream.refusal(Reason.OUT_OF_RANGE)
    marked = marked or stream.take(words.PERCENT)
    finish(stream)

    value = count.value
    if count.decimal_reading is not None:
        # With no percent sign, «5.000» may well be roubles.
        if not marked:
            raise stream.refusal(Reason.AMBIGUOUS)
        value = count.decimal_reading
    if value >= 100:
        raise stream.refusal(Reason.OUT_OF_RANGE)
    return value.normalize() if value % 1 else Decimal(int(value))
