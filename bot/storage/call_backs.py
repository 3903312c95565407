"""The calls that are yet to be made."""

import sqlite3
from datetime import UTC, datetime

from bot.agency.call_backs import CallBack


class CallBacks:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, lead_id: int) -> CallBack | None:
        """Return the lead's call-back, with its time in UTC."""
        sql = "SELECT due_at, is_clients_choice FROM call_backs WHERE lead_id = ?"
        row = self._db.execute(sql, (lead_id,)).fetchone()
        return CallBack(lead_id, datetime.fromtimestamp(row[0], UTC), bool(row[1])) if row else None

    def save(self, call: CallBack) -> None:
        self._db.execute(
            "INSERT OR REPLACE INTO call_backs (lead_id, due_at, is_clients_choice) VALUES (?, ?, ?)",
            (call.lead_id, int(call.at.timestamp()), call.is_clients_choice),
        )

    def remove(self, lead_id: int) -> None:
        self._db.execute("DELETE FROM call_backs WHERE lead_id = ?", (lead_id,))
