"""The name and phone that a member of staff has chosen to show to clients."""

import sqlite3
from typing import NamedTuple


class AgentContact(NamedTuple):
    """Either may be empty. The phone is as it is shown."""

    name: str = ""
    phone: str = ""


class AgentContacts:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, person_id: int | None) -> AgentContact:
        sql = "SELECT name, phone FROM agent_contacts WHERE person_id = ?"
        return AgentContact(*self._db.execute(sql, (person_id,)).fetchone() or ())

    def set(self, person_id: int, contact: AgentContact) -> None:
        self.remove(person_id)
        if any(contact):
            sql = "INSERT INTO agent_contacts (person_id, name, phone) VALUES (?, ?, ?)"
            self._db.execute(sql, (person_id, *contact))

    def remove(self, person_id: int) -> bool:
        """Return whether the person had a contact."""
        return bool(self._db.execute("DELETE FROM agent_contacts WHERE person_id = ?", (person_id,)).rowcount)
