"""Events that each destination has yet to take. Each is known by its key, which no later one can reuse."""

import json
import math
import sqlite3
from typing import NamedTuple

# The `due_at` of a parked lead's events: they wait for an admin, not for a time.
_PARKED = 2**62
_SAME_QUEUE = "(lead_id, destination) = (SELECT lead_id, destination FROM crm_outbox WHERE key = ?)"


class CrmEvent(NamedTuple):
    key: str
    lead_id: int
    body: str
    attempts: int

    @property
    def is_erasure(self) -> bool:
        return bool(json.loads(self.body)["type"] == "lead.erased")

    @property
    def message_id(self) -> int | None:
        """The id of the client's message that an event for a CRM passes on."""
        message = json.loads(self.body).get("message")
        return int(message["id"]) if message else None


class Backlog(NamedTuple):
    events: int
    # 0 with nothing waiting.
    oldest_seconds: float


class QueueHold(NamedTuple):
    """Nothing goes to the destination before `until`. The hold ends when an event gets through."""

    reason: str
    until: int


class ParkedLead(NamedTuple):
    lead_id: int
    reason: str


class CrmOutbox:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, destination: str, lead_id: int, key: str, body: str, now: float) -> None:
        self._db.execute(
            "INSERT INTO crm_outbox (destination, lead_id, key, body, queued_at, attempts, due_at)"
            " SELECT ?1, ?2, ?3, ?4, ?5, 0, coalesce(max(+due_at), 0) FROM crm_outbox"
            " WHERE lead_id = ?2 AND +destination = ?1",
            (destination, lead_id, key, body, int(now)),
        )

    def due(self, destination: str, now: float, count: int) -> list[CrmEvent]:
        """Return the first due event of each lead, untried ones first, so that failures hold up nobody."""
        rows = self._db.execute(
            "SELECT key, lead_id, body, attempts FROM crm_outbox AS event"
            " WHERE destination = ?1 AND due_at <= ?2 AND NOT EXISTS (SELECT 1 FROM crm_outbox"
            " WHERE lead_id = event.lead_id AND +destination = ?1 AND id < event.id)"
            " ORDER BY due_at, id LIMIT ?3",
            (destination, now, count),
        )
        return [CrmEvent(*row) for row in rows]

    def oldest(self, destination: str, count: int, lead_id: int | None = None) -> list[CrmEvent]:
        """Return the first events that wait, due or not: of one lead, or of all."""
        rows = self._db.execute(
            "SELECT key, lead_id, body, attempts FROM crm_outbox"
            " WHERE destination = ? AND lead_id = coalesce(?, lead_id) ORDER BY id LIMIT ?",
            (destination, lead_id, count),
        )
        return [CrmEvent(*row) for row in rows]

    def has(self, key: str) -> bool:
        return self._db.execute("SELECT 1 FROM crm_outbox WHERE key = ?", (key,)).fetchone() is not None

    def remove(self, key: str) -> None:
        self._db.execute("DELETE FROM crm_outbox WHERE key = ?", (key,))

    def postpone(self, key: str, until: float, failure: str | None) -> None:
        """Delay the event and its lead's later ones, so that `due` need not step over them."""
        sql = "UPDATE crm_outbox SET attempts = attempts + 1, failure = coalesce(?, failure) WHERE key = ?"
        self._db.execute(sql, (failure, key))
        self._db.execute(f"UPDATE crm_outbox SET due_at = ? WHERE {_SAME_QUEUE}", (math.ceil(until), key))

    def park(self, key: str, failure: str) -> None:
        """Keep the event and its lead's later ones back until `resume`."""
        self.postpone(key, _PARKED, failure)

    def parked(self, destination: str) -> list[ParkedLead]:
        sql = "SELECT lead_id, max(failure) FROM crm_outbox WHERE destination = ? AND due_at = ? GROUP BY 1"
        return [ParkedLead(*row) for row in self._db.execute(sql, (destination, _PARKED))]

    def last_failure(self, destination: str) -> str | None:
        """Return why an event that will be tried again by itself has failed, if any has."""
        row = self._db.execute(
            "SELECT failure FROM crm_outbox WHERE destination = ? AND due_at BETWEEN 1 AND ?"
            " AND failure IS NOT NULL ORDER BY due_at DESC LIMIT 1",
            (destination, _PARKED - 1),
        ).fetchone()
        return row[0] if row else None

    def drop_parked(self, destination: str, lead_id: int) -> None:
        sql = "DELETE FROM crm_outbox WHERE destination = ? AND due_at = ? AND lead_id = ?"
        self._db.execute(sql, (destination, _PARKED, lead_id))

    def hold(self, destination: str) -> QueueHold | None:
        sql = "SELECT reason, until FROM crm_holds WHERE destination = ?"
        row = self._db.execute(sql, (destination,)).fetchone()
        return QueueHold(*row) if row else None

    def set_hold(self, destination: str, hold: QueueHold | None) -> None:
        self._db.execute("DELETE FROM crm_holds WHERE destination = ?", (destination,))
        if hold:
            self._db.execute("INSERT INTO crm_holds VALUES (?, ?, ?)", (destination, *hold))

    def resume(self, destination: str) -> None:
        """Have a held queue and the parked leads tried again now."""
        self._db.execute("UPDATE crm_holds SET until = 0 WHERE destination = ?", (destination,))
        sql = "UPDATE crm_outbox SET due_at = 0, attempts = 0 WHERE destination = ? AND due_at = ?"
        self._db.execute(sql, (destination, _PARKED))

    def leads_waiting(self, destination: str) -> list[int]:
        sql = "SELECT DISTINCT lead_id FROM crm_outbox WHERE destination = ?"
        return [lead_id for (lead_id,) in self._db.execute(sql, (destination,))]

    def events_waiting(self) -> dict[str, int]:
        """Return the number of events for each destination that has any."""
        return dict(self._db.execute("SELECT destination, count(*) FROM crm_outbox GROUP BY 1"))

    def drop_lead(self, lead_id: int, destination: str | None = None) -> None:
        sql = "DELETE FROM crm_outbox WHERE lead_id = ? AND +destination = coalesce(?, destination)"
        self._db.execute(sql, (lead_id, destination))

    def backlog(self, now: float) -> Backlog:
        [(events, oldest)] = self._db.execute("SELECT count(*), min(queued_at) FROM crm_outbox")
        return Backlog(events, max(now - oldest, 0) if events else 0)
