"""Sold policies, and the leads that renew them."""

from sqlite_utils import Database


def apply(db: Database) -> None:
    # Days are ISO 8601, and amounts are kopecks.
    db.executescript("""
        CREATE TABLE policies (
            lead_id INTEGER PRIMARY KEY REFERENCES leads (id) ON DELETE CASCADE,
            number TEXT,
            product TEXT,
            first_day TEXT NOT NULL,
            last_day TEXT NOT NULL,
            premium INTEGER,
            commission INTEGER
        );
        CREATE INDEX policies_by_end ON policies (last_day);

        ALTER TABLE leads ADD COLUMN is_loaded INTEGER NOT NULL DEFAULT 0;
        -- The lead whose policy this one renews.
        ALTER TABLE leads ADD COLUMN renews INTEGER;
        CREATE UNIQUE INDEX leads_by_renewed ON leads (renews) WHERE renews IS NOT NULL;
        CREATE INDEX leads_open_renewals ON leads (agent_id, status, renews)
            WHERE renews IS NOT NULL AND status IN ('new', 'in_work') AND erased_at IS NULL;
    """)
