"""A savepoint that is rolled back stands for a restored backup."""

import json
import os
import stat

import pytest

from bot.common.data_files import TOMBSTONES
from bot.storage.tombstones import Tombstones
from tests.support.records import add_agent, save_quote, store_lead


@pytest.fixture
def tombstones(store, catalog, tmp_path):
    """People 1 to 3 are agents, each with the quote and the lead of their own number."""
    with store.transaction():
        for user in (11, 12, 13):
            add_agent(store, user, "Агент")
            store_lead(store, save_quote(store, catalog, owner=user), user=user)
    return Tombstones(store.db, tmp_path)


def add_and_restore(store, tombstones, *erasures):
    store.db.execute("SAVEPOINT backup")
    for lead_ids, person_id in erasures:
        tombstones.add(lead_ids, person_id)
    store.db.execute("ROLLBACK TO backup")
    store.db.execute("RELEASE backup")


def test_only_erasures_since_the_backup_return_and_only_once(store, tombstones):
    assert tombstones.pop_unapplied() == ([], [], [], [])
    tombstones.add([1], 1)
    assert tombstones.pop_unapplied() == ([], [], [], [])
    add_and_restore(store, tombstones, ([], 2), ([3], None))
    assert tombstones.pop_unapplied() == ([2], [3], [], [])
    assert tombstones.pop_unapplied() == ([], [], [], [])


OTHER_ROWS = {
    "person": "UPDATE people SET created_at = 5 WHERE id = 2",
    "quote": "UPDATE quotes SET token = 'other' WHERE id = 2",
    "staff": "UPDATE staff SET referral = 'other' WHERE person_id = 2",
}


@pytest.mark.parametrize("kept", [*OTHER_ROWS, None])
def test_any_one_key_finds_a_person_and_a_number_alone_does_not(store, tombstones, kept):
    add_and_restore(store, tombstones, ([2], 2))
    store.db.execute("UPDATE leads SET created_at = '2028' WHERE id = 2")
    for kind in OTHER_ROWS.keys() - {kept}:
        store.db.execute(OTHER_ROWS[kind])
    assert tombstones.pop_unapplied() == ([2] if kept else [], [], [], [])


def test_a_quote_that_has_no_owner_finds_nobody(store, tombstones):
    add_and_restore(store, tombstones, ([], 2))
    store.erasure.erase_person(2)
    assert tombstones.pop_unapplied() == ([], [], [], [])


def test_a_line_cut_short_costs_no_other(store, tombstones, tmp_path):
    (tmp_path / TOMBSTONES).write_text('5\n["cut", {"le')
    add_and_restore(store, tombstones, ([1], None))
    assert tombstones.pop_unapplied() == ([], [1], [], [])


def test_the_record_is_private_and_synced_with_its_folder(tombstones, tmp_path, monkeypatch):
    path, synced = tmp_path / TOMBSTONES, []
    monkeypatch.setattr(os, "fsync", lambda file: synced.append((os.fstat(file).st_ino, path.read_text())))
    tombstones.add([1])
    assert synced == [(x.stat().st_ino, path.read_text()) for x in (path, tmp_path)]
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    assert len(json.loads(path.read_text())[0]) == 16
