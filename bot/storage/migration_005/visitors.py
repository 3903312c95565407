"""The site's visitors, with the messages and files of their chats."""

from sqlite_utils import Database


def apply(db: Database) -> None:
    db.executescript("""
        CREATE TABLE visitors (
            -- The external id of their identity in the channel.
            chat TEXT PRIMARY KEY,
            channel TEXT NOT NULL,
            token_hash BLOB NOT NULL UNIQUE,
            created_at INTEGER NOT NULL,
            active_at INTEGER NOT NULL,
            -- Grows with every change of their messages.
            seq INTEGER NOT NULL DEFAULT 0,
            -- A digest of the last link that they followed.
            link TEXT NOT NULL DEFAULT '',
            -- The last entry of a lead's history that was copied to their messages.
            last_written INTEGER NOT NULL DEFAULT 0
        );
        CREATE INDEX visitors_by_time ON visitors (active_at);

        CREATE TABLE visitor_messages (
            chat TEXT NOT NULL REFERENCES visitors (chat) ON DELETE CASCADE,
            id INTEGER NOT NULL,
            kind TEXT NOT NULL,
            at INTEGER NOT NULL,
            -- Its author has been told that it has not arrived.
            is_missed INTEGER NOT NULL DEFAULT 0,
            file_id TEXT,
            content TEXT NOT NULL,
            UNIQUE (chat, id)
        );
        CREATE INDEX visitor_messages_by_time ON visitor_messages (at);

        -- A file is kept while it has a visitor or a lead.
        CREATE TABLE visitor_files (
            id TEXT NOT NULL UNIQUE,
            chat TEXT REFERENCES visitors (chat) ON DELETE SET NULL,
            lead_id INTEGER REFERENCES leads (id) ON DELETE CASCADE,
            at INTEGER NOT NULL,
            name TEXT NOT NULL,
            type TEXT NOT NULL,
            size INTEGER NOT NULL,
            is_upload INTEGER NOT NULL
        );
        CREATE INDEX visitor_files_by_chat ON visitor_files (chat);
        CREATE INDEX visitor_files_by_lead ON visitor_files (lead_id, at);
        CREATE INDEX visitor_uploads ON visitor_files (at, size) WHERE is_upload;

        -- A large file is written and read a part at a time, so that other chats need not wait for it.
        CREATE TABLE visitor_file_parts (
            file_id TEXT NOT NULL REFERENCES visitor_files (id) ON DELETE CASCADE,
            number INTEGER NOT NULL,
            content BLOB NOT NULL,
            UNIQUE (file_id, number)
        );
    """)
