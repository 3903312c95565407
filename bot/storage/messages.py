"""The desk's messages, and the leads and people that each shows, so that it can be redrawn or blanked."""

import sqlite3
from collections.abc import Iterable
from typing import Any, NamedTuple

from bot.agency.people import Chat, MessageRef

_SELECT = "SELECT id, channel, chat, topic, external_id, view, news, announces FROM messages"
_FIRST_RETRY_SECONDS = 3600
# The pauses add up to about a year.
_MAX_REFUSALS = 13


class TrackedMessage(NamedTuple):
    id: int
    chat: Chat
    # The channel's id for it. None until it is delivered.
    external_id: str | None
    # The address of the page to draw in it again. Empty where it shows nothing that could need that.
    view: str
    # The id of a text that stands above the page.
    news: str
    # The lead whose announcement counts as heard once this message is delivered.
    announces: int | None


class Messages:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def _select(self, condition: str, *values: object) -> list[TrackedMessage]:
        return [_message(*row) for row in self._db.execute(f"{_SELECT} WHERE {condition}", values)]

    def get(self, message_id: int | None) -> TrackedMessage | None:
        return next(iter(self._select("id = ?", message_id)), None)

    def about_lead(self, lead_id: int) -> list[TrackedMessage]:
        return self._select("id IN (SELECT message_id FROM mentions WHERE lead_id = ?)", lead_id)

    def at(self, message: MessageRef | None) -> TrackedMessage | None:
        """Return the desk's message that a reply points to. Its `view` says whose card it is, if one."""
        if message is None:
            return None
        key = (message.chat.channel, message.chat.id, message.id)
        return next(iter(self._select("channel = ? AND chat = ? AND external_id = ?", *key)), None)

    def find_or_add(self, chat: Chat, external_id: str | None) -> int:
        """Return the id of a message that is already in the chat or, with no `external_id`, of a new one."""
        key = (chat.channel, chat.id, external_id)
        if found := self._select("channel = ? AND chat = ? AND external_id = ?", *key):
            return found[0].id
        sql = "INSERT INTO messages (channel, chat, external_id, topic) VALUES (?, ?, ?, ?) RETURNING id"
        [(message_id,)] = self._db.execute(sql, (*key, chat.topic))
        return int(message_id)

    def set_content(
        self,
        message_id: int,
        view: str,
        news: str,
        announces: int | None,
        lead_ids: Iterable[int],
        person_ids: Iterable[int],
    ) -> None:
        sql = "UPDATE messages SET view = ?, news = ?, announces = ?, is_stale = 0 WHERE id = ?"
        self._db.execute(sql, (view, news, announces, message_id))
        self._db.execute("DELETE FROM mentions WHERE message_id = ?", (message_id,))
        # An erased lead never changes again.
        self._db.executemany(
            "INSERT INTO mentions (message_id, lead_id)"
            " SELECT ?, id FROM leads WHERE id = ? AND erased_at IS NULL",
            ((message_id, x) for x in lead_ids),
        )
        sql = "INSERT INTO mentions (message_id, person_id) VALUES (?, ?)"
        self._db.executemany(sql, ((message_id, x) for x in person_ids))

    def set_external_id(self, message_id: int, external_id: str | None) -> None:
        """Note that the message was delivered or, with None, that it is not in the chat."""
        sql = "UPDATE messages SET external_id = ?, announces = NULL WHERE id = ?"
        self._db.execute(sql, (external_id, message_id))

    def note_edited(self, message_id: int) -> None:
        self._db.execute("UPDATE messages SET refusals = 0, retry_at = NULL WHERE id = ?", (message_id,))

    def note_refused(self, message_id: int, fallback_view: str, now: float) -> None:
        """Plan another try at an edit that was refused, after twice as long a pause as the last time."""
        self._db.execute(
            "UPDATE messages SET view = iif(view = '', ?, view), refusals = refusals + 1,"
            " retry_at = iif(refusals < ?, ? + (? << refusals), NULL) WHERE id = ?",
            (fallback_view, _MAX_REFUSALS, int(now), _FIRST_RETRY_SECONDS, message_id),
        )

    def retry_due(self, now: float) -> None:
        """Mark as stale the messages whose refused edits are due another try."""
        self._db.execute("UPDATE messages SET is_stale = 1, retry_at = NULL WHERE retry_at <= ?", (now,))

    def retry_in(self, chat: Chat) -> bool:
        """Mark as stale the chat's messages whose edits were refused. True if there were any."""
        sql = "UPDATE messages SET is_stale = 1, retry_at = NULL WHERE channel = ? AND chat = ? AND retry_at"
        return self._db.execute(sql, (chat.channel, chat.id)).rowcount > 0

    def drop_if_finished(self, message_id: int) -> None:
        """Stop tracking a message with no edit waiting, if it shows nobody or never reached its chat."""
        self._db.execute(
            "DELETE FROM messages WHERE id = ?1 AND NOT EXISTS (SELECT 1 FROM outbox WHERE message_id = ?1)"
            " AND (external_id IS NULL OR NOT (is_stale OR retry_at IS NOT NULL"
            " OR EXISTS (SELECT 1 FROM mentions WHERE message_id = ?1)))",
            (message_id,),
        )

    def mark_lead_stale(self, lead_id: int) -> None:
        self._mark_stale("id IN (SELECT message_id FROM mentions WHERE lead_id = ?)", lead_id)

    def mark_person_stale(self, person_id: int) -> None:
        self._mark_stale("id IN (SELECT message_id FROM mentions WHERE person_id = ?)", person_id)

    def mark_view_stale(self, person_id: int, view: str) -> None:
        """Mark the messages that show this person on this page."""
        condition = "view = ? AND id IN (SELECT message_id FROM mentions WHERE person_id = ?)"
        self._mark_stale(condition, view, person_id)

    def mark_unsent_stale(self, chat: Chat, view_prefix: str) -> None:
        self._db.execute(
            "UPDATE messages SET is_stale = 1"
            " WHERE channel = ? AND chat = ? AND external_id IS NULL AND instr(view, ?) = 1",
            (chat.channel, chat.id, view_prefix),
        )

    def mark_chat_stale(self, chat: Chat) -> None:
        self._mark_stale("channel = ? AND chat = ?", chat.channel, chat.id)

    def _mark_stale(self, condition: str, *values: object) -> None:
        self._db.execute(f"UPDATE messages SET is_stale = 1 WHERE view != '' AND {condition}", values)

    def stale(self, limit: int) -> list[TrackedMessage]:
        """Return every stale message that has a screen in the outbox, and the newest `limit` of the rest."""
        waiting = "EXISTS (SELECT 1 FROM outbox WHERE message_id = messages.id)"
        return [
            *self._select(f"is_stale AND {waiting} ORDER BY id"),
            *self._select(f"is_stale AND NOT {waiting} ORDER BY id DESC LIMIT ?", limit),
        ]


def _message(message_id: int, channel: str, chat: str, topic: str, *rest: Any) -> TrackedMessage:
    return TrackedMessage(message_id, Chat(channel, chat, topic), *rest)
