"""Saved quotes: snapshots that never change."""

import secrets
import sqlite3
from datetime import datetime

from bot.storage.database import timestamp
from dialogs.effects import SaveQuote
from dialogs.estimate import Estimate
from pricing.money import to_kopecks


class Quotes:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def save(self, quote: SaveQuote, owner_id: int, now: datetime) -> int:
        sql = "DELETE FROM quotes WHERE id = ? AND owner_id = ? AND NOT pinned"
        self._db.execute(sql, (quote.replaces, owner_id))
        best = quote.estimate.offer()
        [(quote_id,)] = self._db.execute(
            "INSERT INTO quotes (token, owner_id, created_at, valid_until, total, estimate)"
            " VALUES (?, ?, ?, ?, ?, ?) RETURNING id",
            (
                secrets.token_urlsafe(16),
                owner_id,
                timestamp(now),
                quote.valid_until.isoformat(),
                to_kopecks(best.total) if best else None,
                quote.estimate.to_json(),
            ),
        )
        return int(quote_id)

    def exists(self, quote_id: int) -> bool:
        return self._db.execute("SELECT 1 FROM quotes WHERE id = ?", (quote_id,)).fetchone() is not None

    def estimate(self, quote_id: int) -> Estimate:
        row = self._db.execute("SELECT estimate FROM quotes WHERE id = ?", (quote_id,)).fetchone()
        if row is None:
            raise LookupError(f"no quote {quote_id}")
        return Estimate.from_json(row[0])

    def pin(self, quote_id: int) -> None:
        self._db.execute("UPDATE quotes SET pinned = 1 WHERE id = ?", (quote_id,))
