"""Sold policies, by the number of their lead."""

import sqlite3
from datetime import date
from typing import Any, NamedTuple

from bot.agency.policies import InsurancePolicy
from bot.agency.rights import Scope
from bot.storage.lead_lists import within
from pricing.money import from_kopecks, to_kopecks

_COLUMNS = "lead_id, number, first_day, last_day, premium, commission, product"
_OPEN_RENEWALS = (
    "FROM leads INDEXED BY leads_open_renewals JOIN policies ON lead_id = renews"
    " WHERE renews IS NOT NULL AND status IN ('new', 'in_work') AND erased_at IS NULL"
)


class DueRenewal(NamedTuple):
    # The renewal's own lead.
    lead_id: int
    # The last day of the policy that it renews.
    end: date


class Policies:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, lead_id: int | None) -> InsurancePolicy | None:
        row = self._db.execute(f"SELECT {_COLUMNS} FROM policies WHERE lead_id = ?", (lead_id,)).fetchone()
        return _policy(row) if row else None

    def save(self, policy: InsurancePolicy) -> None:
        amounts = (None if x is None else to_kopecks(x) for x in (policy.premium, policy.commission))
        days = policy.start.isoformat(), policy.end.isoformat()
        self._db.execute(
            f"INSERT OR REPLACE INTO policies ({_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?)",
            (policy.lead_id, policy.number, *days, *amounts, policy.product),
        )

    def delete(self, lead_id: int) -> None:
        self._db.execute("DELETE FROM policies WHERE lead_id = ?", (lead_id,))

    def ending_on(self, day: date) -> list[InsurancePolicy]:
        rows = self._db.execute(f"SELECT {_COLUMNS} FROM policies WHERE last_day = ?", (day.isoformat(),))
        return [_policy(row) for row in rows]

    def renewal_of(self, lead_id: int) -> int | None:
        """Return the lead that was made to renew this lead's policy."""
        row = self._db.execute("SELECT id FROM leads WHERE renews = ?", (lead_id,)).fetchone()
        return row[0] if row else None

    def renewals_due(self, scope: Scope, limit: int) -> list[DueRenewal]:
        """Return the open renewals in a scope, those whose policy ends first at the top."""
        sql = f"SELECT id, last_day {_OPEN_RENEWALS} AND {within(scope)} ORDER BY last_day, id LIMIT ?"
        return [DueRenewal(x, date.fromisoformat(end)) for x, end in self._db.execute(sql, (limit,))]

    def count_renewals_due(self, scope: Scope) -> int:
        return int(self._db.execute(f"SELECT count(*) {_OPEN_RENEWALS} AND {within(scope)}").fetchone()[0])


def _policy(row: tuple[Any, ...]) -> InsurancePolicy:
    lead_id, number, start, end, *amounts, product = row
    premium, commission = (None if x is None else from_kopecks(x) for x in amounts)
    days = date.fromisoformat(start), date.fromisoformat(end)
    return InsurancePolicy(lead_id, number, *days, premium, commission, product)
