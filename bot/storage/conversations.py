"""Each person's dialog, language, and the link that they came by. No name is kept here."""

import sqlite3
from datetime import datetime
from typing import NamedTuple

from bot.agency.origins import Origin
from bot.storage.packing import pack, unpack

# In characters. Most taps store less, and so spend no time on packing.
_LONG_DIALOG = 800


class Attribution(NamedTuple):
    # They may have left the team since.
    agent_id: int | None = None
    source: str | None = None


class Conversations:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def dialog(self, person_id: int) -> str | None:
        sql = "SELECT dialog FROM conversations WHERE person_id = ?"
        row = self._db.execute(sql, (person_id,)).fetchone()
        return unpack(row[0]) if row and row[0] else None

    def active_at(self, person_id: int) -> int:
        """Return when the dialog was last stored, in Unix seconds, or 0."""
        sql = "SELECT coalesce(max(active_at), 0) FROM conversations WHERE person_id = ?"
        return int(self._db.execute(sql, (person_id,)).fetchone()[0])

    def save_dialog(self, person_id: int, dialog: str | None, language: str, now: float) -> None:
        """Store the dialog, and the language unless the person has chosen one."""
        self._db.execute(
            "INSERT INTO conversations (person_id, dialog, language, active_at) VALUES (?, ?, ?, ?)"
            " ON CONFLICT (person_id) DO UPDATE SET dialog = excluded.dialog, active_at = excluded.active_at,"
            " language = iif(language_chosen, language, excluded.language)",
            (person_id, dialog and _stored_form(dialog), language, int(now)),
        )

    def choose_language(self, person_id: int, language: str) -> None:
        self._db.execute(
            "INSERT INTO conversations (person_id, language, language_chosen) VALUES (?, ?, 1)"
            " ON CONFLICT (person_id) DO UPDATE SET language = excluded.language, language_chosen = 1",
            (person_id, language),
        )

    def attribute(self, person_id: int, agent_id: int | None, source: str) -> None:
        """Note the link that a client came by. One with no agent leaves the earlier agent in place."""
        self._db.execute(
            "INSERT INTO conversations (person_id, agent_id, source) VALUES (?, ?, ?) ON CONFLICT (person_id)"
            " DO UPDATE SET agent_id = coalesce(excluded.agent_id, agent_id), source = excluded.source",
            (person_id, agent_id, source),
        )

    def attribution(self, person_id: int) -> Attribution:
        sql = "SELECT agent_id, source FROM conversations WHERE person_id = ?"
        return Attribution(*self._db.execute(sql, (person_id,)).fetchone() or ())

    def set_visit(self, person_id: int, visit: Origin, now: float) -> None:
        self._db.execute(
            "INSERT INTO conversations (person_id, visit, active_at) VALUES (?, ?, ?)"
            " ON CONFLICT (person_id) DO UPDATE SET visit = excluded.visit",
            (person_id, visit.to_json(), int(now)),
        )

    def visit(self, person_id: int) -> Origin:
        row = self._db.execute("SELECT visit FROM conversations WHERE person_id = ?", (person_id,)).fetchone()
        return Origin.from_json(row[0]) if row and row[0] else Origin()

    def count_file(self, person_id: int, now: datetime) -> int:
        """Count one more file that the person asked for, and return the day's total."""
        [(files,)] = self._db.execute(
            "INSERT INTO conversations (person_id, active_at, files_day, files) VALUES (?1, ?2, ?3, 1)"
            " ON CONFLICT (person_id) DO UPDATE SET files = iif(files_day IS ?3, files + 1, 1),"
            " files_day = ?3 RETURNING files",
            (person_id, int(now.timestamp()), now.date().isoformat()),
        )
        return int(files)


def _stored_form(dialog: str) -> str | bytes:
    """Pack a long dialog, unless it names an agent: erasing one searches all dialogs, in SQL."""
    return pack(dialog) if len(dialog) > _LONG_DIALOG and '"set_by":' not in dialog else dialog
