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

        -- Retention counts from the end of a lead's policy. It is here so that one index can find old leads.
        ALTER TABLE leads ADD COLUMN covered_until TEXT NOT NULL DEFAULT '';
        DROP INDEX leads_by_age;
        CREATE INDEX leads_by_age ON leads (max(updated_at, covered_until)) WHERE erased_at IS NULL;

        CREATE TABLE renewal_prices (
            lead_id INTEGER PRIMARY KEY REFERENCES leads (id) ON DELETE CASCADE,
            changes TEXT NOT NULL
        );

        -- A row with no version is a no.
        CREATE TABLE reminder_consents (
            id INTEGER PRIMARY KEY,
            person_id INTEGER NOT NULL REFERENCES people (id) ON DELETE CASCADE,
            version TEXT REFERENCES consents (version),
            given_at TEXT,
            ended_at TEXT
        );
        CREATE INDEX reminder_consents_by_person ON reminder_consents (person_id);
        CREATE UNIQUE INDEX reminder_consents_in_force ON reminder_consents (person_id)
            WHERE ended_at IS NULL;

        CREATE TABLE policy_sendings (
            id INTEGER PRIMARY KEY,
            lead_id INTEGER NOT NULL REFERENCES leads (id) ON DELETE CASCADE,
            at TEXT NOT NULL,
            host TEXT,
            outcome TEXT
        );
        CREATE INDEX policy_sendings_by_lead ON policy_sendings (lead_id);
    """)
