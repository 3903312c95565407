"""Prepares a request for a catalog where there is no dialog: in a command, a link or a workbook's check."""

from datetime import date

from dialogs.own_words import with_words
from dialogs.phrases import read_phrase
from dialogs.phrases.wording import objections
from dialogs.texts import Texts
from pricing.catalog import Catalog
from pricing.request import Request


class NotUnderstood(Exception):
    """A phrase cannot be priced without asking a question. `reasons` are in the reader's language."""

    def __init__(self, reasons: list[str]) -> None:
        super().__init__("not understood")
        self.reasons = reasons


def dated(request: Request, catalog: Catalog, today: date) -> Request:
    """Return the request with today as the day of its quote, if it names none and prices depend on one."""
    return request.model_copy(update={"on": today}) if catalog.uses_day and not request.on else request


def request_of_phrase(t: Texts, phrase: str, catalog: Catalog, today: date) -> Request:
    """Read a phrase in the catalog's words, or raise NotUnderstood."""
    reading = read_phrase(phrase, today, glossary=catalog.glossary)
    reasons = objections(with_words(t, catalog.glossary), reading)
    if reasons or not (request := reading.answers.request()):
        raise NotUnderstood(reasons)
    return dated(request, catalog, today)
