"""Rebuilds the tables around people. It runs in one transaction, so a kill leaves the old schema whole."""

import hashlib
import logging
import re
import sqlite3
import time

from sqlite_utils import Database

from bot.storage.migration_002.outbox import convert_outbox

ROWS_AT_ONCE = 2000
PROGRESS_SECONDS = 2.0

log = logging.getLogger(__name__)

_NEW_TABLES = """
    CREATE TABLE people (id INTEGER PRIMARY KEY AUTOINCREMENT, created_at INTEGER NOT NULL);

    CREATE TABLE identities (
        id INTEGER PRIMARY KEY,
        channel TEXT NOT NULL,
        external_id TEXT NOT NULL,
        person_id INTEGER NOT NULL REFERENCES people (id) ON DELETE CASCADE,
        UNIQUE (channel, external_id)
    );
    CREATE INDEX identities_by_person ON identities (person_id);

    CREATE TABLE conversations (
        person_id INTEGER PRIMARY KEY REFERENCES people (id) ON DELETE CASCADE,
        dialog TEXT,
        agent_id INTEGER,
        source TEXT,
        language TEXT,
        language_chosen INTEGER NOT NULL DEFAULT 0,
        active_at INTEGER,
        files_day TEXT,
        files INTEGER NOT NULL DEFAULT 0
    );
    CREATE INDEX conversations_by_activity ON conversations (active_at);

    CREATE TABLE staff (
        person_id INTEGER PRIMARY KEY REFERENCES people (id) ON DELETE CASCADE,
        name TEXT NOT NULL,
        is_agent INTEGER NOT NULL DEFAULT 0,
        is_admin INTEGER NOT NULL DEFAULT 0,
        referral TEXT NOT NULL UNIQUE,
        menu TEXT
    );

    CREATE TABLE team_group (
        id INTEGER PRIMARY KEY,
        channel TEXT NOT NULL,
        chat TEXT NOT NULL,
        topic TEXT NOT NULL,
        language TEXT
    );

    CREATE TABLE prompts (
        person_id INTEGER PRIMARY KEY REFERENCES people (id) ON DELETE CASCADE,
        view TEXT NOT NULL,
        asked_at INTEGER NOT NULL
    );

    CREATE TABLE tariff_reviews (
        person_id INTEGER PRIMARY KEY REFERENCES people (id) ON DELETE CASCADE,
        key TEXT NOT NULL,
        recipe TEXT NOT NULL,
        proposal TEXT NOT NULL,
        noticed_at INTEGER
    );

    CREATE TABLE announcements (
        lead_id INTEGER PRIMARY KEY REFERENCES leads (id) ON DELETE CASCADE,
        audience TEXT NOT NULL,
        since INTEGER NOT NULL,
        tells_client INTEGER NOT NULL
    );
    CREATE INDEX announcements_by_audience ON announcements (audience);

    CREATE TABLE bot_accounts (channel TEXT PRIMARY KEY, account_id TEXT NOT NULL);

    CREATE TABLE seen_events (
        channel TEXT NOT NULL,
        key TEXT NOT NULL,
        seen_at INTEGER NOT NULL,
        PRIMARY KEY (channel, key)
    );
    CREATE INDEX seen_events_by_age ON seen_events (seen_at);

    CREATE TABLE cards (
        channel TEXT NOT NULL,
        chat TEXT NOT NULL,
        external_id TEXT NOT NULL,
        is_editable INTEGER NOT NULL,
        PRIMARY KEY (channel, chat)
    ) WITHOUT ROWID;

    CREATE TABLE messages (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        channel TEXT NOT NULL,
        chat TEXT NOT NULL,
        topic TEXT NOT NULL DEFAULT '',
        external_id TEXT,
        view TEXT NOT NULL DEFAULT '',
        news TEXT NOT NULL DEFAULT '',
        announces INTEGER,
        is_stale INTEGER NOT NULL DEFAULT 0,
        refusals INTEGER NOT NULL DEFAULT 0,
        retry_at INTEGER
    );
    CREATE INDEX messages_by_chat ON messages (channel, chat, external_id);
    CREATE INDEX messages_announcing ON messages (announces) WHERE announces IS NOT NULL;
    CREATE INDEX messages_stale ON messages (id) WHERE is_stale;
    CREATE INDEX messages_to_retry ON messages (retry_at) WHERE retry_at IS NOT NULL;

    CREATE TABLE mentions (
        message_id INTEGER NOT NULL REFERENCES messages (id) ON DELETE CASCADE,
        lead_id INTEGER,
        person_id INTEGER REFERENCES people (id) ON DELETE CASCADE
    );
    CREATE INDEX mentions_by_message ON mentions (message_id);
    CREATE INDEX mentions_by_lead ON mentions (lead_id) WHERE lead_id IS NOT NULL;
    CREATE INDEX mentions_by_person ON mentions (person_id) WHERE person_id IS NOT NULL;

    CREATE TABLE outbox (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        channel TEXT NOT NULL,
        chat TEXT NOT NULL,
        topic TEXT NOT NULL DEFAULT '',
        kind TEXT NOT NULL,
        queued_at INTEGER NOT NULL,
        target TEXT,
        message_id INTEGER,
        content TEXT NOT NULL
    );
    CREATE INDEX outbox_in_order ON outbox (channel, chat, kind = 'redraw');
    CREATE INDEX outbox_by_message ON outbox (message_id) WHERE message_id IS NOT NULL;

    CREATE TABLE undelivered (
        id INTEGER PRIMARY KEY,
        channel TEXT NOT NULL,
        person_id INTEGER REFERENCES people (id) ON DELETE CASCADE,
        kind TEXT NOT NULL,
        queued_at INTEGER NOT NULL,
        reason TEXT NOT NULL,
        content TEXT
    );
    CREATE INDEX undelivered_by_time ON undelivered (queued_at);
    CREATE INDEX undelivered_by_person ON undelivered (person_id);
"""
_REPLACED = ("staff", "prompts", "tariff_reviews", "outbox", "undelivered")
_DROPPED = (*(f"old_{name}" for name in _REPLACED), "chats", "lead_cards", "seen_updates", "bot_account")

