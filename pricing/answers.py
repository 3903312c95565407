"""Reads the answer to a question. It is kept as text: an option's id, yes or no, a number or an ISO date."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from difflib import get_close_matches

from pricing.errors import RequestError
from pricing.fields import MAX_MONEY, excerpt, plain, read_date, read_money, read_number, unknown_id
from pricing.glossary import Glossary, spelling
from pricing.words import Question

YES, NO = "yes", "no"
ANSWER_YEARS = range(1700, 2101)

_YES_OR_NO = dict.fromkeys((YES, "true", "да"), YES) | dict.fromkeys((NO, "false", "нет"), NO)


def read_answers(given: Mapping[str, object], glossary: Glossary) -> dict[str, str]:
    """Return the answers in their kept form, without empty ones, or raise RequestError."""
    answers = {}
    for key, value in given.items():
        name = str(key).strip().lower()
        if name not in glossary.questions:
            raise unknown_id(key, glossary.questions)
        if name in answers:
            raise RequestError("repeated-key", name)
        try:
            if value is not None:
                answers[name] = read_answer(glossary.questions[name], value, glossary)
        except RequestError as error:
            raise RequestError(error.reason, name, code=error.code, **error.details) from None
    return answers


def read_answer(question: Question, value: object, glossary: Glossary) -> str:
    """Return one answer in its kept form, or raise RequestError."""
    match question.kind:
        case "yes_no":
            if found := _YES_OR_NO.get(spelling(str(value))):
                return found
            raise unknown_id(value, (YES, NO))
        case "choice":
            return glossary.find_option(question.id, str(value)) or _refuse_option(question, value, glossary)
        case "date":
            return read_date(value, ANSWER_YEARS).isoformat()
    number = read_money(value) if question.kind == "money" and read_number(value) else read_number(value)
    if (question.is_whole or question.kind == "year") and number != number.to_integral_value():
        raise RequestError("not-whole", value=excerpt(value))
    low, high = bounds(question)
    if not low <= number <= high:
        raise RequestError("out-of-bounds", low=plain(low), high=plain(high))
    return plain(number)


def bounds(question: Question) -> tuple[Decimal, Decimal]:
    """Return the least and greatest answer to a question that takes a number, money or a year."""
    low, high = (ANSWER_YEARS[0], ANSWER_YEARS[-1]) if question.kind == "year" else (0, MAX_MONEY)
    return (
        Decimal(low) if question.low is None else question.low,
        Decimal(high) if question.high is None else question.high,
    )


def check_not_in_future(answers: Mapping[str, str], today: date, glossary: Glossary) -> None:
    """Raise RequestError for a year or date after today, where the question is about the past."""
    for name, answer in answers.items():
        question = glossary.questions.get(name)
        # Years have four digits, so both kinds compare as text.
        if question and question.is_past and answer > today.isoformat()[: len(answer)]:
            raise RequestError("in-the-future", f"answers.{name}", value=answer)


def _refuse_option(question: Question, value: object, glossary: Glossary) -> str:
    labels = {spelling(x.ru): x.ru for x in glossary.options[question.id].values()}
    near = get_close_matches(spelling(excerpt(value)), labels, n=3) or list(labels)[:8]
    raise RequestError("unknown-id", value=excerpt(value), known=", ".join(labels[x] for x in near))
