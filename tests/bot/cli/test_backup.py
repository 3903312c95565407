"""Backup, restore, and databases of other releases."""

import os
import shutil
import sqlite3
import stat
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from bot.common.errors import Failure
from bot.storage import open_store
from bot.storage.backups import drop_old_copies
from bot.tariffs.workbook import write_workbook
from tests.support.data_folders import add_lead, add_migration, dump, lead_numbers, released_backup, run, sql
from tests.support.packed import with_unpacked
from tests.support.tariffs import dearer_flats
from tests.support.versions import adopt, flats_at


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def data(tmp_path):
    """A stopped bot's folder with one lead, and its backup in `copy`."""
    add_lead(tmp_path / "data")
    assert run(tmp_path / "data", "backup", "copy").exit_code == 0
    return tmp_path / "data"


async def test_a_running_bot_s_backup_restores_all_its_data_elsewhere(shell, anna, tmp_path):
    await anna.reach_contact()
    await anna.share_contact()
    with (tmp_path / "new.xlsx").open("wb") as file:
        write_workbook([index.tariff for index in dearer_flats().active], file)
    assert run(shell.data_dir, "tariffs", "import", "new.xlsx", "--yes").exit_code == 0
    assert run(shell.data_dir, "backup", "copy").exit_code == 0
    assert "Stop it first" in run(shell.data_dir, "restore", "copy").stderr

    assert run(tmp_path / "other", "restore", "copy").exit_code == 0
    restored = dump(tmp_path / "other")
    assert restored == dump(shell.data_dir)
    assert sorted(restored) == ["leads.sqlite", "tariffs.sqlite"]
    assert "+79161234567" in "".join(restored["leads.sqlite"])
    files = [*(tmp_path / "copy").glob("*.sqlite"), *(tmp_path / "other").glob("*.sqlite")]
    assert {stat.S_IMODE(path.stat().st_mode) for path in files} == {0o600}


def test_a_restore_sets_the_newer_data_aside_and_gives_no_number_twice(data):
    add_lead(data)
    newer = dump(data)
    assert run(data, "restore", "copy").exit_code == 0
    assert lead_numbers(data) == [1]
    assert add_lead(data) == 3
    [aside] = (data / "backups").iterdir()
    assert dump(aside) == newer
    assert run(data, "restore", aside).exit_code == 0
    assert lead_numbers(data) == [1, 2]


def test_a_damaged_database_never_replaces_a_backup_and_can_be_restored_over(data, tmp_path):
    good = dump(tmp_path / "copy")
    (data / "leads.sqlite").write_bytes(b"noise" * 2000)
    done = run(data, "backup", "copy")
    assert (done.exit_code, "is damaged" in done.stderr, dump(tmp_path / "copy")) == (1, True, good)
    assert run(data, "restore", "copy").exit_code == 0
    assert dump(data) == good


def from_the_future(path):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute(
            "INSERT INTO _sqlite_migrations (migration_set, name, applied_at) VALUES ('leads', '999_x', '')"
        )


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:20_000]), "is damaged"),
        (lambda path: path.write_bytes(b""), "is empty"),
        (lambda path: path.unlink(), "lacks its leads.sqlite"),
        (lambda path: path.with_name("backup.json").write_text("[]"), "is not a backup"),
        (from_the_future, "copy/leads.sqlite was written by a newer release"),
    ],
)
def test_a_bad_backup_is_refused_and_changes_nothing(data, tmp_path, spoil, reason):
    before = dump(data)
    spoil(tmp_path / "copy" / "leads.sqlite")
    done = run(data, "restore", "copy")
    assert (done.exit_code, reason in done.stderr, dump(data)) == (2, True, before), done.stderr


def test_a_backup_overwrites_nothing_but_a_backup(data, tmp_path):
    (tmp_path / "tariffs.sqlite").write_text("mine")
    assert [run(data, "backup", folder).exit_code for folder in (data, tmp_path, "copy")] == [2, 2, 0]
    assert (tmp_path / "tariffs.sqlite").read_text() == "mine"
    assert "nothing to back up" in run(tmp_path / "nowhere", "backup", "x").stderr


def test_a_newer_release_s_database_gets_one_message(data):
    from_the_future(data / "leads.sqlite")
    with pytest.raises(Failure, match="newer release"), open_store(data):
        pass
    done = run(data, "leads", "export")
    assert (done.exit_code, done.stderr.count("\n"), "newer release" in done.stderr) == (1, 1, True)


def test_a_migration_takes_a_backup_first_which_goes_after_a_month(data, monkeypatch):
    before = dump(data)
    add_migration(monkeypatch, lambda db: db.execute("ALTER TABLE leads ADD COLUMN more"))
    assert "Start the bot once" in run(data, "leads", "export").stderr
    for _ in range(2):
        with open_store(data) as store:
            assert store.db.execute("SELECT more, id FROM leads").fetchall() == [(None, 1)]
    [copy] = (data / "backups").iterdir()
    assert dump(copy) == before

    made = datetime.fromtimestamp(copy.stat().st_mtime, UTC)
    drop_old_copies(data, made + timedelta(days=29))
    assert copy.exists()
    drop_old_copies(data, made + timedelta(days=31))
    assert not copy.exists()


