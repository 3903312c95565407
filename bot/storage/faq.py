"""The agency's own questions and answers, and the clients' questions that found none."""

import sqlite3
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from dialogs.effects import FaqEntry

MOST_UNANSWERED = 300


class Faq:
    """An entry's wordings are stored one to a line."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def entries(self) -> tuple[FaqEntry, ...]:
        rows = self._db.execute("SELECT id, wordings, answer FROM faq ORDER BY id")
        return tuple(
            FaqEntry(number, tuple(wordings.split("\n")), answer) for number, wordings, answer in rows
        )

    def get(self, entry_id: int) -> FaqEntry | None:
        return next((entry for entry in self.entries() if entry.id == entry_id), None)

    def add(self, wordings: Sequence[str], answer: str) -> int:
        sql = "INSERT INTO faq (wordings, answer) VALUES (?, ?) RETURNING id"
        [(entry_id,)] = self._db.execute(sql, ("\n".join(wordings), answer))
        return int(entry_id)

    def save(self, entry: FaqEntry) -> None:
        sql = "UPDATE faq SET wordings = ?, answer = ? WHERE id = ?"
        self._db.execute(sql, ("\n".join(entry.wordings), entry.answer, entry.id))

    def delete(self, entry_id: int) -> None:
        self._db.execute("DELETE FROM faq WHERE id = ?", (entry_id,))


class CountedQuestion(NamedTuple):
    id: int
    text: str
    times: int


class Unanswered:
    """Each question is kept in its first wording, with a count and the day. Nothing says who asked."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def count(self, key: str, text: str, day: date) -> None:
        """Count the question. In a full table, a new one takes the place of the oldest of the rarest."""
        if self._db.execute("UPDATE unanswered SET count = count + 1 WHERE key = ?", (key,)).rowcount:
            return
        self._db.execute(
            "DELETE FROM unanswered WHERE id IN"
            " (SELECT id FROM unanswered ORDER BY count DESC, id DESC LIMIT -1 OFFSET ?)",
            (MOST_UNANSWERED - 1,),
        )
        sql = "INSERT INTO unanswered (key, text, count, first_day) VALUES (?, ?, 1, ?)"
        self._db.execute(sql, (key, text, day.isoformat()))

    def most_frequent(self) -> list[CountedQuestion]:
        rows = self._db.execute("SELECT id, text, count FROM unanswered ORDER BY count DESC, id DESC")
        return [CountedQuestion(*row) for row in rows]

    def get(self, question_id: int) -> CountedQuestion | None:
        row = self._db.execute(
            "SELECT id, text, count FROM unanswered WHERE id = ?", (question_id,)
        ).fetchone()
        return CountedQuestion(*row) if row else None

    def delete(self, question_id: int) -> None:
        self._db.execute("DELETE FROM unanswered WHERE id = ?", (question_id,))

    def expire(self, first_asked_by: date) -> None:
        self._db.execute("DELETE FROM unanswered WHERE first_day <= ?", (first_asked_by.isoformat(),))
