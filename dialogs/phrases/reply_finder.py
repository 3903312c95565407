"""Finds an answer to a question in a text: a label with a value, a number with its unit, or an option."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from decimal import Decimal

from dialogs.phrases.catalog_words import CLAIMED_UNITS, CatalogWords
from dialogs.phrases.lexicon import lexicon
from dialogs.phrases.parts import Found, PhrasePart
from dialogs.reading import vocabulary as words
from dialogs.reading.dates import TypedDate
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.figures import kept_figure, take_figure, take_short_unit
from dialogs.reading.names import is_adjective
from dialogs.reading.numerals import take_count
from dialogs.reading.tokens import Stream
from pricing.words import Question

_MOST_CONNECTORS = 4
_LONGEST_ABBREVIATION = 2
_MOST_QUESTIONS = 4  # that share a label or a unit
_CLAUSE_EDGES = frozenset({"", *",;.!?|•():"})
# «двушка» and «евроремонт» are objects too, so the vocabulary has them.
_READ_WITH_OBJECTS = ("rooms", "finish_level")
_PROBLEMS = {
    Reason.IN_THE_FUTURE: "answer-future",
    Reason.NO_YEAR: "answer-year",
    Reason.BAD_DATE: "answer-year",
}


class ReplyFinder:
    """`amount` reads the amount at the cursor, and `counted` tells where something else counted ends."""

    def __init__(
        self,
        stream: Stream,
        today: date,
        known: CatalogWords,
        amount: Callable[[], PhrasePart | None],
        counted: Callable[[int], int],
    ) -> None:
        self._stream, self._today, self._known = stream, today, known
        self._amount, self._counted = amount, counted

    def labelled(self, first: int) -> Found | None:
        """Find a label with its value: «построен в 2010», «банк: ВТБ»."""
        if not self._known.labels.may_start(self._key(first)):
            return None
        for label in reversed(list(self._known.labels.at(self._stream.tokens, first))):
            found = [self._after_label(x, label.stop) for x in self._questions(label.meanings)]
            if reply := _only(found):
                return reply
        return None

    def bare_label(self, first: int) -> Found | None:
        """Find a label with no value, which is a doubt unless it is denied or answered elsewhere."""
        if not (label := self._known.labels.longest(self._stream.tokens, first)):
            return None
        never = (self._key(label.stop), self._key(label.stop + 1)) == ("не", "было")
        tags = {"question": label.meanings[0], "thing": ""}
        part = PhrasePart("condition", "no-answer", tags, genitive=label.genitive, negated=never)
        return label.stop + 2 * never, part

    def from_figure(self, first: int) -> Found | None:
        """Find a figure before its label or unit: «2010 г.п.», «54 м²»."""
        stream = self._stream
        stream.position = first
        try:
            if take_count(stream) is None:
                return None
        except Unreadable:
            return None
        # «6 сот.»
        after = stream.position - (stream.peek(-1).key in words.HUNDRED)
        for at in range(after, min(after + _MOST_CONNECTORS, len(stream.tokens))):
            if label := self._known.labels.longest(stream.tokens, at):
                questions = self._questions(label.meanings)
                if reply := _only([self._before_label(x, first, at, label.stop) for x in questions]):
                    return reply
        unit = self._known.units.longest(stream.tokens, after)
        if unit is None or "\n" in stream.tokens[after].gap:
            return None
        found = (self._figure(x, first) for x in self._questions(unit.meanings))
        reply = _only([x for x in found if x and x[0] >= unit.stop])
        return reply and (self._past_dot(reply[0]), replace(reply[1], id="unit"))

    def option(self, first: int) -> Found | None:
        """Find an option with no label before it: «в Москве», «Сбер»."""
        at = self._past_town(first)
        if not (name := self._known.options.longest(self._stream.tokens, at)):
            return None
        if first and self._key(first - 1) in lexicon().outside:
            return name.stop, PhrasePart("filler", "detail")
        if name.meanings[0][0] in _READ_WITH_OBJECTS:
            return None
        part, stop = _reply(*name.meanings[0]), name.stop
        label = self._known.labels.longest(self._stream.tokens, stop)
        if len(name.meanings) > 1:
            part.problem = "which-question"
        elif label and name.meanings[0][0] in label.meanings and not self.labelled(stop):  # «Зенит банк»
            stop = label.stop
        elif stop == at + 1 and not self._key(at)[0].isalpha():
            return None
        elif stop == at + 1 and (lexicon().is_ordinary(self._key(at)) or is_adjective(self._key(at))):
            part.id = "ordinary"
        return stop, part

    def _after_label(self, question: Question, at: int) -> Found | None:
        for _ in range(_MOST_CONNECTORS + 1):
            if at >= len(self._stream.tokens) or (
                "\n" in self._stream.tokens[at].gap and self._key(at - 1) != ":"
            ):
                return None
            if found := self._value(question, at):
                return found
            again = self._known.labels.longest(self._stream.tokens, at)
            if again and question.id in again.meanings:  # «остаток по ипотеке»
                at = again.stop
            elif self._connects(at, question):
                at += 1
            else:
                return None
        return None

    def _before_label(self, question: Question, first: int, label: int, stop: int) -> Found | None:
        # In «квартира 5 млн ипотека» the sum is not the loan's.
        if question.kind == "money" or question.unit_ru in CLAIMED_UNITS:
            opens = self._key(first - 1) in _CLAUSE_EDGES - {":"} or "\n" in self._stream.tokens[first].gap
            if not opens:
                return None
        if (
            question.kind == "choice"
            or "\n" in self._stream.tokens[label].gap
            or self._is_followed(question, stop)
        ):
            return None
        found = self._value(question, first, label)
        return (stop, found[1]) if found and found[0] == label else None

    def _is_followed(self, question: Question, at: int) -> bool:
        found = self._after_label(question, at)
        return bool(found and not found[1].problem)

    def _value(self, question: Question, at: int, stop: int | None = None) -> Found | None:
        if question.kind == "choice":
            names = list(self._known.options.at(self._stream.tokens, self._past_town(at)))
            own = [(x.stop, meaning) for x in names for meaning in x.meanings if meaning[0] == question.id]
            return (own[-1][0], _reply(*own[-1][1])) if own else None
        if question.kind != "money":
            return self._figure(question, at, stop, is_labelled=stop is None)
        self._stream.position = at
        if (amount := self._amount()) is None:
            return None
        end = self._stream.position
        if self._key(end) in words.TERM_UNITS and self._is_bare(at, end):  # «ипотека на 20 лет»
            return None
        if amount.problem:
            return max(end, at + 1), _reply(question.id, problem=amount.problem)
        return end, replace(self._checked(question, amount.numbers[0]), id=amount.id)

    def _figure(
        self, question: Question, at: int, stop: int | None = None, *, is_labelled: bool = False
    ) -> Found | None:
        stream = self._stream
        stream.position, stream.stop = at, stop or len(stream.tokens)
        try:
            figure = take_figure(stream, question, self._today)
        except Unreadable as error:
            is_own = error.reason in (Reason.AMBIGUOUS, Reason.AMBIGUOUS_DATE)
            return (stream.position, _reply(question.id, problem="answer")) if is_own else None
        finally:
            stream.stop = len(stream.tokens)
        if figure is None:
            return None
        if is_labelled and stream.peek(-1).is_digits and stream.peek().key in words.MULTIPLIERS:
            take_short_unit(stream, question)  # «площадь 54 м»
        end = stream.position
        following = stream.peek()
        is_open = stop is None and not isinstance(figure, TypedDate) and "\n" not in following.gap
        # «площадь 5 млн» and «площадь 3 комнаты» count something else.
        if is_open and (
            (following.key in CLAIMED_UNITS and self._is_bare(at, end))
            or self._counted(at) > self._past_dot(end)
        ):
            return None
        return end, self._checked(question, figure)

    def _is_bare(self, at: int, end: int) -> bool:
        return all(x.is_digits or x.key in words.NUMERALS for x in self._stream.tokens[at:end])

    def _checked(self, question: Question, figure: Decimal | TypedDate) -> PhrasePart:
        try:
            part = _reply(question.id, kept_figure(figure, "", question, self._today))
        except Unreadable as error:
            part = _reply(question.id, problem=_PROBLEMS.get(error.reason, "answer"))
        part.numbers = (Decimal(figure.day) if isinstance(figure, TypedDate) else figure,)
        return part

    def _questions(self, ids: tuple[str, ...]) -> list[Question]:
        return [self._known.questions[x] for x in ids[:_MOST_QUESTIONS]]

    def _past_town(self, at: int) -> int:
        return at + 1 + (self._key(at + 1) == ".") if self._key(at) in words.TOWN else at

    def _connects(self, at: int, question: Question) -> bool:
        """Return whether this token may stand between a label and its value."""
        token, *following = self._stream.tokens[at : at + 2]
        if token.key == "-" and not token.glued and following and following[0].glued:
            return False  # a minus
        if token.key == "от":
            return question.kind in ("date", "choice")
        return token.key in lexicon().connectors or self._past_dot(at) > at

    def _past_dot(self, at: int) -> int:
        """Return the index after the full stop of an abbreviation, if this token is one."""
        word = self._key(at - 1)
        is_dot = self._key(at) == "." and self._stream.tokens[at].glued
        return at + (is_dot and word.isalpha() and len(word) <= _LONGEST_ABBREVIATION)

    def _key(self, index: int) -> str:
        return self._stream.tokens[index].key if 0 <= index < len(self._stream.tokens) else ""


def _reply(question: str, answer: str = "", problem: str = "") -> PhrasePart:
    return PhrasePart("reply", reply=(question, answer), problem=problem)


def _only(candidates: list[Found | None]) -> Found | None:
    """Return the one reading, or a doubt if several questions take the same words."""
    found = [x for x in candidates if x]
    found = [x for x in found if not x[1].problem] or found[:1]
    if len(found) > 1:
        found[0][1].problem = "which-question"
    return found[0] if found else None