def test_a_folder_without_leads_neither_spoils_a_backup_nor_empties_the_leads(data, tmp_path):
    assert run(tmp_path / "bare", "tariffs", "export", "t.xlsx").exit_code == 0
    assert "has leads" in run(tmp_path / "bare", "backup", "copy").stderr
    assert [run(tmp_path / "bare", "backup", "early").exit_code, run(data, "restore", "early").exit_code] == [
        0,
        0,
    ]
    assert lead_numbers(data) == [1]


def test_damaged_tariffs_do_not_keep_the_leads_from_their_backup(data, tmp_path):
    (data / "tariffs.sqlite").write_bytes(b"noise" * 2000)
    done = run(data, "backup", "next")
    assert (done.exit_code, "Only leads.sqlite was backed up" in done.stderr) == (1, True)
    assert run(tmp_path / "other", "restore", "next").exit_code == 0
    assert dump(tmp_path / "other") == dump(tmp_path / "copy")


def test_a_backup_of_a_folder_begun_afresh_keeps_the_earlier_one(data, tmp_path):
    good = dump(tmp_path / "copy")
    shutil.rmtree(data)
    add_lead(data, created_at="2027-04-01T09:00:00+00:00")
    first, second = run(data, "backup", "copy"), run(data, "backup", "copy")
    [kept] = (tmp_path / "copy").glob("replaced-*")
    assert (first.exit_code, kept.name in first.stderr, second.exit_code, second.stderr) == (0, True, 0, "")
    assert dump(tmp_path / "copy") == dump(data)
    assert run(data, "restore", kept).exit_code == 0
    assert dump(data) == good


def test_backups_go_on_after_a_restore_and_lose_no_lead(data, tmp_path):
    add_lead(data)
    assert run(data, "backup", "nightly").exit_code == 0
    assert run(data, "restore", "copy").exit_code == 0
    assert [run(data, "backup", "nightly").exit_code for _ in range(2)] == [0, 0]
    [kept] = (tmp_path / "nightly").glob("replaced-*")
    assert (lead_numbers(kept), lead_numbers(tmp_path / "nightly")) == ([1, 2], [1])


async def test_a_backup_after_an_erasure_keeps_nothing_of_the_person(shell, anna, tmp_path):
    await anna.reach_contact()
    await anna.share_contact()
    assert run(shell.data_dir, "backup", "copy").exit_code == 0
    assert b"79161234567" in (tmp_path / "copy" / "leads.sqlite").read_bytes()
    await anna.send("/forget")
    await anna.tap("Да")
    assert run(shell.data_dir, "backup", "copy").exit_code == 0
    assert sorted(path.name for path in (tmp_path / "copy").iterdir()) == ["backup.json", "leads.sqlite"]
    assert b"79161234567" not in with_unpacked((tmp_path / "copy" / "leads.sqlite").read_bytes())


@pytest.mark.parametrize("rates", [[], ["0.5"]])
def test_a_backup_keeps_tariff_versions_that_the_folder_no_longer_has(data, tmp_path, rates):
    adopt(data, flats_at("0.4"))
    assert run(data, "backup", "copy").exit_code == 0
    good = dump(tmp_path / "copy")
    for path in data.glob("tariffs.*"):
        path.unlink()
    for rate in rates:
        adopt(data, flats_at(rate))
    assert [run(data, "backup", "copy").exit_code for _ in range(2)] == [0, 0]
    [kept] = (tmp_path / "copy").glob("replaced-*")
    assert (dump(kept), dump(tmp_path / "copy")) == (good, dump(data))


def test_restoring_a_backup_without_tariffs_says_that_the_packaged_ones_return(data):
    adopt(data, flats_at("0.4"))
    assert "packaged tariffs are now in force" in run(data, "restore", "copy").stdout
    assert run(data, "tariffs", "list").exit_code == 0


def test_a_backup_removes_the_drafts_of_one_that_was_killed_long_ago(data, tmp_path):
    old, recent = tmp_path / "copy" / ".draft-old", tmp_path / "copy" / ".draft-recent"
    old.mkdir()
    recent.mkdir()
    os.utime(old, (0, 0))
    assert run(data, "backup", "copy").exit_code == 0
    assert (old.exists(), recent.exists()) == (False, True)


def test_a_restore_carries_the_numbers_of_people_only_if_both_have_that_table(data):
    create = "CREATE TABLE IF NOT EXISTS people (id INTEGER PRIMARY KEY AUTOINCREMENT)"
    last = "SELECT seq FROM sqlite_sequence WHERE name = 'people'"
    sql(data, create)
    assert run(data, "backup", "copy").exit_code == 0
    sql(data, "DELETE FROM sqlite_sequence WHERE name = 'people'")
    sql(data, "INSERT INTO sqlite_sequence VALUES ('people', 70)")
    assert run(data, "restore", "copy").exit_code == 0
    assert sql(data, last) == [(70,)]
    assert run(data, "restore", released_backup(data.with_name("old"))).exit_code == 0
    assert sql(data, last) == []


@pytest.mark.parametrize("name", ["data/tariffs.sqlite", "data/leads.sqlite-wal", "leads.xlsx"])
def test_an_export_takes_no_misleading_name(data, name):
    assert run(data, "leads", "export", "--format", "csv", "--out", name).exit_code == 2
