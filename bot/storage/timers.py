"""The scheduler's rows: what is to be done, about what, and when. `desk.timed_jobs` does it."""

import sqlite3
from datetime import datetime
from enum import StrEnum, auto
from typing import NamedTuple


class TimerKind(StrEnum):
    """The values are stored, so they never change."""

    # These repeat, and their subject is 0.
    RETENTION = auto()
    REFUSED_EDITS = auto()
    DROPPED_RELAYS = auto()
    PRUNING = auto()
    # The subject is a load of policies.
    POLICY_LOAD = auto()
    # amoCRM's token runs out soon. Its subject is 0.
    CRM_TOKEN = auto()
    # Staff are to be told how many of the site's leads came with no card. Its subject is 0.
    FOLDED_LEADS = auto()
    # The subject of these is a lead.
    ANNOUNCEMENT = auto()
    CALL_BACK = auto()
    IGNORED_CALL_BACK = auto()
    UNTAKEN_LEAD = auto()
    RENEWAL = auto()
    # A list has changed the dates of its policy, or has terminated it.
    POLICY_DATES = auto()
    # A list has corrected this lead's name or phone.
    CORRECTED_CONTACT = auto()


class Timer(NamedTuple):
    # A TimerKind, as it is stored.
    kind: str
    subject_id: int
    # How many times in a row its handler has failed.
    failures: int


class Timers:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def set(self, kind: TimerKind, subject_id: int, due: datetime, *, lead_id: int | None = None) -> None:
        """Plan work, in place of any of this kind and subject. Erasing the lead `lead_id` cancels it."""
        self._db.execute(
            "INSERT OR REPLACE INTO timers (kind, subject_id, due_at, lead_id) VALUES (?, ?, ?, ?)",
            (kind, subject_id, int(due.timestamp()), lead_id),
        )

    def cancel(self, kind: TimerKind, subject_id: int) -> None:
        self._db.execute("DELETE FROM timers WHERE kind = ? AND subject_id = ?", (kind, subject_id))

    def cancel_of_lead(self, lead_id: int) -> None:
        self._db.execute("DELETE FROM timers WHERE lead_id = ?", (lead_id,))

    def due_at(self, kind: TimerKind, subject_id: int) -> int | None:
        """Return when the timer is due, in Unix seconds. None if there is none."""
        sql = "SELECT due_at FROM timers WHERE kind = ? AND subject_id = ?"
        row = self._db.execute(sql, (kind, subject_id)).fetchone()
        return row[0] if row else None

    def due(self, now: float, limit: int) -> list[Timer]:
        """Return the timers whose time has come, earliest first."""
        sql = "SELECT kind, subject_id, failures FROM timers WHERE due_at <= ? ORDER BY due_at LIMIT ?"
        return [Timer(*row) for row in self._db.execute(sql, (now, limit))]

    def remove_if_due(self, timer: Timer, now: float) -> bool:
        sql = "DELETE FROM timers WHERE kind = ? AND subject_id = ? AND due_at <= ?"
        return self._db.execute(sql, (timer.kind, timer.subject_id, now)).rowcount > 0

    def bring_forward(self, kind: TimerKind, due: datetime) -> None:
        """Make every timer of this kind due by then, but for those that are failing."""
        sql = "UPDATE timers SET due_at = ?1 WHERE kind = ?2 AND due_at > ?1 AND NOT failures"
        self._db.execute(sql, (int(due.timestamp()), kind))

    def finish_migration(self, remind_minutes: int) -> None:
        """Time the reminders that migration 004 carried over: it could not know the setting."""
        self._db.execute(
            "UPDATE OR REPLACE timers SET kind = ?, due_at = due_at + ? WHERE kind = 'untaken_since'",
            (TimerKind.UNTAKEN_LEAD, remind_minutes * 60),
        )

    def note_failure(self, timer: Timer, retry_at: float) -> None:
        self._db.execute(
            "UPDATE timers SET due_at = ?, failures = failures + 1 WHERE kind = ? AND subject_id = ?",
            (int(retry_at), timer.kind, timer.subject_id),
        )
