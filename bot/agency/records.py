"""A lead as other programs get it, in exports and CRM events. The JSON's keys and values are a promise."""

import json
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple

from bot.agency.origins import Origin
from bot.agency.outcomes import LeadOutcome
from dialogs.effects import Consent
from pricing.result import Text


class StaffRecord(NamedTuple):
    telegram_id: int | None
    name: str | None


class FactorRecord(NamedTuple):
    """A factor that was set by hand."""

    tariff: str
    factor: str
    value: str
    set_by: StaffRecord | None
    set_at: str


@dataclass(slots=True, repr=False)
class LeadRecord:
    id: int
    created_at: datetime
    updated_at: datetime
    erased_at: datetime | None
    status: str
    lost_reason: str | None
    channel: str
    telegram_id: int | None
    name: str | None
    username: str | None
    phone: str | None
    phone_verified: bool
    source: str | None
    agent: StaffRecord | None
    entered_by: StaffRecord | None
    quote_id: int | None
    tariff: str | None
    tariff_version: str | None
    total: Decimal | None
    consent: Consent | None
    # JSON, as it was saved. None for a lead without a quote.
    request: str | None
    # JSON too: the catalog's own words that the quote uses, if there are any.
    words: str | None
    # The tariff's; two for a pair of policies, and none for an underwriter's lead.
    titles: tuple[Text, ...]
    adjustments: tuple[FactorRecord, ...]
    outcome: LeadOutcome
    visit: Origin | None = None


def lead_to_json(lead: LeadRecord) -> dict[str, Any]:
    return {
        "id": lead.id,
        "created_at": lead.created_at.isoformat(),
        "updated_at": lead.updated_at.isoformat(),
        "erased_at": lead.erased_at and lead.erased_at.isoformat(),
        "status": lead.status,
        "lost_reason": lead.lost_reason,
        "channel": lead.channel,
        "user_id": lead.telegram_id,
        "name": lead.name,
        "username": lead.username,
        "phone": lead.phone,
        "phone_verified": lead.phone_verified,
        "agent": _staff(lead.agent),
        "entered_by": _staff(lead.entered_by),
        "source": lead.source,
        "visit": lead.visit and lead.visit.known(),
        "quote_id": lead.quote_id,
        "tariff": lead.tariff,
        "tariff_title": " + ".join(title.ru for title in lead.titles) or None,
        "tariff_version": lead.tariff_version,
        "total": None if lead.total is None else f"{lead.total:.2f}",
        "request": _request(lead.request),
        "adjustments": [x._asdict() | {"set_by": _staff(x.set_by)} for x in lead.adjustments],
        "consent": lead.consent
        and {
            "version": lead.consent.version,
            "given_at": lead.consent.given_at.isoformat(),
            "text": lead.consent.text,
        },
    }


def _request(saved: str | None) -> dict[str, Any]:
    """Return the request as `Request.to_json` would, without the time that validating it takes."""
    request: dict[str, Any] = {"facts": [], **(json.loads(saved) if saved else {"items": []})}
    for item in request["items"]:
        item.pop("kind_of", None)
    return request


def _staff(member: StaffRecord | None) -> dict[str, Any] | None:
    return None if member is None else {"id": member.telegram_id, "name": member.name}
