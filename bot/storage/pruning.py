"""Drops the bot's own bookkeeping once it is of no use. Personal data expires in `erasure`."""

import sqlite3
from datetime import datetime, timedelta

from bot.storage.database import timestamp
from bot.storage.prompts import LIFETIME_SECONDS

# Of each table in one run, which holds up the event loop.
ROWS_AT_ONCE = 250

# Telegram repeats an event for a day at most, and after a quiet week may use its id again.
_SEEN = timedelta(days=3)
_UNDELIVERED = timedelta(days=30)
_TARIFF_REVIEW = timedelta(days=30)
_REFUSED_WITHDRAWAL = timedelta(days=366)
_ERASURE_LOG = timedelta(days=3 * 366)

_BY_AGE = (
    ("seen_events", "seen_at", _SEEN),
    ("undelivered", "queued_at", _UNDELIVERED),
    ("tariff_reviews", "noticed_at", _TARIFF_REVIEW),
    ("refused_withdrawals", "refused_at", _REFUSED_WITHDRAWAL),
    ("prompts", "asked_at", timedelta(seconds=LIFETIME_SECONDS)),
    ("quote_codes", "expires_at", timedelta()),
    ("invites", "expires_at", timedelta()),
)


class Pruning:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def run(self, now: datetime) -> bool:
        """Return True if there may be more to delete."""
        sql = "UPDATE tariff_reviews SET noticed_at = ? WHERE noticed_at IS NULL"
        self._db.execute(sql, (int(now.timestamp()),))
        deleted = [
            self._delete(table, f"{column} <= ?", int((now - lifetime).timestamp()))
            for table, column, lifetime in _BY_AGE
        ]
        deleted.append(self._delete("erasures", "at <= ?", timestamp(now - _ERASURE_LOG)))
        return ROWS_AT_ONCE in deleted

    def _delete(self, table: str, condition: str, *values: object) -> int:
        chosen = f"SELECT rowid FROM {table} WHERE {condition} LIMIT {ROWS_AT_ONCE}"
        return self._db.execute(f"DELETE FROM {table} WHERE rowid IN ({chosen})", values).rowcount
