"""Leads as rows for people to read. The values keep their types; each format writes them its own way."""

import re
from collections.abc import Iterable, Iterator
from datetime import date, datetime, tzinfo
from decimal import Decimal
from functools import lru_cache
from operator import attrgetter

from bot.agency.origins import ORIGIN_KEYS
from bot.agency.outcomes import LeadOutcome
from bot.agency.policies import InsurancePolicy
from bot.agency.records import FactorRecord, LeadRecord, StaffRecord
from bot.documents.code_names import code_name, source_name
from bot.documents.export.request_words import request_in_words
from dialogs.hours.week import OpeningHours
from dialogs.texts import Texts
from dialogs.wording.numbers import NBSP, number
from pricing.result import Text

# A Decimal is written with two decimals. Times are local, and are written without their zone.
Cell = str | int | Decimal | datetime | date | None

# In the order of a row's cells, with each one's width, in characters.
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
_visit_cells = attrgetter(*ORIGIN_KEYS)


def headings(t: Texts) -> list[str]:
    return [t(f"export-column.{name}") for name in COLUMNS]


def rows(
    leads: Iterable[LeadRecord], t: Texts, zone: tzinfo, hours: OpeningHours | None
) -> Iterator[list[Cell]]:
    yes_no = {True: t("export-yes"), False: t("export-no")}
    for lead in leads:
        yield [
            *_lead_cells(lead, t, zone, yes_no),
            *_outcome_cells(lead.outcome, t, zone, hours),
            lead.channel,
            *(map(tidy, _visit_cells(lead.visit)) if lead.visit else [None] * len(ORIGIN_KEYS)),
        ]


def _lead_cells(lead: LeadRecord, t: Texts, zone: tzinfo, yes_no: dict[bool, str]) -> list[Cell]:
    return [
        lead.id,
        lead.created_at.astimezone(zone),
        code_name(t, "report-status", lead.status),
        tidy(lead.name),
        tidy(lead.phone),
        lead.total,
        _tariff(t, lead.titles) if lead.request else None,
        tidy(person_name(lead.agent)),
        tidy(source_name(t, lead.source)) if lead.source else None,
        tidy(lead.lost_reason),
        tidy(request_in_words(t, lead.request, lead.words)) if lead.request else None,
        tidy("; ".join(_factor(t, x) for x in lead.adjustments)) if lead.adjustments else None,
        yes_no[lead.phone_verified] if lead.phone else None,
        tidy(lead.username),
        # As a number, a spreadsheet would round it.
        None if lead.telegram_id is None else str(lead.telegram_id),
        tidy(person_name(lead.entered_by)) if lead.entered_by else None,
        lead.quote_id,
        lead.consent.given_at.astimezone(zone) if lead.consent else None,
        lead.updated_at.astimezone(zone),
        lead.erased_at and lead.erased_at.astimezone(zone),
    ]


def _outcome_cells(x: LeadOutcome, t: Texts, zone: tzinfo, hours: OpeningHours | None) -> list[Cell]:
    responded, sold, policy = x.first_response_at, x.sold_at, x.policy
    return [
        code_name(t, "export-origin", x.origin),
        responded and responded.astimezone(zone),
        x.minutes_to_response(hours, zone),
        sold and sold.astimezone(zone),
        sold and x.premium_sold,
        sold and x.commission,
        *(_policy_cells(policy) if policy else [None] * 6),
        x.renewal_status and code_name(t, "report-status", x.renewal_status),
        x.renews,
    ]


def _policy_cells(x: InsurancePolicy) -> list[Cell]:
    return [tidy(x.number), tidy(x.product), x.start, x.end, x.premium, x.commission]


@lru_cache(maxsize=256)
def _tariff(t: Texts, titles: tuple[Text, ...]) -> str | None:
    return tidy(" + ".join([title.get(t.language) for title in titles]) or t("export-underwriter"))


def person_name(member: StaffRecord | None) -> str | None:
    return None if member is None else member.name or str(member.telegram_id or "")


def _factor(t: Texts, x: FactorRecord) -> str:
    who = person_name(x.set_by)
    return f"{x.tariff}.{x.factor} × {number(t, Decimal(x.value))}" + (f" ({who})" if who else "")


def tidy(text: str | None) -> str | None:
    """Return the text as any format can hold it, or None for an empty one."""
    if not text:
        return None
    # Amounts have no-break spaces, which do not count as printable.
    if text.replace(NBSP, " ").isprintable():
        return text
    return _ILLEGAL.sub("\ufffd", text).replace("\r\n", "\n").replace("\r", "\n")
