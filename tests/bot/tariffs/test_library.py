import gc
import sqlite3
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest

from bot.tariffs import library as libraries
from bot.tariffs.history import switched
from bot.tariffs.library import Library, Outdated, PastDate, packaged
from bot.tariffs.live import LiveCatalog
from bot.tariffs.proposal import propose
from bot.tariffs.storage import TariffFile, Unusable
from dialogs import draft
from dialogs.answers import Answers
from pricing import choices, parse_request, price
from tests.support.clock import Clock
from tests.support.reuse import own_catalogs
from tests.support.versions import NOW, OLGA, adopt, flats_at, liability_at, proposing

APRIL = date(2027, 4, 1)
IN_MAY = NOW + timedelta(days=70)
FLAT = parse_request(
    {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}], "tariffs": ["household"]}
)


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)


def upgrade(monkeypatch, tariff):
    shipped = {**packaged(), tariff.id: tariff}
    monkeypatch.setattr(libraries, "packaged", lambda: shipped)


def sql(folder, statement):
    with closing(sqlite3.connect(folder / "tariffs.sqlite", isolation_level=None)) as db:
        return db.execute(statement).fetchall()


def flat_price(live):
    return price(FLAT, live()).offers[0].total


def test_rollback_walks_back_to_the_package_and_keeps_the_history(tmp_path, library):
    adopt(tmp_path, flats_at("0.4"))
    adopt(tmp_path, flats_at("0.5"))
    for number, expected in [(2, flats_at("0.4")), (1, flats_at("0.31"))]:
        assert library.roll_back(library.state(NOW), OLGA).number == number
        assert library.state(NOW).tariffs["household"] == expected
    assert library.roll_back(library.state(NOW), OLGA) is None
    assert [(x.number, x.withdrawn_by) for x in library.state(NOW).history.versions] == [(1, OLGA), (2, OLGA)]
    assert sql(tmp_path, "SELECT DISTINCT tariff FROM rate_cells") == [("household",)]


def test_a_scheduled_version_keeps_later_work_on_other_tariffs(tmp_path, library):
    adopt(tmp_path, flats_at("0.4"), day=APRIL)
    assert adopt(tmp_path, flats_at("0.4"), day=APRIL).number == 1
    adopt(tmp_path, liability_at("0.6"))
    assert library.state(NOW).tariffs["household"] == flats_at("0.31")
    later = library.state(IN_MAY).tariffs
    assert (later["household"], later["liability"]) == (flats_at("0.4"), liability_at("0.6"))
    assert library.state(IN_MAY).history.to_withdraw(IN_MAY).number == 1
    assert [library.roll_back(library.state(NOW), OLGA).number for _ in range(2)] == [2, 1]
    assert library.state(IN_MAY).tariffs == packaged()


def test_today_is_now_and_yesterday_is_refused(tmp_path):
    with pytest.raises(PastDate):
        adopt(tmp_path, flats_at("0.4"), day=date(2027, 2, 28))
    assert adopt(tmp_path, flats_at("0.4"), day=date(2027, 3, 1)).starts_at is None


def test_a_clock_set_back_does_not_reorder_versions(tmp_path, library):
    adopt(tmp_path, flats_at("0.4"), now=IN_MAY)
    adopt(tmp_path, flats_at("0.5"))
    assert library.state(NOW).tariffs["household"] == flats_at("0.5")


@pytest.mark.parametrize("statement", ["UPDATE rates SET rate = '1'", "DELETE FROM versions"])
def test_rows_never_change(tmp_path, statement):
    adopt(tmp_path, flats_at("0.4"))
    with pytest.raises(sqlite3.IntegrityError, match="never changes"):
        sql(tmp_path, statement)


def test_an_upgrade_reaches_only_what_was_not_edited(tmp_path, library, monkeypatch):
    adopt(tmp_path, liability_at("0.6"), switched(flats_at("0.31"), False))
    upgrade(monkeypatch, flats_at("0.33"))
    tariffs = library.state(NOW).tariffs
    assert tariffs["household"].version == switched(flats_at("0.33"), False).version
    upgrade(monkeypatch, liability_at("0.55"))
    assert library.state(NOW).tariffs["liability"] == liability_at("0.6")


def test_an_old_workbook_does_not_undo_an_upgrade(tmp_path, library, monkeypatch):
    written = {x.id: x for x in library.for_export(NOW)}
    exported = {name: x.version for name, x in written.items()}
    upgrade(monkeypatch, flats_at("0.33"))
    proposal = propose(
        library.state(NOW), list((written | {"liability": liability_at("0.6")}).values()), exported
    )
    assert ([x.tariff.id for x in proposal.edits], proposal.upgraded) == (["liability"], ["household"])


