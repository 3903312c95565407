"""Prepares a request for a catalog where there is no dialog: in a command, a link or a workbook's check."""

from datetime import date

from dialogs.own_words import with_words
from dialogs.phrases import Reading, read_phrase
from dialogs.phrases.wording import objections
from dialogs.texts import Texts
from pricing.catalog import Catalog
from pricing.request import Request

# «двушка» answers these in passing. They serve estimates, and are part of a request only if a tariff asks.
_SAID_IN_PASSING = ("rooms", "finish_level")


class NotUnderstood(Exception):
    """A phrase cannot be priced without asking a question. `reasons` are in the reader's language."""

    def __init__(self, reasons: list[str]) -> None:
        super().__init__("not understood")
        self.reasons = reasons


def dated(request: Request, catalog: Catalog, today: date) -> Request:
    """Return the request with today as the day of its quote, if it names none and prices depend on one."""
    return request.model_copy(update={"on": today}) if catalog.uses_day and not request.on else request


def request_of_phrase(t: Texts, phrase: str, catalog: Catalog, today: date) -> tuple[Request, Reading]:
    """Read a phrase in the catalog's words, or raise NotUnderstood. The reading tells what was skipped."""
    reading = read_phrase(phrase, today, glossary=catalog.glossary)
    reasons = objections(with_words(t, catalog.glossary), reading)
    answers = reading.answers
    for question in _SAID_IN_PASSING:
        if answers.reply(question) and question not in catalog.names_used:
            answers = answers.with_reply(question, None)
    if reasons or not (request := answers.request()):
        raise NotUnderstood(reasons)
    return dated(request, catalog, today), reading
