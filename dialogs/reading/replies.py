"""A typed answer to one of a catalog's questions."""

import re
from datetime import date
from decimal import Decimal

from dialogs.reading import vocabulary as words
from dialogs.reading.amounts import read_amount
from dialogs.reading.dates import TypedDate
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.figures import allows_zero, kept_figure, take_figure, take_short_unit, take_unit
from dialogs.reading.lone_value import finish, leftover
from dialogs.reading.names import Names
from dialogs.reading.options import matching_options, names_of, read_option
from dialogs.reading.text import PIECE, fold
from dialogs.reading.tokens import Stream
from pricing.answers import NO, YES, bounds
from pricing.glossary import Glossary
from pricing.words import Question

__all__ = ["gives_no_answer", "matching_options", "read_period", "read_reply"]

_PADDING = words.FILLER | words.BEFORE_ANSWER | frozenset(".,;:!=()\"'«»“”„")
_ASIDES = frozenset({"я", "i", "точно", "уже", "пока", *".,!()"})
_HEDGES = words.HEDGE | {"?"}


def read_reply(text: str, question: Question, glossary: Glossary, today: date) -> str:
    """Return the answer in the form that `pricing.answers` keeps, or raise Unreadable.

    The text may repeat the question's label. For a choice that is refused, try `matching_options`.
    """
    if question.kind == "choice":
        return read_option(text, question, glossary)
    whole = Stream(text)
    stream = Stream(_without_label(whole, question))
    said = {x.key for x in stream.tokens}
    if question.kind == "yes_no":
        rest = said - _PADDING - words.YES
        if not said & _HEDGES:
            if rest and rest <= words.NO and not said & words.YES:
                return NO
            if not rest and said & words.YES:
                return YES
        raise whole.refusal(Reason.YES_OR_NO)
    if (rest := said - _PADDING) and rest <= words.NO | {"0", "ноль", "zero"} and allows_zero(question):
        return "0"
    while stream.take(_PADDING) or (stream.peek(1).gap and stream.take({"-"})):
        pass
    if question.kind == "money":
        figure: Decimal | TypedDate = read_amount(stream.typed(stream.position))
    else:
        figure = _figure(stream, question, today)
    return kept_figure(figure, whole.typed(), question, today)


def gives_no_answer(text: str, question: Question) -> bool:
    """Return whether the text says «не помню» or, of a year or a date, that there was none: «не было»."""
    keys = [key for key in PIECE.findall(fold(text)) if key not in _ASIDES]
    if " ".join(keys) in words.UNKNOWN:
        return True
    rest = set(keys) - _PADDING
    return question.kind in ("year", "date") and bool(rest) and rest <= words.NO


def read_period(text: str) -> tuple[int, int] | None:
    """Return the year and the month, or 0, of a date that lacks its day: «в марте 2024», «2023»."""
    try:
        keys = [x.key for x in Stream(text).tokens if x.key not in _PADDING | words.YEAR]
    except Unreadable:
        return None
    match keys:
        case [year] if re.fullmatch(r"[0-9]{4}", year):
            return int(year), 0
        case [month, year] if re.fullmatch(r"[0-9]{4}", year):
            # «марте» and «мае» are listed as «марта» and «мая».
            forms = (month, *(month.removesuffix("е") + ending for ending in "ая"))
            return next(
                ((int(year), int(words.MONTH_NAMES[x])) for x in forms if x in words.MONTH_NAMES), None
            )
    return None


def _without_label(stream: Stream, question: Question) -> str:
    labels = Names[bool]()
    for name, _ in names_of(question):
        labels.add(name, True)
    text, index = stream.text, 0
    while index < len(stream.tokens):
        if found := labels.longest(stream.tokens, index):
            start, end = stream.tokens[index].start, stream.tokens[found.stop - 1].end
            text = text[:start] + " " * (end - start) + text[end:]
        index = found.stop if found else index + 1
    return text


def _figure(stream: Stream, question: Question, today: date) -> Decimal | TypedDate:
    first = stream.position
    if question.kind == "date":
        stream.take(words.SINCE)
    is_negative = question.kind == "number" and bounds(question)[0] < 0 and stream.take(words.MINUS | {"-"})
    has_unit = question.kind == "number" and take_unit(stream, question)  # «метров 50»
    figure = take_figure(stream, question, today)
    if figure is None:
        stream.position = first
        if question.kind == "date":
            raise stream.refusal(Reason.BAD_DATE)
        if question.kind == "year" and not any(x.key in words.BOUND for x in stream.tokens):
            raise stream.refusal(Reason.NO_YEAR)
        raise stream.refusal(Reason.NO_NUMBER) if has_unit else leftover(stream)
    take_short_unit(stream, question)
    finish(stream)
    return -figure if is_negative and isinstance(figure, Decimal) else figure
