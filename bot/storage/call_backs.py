"""The calls that are yet to be made."""

import sqlite3
from datetime import UTC, datetime

from bot.agency.call_backs import CallBack
from bot.agency.rights import Relation, Scope
from bot.storage.lead_lists import OPEN_LEADS, within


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

    def before(self, moment: datetime, scope: Scope) -> list[int]:
        """Return the leads in a scope whose call is due before this moment, earliest first."""
        return self._leads("due_at < ?", moment, scope)

    def since(self, moment: datetime, scope: Scope) -> list[int]:
        return self._leads("due_at >= ?", moment, scope)

    def _leads(self, condition: str, moment: datetime, scope: Scope) -> list[int]:
        # Looking up each call's lead is most of the cost.
        if Relation.ANY not in scope.relations:
            condition += f" AND EXISTS (SELECT 1 FROM {OPEN_LEADS} AND id = lead_id AND {within(scope)})"
        sql = f"SELECT lead_id FROM call_backs WHERE {condition} ORDER BY due_at, lead_id"
        rows = self._db.execute(sql, (moment.timestamp(),))
        return [lead_id for (lead_id,) in rows]
