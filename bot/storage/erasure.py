"""The statements that erase a person from every table. `bot.agency.erasure` says what a lead itself loses."""

import sqlite3
from contextlib import suppress
from datetime import datetime

from bot.storage.database import timestamp

# Owns the quotes that outlive their owner because a lead needs them, and those of renewals.
NOBODY = 0
_UNNEEDED = "NOT EXISTS (SELECT 1 FROM leads WHERE quote_id = quotes.id)"
_DISOWN = f"UPDATE quotes SET owner_id = {NOBODY}, link = NULL"
_VISITS = (
    "SELECT chat FROM identities JOIN visitors ON chat = external_id"
    " AND visitors.channel = identities.channel WHERE person_id = :id"
)

_OF_LEAD = (
    "UPDATE lead_events SET text = NULL, files = NULL, draft = NULL WHERE lead_id = :id",
    "DELETE FROM policy_sendings WHERE lead_id = :id",
    "DELETE FROM visitor_files WHERE lead_id = :id",
    # Its days and amounts stay, for the agency's figures.
    "UPDATE policies SET number = NULL, product = NULL WHERE lead_id = :id",
)
_OF_CLIENT = (
    "DELETE FROM reminder_consents WHERE person_id = :id",
    "DELETE FROM conversations WHERE person_id = :id",
    f"DELETE FROM quotes WHERE owner_id = :id AND {_UNNEEDED}",
    f"{_DISOWN} WHERE owner_id = :id",
    f"DELETE FROM visitor_files WHERE chat IN ({_VISITS})",
    f"DELETE FROM visitors WHERE chat IN ({_VISITS})",
    "DELETE FROM cards WHERE (channel, chat) IN"
    " (SELECT channel, external_id FROM identities WHERE person_id = :id)",
)
_OF_STAFF = (
    "DELETE FROM invites WHERE made_by = :id",
    "UPDATE conversations SET agent_id = NULL WHERE agent_id = :id",
    # A client's dialog holds the factors of the quote that an agent shared with them.
    """UPDATE conversations SET dialog = replace(dialog, '"set_by":' || :id || ',', '"set_by":null,')"""
    """ WHERE instr(dialog, '"set_by":' || :id || ',')""",
    "UPDATE leads SET agent_id = NULL WHERE agent_id = :id",
    "UPDATE leads SET entered_by = NULL WHERE entered_by = :id",
    "UPDATE lead_events SET actor_id = NULL WHERE actor_id = :id",
    "UPDATE lead_events SET agent_id = NULL WHERE agent_id = :id",
    "UPDATE quote_adjustments SET set_by = NULL WHERE set_by = :id",
)


