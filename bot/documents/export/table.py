"""Leads as rows for people to read. The values keep their types; each format writes them its own way."""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime, tzinfo
from decimal import Decimal
from functools import lru_cache

from bot.agency.records import FactorRecord, LeadRecord, StaffRecord
from dialogs.answers import Answers
from dialogs.own_words import with_words
from dialogs.texts import Texts
from dialogs.wording import summary
from dialogs.wording.numbers import number
from pricing.glossary import Glossary
from pricing.request import Request
from pricing.words import Words

# Only money is a Decimal. Times are local and have no zone.
Cell = str | int | Decimal | datetime | None

# With each one's width, in characters.
COLUMNS = {
    "id": 8,
    "created": 17,
    "status": 14,
    "name": 26,
    "phone": 16,
    "total": 15,
    "tariff": 34,
    "agent": 22,
    "source": 18,
    "lost-reason": 22,
    "request": 70,
    "factors": 34,
    "verified": 24,
    "username": 18,
    "user-id": 18,
    "entered-by": 22,
    "quote": 13,
    "consent": 17,
    "updated": 17,
    "erased": 19,
}

# What XML 1.0 cannot hold, even escaped.
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def headings(t: Texts) -> list[str]:
    return [t(f"export-column.{name}") for name in COLUMNS]


def rows(leads: Iterable[LeadRecord], t: Texts, zone: tzinfo) -> Iterator[list[Cell]]:
    for lead in leads:
        cells = _cells(lead, t)
        yield [_tidy(cells[name], zone) for name in COLUMNS]


def source_name(t: Texts, source: str) -> str:
    """A campaign's tag is shown as it is."""
    return _worded(t, "report-source", source)


def _cells(lead: LeadRecord, t: Texts) -> dict[str, Cell]:
    return {
        "id": lead.id,
        "created": lead.created_at,
        "status": _worded(t, "report-status", lead.status),
        "name": lead.name,
        "phone": lead.phone,
        "total": lead.total,
        "tariff": _tariff(t, lead) if lead.request else None,
        "agent": _person(lead.agent),
        "source": lead.source and source_name(t, lead.source),
        "lost-reason": lead.lost_reason,
        "request": lead.request and _summary(t, lead.request, lead.words),
        "factors": "; ".join(_factor(t, x) for x in lead.adjustments),
        "verified": lead.phone and t("export-yes" if lead.phone_verified else "export-no"),
        "username": lead.username,
        # As a number, a spreadsheet would round it.
        "user-id": None if lead.telegram_id is None else str(lead.telegram_id),
        "entered-by": _person(lead.entered_by),
        "quote": lead.quote_id,
        "consent": lead.consent.given_at if lead.consent else None,
        "updated": lead.updated_at,
        "erased": lead.erased_at,
    }


def _tariff(t: Texts, lead: LeadRecord) -> str:
    return " + ".join(title.get(t.language) for title in lead.titles) or t("export-underwriter")


def _worded(t: Texts, message: str, code: str) -> str:
    return t(key) if t.has(key := f"{message}.{code}") else code


def _person(member: StaffRecord | None) -> str | None:
    return None if member is None else member.name or str(member.telegram_id)


def _factor(t: Texts, x: FactorRecord) -> str:
    who = _person(x.set_by)
    return f"{x.tariff}.{x.factor} × {number(t, Decimal(x.value))}" + (f" ({who})" if who else "")


@lru_cache(maxsize=1024)
def _summary(t: Texts, request: str, words: str | None) -> str:
    if words:
        t = with_words(t, Glossary([Words.model_validate_json(words)]))
    answers = Answers.of(Request.model_validate_json(request))
    parts = (summary.items(t, answers), summary.risks(t, answers), summary.conditions(t, answers))
    return ". ".join([summary.title(t, answers), *(row for part in parts for row in part)])


def _tidy(cell: Cell, zone: tzinfo) -> Cell:
    if isinstance(cell, datetime):
        return cell.astimezone(zone).replace(tzinfo=None)
    if isinstance(cell, str):
        return _ILLEGAL.sub("\ufffd", cell).replace("\r\n", "\n").replace("\r", "\n") or None
    return cell
