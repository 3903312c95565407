"""What a change of a lead sets in motion."""

import pytest

from bot.agency.leads import Change, Status
from bot.desk.showing import send
from bot.desk.views import card_of
from bot.desk.workflow.changes import change_lead
from bot.storage.announcements import Audience
from bot.storage.timers import TimerKind
from tests.support.records import NOW, add_agent, rows, save_quote, store_lead
from tests.support.transactions import chat, make_transaction

BORIS, VERA = 1, 2
IN_WORK = {"agent_id": BORIS, "reported_status": Status.IN_WORK}


@pytest.fixture
def lead(tx, store, catalog):
    add_agent(store, 12, "Борис")
    add_agent(store, 13, "Вера")
    return lambda **fields: store_lead(store, save_quote(store, catalog), **fields)


@pytest.mark.parametrize(("actor", "recorded"), [(BORIS, BORIS), (3, None)])
def test_the_history_names_staff_and_never_the_client(tx, store, lead, actor, recorded):
    before = lead(**IN_WORK)
    tx.actor = store.people.get(actor)
    after = change_lead(tx, before, Change.LOST, text="Дорого")
    assert (store.leads[1], after.status, after.lost_reason) == (after, "lost", "Дорого")
    assert store.history.of(1) == [(NOW, "lost", recorded, BORIS, "Дорого", 1)]


@pytest.mark.parametrize(
    ("fields", "change", "agent_id", "waiting", "is_still_announced"),
    [
        ({}, Change.CREATED, None, NOW.timestamp() + 30 * 60, False),
        ({}, Change.ASSIGNED, VERA, NOW.timestamp() + 30 * 60, False),
        (IN_WORK, Change.RELEASED, None, NOW.timestamp() + 30 * 60, False),
        ({"agent_id": BORIS}, Change.TAKEN, BORIS, None, False),
        ({}, Change.NOTE, None, NOW.timestamp(), True),
    ],
)
def test_a_new_status_or_agent_starts_or_ends_the_wait(
    tx, store, lead, fields, change, agent_id, waiting, is_still_announced
):
    before = lead(**fields)
    store.timers.set(TimerKind.UNTAKEN_LEAD, 1, NOW)
    store.announcements.begin(1, Audience.STAFF, 5)
    change_lead(tx, before, change, agent_id=agent_id)
    assert store.timers.due_at(TimerKind.UNTAKEN_LEAD, 1) == waiting
    assert bool(store.announcements.of(Audience.STAFF)) == is_still_announced


@pytest.mark.parametrize(
    ("change", "has_crm", "queued", "events"),
    [(Change.NOTE, True, ["redraw"], 1), (Change.NOTE, False, ["redraw"], 0), (Change.REMINDED, True, [], 0)],
)
def test_cards_and_the_crm_learn_of_work(store, catalog, tmp_path, lead, change, has_crm, queued, events):
    tx, before = make_transaction(store, catalog, tmp_path, has_crm=has_crm), lead()
    send(tx, chat(12), card_of(1))
    store.db.execute("DELETE FROM outbox")
    change_lead(tx, before, change)
    assert [kind for (kind,) in rows(store, "SELECT kind FROM outbox")] == queued
    assert len(rows(store, "SELECT 1 FROM crm_outbox")) == events
