"""Lists of policies on their way into the database."""

from sqlite_utils import Database


def apply(db: Database) -> None:
    db.executescript("""
        CREATE TABLE policy_loads (
            id INTEGER PRIMARY KEY,
            -- NULL for the command line.
            person_id INTEGER REFERENCES people (id) ON DELETE SET NULL,
            state TEXT NOT NULL,
            created_at INTEGER NOT NULL,
            revision INTEGER NOT NULL,
            planned INTEGER NOT NULL,
            added INTEGER NOT NULL DEFAULT 0,
            changed INTEGER NOT NULL DEFAULT 0,
            preview TEXT,
            report TEXT
        );
        CREATE TABLE policy_load_rows (
            id INTEGER PRIMARY KEY,
            load_id INTEGER NOT NULL REFERENCES policy_loads (id) ON DELETE CASCADE,
            phone TEXT,
            content TEXT NOT NULL
        );
        CREATE INDEX policy_load_rows_by_load ON policy_load_rows (load_id);
        CREATE INDEX policies_by_number ON policies (number, last_day) WHERE number IS NOT NULL;

        -- Salted digests by which a list's row is known to be a policy that was erased on request.
        CREATE TABLE erased_policies (digest BLOB PRIMARY KEY, last_day TEXT NOT NULL) WITHOUT ROWID;
        CREATE INDEX erased_policies_by_end ON erased_policies (last_day);
    """)
