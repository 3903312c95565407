"""Checked workbooks that wait for an admin's decision, one for each admin."""

import sqlite3
from typing import NamedTuple


class PendingReview(NamedTuple):
    # Names it in buttons, and later in `tariffs.sqlite`.
    key: str
    # For checking it again.
    recipe: str
    proposal: str


class TariffReviews:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def put(self, person_id: int, pending: PendingReview) -> None:
        sql = "INSERT OR REPLACE INTO tariff_reviews (person_id, key, recipe, proposal) VALUES (?, ?, ?, ?)"
        self._db.execute(sql, (person_id, *pending))

    def get(self, person_id: int, key: str) -> PendingReview | None:
        sql = "SELECT key, recipe, proposal FROM tariff_reviews WHERE person_id = ? AND key = ?"
        row = self._db.execute(sql, (person_id, key)).fetchone()
        return PendingReview(*row) if row else None

    def drop(self, person_id: int) -> None:
        self._db.execute("DELETE FROM tariff_reviews WHERE person_id = ?", (person_id,))
