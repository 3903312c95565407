"""Relayed messages with their copies."""

from sqlite_utils import Database


def apply(db: Database) -> None:
    db.executescript("""
        CREATE TABLE relays (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            lead_id INTEGER NOT NULL REFERENCES leads (id) ON DELETE CASCADE,
            purpose TEXT NOT NULL,
            subject_id INTEGER,
            author_id INTEGER REFERENCES people (id) ON DELETE SET NULL,
            has_receipt INTEGER NOT NULL DEFAULT 0
        );
        CREATE INDEX relays_by_lead ON relays (lead_id);
        CREATE INDEX relays_by_author ON relays (author_id) WHERE author_id IS NOT NULL;
        CREATE INDEX relays_without_receipt ON relays (id) WHERE NOT has_receipt;

        CREATE TABLE relay_messages (
            channel TEXT NOT NULL,
            chat TEXT NOT NULL,
            external_id TEXT NOT NULL,
            relay_id INTEGER NOT NULL REFERENCES relays (id) ON DELETE CASCADE,
            -- Of an original's text and file. NULL for a message that the bot sent.
            digest TEXT,
            -- Of the file in a message that the bot sent.
            media TEXT,
            is_withdrawn INTEGER NOT NULL DEFAULT 0,
            UNIQUE (channel, chat, external_id, relay_id)
        );
        CREATE INDEX relay_messages_by_relay ON relay_messages (relay_id);

        CREATE TABLE refused_withdrawals (
            channel TEXT NOT NULL,
            chat TEXT NOT NULL,
            external_id TEXT NOT NULL,
            media TEXT,
            refused_at INTEGER NOT NULL
        );
        CREATE INDEX refused_withdrawals_by_chat ON refused_withdrawals (channel, chat);
        CREATE INDEX refused_withdrawals_by_time ON refused_withdrawals (refused_at);

        CREATE INDEX outbox_by_relay ON outbox (target) WHERE kind IN ('relay', 'transfer');
    """)
