"""Each statement erases its own rows, and leaves a neighbour's alone."""

import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest

from bot.agency.leads import Change, HistoryEntry
from bot.agency.people import Chat
from bot.common.data_files import LEADS
from bot.storage.cards import Card
from bot.storage.outbox import Kind
from tests.support.records import NOW, add_agent, person_id, rows, save_quote, store_lead

SECOND = timedelta(seconds=1)
CHAT = Chat("telegram", "1001")


@pytest.fixture
def quotes(store, catalog):
    """Person 1 has the quotes 1 and 2, and person 2 has 3 and 4. Leads 1 and 2 need the odd ones."""
    with store.transaction():
        for user in (1001, 1002):
            needed, _ = save_quote(store, catalog, owner=user), save_quote(store, catalog, owner=user)
            store_lead(store, needed, user=user)
            store.conversations.save_dialog(person_id(store, user), "{}", "ru", NOW.timestamp())
            store.cards.set(Chat("telegram", str(user)), Card("5", True))
        store.db.execute("UPDATE quotes SET link = 'link'")
    return lambda: rows(store, "SELECT id, owner_id, link FROM quotes ORDER BY id")


def test_a_client_s_quote_stays_only_for_a_lead_and_then_has_no_owner(store, quotes):
    assert store.erasure.erase_client_data(1) == 2
    assert quotes() == [(1, 0, None), (3, 2, "link"), (4, 2, "link")]
    assert rows(store, "SELECT person_id FROM conversations") == [(2,)]
    assert rows(store, "SELECT chat FROM cards") == [("1002",)]


def test_a_person_goes_with_their_identity_and_quotes(store, quotes):
    store.erasure.erase_person(1)
    assert rows(store, "SELECT id, external_id FROM identities") == [(2, "1002")]
    assert quotes() == [(1, 0, None), (3, 2, "link"), (4, 2, "link")]


def test_notes_go_with_their_lead(store, quotes):
    for lead_id in (1, 2):
        store.history.add(lead_id, HistoryEntry(NOW, Change.NOTE, None, None, "Позвонить"))
    store.erasure.erase_notes(1)
    assert rows(store, "SELECT text FROM lead_events") == [(None,), ("Позвонить",)]


def test_no_row_points_to_an_erased_agent(store, quotes):
    for client, agent in ((1, add_agent(store, 12, "Борис")), (2, add_agent(store, 13, "Вера"))):
        store.staff.invite(agent, 0)
        store.conversations.attribute(client, agent, "referral")
        store.conversations.save_dialog(client, f'"set_by":{agent},"set_by":33,', "ru", 0)
        store.db.execute("UPDATE leads SET agent_id = ?1, entered_by = ?1 WHERE id = ?2", (agent, client))
        store.history.add(client, HistoryEntry(NOW, Change.TAKEN, agent, agent, None))
        store.db.execute("INSERT INTO quote_adjustments VALUES (?, 't', 'f', '1', ?, '')", (client, agent))
    store.erasure.erase_person(3)
    assert rows(store, "SELECT made_by FROM invites") == [(4,)]
    assert rows(store, "SELECT agent_id, dialog FROM conversations") == [
        (None, '"set_by":null,"set_by":33,'),
        (4, '"set_by":4,"set_by":33,'),
    ]
    assert rows(store, "SELECT agent_id, entered_by FROM leads ORDER BY id") == [(None, None), (4, 4)]
    assert rows(store, "SELECT actor_id, agent_id FROM lead_events") == [(None, None), (4, 4)]
    assert rows(store, "SELECT set_by FROM quote_adjustments") == [(None,), (4,)]


def test_a_lead_is_old_unless_it_was_changed_or_got_a_note_since(store, catalog):
    quote_id, old = save_quote(store, catalog), NOW - SECOND
    for fields in ({}, {}, {}, {}, {"erased_at": old}, {"updated_at": NOW}):
        store_lead(store, quote_id, **{"updated_at": old, **fields})
    for lead_id, at, change in ((2, NOW, Change.NOTE), (3, old, Change.NOTE), (4, NOW, Change.REMINDED)):
        store.history.add(lead_id, HistoryEntry(at, change, None, None, None))
    assert sorted(store.erasure.leads_unchanged_since(NOW, 10)) == [1, 3, 4]


