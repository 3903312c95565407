"""Present and former staff, and invitations."""

import hashlib
import secrets
import sqlite3
from collections.abc import Iterable


class Staff:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def _add(self, person_id: int) -> None:
        sql = "INSERT OR IGNORE INTO staff (person_id, name, referral) VALUES (?, '', ?)"
        self._db.execute(sql, (person_id, secrets.token_hex(6)))

    def set_agent(self, person_id: int, is_agent: bool) -> None:
        self._add(person_id)
        self._db.execute("UPDATE staff SET is_agent = ? WHERE person_id = ?", (is_agent, person_id))

    def set_admins(self, person_ids: Iterable[int]) -> None:
        """Make these people the only admins."""
        self._db.execute("UPDATE staff SET is_admin = 0")
        for person_id in person_ids:
            self._add(person_id)
            self._db.execute("UPDATE staff SET is_admin = 1 WHERE person_id = ?", (person_id,))

    def drop_unknown(self) -> list[int]:
        """Drop former admins who never wrote to the bot and hold no lead, and return their ids."""
        rows = self._db.execute(
            "DELETE FROM staff WHERE name = '' AND NOT (is_admin OR is_agent)"
            " AND NOT EXISTS (SELECT 1 FROM leads WHERE agent_id = person_id) RETURNING person_id"
        )
        return [person_id for (person_id,) in rows]

    def rename(self, person_id: int, name: str) -> None:
        self._db.execute("UPDATE staff SET name = ? WHERE person_id = ?", (name, person_id))

    def referral(self, person_id: int) -> str:
        """Return the code in this member's personal link."""
        [(code,)] = self._db.execute("SELECT referral FROM staff WHERE person_id = ?", (person_id,))
        return str(code)

    def by_referral(self, code: str) -> int | None:
        row = self._db.execute("SELECT person_id FROM staff WHERE referral = ?", (code,)).fetchone()
        return row[0] if row else None

    def menu(self, person_id: int) -> str | None:
        """Return the role and language of the command menu that this member was last given."""
        row = self._db.execute("SELECT menu FROM staff WHERE person_id = ?", (person_id,)).fetchone()
        return row[0] if row else None

    def set_menu(self, person_id: int, menu: str | None) -> None:
        self._db.execute("UPDATE staff SET menu = ? WHERE person_id = ?", (menu, person_id))

    def invite(self, made_by: int, expires_at: float) -> str:
        """Return the secret code of a new invitation. Only its digest is stored."""
        code = secrets.token_urlsafe(18)
        sql = "INSERT INTO invites (digest, made_by, expires_at) VALUES (?, ?, ?)"
        self._db.execute(sql, (_digest(code), made_by, int(expires_at)))
        return code

    def redeem(self, code: str, now: float) -> int | None:
        """Use the invitation up, and return who made it. None if it is unknown, used or expired."""
        sql = "DELETE FROM invites WHERE digest = ? AND expires_at > ? RETURNING made_by"
        rows = self._db.execute(sql, (_digest(code), now)).fetchall()
        return rows[0][0] if rows else None


def _digest(code: str) -> str:
    return hashlib.sha256(code.encode(errors="replace")).hexdigest()
