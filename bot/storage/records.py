"""Leads as other tools get them: joined to their agents and factors, and quick to read by the thousand."""

import json
import sqlite3
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import Any

from bot.agency.records import FactorRecord, LeadRecord, StaffRecord
from bot.agency.rights import Scope
from bot.storage.lead_lists import within
from bot.storage.leads import decode_columns
from bot.storage.outcomes import OUTCOME_COLUMNS, OUTCOME_JOIN, OUTCOME_WIDTH, read_outcome
from pricing.result import Text

# Exports have always named people by their Telegram ids.
_TELEGRAM_ID = (
    "(SELECT CAST(external_id AS INTEGER) FROM identities WHERE person_id = {} AND +channel = 'telegram')"
)
# An estimate is some 10 kB, so SQLite picks out the few parts wanted and Python never reads it whole.
_SELECT = f"""
    SELECT {OUTCOME_COLUMNS},
        leads.id, leads.created_at, updated_at, erased_at, status, lost_reason,
        channel, iif(is_enquiry, NULL, {_TELEGRAM_ID.format("client_id")}) AS telegram_id,
        name, username, phone, phone_verified, source, visit, agent_id, entered_by,
        quote_id, tariff, tariff_version, leads.total,
        consent_version, consent_at, consents.text AS consent_text,
        json_extract(unpack(estimate), '$.request') AS request,
        json_extract(unpack(estimate), '$.words') AS words,
        iif(tariff = json_extract(unpack(estimate), '$.pair.tariff'),
            (SELECT json_group_array(json_extract(value, '$.title'))
                FROM json_each(unpack(estimate), '$.pair.halves')),
            (SELECT json_group_array(json_extract(value, '$.title'))
                FROM json_each(unpack(estimate), '$.offers')
                WHERE json_extract(value, '$.tariff') = tariff)) AS titles,
        (SELECT json_group_array(json_array(x.tariff, factor, value, set_by, set_at))
            FROM quote_adjustments AS x WHERE x.quote_id = leads.quote_id) AS adjustments
    FROM leads LEFT JOIN quotes ON quotes.id = quote_id {OUTCOME_JOIN}
    LEFT JOIN consents ON consents.version = consent_version
"""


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

    def _read(self, condition: str, *values: object) -> Iterator[LeadRecord]:
        rows = self._db.execute(f"{_SELECT} WHERE {condition} ORDER BY leads.id", values)
        names, staff = [column[0] for column in rows.description[OUTCOME_WIDTH:]], cache(self.staff)
        return (_record(names, row, staff) for row in rows)


def _record(
    names: list[str], values: tuple[Any, ...], staff: Callable[[int | None], StaffRecord | None]
) -> LeadRecord:
    row = dict(zip(names, values[OUTCOME_WIDTH:], strict=True))
    row["outcome"] = read_outcome(values[:OUTCOME_WIDTH])
    row["agent"], row["entered_by"] = staff(row.pop("agent_id")), staff(row["entered_by"])
    row["titles"] = _titles(row["titles"])
    row["adjustments"] = tuple(
        FactorRecord(tariff, factor, value, staff(set_by), set_at)
        for tariff, factor, value, set_by, set_at in json.loads(row["adjustments"])
    )
    return LeadRecord(**decode_columns(row))


@lru_cache(maxsize=256)
def _titles(saved: str) -> tuple[Text, ...]:
    return tuple(Text(**title) for title in json.loads(saved))
