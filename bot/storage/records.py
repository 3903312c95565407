"""Leads as other tools get them: joined to their agents and factors, and quick to read by the thousand."""

import json
import sqlite3
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import cache
from typing import Any

from bot.agency.origins import Origin
from bot.agency.records import FactorRecord, LeadRecord, StaffRecord
from bot.agency.rights import Scope
from bot.storage.lead_lists import within
from bot.storage.outcomes import OUTCOME_COLUMNS, OUTCOME_JOIN, OUTCOME_WIDTH, read_outcome
from bot.storage.quote_parts import quote_parts
from dialogs.effects import Consent

# Exports have always named people by their Telegram ids.
_TELEGRAM_ID = (
    "(SELECT CAST(external_id AS INTEGER) FROM identities WHERE person_id = {} AND +channel = 'telegram')"
)
_SELECT = f"""
    SELECT {OUTCOME_COLUMNS},
        leads.id, updated_at, erased_at, lost_reason, channel,
        iif(is_enquiry, NULL, {_TELEGRAM_ID.format("client_id")}),
        name, username, phone, phone_verified, source, visit, entered_by,
        quote_id, tariff, tariff_version, consent_version, consent_at, estimate,
        (SELECT json_group_array(json_array(x.tariff, factor, value, set_by, set_at))
            FROM quote_adjustments AS x WHERE x.quote_id = leads.quote_id GROUP BY x.quote_id)
    FROM leads LEFT JOIN quotes ON quotes.id = quote_id {OUTCOME_JOIN}
"""

_FindStaff = Callable[[int | None], StaffRecord | None]


class Records:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, lead_id: int) -> LeadRecord:
        [record] = self._read("leads.id = ?", lead_id)
        return record

    def all(self, scope: Scope | None = None) -> Iterator[LeadRecord]:
        """Yield every lead, or those in a scope, oldest first and as they stood when the first was read."""
        return self._read(within(scope) if scope else "1")

    def staff(self, person_id: int | None) -> StaffRecord | None:
        telegram_id = _TELEGRAM_ID.format("staff.person_id")
        sql = f"SELECT {telegram_id}, nullif(name, '') FROM staff WHERE person_id = ?"
        row = self._db.execute(sql, (person_id,)).fetchone()
        return StaffRecord(*row) if row else None

    def _consent_text(self, version: str) -> str:
        row = self._db.execute("SELECT text FROM consents WHERE version = ?", (version,)).fetchone()
        return str(row[0]) if row else ""

    def _read(self, condition: str, *values: object) -> Iterator[LeadRecord]:
        rows = self._db.execute(f"{_SELECT} WHERE {condition} ORDER BY leads.id", values)
        staff, consent_text = cache(self.staff), cache(self._consent_text)
        return (_record(row, staff, consent_text) for row in rows)


def _record(row: tuple[Any, ...], staff: _FindStaff, consent_text: Callable[[str], str]) -> LeadRecord:
    outcome = read_outcome(row[:OUTCOME_WIDTH])
    lead_id, updated, erased, lost_reason, channel, telegram_id = row[OUTCOME_WIDTH:-14]
    name, username, phone, verified, source, visit, entered_by = row[-14:-7]
    quote_id, tariff, version, consent, consent_at, estimate, factors = row[-7:]
    request, words, titles = quote_parts(estimate, tariff)
    # By position: this many keywords are slow to pass.
    return LeadRecord(
        lead_id,
        outcome.created_at,
        datetime.fromisoformat(updated),
        erased and datetime.fromisoformat(erased),
        str(outcome.status),
        lost_reason,
        channel,
        telegram_id,
        name,
        username,
        phone,
        bool(verified),
        source,
        staff(outcome.agent_id),
        staff(entered_by),
        quote_id,
        tariff,
        version,
        outcome.quoted,
        Consent(consent, consent_text(consent), datetime.fromisoformat(consent_at)) if consent else None,
        request,
        words,
        titles,
        _factors(factors, staff) if factors else (),
        outcome,
        visit and Origin.from_json(visit),
    )


def _factors(saved: str, staff: _FindStaff) -> tuple[FactorRecord, ...]:
    return tuple(
        FactorRecord(tariff, factor, value, staff(set_by), set_at)
        for tariff, factor, value, set_by, set_at in json.loads(saved)
    )
