"""The messages of talks: entries of the history, with their files and whether they arrived."""

import sqlite3
from collections.abc import Sequence
from datetime import UTC, datetime

from bot.agency.attachments import Attachment, dump_attachments, load_attachments
from bot.agency.leads import Change
from bot.agency.people import Chat
from bot.agency.talks import Arrival, TalkMessage
from bot.storage.database import timestamp


class Talks:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def _select(self, condition: str, value: int, count: int = -1) -> list[TalkMessage]:
        rows = self._db.execute(
            "SELECT id, at, kind, text, files, draft, arrival FROM lead_events"
            f" WHERE arrival IS NOT NULL AND {condition} ORDER BY id DESC LIMIT ?",
            (value, count),
        )
        return [
            TalkMessage(
                entry_id,
                datetime.fromisoformat(at),
                kind == Change.WROTE,
                text or "",
                load_attachments(files or "[]"),
                draft or "",
                Arrival(arrival),
            )
            for entry_id, at, kind, text, files, draft, arrival in rows
        ]

    def complete_last(self, lead_id: int, attachments: Sequence[Attachment], draft: str) -> int:
        """Make a message of the lead's last entry in the history, and return its id."""
        [(entry_id,)] = self._db.execute(
            "UPDATE lead_events SET files = ?, draft = ?, arrival = ?"
            " WHERE id = (SELECT max(id) FROM lead_events WHERE lead_id = ?) RETURNING id",
            (dump_attachments(attachments) if attachments else None, draft or None, Arrival.SENDING, lead_id),
        )
        return int(entry_id)

    def get(self, message_id: int) -> TalkMessage | None:
        return next(iter(self._select("id = ?", message_id)), None)

    def of(self, lead_id: int, count: int = -1) -> list[TalkMessage]:
        """Return the lead's messages, newest first."""
        return self._select("lead_id = ?", lead_id, count)

    def last(self, lead_id: int) -> TalkMessage | None:
        return next(iter(self.of(lead_id, 1)), None)

    def has_other_writer(self, chat: Chat, lead_id: int, since: float) -> bool:
        """Say whether the chat has been shown a message that the client of another lead wrote since then."""
        row = self._db.execute(
            "SELECT 1 FROM relay_messages JOIN relays ON relays.id = relay_id"
            " JOIN lead_events ON lead_events.id = subject_id AND purpose = 'talk'"
            " WHERE channel = ? AND chat = ? AND relays.lead_id != ? AND kind = ? AND at > ?",
            (chat.channel, chat.id, lead_id, Change.WROTE, timestamp(datetime.fromtimestamp(since, UTC))),
        ).fetchone()
        return row is not None

    def set_arrival(self, message_id: int, arrival: Arrival) -> None:
        self._db.execute("UPDATE lead_events SET arrival = ? WHERE id = ?", (arrival, message_id))

    def count_since(self, moment: datetime, lead_id: int, change: Change) -> int:
        sql = "SELECT count(*) FROM lead_events WHERE lead_id = ? AND kind = ? AND at >= ?"
        return int(self._db.execute(sql, (lead_id, change, timestamp(moment))).fetchone()[0])
