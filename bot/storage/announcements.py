"""Leads of which the staff have been sent word that has not arrived yet."""

import json
import sqlite3
from collections.abc import Sequence
from enum import StrEnum, auto
from typing import NamedTuple


class Audience(StrEnum):
    """Who is told of a lead, in the order of trying."""

    AGENT = auto()
    GROUP = auto()
    STAFF = auto()
    # The first member of staff who writes to the bot will be told.
    NOBODY = auto()


class Unheard(NamedTuple):
    lead_id: int
    audience: Audience
    # The lead was taken in the group, and its agent has yet to get the card.
    is_handover: bool
    # A message is still being tried. Otherwise all were refused.
    is_late: bool


class Announcements:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def begin(self, lead_id: int, audience: Audience, now: float, *, tells_client: bool = False) -> None:
        """Start waiting for this audience. Messages that were sent to an earlier one no longer count."""
        self._db.execute("UPDATE messages SET announces = NULL WHERE announces = ?", (lead_id,))
        self._db.execute(
            "INSERT INTO announcements (lead_id, audience, since, tells_client) VALUES (?, ?, ?, ?)"
            " ON CONFLICT (lead_id) DO UPDATE SET audience = excluded.audience, since = excluded.since,"
            " tells_client = tells_client OR excluded.tells_client",
            (lead_id, audience, int(now), tells_client),
        )

    def give_up(self, lead_id: int) -> None:
        """Note that nobody is left to try. A message that still arrives ends the wait."""
        self._db.execute(
            "UPDATE announcements SET audience = ? WHERE lead_id = ?", (Audience.NOBODY, lead_id)
        )

    def end(self, lead_id: int) -> bool:
        """Stop waiting. True if the client was to be told of their agent at that point."""
        sql = "DELETE FROM announcements WHERE lead_id = ? RETURNING tells_client"
        return any(tells for (tells,) in self._db.execute(sql, (lead_id,)).fetchall())

    def failed(self, late_before: float, excused: Sequence[str], limit: int) -> list[Unheard]:
        """Return announcements whose every message was refused or is late.

        A message in one of the `excused` channels is never late.
        """
        rows = self._db.execute(
            "SELECT lead_id, audience, tells_client, EXISTS"
            " (SELECT 1 FROM messages JOIN outbox ON message_id = messages.id WHERE announces = lead_id)"
            " FROM announcements WHERE audience != ? AND NOT EXISTS"
            " (SELECT 1 FROM messages JOIN outbox ON message_id = messages.id WHERE announces = lead_id"
            " AND (since > ? OR outbox.channel IN (SELECT value FROM json_each(?)))) LIMIT ?",
            (Audience.NOBODY, late_before, json.dumps(excused), limit),
        )
        return [Unheard(lead_id, Audience(audience), *map(bool, rest)) for lead_id, audience, *rest in rows]

    def of(self, audience: Audience) -> list[int]:
        """Return the leads that wait for this audience, oldest first."""
        sql = "SELECT lead_id FROM announcements WHERE audience = ? ORDER BY lead_id"
        return [lead_id for (lead_id,) in self._db.execute(sql, (audience,))]
