"""Leads as rows for people to read. The values keep their types; each format writes them its own way."""

import re
from collections.abc import Iterable, Iterator
from datetime import date, datetime, tzinfo
from decimal import Decimal

from bot.agency.origins import ORIGIN_KEYS
from bot.agency.outcomes import LeadOutcome
from bot.agency.records import FactorRecord, LeadRecord, StaffRecord
from bot.documents.export.request_words import RequestWords
from dialogs.hours.week import OpeningHours
from dialogs.texts import Texts
from dialogs.wording.numbers import number

# A Decimal is written with two decimals. Times are local and have no zone.
Cell = str | int | Decimal | datetime | date | None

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
    "origin": 20,
    "responded": 17,
    "wait": 23,
    "sold": 17,
    "premium-sold": 15,
    "commission": 15,
    "policy": 20,
    "product": 26,
    "start": 17,
    "end": 20,
    "policy-premium": 22,
    "policy-commission": 24,
    "renewal": 14,
    "renews": 23,
    "channel": 12,
    **dict.fromkeys(ORIGIN_KEYS, 22),
}

# What XML 1.0 cannot hold, even escaped.
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def headings(t: Texts) -> list[str]:
    return [t(f"export-column.{name}") for name in COLUMNS]


def rows(
    leads: Iterable[LeadRecord], t: Texts, zone: tzinfo, hours: OpeningHours | None
) -> Iterator[list[Cell]]:
    in_words = RequestWords(t)
    for lead in leads:
        cells = _cells(lead, t, in_words) | _outcome_cells(lead.outcome, t, zone, hours)
        yield [None if (cell := cells.get(name)) is None else tidy(cell, zone) for name in COLUMNS]


def source_name(t: Texts, source: str) -> str:
    """A campaign's tag is shown as it is."""
    return _worded(t, "report-source", source)


def _cells(lead: LeadRecord, t: Texts, in_words: RequestWords) -> dict[str, Cell]:
    return {
        "id": lead.id,
        "created": lead.created_at,
        "status": _worded(t, "report-status", lead.status),
        "name": lead.name,
        "phone": lead.phone,
        "total": lead.total,
        "tariff": _tariff(t, lead) if lead.request else None,
        "agent": person_name(lead.agent),
        "source": lead.source and source_name(t, lead.source),
        "lost-reason": lead.lost_reason,
        "request": lead.request and in_words(lead.request, lead.words),
        "factors": "; ".join(_factor(t, x) for x in lead.adjustments),
        "verified": lead.phone and t("export-yes" if lead.phone_verified else "export-no"),
        "username": lead.username,
        # As a number, a spreadsheet would round it.
        "user-id": None if lead.telegram_id is None else str(lead.telegram_id),
        "entered-by": person_name(lead.entered_by),
        "quote": lead.quote_id,
        "consent": lead.consent.given_at if lead.consent else None,
        "updated": lead.updated_at,
        "erased": lead.erased_at,
        "channel": lead.channel,
        **(lead.visit.known() if lead.visit else {}),
    }


def _outcome_cells(x: LeadOutcome, t: Texts, zone: tzinfo, hours: OpeningHours | None) -> dict[str, Cell]:
    cells: dict[str, Cell] = {
        "origin": t(f"export-origin.{x.origin}"),
        "responded": x.first_response_at,
        "wait": x.minutes_to_response(hours, zone),
        "sold": x.sold_at,
        "premium-sold": x.premium_sold,
        "commission": x.commission,
        "renewal": x.renewal_status and t(f"report-status.{x.renewal_status}"),
        "renews": x.renews,
    }
    if policy := x.policy:
        cells |= {
            "policy": policy.number,
            "product": policy.product,
            "start": policy.start,
            "end": policy.end,
            "policy-premium": policy.premium,
            "policy-commission": policy.commission,
        }
    return cells


def _tariff(t: Texts, lead: LeadRecord) -> str:
    return " + ".join(title.get(t.language) for title in lead.titles) or t("export-underwriter")


def _worded(t: Texts, message: str, code: str) -> str:
    return t(key) if t.has(key := f"{message}.{code}") else code


def person_name(member: StaffRecord | None) -> str | None:
    return None if member is None else member.name or str(member.telegram_id or "")


def _factor(t: Texts, x: FactorRecord) -> str:
    who = person_name(x.set_by)
    return f"{x.tariff}.{x.factor} × {number(t, Decimal(x.value))}" + (f" ({who})" if who else "")


def tidy(cell: Cell, zone: tzinfo) -> Cell:
    """Return a time as a local one, and text as any format can hold it."""
    if isinstance(cell, datetime):
        return cell.astimezone(zone).replace(tzinfo=None)
    if isinstance(cell, str):
        if cell.isprintable():
            return cell or None
        return _ILLEGAL.sub("\ufffd", cell).replace("\r\n", "\n").replace("\r", "\n") or None
    return cell
