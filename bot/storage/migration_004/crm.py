"""A queue for each destination of leads, and what the bot has created in each CRM."""

from sqlite_utils import Database

_STATEMENTS = (
    "ALTER TABLE crm_outbox ADD COLUMN destination TEXT NOT NULL DEFAULT 'webhook'",
    "DROP INDEX crm_outbox_by_due",
    "CREATE INDEX crm_outbox_by_due ON crm_outbox (destination, due_at)",
    "CREATE TABLE crm_holds (destination TEXT PRIMARY KEY, reason TEXT NOT NULL, until INTEGER NOT NULL)",
    """CREATE TABLE crm_objects (
        lead_id INTEGER NOT NULL,
        account TEXT NOT NULL,
        slot TEXT NOT NULL,
        remote_id INTEGER,
        begun_at INTEGER,
        is_own INTEGER NOT NULL,
        is_verified INTEGER NOT NULL,
        sent TEXT NOT NULL,
        PRIMARY KEY (lead_id, account, slot)
    ) WITHOUT ROWID""",
    "CREATE INDEX crm_objects_by_contact ON crm_objects (account, remote_id) WHERE slot = 'contact'",
)


def apply(db: Database) -> None:
    for statement in _STATEMENTS:
        db.execute(statement)
