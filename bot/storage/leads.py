"""Leads, with the consents that they were left under."""

import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

from bot.storage.database import timestamp
from bot.storage.quotes import Quotes
from dialogs.effects import Consent, LeadStored, SubmitLead
from dialogs.estimate import Estimate
from pricing.money import from_kopecks, to_kopecks
from pricing.request import Request

# What a client's submission sets, the first time and again.
_SUBMITTED = (
    "updated_at",
    "name",
    "username",
    "phone",
    "phone_verified",
    "quote_id",
    "tariff",
    "tariff_version",
    "total",
    "consent_version",
    "consent_at",
)
_INSERT = (
    f"INSERT INTO leads (created_at, user_id, {', '.join(_SUBMITTED)})"
    f" VALUES (:updated_at, :user_id, {', '.join(f':{name}' for name in _SUBMITTED)}) RETURNING id"
)
_UPDATE = f"UPDATE leads SET {', '.join(f'{name} = :{name}' for name in _SUBMITTED)} WHERE id = :id"


@dataclass(frozen=True, slots=True, repr=False)
class Lead:
    id: int
    created_at: datetime
    updated_at: datetime
    status: str
    user_id: int | None
    name: str | None
    username: str | None
    phone: str | None
    phone_verified: bool
    quote_id: int
    tariff: str | None
    tariff_version: str | None
    total: Decimal | None
    estimate: Estimate
    consent: Consent | None
    agent_id: int | None
    # The agent who entered it for a client who is not in Telegram.
    entered_by: int | None
    source: str | None
    # When its personal data was erased.
    erased_at: datetime | None


class Leads:
    def __init__(self, db: sqlite3.Connection, quotes: Quotes) -> None:
        self._db = db
        self._quotes = quotes

    def submit(
        self, lead: SubmitLead, user_id: int | None, username: str | None, now: datetime
    ) -> LeadStored | None:
        """None if the quote is gone."""
        if not (quote := self._quotes.get(lead.quote_id)):
            return None
        estimate = quote.estimate
        offer = None if lead.offer is None else {x.tariff: x for x in estimate.choices}[lead.offer]
        row = {
            "user_id": user_id,
            "updated_at": timestamp(now),
            "name": lead.name,
            "username": username,
            "phone": lead.phone,
            "phone_verified": lead.phone_verified,
            "quote_id": lead.quote_id,
            "tariff": lead.offer,
            "tariff_version": offer.version if offer else None,
            "total": to_kopecks(offer.total) if offer else None,
            "consent_version": lead.consent.version if lead.consent else None,
            "consent_at": timestamp(lead.consent.given_at) if lead.consent else None,
        }
        self._quotes.pin(lead.quote_id)
        if lead.consent:
            sql = "INSERT OR IGNORE INTO consents (version, text) VALUES (?, ?)"
            self._db.execute(sql, (lead.consent.version, lead.consent.text))
        if earlier := self._earlier(row, estimate.request):
            self._db.execute(_UPDATE, {**row, "id": earlier})
            return LeadStored(earlier, repeated=True)
        [(number,)] = self._db.execute(_INSERT, row)
        return LeadStored(number)

    def _earlier(self, row: dict[str, Any], request: Request) -> int | None:
        """This user's lead for the same quote, or else an open one for the same cover at the same price."""
        candidates = self._db.execute(
            "SELECT id, quote_id FROM leads WHERE user_id = :user_id AND (quote_id = :quote_id"
            " OR (status NOT IN ('won', 'lost') AND tariff IS :tariff AND total IS :total))"
            " ORDER BY quote_id = :quote_id DESC, id DESC",
            row,
        ).fetchall()
        for number, quote_id in candidates:
            if (quote := self._quotes.get(quote_id)) and _same(quote.estimate.request, request):
                return int(number)
        return None

    def __iter__(self) -> Iterator[Lead]:
        """Oldest first, one at a time, as they stood when the first was read."""
        rows = self._db.execute(
            "SELECT leads.*, quotes.estimate, consents.text AS consent_text FROM leads"
            " JOIN quotes ON quotes.id = quote_id LEFT JOIN consents ON consents.version = consent_version"
            " ORDER BY leads.id"
        )
        names = [column[0] for column in rows.description]
        return (_lead(dict(zip(names, row, strict=True))) for row in rows)


def _same(one: Request, other: Request) -> bool:
    """Facts may come in the order that they were ticked in."""
    return set(one.facts) == set(other.facts) and one.model_copy(update={"facts": other.facts}) == other


def _lead(row: dict[str, Any]) -> Lead:
    version, text, given_at = row.pop("consent_version"), row.pop("consent_text"), row.pop("consent_at")
    row["consent"] = Consent(version, text, datetime.fromisoformat(given_at)) if version else None
    row["erased_at"] = row["erased_at"] and datetime.fromisoformat(row["erased_at"])
    row["created_at"] = datetime.fromisoformat(row["created_at"])
    row["updated_at"] = datetime.fromisoformat(row["updated_at"])
    row["phone_verified"] = bool(row["phone_verified"])
    row["total"] = None if row["total"] is None else from_kopecks(row["total"])
    row["estimate"] = Estimate.from_json(row["estimate"])
    return Lead(**row)
