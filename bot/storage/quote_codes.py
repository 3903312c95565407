"""The codes by which a visitor of the site opens their quote in a messenger."""

import secrets
import sqlite3

LIFETIME_SECONDS = 24 * 3600


class QuoteCodes:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def make(self, quote_id: int, now: float) -> str:
        """Return the quote's code, which then lives its whole time again. An expired one never returns."""
        [(code,)] = self._db.execute(
            "INSERT INTO quote_codes (code, quote_id, expires_at) VALUES (?1, ?2, ?3 + ?4)"
            " ON CONFLICT (quote_id) DO UPDATE SET code = iif(expires_at > ?3, code, ?1),"
            " expires_at = ?3 + ?4 RETURNING code",
            (secrets.token_hex(16), quote_id, int(now), LIFETIME_SECONDS),
        )
        return str(code)

    def quote_of(self, code: str, now: float) -> int | None:
        sql = "SELECT quote_id FROM quote_codes WHERE code = ? AND expires_at > ?"
        row = self._db.execute(sql, (code, now)).fetchone()
        return row[0] if row else None
