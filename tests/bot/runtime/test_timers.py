"""The scheduler, ticked by hand on a moved clock. It starts on a Monday at 9:00."""

from datetime import timedelta

import pytest
from sqlite_utils import Database

from bot.agency.leads import Change, Status
from bot.desk import timed_jobs
from bot.desk.outgoing import load_screen
from bot.desk.workflow.calling import plan_call
from bot.desk.workflow.changes import change_lead
from bot.runtime.timers import TimerLoop
from bot.runtime.transactions import Transactions
from bot.runtime.vitals import Vitals
from bot.storage.migration_004 import timers as migration
from bot.storage.timers import TimerKind
from dialogs.context import PublicDetails
from dialogs.hours.reading import read_hours
from tests.support.clock import Clock
from tests.support.records import NOW, add_agent, rows, save_quote, store_lead
from tests.support.transactions import make_transaction


class Scheduler:
    def __init__(self, store, catalog, folder):
        self.store, self.clock = store, Clock()
        self.tx = make_transaction(store, catalog, folder, has_crm=False)
        transactions = Transactions(store, self.tx.config, lambda: catalog, self.clock)
        transactions.accounts["telegram"] = self.tx.bot
        self.loop = TimerLoop(transactions, Vitals(self.clock))

    async def wait(self, **span):
        """Return the first line of each new message, which then counts as delivered."""
        self.clock.now += timedelta(**span)
        await self.loop.tick()
        contents = rows(self.store, "SELECT content FROM outbox WHERE kind = 'screen' ORDER BY id")
        self.store.db.executescript("DELETE FROM outbox; DELETE FROM announcements")
        return [load_screen(x).text.splitlines()[0] for (x,) in contents]


@pytest.fixture
def scheduler(store, catalog, tmp_path):
    return Scheduler(store, catalog, tmp_path)


async def test_a_failing_handler_is_undone_blocks_nobody_and_waits_ever_longer(scheduler, store, monkeypatch):
    runs = []

    def handler(tx, subject_id):
        runs.append(subject_id)
        tx.store.options.set(f"ran{subject_id}", "yes")
        assert subject_id != 1

    monkeypatch.setitem(timed_jobs.HANDLERS, TimerKind.CALL_BACK, handler)
    store.timers.set("of_no_known_kind", 1, NOW - timedelta(1))
    for subject_id in (1, 2):
        store.timers.set(TimerKind.CALL_BACK, subject_id, NOW)
    tries = []
    for seconds in (0, 29, 1, 59, 1):
        await scheduler.wait(seconds=seconds)
        tries.append(runs.count(1))
    assert tries == [1, 1, 2, 2, 3] and runs.count(2) == 1
    assert (store.options.get("ran1"), store.options.get("ran2")) == (None, "yes")


async def test_a_timer_runs_once_a_tick_and_not_after_it_was_cancelled(scheduler, store, monkeypatch):
    runs = []

    def handler(tx, subject_id):
        runs.append(subject_id)
        tx.store.timers.set(TimerKind.CALL_BACK, 1, NOW)
        tx.store.timers.cancel(TimerKind.CALL_BACK, 2)

    monkeypatch.setitem(timed_jobs.HANDLERS, TimerKind.CALL_BACK, handler)
    store.timers.set(TimerKind.CALL_BACK, 1, NOW - timedelta(1))
    store.timers.set(TimerKind.CALL_BACK, 2, NOW)
    await scheduler.wait()
    assert runs == [1]


async def test_periodic_jobs_neither_catch_up_nor_stop_when_the_clock_jumps(scheduler, monkeypatch):
    runs = []
    monkeypatch.setitem(timed_jobs.PERIODIC, TimerKind.PRUNING, lambda tx: runs.append(tx.now - NOW))
    for seconds in (0, 29, 1, 10**6, 0, -(10**6), 30):
        await scheduler.wait(seconds=seconds)
    assert [x.total_seconds() for x in runs] == [0, 30, 10**6 + 30, 30, 60]


async def test_a_long_downtime_ends_in_five_cards_and_one_pointer(scheduler, store, catalog):
    boris, quote_id = add_agent(store, 2, "Борис"), save_quote(store, catalog)
    for _ in range(10):
        change_lead(scheduler.tx, store_lead(store, quote_id), Change.CREATED, agent_id=boris)
        lead = store_lead(store, quote_id, agent_id=boris, reported_status=Status.IN_WORK)
        plan_call(scheduler.tx, lead, NOW + timedelta(hours=1))
    *cards, pointer = await scheduler.wait(days=3)
    assert len(cards) == 5 and "/today" in pointer
    assert await scheduler.wait(hours=1) == []
    # No lead was taken from him for want of a card.
    assert rows(store, "SELECT DISTINCT agent_id FROM leads") == [(boris,)]


async def test_an_untaken_lead_waits_for_working_hours(scheduler, store, catalog):
    add_agent(store, 2, "Борис")
    store.branding.set_details(PublicDetails(hours=read_hours("пн-пт 10-18")))
    change_lead(scheduler.tx, store_lead(store, save_quote(store, catalog)), Change.CREATED)
    assert await scheduler.wait(minutes=89) == []
    assert await scheduler.wait(hours=12) == []
    assert await scheduler.wait(hours=11, minutes=31) == ["⏰ Заявку до сих пор не взяли"]


def test_pending_reminders_and_announcements_are_carried_over(store):
    store.db.executescript("""
        PRAGMA foreign_keys = OFF; DROP TABLE timers; DROP TABLE call_backs;
        CREATE TABLE untaken (lead_id, unreminded_since);
        INSERT INTO untaken VALUES (1, 1000), (2, NULL);
        INSERT INTO announcements VALUES (3, 'group', 2000, 0), (4, 'nobody', 2000, 0);
    """)
    migration.apply(Database(store.db))
    for _ in range(2):
        store.timers.finish_migration(remind_minutes=30)
    found = rows(store, "SELECT kind, subject_id, due_at FROM timers ORDER BY subject_id")
    assert found == [("untaken_lead", 1, 2800), ("announcement", 3, 2000)]
