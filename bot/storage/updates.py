"""Which updates have been handled, and for which bot."""

import sqlite3


class Updates:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def claim(self, update_id: int, now: float) -> bool:
        """Marks the update as seen. False if it already was."""
        sql = "INSERT OR IGNORE INTO seen_updates (id, seen_at) VALUES (?, ?)"
        return self._db.execute(sql, (update_id, int(now))).rowcount == 1

    def switch_bot(self, bot_id: int) -> bool:
        """True, with the seen ids forgotten, if the last run was another bot's."""
        switched = self._db.execute("DELETE FROM bot_account WHERE id != ?", (bot_id,)).rowcount > 0
        self._db.execute("INSERT OR IGNORE INTO bot_account (id) VALUES (?)", (bot_id,))
        if switched:
            self._db.execute("DELETE FROM seen_updates")
        return switched
