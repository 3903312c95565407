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

    def since(self, day: date | None) -> Counter[str]:
        """By stage, from this day on or for all time."""
        sql = "SELECT stage, sum(count) FROM funnel WHERE day >= ? GROUP BY stage"
        return Counter(dict(self._db.execute(sql, (day.isoformat() if day else "",))))
