"""The desk's questions that wait for a typed answer, one for each person."""

import sqlite3
from typing import NamedTuple

# Later text is more likely a new quote than a forgotten answer.
LIFETIME_SECONDS = 3600


class Prompt(NamedTuple):
    # The address of the page that asks.
    view: str
    asked_at: int


class Prompts:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def ask(self, person_id: int, view: str, now: float) -> None:
        sql = "INSERT OR REPLACE INTO prompts (person_id, view, asked_at) VALUES (?, ?, ?)"
        self._db.execute(sql, (person_id, view, int(now)))

    def pop(self, person_id: int, now: float) -> Prompt | None:
        """Withdraw the person's question, and return it unless it has lapsed."""
        sql = "DELETE FROM prompts WHERE person_id = ? RETURNING view, asked_at"
        rows = self._db.execute(sql, (person_id,)).fetchall()
        return next((x for x in map(Prompt._make, rows) if x.asked_at > now - LIFETIME_SECONDS), None)
