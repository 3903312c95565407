"""Leads as other tools get them: joined to their agents and factors, and quick to read by the thousand."""

import json
import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple

from dialogs.effects import Consent
from pricing.money import from_kopecks
from pricing.result import Text

# An estimate is some 10 kB, so SQLite picks out the few parts wanted and Python never reads it whole.
_SELECT = """
    SELECT leads.id, leads.created_at, updated_at, erased_at, status, lost_reason,
        user_id, leads.name, username, phone, phone_verified, source,
        agent_id, agent.name AS agent_name, entered_by, author.name AS entered_by_name,
        quote_id, tariff, tariff_version, leads.total,
        consent_version, consent_at, consents.text AS consent_text,
        json_extract(estimate, '$.request') AS request,
        iif(tariff = json_extract(estimate, '$.pair.tariff'),
            (SELECT json_group_array(json_extract(value, '$.title'))
                FROM json_each(estimate, '$.pair.halves')),
            (SELECT json_group_array(json_extract(value, '$.title')) FROM json_each(estimate, '$.offers')
                WHERE json_extract(value, '$.tariff') = tariff)) AS titles,
        (SELECT json_group_array(json_array(x.tariff, factor, value, set_by, staff.name, set_at))
            FROM quote_adjustments AS x LEFT JOIN staff ON staff.id = set_by
            WHERE x.quote_id = leads.quote_id) AS adjustments
    FROM leads JOIN quotes ON quotes.id = quote_id
    LEFT JOIN consents ON consents.version = consent_version
    LEFT JOIN staff AS agent ON agent.id = agent_id
    LEFT JOIN staff AS author ON author.id = entered_by
"""


class SetFactor(NamedTuple):
    tariff: str
    factor: str
    value: str
    set_by: int | None
    set_by_name: str | None
    set_at: str


@dataclass(frozen=True, slots=True, repr=False)
class Record:
    id: int
    created_at: datetime
    updated_at: datetime
    erased_at: datetime | None
    status: str
    lost_reason: str | None
    user_id: int | None
    name: str | None
    username: str | None
    phone: str | None
    phone_verified: bool
    source: str | None
    agent_id: int | None
    agent_name: str | None
    entered_by: int | None
    entered_by_name: str | None
    quote_id: int
    tariff: str | None
    tariff_version: str | None
    total: Decimal | None
    consent: Consent | None
    # JSON, as it was saved.
    request: str
    # The tariff's; two for a pair of policies, and none for an underwriter's lead.
    titles: tuple[Text, ...]
    adjustments: tuple[SetFactor, ...]


class Records:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, lead_id: int) -> Record:
        [record] = self._read("leads.id = :id", lead_id)
        return record

    def all(self, agent_id: int | None = None) -> Iterator[Record]:
        """Everyone's or one agent's. Oldest first, one at a time, as they stood when the first was read."""
        return self._read(":id IS NULL OR agent_id = :id", agent_id)

    def count(self, agent_id: int | None = None) -> int:
        sql = "SELECT count(*) FROM leads WHERE :id IS NULL OR agent_id = :id"
        return int(self._db.execute(sql, {"id": agent_id}).fetchone()[0])

    def _read(self, condition: str, value: int | None) -> Iterator[Record]:
        rows = self._db.execute(f"{_SELECT} WHERE {condition} ORDER BY leads.id", {"id": value})
        names = [column[0] for column in rows.description]
        return (_record(dict(zip(names, row, strict=True))) for row in rows)


def _record(row: dict[str, Any]) -> Record:
    version, text, given_at = row.pop("consent_version"), row.pop("consent_text"), row.pop("consent_at")
    row["consent"] = Consent(version, text, datetime.fromisoformat(given_at)) if version else None
    for name in ("created_at", "updated_at", "erased_at"):
        row[name] = row[name] and datetime.fromisoformat(row[name])
    row["phone_verified"] = bool(row["phone_verified"])
    row["total"] = None if row["total"] is None else from_kopecks(row["total"])
    row["titles"] = tuple(Text(**title) for title in json.loads(row["titles"]))
    row["adjustments"] = tuple(SetFactor(*factor) for factor in json.loads(row["adjustments"]))
    return Record(**row)
