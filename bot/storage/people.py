"""People and their identities."""

import sqlite3
from typing import Any

from bot.agency.people import STRANGER, Chat, Identity, Person, Role

_SELECT = (
    "SELECT people.id, is_admin, is_agent, name, language, language_chosen FROM people"
    " LEFT JOIN staff ON staff.person_id = people.id"
    " LEFT JOIN conversations ON conversations.person_id = people.id"
)
_BY_IDENTITY = (
    f"{_SELECT} WHERE people.id = (SELECT person_id FROM identities WHERE channel = ? AND external_id = ?)"
)


class People:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, person_id: int | None) -> Person:
        """Return the person, or STRANGER for an id that names nobody."""
        row = self._db.execute(f"{_SELECT} WHERE people.id = ?", (person_id,)).fetchone()
        return _person(*row) if row else STRANGER

    def find(self, identity: Identity) -> Person:
        """Return the person with this identity, or STRANGER."""
        row = self._db.execute(_BY_IDENTITY, identity).fetchone()
        return _person(*row) if row else STRANGER

    def find_or_add(self, identity: Identity, now: float) -> Person:
        if (person := self.find(identity)) is not STRANGER:
            return person
        person_id = self._db.execute("INSERT INTO people (created_at) VALUES (?)", (int(now),)).lastrowid
        assert person_id
        sql = "INSERT INTO identities (channel, external_id, person_id) VALUES (?, ?, ?)"
        self._db.execute(sql, (*identity, person_id))
        return Person(person_id, Role.CLIENT)

    def identities(self, person_id: int) -> list[Identity]:
        """Return the person's identities, oldest first."""
        sql = "SELECT channel, external_id FROM identities WHERE person_id = ? ORDER BY id"
        return [Identity(*row) for row in self._db.execute(sql, (person_id,))]

    def chat_of(self, person_id: int) -> Chat:
        """Return the chat in which the bot writes first to this person."""
        return self.identities(person_id)[0].chat

    def on_staff_list(self) -> list[Person]:
        """Return present and former staff, by name."""
        sql = f"{_SELECT} WHERE people.id IN (SELECT person_id FROM staff) ORDER BY name, people.id"
        return [_person(*row) for row in self._db.execute(sql)]

    def has_data(self, person_id: int) -> bool:
        """Say whether anything but an identity is stored about the person."""
        [(found,)] = self._db.execute(
            "SELECT EXISTS (SELECT 1 FROM conversations WHERE person_id = ?1)"
            " OR EXISTS (SELECT 1 FROM staff WHERE person_id = ?1)"
            " OR EXISTS (SELECT 1 FROM quotes WHERE owner_id = ?1)"
            " OR EXISTS (SELECT 1 FROM leads WHERE client_id = ?1)",
            (person_id,),
        )
        return bool(found)


def _person(person_id: int, is_admin: Any, is_agent: Any, name: Any, language: Any, chosen: Any) -> Person:
    role = Role.ADMIN if is_admin else Role.AGENT if is_agent else Role.CLIENT
    return Person(person_id, role, name or "", language, bool(chosen))
