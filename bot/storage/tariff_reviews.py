"""Checked workbooks that wait for an admin's decision, one to a chat."""

import sqlite3
from typing import NamedTuple


class Pending(NamedTuple):
    # Names it in buttons, and later in `tariffs.sqlite`.
    key: str
    # For checking it again.
    recipe: str
    proposal: str


class TariffReviews:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def put(self, chat_id: int, pending: Pending) -> None:
        sql = "INSERT OR REPLACE INTO tariff_reviews (chat_id, key, recipe, proposal) VALUES (?, ?, ?, ?)"
        self._db.execute(sql, (chat_id, *pending))

    def get(self, chat_id: int, key: str) -> Pending | None:
        sql = "SELECT key, recipe, proposal FROM tariff_reviews WHERE chat_id = ? AND key = ?"
        row = self._db.execute(sql, (chat_id, key)).fetchone()
        return Pending(*row) if row else None

    def drop(self, chat_id: int) -> None:
        self._db.execute("DELETE FROM tariff_reviews WHERE chat_id = ?", (chat_id,))
