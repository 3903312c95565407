"""What is committed and not yet sent. Ids only grow, so they give the order."""

import json
import sqlite3
from collections.abc import Sequence
from enum import StrEnum, auto
from typing import Any, NamedTuple

from bot.agency.people import Chat

_PAGE = 100
_SET_ASIDE = "set_aside"
_SELECT = "SELECT id, channel, chat, topic, kind, content, queued_at, target, message_id FROM outbox"


class Kind(StrEnum):
    # A screen. With a `message_id`, it goes in place of that message if that is in the chat.
    SCREEN = auto()
    # A screen for the message `message_id`, and never a new message. It waits for the chat's other entries.
    REDRAW = auto()
    # The quoting dialog's screen. `target` is the message whose button led to it.
    CARD = auto()
    # The recipe of a file, which is made when its turn comes.
    FILE = auto()
    # The recipe for processing a file that came from the chat. It holds up none of the chat's messages.
    RECEIVED = "review"
    # What is still to be sent of the relay `target`.
    RELAY = auto()
    # The same, with files to fetch from another channel. It holds up none of the chat's messages.
    TRANSFER = auto()
    # A message of an album that is still arriving from the sender `target`. Nothing is sent for it.
    ALBUM_PART = auto()
    # Deletes the relayed message `target` or, if it is too old for that, blanks it.
    WITHDRAW = auto()
    # Deletes the message `target`.
    DELETE = auto()
    # The chat's command menu.
    MENU = auto()
    # Takes away keys that stand in place of the phone's keyboard.
    REMOVE_KEYS = auto()
    # Answers to the tap or inline query `target`. They are in no chat's queue, and are worthless when late.
    TOAST = auto()
    SUGGESTIONS = auto()


# With NOT IN, SQLite would build a temporary table at every read.
_IN_QUEUE = " AND ".join(f"kind != '{x}'" for x in (Kind.RECEIVED, Kind.TRANSFER, Kind.ALBUM_PART))


class OutboxEntry(NamedTuple):
    id: int
    # Its id is empty for an answer.
    chat: Chat
    kind: Kind
    content: str
    queued_at: int
    # The channel's id of what the entry refers to.
    target: str | None
    # A row of `messages`.
    message_id: int | None


