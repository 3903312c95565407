import sqlite3

import pytest

from bot.agency.people import Chat
from bot.common.errors import Failure, Refusal
from bot.storage import is_outage, open_store, read_store
from bot.storage.cards import Card
from bot.storage.outbox import Kind
from tests.support.records import person_id, rows, save_quote, store_lead

CHAT = Chat("telegram", "1001")


def test_only_the_owner_can_read_the_data(tmp_path):
    folder = tmp_path / "data" / "tryout"
    with open_store(folder) as store:
        modes = {file.name: file.stat().st_mode & 0o777 for file in folder.glob("leads*")}
        pragmas = [
            rows(store, f"PRAGMA {x}")[0][0] for x in ("journal_mode", "foreign_keys", "secure_delete")
        ]
    assert modes == {"leads.sqlite": 0o600, "leads.sqlite-wal": 0o600, "leads.sqlite-shm": 0o600}
    assert [path.stat().st_mode & 0o777 for path in (folder, folder.parent)] == [0o700, 0o700]
    assert pragmas == ["wal", 1, 1]


def test_reopening_keeps_the_data_and_mends_the_mode(tmp_path):
    with open_store(tmp_path) as store:
        store.options.set("name", "value")
    (tmp_path / "leads.sqlite").chmod(0o644)
    with open_store(tmp_path) as store:
        assert store.options.get("name") == "value"
    assert (tmp_path / "leads.sqlite").stat().st_mode & 0o777 == 0o600


def test_a_folder_serves_one_bot_at_a_time(store, tmp_path):
    with pytest.raises(Failure, match="already running"), open_store(tmp_path / "data"):
        pass


def test_what_cannot_hold_data_is_explained(tmp_path):
    (tmp_path / "leads.sqlite").write_text("not a database, " * 20)
    with pytest.raises(Failure, match="not a database at all"), open_store(tmp_path):
        pass
    with pytest.raises(Refusal, match="QUOTEBOT_DATA_DIR"), open_store(tmp_path / "leads.sqlite"):
        pass


def test_a_transaction_waits_for_the_disk_unless_told_not_to(store):
    with store.transaction(durable=False):
        assert rows(store, "PRAGMA synchronous") == [(1,)]
    with store.transaction():
        assert rows(store, "PRAGMA synchronous") == [(2,)]
    with store.transaction(durable=False):
        assert rows(store, "PRAGMA synchronous") == [(1,)]


def test_a_savepoint_undoes_only_its_own_part(store):
    with store.transaction():
        store.options.set("first", "kept")
        with pytest.raises(ZeroDivisionError), store.savepoint():
            store.options.set("second", "lost")
            raise ZeroDivisionError
    assert (store.options.get("first"), store.options.get("second")) == ("kept", None)


def test_a_full_disk_is_an_outage_and_a_wrong_statement_is_not(store):
    store.db.execute("PRAGMA max_page_count = 1")
    with pytest.raises(sqlite3.Error) as full, store.transaction(), store.savepoint():
        store.options.set("name", "x" * 100_000)
    with pytest.raises(sqlite3.Error) as wrong:
        store.db.execute("SELECT nothing_such FROM conversations")
    assert (is_outage(full.value), is_outage(wrong.value), store.db.in_transaction) == (True, False, False)


def test_a_reader_cannot_write(store, tmp_path):
    with pytest.raises(Failure, match="read-only"), read_store(tmp_path / "data") as reading:
        reading.options.set("name", "value")


def test_another_bot_inherits_dialogs_but_no_ids(store):
    def state():
        return store.channels.claim_event("telegram", "7", 0), store.cards.get(CHAT), store.outbox.waiting()

    anna = person_id(store, 1001)
    store.channels.use_account("telegram", "111")
    assert state() == (True, None, 0)
    store.conversations.save_dialog(anna, "{}", "ru", 0)
    store.cards.set(CHAT, Card("50", is_editable=True))
    store.outbox.delete_message(CHAT, "49", 0)
    store.channels.use_account("telegram", "111")
    store.channels.use_account("another channel", "222")
    assert state() == (False, ("50", True), 1)
    store.channels.use_account("telegram", "222")
    assert state() == (True, None, 0)
    assert store.conversations.dialog(anna) == "{}"


def test_a_tap_takes_as_many_steps_in_a_large_database(store, catalog):
    def work(user):
        chat, person = Chat("telegram", str(user)), person_id(store, user)
        store.channels.claim_event("telegram", str(user), 0)
        store.conversations.dialog(person)
        store.conversations.save_dialog(person, "{}", "ru", 0)
        first = save_quote(store, catalog, owner=user)
        quote_id = save_quote(store, catalog, owner=user, replaces=first)
        lead = store_lead(store, quote_id, user=user, phone=f"+7916{1_000_000 + user}")
        store.leads.like(lead)
        store.leads.is_verified(person, lead.phone)
        store.leads.agent_working_with(person, lead.phone)
        store.messages.about_lead(lead.id)
        store.cards.stop_editing(chat)
        store.outbox.add(chat, Kind.CARD, "{}", 0)
        store.outbox.add_answer("telegram", Kind.TOAST, "1", '""', 0)
        entry = store.outbox.next_for(chat)
        store.outbox.answers_after("telegram", entry.id)
        store.outbox.chats_after("telegram", entry.id - 1)
        store.cards.get(chat)
        store.outbox.remove(entry.id + 1)

    def steps(user):
        counted = []
        store.db.set_progress_handler(lambda: counted.append(1), 1)
        work(user)
        store.db.set_progress_handler(None, 1)
        return len(counted)

    with store.transaction():
        work(1)
        small = steps(2)
        for user in range(3, 300):
            work(user)
        assert steps(300) <= small + 20