# `person(id)` gives the new id for a Telegram id. `member(id)` gives it only for somebody on the staff list.
_PEOPLE = """
    INSERT INTO people (id, created_at) SELECT person, strftime('%s') FROM new_ids;
    INSERT INTO identities (channel, external_id, person_id) SELECT 'telegram', telegram, person FROM new_ids;
    INSERT INTO staff (person_id, name, is_agent, referral, menu)
        SELECT person(id), name, is_agent, referral, menu FROM old_staff;
    INSERT INTO conversations SELECT person(id), with_new_ids(dialog), member(agent_id), source, language,
        language_chosen, active_at, files_day, files FROM chats WHERE id > 0;
    INSERT INTO cards SELECT 'telegram', id, card_id, card_editable FROM chats WHERE card_id IS NOT NULL;
    INSERT INTO team_group (channel, chat, topic, language)
        SELECT 'telegram', value, '', (SELECT language FROM chats WHERE id = CAST(value AS INTEGER))
        FROM options WHERE name = 'team_group';
    DELETE FROM options WHERE name = 'team_group';
    INSERT INTO prompts SELECT person(chat_id), CASE action
            WHEN 'note' THEN 'desk:note:' || lead_id WHEN 'reason' THEN 'desk:why:' || lead_id
            WHEN 'limit' THEN 'desk:relimit' ELSE 'desk:search' END, asked_at
        FROM old_prompts WHERE member(chat_id);
    INSERT INTO tariff_reviews SELECT person(chat_id), key, recipe, proposal, noticed_at
        FROM old_tariff_reviews WHERE member(chat_id);
    DELETE FROM invites WHERE member(made_by) IS NULL;
    UPDATE invites SET made_by = member(made_by);
    UPDATE quote_adjustments SET set_by = member(set_by);
    INSERT INTO bot_accounts SELECT 'telegram', id FROM bot_account;
    INSERT INTO seen_events SELECT 'telegram', id, seen_at FROM seen_updates;
    INSERT INTO undelivered SELECT id, 'telegram', person(chat_id), method, queued_at, reason,
        nullif(body, '') FROM old_undelivered;

    DROP INDEX leads_by_user;
    DROP INDEX leads_by_author;
    ALTER TABLE leads RENAME COLUMN user_id TO client_id;
    ALTER TABLE leads ADD COLUMN channel TEXT NOT NULL DEFAULT 'telegram';
    ALTER TABLE leads ADD COLUMN verified_before TEXT;

    DELETE FROM untaken WHERE lead_id IN (SELECT id FROM leads WHERE erased_at IS NOT NULL);
    INSERT INTO announcements SELECT lead_id, audience, 0, 0 FROM untaken WHERE audience IS NOT NULL;
    DROP INDEX untaken_by_audience;
    ALTER TABLE untaken DROP COLUMN audience;
"""
# These tables may hold millions of rows.
_LARGE = {
    "leads": "client_id = person(client_id), agent_id = member(agent_id), entered_by = member(entered_by)",
    "lead_events": "actor_id = member(actor_id), agent_id = member(agent_id)",
    "quotes": "owner_id = coalesce(person(owner_id), 0), link = link_digest(link)",
}
# A list had a row in `lead_cards` for each lead on it. `new_messages` says which message each row is of.
_MESSAGES = """
    CREATE INDEX leads_by_client ON leads (client_id);
    CREATE INDEX leads_by_phone ON leads (phone) WHERE phone IS NOT NULL;

    CREATE TEMP TABLE new_messages (card INTEGER PRIMARY KEY, message INTEGER NOT NULL);
    INSERT INTO new_messages
        SELECT id, min(id) OVER (PARTITION BY chat_id, coalesce(message_id, -entry_id)) FROM lead_cards
        WHERE message_id IS NOT NULL OR entry_id IN (SELECT id FROM old_outbox);
    INSERT INTO messages (id, channel, chat, external_id, view, announces)
        SELECT id, 'telegram', chat_id, message_id, CASE
            WHEN lead_erased OR view IN ('list', 'blank') THEN 'notice:outdated'
            WHEN view = 'detail' THEN 'desk:history:' || lead_id || ':0' ELSE 'desk:card:' || lead_id END,
            iif(view = 'call' AND message_id IS NULL, lead_id, NULL)
        FROM new_messages JOIN lead_cards ON id = card WHERE card = message;
    INSERT INTO mentions (message_id, lead_id)
        SELECT message, lead_id FROM new_messages JOIN lead_cards ON id = card
        WHERE view != 'blank' AND NOT lead_erased;
    INSERT INTO mentions (message_id, person_id) SELECT DISTINCT * FROM (
        SELECT message, value FROM new_messages JOIN lead_cards AS shown ON shown.id = card
            JOIN leads ON leads.id = shown.lead_id JOIN json_each(json_array(agent_id, entered_by))
        UNION ALL SELECT message, value FROM new_messages JOIN lead_cards AS shown ON shown.id = card
            JOIN lead_events USING (lead_id) JOIN json_each(json_array(actor_id, agent_id))
            WHERE view IN ('detail', 'list')
        UNION ALL SELECT message, set_by FROM new_messages JOIN lead_cards AS shown ON shown.id = card
            JOIN leads ON leads.id = shown.lead_id JOIN quote_adjustments USING (quote_id)
    ) WHERE value IS NOT NULL;
    -- Removed agents used to keep their lists and the cards of closed leads.
    UPDATE messages SET is_stale = 1
        WHERE chat IN (SELECT CAST(id AS TEXT) FROM old_staff WHERE NOT is_agent AND menu IS NULL);
"""


