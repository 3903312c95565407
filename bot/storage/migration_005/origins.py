"""Where a visitor of the site came from, and how they go on in a messenger."""

from sqlite_utils import Database


def apply(db: Database) -> None:
    db.executescript("""
        ALTER TABLE bot_accounts ADD COLUMN username TEXT NOT NULL DEFAULT '';
        ALTER TABLE bot_accounts ADD COLUMN link_prefix TEXT NOT NULL DEFAULT '';

        ALTER TABLE conversations ADD COLUMN visit TEXT;
        ALTER TABLE leads ADD COLUMN visit TEXT;
        CREATE INDEX leads_of_visitors ON leads (created_at) WHERE visit IS NOT NULL;

        CREATE TABLE quote_codes (
            code TEXT PRIMARY KEY,
            quote_id INTEGER NOT NULL UNIQUE REFERENCES quotes (id) ON DELETE CASCADE,
            expires_at INTEGER NOT NULL
        );
    """)
