"""Which message in each chat is the quoting dialog's card."""

import sqlite3
from typing import NamedTuple

from bot.agency.people import Chat

# As the target of an outbox entry: whichever message is the card when the entry's turn comes.
PRESENT_CARD = "*"


class Card(NamedTuple):
    external_id: str
    # False once another message lies below it, and for a card that the channel cannot edit.
    is_editable: bool


class Cards:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def get(self, chat: Chat) -> Card | None:
        sql = "SELECT external_id, is_editable FROM cards WHERE channel = ? AND chat = ?"
        row = self._db.execute(sql, (chat.channel, chat.id)).fetchone()
        return Card(row[0], bool(row[1])) if row else None

    def set(self, chat: Chat, card: Card) -> None:
        """Store the card, unless its person was erased while it was on its way."""
        self._db.execute(
            "INSERT OR REPLACE INTO cards (channel, chat, external_id, is_editable)"
            " SELECT channel, external_id, ?, ? FROM identities WHERE channel = ? AND external_id = ?",
            (*card, chat.channel, chat.id),
        )

    def stop_editing(self, chat: Chat, unless: str | None = None) -> None:
        """Make the next card a new message, unless the present one has the external id `unless`."""
        self._db.execute(
            "UPDATE cards SET is_editable = 0 WHERE channel = ? AND chat = ? AND external_id IS NOT ?",
            (chat.channel, chat.id, unless),
        )
