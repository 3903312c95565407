"""The desk's questions that wait for a typed answer, one to a chat."""

import sqlite3
from typing import NamedTuple

# Later text is more likely a new quote than a forgotten answer.
LIFETIME_SECONDS = 3600


class Prompt(NamedTuple):
    action: str
    # 0 where the question is about no lead.
    lead_id: int = 0


class Prompts:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, chat_id: int, now: float) -> Prompt | None:
        sql = "SELECT action, lead_id FROM prompts WHERE chat_id = ? AND asked_at > ?"
        row = self._db.execute(sql, (chat_id, now - LIFETIME_SECONDS)).fetchone()
        return Prompt(*row) if row else None

    def ask(self, chat_id: int, prompt: Prompt, now: float) -> None:
        sql = "INSERT OR REPLACE INTO prompts (chat_id, action, lead_id, asked_at) VALUES (?, ?, ?, ?)"
        self._db.execute(sql, (chat_id, *prompt, int(now)))

    def drop(self, chat_id: int) -> None:
        self._db.execute("DELETE FROM prompts WHERE chat_id = ?", (chat_id,))
