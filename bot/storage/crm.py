"""Events that the CRM has yet to take. Each is known by its key, which no later one can reuse."""

import math
import sqlite3
from typing import NamedTuple


class CrmEvent(NamedTuple):
    key: str
    lead_id: int
    body: str
    attempts: int


class Backlog(NamedTuple):
    events: int
    # 0 with nothing waiting.
    oldest_seconds: float


class CrmOutbox:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, lead_id: int, key: str, body: str, now: float) -> None:
        self._db.execute(
            "INSERT INTO crm_outbox (lead_id, key, body, queued_at, attempts, due_at)"
            " SELECT ?, ?, ?, ?, 0, coalesce(max(due_at), 0) FROM crm_outbox WHERE lead_id = ?",
            (lead_id, key, body, int(now), lead_id),
        )

    def due(self, now: float, count: int) -> list[CrmEvent]:
        """Return the first due event of each lead, untried ones first, so that failures hold up nobody."""
        rows = self._db.execute(
            "SELECT key, lead_id, body, attempts FROM crm_outbox AS event WHERE due_at <= ? AND NOT EXISTS"
            " (SELECT 1 FROM crm_outbox WHERE lead_id = event.lead_id AND id < event.id)"
            " ORDER BY due_at, id LIMIT ?",
            (now, count),
        )
        return [CrmEvent(*row) for row in rows]

    def remove(self, key: str) -> None:
        self._db.execute("DELETE FROM crm_outbox WHERE key = ?", (key,))

    def postpone(self, key: str, until: float, failure: str) -> None:
        """Delay the event and its lead's later ones, so that `due` need not step over them."""
        sql = "UPDATE crm_outbox SET attempts = attempts + 1, failure = ? WHERE key = ?"
        self._db.execute(sql, (failure, key))
        self._db.execute(
            "UPDATE crm_outbox SET due_at = ? WHERE lead_id = (SELECT lead_id FROM crm_outbox WHERE key = ?)",
            (math.ceil(until), key),
        )

    def leads_waiting(self) -> list[int]:
        return [lead_id for (lead_id,) in self._db.execute("SELECT DISTINCT lead_id FROM crm_outbox")]

    def drop_lead(self, lead_id: int) -> None:
        self._db.execute("DELETE FROM crm_outbox WHERE lead_id = ?", (lead_id,))

    def backlog(self, now: float) -> Backlog:
        [(events, oldest)] = self._db.execute("SELECT count(*), min(queued_at) FROM crm_outbox")
        return Backlog(events, max(now - oldest, 0) if events else 0)
