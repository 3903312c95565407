"""New leads, and how long each has waited for its one reminder."""

import sqlite3


class Untaken:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, lead_id: int, now: float) -> None:
        sql = "INSERT OR REPLACE INTO untaken (lead_id, unreminded_since) VALUES (?, ?)"
        self._db.execute(sql, (lead_id, int(now)))

    def remove(self, lead_id: int) -> None:
        self._db.execute("DELETE FROM untaken WHERE lead_id = ?", (lead_id,))

    def pop_overdue(self, since: float, limit: int) -> list[int]:
        """Return leads that have waited since this time or longer, once each time that they become new."""
        rows = self._db.execute(
            "UPDATE untaken SET unreminded_since = NULL WHERE lead_id IN (SELECT lead_id FROM untaken"
            " WHERE unreminded_since <= ? ORDER BY unreminded_since LIMIT ?) RETURNING lead_id",
            (since, limit),
        )
        return sorted(lead_id for (lead_id,) in rows)
