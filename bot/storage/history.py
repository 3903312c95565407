"""What happened to each lead, notes included."""

import sqlite3
from datetime import datetime
from enum import StrEnum, auto
from typing import NamedTuple

from bot.storage.database import timestamp

_SELECT = "SELECT at, kind, actor_id, agent_id, text FROM lead_events WHERE lead_id = ?"


class Happening(StrEnum):
    CREATED = auto()
    ENTERED = auto()
    REPEATED = auto()
    TAKEN = auto()
    RELEASED = auto()
    ASSIGNED = auto()
    WON = auto()
    LOST = auto()
    REOPENED = auto()
    NOTE = auto()
    REMINDED = auto()
    # Its agent left the team, or could not be told of it.
    ORPHANED = auto()
    UNREACHED = auto()


class Event(NamedTuple):
    at: datetime
    kind: str
    # A member of staff, never the client.
    actor_id: int | None
    agent_id: int | None
    # A note, or why the lead was lost.
    text: str | None


class History:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, lead_id: int, event: Event) -> None:
        sql = (
            "INSERT INTO lead_events (lead_id, at, kind, actor_id, agent_id, text) VALUES (?, ?, ?, ?, ?, ?)"
        )
        self._db.execute(sql, (lead_id, timestamp(event.at), *event[1:]))

    def of(self, lead_id: int) -> list[Event]:
        """Newest first."""
        rows = self._db.execute(f"{_SELECT} ORDER BY id DESC", (lead_id,))
        return [Event(datetime.fromisoformat(at), *rest) for at, *rest in rows]