def test_old_quotes_expire_once_and_up_to_the_limit(store, quotes):
    assert store.erasure.expire_quotes(NOW, 10) == []
    assert store.erasure.expire_quotes(NOW + SECOND, 2) == [1, 1]
    assert quotes() == [(1, 0, None), (3, 2, "link"), (4, 2, "link")]
    assert store.erasure.expire_quotes(NOW + SECOND, 10) == [2, 2]


def test_only_idle_conversations_expire(store, quotes):
    store.conversations.save_dialog(2, "{}", "ru", NOW.timestamp() - 1)
    assert store.erasure.expire_conversations(NOW, 10) == [2]
    assert rows(store, "SELECT person_id FROM conversations") == [(1,)]


def test_only_erasures_by_age_in_a_row_on_one_day_share_a_record(store):
    for days, reason in [(0, "age"), (0, "age"), (0, "request"), (0, "request"), (0, "age"), (1, "age")]:
        store.erasure.finish(NOW + timedelta(days), reason, 1, 2)
    assert rows(store, "SELECT date(at), reason, leads, quotes FROM erasures") == [
        ("2027-03-01", "age", 2, 4),
        ("2027-03-01", "request", 1, 2),
        ("2027-03-01", "request", 1, 2),
        ("2027-03-01", "age", 1, 2),
        ("2027-03-02", "age", 1, 2),
    ]


def test_undelivered_messages_lose_their_text(store):
    store.outbox.add(CHAT, Kind.SCREEN, "Анна", 0)
    store.outbox.set_aside(1, "refused")
    store.erasure.finish(NOW, "request", 0, 0)
    assert rows(store, "SELECT reason, content FROM undelivered") == [("refused", None)]


def test_rows_that_hold_nothing_to_erase_are_not_written_again(store, quotes):
    agent = add_agent(store, 12, "Борис")
    store.db.execute("INSERT INTO undelivered (channel, kind, queued_at, reason) VALUES ('', '', 0, '')")
    before = store.changes
    store.erasure.erase_person(agent)
    store.erasure.finish(NOW, "request", 0, 0)
    # The person, their identity and staff record, and the record of the erasure.
    assert store.changes - before == 4


@pytest.fixture
def is_emptied(store, tmp_path):
    """Commits a write and these calls, and says whether the write-ahead log is then empty."""

    def commit(*calls):
        with store.transaction():
            store.options.set("writes", str(store.changes))
            for call in calls:
                call()
        return (tmp_path / "data" / f"{LEADS}-wal").stat().st_size == 0

    return commit


def test_the_log_is_emptied_at_the_start_at_an_erasure_and_when_its_messages_have_gone(store, is_emptied):
    def queue():
        store.outbox.add(CHAT, Kind.SCREEN, "", 0)

    assert [is_emptied(), is_emptied()] == [True, False]
    assert is_emptied(queue, lambda: store.erasure.finish(NOW, "request", 0, 0))
    assert not is_emptied(queue)
    assert is_emptied(lambda: store.outbox.remove(1))
    assert not is_emptied()


def test_a_reader_puts_the_emptying_off_and_is_not_waited_for(store, is_emptied, tmp_path):
    waits, statements = rows(store, "PRAGMA busy_timeout"), []
    store.db.set_trace_callback(statements.append)
    with closing(sqlite3.connect(tmp_path / "data" / LEADS, isolation_level=None)) as reader:
        for call in (lambda: store.outbox.add(CHAT, Kind.SCREEN, "", 0), lambda: store.outbox.remove(1)):
            reader.execute("BEGIN")
            reader.execute("SELECT * FROM options").fetchall()
            assert not is_emptied(call)
            reader.execute("COMMIT")
            assert is_emptied()
    assert statements[statements.index("PRAGMA wal_checkpoint(TRUNCATE)") - 1] == "PRAGMA busy_timeout = 0"
    assert rows(store, "PRAGMA busy_timeout") == waits
