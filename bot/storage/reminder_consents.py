"""Clients' opt-ins to reminders of a renewal. One that is withdrawn stays, as proof for earlier reminders."""

import sqlite3
from datetime import datetime

from bot.storage.consents import save_consent_text
from bot.storage.database import timestamp
from dialogs.effects import Consent


class ReminderConsents:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def give(self, person_id: int, consent: Consent) -> None:
        """Store the opt-in, unless one is in force."""
        save_consent_text(self._db, consent)
        self._db.execute(
            "INSERT OR IGNORE INTO reminder_consents (person_id, version, given_at) VALUES (?, ?, ?)",
            (person_id, consent.version, timestamp(consent.given_at)),
        )

    def decline(self, person_id: int, now: datetime) -> None:
        """Note a no, so that the person is not asked again."""
        if not self.has_answered(person_id):
            sql = "INSERT INTO reminder_consents (person_id, ended_at) VALUES (?, ?)"
            self._db.execute(sql, (person_id, timestamp(now)))

    def withdraw(self, person_id: int, now: datetime) -> bool:
        """End the opt-in, and say whether there was one."""
        sql = "UPDATE reminder_consents SET ended_at = ? WHERE person_id = ? AND ended_at IS NULL"
        return bool(self._db.execute(sql, (timestamp(now), person_id)).rowcount)

    def in_force(self, person_id: int) -> Consent | None:
        row = self._db.execute(
            "SELECT version, text, given_at FROM reminder_consents JOIN consents USING (version)"
            " WHERE person_id = ? AND ended_at IS NULL",
            (person_id,),
        ).fetchone()
        return Consent(row[0], row[1], datetime.fromisoformat(row[2])) if row else None

    def has_answered(self, person_id: int) -> bool:
        sql = "SELECT 1 FROM reminder_consents WHERE person_id = ?"
        return self._db.execute(sql, (person_id,)).fetchone() is not None
