import sqlite3

import pytest

from bot.common.errors import Failure, Refusal
from bot.storage import is_outage, open_store, read_store
from bot.storage.chats import Card
from bot.storage.outbox import Kind
from tests.support.records import rows, save_quote, submit_lead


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
        store.chats.save_dialog(1, "{}", "ru", 0)
    (tmp_path / "leads.sqlite").chmod(0o644)
    with open_store(tmp_path) as store:
        assert store.chats.dialog(1) == "{}"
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
        store.chats.save_dialog(1, "kept", "ru", 0)
        with pytest.raises(ZeroDivisionError), store.savepoint():
            store.chats.save_dialog(2, "lost", "ru", 0)
            raise ZeroDivisionError
    assert (store.chats.dialog(1), store.chats.dialog(2)) == ("kept", None)


def test_a_full_disk_is_an_outage_and_a_wrong_statement_is_not(store):
    store.db.execute("PRAGMA max_page_count = 1")
    with pytest.raises(sqlite3.Error) as full, store.transaction(), store.savepoint():
        store.chats.save_dialog(1, "x" * 100_000, "ru", 0)
    with pytest.raises(sqlite3.Error) as wrong:
        store.db.execute("SELECT nothing_such FROM chats")
    assert (is_outage(full.value), is_outage(wrong.value), store.db.in_transaction) == (True, False, False)


def test_a_reader_cannot_write(store, tmp_path):
    with pytest.raises(Failure, match="read-only"), read_store(tmp_path / "data") as reading:
        reading.chats.save_dialog(1, "{}", "ru", 0)


def test_another_bot_inherits_dialogs_but_no_ids(store):
    store.adopt(111)
    assert store.updates.claim(7, 0)
    store.chats.save_dialog(1, "{}", "ru", 0)
    store.chats.set_card(1, Card(50, editable=True))
    store.outbox.add(1, Kind.CLEANUP, "deleteMessage", "{}", 0)
    store.adopt(111)
    assert (store.updates.claim(7, 0), store.chats.card(1), store.outbox.waiting()) == (False, (50, True), 1)
    store.adopt(222)
    assert (store.updates.claim(7, 0), store.chats.card(1), store.outbox.waiting()) == (True, None, 0)
    assert store.chats.dialog(1) == "{}"


def test_a_tap_takes_as_many_steps_in_a_large_database(store, catalog):
    def work(user):
        store.updates.claim(user, 0)
        store.chats.dialog(user)
        store.chats.save_dialog(user, "{}", "ru", 0)
        first = save_quote(store, catalog, owner=user)
        submit_lead(store, save_quote(store, catalog, owner=user, replaces=first), user=user)
        store.chats.retire_card(user)
        store.outbox.add(user, Kind.CARD, "sendMessage", "{}", 0)
        store.outbox.add(None, Kind.ANSWER, "answerCallbackQuery", "{}", 0)
        entry = store.outbox.head(user)
        store.outbox.answers_after(entry.id)
        store.outbox.chats_after(entry.id - 1)
        store.chats.card(user)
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
