"""Whatever goes wrong at whichever call, a lead ends with one contact, one deal and one note."""

import itertools
import random
from datetime import timedelta

import pytest

from bot.agency.leads import Status
from tests.support.crms import FAULTS
from tests.support.crms.base import Note, html_page

KILLS = ("kill+lost_request", "kill+lost_reply", "kill+late")


def strike(agency, fault):
    if fault and fault.startswith("kill+"):
        agency.kill()
    return fault and fault.removeprefix("kill+")


def fail_call(agency, number, fault):
    """Have the call with this number from now on fail. Return a list that is not empty once it has."""
    numbers, struck = itertools.count(), []

    def decide(call):
        if next(numbers) != number:
            return None
        struck.append(call.name)
        return strike(agency, fault)

    agency.crm.fault = decide
    return struck


def counts(crm):
    return len(crm.contacts), len(crm.deals), len(crm.notes)


def clear(crm):
    for table in (crm.contacts, crm.deals, crm.notes, crm.tasks):
        table.clear()


@pytest.mark.parametrize("fault", [*FAULTS, *KILLS])
async def test_a_fault_at_each_call_in_turn(agency, fault):
    crm = agency.crm
    for number in itertools.count():
        clear(crm)
        struck = fail_call(agency, number, fault)
        lead = agency.add_lead(2000 + number, reported_status=Status.IN_WORK)
        agency.call_back(lead, agency.clock.now + timedelta(days=1))
        await agency.deliver()
        assert (counts(crm), agency.waiting, agency.notices) == ((1, 1, 1), 0, []), struck
        [deal] = crm.deals.values()
        assert (deal.stage, deal.contacts) == (crm.IN_WORK, list(crm.contacts)), struck
        is_task_lost = "lost_request" in fault and struck in (["crm.activity.todo.add"], ["POST tasks"])
        assert len(crm.tasks) == (0 if is_task_lost else 1), struck
        if not struck:
            break
    assert number == 8


@pytest.mark.parametrize("fault", ["late", "kill+lost_reply"])
async def test_an_erasure_finds_what_a_call_with_no_answer_created(agency, fault):
    crm = agency.crm
    for number in range(4):
        clear(crm)
        fail_call(agency, number, fault)
        lead = agency.add_lead(2000 + number)
        await agency.deliver(seconds=0.1)
        agency.forget(lead)
        await agency.deliver()
        left = str([crm.contacts, crm.notes, getattr(crm, "recycle_bin", None)])
        assert [x for x in ("Анна", "9161234567", "Квартира") if x in left] == []
        assert agency.waiting == 0


async def test_an_erasure_is_finished_after_a_kill_at_each_call_in_turn(agency):
    crm = agency.crm
    for number in itertools.count():
        clear(crm)
        crm.fault = lambda call: None
        lead = agency.add_lead(2000 + number)
        await agency.deliver()
        struck = fail_call(agency, number, "kill+lost_reply")
        agency.forget(lead)
        await agency.deliver()
        assert [x for x in ("Анна", "9161234567", "Квартира") if x in str([crm.contacts, crm.notes])] == []
        assert (agency.waiting, [x.stage for x in crm.deals.values()]) == (0, [crm.LOST])
        if not struck:
            break
    assert number > 5


async def test_many_faults_together(agency):
    crm, dice = agency.crm, random.Random(13)
    crm.fault = lambda call: strike(agency, dice.choice([*FAULTS, *KILLS]) if dice.random() < 0.2 else None)
    leads = [agency.add_lead(2000 + n, phone=f"+7916000000{n}") for n in range(6)]
    await agency.deliver(seconds=100)
    for lead in leads:
        agency.sell(lead, "15000")
    await agency.deliver(seconds=86400)
    # The second note is the policy's.
    assert (counts(crm), agency.waiting) == ((6, 6, 12), 0)
    assert {(x.stage, x.amount) for x in crm.deals.values()} == {(crm.WON, 15000)}


async def test_a_look_up_that_fails_is_not_none_found(agency):
    crm = agency.crm
    fail_call(agency, 2, "lost_reply")
    agency.add_lead()
    await agency.deliver(seconds=30)
    crm.fault = lambda call: html_page(200) if call.name in ("crm.item.list", "GET leads") else None
    await agency.deliver(seconds=600)
    assert (counts(crm), agency.waiting) == ((1, 1, 0), 1)
    crm.fault = lambda call: None
    await agency.deliver()
    assert counts(crm) == (1, 1, 1)


async def test_a_lost_note_is_found_past_the_first_page(agency):
    crm = agency.crm

    def bury(call):
        if call.name in ("crm.timeline.comment.add", "POST leads/notes") and not crm.notes:
            crm.notes |= {n: Note(*crm.deals, "Звонил") for n in range(1000, 1300)}
            return "lost_reply"
        return None

    crm.fault = bury
    agency.add_lead()
    await agency.deliver()
    assert (len(crm.notes), agency.waiting) == (301, 0)


async def test_an_update_that_lands_late_does_not_outlast_the_next(agency):
    crm, lead = agency.crm, agency.add_lead(reported_status=Status.IN_WORK)
    await agency.deliver()
    assert fail_call(agency, 2, "late") == []
    agency.change(lead, reported_status=Status.WON)
    await agency.deliver(seconds=10)
    agency.change(lead, reported_status=Status.IN_WORK)
    await agency.deliver()
    assert [x.stage for x in crm.deals.values()] == [crm.IN_WORK]


@pytest.mark.parametrize("is_under_way", [False, True])
async def test_a_restored_backup_finds_what_was_sent_after_it(agency, is_under_way):
    crm, lead = agency.crm, agency.add_lead()
    restore = agency.back_up()
    if is_under_way:
        fail_call(agency, 2, "late")
    await agency.deliver(seconds=2)
    restore()
    agency.change(lead, reported_status=Status.LOST)
    await agency.deliver()
    assert (counts(crm), [x.stage for x in crm.deals.values()]) == ((1, 1, 1), [crm.LOST])


@pytest.mark.parametrize("is_another_bot", [False, True])
async def test_the_same_number_from_another_installation_is_another_deal(agency, is_another_bot):
    empty, first_moment = agency.back_up(), agency.clock.now
    agency.add_lead()
    await agency.deliver()
    empty()
    assert (
        agency.add_lead(phone="+79035550011", **{"created_at": first_moment} if is_another_bot else {}) == 1
    )
    agency.restart("777" if is_another_bot else "123456")
    await agency.deliver()
    assert counts(agency.crm) == (2, 2, 2)
