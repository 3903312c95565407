"""How many clients' dialogs reached each stage, by day. It names nobody."""

import sqlite3
from collections import Counter
from collections.abc import Iterable
from datetime import date


class Funnel:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def count(self, stages: Iterable[str], day: date) -> None:
        self._db.executemany(
            "INSERT INTO funnel (day, stage, count) VALUES (?, ?, 1)"
            " ON CONFLICT (day, stage) DO UPDATE SET count = count + 1",
            ((day.isoformat(), stage) for stage in stages),
        )

    def between(self, first: date | None, last: date) -> Counter[str]:
        """By stage. Both days are included, and with no first one all earlier days are."""
        sql = "SELECT stage, sum(count) FROM funnel WHERE day BETWEEN ? AND ? GROUP BY stage"
        return Counter(dict(self._db.execute(sql, (first.isoformat() if first else "", last.isoformat()))))
