"""Emptied, damaged and missing databases, full disks, and upgrades that are cut short."""

import errno
import json
import logging
import os
import shutil
import signal
import sqlite3
import subprocess
from contextlib import closing
from types import SimpleNamespace

import pytest

from bot.common.errors import Failure
from bot.storage import copying, integrity, open_store
from bot.storage.database import explain, is_damage
from bot.tariffs.live import LiveCatalog
from pricing import parse_request, price
from tests.support.clock import Clock
from tests.support.data_folders import (
    add_migration,
    dump,
    lead_numbers,
    released_backup,
    released_folder,
    run,
    sql,
)
from tests.support.forked_workers import forked_python
from tests.support.process import ForkedBot, environment
from tests.support.versions import adopt, flats_at

PAGE = 4096
FLAT = {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}], "tariffs": ["household"]}
# 5 000 000 × 0.9 × 0.31% as packaged, and × 0.4% as imported.
PACKAGED_PRICE, OWN_PRICE = "13950.00", "18000.00"
START = "with open_store(folder): pass"


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = released_folder(tmp_path_factory.mktemp("original") / "data")
    (folder / "tariffs.sqlite").unlink()
    adopt(folder, flats_at("0.4"))
    start(folder)
    shutil.rmtree(folder / "backups", ignore_errors=True)
    return folder


@pytest.fixture
def data(original, tmp_path):
    """A stopped bot's folder with two leads and a rate of its own, and its backup in `copy`."""
    folder = shutil.copytree(original, tmp_path / "data")
    assert run(folder, "backup", "copy").exit_code == 0
    return folder


def start(folder):
    with open_store(folder):
        pass


def failed_start(folder):
    with pytest.raises(Failure) as caught:
        start(folder)
    assert caught.value.exit_code == 1
    return str(caught.value)


def in_a_process(folder, script, *, size_limit=None):
    """Run the script with `folder` defined. No file can grow past `size_limit`, as on a full disk."""
    lines = [
        "import os, pathlib, resource, sys",
        "sys.dont_write_bytecode = True",
        "from bot.cli import main",
        "from bot.storage import open_store, schema",
        "folder = pathlib.Path(os.environ['QUOTEBOT_DATA_DIR'])",
        "kill = lambda *_, **__: os.kill(os.getpid(), 9)",
        "" if size_limit is None else f"resource.setrlimit(resource.RLIMIT_FSIZE, ({size_limit},) * 2)",
        script,
    ]
    command = forked_python("\n".join(lines))
    return subprocess.run(
        command, env=environment(data_dir=folder), capture_output=True, text=True, check=False
    )


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def flat_price(folder):
    return json.loads(run(folder, "quote", "--json", stdin=json.dumps(FLAT)).stdout)["offers"][0]["total"]


def overwrite(path, offset, content):
    with path.open("r+b") as file:
        file.seek(offset)
        file.write(content)


def without_tables(path):
    path.unlink()
    with closing(sqlite3.connect(path)) as db:
        db.execute("VACUUM")


def only_a_log_left(path):
    path.rename(f"{path}-wal")
    path.with_name("run.lock").unlink()


def garbled_schema(path):
    overwrite(path, path.read_bytes().rindex(b"CREATE TABLE") + 7, b"\xff\xfe\xfd")


DAMAGE = {
    "emptied": (lambda path: path.write_bytes(b""), "is empty"),
    "deleted": (lambda path: path.unlink(), "is missing"),
    "no tables": (without_tables, "is empty"),
    "zero-filled": (lambda path: path.write_bytes(bytes(path.stat().st_size)), "not a database"),
    "header": (lambda path: overwrite(path, 0, b"x" * 100), "header is overwritten"),
    "cut at a page": (lambda path: os.truncate(path, 5 * PAGE), "truncated"),
    "cut in a page": (lambda path: os.truncate(path, 5 * PAGE + 100), "truncated"),
    "garbled schema": (garbled_schema, "is damaged"),
}


def sqlite_error(code):
    error = sqlite3.OperationalError("bare words")
    error.sqlite_errorcode = code
    return error


