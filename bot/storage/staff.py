"""Agents and admins. A row gives no rights unless it says `is_agent`: admins come from the settings."""

import secrets
import sqlite3
from typing import NamedTuple

_COLUMNS = "id, name, is_agent, referral"


class Member(NamedTuple):
    id: int
    name: str
    is_agent: bool
    # The code in their personal link.
    referral: str


class Staff:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, user_id: int | None) -> Member | None:
        row = self._db.execute(f"SELECT {_COLUMNS} FROM staff WHERE id = ?", (user_id,)).fetchone()
        return Member(*row) if row else None

    def by_referral(self, code: str) -> Member | None:
        row = self._db.execute(f"SELECT {_COLUMNS} FROM staff WHERE referral = ?", (code,)).fetchone()
        return Member(*row) if row else None

    def note(self, user_id: int, name: str) -> None:
        self._db.execute(
            "INSERT INTO staff (id, name, referral) VALUES (?, ?, ?)"
            " ON CONFLICT (id) DO UPDATE SET name = excluded.name",
            (user_id, name, secrets.token_hex(6)),
        )

    def set_agent(self, user_id: int, is_agent: bool) -> None:
        self._db.execute("UPDATE staff SET is_agent = ? WHERE id = ?", (is_agent, user_id))
