"""The buttons that answer each kind of question.

A year or a date is picked exactly, in two or three taps: a rounded one could change the offer. The dialog's
page holds what is picked so far: a decade as 1990, a year as 2024, a month as 202405.
"""

from calendar import monthrange
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from dialogs.screen import Button, Control, Row, in_rows
from dialogs.session import Session
from dialogs.steps.buttons import LABEL_LENGTH, page_of, ticked
from dialogs.steps.sums import amount_buttons
from dialogs.wording.names import capital
from dialogs.wording.vocabulary import answer_text
from pricing.answers import NO, YES, bounds
from pricing.words import Question

_ROUND_AMOUNTS = [Decimal(first * 10**power) for power in range(2, 12) for first in (1, 2, 3, 5)]
_USUAL_AMOUNT = 10_000_000
_SHOWN_AMOUNTS = 6
# The most decades, years or whole numbers that get a button each.
_SHOWN = 12
_FIRST_YEAR = 1900


def reply_buttons(session: Session, question: Question) -> tuple[list[list[Button]], list[Row]]:
    """Return the rows of buttons, and the hints that go with them."""
    low, high = bounds(question)
    match question.kind:
        case "choice":
            return _options(session, question)
        case "yes_no":
            return [_answers(session, question, (YES, NO))], []
        case "money":
            top = _USUAL_AMOUNT if question.high is None else high
            fitting = [x for x in _ROUND_AMOUNTS if low <= x <= top]
            return amount_buttons(session, fitting[-_SHOWN_AMOUNTS:]), []
        case "year":
            return _years(session, question), []
        case "date":
            return _dates(session, question), []
    whole = range(int(low), int(high) + 1) if question.is_whole and high - low < _SHOWN else ()
    return in_rows([session.button(str(x), "set", x) for x in whole if x >= low], 4), []


def _answers(session: Session, question: Question, answers: Iterable[str]) -> list[Button]:
    given = session.answers.reply(question.id)
    labels = {x: capital(answer_text(session.t, question, x)) for x in answers}
    options = session.catalog.glossary.options.get(question.id, {})
    hints = {x: options[x].hint.get(session.t.language) for x in labels if x in options}
    return [
        ticked(session, label, "set", x, is_on=x == given, hint=hints.get(x, ""))
        for x, label in labels.items()
    ]


def _options(session: Session, question: Question) -> tuple[list[list[Button]], list[Row]]:
    shown, paging = page_of(session, list(session.catalog.glossary.options[question.id]))
    if session.suggested_options:
        shown, paging = session.suggested_options, [session.button(session.t("reply-all"), "page", 0)]
    options, language = session.catalog.glossary.options[question.id], session.t.language
    texts = ((options[name].label.get(language), options[name].hint.get(language)) for name in shown)
    hints: list[Row] = [
        f"{x} — {hint}" if hint else x for x, hint in texts if hint or len(f"✓ {x}") > LABEL_LENGTH
    ]
    return [*in_rows(_answers(session, question, shown), 1), paging], [] if session.has_controls else hints


def _years(session: Session, question: Question) -> list[list[Button]]:
    t, decade, now = session.t, session.dialog.page, session.today.year
    low, high = map(int, bounds(question))
    high = min(high, now) if question.is_past else now + _SHOWN if question.high is None else high
    if high - low < _SHOWN:
        return in_rows(_answers(session, question, map(str, range(low, high + 1))), 4)
    if not decade:
        decades = range(high // 10 * 10, low // 10 * 10 - 1, -10)[:_SHOWN]
        return in_rows([session.button(t("reply-decade", year=str(x)), "page", x) for x in decades], 3)
    years = range(max(decade, low), min(decade + 9, high) + 1)
    other = session.button(t("reply-other-year"), "page", 0)
    return [*in_rows(_answers(session, question, map(str, years)), 5), [other]]


def _last_day(session: Session, question: Question) -> date:
    return session.today if question.is_past else date(session.today.year + 3, 12, 31)


def date_page(session: Session, question: Question, year: int, month: int) -> int | None:
    """Return the page with this month's days or, for month 0, the year's months. None if it has no dates."""
    if year < _FIRST_YEAR or date(year, month or 1, 1) > _last_day(session, question):
        return None
    return year * 100 + month if month else year


def _up(session: Session, label: str, page: int) -> Button:
    return session.button(f"‹ {label}", "page", page, control=Control("previous", label))


def _dates(session: Session, question: Question) -> list[list[Button]]:
    t, page, last = session.t, session.dialog.page, _last_day(session, question)
    if not page:
        years = range(last.year, last.year - _SHOWN, -1)
        return in_rows([session.button(str(year), "page", year) for year in years], 4)
    months = t("reply-months").split()
    year, month = divmod(page, 100) if page > last.year else (page, 0)
    if month:
        days = (date(year, month, n + 1) for n in range(monthrange(year, month)[1]))
        rows = in_rows([session.button(str(x.day), "set", x) for x in days if x <= last], 7)
        return [[_up(session, f"{months[month - 1]} {year}", year)], *rows]
    begun = ((n, name) for n, name in enumerate(months, 1) if date(year, n, 1) <= last)
    rows = in_rows([session.button(name, "page", year * 100 + n) for n, name in begun], 3)
    return [[_up(session, str(year), 0)], *rows]
