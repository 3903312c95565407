"""The words that a tariff adds to the standard ones: objects, risks, facts, questions and their options."""

from typing import Annotated

from pydantic import StrictBool

from pricing import vocabulary as v
from pricing.fields import Id, LongText, Number, Strict, Title, one_of
from pricing.result import Text

QUESTION_KINDS = ("yes_no", "choice", "number", "money", "year", "date")
FACT_GROUPS = ("circumstance", "protection", "option")
# The fields of `Words`.
WORD_LISTS = ("objects", "risks", "facts", "questions", "options")

_STANDARD = {"objects": v.OBJECTS, "risks": v.RISKS, "facts": v.FACTS}


def is_standard(word_list: str, word_id: str) -> bool:
    """Return whether the id is a standard one. A word with such an id only adds ways to type it."""
    return word_id in _STANDARD.get(word_list, ())


class Word(Strict):
    """An id with its label, its help text, and the other ways in which people type it."""

    id: Id
    ru: Title
    en: Title = ""
    hint_ru: LongText = ""
    hint_en: LongText = ""
    typed: tuple[Title, ...] = ()

    @property
    def label(self) -> Text:
        return Text(self.ru, self.en)

    @property
    def hint(self) -> Text:
        return Text(self.hint_ru, self.hint_en)


class OwnObject(Word):
    """A tariff that does not name it prices it as the standard object `kind_of`."""

    kind_of: Annotated[str, one_of(v.OBJECTS)]


class OwnRisk(Word):
    # Otherwise it is a risk to property.
    of_liability: StrictBool = False


class OwnFact(Word):
    """Something that the client ticks. Its absence is the ordinary case."""

    group: Annotated[str, one_of(FACT_GROUPS)] = "circumstance"


class Question(Word):
    """`ru` names the answer, as «Год постройки», and `ask_ru` is the question as it is put."""

    kind: Annotated[str, one_of(QUESTION_KINDS)]
    ask_ru: Title = ""
    ask_en: Title = ""
    # Of a number. With «%», formulas take it as per cent.
    unit_ru: Title = ""
    unit_en: Title = ""
    # Of a number, money or a year, both included.
    low: Number | None = None
    high: Number | None = None
    is_whole: StrictBool = False
    # A year or a date after the day of the quote is refused.
    is_past: StrictBool = False

    @property
    def ask(self) -> Text:
        return Text(self.ask_ru or self.ru, self.ask_en or self.en)

    @property
    def is_deductible(self) -> bool:
        """Whether a tariff asks for its deductible with it."""
        return any(word in f"{self.ru} {self.en}".casefold() for word in ("франшиз", "deductible"))

    @property
    def unit(self) -> Text:
        return Text(self.unit_ru, self.unit_en)


class Option(Word):
    """One answer to a choice, which may be a packaged one. The likeliest come first."""

    question: Id


class Words(Strict):
    objects: tuple[OwnObject, ...] = ()
    risks: tuple[OwnRisk, ...] = ()
    facts: tuple[OwnFact, ...] = ()
    questions: tuple[Question, ...] = ()
    options: tuple[Option, ...] = ()


NO_WORDS = Words()