class Outbox:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        # Set by whatever queues an entry, and cleared by whoever wakes the senders.
        self.has_grown = False

    def add(
        self,
        chat: Chat,
        kind: Kind,
        content: str,
        now: float,
        *,
        target: str | None = None,
        message_id: int | None = None,
    ) -> None:
        """Queue an entry. It replaces an unsent card, an unsent screen of its message, or the same file."""
        in_chat = "channel = ? AND chat = ? AND kind = ?"
        if kind is Kind.FILE:
            sql = f"SELECT 1 FROM outbox WHERE {in_chat} AND content = ?"
            if self._db.execute(sql, (chat.channel, chat.id, kind, content)).fetchone():
                return
        elif kind is Kind.CARD:
            self._db.execute(f"DELETE FROM outbox WHERE {in_chat}", (chat.channel, chat.id, kind))
        elif message_id is not None:
            self._db.execute("DELETE FROM outbox WHERE message_id = ?", (message_id,))
        self._db.execute(
            "INSERT INTO outbox (channel, chat, topic, kind, content, queued_at, target, message_id)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            (chat.channel, chat.id, chat.topic, kind, content, int(now), target, message_id),
        )
        self.has_grown = True

    def delete_message(self, chat: Chat, external_id: str | None, now: float) -> None:
        self.add(chat, Kind.DELETE, "null", now, target=external_id)

    def add_answer(self, channel: str, kind: Kind, target: str, content: str, now: float) -> None:
        self.add(Chat(channel, ""), kind, content, now, target=target)

    def has_screen_for(self, message_id: int) -> bool:
        """Say whether the message's reader is still waiting for it, and not only for a redraw."""
        sql = "SELECT 1 FROM outbox WHERE message_id = ? AND kind = ?"
        return self._db.execute(sql, (message_id, Kind.SCREEN)).fetchone() is not None

    def has_answer(self, channel: str, target: str) -> bool:
        sql = "SELECT 1 FROM outbox WHERE channel = ? AND chat = '' AND +target = ?"
        return self._db.execute(sql, (channel, target)).fetchone() is not None

    def has_file_for(self, chat: Chat) -> bool:
        sql = "SELECT 1 FROM outbox WHERE channel = ? AND chat = ? AND kind = ?"
        return self._db.execute(sql, (chat.channel, chat.id, Kind.FILE)).fetchone() is not None

    def answers_after(self, channel: str, entry_id: int) -> list[OutboxEntry]:
        sql = f"{_SELECT} WHERE id > ? AND +channel = ? AND +chat = '' ORDER BY id LIMIT {_PAGE}"
        return [_entry(*row) for row in self._db.execute(sql, (entry_id, channel))]

    def chats_after(self, channel: str, entry_id: int) -> list[tuple[int, str, str]]:
        """Return the next entries' ids, each with the id of its chat and its kind."""
        sql = (
            "SELECT id, chat, kind FROM outbox WHERE id > ? AND +channel = ? AND +chat != ''"
            " ORDER BY id LIMIT ?"
        )
        return self._db.execute(sql, (entry_id, channel, _PAGE)).fetchall()

    def get(self, entry_id: int) -> OutboxEntry | None:
        row = self._db.execute(f"{_SELECT} WHERE id = ?", (entry_id,)).fetchone()
        return _entry(*row) if row else None

    def next_for(self, chat: Chat) -> OutboxEntry | None:
        sql = f"{_SELECT} WHERE channel = ? AND chat = ? AND {_IN_QUEUE} ORDER BY kind = 'redraw', id LIMIT 1"
        row = self._db.execute(sql, (chat.channel, chat.id)).fetchone()
        return _entry(*row) if row else None

    def album_parts_in(self, channel: str) -> list[OutboxEntry]:
        sql = f"{_SELECT} WHERE channel = ? AND kind = ? ORDER BY id"
        return [_entry(*row) for row in self._db.execute(sql, (channel, Kind.ALBUM_PART))]

    def pop_album_parts(self, chat: Chat, sender: str) -> list[OutboxEntry]:
        condition = "channel = ? AND chat = ? AND kind = ? AND target = ?"
        values = (chat.channel, chat.id, Kind.ALBUM_PART, sender)
        rows = self._db.execute(f"{_SELECT} WHERE {condition} ORDER BY id", values).fetchall()
        self._db.execute(f"DELETE FROM outbox WHERE {condition}", values)
        return [_entry(*row) for row in rows]

    def received_after(self, channel: str, entry_id: int) -> tuple[int, set[str]]:
        """Return the last entry's id, and the ids of the chats with a received file after `entry_id`."""
        sql = "SELECT id, chat, channel = ? AND kind = ? FROM outbox WHERE id > ? ORDER BY id"
        chat_ids, last_id = set(), entry_id
        for found_id, chat_id, is_received in self._db.execute(sql, (channel, Kind.RECEIVED, entry_id)):
            last_id = found_id
            if is_received:
                chat_ids.add(chat_id)
        return last_id, chat_ids

    def next_received(self, chat: Chat) -> OutboxEntry | None:
        sql = f"{_SELECT} WHERE channel = ? AND chat = ? AND kind = ? ORDER BY id LIMIT 1"
        row = self._db.execute(sql, (chat.channel, chat.id, Kind.RECEIVED)).fetchone()
        return _entry(*row) if row else None

    def chats_waiting_for(self, maker: str) -> list[Chat]:
        """Return the chat of each received file that waits for this maker."""
        sql = (
            "SELECT channel, chat FROM outbox WHERE kind = ?"
            " AND iif(json_valid(content), json_extract(content, '$.maker'), '') = ?"
        )
        return [Chat(*row) for row in self._db.execute(sql, (Kind.RECEIVED, maker))]

    def remove(self, entry_id: int) -> bool:
        """False if the entry had already been replaced or erased."""
        return self._db.execute("DELETE FROM outbox WHERE id = ?", (entry_id,)).rowcount > 0

    def drop(self, chat: Chat, *kinds: Kind) -> None:
        """Remove the chat's entries of these kinds, but for tracked messages, which are redrawn instead."""
        self._db.executemany(
            "DELETE FROM outbox WHERE channel = ? AND chat = ? AND kind = ? AND message_id IS NULL",
            ((chat.channel, chat.id, kind) for kind in kinds),
        )

    def requeue_files(self, makers: Sequence[str]) -> None:
        """Give new ids to the waiting files of these makers, so that any that is half sent is made again."""
        rows = self._db.execute(
            "DELETE FROM outbox WHERE kind = ? AND iif(json_valid(content), json_extract(content, '$.maker'),"
            " '') IN (SELECT value FROM json_each(?)) RETURNING channel, chat, topic, content, queued_at",
            (Kind.FILE, json.dumps(makers)),
        )
        for channel, chat, topic, content, queued_at in rows.fetchall():
            self.add(Chat(channel, chat, topic), Kind.FILE, content, queued_at)

    def set_aside(self, entry_id: int, reason: str) -> None:
        """Copy an entry that can never be delivered to `undelivered`. The caller removes or rewrites it."""
        # A desk's page can be drawn again, and may name many clients or hold an invitation.
        kept = self._db.execute(
            "INSERT OR IGNORE INTO undelivered (id, channel, person_id, kind, queued_at, reason, content)"
            " SELECT id, channel, (SELECT person_id FROM identities"
            " WHERE channel = outbox.channel AND external_id = outbox.chat),"
            " kind, queued_at, ?, iif(message_id IS NULL, content, NULL) FROM outbox WHERE id = ?",
            (reason, entry_id),
        )
        self._db.execute(
            "INSERT INTO options (name, value) VALUES (?1, ?2)"
            " ON CONFLICT (name) DO UPDATE SET value = value + ?2",
            (_SET_ASIDE, kept.rowcount),
        )

    def rewrite(self, entry_id: int, kind: Kind, content: str) -> None:
        """Put something else in an entry's place in the queue."""
        self._db.execute("UPDATE outbox SET kind = ?, content = ? WHERE id = ?", (kind, content, entry_id))

    def redirect(self, old: Chat, new: Chat) -> None:
        """Queue a chat's unsent messages for another chat. Edits of what it already has stay with it."""
        values = {"channel": old.channel, "old": old.id, "new": new.id}
        self._db.execute(
            "UPDATE messages SET chat = :new"
            " WHERE channel = :channel AND chat = :old AND external_id IS NULL",
            values,
        )
        unsent = (
            f"channel = :channel AND chat = :old AND kind NOT IN ('{Kind.WITHDRAW}', '{Kind.ALBUM_PART}')"
            " AND (message_id IS NULL"
            " OR (SELECT chat FROM messages WHERE id = message_id) = :new)"
        )
        self._db.execute(
            "INSERT INTO outbox (channel, chat, topic, kind, content, queued_at, target, message_id)"
            " SELECT channel, :new, topic, kind, content, queued_at, target, message_id FROM outbox"
            f" WHERE {unsent} ORDER BY id",
            values,
        )
        self._db.execute(f"DELETE FROM outbox WHERE {unsent}", values)
        self.has_grown = True

    def waiting(self, channel: str | None = None) -> int:
        sql = "SELECT count(*) FROM outbox WHERE channel = coalesce(?, channel)"
        return int(self._db.execute(sql, (channel,)).fetchone()[0])

    def undelivered(self) -> int:
        """Return how many entries have ever been set aside, those since pruned or erased included."""
        row = self._db.execute("SELECT value FROM options WHERE name = ?", (_SET_ASIDE,)).fetchone()
        return int(row[0]) if row else 0


def _entry(entry_id: int, channel: str, chat: str, topic: str, kind: str, *rest: Any) -> OutboxEntry:
    return OutboxEntry(entry_id, Chat(channel, chat, topic), Kind(kind), *rest)