def os_error(number):
    return OSError(number, os.strerror(number))


@pytest.mark.parametrize(
    ("error", "cause", "remedy"),
    [
        (sqlite_error(sqlite3.SQLITE_CORRUPT_INDEX), "is damaged", "quotebot restore"),
        (sqlite_error(sqlite3.SQLITE_NOTADB), "not a database", "quotebot restore"),
        (sqlite_error(sqlite3.SQLITE_FULL), "disk is full", "Free some space"),
        (os_error(errno.ENOSPC), "disk is full", "Free some space"),
        (os_error(errno.EDQUOT), "quota", "Free some space"),
        (sqlite_error(sqlite3.SQLITE_BUSY), "locked", "Close that program"),
        (sqlite_error(sqlite3.SQLITE_READONLY_DIRECTORY), "read-only", "mounted for writing"),
        (os_error(errno.EROFS), "read-only", "mounted for writing"),
        (sqlite_error(sqlite3.SQLITE_CANTOPEN), "cannot be opened", "bot's user"),
        (os_error(errno.EACCES), "cannot be opened", "bot's user"),
        (sqlite_error(sqlite3.SQLITE_IOERR_FSYNC), "disk failed", "system log"),
        (os_error(errno.EIO), "disk failed", "system log"),
        (sqlite3.ProgrammingError("Unheard of"), "Unheard of", "quotebot doctor"),
    ],
)
def test_every_fault_has_a_cause_and_a_remedy(tmp_path, error, cause, remedy):
    text = explain(error, tmp_path / "leads.sqlite")
    assert cause in text and remedy in text and "leads.sqlite" in text and "bare words" not in text
    assert is_damage(error) == (remedy == "quotebot restore")


@pytest.mark.parametrize("kind", [*DAMAGE, "only a log"])
def test_lost_leads_stop_everything_until_they_are_restored(data, tmp_path, kind):
    spoil, cause = DAMAGE.get(kind, (only_a_log_left, "is missing"))
    good = dump(tmp_path / "copy")
    spoil(data / "leads.sqlite")
    before = contents(data)
    doctor = run(data, "doctor")
    assert contents(data) == before
    others = [run(data, "leads", "export"), run(data, "backup", "copy")]
    assert [done.exit_code for done in others] == [1, 1]
    [fault] = [line for line in doctor.stdout.splitlines() if line.startswith("FAULT") and "sqlite" in line]
    for message in (fault, *(done.stderr for done in others), failed_start(data), failed_start(data)):
        assert cause in message and "quotebot restore" in message and "start afresh" in message
    assert dump(tmp_path / "copy") == good
    assert run(data, "restore", "copy").exit_code == 0
    start(data)
    assert lead_numbers(data) == [1, 2]


def test_the_log_of_an_emptied_database_is_not_destroyed(data):
    (data / "leads.sqlite").rename(data / "leads.sqlite-wal")
    (data / "leads.sqlite").touch()
    log = (data / "leads.sqlite-wal").read_bytes()
    failed_start(data)
    assert [run(data, *x).exit_code for x in (["backup", "copy"], ["restore", "copy"])] == [1, 0]
    assert [path.read_bytes() for path in data.glob("backups/*/leads.sqlite-wal")] == [log]


def test_the_advice_on_starting_afresh_works(data):
    (data / "leads.sqlite").write_bytes(b"")
    assert f"move leads.sqlite* and run.lock out of {data}" in failed_start(data)
    for path in (*data.glob("leads.sqlite*"), data / "run.lock"):
        path.unlink()
    start(data)
    assert (lead_numbers(data), flat_price(data)) == ([], OWN_PRICE)


@pytest.mark.parametrize("name", ["leads.sqlite", "tariffs.sqlite"])
async def test_the_bot_exits_with_the_status_that_systemd_restarts(fork_server, api, data, tmp_path, name):
    (data / name).write_bytes(b"")
    async with ForkedBot(fork_server, api, tmp_path) as bot:
        assert (await bot.exit_status(), f"{name} is empty" in bot.log) == (1, True), bot.log


