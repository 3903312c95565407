"""Leads, with the consents that they were left under."""

import sqlite3
from dataclasses import replace
from datetime import datetime
from typing import Any

from bot.agency.leads import Lead, Status
from bot.agency.origins import Origin
from bot.storage.consents import save_consent_text
from bot.storage.database import timestamp
from bot.storage.packing import unpack
from dialogs.effects import Consent
from dialogs.estimate import Estimate
from pricing.money import from_kopecks, to_kopecks

# Columns that hold the field of the same name as it is.
_PLAIN = (
    "is_enquiry",
    *("channel", "client_id", "name", "username", "phone", "phone_verified", "quote_id", "tariff"),
    *("tariff_version", "source", "agent_id", "entered_by", "lost_reason", "verified_before"),
    *("is_loaded", "renews"),
)
_TIMES = ("created_at", "updated_at", "erased_at", "waiting_since", "answered_at")
_COLUMNS = (*_PLAIN, *_TIMES, "status", "total", "visit", "consent_version", "consent_at")
_INSERT = f"INSERT INTO leads ({', '.join(_COLUMNS)}) VALUES (:{', :'.join(_COLUMNS)}) RETURNING id"
_UPDATE = f"UPDATE leads SET {', '.join(f'{name} = :{name}' for name in _COLUMNS)} WHERE id = :id"
_SELECT = (
    f"SELECT leads.id, leads.{', leads.'.join(_COLUMNS)}, quotes.estimate, consents.text AS consent_text"
    " FROM leads"
    " LEFT JOIN quotes ON quotes.id = quote_id LEFT JOIN consents ON consents.version = consent_version"
)


class Leads:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, lead: Lead) -> Lead:
        """Store a new lead, and return it with its number."""
        [(lead_id,)] = self._db.execute(_INSERT, self._row(lead))
        return replace(lead, id=lead_id)

    def save(self, lead: Lead) -> None:
        self._db.execute(_UPDATE, self._row(lead))

    def get(self, lead_id: int) -> Lead | None:
        return next(iter(self._select("leads.id = ?", lead_id)), None)

    def __getitem__(self, lead_id: int) -> Lead:
        """Return a lead that is known to exist."""
        [lead] = self._select("leads.id = ?", lead_id)
        return lead

    def of_client(self, person_id: int) -> list[Lead]:
        return self._select("client_id = ?", person_id)

    def with_phone(self, phone: str | None) -> list[Lead]:
        return self._select("phone = ?", phone)

    def like(self, lead: Lead) -> list[Lead]:
        """Return the leads of the same client or author that have this quote or total, and enquiries."""
        column, person_id = (
            ("entered_by", lead.entered_by) if lead.entered_by else ("client_id", lead.client_id)
        )
        total = None if lead.total is None else to_kopecks(lead.total)
        same_total = "(leads.total IS ? AND (client_id OR phone IS ?))"
        condition = f"{column} = ? AND (is_enquiry OR +quote_id = ? OR {same_total})"
        return self._select(condition, person_id, lead.quote_id, total, lead.phone)

    def is_verified(self, person_id: int, phone: str | None) -> bool:
        """Say whether a channel has vouched, on any of the client's leads, that the number is theirs."""
        sql = "SELECT 1 FROM leads WHERE client_id = ? AND ? = iif(phone_verified, phone, verified_before)"
        return self._db.execute(sql, (person_id, phone)).fetchone() is not None

    def count_since(self, moment: datetime, person_id: int) -> int:
        """Count the leads that the person left or entered."""
        [(count,)] = self._db.execute(
            "SELECT (SELECT count(*) FROM leads WHERE client_id = ?1 AND created_at >= ?2)"
            " + (SELECT count(*) FROM leads WHERE entered_by = ?1 AND created_at >= ?2)",
            (person_id, timestamp(moment)),
        )
        return int(count)

    def count_of_visitors(self, since: datetime) -> int:
        sql = "SELECT count(*) FROM leads WHERE visit IS NOT NULL AND created_at > ?"
        return int(self._db.execute(sql, (timestamp(since),)).fetchone()[0])

    def count_sharing_phone(self, lead: Lead) -> int:
        """Count the leads with this one's phone that are not its client's."""
        sql = "SELECT count(*) FROM leads WHERE phone = ? AND +client_id IS NOT ?"
        return int(self._db.execute(sql, (lead.phone, lead.client_id)).fetchone()[0])

    def agent_working_with(self, person_id: int, phone: str | None) -> int | None:
        """Return the agent of the client's latest lead in work, whether left by them or entered."""
        row = self._db.execute(
            "SELECT agent_id FROM leads WHERE +status = 'in_work' AND erased_at IS NULL AND id IN"
            " (SELECT id FROM leads WHERE client_id = ?"
            " UNION SELECT id FROM leads WHERE phone = ? AND +client_id IS NULL) ORDER BY id DESC",
            (person_id, phone),
        ).fetchone()
        return row[0] if row else None

    def _select(self, condition: str, *values: object) -> list[Lead]:
        rows = self._db.execute(f"{_SELECT} WHERE {condition} ORDER BY leads.id", values)
        names = [column[0] for column in rows.description]
        return [_lead(dict(zip(names, row, strict=True))) for row in rows]

    def _row(self, lead: Lead) -> dict[str, Any]:
        """Return the lead's columns, and store the text of its consent if that is new."""
        if consent := lead.consent:
            save_consent_text(self._db, consent)
        return {
            **{name: getattr(lead, name) for name in ("id", *_PLAIN)},
            **{name: timestamp(at) if (at := getattr(lead, name)) else None for name in _TIMES},
            "status": lead.reported_status,
            "total": None if lead.total is None else to_kopecks(lead.total),
            "visit": lead.visit and lead.visit.to_json(),
            "consent_version": consent.version if consent else None,
            "consent_at": timestamp(consent.given_at) if consent else None,
        }


def _decode_columns(row: dict[str, Any]) -> dict[str, Any]:
    """Turn the times, total, flag, visit and consent of a lead's row into Python's types, in place."""
    version, text, given_at = row.pop("consent_version"), row.pop("consent_text"), row.pop("consent_at")
    row["consent"] = Consent(version, text, datetime.fromisoformat(given_at)) if version else None
    for name in row.keys() & _TIMES:
        row[name] = row[name] and datetime.fromisoformat(row[name])
    row["visit"] = row["visit"] and Origin.from_json(row["visit"])
    row["phone_verified"] = bool(row["phone_verified"])
    row["total"] = None if row["total"] is None else from_kopecks(row["total"])
    return row


def _lead(row: dict[str, Any]) -> Lead:
    row["is_loaded"] = bool(row["is_loaded"])
    row["reported_status"] = Status(row.pop("status"))
    row["is_enquiry"] = bool(row["is_enquiry"])
    row["estimate"] = row["estimate"] and Estimate.from_json(unpack(row["estimate"]))
    return Lead(**_decode_columns(row))
