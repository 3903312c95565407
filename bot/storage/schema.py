"""The schema, as migrations. One that has been released is never edited: add the next."""

import sqlite3
from pathlib import Path

from sqlite_utils import Database, Migrations

from bot.common.errors import Failure
from bot.storage import migration_004, migration_005, migration_006
from bot.storage.migration_002.tables import rebuild

migrations = Migrations("leads")


def migrate(connection: sqlite3.Connection) -> None:
    migrations.apply(Database(connection, execute_plugins=False))


def has_schema(connection: sqlite3.Connection) -> bool:
    return bool(migrations.applied(Database(connection, execute_plugins=False)))


def is_behind(connection: sqlite3.Connection) -> bool:
    """It holds data, in an earlier release's schema."""
    return has_schema(connection) and bool(migrations.pending(Database(connection, execute_plugins=False)))


def check_release(connection: sqlite3.Connection, path: Path) -> None:
    """Refuses a database that has been through a migration which this release does not know."""
    known = {migration.name for migration in migrations.pending(Database(memory=True, execute_plugins=False))}
    applied = migrations.applied(Database(connection, execute_plugins=False))
    if any(migration.name not in known for migration in applied):
        raise Failure(
            f"{path} was written by a newer release of quotebot. Upgrade quotebot,"
            " or restore the backup that was made before the upgrade."
        )