def rebuild(db: Database) -> None:
    for name in _REPLACED:
        db.execute(f"ALTER TABLE {name} RENAME TO old_{name}")
    db.executescript(_NEW_TABLES)
    _number_people(db.conn)
    db.executescript(_PEOPLE)
    for table, changes in _LARGE.items():
        _update_all(db.conn, table, changes)
    db.executescript(_MESSAGES)
    convert_outbox(db.conn)
    for name in (*_DROPPED, "new_ids", "new_messages"):
        db.execute(f"DROP TABLE {name}")
    log.info("Upgrading the database: writing it to disk, which may take as long again")


def _number_people(db: sqlite3.Connection) -> None:
    """Give every Telegram user a new id, and define the SQL functions that translate to it."""
    # An admin could be handed a lead before they had ever written to the bot.
    db.execute(
        "INSERT INTO old_staff (id, name, referral) SELECT agent_id, '', lower(hex(randomblob(6))) FROM leads"
        " WHERE agent_id NOT IN (SELECT id FROM old_staff) AND agent_id IS NOT NULL GROUP BY agent_id"
    )
    db.execute("CREATE TEMP TABLE new_ids (person INTEGER PRIMARY KEY, telegram INTEGER NOT NULL)")
    db.execute(
        "INSERT INTO new_ids (telegram) SELECT id FROM (SELECT id FROM chats UNION SELECT id FROM old_staff"
        " UNION SELECT owner_id FROM quotes UNION SELECT user_id FROM leads) WHERE id > 0"
    )
    people: dict[int, int] = dict(db.execute("SELECT telegram, person FROM new_ids"))
    members = {old_id: people[old_id] for (old_id,) in db.execute("SELECT id FROM old_staff")}

    def with_new_ids(dialog: str | None) -> str | None:
        return dialog and re.sub(
            r'(?<="set_by":)\d+', lambda found: str(members.get(int(found[0]), "null")), dialog
        )

    db.create_function("person", 1, people.get)
    db.create_function("member", 1, members.get)
    db.create_function("with_new_ids", 1, with_new_ids)
    db.create_function("link_digest", 1, lambda x: x and hashlib.sha256(x.encode()).hexdigest()[:32])


def _update_all(db: sqlite3.Connection, table: str, changes: str) -> None:
    """Update every row, logging the progress if it takes a while."""
    [(last,)] = db.execute(f"SELECT coalesce(max(id), 0) FROM {table}")
    reported_at = time.monotonic()
    for done in range(0, last, ROWS_AT_ONCE):
        if time.monotonic() - reported_at >= PROGRESS_SECONDS:
            reported_at = time.monotonic()
            log.info("Upgrading the database: %s, %d%% done", table, 100 * done // last)
        db.execute(f"UPDATE {table} SET {changes} WHERE id > ? AND id <= ?", (done, done + ROWS_AT_ONCE))
