"""Leads, with the consents that they were left under."""

import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from enum import StrEnum, auto
from typing import Any

from bot.storage.database import timestamp
from bot.storage.quotes import Quotes
from dialogs.effects import Consent, LeadStored, SubmitLead
from dialogs.estimate import Estimate
from pricing.money import from_kopecks, to_kopecks
from pricing.request import Request
from pricing.result import Offer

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
    f"INSERT INTO leads (created_at, user_id, entered_by, source, {', '.join(_SUBMITTED)})"
    " VALUES (:updated_at, :user_id, :entered_by, :source,"
    f" {', '.join(f':{name}' for name in _SUBMITTED)}) RETURNING id"
)
_UPDATE = f"UPDATE leads SET {', '.join(f'{name} = :{name}' for name in _SUBMITTED)} WHERE id = :id"
# Staff who type another number for another quote have most likely entered another client's.
_OWN = "user_id = :user AND (phone IS :phone OR quote_id = :quote OR :user NOT IN (SELECT id FROM staff))"


class Status(StrEnum):
    NEW = auto()
    IN_WORK = auto()
    WON = auto()
    LOST = auto()


OPEN = (Status.NEW, Status.IN_WORK)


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
    # In the agent's words: a preset's, or their own.
    lost_reason: str | None

    @property
    def offer(self) -> Offer | None:
        """None where every tariff declined."""
        return _offer(self.estimate, self.tariff)


class Leads:
    def __init__(self, db: sqlite3.Connection, quotes: Quotes) -> None:
        self._db = db
        self._quotes = quotes

    def submit(
        self, lead: SubmitLead, user_id: int, username: str | None, now: datetime, source: str | None = None
    ) -> LeadStored | None:
        """`user_id` is the agent's for a lead entered `for_client`. None if the quote is gone."""
        if not (quote := self._quotes.get(lead.quote_id)):
            return None
        offer = _offer(quote.estimate, lead.offer)
        row = {
            "user_id": None if lead.for_client else user_id,
            "entered_by": user_id if lead.for_client else None,
            "source": source,
            "updated_at": timestamp(now),
            "name": lead.name,
            "username": username if lead.consent and not lead.for_client else None,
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
        if earlier := self.earlier(lead, user_id):
            self._db.execute(_UPDATE, {**row, "id": earlier.id})
            return LeadStored(earlier.id, repeated=True)
        [(number,)] = self._db.execute(_INSERT, row)
        return LeadStored(number)

    def earlier(self, lead: SubmitLead, user_id: int) -> Lead | None:
        """This client's lead for the same quote, or else an open one for the same cover at the same price."""
        if not (quote := self._quotes.get(lead.quote_id)):
            return None
        offer = _offer(quote.estimate, lead.offer)
        client = "entered_by = :user AND phone IS :phone" if lead.for_client else _OWN
        candidates = self._select(
            f"WHERE {client} AND erased_at IS NULL AND (quote_id = :quote OR (:known"
            " AND status IN ('new', 'in_work') AND tariff IS :tariff AND leads.total IS :total))"
            " ORDER BY quote_id = :quote DESC, leads.id DESC",
            user=user_id,
            phone=lead.phone,
            # With no phone, two of an agent's clients who want the same cover cannot be told apart.
            known=bool(lead.phone) or not lead.for_client,
            quote=lead.quote_id,
            tariff=lead.offer,
            total=to_kopecks(offer.total) if offer else None,
        )
        return next((x for x in list(candidates) if _same(x.estimate.request, quote.estimate.request)), None)

    def count_since(self, moment: datetime, user_id: int) -> int:
        """Those that the user left or, as an agent, entered."""
        [(count,)] = self._db.execute(
            "SELECT (SELECT count(*) FROM leads WHERE user_id = ?1 AND created_at >= ?2)"
            " + (SELECT count(*) FROM leads WHERE entered_by = ?1 AND created_at >= ?2)",
            (user_id, timestamp(moment)),
        )
        return int(count)

    def holder_for(self, user_id: int, phone: str | None) -> int | None:
        """The agent who already works with this client."""
        row = self._db.execute(
            "SELECT agent_id FROM leads WHERE +status = 'in_work' AND id IN"
            " (SELECT id FROM leads WHERE user_id = ?"
            " UNION SELECT id FROM leads WHERE entered_by IS NOT NULL AND phone = ?) ORDER BY id DESC",
            (user_id, phone),
        ).fetchone()
        return row[0] if row else None

    def get(self, lead_id: int) -> Lead | None:
        return next(iter(list(self._select("WHERE leads.id = :id", id=lead_id))), None)

    def _select(self, clauses: str, **values: object) -> Iterator[Lead]:
        rows = self._db.execute(
            "SELECT leads.*, quotes.estimate, consents.text AS consent_text FROM leads"
            " JOIN quotes ON quotes.id = quote_id LEFT JOIN consents ON consents.version = consent_version"
            f" {clauses}",
            values,
        )
        names = [column[0] for column in rows.description]
        return (_lead(dict(zip(names, row, strict=True))) for row in rows)

    def move(
        self, lead_id: int, status: Status, agent_id: int | None, reason: str | None, now: datetime
    ) -> None:
        sql = "UPDATE leads SET status = ?, agent_id = ?, lost_reason = ?, updated_at = ? WHERE id = ?"
        self._db.execute(sql, (status, agent_id, reason, timestamp(now), lead_id))


def _offer(estimate: Estimate, tariff: str | None) -> Offer | None:
    return None if tariff is None else {x.tariff: x for x in estimate.choices}[tariff]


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
