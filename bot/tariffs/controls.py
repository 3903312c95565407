"""Runs a workbook's control examples: phrases with the premium that the insurer itself gives."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from bot.tariffs.asking import NotUnderstood, request_of_phrase
from bot.tariffs.history import switched
from bot.tariffs.workbook import Diagnostic, Workbook
from dialogs.answers import Answers
from dialogs.estimate import make_estimate
from dialogs.own_words import with_words
from dialogs.screen import row_text
from dialogs.texts import Texts
from dialogs.wording import breakdown
from dialogs.wording import offer as offer_words
from dialogs.wording.numbers import day, money
from dialogs.wording.refusals import request_refusal
from pricing import RequestError
from pricing.catalog import Catalog
from pricing.request import Request
from pricing.result import Decline, Offer
from pricing.tariff import Example


class ControlRun(NamedTuple):
    """How many examples were run, and a fault for each that failed."""

    total: int
    faults: list[Diagnostic]


class _Failure(NamedTuple):
    # The example's field whose cell to point at.
    field: str
    outcome: str


def run_controls(t: Texts, book: Workbook, today: date) -> ControlRun:
    """Price each example under its own tariff alone, even one that is switched off."""
    return ControlRun(sum(len(x.examples) for x in book.tariffs), list(_faults(t, book, today)))


def _faults(t: Texts, book: Workbook, today: date) -> Iterator[Diagnostic]:
    for tariff in (x for x in book.tariffs if x.examples):
        catalog = Catalog([switched(tariff, True)])
        for position, example in enumerate(tariff.examples):
            if failure := _run(with_words(t, catalog.glossary), example, catalog, example.on or today):
                expected = money(t, example.premium) if example.premium else t("control-refusal")
                text = t.private("control-failed", phrase=example.phrase, expected=expected)
                parts = [text, failure.outcome]
                if catalog.uses_day and not example.on and failure.field == "premium":
                    parts.append(t("control-no-day", day=day(t, today)))
                yield Diagnostic(
                    book.place(tariff.id, ("examples", position, failure.field)), " ".join(parts)
                )


def _run(t: Texts, example: Example, catalog: Catalog, today: date) -> _Failure | None:
    try:
        request, _ = request_of_phrase(t, example.phrase, catalog, today)
        estimate = make_estimate(request, catalog)
    except NotUnderstood as error:
        return _Failure("phrase", t.private("control-unread", why=" ".join(error.reasons)))
    except RequestError as error:
        return _Failure("phrase", t.private("control-unread", why=request_refusal(t, error)))
    if not estimate.offers:
        return _judge_decline(t, example, estimate.declined[0])
    offer = estimate.offers[0]
    return None if offer.total == example.premium else _Failure("premium", _working(t, request, offer))


def _judge_decline(t: Texts, example: Example, decline: Decline) -> _Failure | None:
    """A question or a failed formula proves nothing about what the tariff refuses."""
    if decline.reason == "tariff_fault":
        row = decline.message.get(t.language) if decline.message else ""
        return _Failure("premium", t.private("control-formula", row=row))
    why = offer_words.decline_reason(t, decline).rstrip(".")
    if decline.reason == "needs_answer":
        return _Failure("phrase", t.private("control-incomplete", why=why))
    return _Failure("premium", t.private("control-declined", why=why)) if example.premium else None


def _working(t: Texts, request: Request, offer: Offer) -> str:
    answers = Answers.of(request)
    rows = [row_text(row) for block in breakdown.blocks(t, answers, offer) for row in block.rows]
    text = t.private("control-priced", total=money(t, offer.total), working="; ".join(rows))
    if gaps := offer_words.gaps(t, answers, offer):
        text += " " + t.private("control-gaps", gaps="; ".join(gaps))
    return text.replace("\n", " ")
