"""Each step of an erasure, on a store without a running bot."""

import json
from dataclasses import replace
from datetime import timedelta

import pytest

from bot.agency.leads import Change, HistoryEntry, Status
from bot.agency.people import Role
from bot.crm.queue import queue_erasure, queue_lead
from bot.desk.workflow.erasing import expire_old_data, forget_clients, forget_person, repeat_erasures
from bot.storage.agent_contacts import AgentContact
from bot.storage.announcements import Audience
from bot.storage.cards import Card
from bot.storage.outbox import Kind
from bot.storage.timers import TimerKind
from tests.support.records import NOW, add_agent, person_id, rows, save_quote, store_lead
from tests.support.transactions import chat, make_transaction

ENTERED = {"user": None, "phone": "+79030000000"}


@pytest.fixture
def lead(store, catalog):
    def make(user=1001, **fields):
        return store_lead(store, save_quote(store, catalog, owner=user or 12), user=user, **fields)

    return make


@pytest.fixture
def later(tx, store, catalog, tmp_path):
    """Whatever was stored at NOW is past retention."""
    return make_transaction(store, catalog, tmp_path, NOW + timedelta(days=31))


def column(store, sql):
    return [value for (value,) in rows(store, sql)]


def users(store):
    return column(store, "SELECT external_id FROM identities ORDER BY id")


def erased_leads(store):
    return column(store, "SELECT id FROM leads WHERE erased_at IS NOT NULL AND name IS NULL ORDER BY id")


def records(store):
    return rows(store, "SELECT reason, leads, quotes FROM erasures")


def crm_events(store):
    events = map(json.loads, column(store, "SELECT body FROM crm_outbox ORDER BY lead_id, id"))
    return [(event["type"], event["lead"]["id"]) for event in events]


def forget(tx, user):
    forget_person(tx, tx.store.people.get(person_id(tx.store, user)))


def test_nothing_waits_on_an_erased_client_s_lead(tx, store, lead):
    for number in (lead().id, lead(1002).id):
        store.history.add(number, HistoryEntry(NOW, Change.NOTE, None, None, "Позвонить"))
        store.timers.set(TimerKind.UNTAKEN_LEAD, number, NOW, lead_id=number)
        store.announcements.begin(number, Audience.STAFF, 0)
        queue_lead(store, ["webhook"], number, NOW, "bot")
    forget(tx, 1001)
    assert (users(store), erased_leads(store), records(store)) == (["1002"], [1], [("request", 1, 1)])
    assert column(store, "SELECT text FROM lead_events") == [None, "Позвонить"]
    assert column(store, "SELECT lead_id FROM timers") == store.announcements.of(Audience.STAFF) == [2]
    assert crm_events(store) == [("lead.erased", 1), ("lead.saved", 2)]


def test_unsent_messages_are_dropped_and_the_card_is_deleted(tx, store, lead):
    lead()
    store.cards.set(chat(1001), Card("77", True))
    for kind in (Kind.SCREEN, Kind.CARD, Kind.FILE, Kind.RECEIVED):
        store.outbox.add(chat(1001), kind, "", 0)
    forget(tx, 1001)
    assert rows(store, "SELECT kind, target FROM outbox") == [("delete", "77")]


def test_messages_that_show_the_person_or_are_in_their_chat_are_redrawn(tx, store, lead):
    lead()
    lead(1002)
    for user, lead_ids, person_ids in ((21, [1], []), (22, [], [1]), (1001, [2], []), (23, [2], [2])):
        message_id = store.messages.find_or_add(chat(user), "5")
        store.messages.set_content(message_id, "notice:outdated", "", None, lead_ids, person_ids)
    forget(tx, 1001)
    assert column(store, "SELECT chat FROM outbox WHERE kind = 'redraw' ORDER BY chat") == [
        "1001",
        "21",
        "22",
    ]


@pytest.mark.parametrize(
    ("status", "actor", "told"), [("in_work", None, ["12"]), ("won", None, []), ("in_work", 1, [])]
)
def test_the_agent_of_an_open_lead_is_told_unless_they_asked(tx, store, lead, status, actor, told):
    lead(agent_id=add_agent(store, 12, "Борис"), reported_status=Status(status))
    tx.actor = store.people.get(actor)
    forget(tx, 1001)
    assert column(store, "SELECT chat FROM outbox") == told


def test_an_agent_s_leads_go_to_the_pool_and_the_crm_s_events_lose_their_name(tx, store, lead):
    boris = add_agent(store, 12, "Борис")
    lead(agent_id=boris, reported_status=Status.IN_WORK)
    queue_lead(store, ["webhook"], lead(agent_id=boris, reported_status=Status.WON).id, NOW, "bot")
    queue_erasure(store, ["webhook"], lead(erased_at=NOW).id, NOW, "bot")
    forget(tx, 12)
    assert users(store) == ["1001"]
    assert [(store.leads[x].status, store.leads[x].agent_id) for x in (1, 2)] == [
        ("new", None),
        ("won", None),
    ]
    assert crm_events(store) == [("lead.saved", 1), ("lead.saved", 2), ("lead.erased", 3)]
    assert "Борис" not in str(rows(store, "SELECT body FROM crm_outbox"))


