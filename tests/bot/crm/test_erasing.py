"""Whose contact an erasure may take from a CRM."""

import pytest

from bot.agency.leads import Status
from tests.support.crms.base import Note
from tests.support.records import rows

PHONE = "+79161234567"


def has_phone(crm):
    return PHONE in str([crm.contacts, getattr(crm, "recycle_bin", None)])


async def test_the_bot_s_contact_and_notes_go_and_the_deal_is_closed(agency, kind):
    crm, lead = agency.crm, agency.add_lead()
    await agency.deliver()
    [contact_id] = crm.contacts
    crm.notes[7] = Note(*crm.deals, "Заметка менеджера")
    names = {"bitrix": ("lastName", "secondName"), "amocrm": ("first_name", "last_name")}[kind]
    crm.contacts[contact_id].other_names = dict.fromkeys(names, "Анна")
    agency.forget(lead)
    assert PHONE not in str(rows(agency.store, "SELECT * FROM crm_objects"))
    await agency.deliver()
    assert not has_phone(crm) and "Анна" not in str([crm.contacts, getattr(crm, "recycle_bin", None)])
    assert [x.text for x in crm.notes.values() if x.text != "Данные удалены"] == ["Заметка менеджера"]
    assert [x.stage for x in crm.deals.values()] == [crm.LOST]
    assert rows(agency.store, "SELECT * FROM crm_objects") == []
    if kind == "bitrix":
        assert (crm.contacts, agency.notices) == ({}, [])
    else:
        assert agency.notices == [("overwritten", kind, 1, f"{crm.origin}/contacts/detail/{contact_id}")]


async def test_an_erasure_sends_an_outcome_that_waited_and_never_repeats_one(agency):
    crm = agency.crm
    leads = [agency.add_lead(2000 + n, reported_status=x) for n, x in enumerate((Status.WON, Status.LOST))]
    leads.append(agency.add_lead())
    await agency.deliver()
    won, lost, waited = crm.deals.values()
    won.stage, lost.stage = crm.LOST, crm.LATER
    agency.sell(leads[2], "14000")
    for lead in leads:
        agency.forget(lead)
    await agency.deliver()
    assert (won.stage, lost.stage, waited.stage) == (crm.LOST, crm.LATER, crm.WON)


async def test_an_erasure_during_a_call_leaves_no_name_in_the_database(agency):
    lead = agency.add_lead()
    agency.crm.fault = lambda call: agency.forget(lead)
    await agency.feeder.deliver(*agency.feeder.startable())
    assert "Анна" not in str(rows(agency.store, "SELECT * FROM crm_objects"))
    await agency.deliver()
    assert not has_phone(agency.crm)


async def test_a_contact_that_staff_made_stays_and_the_admin_is_told(agency):
    agency.crm.add_contact("Каренина", PHONE)
    lead = agency.add_lead()
    await agency.deliver()
    agency.forget(lead)
    await agency.deliver()
    assert (has_phone(agency.crm), agency.told()) == (True, [("kept", 1)])


@pytest.mark.parametrize("order", [(1, 2), (2, 1)])
async def test_a_shared_contact_goes_with_the_last_of_its_leads(agency, order):
    agency.add_lead(), agency.add_lead(1002, phone_verified=False)
    await agency.deliver()
    for lead, stays in zip(order, (True, False), strict=True):
        agency.forget(lead)
        await agency.deliver()
        assert has_phone(agency.crm) == stays


async def test_a_client_s_two_typed_leads_are_erased_together(agency):
    agency.add_lead(phone_verified=False), agency.add_lead(phone_verified=False)
    await agency.deliver()
    agency.forget(1)
    await agency.deliver()
    assert not has_phone(agency.crm) and "kept" not in dict(agency.told())


@pytest.mark.parametrize(
    ("changes", "stays"),
    [
        ({}, True),
        ({"phone_verified": True, "phone": "+79035550011"}, True),
        ({"phone_verified": True}, False),
    ],
)
async def test_only_the_phone_s_owner_erases_the_contact_of_an_expired_lead(agency, changes, stays):
    agency.add_lead()
    await agency.deliver()
    agency.expire()
    assert (agency.store.leads[1].phone, agency.waiting, has_phone(agency.crm)) == (None, 0, True)
    lead = agency.add_lead(1002, phone_verified=False)
    await agency.deliver()
    agency.change(lead, **changes)
    await agency.deliver()
    agency.forget(lead)
    await agency.deliver()
    assert has_phone(agency.crm) == stays


async def test_what_staff_have_deleted_counts_as_erased(agency):
    lead = agency.add_lead()
    await agency.deliver()
    agency.crm.contacts.clear(), agency.crm.deals.clear(), agency.crm.notes.clear()
    agency.forget(lead)
    await agency.deliver()
    assert agency.waiting == 0


async def test_after_a_restore_an_erasure_reaches_what_the_backup_never_knew_of(agency, kind):
    lead = agency.add_lead()
    restore = agency.back_up()
    await agency.deliver()
    restore()
    agency.forget(lead)
    await agency.deliver()
    assert "Квартира" not in str(agency.crm.notes)
    # amoCRM's contact has no marker to prove it the bot's.
    assert (has_phone(agency.crm), agency.told()) == (
        (False, []) if kind == "bitrix" else (True, [("kept", 1)])
    )
