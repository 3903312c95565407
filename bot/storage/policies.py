"""Sold policies, by the number of their lead."""

import sqlite3
from datetime import date, timedelta
from functools import cache
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from bot.agency.policies import InsurancePolicy
from bot.agency.price_changes import PriceStep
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
        # It is compared with times in UTC, and the last day has ended by then in every zone.
        self._keep(policy.lead_id, (policy.end + timedelta(days=2)).isoformat())

    def _keep(self, lead_id: int, until: str) -> None:
        self._db.execute("UPDATE leads SET covered_until = ? WHERE id = ?", (until, lead_id))

    def delete(self, lead_id: int) -> None:
        self._db.execute("DELETE FROM policies WHERE lead_id = ?", (lead_id,))
        self._keep(lead_id, "")

    def renewal_of(self, lead_id: int) -> int | None:
        """Return the lead that was made to renew this lead's policy."""
        row = self._db.execute("SELECT id FROM leads WHERE renews = ?", (lead_id,)).fetchone()
        return row[0] if row else None

    def price_changes(self, renewal_id: int) -> list[PriceStep]:
        """Return what led from the old quote's price to the one that the bot worked out for the renewal."""
        sql = "SELECT changes FROM renewal_prices WHERE lead_id = ?"
        row = self._db.execute(sql, (renewal_id,)).fetchone()
        return _changes_adapter().validate_json(row[0]) if row else []

    def set_price_changes(self, renewal_id: int, changes: list[PriceStep]) -> None:
        sql = "INSERT OR REPLACE INTO renewal_prices (lead_id, changes) VALUES (?, ?)"
        self._db.execute(sql, (renewal_id, _changes_adapter().dump_json(changes).decode()))

    def renewals_due(self, scope: Scope, limit: int) -> list[DueRenewal]:
        """Return the open renewals in a scope, those whose policy ends first at the top."""
        sql = f"SELECT id, last_day {_OPEN_RENEWALS} AND {within(scope)} ORDER BY last_day, id LIMIT ?"
        return [DueRenewal(x, date.fromisoformat(end)) for x, end in self._db.execute(sql, (limit,))]

    def count_renewals_due(self, scope: Scope) -> int:
        return int(self._db.execute(f"SELECT count(*) {_OPEN_RENEWALS} AND {within(scope)}").fetchone()[0])


@cache
def _changes_adapter() -> TypeAdapter[list[PriceStep]]:
    return TypeAdapter(list[PriceStep])


def _policy(row: tuple[Any, ...]) -> InsurancePolicy:
    lead_id, number, start, end, *amounts, product = row
    premium, commission = (None if x is None else from_kopecks(x) for x in amounts)
    days = date.fromisoformat(start), date.fromisoformat(end)
    return InsurancePolicy(lead_id, number, *days, premium, commission, product)
