"""Makes a part of the amount, percentage or term at a place in a text."""

import re
from datetime import date

from dialogs.phrases.parts import PhrasePart
from dialogs.reading import vocabulary as words
from dialogs.reading.amounts import take_amount
from dialogs.reading.dates import DATE_VALUES, take_date
from dialogs.reading.durations import Duration
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.numerals import take_count
from dialogs.reading.terms import take_term, term_from
from dialogs.reading.tokens import Stream, Token
from pricing import RequestError
from pricing.fields import parse
from pricing.term import Term

_LONGEST_TERM = 24
_MILLION_OR_MONTH = words.MULTIPLIERS.keys() & words.TERM_UNITS.keys()
_AMOUNT_STARTS = frozenset().union(
    words.NUMERALS, words.FRACTIONS, words.HUNDRED, words.MULTIPLIERS, words.ROUBLE
)
# No term or date is written without one of these, or a separator among its digits.
_TERM_SIGNS = frozenset().union(words.TERM_UNITS, DATE_VALUES, "-/")
_LEAST_BARE_AMOUNT = 10_000
_ROUND_TAIL = 50_000
_ROUND_GROUPS = re.compile(r"[1-9][05]0(?:\s[1-9][05]0){2,}")
_PROBLEMS = {
    Reason.NO_UNIT: "no-unit",
    Reason.AMBIGUOUS: "ambiguous",
    Reason.NOT_ROUBLES: "currency",
    Reason.OUT_OF_RANGE: "amount-range",
}


def term_starts(tokens: list[Token]) -> set[int]:
    """Return where a term may start: only numbers and known words lead from there to a sign of one."""
    starts, sign = set(), None
    for index in reversed(range(len(tokens))):
        key = tokens[index].key
        is_known = tokens[index].is_digits or key in words.KNOWN
        if key in _TERM_SIGNS or (not key.isdigit() and tokens[index].is_digits):
            sign = index
        elif key in words.MULTIPLIERS or not (is_known or key in ".,"):
            sign = None
        if is_known and sign is not None and sign - index < _LONGEST_TERM:
            starts.add(index)
    return starts


def may_count(token: Token) -> bool:
    return token.is_digits or token.key in _AMOUNT_STARTS


def amount_part(stream: Stream, first: int, stop: int) -> PhrasePart | None:
    """Take the amount that starts at the token `first` and ends before `stop`."""
    stream.position, stream.stop = first, stop
    try:
        amount = take_amount(stream)
    except Unreadable as error:
        # «1млн800» leaves out «тысяч». Kopecks aside, nobody insures for 1 000 800.
        options = error.options
        has_tail = len(options) == 2 and options[0] % _ROUND_TAIL == 0 and 100 <= options[1] % 10**6 < 1000
        has_tail &= stream.peek(-1).key not in words.ROUBLE
        problem = _PROBLEMS.get(error.reason, "number")
        return PhrasePart("amount", "tail" if has_tail else "", numbers=options, problem=problem)
    finally:
        stream.stop = len(stream.tokens)
    if amount is None:
        return None
    keys = {token.key for token in stream.tokens[first : stream.position]}
    # «дом 2015» is a year, and «квартира 4500» is in thousands as likely as not.
    if amount < _LEAST_BARE_AMOUNT and keys.isdisjoint(words.ROUBLE) and keys.isdisjoint(words.MULTIPLIERS):
        return PhrasePart("amount", "bare", numbers=(amount, amount * 1000), problem="ambiguous")
    if _ROUND_GROUPS.fullmatch(stream.typed(first, stream.position)):  # three sums in thousands?
        return PhrasePart("amount", numbers=(amount,), problem="number")
    last = stream.peek(-1).key
    if stream.position == first + 1 and last.isdigit() and not last.endswith("00"):
        return PhrasePart("amount", "exact", numbers=(amount,))
    is_compound = len(keys & words.MULTIPLIERS.keys()) > 1
    return PhrasePart(
        "amount", "compound" if is_compound else "metres" if "м" in keys else "", numbers=(amount,)
    )


def percent_part(stream: Stream) -> PhrasePart | None:
    try:
        count = take_count(stream)
    except Unreadable:
        return None
    if count is None or not stream.take_abbreviation(words.PERCENT):
        return None
    return PhrasePart("percent", numbers=(count.decimal_reading or count.value,))


def term_part(stream: Stream, today: date) -> PhrasePart | None:
    first = stream.position
    # Here «5м» is always millions, even beside a date.
    ahead = range(first, min(first + _LONGEST_TERM, stream.stop))
    stream.stop = next((i - 1 for i in ahead if stream.tokens[i].key in _MILLION_OR_MONTH), stream.stop)
    try:
        if term := take_term(stream, today):
            counted = stream.position > first + 1
            return PhrasePart("term", "counted" if counted else "", term=parse(Term, term))
        # «от 1 мая» dates a paper.
        is_start = stream.peek().key in words.SINCE - {"от"}
        stream.take(words.SINCE | words.UNTIL)
        # «1.05» alone is a number sooner than a date.
        if (found := take_date(stream, today)) and (found.year or stream.position > first + 1):
            if is_start and (start := found.on_or_after(today)) >= today:
                return PhrasePart("term", "start", term=parse(Term, term_from(start, Duration(12, 0))))
            return PhrasePart("term", problem="one-date")
    except Unreadable as error:
        if error.reason != Reason.BAD_NUMBER:
            is_date = "date" in error.reason or error.reason == Reason.END_BEFORE_START
            return PhrasePart("term", problem="dates" if is_date else "term")
    except (RequestError, ValueError, OverflowError):
        return PhrasePart("term", problem="term")
    finally:
        stream.stop = len(stream.tokens)
    return None