class Erasure:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        # True at the start too: the last run may have died before it could empty the journal.
        self._is_in_journal = True
        # The last outbox entry that an erasure left. Such entries hold the erased person's chat.
        self._last_entry: int | None = None

    def _ids(self, sql: str, *values: object) -> list[int]:
        return [found for (found,) in self._db.execute(sql, values)]

    def _run(self, statements: tuple[str, ...], row_id: int) -> None:
        for sql in statements:
            self._db.execute(sql, {"id": row_id})

    def erase_notes(self, lead_id: int) -> None:
        self._run(_OF_LEAD, lead_id)

    def erase_client_data(self, person_id: int) -> int:
        """Erase the person's dialog and quotes, and return how many quotes they had."""
        [quotes] = self._ids("SELECT count(*) FROM quotes WHERE owner_id = ?", person_id)
        self._run(_OF_CLIENT, person_id)
        return quotes

    def erase_person(self, person_id: int) -> None:
        """Erase all that is left of a person once their leads are erased."""
        self.erase_client_data(person_id)
        if self._ids("SELECT 1 FROM staff WHERE person_id = ?", person_id):
            self._run(_OF_STAFF, person_id)
        # Foreign keys take their identities, staff record, questions and mentions with it.
        self._db.execute("DELETE FROM people WHERE id = ?", (person_id,))

    def leads_unchanged_since(self, moment: datetime, limit: int) -> list[int]:
        """Also a change: a planned call, and the last day of the lead's or the renewed policy."""
        # Notes from before migration 002 did not set `updated_at`.
        return self._ids(
            "SELECT id FROM leads WHERE erased_at IS NULL AND max(updated_at, covered_until) < ?1"
            " AND NOT EXISTS (SELECT 1"
            " FROM lead_events WHERE lead_id = leads.id AND kind = 'note' AND at >= ?1)"
            " AND NOT EXISTS (SELECT 1 FROM call_backs WHERE lead_id = leads.id AND due_at >= ?3)"
            " AND NOT EXISTS (SELECT 1 FROM leads AS sold"
            " WHERE sold.id = leads.renews AND sold.covered_until >= ?1) LIMIT ?2",
            timestamp(moment),
            limit,
            moment.timestamp(),
        )

    def expire_quotes(self, made_before: datetime, limit: int) -> list[int]:
        """Erase old quotes, and return the owner of each."""
        sql = f"SELECT id, owner_id FROM quotes WHERE owner_id != {NOBODY} AND created_at < ? LIMIT ?"
        rows = self._db.execute(sql, (timestamp(made_before), limit)).fetchall()
        ids = [(quote_id,) for quote_id, _ in rows]
        self._db.executemany(f"DELETE FROM quotes WHERE id = ? AND {_UNNEEDED}", ids)
        self._db.executemany(f"{_DISOWN} WHERE id = ?", ids)
        return [owner_id for _, owner_id in rows]

    def expire_conversations(self, idle_since: datetime, limit: int) -> list[int]:
        """Erase idle conversations, and return whose they were."""
        return self._ids(
            "DELETE FROM conversations WHERE person_id IN"
            " (SELECT person_id FROM conversations WHERE active_at < ? LIMIT ?) RETURNING person_id",
            idle_since.timestamp(),
            limit,
        )

    def finish(self, now: datetime, reason: str, leads: int, quotes: int) -> None:
        """Record that an erasure took place, and not whose. Those by age share a row for the day."""
        # Nothing says whom an undelivered message names.
        self._db.execute("UPDATE undelivered SET content = NULL WHERE content IS NOT NULL")
        row = (timestamp(now), reason, leads, quotes)
        merged = self._db.execute(
            "UPDATE erasures SET at = ?1, leads = leads + ?3, quotes = quotes + ?4 WHERE ?2 = 'age'"
            " AND id = (SELECT max(id) FROM erasures) AND reason = ?2 AND date(at) = date(?1)",
            row,
        )
        if not merged.rowcount:
            self._db.execute("INSERT INTO erasures (at, reason, leads, quotes) VALUES (?, ?, ?, ?)", row)
        self._is_in_journal = True

    def empty_journal(self) -> None:
        """After a commit: empty the write-ahead log if it holds erased data.

        It does so again when the messages that the erasure queued have gone. While a reader holds the
        log, the next call tries again.
        """
        with suppress(sqlite3.OperationalError):
            if self._is_in_journal:
                [(self._last_entry,)] = self._db.execute("SELECT max(id) FROM outbox")
                self._is_in_journal = not self._truncate_journal()
            elif self._last_entry and not self._ids(
                "SELECT 1 FROM outbox WHERE id <= ? LIMIT 1", self._last_entry
            ):
                self._last_entry = None if self._truncate_journal() else self._last_entry

    def _truncate_journal(self) -> bool:
        [(wait,)] = self._db.execute("PRAGMA busy_timeout")
        self._db.execute("PRAGMA busy_timeout = 0")
        try:
            [(is_busy, _, _)] = self._db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        finally:
            self._db.execute(f"PRAGMA busy_timeout = {wait}")
        return not is_busy