@migrations(name="001_dialogs_quotes_leads")
def _dialogs_quotes_leads(db: Database) -> None:
    # Totals are kopecks. Times are ISO 8601 in UTC where people read them, else Unix seconds.
    db.executescript("""
        CREATE TABLE bot_account (id INTEGER PRIMARY KEY);

        CREATE TABLE seen_updates (id INTEGER PRIMARY KEY, seen_at INTEGER NOT NULL);
        CREATE INDEX seen_updates_by_age ON seen_updates (seen_at);

        CREATE TABLE chats (
            id INTEGER PRIMARY KEY,
            dialog TEXT,
            agent_id INTEGER,
            source TEXT,
            language TEXT,
            language_chosen INTEGER NOT NULL DEFAULT 0,
            active_at INTEGER,
            card_id INTEGER,
            card_editable INTEGER NOT NULL DEFAULT 0,
            files_day TEXT,
            files INTEGER NOT NULL DEFAULT 0
        );
        CREATE INDEX chats_by_activity ON chats (active_at);

        CREATE TABLE quotes (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            token TEXT NOT NULL UNIQUE,
            owner_id INTEGER NOT NULL,
            created_at TEXT NOT NULL,
            valid_until TEXT NOT NULL,
            total INTEGER,
            pinned INTEGER NOT NULL DEFAULT 0,
            listed INTEGER NOT NULL DEFAULT 1,
            link TEXT,
            estimate TEXT NOT NULL
        );
        CREATE INDEX quotes_by_age ON quotes (created_at) WHERE owner_id != 0;
        CREATE INDEX quotes_by_owner ON quotes (owner_id, listed);
        CREATE TRIGGER quotes_never_change
        BEFORE UPDATE OF created_at, valid_until, total, estimate ON quotes
        BEGIN SELECT RAISE(ABORT, 'a saved quote never changes'); END;

        CREATE TABLE quote_adjustments (
            quote_id INTEGER NOT NULL REFERENCES quotes (id) ON DELETE CASCADE,
            tariff TEXT NOT NULL,
            factor TEXT NOT NULL,
            value TEXT NOT NULL,
            set_by INTEGER,
            set_at TEXT NOT NULL,
            PRIMARY KEY (quote_id, tariff, factor)
        );

        CREATE TABLE consents (version TEXT PRIMARY KEY, text TEXT NOT NULL);

        CREATE TABLE leads (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            created_at TEXT NOT NULL,
            updated_at TEXT NOT NULL,
            status TEXT NOT NULL DEFAULT 'new',
            user_id INTEGER,
            name TEXT,
            username TEXT,
            phone TEXT,
            phone_verified INTEGER NOT NULL,
            quote_id INTEGER NOT NULL REFERENCES quotes (id),
            tariff TEXT,
            tariff_version TEXT,
            total INTEGER,
            consent_version TEXT REFERENCES consents (version),
            consent_at TEXT,
            agent_id INTEGER,
            entered_by INTEGER,
            source TEXT,
            erased_at TEXT,
            lost_reason TEXT
        );
        CREATE INDEX leads_by_age ON leads (updated_at) WHERE erased_at IS NULL;
        CREATE INDEX leads_by_user ON leads (user_id);
        CREATE INDEX leads_by_quote ON leads (quote_id);
        CREATE INDEX leads_by_agent ON leads (agent_id, status);
        CREATE INDEX leads_by_status ON leads (status);
        CREATE INDEX leads_by_author ON leads (phone, entered_by) WHERE entered_by IS NOT NULL;
        CREATE INDEX leads_by_entry ON leads (entered_by, created_at) WHERE entered_by IS NOT NULL;

        CREATE TABLE lead_events (
            id INTEGER PRIMARY KEY,
            lead_id INTEGER NOT NULL REFERENCES leads (id) ON DELETE CASCADE,
            at TEXT NOT NULL,
            kind TEXT NOT NULL,
            actor_id INTEGER,
            agent_id INTEGER,
            text TEXT
        );
        CREATE INDEX lead_events_by_lead ON lead_events (lead_id);

        CREATE TABLE untaken (
            lead_id INTEGER PRIMARY KEY REFERENCES leads (id) ON DELETE CASCADE,
            unreminded_since INTEGER,
            audience TEXT
        );
        CREATE INDEX untaken_by_age ON untaken (unreminded_since);
        CREATE INDEX untaken_by_audience ON untaken (audience);

        CREATE TABLE lead_cards (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            lead_id INTEGER NOT NULL REFERENCES leads (id) ON DELETE CASCADE,
            chat_id INTEGER NOT NULL,
            view TEXT NOT NULL,
            entry_id INTEGER NOT NULL,
            message_id INTEGER,
            lead_erased INTEGER NOT NULL
        );
        CREATE INDEX lead_cards_spent ON lead_cards (chat_id) WHERE lead_erased OR view = 'blank';
        CREATE INDEX lead_cards_by_lead ON lead_cards (lead_id);
        CREATE INDEX lead_cards_by_entry ON lead_cards (entry_id);
        CREATE INDEX lead_cards_by_message ON lead_cards (chat_id, message_id);

        CREATE TABLE prompts (
            chat_id INTEGER PRIMARY KEY,
            action TEXT NOT NULL,
            lead_id INTEGER NOT NULL,
            asked_at INTEGER NOT NULL
        );

        CREATE TABLE tariff_reviews (
            chat_id INTEGER PRIMARY KEY,
            key TEXT NOT NULL,
            recipe TEXT NOT NULL,
            proposal TEXT NOT NULL,
            noticed_at INTEGER
        );

        CREATE TABLE invites (digest TEXT PRIMARY KEY, made_by INTEGER NOT NULL, expires_at INTEGER NOT NULL);

        CREATE TABLE crm_outbox (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            lead_id INTEGER NOT NULL,
            key TEXT NOT NULL UNIQUE,
            body TEXT NOT NULL,
            queued_at INTEGER NOT NULL,
            attempts INTEGER NOT NULL DEFAULT 0,
            due_at INTEGER NOT NULL DEFAULT 0,
            failure TEXT
        );
        CREATE INDEX crm_outbox_by_lead ON crm_outbox (lead_id);
        CREATE INDEX crm_outbox_by_due ON crm_outbox (due_at);

        CREATE TABLE erasures (
            id INTEGER PRIMARY KEY,
            at TEXT NOT NULL,
            reason TEXT NOT NULL,
            leads INTEGER NOT NULL,
            quotes INTEGER NOT NULL
        );

        CREATE TABLE outbox (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            chat_id INTEGER,
            lead_id INTEGER,
            kind TEXT NOT NULL,
            method TEXT NOT NULL,
            tapped_id INTEGER,
            queued_at INTEGER NOT NULL,
            body TEXT NOT NULL
        );
        CREATE INDEX outbox_by_chat ON outbox (chat_id);

        CREATE TABLE undelivered (
            id INTEGER PRIMARY KEY,
            chat_id INTEGER,
            lead_id INTEGER,
            method TEXT NOT NULL,
            queued_at INTEGER NOT NULL,
            reason TEXT NOT NULL,
            body TEXT NOT NULL
        );
        CREATE INDEX undelivered_by_age ON undelivered (queued_at);

        CREATE TABLE options (name TEXT PRIMARY KEY, value TEXT NOT NULL);

        CREATE TABLE staff (
            id INTEGER PRIMARY KEY,
            name TEXT NOT NULL,
            is_agent INTEGER NOT NULL DEFAULT 0,
            referral TEXT NOT NULL UNIQUE,
            menu TEXT
        );

        CREATE TABLE funnel (
            day TEXT NOT NULL,
            stage TEXT NOT NULL,
            count INTEGER NOT NULL,
            PRIMARY KEY (day, stage)
        );
    """)


@migrations(name="002_people_and_screens")
def _people_and_screens(db: Database) -> None:
    rebuild(db)


@migrations(name="003_agency")
def _agency(db: Database) -> None:
    db.executescript("""
        CREATE TABLE agent_contacts (
            person_id INTEGER PRIMARY KEY REFERENCES people (id) ON DELETE CASCADE,
            name TEXT NOT NULL,
            phone TEXT NOT NULL
        );

        -- Buttons name these rows, so an id is never used again.
        CREATE TABLE faq (id INTEGER PRIMARY KEY AUTOINCREMENT, wordings TEXT NOT NULL, answer TEXT NOT NULL);
        CREATE TABLE unanswered (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            key TEXT NOT NULL UNIQUE,
            text TEXT NOT NULL,
            count INTEGER NOT NULL,
            first_day TEXT NOT NULL
        );
    """)


@migrations(name="004_after_the_lead")
def _after_the_lead(db: Database) -> None:
    for step in migration_004.STEPS:
        step(db)


@migrations(name="005_channels")
def _channels(db: Database) -> None:
    for step in migration_005.STEPS:
        step(db)


@migrations(name="006_size_and_speed")
def _size_and_speed(db: Database) -> None:
    for step in migration_006.STEPS:
        step(db)
