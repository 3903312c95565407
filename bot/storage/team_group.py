"""The group chat in which the team gets the pool's leads."""

import sqlite3
from typing import NamedTuple

from bot.agency.people import Chat


class TeamGroup(NamedTuple):
    # Every id that the group has had, the present one last. Old messages stay under the old ids.
    chats: list[Chat]
    language: str | None

    @property
    def chat(self) -> Chat:
        return self.chats[-1]


class TeamGroups:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self) -> TeamGroup | None:
        rows = self._db.execute(
            "SELECT channel, chat, topic, language FROM team_group ORDER BY id"
        ).fetchall()
        return TeamGroup([Chat(*row[:3]) for row in rows], rows[-1][3]) if rows else None

    def set(self, group: TeamGroup | None) -> None:
        self._db.execute("DELETE FROM team_group")
        if group:
            self._db.executemany(
                "INSERT INTO team_group (channel, chat, topic, language) VALUES (?, ?, ?, ?)",
                ((x.channel, x.id, x.topic, group.language) for x in group.chats),
            )
