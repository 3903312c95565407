"""The texts of consents. Leads and opt-ins to reminders point to them by version."""

import sqlite3

from dialogs.effects import Consent


def save_consent_text(db: sqlite3.Connection, consent: Consent) -> None:
    """Store the text, unless its version is stored already."""
    sql = "INSERT OR IGNORE INTO consents (version, text) VALUES (?, ?)"
    db.execute(sql, (consent.version, consent.text))
