"""Bot API calls that are committed and not yet made. Ids only grow, so they give the order."""

import json
import sqlite3
from enum import StrEnum
from typing import NamedTuple

_PAGE = 100
_SET_ASIDE = "set_aside"
_COLUMNS = "id, kind, method, body, queued_at, tapped_id"


class Kind(StrEnum):
    # To a tap. It belongs to no chat's queue, and is worthless when late.
    ANSWER = "answer"
    MESSAGE = "message"
    CARD = "card"
    # A card that brings or removes a reply keyboard, which Telegram allows no edit to do or undo.
    KEYS_CARD = "keys_card"
    # A screen of the desk: in place of the tapped message, or a new one. It leaves the quoting card be.
    DESK = "desk"
    # An edit of the lead's card whose id is in `tapped_id`. Its message may not have been sent yet.
    COPY = "copy"
    # Its body is a recipe, and the file is made when its turn comes.
    FILE = "file"
    # Its body is the recipe for checking a workbook that was sent here. The findings take its place.
    REVIEW = "review"
    # Tidying up: nobody minds if it is refused.
    CLEANUP = "cleanup"


class Entry(NamedTuple):
    id: int
    kind: str
    method: str
    # JSON, ready to send unless it is a file's recipe.
    body: str
    queued_at: int
    # The message whose button led to this card.
    tapped_id: int | None


class Outbox:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(
        self,
        chat_id: int | None,
        kind: Kind,
        method: str,
        body: str,
        now: float,
        tapped_id: int | None = None,
        lead_id: int | None = None,
    ) -> int:
        """A card replaces unsent ones, save that a change of keyboard gives way only to another.

        A file that is already waiting in the chat is not added again. Gives the entry's id.
        """
        if kind == Kind.FILE:
            sql = "SELECT id FROM outbox WHERE chat_id = ? AND kind = ? AND body = ?"
            if waiting := self._db.execute(sql, (chat_id, kind, body)).fetchone():
                return int(waiting[0])
        if kind in (Kind.DESK, Kind.COPY) and tapped_id is not None:
            self.withdraw(chat_id, kind, tapped_id)
        if kind in (Kind.CARD, Kind.KEYS_CARD):
            sql = "DELETE FROM outbox WHERE chat_id = ? AND kind IN (?, ?)"
            self._db.execute(sql, (chat_id, Kind.CARD, kind))
        cursor = self._db.execute(
            "INSERT INTO outbox (chat_id, kind, method, body, queued_at, tapped_id, lead_id)"
            " VALUES (?, ?, ?, ?, ?, ?, ?)",
            (chat_id, kind, method, body, int(now), tapped_id, lead_id),
        )
        assert cursor.lastrowid
        return cursor.lastrowid

    def withdraw(self, chat_id: int | None, kind: Kind, tapped_id: int) -> None:
        """Drops unsent edits of one message."""
        sql = "DELETE FROM outbox WHERE chat_id = ? AND kind = ? AND tapped_id = ?"
        self._db.execute(sql, (chat_id, kind, tapped_id))

    def delete_message(self, chat_id: int, message_id: int | None, now: float) -> None:
        body = json.dumps({"chat_id": chat_id, "message_id": message_id}, separators=(",", ":"))
        self.add(chat_id, Kind.CLEANUP, "deleteMessage", body, now)

    def answers_after(self, entry_id: int) -> list[Entry]:
        sql = f"SELECT {_COLUMNS} FROM outbox WHERE chat_id IS NULL AND id > ? ORDER BY id LIMIT {_PAGE}"
        return [Entry(*row) for row in self._db.execute(sql, (entry_id,))]

    def chats_after(self, entry_id: int) -> list[tuple[int, int]]:
        """Entries' ids, each with its chat."""
        sql = f"SELECT id, chat_id FROM outbox WHERE id > ? AND chat_id IS NOT NULL ORDER BY id LIMIT {_PAGE}"
        return self._db.execute(sql, (entry_id,)).fetchall()

    def head(self, chat_id: int) -> Entry | None:
        sql = f"SELECT {_COLUMNS} FROM outbox WHERE chat_id = ? ORDER BY id LIMIT 1"
        row = self._db.execute(sql, (chat_id,)).fetchone()
        return Entry(*row) if row else None

    def remove(self, entry_id: int) -> None:
        self._db.execute("DELETE FROM outbox WHERE id = ?", (entry_id,))

    def set_aside(self, entry_id: int, reason: str) -> None:
        self._keep_undelivered(entry_id, reason)
        self.remove(entry_id)

    def set_aside_for(self, entry_id: int, reason: str, message_body: str) -> None:
        """A message takes the entry's place in the queue."""
        self._keep_undelivered(entry_id, reason)
        sql = "UPDATE outbox SET kind = ?, method = 'sendMessage', body = ? WHERE id = ?"
        self._db.execute(sql, (Kind.MESSAGE, message_body, entry_id))

    def _keep_undelivered(self, entry_id: int, reason: str) -> None:
        # Where the message in an entry's place fails too, the first failure is the one to keep.
        # A desk's screen can be drawn again, and may name many clients or hold an invitation.
        kept = self._db.execute(
            "INSERT OR IGNORE INTO undelivered (id, chat_id, lead_id, method, queued_at, reason, body)"
            " SELECT id, chat_id, lead_id, method, queued_at, ?, iif(kind = ?, '', body)"
            " FROM outbox WHERE id = ?",
            (reason, Kind.DESK, entry_id),
        )
        self._db.execute(
            "INSERT INTO options (name, value) VALUES (?1, ?2)"
            " ON CONFLICT (name) DO UPDATE SET value = value + ?2",
            (_SET_ASIDE, kept.rowcount),
        )

    def redirect(self, old_id: int, new_id: int) -> None:
        """Queues a chat's entries anew for another. Messages that it already has can no longer be edited."""
        self._db.execute("DELETE FROM lead_cards WHERE chat_id = ? AND message_id IS NOT NULL", (old_id,))
        waiting = self._db.execute("SELECT id FROM outbox WHERE chat_id = ? ORDER BY id", (old_id,))
        for (entry_id,) in waiting.fetchall():
            moved = self._db.execute(
                "INSERT INTO outbox (chat_id, kind, method, body, queued_at, tapped_id, lead_id)"
                " SELECT ?1, kind, method, json_replace(body, '$.chat_id', ?1), queued_at, tapped_id, lead_id"
                " FROM outbox WHERE id = ?2",
                (new_id, entry_id),
            )
            sql = "UPDATE lead_cards SET chat_id = ?, entry_id = ? WHERE entry_id = ?"
            self._db.execute(sql, (new_id, moved.lastrowid, entry_id))
            self.remove(entry_id)

    def clear(self) -> None:
        self._db.execute("DELETE FROM outbox")

    def waiting(self) -> int:
        return int(self._db.execute("SELECT count(*) FROM outbox").fetchone()[0])

    def undelivered(self) -> int:
        """How many entries have ever been set aside, those since pruned or erased included."""
        row = self._db.execute("SELECT value FROM options WHERE name = ?", (_SET_ASIDE,)).fetchone()
        return int(row[0]) if row else 0
