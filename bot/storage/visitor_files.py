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

    def add(self, chat: str, file: VisitorFile, content: bytes, now: float, *, is_upload: bool) -> None:
        """Store the file, unless its visitor is gone."""
        self._db.execute(
            "INSERT INTO visitor_files (id, name, size, type, at, is_upload, content, chat)"
            " SELECT ?, ?, ?, ?, ?, ?, ?, chat FROM visitors WHERE chat = ?",
            (*file, int(now), is_upload, content, chat),
        )

    def get(self, file_id: str, chat: str | None = None) -> VisitorFile | None:
        """With a `chat`, return only a file of that visitor's."""
        sql = "SELECT id, name, size, type FROM visitor_files WHERE id = ?1 AND (?2 IS NULL OR chat = ?2)"
        row = self._db.execute(sql, (file_id, chat)).fetchone()
        return VisitorFile(*row) if row else None

    def read(self, file_id: str, start: int = 0, size: int = -1) -> bytes:
        """Return a part of the file, or nothing if it is gone."""
        row = self._db.execute("SELECT rowid FROM visitor_files WHERE id = ?", (file_id,)).fetchone()
        if not row:
            return b""
        with self._db.blobopen("visitor_files", "content", row[0], readonly=True) as blob:
            blob.seek(start)
            return blob.read(size)

    def give_to_lead(self, file_id: str, lead_id: int) -> None:
        self._db.execute("UPDATE visitor_files SET lead_id = ? WHERE id = ?", (lead_id, file_id))

    def bytes_uploaded_since(self, moment: float) -> int:
        sql = "SELECT coalesce(sum(size), 0) FROM visitor_files WHERE is_upload AND at >= ?"
        return int(self._db.execute(sql, (moment,)).fetchone()[0])

    def expire_unsent(self, uploaded_before: float, limit: int) -> int:
        """Delete the uploads that no message took, and return their number."""
        old = "SELECT rowid FROM visitor_files WHERE lead_id IS NULL AND at < ? AND +is_upload LIMIT ?"
        sql = f"DELETE FROM visitor_files WHERE rowid IN ({old})"
        return self._db.execute(sql, (uploaded_before, limit)).rowcount
