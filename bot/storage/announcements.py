"""Leads of which the staff have been sent word that has not arrived yet."""

import sqlite3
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
    audience: Audience
    # The lead was taken in the group, and its agent has yet to get the card.
    is_handover: bool
    since: int
    # The channels in which a message is still being tried. With none, all were refused.
    channels: list[str]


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

    def get(self, lead_id: int) -> Unheard | None:
        sql = "SELECT audience, tells_client, since FROM announcements WHERE lead_id = ?"
        if not (row := self._db.execute(sql, (lead_id,)).fetchone()):
            return None
        sql = (
            "SELECT outbox.channel FROM messages JOIN outbox ON message_id = messages.id WHERE announces = ?"
        )
        return Unheard(
            Audience(row[0]), bool(row[1]), row[2], [x for (x,) in self._db.execute(sql, (lead_id,))]
        )

    def of(self, audience: Audience) -> list[int]:
        """Return the leads that wait for this audience, oldest first."""
        sql = "SELECT lead_id FROM announcements WHERE audience = ? ORDER BY lead_id"
        return [lead_id for (lead_id,) in self._db.execute(sql, (audience,))]
