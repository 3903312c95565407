"""Messages that the bot passes from one person to another, with their originals and copies in chats."""

import sqlite3
from collections.abc import Iterable
from enum import StrEnum, auto
from typing import NamedTuple

from bot.agency.attachments import Media
from bot.agency.people import Chat, MessageRef

_SELECT = "SELECT id, lead_id, purpose, subject_id, author_id FROM relays"
_AT = "channel = ? AND chat = ? AND external_id = ?"
_IS_SHOWN = "digest IS NULL AND NOT is_withdrawn"
_IN_OUTBOX = "kind IN ('relay', 'transfer') AND target"


class RelayPurpose(StrEnum):
    """Says who gets the receipt: see `bot.desk.receipts.RECEIPTS`."""

    TALK = auto()
    POLICY = auto()


class Relay(NamedTuple):
    id: int
    lead_id: int
    purpose: RelayPurpose
    # What the caller keeps about it, such as a row of the talk.
    subject_id: int | None
    # None once the author has been erased.
    author_id: int | None


class RelayedCopy(NamedTuple):
    """A message that the bot sent for a relay: a header, the text or a file."""

    message: MessageRef
    media: Media | None


class Relays:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def _select(self, condition: str, *values: object) -> list[Relay]:
        rows = self._db.execute(f"{_SELECT} WHERE {condition}", values)
        return [Relay(row[0], row[1], RelayPurpose(row[2]), *row[3:]) for row in rows]

    def add(self, lead_id: int, purpose: RelayPurpose, subject_id: int | None, author_id: int | None) -> int:
        sql = "INSERT INTO relays (lead_id, purpose, subject_id, author_id) VALUES (?, ?, ?, ?) RETURNING id"
        [(relay_id,)] = self._db.execute(sql, (lead_id, purpose, subject_id, author_id))
        return int(relay_id)

    def get(self, relay_id: int) -> Relay | None:
        return next(iter(self._select("id = ?", relay_id)), None)

    def at(self, message: MessageRef | None) -> Relay | None:
        """Return the first relay that this message is the original, a header or a copy of."""
        if message is None:
            return None
        condition = f"id = (SELECT min(relay_id) FROM relay_messages WHERE {_AT})"
        return next(iter(self._select(condition, *_key(message))), None)

    def add_original(self, relay_id: int, message: MessageRef, digest: str) -> None:
        sql = (
            "INSERT OR IGNORE INTO relay_messages (channel, chat, external_id, relay_id, digest)"
            " VALUES (?, ?, ?, ?, ?)"
        )
        self._db.execute(sql, (*_key(message), relay_id, digest))

    def swap_digest(self, message: MessageRef, digest: str) -> str | None:
        """Store an original's new digest, and return its last. None if the message is no original."""
        key = _key(message)
        sql = f"SELECT digest FROM relay_messages WHERE {_AT} AND digest IS NOT NULL"
        if not (row := self._db.execute(sql, key).fetchone()):
            return None
        self._db.execute(f"UPDATE relay_messages SET digest = ? WHERE {_AT}", (digest, *key))
        return str(row[0])

    def add_copies(self, relay_id: int, copies: Iterable[RelayedCopy]) -> None:
        self._db.executemany(
            "INSERT OR IGNORE INTO relay_messages (channel, chat, external_id, relay_id, media)"
            " VALUES (?, ?, ?, ?, ?)",
            ((*_key(message), relay_id, media) for message, media in copies),
        )

    def first_in(self, relay_id: int | None, chat: Chat) -> str | None:
        """Return the id of the relay's original or first copy in this chat."""
        row = self._db.execute(
            "SELECT external_id FROM relay_messages WHERE relay_id = ? AND +channel = ? AND +chat = ?"
            " AND NOT is_withdrawn ORDER BY rowid",
            (relay_id, chat.channel, chat.id),
        ).fetchone()
        return row[0] if row else None

    def claim_receipt(self, relay_id: int) -> Relay | None:
        """Return the relay if it has had no receipt yet, and note that now it has."""
        sql = "UPDATE relays SET has_receipt = 1 WHERE id = ? AND NOT has_receipt"
        return self.get(relay_id) if self._db.execute(sql, (relay_id,)).rowcount else None

    def is_queued(self, relay_id: int) -> bool:
        sql = f"SELECT 1 FROM outbox WHERE {_IN_OUTBOX} = ?"
        return self._db.execute(sql, (str(relay_id),)).fetchone() is not None

    def dropped(self, limit: int) -> list[Relay]:
        """Return relays that have left the outbox with no receipt, as when their reader was erased."""
        queued = f"SELECT 1 FROM outbox WHERE {_IN_OUTBOX} = CAST(relays.id AS TEXT)"
        return self._select(f"NOT has_receipt AND NOT EXISTS ({queued}) LIMIT ?", limit)

    def chats_of(self, lead_id: int) -> list[Chat]:
        """Return the chats that hold a copy of the lead's relays, or wait for one."""
        rows = self._db.execute(
            f"SELECT channel, chat FROM relay_messages WHERE {_IS_SHOWN}"
            " AND relay_id IN (SELECT id FROM relays WHERE lead_id = ?1)"
            f" UNION SELECT channel, chat FROM outbox WHERE {_IN_OUTBOX}"
            " IN (SELECT CAST(id AS TEXT) FROM relays WHERE lead_id = ?1)",
            (lead_id,),
        )
        return [Chat(*row) for row in rows]

    def chats_with(self, lead_id: int, purpose: RelayPurpose, subject_id: int) -> list[Chat]:
        """Return the chats that hold this subject's message, or wait for it."""
        relays = "FROM relays WHERE lead_id = ?1 AND purpose = ?2 AND subject_id = ?3"
        rows = self._db.execute(
            f"SELECT channel, chat FROM relay_messages WHERE {_IS_SHOWN} AND relay_id IN (SELECT id {relays})"
            f" UNION SELECT channel, chat FROM outbox"
            f" WHERE {_IN_OUTBOX} IN (SELECT CAST(id AS TEXT) {relays})",
            (lead_id, purpose, subject_id),
        )
        return [Chat(*row) for row in rows]

    def has_later(self, relay: Relay) -> bool:
        """Say whether the same subject has been relayed again since."""
        return bool(self._select("id > ? AND lead_id = ? AND purpose = ? AND subject_id = ?", *relay[:4]))

    def leads_in(self, chat: Chat) -> list[int]:
        """Return the leads whose relays have a message in the chat, or are on their way there."""
        rows = self._db.execute(
            "SELECT DISTINCT lead_id FROM relays WHERE id IN"
            " (SELECT relay_id FROM relay_messages WHERE channel = ?1 AND chat = ?2 UNION SELECT"
            " CAST(target AS INTEGER) FROM outbox WHERE channel = ?1 AND chat = ?2"
            " AND kind IN ('relay', 'transfer'))",
            (chat.channel, chat.id),
        )
        return [lead_id for (lead_id,) in rows]

    def remove_from(self, chat: Chat, lead_id: int) -> list[RelayedCopy]:
        """Drop the lead's unsent copies for the chat, and return the sent ones, marked as withdrawn.

        Those keep their rows, so that a late reply to one is refused and not taken for something else.
        """
        values = (chat.channel, chat.id, lead_id)
        self._db.execute(
            f"DELETE FROM outbox WHERE +channel = ? AND +chat = ? AND {_IN_OUTBOX}"
            " IN (SELECT CAST(id AS TEXT) FROM relays WHERE lead_id = ?)",
            values,
        )
        rows = self._db.execute(
            f"UPDATE relay_messages SET is_withdrawn = 1 WHERE +channel = ? AND +chat = ? AND {_IS_SHOWN}"
            " AND relay_id IN (SELECT id FROM relays WHERE lead_id = ?) RETURNING external_id, media",
            values,
        )
        return _copies(chat, rows)

    def note_not_withdrawn(self, copy: RelayedCopy, now: float) -> None:
        """Keep a copy that the bot was shut out from, to withdraw it when the chat is open again."""
        sql = (
            "INSERT INTO refused_withdrawals (channel, chat, external_id, media, refused_at)"
            " VALUES (?, ?, ?, ?, ?)"
        )
        self._db.execute(sql, (*_key(copy.message), copy.media, int(now)))

    def pop_not_withdrawn(self, chat: Chat) -> list[RelayedCopy]:
        sql = "DELETE FROM refused_withdrawals WHERE channel = ? AND chat = ? RETURNING external_id, media"
        return _copies(chat, self._db.execute(sql, (chat.channel, chat.id)))

    def remove_by(self, author_id: int, purpose: RelayPurpose) -> list[RelayedCopy]:
        """Drop an author's unsent copies, and return the sent ones, marked as withdrawn."""
        relays, values = "FROM relays WHERE author_id = ? AND purpose = ?", (author_id, purpose)
        self._db.execute(
            f"DELETE FROM outbox WHERE {_IN_OUTBOX} IN (SELECT CAST(id AS TEXT) {relays})", values
        )
        rows = self._db.execute(
            f"UPDATE relay_messages SET is_withdrawn = 1 WHERE {_IS_SHOWN}"
            f" AND relay_id IN (SELECT id {relays}) RETURNING channel, chat, external_id, media",
            values,
        )
        return [
            RelayedCopy(MessageRef(Chat(channel, chat), x), media and Media(media))
            for channel, chat, x, media in rows.fetchall()
        ]

    def erase_lead(self, lead_id: int) -> None:
        ids = "SELECT CAST(id AS TEXT) FROM relays WHERE lead_id = ?"
        self._db.execute(f"DELETE FROM outbox WHERE {_IN_OUTBOX} IN ({ids})", (lead_id,))
        self._db.execute("DELETE FROM relays WHERE lead_id = ?", (lead_id,))

    def erase_chat(self, chat: Chat) -> None:
        self._db.execute("DELETE FROM relay_messages WHERE channel = ? AND chat = ?", (chat.channel, chat.id))


def _copies(chat: Chat, rows: sqlite3.Cursor) -> list[RelayedCopy]:
    return [RelayedCopy(MessageRef(chat, x), media and Media(media)) for x, media in rows.fetchall()]


def _key(message: MessageRef) -> tuple[str, str, str]:
    return message.chat.channel, message.chat.id, message.id
