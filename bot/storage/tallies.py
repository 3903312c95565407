"""Leads counted by status, agent and source."""

import sqlite3
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from bot.storage.database import timestamp
from pricing.money import from_kopecks


class Tally(NamedTuple):
    # None for the leads that have no agent, or no source.
    key: int | str | None
    leads: int
    won: int
    won_premium: Decimal


class Tallies:
    """Of the leads made since a moment, or ever, as they stand now. The largest group comes first."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def by_status(self, since: datetime | None) -> list[Tally]:
        return self._by("status", since)

    def by_agent(self, since: datetime | None) -> list[Tally]:
        return self._by("agent_id", since)

    def by_source(self, since: datetime | None) -> list[Tally]:
        return self._by("nullif(source, '')", since)

    def _by(self, column: str, since: datetime | None) -> list[Tally]:
        rows = self._db.execute(
            f"SELECT {column}, count(*), sum(status = 'won'), sum(iif(status = 'won', total, 0))"
            " FROM leads WHERE created_at >= ? GROUP BY 1 ORDER BY 2 DESC, 3 DESC, 1",
            (timestamp(since) if since else "",),
        )
        return [Tally(key, leads, won, from_kopecks(kopecks or 0)) for key, leads, won, kopecks in rows]
