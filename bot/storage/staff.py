"""Agents and admins. A row gives no rights unless it says `is_agent`: admins come from the settings."""

import hashlib
import secrets
import sqlite3
from typing import NamedTuple

_COLUMNS = "id, name, is_agent, referral, menu"


class Member(NamedTuple):
    id: int
    name: str
    is_agent: bool
    # The code in their personal link.
    referral: str
    # The role and language of the command menu that their chat was given.
    menu: str | None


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

    def set_menu(self, user_id: int, menu: str | None) -> None:
        self._db.execute("UPDATE staff SET menu = ? WHERE id = ?", (menu, user_id))

    def everyone(self) -> list[Member]:
        """Those who have left too."""
        return [Member(*row) for row in self._db.execute(f"SELECT {_COLUMNS} FROM staff ORDER BY name, id")]

    def invite(self, made_by: int, now: float, seconds: int) -> str:
        """A secret of which only a digest is kept."""
        code = secrets.token_urlsafe(18)
        self._db.execute("DELETE FROM invites WHERE expires_at <= ?", (now,))
        sql = "INSERT INTO invites (digest, made_by, expires_at) VALUES (?, ?, ?)"
        self._db.execute(sql, (_digest(code), made_by, int(now) + seconds))
        return code

    def redeem(self, code: str, now: float) -> int | None:
        """Uses the invitation up, and says who made it. None if there is no live one."""
        sql = "DELETE FROM invites WHERE digest = ? AND expires_at > ? RETURNING made_by"
        rows = self._db.execute(sql, (_digest(code), now)).fetchall()
        return rows[0][0] if rows else None


def _digest(code: str) -> str:
    return hashlib.sha256(code.encode(errors="replace")).hexdigest()
