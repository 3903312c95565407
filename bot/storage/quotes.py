"""Saved quotes: snapshots that never change."""

import hashlib
import secrets
import sqlite3
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from bot.storage.database import timestamp
from bot.storage.packing import pack, unpack
from dialogs.answers import Adjustment
from dialogs.effects import QuoteList, SaveQuote, StoredQuote
from dialogs.estimate import Estimate
from pricing.money import to_kopecks

_COLUMNS = "id, created_at, valid_until, estimate"


class SharedQuote(NamedTuple):
    owner_id: int
    quote: StoredQuote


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
                pack(quote.estimate.to_json()),
            ),
        )
        self._db.executemany(
            "INSERT INTO quote_adjustments (quote_id, tariff, factor, value, set_by, set_at)"
            " VALUES (?, ?, ?, ?, ?, ?)",
            (
                (quote_id, x.tariff, x.factor, str(x.value), x.set_by, timestamp(x.set_at))
                for x in quote.adjustments
            ),
        )
        return int(quote_id)

    def get(self, quote_id: int) -> StoredQuote | None:
        row = self._db.execute(f"SELECT {_COLUMNS} FROM quotes WHERE id = ?", (quote_id,)).fetchone()
        return replace(_stored(*row), adjustments=self.adjustments(quote_id)) if row else None

    def adjustments(self, quote_id: int) -> tuple[Adjustment, ...]:
        sql = "SELECT tariff, factor, value, set_by, set_at FROM quote_adjustments WHERE quote_id = ?"
        return tuple(
            Adjustment(tariff, factor, Decimal(value), set_by, datetime.fromisoformat(set_at))
            for tariff, factor, value, set_by, set_at in self._db.execute(sql, (quote_id,))
        )

    def token(self, quote_id: int) -> str:
        """Return the unguessable code that a link to this quote carries."""
        return str(self._db.execute("SELECT token FROM quotes WHERE id = ?", (quote_id,)).fetchone()[0])

    def by_token(self, token: str) -> SharedQuote | None:
        """Return None once the quote is deleted or its owner is erased, though a lead may keep it."""
        row = self._db.execute(
            "SELECT id, owner_id FROM quotes WHERE token = ? AND listed AND owner_id != 0", (token,)
        ).fetchone()
        quote = self.get(row[0]) if row else None
        return SharedQuote(row[1], quote) if quote else None

    def note_link(self, quote_id: int, payload: str) -> None:
        """Note that opening this link made the quote, so that opening it again finds the same one."""
        sql = "UPDATE quotes SET link = ?, pinned = 1 WHERE id = ?"
        self._db.execute(sql, (_link_digest(payload), quote_id))

    def from_link(self, payload: str, owner_id: int) -> StoredQuote | None:
        sql = "SELECT max(id) FROM quotes WHERE owner_id = ? AND listed AND link = ?"
        [(quote_id,)] = self._db.execute(sql, (owner_id, _link_digest(payload)))
        return self.get(quote_id) if quote_id else None

    def owner(self, quote_id: int) -> int | None:
        """Return who has the quote in their list. None if it was deleted."""
        row = self._db.execute("SELECT owner_id FROM quotes WHERE id = ? AND listed", (quote_id,)).fetchone()
        return row[0] if row else None

    def of_owner(self, owner_id: int, skip: int, count: int) -> QuoteList:
        own = "FROM quotes WHERE owner_id = ? AND listed"
        [(total,)] = self._db.execute(f"SELECT count(*) {own}", (owner_id,))
        rows = self._db.execute(
            f"SELECT {_COLUMNS} {own} ORDER BY id DESC LIMIT ? OFFSET ?", (owner_id, count, skip)
        )
        return QuoteList(tuple(_stored(*row) for row in rows), total)

    def count_beside(self, quote: SaveQuote, owner_id: int) -> int:
        """Count the owner's quotes, less the one that this quote would replace."""
        [(count,)] = self._db.execute(
            "SELECT (SELECT count(*) FROM quotes WHERE owner_id = ?1 AND listed = 1)"
            " - (SELECT count(*) FROM quotes WHERE id = ?2 AND owner_id = ?1 AND NOT pinned)",
            (owner_id, quote.replaces),
        )
        return int(count)

    def recent(self, count: int) -> list[StoredQuote]:
        rows = self._db.execute(f"SELECT {_COLUMNS} FROM quotes ORDER BY id DESC LIMIT ?", (count,))
        return [_stored(*row) for row in rows]

    def pin(self, quote_id: int) -> None:
        """Keep the quote when the dialog's answers change, since something refers to it now."""
        self._db.execute("UPDATE quotes SET pinned = 1 WHERE id = ?", (quote_id,))

    def delete(self, quote_id: int) -> None:
        """Delete a quote. One that a lead needs only leaves its owner's list."""
        self._db.execute("UPDATE quotes SET listed = 0 WHERE id = ?", (quote_id,))
        self._db.execute(
            "DELETE FROM quotes WHERE id = ? AND NOT EXISTS (SELECT 1 FROM leads WHERE quote_id = quotes.id)",
            (quote_id,),
        )


def _link_digest(payload: str) -> str:
    """An inline card's payload names its agent, so the payload itself is not stored."""
    return hashlib.sha256(payload.encode()).hexdigest()[:32]


def _stored(quote_id: int, created_at: str, valid_until: str, estimate: bytes) -> StoredQuote:
    return StoredQuote(
        quote_id,
        datetime.fromisoformat(created_at),
        date.fromisoformat(valid_until),
        Estimate.from_json(unpack(estimate)),
    )
