"""A lead may have no quote, and its client may talk with the staff."""

from sqlite_utils import Database


def apply(db: Database) -> None:
    # SQLite cannot drop NOT NULL, and rebuilding the table would cascade to every table that points to it.
    db.executescript("""
        DROP INDEX leads_by_quote;
        ALTER TABLE leads RENAME COLUMN quote_id TO required_quote_id;
        ALTER TABLE leads ADD COLUMN quote_id INTEGER REFERENCES quotes (id);
        UPDATE leads SET quote_id = required_quote_id;
        ALTER TABLE leads DROP COLUMN required_quote_id;
        CREATE INDEX leads_by_quote ON leads (quote_id);

        ALTER TABLE leads ADD COLUMN waiting_since TEXT;
        ALTER TABLE leads ADD COLUMN answered_at TEXT;
        ALTER TABLE leads ADD COLUMN is_enquiry INTEGER NOT NULL DEFAULT 0;
        CREATE INDEX leads_waiting ON leads (waiting_since) WHERE waiting_since IS NOT NULL;

        ALTER TABLE lead_events ADD COLUMN files TEXT;
        ALTER TABLE lead_events ADD COLUMN draft TEXT;
        ALTER TABLE lead_events ADD COLUMN arrival TEXT;
    """)
