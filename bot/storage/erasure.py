"""Finding and erasing a person's data. A lead stays, without them, for the agency's figures."""

import sqlite3
from contextlib import suppress
from datetime import datetime

from bot.storage.database import timestamp

# Owns the quotes that outlive their owner because a lead rests on them.
_NOBODY = 0
_UNREFERRED = "NOT EXISTS (SELECT 1 FROM leads WHERE quote_id = quotes.id)"

_OF_LEAD = (
    "UPDATE leads SET user_id = NULL, name = NULL, username = NULL, phone = NULL, phone_verified = 0,"
    " lost_reason = NULL, erased_at = :now, status = iif(status = 'won', status, 'lost') WHERE id = :id",
    "UPDATE lead_events SET text = NULL WHERE lead_id = :id",
    "UPDATE lead_cards SET lead_erased = 1 WHERE lead_id = :id",
    *(f"DELETE FROM {table} WHERE lead_id = :id" for table in ("untaken", "prompts")),
    *(
        f"DELETE FROM {table} WHERE lead_id = :id"
        " OR id IN (SELECT entry_id FROM lead_cards WHERE lead_id = :id)"
        for table in ("outbox", "undelivered")
    ),
)
_OF_USER = (
    "DELETE FROM chats WHERE id = :id",
    f"DELETE FROM quotes WHERE owner_id = :id AND {_UNREFERRED}",
    f"UPDATE quotes SET owner_id = {_NOBODY}, link = NULL WHERE owner_id = :id",
)
_OF_STAFF = (
    "DELETE FROM staff WHERE id = :id",
    "DELETE FROM invites WHERE made_by = :id",
    *(f"DELETE FROM {table} WHERE chat_id = :id" for table in ("prompts", "lead_cards")),
    *(
        f"UPDATE {table} SET {column} = NULL WHERE {column} = :id"
        for table, column in (
            ("chats", "agent_id"),
            ("leads", "agent_id"),
            ("leads", "entered_by"),
            ("lead_events", "actor_id"),
            ("lead_events", "agent_id"),
            ("quote_adjustments", "set_by"),
        )
    ),
)


class Erasure:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        # True at the start too: the last run may have died before it could scrub.
        self._is_in_journal = True

    def _ids(self, sql: str, *values: object) -> list[int]:
        return [found for (found,) in self._db.execute(sql, values)]

    def leads_of(self, user_id: int) -> list[int]:
        """Their own, and those that agents entered under a number which Telegram vouched is theirs."""
        return self._ids(
            "SELECT id FROM leads WHERE user_id = ?1 UNION SELECT id FROM leads WHERE entered_by IS NOT NULL"
            " AND phone IN (SELECT phone FROM leads WHERE user_id = ?1 AND phone_verified) ORDER BY id",
            user_id,
        )

    def entered_under(self, phone: str | None) -> list[int]:
        return self._ids("SELECT id FROM leads WHERE entered_by IS NOT NULL AND phone = ?", phone)

    def waiting_for_crm(self) -> list[int]:
        return self._ids("SELECT DISTINCT lead_id FROM crm_outbox")

    def drop_crm_events(self, lead_id: int) -> bool:
        return self._db.execute("DELETE FROM crm_outbox WHERE lead_id = ?", (lead_id,)).rowcount > 0

    def drop_messages_to(self, chat_id: int) -> None:
        for table in ("outbox", "undelivered"):
            self._db.execute(f"DELETE FROM {table} WHERE chat_id = ?", (chat_id,))

    def erase_lead(self, lead_id: int, now: datetime) -> None:
        for sql in _OF_LEAD:
            self._db.execute(sql, {"id": lead_id, "now": timestamp(now)})

    def erase_user(self, user_id: int, *, as_staff: bool) -> int:
        """Gives the number of quotes that they had."""
        [quotes] = self._ids("SELECT count(*) FROM quotes WHERE owner_id = ?", user_id)
        for sql in (*_OF_USER, *(_OF_STAFF if as_staff else ())):
            self._db.execute(sql, {"id": user_id})
        return quotes

    def leads_unchanged_since(self, moment: datetime, limit: int) -> list[int]:
        sql = "SELECT id FROM leads WHERE erased_at IS NULL AND updated_at < ? LIMIT ?"
        return self._ids(sql, timestamp(moment), limit)

    def expire_quotes(self, made_before: datetime, limit: int) -> int:
        sql = f"SELECT id FROM quotes WHERE owner_id != {_NOBODY} AND created_at < ? LIMIT ?"
        ids = [(quote_id,) for quote_id in self._ids(sql, timestamp(made_before), limit)]
        self._db.executemany(f"DELETE FROM quotes WHERE id = ? AND {_UNREFERRED}", ids)
        self._db.executemany(f"UPDATE quotes SET owner_id = {_NOBODY}, link = NULL WHERE id = ?", ids)
        return len(ids)

    def expire_chats(self, idle_since: datetime, limit: int) -> int:
        sql = "DELETE FROM chats WHERE id IN (SELECT id FROM chats WHERE active_at < ? LIMIT ?)"
        return self._db.execute(sql, (idle_since.timestamp(), limit)).rowcount

    def log(self, now: datetime, reason: str, leads: int, quotes: int) -> None:
        """Says that an erasure took place, and not whose. Those by age share a row for the day."""
        row = (timestamp(now), reason, leads, quotes)
        merged = self._db.execute(
            "UPDATE erasures SET at = ?1, leads = leads + ?3, quotes = quotes + ?4 WHERE ?2 = 'age'"
            " AND id = (SELECT max(id) FROM erasures) AND reason = ?2 AND date(at) = date(?1)",
            row,
        )
        if not merged.rowcount:
            self._db.execute("INSERT INTO erasures (at, reason, leads, quotes) VALUES (?, ?, ?, ?)", row)
        self._is_in_journal = True

    def scrub_journal(self) -> None:
        """Empties the write-ahead log of old pages. While a reader holds it, the next call tries again."""
        if self._is_in_journal:
            [(wait,)] = self._db.execute("PRAGMA busy_timeout")
            self._db.execute("PRAGMA busy_timeout = 0")
            with suppress(sqlite3.OperationalError):
                [(self._is_in_journal, _, _)] = self._db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            self._db.execute(f"PRAGMA busy_timeout = {wait}")
