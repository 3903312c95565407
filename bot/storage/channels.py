"""For each channel: which bot account the data belongs to, and which events have been handled."""

import sqlite3

# These hold a channel's own ids of events and messages, which mean nothing to another bot.
_OF_ONE_ACCOUNT = ("seen_events", "cards", "outbox", "messages", "relay_messages", "refused_withdrawals")


class Channels:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def claim_event(self, channel: str, key: str, now: float) -> bool:
        """Mark the event as handled. False if it already was."""
        sql = "INSERT OR IGNORE INTO seen_events (channel, key, seen_at) VALUES (?, ?, ?)"
        return self._db.execute(sql, (channel, key, int(now))).rowcount == 1

    def release_event(self, channel: str, key: str) -> None:
        """Undo `claim_event`."""
        self._db.execute("DELETE FROM seen_events WHERE channel = ? AND key = ?", (channel, key))

    def use_account(self, channel: str, account_id: str, username: str = "", link_prefix: str = "") -> None:
        """Note which bot runs now. After a change of bot, people, dialogs, quotes and leads stay."""
        sql = "DELETE FROM bot_accounts WHERE channel = ? AND account_id != ?"
        if self._db.execute(sql, (channel, account_id)).rowcount:
            for table in _OF_ONE_ACCOUNT:
                self._db.execute(f"DELETE FROM {table} WHERE channel = ?", (channel,))
        self._db.execute(
            "INSERT INTO bot_accounts (channel, account_id, username, link_prefix) VALUES (?1, ?2, ?3, ?4)"
            " ON CONFLICT (channel) DO UPDATE SET username = ?3, link_prefix = ?4",
            (channel, account_id, username, link_prefix),
        )

    def account(self, channel: str) -> tuple[str, str, str] | None:
        """Return what `use_account` last noted."""
        sql = "SELECT account_id, username, link_prefix FROM bot_accounts WHERE channel = ?"
        row: tuple[str, str, str] | None = self._db.execute(sql, (channel,)).fetchone()
        return row

    def cursor(self, channel: str) -> str | None:
        """Return the channel's own note of how far it has read its service's events."""
        row = self._db.execute("SELECT cursor FROM bot_accounts WHERE channel = ?", (channel,)).fetchone()
        return row[0] if row else None

    def set_cursor(self, channel: str, cursor: str) -> None:
        self._db.execute("UPDATE bot_accounts SET cursor = ? WHERE channel = ?", (cursor, channel))
