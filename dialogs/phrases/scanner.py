"""Cuts a text into parts. Every token lands in a part, a link, a known filler or a doubt."""

from collections.abc import Iterator
from datetime import date
from itertools import chain, takewhile
from operator import itemgetter

from dialogs.phrases.lexicon import Matcher, lexicon
from dialogs.phrases.parts import Phrase, PhrasePart
from dialogs.phrases.result import MAX_AMOUNTS, MAX_LENGTH, MAX_OTHER_FIGURES, MAX_PARTS, MAX_WORDS
from dialogs.reading import vocabulary as words
from dialogs.reading.amounts import is_not_roubles, take_amount
from dialogs.reading.dates import DATE_VALUES, take_date
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.numerals import take_count
from dialogs.reading.terms import take_term
from dialogs.reading.tokens import Stream, Token
from pricing import RequestError
from pricing.fields import parse
from pricing.term import Term

_LONGEST_AMOUNT = 16  # tokens
_LONGEST_TERM = 24
_MILLION_OR_MONTH = words.MULTIPLIERS.keys() & words.TERM_UNITS.keys()
_AMOUNT_STARTS = frozenset().union(
    words.NUMERALS, words.FRACTIONS, words.HUNDRED, words.MULTIPLIERS, words.ROUBLE
)
# No term or date is written without one of these, or a separator among its digits.
_TERM_SIGNS = frozenset().union(words.TERM_UNITS, DATE_VALUES, "-/")
_LEAST_BARE_AMOUNT = 10_000
_PER_ITEM = ("amount", "object", "first_risk")
_STOPS = frozenset(",;.!?|•")
_PROBLEMS = {
    Reason.NO_UNIT: "no-unit",
    Reason.AMBIGUOUS: "ambiguous",
    Reason.NOT_ROUBLES: "currency",
    Reason.OUT_OF_RANGE: "amount-range",
}


def scan(text: str, today: date) -> Phrase:
    """Cut the text into parts. Raise `Unreadable` as soon as it passes one of the bounds on its size."""
    stream = Stream(text, MAX_LENGTH, MAX_WORDS)
    parts: list[PhrasePart] = []
    clause, lead = 0, set[str]()
    amounts = others = 0
    for part in chain(_Scanner(stream, today).parts(), [PhrasePart("link", "stop")]):
        if part.kind == "link":
            if part.id == "stop" and parts:
                parts[-1].lead |= {"before_wish"} if "plan" in lead else set()
                for asked in takewhile(lambda x: x.clause == clause, reversed(parts)):  # noqa: B023
                    asked.lead |= set(part.tags)
            if parts and parts[-1].clause == clause:
                parts[-1].lead |= {f"before_{tag}" for tag in (part.id, *part.tags)}
            if part.id == "stop":
                clause, lead = clause + 1, lead & {"and", "or", "add"}
            lead.update({part.id, *part.tags} - {"question"})
        elif part.kind != "filler":
            part.clause, part.lead, lead = clause, frozenset(lead), set()
            parts.append(part)
            amounts += part.kind == "amount"
            others += part.kind == "term" or (bool(part.numbers) and part.kind not in _PER_ITEM)
            if len(parts) > MAX_PARTS or amounts > MAX_AMOUNTS or others > MAX_OTHER_FIGURES:
                raise Unreadable(Reason.TOO_LONG)
        elif part.id == "detail":
            lead -= {"in", "for", "with", "each", "of"}
        elif part.id == "insuring":
            # In «хочу застраховать» the wish is for the policy.
            if "wish" in lead and parts and parts[-1].clause == clause:
                parts[-1].lead -= {"before_wish"}
            lead = lead - {"wish", "plan"} | {"insure"}
    return Phrase(stream.text, parts)


def _term_starts(tokens: list[Token]) -> set[int]:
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


