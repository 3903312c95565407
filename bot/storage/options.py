"""What admins set from the chat, and what the bot notes for itself."""

import sqlite3
from decimal import Decimal

DISCOUNT_LIMIT = "discount_limit"
DEFAULT_DISCOUNT_LIMIT = "20"


class Options:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, name: str) -> str | None:
        row = self._db.execute("SELECT value FROM options WHERE name = ?", (name,)).fetchone()
        return row[0] if row else None

    def set(self, name: str, value: str | None) -> None:
        if value is None:
            self._db.execute("DELETE FROM options WHERE name = ?", (name,))
        else:
            self._db.execute("INSERT OR REPLACE INTO options (name, value) VALUES (?, ?)", (name, value))

    def discount_limit(self) -> Decimal:
        """Return the most that factors set by hand may take off a price, in per cent."""
        return Decimal(self.get(DISCOUNT_LIMIT) or DEFAULT_DISCOUNT_LIMIT)
