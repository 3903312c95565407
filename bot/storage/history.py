"""What happened to each lead, notes included."""

import sqlite3
from datetime import datetime

from bot.agency.leads import Change, HistoryEntry
from bot.storage.database import timestamp


class LeadHistory:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, lead_id: int, entry: HistoryEntry) -> None:
        self._db.execute(
            "INSERT INTO lead_events (lead_id, at, kind, actor_id, agent_id, text) VALUES (?, ?, ?, ?, ?, ?)",
            (lead_id, timestamp(entry.at), entry.change, entry.actor_id, entry.agent_id, entry.text),
        )

    def last_text(self, lead_id: int, change: Change) -> str | None:
        sql = "SELECT text FROM lead_events WHERE lead_id = ? AND kind = ? ORDER BY id DESC LIMIT 1"
        return next((text for (text,) in self._db.execute(sql, (lead_id, change))), None)

    def of(self, lead_id: int) -> list[HistoryEntry]:
        """Return the lead's history, newest first."""
        rows = self._db.execute(
            "SELECT at, kind, actor_id, agent_id, text, id FROM lead_events"
            " WHERE lead_id = ? ORDER BY id DESC",
            (lead_id,),
        )
        return [HistoryEntry(datetime.fromisoformat(at), Change(kind), *rest) for at, kind, *rest in rows]
