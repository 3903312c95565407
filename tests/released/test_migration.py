"""The migration of 7939eca's folder: the backup before it, a kill within it, and the faults that it mends."""

import shutil
import signal
import sqlite3
from contextlib import closing

import pytest

from tests.released.kept import DATABASES, Agency
from tests.support.client import plain
from tests.support.packed import readable_dump
from tests.support.process import ForkedBot

NEVER = 10**9
SPREAD_KILLS = 16
_WRITES = ("CREATE", "ALTER", "DROP", "INSERT", "UPDATE", "DELETE")


def dump(path):
    with closing(sqlite3.connect(f"{path.as_uri()}?immutable=1", uri=True)) as db:
        return list(db.iterdump())


def backups(agency):
    """The finished ones, oldest first."""
    manifests = agency.data_dir.glob("backups/before-upgrade-*/backup.json")
    return [path.parent for path in sorted(manifests, key=lambda path: path.stat().st_mtime_ns)]


async def test_the_folder_is_backed_up_once_before_its_upgrade(stopped):
    stopped.drop_unsent_files()
    before = [dump(stopped.data_dir / name) for name in DATABASES]
    for _ in range(2):
        async with stopped.bot():
            await stopped.settle()
    [backup] = backups(stopped)
    assert [dump(backup / name) for name in DATABASES] == before
    stopped.quotebot("restore", backup)
    async with stopped.bot():
        stopped.check_leads_are_as_exported()


async def run_until_killed(server, agency, statement):
    """Returns the SQL statements that `quotebot run` began."""
    folder, patch = agency.data_dir.parent, "tests.released.kill_at_statement"
    admins = ",".join(map(str, agency.facts["settings"]["admins"]))
    async with ForkedBot(server, agency.api, folder, patch, kill_at=statement, admins=admins) as bot:
        assert await bot.exit_status() == -signal.SIGKILL, bot.log
    return (folder / "statements.log").read_text("utf-8").upper().splitlines()


def kill_points(statements):
    """Spread over the whole start and over its writes, and on each side of every commit after a write."""
    writes = [n for n, sql in enumerate(statements) if sql.startswith(_WRITES)]
    commits = [n for n, sql in enumerate(statements) if sql.startswith("COMMIT") and n > writes[0]]
    spread = [
        *range(0, len(statements), len(statements) // 6 + 1),
        *writes[:: len(writes) // SPREAD_KILLS + 1],
    ]
    return sorted({*spread, *commits[-4:], *(n + 1 for n in commits[-4:])})


async def test_a_kill_at_any_point_of_the_upgrade_is_harmless(fork_server, stopped, tmp_path):
    stopped.drop_unsent_files()
    before = dump(stopped.data_dir / "leads.sqlite")
    whole = Agency("7939eca", tmp_path / "whole" / "data")
    whole.drop_unsent_files()
    async with whole.api:
        points = kill_points(await run_until_killed(fork_server, whole, NEVER))
    assert backups(whole), "the start made no upgrade"
    for point in points:
        killed = Agency("7939eca", tmp_path / "killed" / "data")
        killed.drop_unsent_files()
        async with killed.api:
            await run_until_killed(fork_server, killed, point)
            async with killed.bot():
                await killed.settle()
                killed.check_leads_are_as_exported()
                assert sum("Заявка № 13 принята" in x for x in killed.marked_up.texts) == 1, point
                await killed.tap_old("olga", f"desk:assign:9:{killed.boris.user.id}")
                assert killed.lead(9)["agent"]["name"] == "Борис", point
        shutil.rmtree(tmp_path / "killed")
    # One folder takes every kill in turn.
    for point in points:
        await run_until_killed(fork_server, stopped, point)
    async with stopped.bot():
        await stopped.settle()
        stopped.check_leads_are_as_exported()
    finished = [x / "leads.sqlite" for x in backups(stopped) if (x / "leads.sqlite").exists()]
    assert finished and dump(finished[0]) == before


async def test_a_lead_that_was_erased_and_reopened_is_final(agency):
    status = agency.lead(6)["status"]
    for name, data in (("vera", "desk:win:6"), ("olga", "desk:release:6:"), ("boris", "desk:reopen:5")):
        await agency.tap_old(name, data)
    assert (agency.lead(6)["status"], agency.lead(5)["status"]) == (status, "lost")
    await agency.olga.send("/leads")
    assert "№ 1" in agency.olga.labels and "№ 6" not in agency.olga.labels


@pytest.mark.parametrize(("name", "may_see"), [("boris", False), ("olga", True)])
async def test_the_closed_lead_of_an_agent_who_was_forgotten_is_for_admins_only(agency, name, may_see):
    person = getattr(agency, name)
    await person.send("/leads Чичиков")
    assert ("№ 7" in person.labels) == may_see
    person.user.tap_data(person.card, "desk:card:7")
    await agency.settle()
    assert ("+7 916 000-00-07" in plain(person.text)) == may_see


async def test_an_old_note_counts_as_work_on_its_lead(agency):
    """Leads 1 and 2 came a day before the folder was kept, and lead 1 got a note on that last day."""
    await agency.shell.wait(days=364, hours=12)
    assert (agency.lead(1)["name"], agency.lead(2)["name"]) == ("Анна Каренина", None)


async def test_a_forgotten_agent_leaves_no_id_in_an_old_dialog(agency):
    await agency.boris.send("/forget")
    await agency.boris.tap("Да, удалить")
    await agency.shell.wait(minutes=11)
    await agency.shell.until(lambda: str(agency.boris.user.id) not in readable_dump(agency.shell.store.db))
    await agency.tap_old("discounted", ":consent:agree:")
    await agency.discounted.share_contact()
    lead = agency.lead(15)
    assert (lead["total"], [x["set_by"] for x in lead["adjustments"]]) == ("26686.50", [None])