@pytest.mark.parametrize(
    ("script", "size_limit", "status"),
    [
        (START, 0, 1),
        (START, 3 * PAGE, 1),
        (f"schema.migrations(name='999_next')(kill)\n{START}", None, -signal.SIGKILL),
        (f"pathlib.Path.hardlink_to = kill\n{START}", None, -signal.SIGKILL),
        (f"pathlib.Path.unlink = kill\n{START}", None, -signal.SIGKILL),
    ],
    ids=["no room", "little room", "killed making tables", "killed before saving", "killed after saving"],
)
def test_a_first_start_that_fails_does_not_stop_the_next(tmp_path, script, size_limit, status):
    folder = tmp_path / "data"
    done = in_a_process(folder, script, size_limit=size_limit)
    assert (done.returncode, "free space" in done.stderr) == (status, status == 1), done.stderr
    assert run(folder, "leads", "export").exit_code == 0
    start(folder)
    assert sorted(contents(folder)) == ["leads.sqlite", "run.lock"]


def test_a_refused_restore_does_not_stop_the_first_start(tmp_path):
    assert run(tmp_path / "data", "restore", tmp_path).exit_code == 2
    start(tmp_path / "data")
    assert lead_numbers(tmp_path / "data") == []


def test_a_damaged_lock_file_stops_nothing(data):
    (data / "run.lock").write_text("12345\n" * 100)
    with open_store(data):
        assert "already running" in failed_start(data)


def test_a_folder_that_is_not_mounted_yet_is_not_a_wrong_setting(tmp_path):
    (tmp_path / "data").symlink_to(tmp_path / "disk" / "quotebot")
    assert "disk is mounted" in failed_start(tmp_path / "data")


@pytest.mark.parametrize("filler", [b"\0", b"\xff"])
def test_the_root_page_of_any_table_or_index_is_checked_however_large_the_file(data, monkeypatch, filler):
    monkeypatch.setattr(integrity, "SMALL_BYTES", 0)
    monkeypatch.setattr(integrity, "CHECK_SECONDS", 0)
    path = data / "leads.sqlite"
    roots, whole = sql(data, "SELECT rootpage FROM sqlite_master WHERE rootpage > 0"), path.read_bytes()
    assert len(roots) > 30
    start(data)
    for (root,) in roots:
        path.write_bytes(whole)
        overwrite(path, (root - 1) * PAGE, filler * PAGE)
        assert "quotebot restore" in failed_start(data)