def test_an_edition_exported_elsewhere_is_an_edit(library):
    written = {**packaged(), "household": flats_at("0.4")}
    proposal = propose(library.state(NOW), list(written.values()), {n: x.version for n, x in written.items()})
    assert [(x.tariff, x.is_own) for x in proposal.edits] == [(flats_at("0.4"), True)]


def test_of_concurrent_imports_one_wins(library):
    proposals = [proposing(library.state(NOW), flats_at(f"0.{n}")) for n in (4, 5, 6)]

    def attempt(n):
        try:
            return library.adopt(proposals[n], str(n), OLGA, NOW, None).number
        except Outdated:
            return 0

    with ThreadPoolExecutor(3) as pool:
        numbers = list(pool.map(attempt, range(3)))
    assert sorted(numbers) == [0, 0, 1]
    assert library.state(NOW).tariffs["household"] == flats_at(f"0.{4 + numbers.index(1)}")
    assert attempt(numbers.index(1)) == 1


def test_a_preview_lapses_when_a_scheduled_version_starts(tmp_path, library):
    adopt(tmp_path, flats_at("0.4"), day=APRIL)
    with pytest.raises(Outdated):
        library.adopt(proposing(library.state(NOW), flats_at("0.5")), "key", OLGA, IN_MAY, None)


def test_a_failed_first_write_leaves_the_package_in_force(tmp_path, library, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(TariffFile, "tariff", lambda *_: (_ for _ in ()).throw(KeyboardInterrupt))
        adopt(tmp_path, flats_at("0.4"))
    assert list(tmp_path.iterdir()) == []
    assert library.state(NOW).tariffs == packaged()
    assert adopt(tmp_path, flats_at("0.4")).number == 1


def test_a_writer_killed_midway_leaves_the_state_before_it(tmp_path, library):
    adopt(tmp_path, flats_at("0.4"))
    script = """import os, sqlite3
db = sqlite3.connect("tariffs.sqlite", isolation_level=None)
db.executescript("PRAGMA cache_size = 1; BEGIN; INSERT INTO rollbacks VALUES (1, '', '', zeroblob(500000));")
os._exit(0)"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert (tmp_path / "tariffs.sqlite-journal").exists()
    assert library.state(NOW).tariffs["household"] == flats_at("0.4")


@pytest.mark.parametrize(
    ("statements", "message"),
    [
        (
            ["INSERT INTO _sqlite_migrations (migration_set, name) VALUES ('versions', '002')"],
            "newer release",
        ),
        (["DROP TRIGGER rates_no_update", "UPDATE rates SET rate = '9'"], "is damaged"),
        (["DROP TABLE rollbacks"], "is damaged"),
    ],
)
def test_a_bad_file_is_named_and_a_running_bot_keeps_its_tariffs(
    tmp_path, library, caplog, statements, message
):
    adopt(tmp_path, flats_at("0.4"))
    clock = Clock()
    live = LiveCatalog(tmp_path, clock)
    good = live()
    for statement in statements:
        sql(tmp_path, statement)
    with pytest.raises(Unusable, match=message):
        library.state(NOW)
    for _ in range(3):
        assert live() is good
        clock.now += timedelta(hours=1)
    assert caplog.text.count(message) == 1


@own_catalogs()
def test_a_running_bot_follows_imports_and_midnight_and_forgets_the_old(tmp_path):
    clock = Clock()
    live = LiveCatalog(tmp_path, clock)
    assert flat_price(live) == Decimal("13950")  # 5 000 000 × 0.31% × 0.9
    draft.estimate(Answers.of(FLAT), live())
    choices.in_play_at(live(), "flat")
    old = [weakref.ref(live()), weakref.ref(live().known["household"])]
    adopt(tmp_path, flats_at("0.4"))
    adopt(tmp_path, flats_at("0.5"), day=APRIL)
    assert flat_price(live) == Decimal("18000")
    gc.collect()
    assert [ref() for ref in old] == [None, None]
    clock.now = datetime(2027, 3, 31, 20, 59, 59, tzinfo=UTC)
    assert flat_price(live) == Decimal("18000")
    clock.now += timedelta(seconds=1)
    assert flat_price(live) == Decimal("22500")


def test_a_running_bot_does_not_wait_for_a_writer(tmp_path):
    live = LiveCatalog(tmp_path, Clock())
    adopt(tmp_path, flats_at("0.4"))
    with closing(sqlite3.connect(tmp_path / "tariffs.sqlite", isolation_level=None)) as db:
        db.execute("BEGIN EXCLUSIVE")
        assert flat_price(live) == Decimal("13950")
    assert flat_price(live) == Decimal("18000")
