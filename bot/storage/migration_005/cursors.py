"""How far a channel has read its service's events."""

from sqlite_utils import Database


def apply(db: Database) -> None:
    db.execute("ALTER TABLE bot_accounts ADD COLUMN cursor TEXT")