@pytest.mark.parametrize("small_bytes", [0, 2**30], ids=["large", "small"])
def test_a_page_in_the_middle_of_a_table_is_checked(data, monkeypatch, small_bytes):
    monkeypatch.setattr(integrity, "SMALL_BYTES", small_bytes)
    monkeypatch.setattr(integrity, "CHECK_SECONDS", 60)
    for number in range(20):
        sql(data, "INSERT INTO options VALUES (?, ?)", f"x{number}", f"<{number}>" * 500)
    start(data)
    path = data / "leads.sqlite"
    overwrite(path, path.read_bytes().index(b"<10>" * 500) // PAGE * PAGE, bytes(PAGE))
    assert "is damaged" in failed_start(data)


@pytest.mark.parametrize("kind", DAMAGE)
def test_lost_tariffs_stop_the_commands_but_not_a_running_bot(data, tmp_path, caplog, kind):
    spoil, cause = DAMAGE[kind]
    live, good = LiveCatalog(data, Clock()), dump(tmp_path / "copy")
    spoil(data / "tariffs.sqlite")
    before = contents(data).get("tariffs.sqlite")
    for command in (["quote"], ["tariffs", "list"], ["tariffs", "export", "t.xlsx"], ["backup", "copy"]):
        done = run(data, *command, stdin=json.dumps(FLAT))
        assert (done.exit_code, cause in done.stderr, "latest backup" in done.stderr) == (1, True, True)
    assert f"FAULT {data / 'tariffs.sqlite'} is" in run(data, "doctor").stdout
    with pytest.raises(Failure, match=cause):
        LiveCatalog(data, Clock())
    assert {str(price(parse_request(FLAT), live()).offers[0].total) for _ in range(3)} == {OWN_PRICE}
    assert [cause in x.getMessage() for x in caplog.records if x.levelno == logging.ERROR] == [True]
    assert (contents(data).get("tariffs.sqlite"), dump(tmp_path / "copy")) == (before, good)
    assert run(data, "restore", "copy").exit_code == 0
    assert flat_price(data) == OWN_PRICE


def test_both_pieces_of_advice_on_lost_tariffs_work(data, tmp_path):
    live = LiveCatalog(data, Clock())
    (data / "tariffs.sqlite").write_bytes(b"")
    assert "move tariffs.sqlite and tariffs.has-versions out" in run(data, "tariffs", "list").stderr
    shutil.copy(tmp_path / "copy" / "tariffs.sqlite", data)
    assert flat_price(data) == OWN_PRICE
    for name, expected in (("tariffs.sqlite", OWN_PRICE), ("tariffs.has-versions", PACKAGED_PRICE)):
        (data / name).unlink()
        assert {str(price(parse_request(FLAT), live()).offers[0].total) for _ in range(2)} == {expected}
    assert flat_price(data) == PACKAGED_PRICE


def test_a_damaged_page_of_the_tariffs_is_found_before_it_is_needed(data):
    path = data / "tariffs.sqlite"
    whole = path.read_bytes()
    for (root,) in sql(data, "SELECT rootpage FROM sqlite_master WHERE rootpage > 0", name=path.name):
        path.write_bytes(whole)
        overwrite(path, (root - 1) * PAGE, bytes(PAGE))
        with pytest.raises(Failure, match="is damaged"):
            LiveCatalog(data, Clock())


@pytest.mark.parametrize(
    "see",
    [
        lambda folder: LiveCatalog(folder, Clock()),
        lambda folder: run(folder, "tariffs", "export", "t.xlsx"),
        lambda folder: run(folder, "restore", released_backup(folder.with_name("old"))),
    ],
    ids=["bot", "export", "restore"],
)
def test_the_versions_of_the_first_release_are_guarded_once_seen(tmp_path, see):
    folder = released_folder(tmp_path / "data")
    before = contents(folder)
    run(folder, "doctor")
    assert contents(folder) == before
    see(folder)
    (folder / "tariffs.sqlite").unlink()
    assert "tariffs.sqlite is missing" in run(folder, "tariffs", "list").stderr


@pytest.mark.parametrize("size_limit", [0, 3 * PAGE])
def test_a_first_export_on_a_full_disk_leaves_nothing(tmp_path, size_limit):
    done = in_a_process(tmp_path / "data", "main(['tariffs', 'export', 't.xlsx'])", size_limit=size_limit)
    assert (done.returncode, "free space" in done.stderr) == (1, True), done.stderr
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


def note_upgrade(db):
    db.execute("INSERT INTO options VALUES ('upgraded', 'yes')")


@pytest.fixture
def old(tmp_path, monkeypatch):
    """A folder of the first release, which the next start will upgrade."""
    add_migration(monkeypatch, note_upgrade)
    return released_folder(tmp_path / "data")


def is_upgraded(folder):
    return bool(sql(folder, "SELECT 1 FROM options WHERE name = 'upgraded'"))


def test_an_empty_tariffs_file_that_never_held_versions_stops_nothing(old, caplog):
    (old / "tariffs.sqlite").write_bytes(b"")
    assert run(old, "backup", "copy").exit_code == 0
    start(old)
    LiveCatalog(old, Clock())
    assert (is_upgraded(old), flat_price(old)) == (True, PACKAGED_PRICE)
    assert "tariffs.sqlite is empty, so the packaged tariffs are in force" in caplog.text
    adopt(old, flats_at("0.4"))
    assert flat_price(old) == OWN_PRICE


def test_an_empty_tariffs_file_stops_the_upgrade_if_quotes_were_priced_by_it(old):
    (old / "tariffs.sqlite").write_bytes(b"")
    sql(old, "DROP TRIGGER quotes_never_change")
    sql(old, "UPDATE quotes SET estimate = json_set(estimate, '$.offers[0].version', '0123456789')")
    assert "tariffs.sqlite is empty, but it held your tariffs" in failed_start(old)
    assert "held your tariffs" in run(old, "doctor").stdout
    (old / "tariffs.sqlite").unlink()
    start(old)
    assert is_upgraded(old)


def test_damaged_tariffs_stop_the_upgrade_before_it_changes_anything(old):
    os.truncate(old / "tariffs.sqlite", 5 * PAGE)
    assert "tariffs.sqlite is damaged" in failed_start(old)
    assert (is_upgraded(old), list(old.glob("backups/*"))) == (False, [])


def test_an_upgrade_needs_room_for_the_backup_and_the_log(old, monkeypatch):
    sql(old, "INSERT INTO options VALUES ('large', zeroblob(10 * 1024 * 1024))")
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=19 * 2**20))
    assert "need 23 MB, and 19 MB are free" in failed_start(old)
    assert (is_upgraded(old), list(old.glob("backups/*"))) == (False, [])
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=23 * 2**20))
    start(old)
    assert is_upgraded(old)


