"""New leads: how long each has waited, and whether anybody has heard of it."""

import sqlite3
from enum import StrEnum, auto

from bot.storage.lead_cards import View


class Audience(StrEnum):
    """Who was last called, in the order of trying. It is cleared once a call is delivered."""

    AGENT = auto()
    GROUP = auto()
    STAFF = auto()
    NOBODY = auto()


class Untaken:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, lead_id: int, now: float) -> None:
        sql = "INSERT OR REPLACE INTO untaken (lead_id, unreminded_since) VALUES (?, ?)"
        self._db.execute(sql, (lead_id, int(now)))

    def remove(self, lead_id: int) -> None:
        self._db.execute("DELETE FROM untaken WHERE lead_id = ?", (lead_id,))

    def called(self, lead_id: int, audience: Audience) -> None:
        self._db.execute("UPDATE untaken SET audience = ? WHERE lead_id = ?", (audience, lead_id))

    def heard(self, entry_id: int) -> None:
        self._db.execute(
            "UPDATE untaken SET audience = NULL"
            " WHERE lead_id IN (SELECT lead_id FROM lead_cards WHERE entry_id = ? AND view = ?)",
            (entry_id, View.CALL),
        )

    def unreached(self, limit: int) -> list[tuple[int, Audience]]:
        """Leads whose every call has left the outbox undelivered."""
        rows = self._db.execute(
            "SELECT lead_id, audience FROM untaken WHERE audience IN (?, ?, ?) AND NOT EXISTS"
            " (SELECT 1 FROM lead_cards JOIN outbox ON outbox.id = entry_id"
            " WHERE lead_cards.lead_id = untaken.lead_id AND view = ?) LIMIT ?",
            (Audience.AGENT, Audience.GROUP, Audience.STAFF, View.CALL, limit),
        )
        return [(lead_id, Audience(audience)) for lead_id, audience in rows]

    def pop_unheard(self) -> list[int]:
        """Leads that there was nobody to tell of, oldest first. The caller tells somebody."""
        sql = "UPDATE untaken SET audience = NULL WHERE audience = ? RETURNING lead_id"
        return sorted(lead_id for (lead_id,) in self._db.execute(sql, (Audience.NOBODY,)))

    def pop_overdue(self, since: float, limit: int) -> list[int]:
        """Each lead is given once for each time that it becomes new."""
        rows = self._db.execute(
            "UPDATE untaken SET unreminded_since = NULL WHERE lead_id IN (SELECT lead_id FROM untaken"
            " WHERE unreminded_since <= ? ORDER BY unreminded_since LIMIT ?) RETURNING lead_id",
            (since, limit),
        )
        return sorted(lead_id for (lead_id,) in rows)
