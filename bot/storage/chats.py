"""Each chat's dialog and card. A private chat's id is its user's; no name is kept here."""

import sqlite3
from datetime import datetime
from typing import NamedTuple


class Card(NamedTuple):
    message_id: int
    # False once something lies below it, and for a card that came with a reply keyboard.
    editable: bool


class Chats:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def dialog(self, chat_id: int) -> str | None:
        row = self._db.execute("SELECT dialog FROM chats WHERE id = ?", (chat_id,)).fetchone()
        return row[0] if row else None

    def save_dialog(self, chat_id: int, dialog: str | None, language: str, now: float) -> None:
        self._db.execute(
            "INSERT INTO chats (id, dialog, language, active_at) VALUES (?, ?, ?, ?)"
            " ON CONFLICT (id) DO UPDATE SET dialog = excluded.dialog, active_at = excluded.active_at,"
            " language = iif(language_chosen, language, excluded.language)",
            (chat_id, dialog, language, int(now)),
        )

    def language(self, chat_id: int, *, if_chosen: bool = False) -> str | None:
        """The one last spoken in the chat or, with `if_chosen`, only one that the user picked."""
        sql = "SELECT language FROM chats WHERE id = ? AND language_chosen >= ?"
        row = self._db.execute(sql, (chat_id, if_chosen)).fetchone()
        return row[0] if row else None

    def choose_language(self, chat_id: int, language: str) -> None:
        self._db.execute(
            "INSERT INTO chats (id, language, language_chosen) VALUES (?, ?, 1)"
            " ON CONFLICT (id) DO UPDATE SET language = excluded.language, language_chosen = 1",
            (chat_id, language),
        )

    def attribute(self, chat_id: int, agent_id: int | None, source: str) -> None:
        """The last link that a client came through gives the source and, if it has one, their agent."""
        self._db.execute(
            "INSERT INTO chats (id, agent_id, source) VALUES (?, ?, ?) ON CONFLICT (id)"
            " DO UPDATE SET agent_id = coalesce(excluded.agent_id, agent_id), source = excluded.source",
            (chat_id, agent_id, source),
        )

    def attribution(self, chat_id: int) -> tuple[int | None, str | None]:
        """The client's agent, who may have left since, and source."""
        row = self._db.execute("SELECT agent_id, source FROM chats WHERE id = ?", (chat_id,)).fetchone()
        return (row[0], row[1]) if row else (None, None)

    def count_file(self, chat_id: int, now: datetime) -> int:
        """Counts one more file asked for, and gives the day's total."""
        [(files,)] = self._db.execute(
            "INSERT INTO chats (id, active_at, files_day, files) VALUES (?1, ?2, ?3, 1) ON CONFLICT (id)"
            " DO UPDATE SET files = iif(files_day IS ?3, files + 1, 1), files_day = ?3 RETURNING files",
            (chat_id, int(now.timestamp()), now.date().isoformat()),
        )
        return int(files)

    def card(self, chat_id: int) -> Card | None:
        sql = "SELECT card_id, card_editable FROM chats WHERE id = ? AND card_id IS NOT NULL"
        row = self._db.execute(sql, (chat_id,)).fetchone()
        return Card(row[0], bool(row[1])) if row else None

    def set_card(self, chat_id: int, card: Card) -> None:
        """Never adds a chat: its user may have been erased while the card was on its way."""
        self._db.execute("UPDATE chats SET card_id = ?, card_editable = ? WHERE id = ?", (*card, chat_id))

    def retire_card(self, chat_id: int, unless_id: int | None = None) -> None:
        """Makes the next card a new message, unless the present one is the message `unless_id`."""
        sql = "UPDATE chats SET card_editable = 0 WHERE id = ? AND card_id IS NOT ?"
        self._db.execute(sql, (chat_id, unless_id))

    def forget_cards(self) -> None:
        self._db.execute("UPDATE chats SET card_id = NULL, card_editable = 0")