def test_an_upgrade_shows_progress_and_leaves_no_log(old, monkeypatch, caplog):
    caplog.set_level(logging.INFO)
    monkeypatch.setattr(copying, "PROGRESS_SECONDS", 0)
    with open_store(old):
        assert (old / "leads.sqlite-wal").stat().st_size == 0
    assert "Copying leads.sqlite: 100%" in caplog.text


def test_only_a_real_upgrade_is_logged_as_one(old, tmp_path, caplog):
    caplog.set_level(logging.INFO)
    with open_store(tmp_path / "new"):
        assert caplog.messages == []
    with open_store(old):
        assert "Upgrading the database: writing it to disk" in caplog.text


def test_a_loop_of_killed_upgrades_leaves_one_whole_backup(data, monkeypatch):
    before = dump(data)
    spill = "PRAGMA cache_size = 1", "INSERT INTO options VALUES ('large', zeroblob(1000000))"
    in_migration = f"schema.migrations(name='999_next')(lambda db: kill(*map(db.execute, {spill})))"
    in_backup = f"{in_migration}\nfrom bot.storage import copying\ncopying.check_whole = kill"
    before_rename = f"{in_migration}\npathlib.Path.rename = kill"
    for script in (in_backup, before_rename, in_migration, in_migration):
        assert in_a_process(data, f"{script}\n{START}").returncode == -signal.SIGKILL
        assert len(list((data / "backups").iterdir())) == 1
    add_migration(monkeypatch, note_upgrade)
    start(data)
    assert [dump(copy) for copy in (data / "backups").iterdir()] == [before]
    assert (is_upgraded(data), lead_numbers(data)) == (True, [1, 2])


@pytest.mark.parametrize("reason", ["the data changed", "the copy was damaged"])
def test_an_earlier_try_s_backup_is_not_relied_on_if(data, monkeypatch, reason):
    add_migration(monkeypatch, lambda db: db.execute("SELECT nothing_such"))
    for _ in range(2):
        failed_start(data)
    [first] = (data / "backups").iterdir()
    if reason == "the data changed":
        sql(data, "INSERT INTO options VALUES ('later', 'work')")
    else:
        (first / "leads.sqlite").write_bytes(b"")
    for _ in range(2):
        failed_start(data)
    [second] = set((data / "backups").iterdir()) - {first}
    assert (first.exists(), dump(second)) == (True, dump(data))


def test_a_backup_of_the_first_release_is_restored_and_then_upgraded(old, tmp_path):
    start(old)
    assert run(old, "restore", released_backup(tmp_path / "old")).exit_code == 0
    assert not is_upgraded(old)
    start(old)
    assert (is_upgraded(old), lead_numbers(old)) == (True, [1, 2])