class _Scanner:
    def __init__(self, stream: Stream, today: date) -> None:
        self.stream, self.today, self.matcher = stream, today, Matcher(stream)
        self._counts: dict[int, bool] = {}
        self._term_starts = _term_starts(stream.tokens)

    def parts(self) -> Iterator[PhrasePart]:
        tokens, first = self.stream.tokens, 0
        while first < len(tokens):
            if "\n" in tokens[first].gap:
                yield PhrasePart("link", "stop")
            stop, part = self._longest(first, amounts=True) or (first + 1, self._single(first))
            part.start, part.end = tokens[first].start, tokens[stop - 1].end
            spelled = self.matcher.spellings[first:stop]
            # A plural adjective shows that «двери стальные» is no genitive.
            part.genitive = not (
                lexicon().genitives.isdisjoint(spelled) or any(x[-2:] == "ые" for x in spelled)
            )
            yield part
            first = stop

    def _longest(self, first: int, *, amounts: bool) -> tuple[int, PhrasePart] | None:
        found = []
        if match := self.matcher.longest(first):
            pattern = match.pattern
            found.append((match.stop, PhrasePart(pattern.kind, pattern.id, pattern.tags, match.numbers)))
        token = self.stream.tokens[first]
        readers = (
            [self._amount, self._percent][not amounts :]
            if token.is_digits or token.key in _AMOUNT_STARTS
            else []
        )
        if first in self._term_starts:
            readers.append(self._term)
        for take in readers:
            self.stream.position = first
            if part := take():
                found.append((min(max(self.stream.position, first + 1), self.stream.stop), part))
        return max(found, key=itemgetter(0)) if found else None

    def _single(self, index: int) -> PhrasePart:
        stream = self.stream
        stream.position = index
        token = stream.peek()
        if token.key in _STOPS:
            return PhrasePart("link", "stop", {"question": ""} if token.key == "?" else {})
        if token.key == "-":
            is_minus = index > 0 and not token.glued and "\n" not in token.gap and stream.peek(1).glued
            is_minus |= index == 0 and stream.peek(1).glued
            return PhrasePart("doubt", "unknown") if is_minus else PhrasePart("link", "dash")
        if is_not_roubles(token.key) and token.key not in words.PERCENT:
            return PhrasePart("doubt", "currency")
        if token.key in words.FILLER or token.key in words.ROUBLE:
            return PhrasePart("filler")
        return PhrasePart("doubt", "range" if token.key in words.BOUND else "unknown")

    def _amount(self) -> PhrasePart | None:
        stream, first = self.stream, self.stream.position
        stop = self._amount_stop(first)
        stream.position, stream.stop = first, stop
        try:
            amount = take_amount(stream)
        except Unreadable as error:
            return PhrasePart("amount", numbers=error.options, problem=_PROBLEMS.get(error.reason, "number"))
        finally:
            stream.stop = len(stream.tokens)
        if amount is None:
            return None
        keys = {token.key for token in stream.tokens[first : stream.position]}
        # «дом 2015» is a year, and «квартира 4500» is in thousands as likely as not.
        if (
            amount < _LEAST_BARE_AMOUNT
            and keys.isdisjoint(words.ROUBLE)
            and keys.isdisjoint(words.MULTIPLIERS)
        ):
            return PhrasePart("amount", numbers=(amount, amount * 1000), problem="ambiguous")
        is_compound = len(keys & words.MULTIPLIERS.keys()) > 1
        return PhrasePart(
            "amount", "compound" if is_compound else "metres" if "м" in keys else "", numbers=(amount,)
        )

    def _amount_stop(self, first: int) -> int:
        """Where something else that is counted begins: «500к 1 этаж», «5 млн полгода»."""
        tokens = self.stream.tokens
        for index in range(first + 1, min(first + _LONGEST_AMOUNT, len(tokens))):
            before = tokens[index - 1]
            if not (before.is_digits or before.key in words.KNOWN or before.key in ".-"):
                break
            if "\n" in tokens[index].gap:
                return index
            scaled = tokens[index - 1 - (before.key == "." and index > 1)].key in words.MULTIPLIERS
            if scaled and self._starts_count(index):
                return index
        return len(tokens)

    def _starts_count(self, index: int) -> bool:
        if index not in self._counts:
            found = self._longest(index, amounts=False)
            self._counts[index] = bool(found and (found[1].numbers or found[1].kind == "term"))
        return self._counts[index]

    def _percent(self) -> PhrasePart | None:
        stream = self.stream
        try:
            count = take_count(stream)
        except Unreadable:
            return None
        if count is None or not stream.take_abbreviation(words.PERCENT):
            return None
        return PhrasePart("percent", numbers=(count.decimal_reading or count.value,))

    def _term(self) -> PhrasePart | None:
        stream, first = self.stream, self.stream.position
        # Here «5м» is always millions, even beside a date.
        ahead = range(first, min(first + _LONGEST_TERM, stream.stop))
        stream.stop = next((i - 1 for i in ahead if stream.tokens[i].key in _MILLION_OR_MONTH), stream.stop)
        try:
            if term := take_term(stream, self.today):
                counted = stream.position > first + 1
                return PhrasePart("term", "counted" if counted else "", term=parse(Term, term))
            stream.take(words.SINCE | words.UNTIL)
            # «1.05» alone is a number sooner than a date.
            if (found := take_date(stream, self.today)) and (found.year or stream.position > first + 1):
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
