"""The files that the site's visitors were sent, and those that they uploaded for an agent."""

import sqlite3
from typing import NamedTuple


class VisitorFile(NamedTuple):
    id: str
    name: str
    size: int
    # A media type that is safe to serve.
    type: str


class VisitorFiles:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, chat: str, file: VisitorFile, now: float, is_upload: bool) -> None:
        """Store the file without its content, unless its visitor is gone."""
        self._db.execute(
            "INSERT INTO visitor_files (id, name, size, type, at, is_upload, chat)"
            " SELECT ?, ?, ?, ?, ?, ?, chat FROM visitors WHERE chat = ?",
            (*file, int(now), is_upload, chat),
        )

    def add_part(self, file_id: str, number: int, content: bytes) -> None:
        """Store a part of the content, unless the file is gone."""
        sql = "INSERT INTO visitor_file_parts SELECT id, ?, ? FROM visitor_files WHERE id = ?"
        self._db.execute(sql, (number, content, file_id))

    def get(self, file_id: str, chat: str | None = None) -> VisitorFile | None:
        """With a `chat`, return only a file of that visitor's."""
        sql = "SELECT id, name, size, type FROM visitor_files WHERE id = ?1 AND (?2 IS NULL OR chat = ?2)"
        row = self._db.execute(sql, (file_id, chat)).fetchone()
        return VisitorFile(*row) if row else None

    def part(self, file_id: str, number: int) -> bytes:
        """Return nothing past the last part, or if the file is gone."""
        sql = "SELECT content FROM visitor_file_parts WHERE file_id = ? AND number = ?"
        row = self._db.execute(sql, (file_id, number)).fetchone()
        return row[0] if row else b""

    def give_to_lead(self, file_id: str, lead_id: int) -> None:
        self._db.execute("UPDATE visitor_files SET lead_id = ? WHERE id = ?", (lead_id, file_id))

    def bytes_uploaded_since(self, moment: float) -> int:
        sql = "SELECT coalesce(sum(size), 0) FROM visitor_files WHERE is_upload AND at >= ?"
        return int(self._db.execute(sql, (moment,)).fetchone()[0])

    def expire_unsent(self, uploaded_before: float, limit: int) -> int:
        """Delete up to `limit` parts of the uploads that no message took, and return their number."""
        unsent = "lead_id IS NULL AND at < ? AND +is_upload"
        parts = (
            "SELECT part.rowid FROM visitor_files CROSS JOIN visitor_file_parts AS part ON file_id = id"
            f" WHERE {unsent} LIMIT ?"
        )
        sql = f"DELETE FROM visitor_file_parts WHERE rowid IN ({parts})"
        deleted = self._db.execute(sql, (uploaded_before, limit)).rowcount
        is_empty = "NOT EXISTS (SELECT 1 FROM visitor_file_parts WHERE file_id = id)"
        self._db.execute(f"DELETE FROM visitor_files WHERE {unsent} AND {is_empty}", (uploaded_before,))
        return deleted
