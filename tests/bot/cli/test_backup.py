"""Backup, restore, and databases of other releases."""

import sqlite3
import stat
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest
from click.testing import CliRunner

from bot.cli import main
from bot.common.errors import Failure
from bot.storage import open_store, schema
from bot.storage.backups import drop_old_copies
from bot.storage.examining import examine
from bot.tariffs.workbook import write_workbook
from tests.support.records import save_quote, submit_lead
from tests.support.tariffs import dearer_flats


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(data_dir, *arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), env={"QUOTEBOT_DATA_DIR": str(data_dir)})


def dump(folder):
    found = {}
    for path in folder.glob("*.sqlite"):
        with closing(sqlite3.connect(path)) as db:
            found[path.name] = list(db.iterdump())
    return found


def add_lead(data_dir, catalog, user):
    with open_store(data_dir) as store, store.transaction():
        return submit_lead(store, save_quote(store, catalog, owner=user), user=user).number


@pytest.fixture
def data(tmp_path, catalog):
    """A stopped bot's folder with one lead, and its backup in `copy`."""
    add_lead(tmp_path / "data", catalog, 1)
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


def test_a_restore_sets_the_newer_data_aside_and_gives_no_number_twice(data, catalog):
    add_lead(data, catalog, 2)
    newer = dump(data)
    assert run(data, "restore", "copy").exit_code == 0
    assert len(run(data, "leads", "export").stdout.splitlines()) == 1
    assert add_lead(data, catalog, 3) == 3
    [aside] = (data / "backups").iterdir()
    assert dump(aside) == newer
    assert run(data, "restore", aside).exit_code == 0
    assert len(run(data, "leads", "export").stdout.splitlines()) == 2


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
    monkeypatch.setattr(schema.migrations, "_migrations", [*schema.migrations._migrations])
    schema.migrations(name="999_next")(lambda db: db.execute("ALTER TABLE leads ADD COLUMN more"))
    assert "Start the bot once" in run(data, "leads", "export").stderr
    for _ in range(2):
        with open_store(data) as store:
            assert store.db.execute("SELECT more, phone FROM leads").fetchall() == [(None, "+79161234567")]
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
    assert len(run(data, "leads", "export").stdout.splitlines()) == 1


def test_damaged_tariffs_do_not_keep_the_leads_from_their_backup(data, tmp_path):
    (data / "tariffs.sqlite").write_bytes(b"noise" * 2000)
    done = run(data, "backup", "next")
    assert (done.exit_code, "Only leads.sqlite was backed up" in done.stderr) == (1, True)
    assert run(tmp_path / "other", "restore", "next").exit_code == 0
    assert dump(tmp_path / "other") == dump(tmp_path / "copy")


def test_an_emptied_database_is_reported(data, caplog):
    (data / "leads.sqlite").write_bytes(b"")
    with pytest.raises(Failure, match="is empty"):
        examine(data, 0)
    with open_store(data):
        assert "restore a backup" in caplog.text


@pytest.mark.parametrize("name", ["data/tariffs.sqlite", "data/leads.sqlite-wal", "leads.xlsx"])
def test_an_export_takes_no_misleading_name(data, name):
    assert run(data, "leads", "export", "--format", "csv", "--out", name).exit_code == 2