def test_an_admin_loses_only_what_they_left_as_a_client(tx, store, lead):
    store.staff.set_admins([lead().client_id])
    forget(tx, 1001)
    assert (store.people.get(1).role, erased_leads(store), store.quotes.owner(1)) == ("admin", [1], 0)


def test_each_lead_s_client_is_erased_once(tx, store, lead):
    leads = [lead(), lead(), lead(**ENTERED), lead(**ENTERED), lead(1002)]
    forget_clients(tx, leads[:4])
    assert (users(store), erased_leads(store)) == (["12", "1002"], [1, 2, 3, 4])
    assert records(store) == [("request", 2, 2), ("request", 2, 0)]


def test_erasures_are_made_again_after_a_restore(tx, store, lead):
    leads = [lead(), lead(**ENTERED), lead(1002)]
    person_id(store, 1003)
    store.db.execute("SAVEPOINT backup")
    forget_clients(tx, leads[:2])
    forget(tx, 1003)
    store.db.execute("ROLLBACK TO backup")
    repeat_erasures(tx)
    assert (users(store), erased_leads(store)) == (["12", "1002"], [1, 2])


def test_a_dismissal_is_made_again_after_a_restore(tx, store):
    boris, vera = add_agent(store, 2, "Борис"), add_agent(store, 3, "Вера")
    store.db.execute("SAVEPOINT backup")
    tx.tombstones.add_dismissal(boris)
    store.db.execute("ROLLBACK TO backup")
    repeat_erasures(tx)
    assert [store.people.get(x).role for x in (boris, vera)] == ["client", "agent"]


def test_an_admin_who_stays_on_the_team_loses_their_contact_for_clients(tx, store):
    admin = replace(store.people.get(person_id(store, 1)), role=Role.ADMIN)
    store.agent_contacts.set(admin.id, AgentContact("Ольга", "+7 916 000-00-00"))
    forget_person(tx, admin)
    assert store.agent_contacts.get(admin.id) == ("", "")


def test_waiting_files_that_name_people_are_made_again(tx, store, lead):
    lead()
    for maker in ("leads", "stats", "offer"):
        store.outbox.add(chat(1), Kind.FILE, json.dumps({"maker": maker}), 0)
    forget(tx, 1001)
    waiting = column(
        store, "SELECT json_extract(content, '$.maker') FROM outbox WHERE kind = 'file' ORDER BY id"
    )
    assert waiting == ["offer", "leads", "stats"]


@pytest.mark.parametrize(("has_lead", "is_made_again"), [(False, False), (True, True)])
def test_retention_restarts_an_export_only_if_it_erases_a_lead(
    later, store, catalog, lead, has_lead, is_made_again
):
    lead() if has_lead else save_quote(store, catalog)
    store.outbox.add(chat(1), Kind.FILE, json.dumps({"maker": "leads"}), 0)
    files = "SELECT id FROM outbox WHERE kind = 'file'"
    before = column(store, files)
    expire_old_data(later)
    assert records(store) == [("age", int(has_lead), 1)]
    assert (column(store, files) != before) == is_made_again


def test_nothing_expires_within_retention(tx, store, lead):
    lead()
    assert not expire_old_data(tx)
    assert (erased_leads(store), records(store)) == ([], [])


def test_a_person_who_has_anything_newer_stays(later, store, lead):
    store.conversations.save_dialog(lead().client_id, "{}", "ru", later.seconds)
    expire_old_data(later)
    assert (users(store), erased_leads(store), crm_events(store)) == (["1001"], [1], [])


@pytest.mark.parametrize(
    ("kind", "at_once", "record"), [("lead", 5, (5, 0)), ("quote", 25, (0, 25)), ("dialog", 25, (0, 0))]
)
def test_old_data_goes_in_batches_with_its_people(later, store, catalog, kind, at_once, record):
    quote_id = save_quote(store, catalog)
    for user in range(2000, 2001 + at_once):
        if kind == "lead":
            store_lead(store, quote_id, user=user)
        elif kind == "quote":
            save_quote(store, catalog, owner=user)
        else:
            store.conversations.save_dialog(person_id(store, user), "{}", "ru", NOW.timestamp())
    # The leads' quote is left with no owner, so that only one kind of data is old.
    store.erasure.erase_person(1)
    assert expire_old_data(later)
    assert (len(users(store)), records(store)) == (1, [("age", *record)])
    assert not expire_old_data(later)
    assert users(store) == []
