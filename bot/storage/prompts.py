"""The desk's questions that wait for a typed answer, one to a chat."""

import sqlite3
from typing import NamedTuple


class Prompt(NamedTuple):
    action: str
    # 0 where the question is about no lead.
    lead_id: int = 0


class Prompts:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, chat_id: int) -> Prompt | None:
        row = self._db.execute("SELECT action, lead_id FROM prompts WHERE chat_id = ?", (chat_id,)).fetchone()
        return Prompt(*row) if row else None

    def ask(self, chat_id: int, prompt: Prompt) -> None:
        sql = "INSERT OR REPLACE INTO prompts (chat_id, action, lead_id) VALUES (?, ?, ?)"
        self._db.execute(sql, (chat_id, *prompt))

    def drop(self, chat_id: int) -> None:
        self._db.execute("DELETE FROM prompts WHERE chat_id = ?", (chat_id,))
