"""Which of the desk's messages show which leads, so that they can be kept true, or blanked."""

import sqlite3
from enum import StrEnum, auto
from typing import NamedTuple


class View(StrEnum):
    # A card that announces the lead.
    CALL = auto()
    CARD = auto()
    # Its history, its working, or a question about it.
    DETAIL = auto()
    # A list has a row for each lead on it.
    LIST = auto()
    # Blanked: it no longer shows anything of the client's.
    BLANK = auto()


class Copy(NamedTuple):
    id: int
    chat_id: int
    view: str


class LeadCards:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, lead_id: int, chat_id: int, view: View, entry_id: int, message_id: int | None) -> None:
        """`entry_id` is the outbox entry that draws it. A new message gets its id on delivery."""
        self._db.execute(
            "INSERT INTO lead_cards (lead_id, chat_id, view, entry_id, message_id, lead_erased)"
            " VALUES (?1, ?2, ?3, ?4, ?5, (SELECT erased_at IS NOT NULL FROM leads WHERE id = ?1))",
            (lead_id, chat_id, view, entry_id, message_id),
        )

    def delivered(self, entry_id: int, message_id: int) -> None:
        self._db.execute("UPDATE lead_cards SET message_id = ? WHERE entry_id = ?", (message_id, entry_id))

    def message_id(self, copy_id: int) -> int | None:
        row = self._db.execute("SELECT message_id FROM lead_cards WHERE id = ?", (copy_id,)).fetchone()
        return row[0] if row else None

    def of(self, lead_id: int) -> list[Copy]:
        sql = "SELECT id, chat_id, view FROM lead_cards WHERE lead_id = ? AND view != ?"
        return [Copy(*row) for row in self._db.execute(sql, (lead_id, View.BLANK))]

    def set_view(self, copy_id: int, view: View) -> None:
        self._db.execute("UPDATE lead_cards SET view = ? WHERE id = ?", (view, copy_id))

    def forget(self, chat_id: int, message_id: int) -> list[int]:
        """The message is about to show something else. Gives the ids that it had here."""
        sql = "DELETE FROM lead_cards WHERE chat_id = ? AND message_id = ? RETURNING id"
        return [copy_id for (copy_id,) in self._db.execute(sql, (chat_id, message_id))]

    def clear(self) -> None:
        self._db.execute("DELETE FROM lead_cards")
