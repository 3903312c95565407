"""The chats of a channel that has no service to keep them: its visitors and what they were sent."""

import sqlite3
from enum import StrEnum, auto
from typing import NamedTuple

# Older ones are deleted.
KEPT_MESSAGES = 100

_PERSON = "(SELECT person_id FROM identities WHERE channel = visitors.channel AND external_id = chat)"


class Visitor(NamedTuple):
    chat: str
    created_at: int
    active_at: int
    seq: int
    link: str


class MessageKind(StrEnum):
    BOT = auto()
    # The dialog's card.
    CARD = auto()
    AGENT = auto()
    VISITOR = auto()


class VisitorMessage(NamedTuple):
    id: int
    kind: str
    at: int
    # As the channel wrote it.
    content: str


class VisitorLead(NamedTuple):
    id: int
    created_at: str
    phone: str | None


class Visitors:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, channel: str, chat: str, token_hash: bytes, now: float) -> None:
        self._db.execute(
            "INSERT INTO visitors (chat, channel, token_hash, created_at, active_at) VALUES (?, ?, ?, ?, ?)",
            (chat, channel, token_hash, int(now), int(now)),
        )

    def find(self, token_hash: bytes) -> Visitor | None:
        return self._select("token_hash", token_hash)

    def get(self, chat: str) -> Visitor | None:
        return self._select("chat", chat)

    def _select(self, column: str, value: object) -> Visitor | None:
        sql = f"SELECT chat, created_at, active_at, seq, link FROM visitors WHERE {column} = ?"
        row = self._db.execute(sql, (value,)).fetchone()
        return Visitor(*row) if row else None

    def note_active(self, chat: str, now: float) -> None:
        self._db.execute("UPDATE visitors SET active_at = ? WHERE chat = ?", (int(now), chat))

    def note_link(self, chat: str, link: str) -> None:
        self._db.execute("UPDATE visitors SET link = ? WHERE chat = ?", (link, chat))

    def leads(self, chat: str) -> list[VisitorLead]:
        sql = (
            "SELECT id, leads.created_at, phone FROM visitors"
            f" JOIN leads ON client_id = {_PERSON} WHERE chat = ?"
        )
        return [VisitorLead(*row) for row in self._db.execute(sql, (chat,))]

    def written_since(self, chat: str, lead_id: int) -> list[int]:
        """Return the ids of the visitor's messages to the lead's agent after the last one noted."""
        rows = self._db.execute(
            "SELECT id FROM lead_events WHERE lead_id = ? AND +kind = 'wrote' AND arrival IS NOT NULL"
            " AND +id > (SELECT last_written FROM visitors WHERE chat = ?) ORDER BY id",
            (lead_id, chat),
        )
        return [entry_id for (entry_id,) in rows]

    def note_written(self, chat: str, entry_id: int) -> None:
        self._db.execute("UPDATE visitors SET last_written = ? WHERE chat = ?", (entry_id, chat))

    def messages(self, chat: str) -> list[VisitorMessage]:
        """Return the latest ones, oldest first."""
        sql = "SELECT id, kind, at, content FROM visitor_messages WHERE chat = ? ORDER BY id DESC LIMIT ?"
        return [VisitorMessage(*row) for row in self._db.execute(sql, (chat, KEPT_MESSAGES))][::-1]

    def add_message(
        self, chat: str, kind: MessageKind, content: str, now: float, file_id: str | None = None
    ) -> int | None:
        """Return the message's id, or None if there is no such visitor."""
        if (seq := self._next_seq(chat)) is None:
            return None
        self._db.execute(
            "INSERT INTO visitor_messages (chat, id, kind, at, file_id, content) VALUES (?, ?, ?, ?, ?, ?)",
            (chat, seq, kind, int(now), file_id, content),
        )
        if seq > KEPT_MESSAGES:
            hidden = "SELECT id FROM visitor_messages WHERE chat = ?1 ORDER BY id DESC LIMIT -1 OFFSET ?2"
            self._delete_messages(f"chat = ?1 AND id IN ({hidden})", chat, KEPT_MESSAGES)
        return seq

    def edit_message(self, chat: str, message_id: int, kind: MessageKind, content: str, now: float) -> bool:
        sql = "UPDATE visitor_messages SET kind = ?, content = ?, at = ? WHERE chat = ? AND id = ?"
        if not self._db.execute(sql, (kind, content, int(now), chat, message_id)).rowcount:
            return False
        self._next_seq(chat)
        return True

    def delete_message(self, chat: str, message_id: int) -> None:
        self._delete_messages("chat = ? AND id = ?", chat, message_id)
        self._next_seq(chat)

    def mark_missed(self, chat: str, message_id: int, is_missed: bool) -> None:
        sql = "UPDATE visitor_messages SET is_missed = ? WHERE chat = ? AND id = ?"
        self._db.execute(sql, (is_missed, chat, message_id))

    def missed(self, chat: str, up_to: int) -> list[int]:
        sql = "SELECT id FROM visitor_messages WHERE chat = ? AND id <= ? AND is_missed ORDER BY id"
        return [message_id for (message_id,) in self._db.execute(sql, (chat, up_to))]

    def remove(self, chat: str) -> None:
        """Remove a visitor, whose dialog then expires at once. A file that they sent stays with its lead."""
        self._db.execute(
            "UPDATE conversations SET active_at = 0"
            f" WHERE person_id = (SELECT {_PERSON} FROM visitors WHERE chat = ?)",
            (chat,),
        )
        self._db.execute("DELETE FROM visitor_files WHERE chat = ? AND +lead_id IS NULL", (chat,))
        self._db.execute("DELETE FROM visitors WHERE chat = ?", (chat,))

    def expire(self, idle_since: float, sent_before: float, limit: int) -> int:
        """Remove idle visitors and old messages, and return the greater of their numbers."""
        sql = "SELECT chat FROM visitors WHERE active_at < ? LIMIT ?"
        idle = self._db.execute(sql, (idle_since, limit)).fetchall()
        for (chat,) in idle:
            self.remove(chat)
        old = "SELECT rowid FROM visitor_messages WHERE at < ? LIMIT ?"
        return max(len(idle), self._delete_messages(f"rowid IN ({old})", sent_before, limit))

    def _delete_messages(self, condition: str, *values: object) -> int:
        sql = f"DELETE FROM visitor_messages WHERE {condition} RETURNING file_id"
        rows = self._db.execute(sql, values).fetchall()
        sql = "DELETE FROM visitor_files WHERE id = ? AND +lead_id IS NULL"
        self._db.executemany(sql, (row for row in rows if row[0]))
        return len(rows)

    def _next_seq(self, chat: str) -> int | None:
        sql = "UPDATE visitors SET seq = seq + 1 WHERE chat = ? RETURNING seq"
        rows = self._db.execute(sql, (chat,)).fetchall()
        return rows[0][0] if rows else None
