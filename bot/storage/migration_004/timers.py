"""The scheduler's rows, and call-backs."""

from sqlite_utils import Database


def apply(db: Database) -> None:
    db.executescript("""
        CREATE TABLE timers (
            kind TEXT NOT NULL,
            subject_id INTEGER NOT NULL,
            due_at INTEGER NOT NULL,
            lead_id INTEGER REFERENCES leads (id) ON DELETE CASCADE,
            failures INTEGER NOT NULL DEFAULT 0,
            PRIMARY KEY (kind, subject_id)
        ) WITHOUT ROWID;
        CREATE INDEX timers_by_due ON timers (due_at);
        CREATE INDEX timers_by_lead ON timers (lead_id) WHERE lead_id IS NOT NULL;

        -- `Timers.finish_migration` adds the operator's delay to these.
        INSERT INTO timers (kind, subject_id, due_at, lead_id)
            SELECT 'untaken_since', lead_id, unreminded_since, lead_id FROM untaken
            WHERE unreminded_since IS NOT NULL;
        DROP TABLE untaken;
        INSERT INTO timers (kind, subject_id, due_at, lead_id)
            SELECT 'announcement', lead_id, since, lead_id FROM announcements WHERE audience != 'nobody';

        CREATE TABLE call_backs (
            lead_id INTEGER PRIMARY KEY REFERENCES leads (id) ON DELETE CASCADE,
            due_at INTEGER NOT NULL,
            is_clients_choice INTEGER NOT NULL
        );
        CREATE INDEX call_backs_by_due ON call_backs (due_at);
    """)
