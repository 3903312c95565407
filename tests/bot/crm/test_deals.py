"""What a lead becomes in Bitrix24 and amoCRM, and how it follows the lead's changes."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from bot.agency.leads import Change, HistoryEntry, Status
from bot.agency.origins import Origin
from bot.crm.queue import queue_message
from tests.support.crms.base import Deal

PHONE, OTHER_PHONE = "+79161234567", "+79035550011"
only_amocrm = pytest.mark.parametrize("kind", ["amocrm"])


def contacts(crm):
    return [(x.name, *x.phones.values()) for x in crm.contacts.values()]


def notes(crm):
    return [x.text.replace("\xa0", " ") for x in crm.notes.values()]


async def test_a_lead_becomes_a_contact_a_deal_and_a_note_and_follows_its_sale(agency, kind):
    crm, lead = agency.crm, agency.add_lead(source="spring")
    await agency.deliver()
    [deal], [note] = crm.deals.values(), notes(crm)
    assert (contacts(crm), deal.contacts) == ([("Анна", PHONE)], list(crm.contacts))
    assert (deal.stage, deal.utm) == (crm.NEW, {"source": "telegram", "campaign": "spring"})
    assert deal.amount == {"bitrix": Decimal("13252.50"), "amocrm": 13253}[kind]
    assert deal.title.startswith("Заявка 1") and "Анна" not in deal.title + note
    assert "Квартира · 5 000 000 ₽" in note and "13 252,50 ₽" in note

    agency.change(lead, reported_status=Status.IN_WORK)
    agency.call_back(lead, at := datetime(2027, 3, 2, 8, tzinfo=UTC))
    await agency.deliver()
    assert deal.stage == crm.IN_WORK
    assert list(crm.tasks.values()) == [(*crm.deals, "Перезвонить клиенту по заявке 1", at.timestamp())]

    agency.sell(lead, "14000.10")
    await agency.deliver()
    assert (deal.stage, deal.amount) == (crm.WON, {"bitrix": Decimal("14000.10"), "amocrm": 14000}[kind])
    assert "14 000,10 ₽" in notes(crm)[1]

    crm.calls.clear()
    agency.change(lead)
    await agency.deliver()
    assert (crm.calls, agency.notices) == ([], [])


async def test_a_moved_call_moves_its_task_unless_staff_have_closed_or_deleted_it(agency):
    crm, lead = agency.crm, agency.add_lead()

    async def hours_of_tasks_after_call_at(hour, seconds=1800):
        agency.call_back(lead, datetime(2027, 3, 2, hour, tzinfo=UTC))
        await agency.deliver(seconds)
        return [datetime.fromtimestamp(x.due, UTC).hour for x in crm.tasks.values()]

    assert [await hours_of_tasks_after_call_at(x) for x in (8, 9)] == [[8], [9]]
    crm.fault = lambda call: None if call.name.startswith("GET") else "lost_reply"
    assert await hours_of_tasks_after_call_at(10, seconds=10) == [10]
    crm.fault = lambda call: None
    assert await hours_of_tasks_after_call_at(9) == [9]
    crm.closed_tasks.update(crm.tasks)
    assert await hours_of_tasks_after_call_at(11) == [9, 11]
    crm.tasks.popitem()
    assert (await hours_of_tasks_after_call_at(12), agency.notices) == ([9, 12], [])


async def test_staff_s_own_edits_stay(agency):
    crm, lead = agency.crm, agency.add_lead()
    await agency.deliver()
    [deal], [contact] = crm.deals.values(), crm.contacts.values()
    deal.amount, deal.stage, deal.title, contact.name = 20000, crm.LATER, "Важная", "Анна Аркадьевна"
    for status, stage in (
        (Status.IN_WORK, crm.LATER),
        (Status.NEW, crm.LATER),
        (Status.LOST, crm.LOST),
        (Status.IN_WORK, crm.IN_WORK),
        (Status.LOST, crm.LOST),
        (Status.NEW, crm.NEW),
    ):
        agency.change(lead, reported_status=status)
        await agency.deliver()
        assert deal.stage == stage
    deal.pipeline, deal.stage, won = crm.OTHER
    agency.change(lead, reported_status=Status.WON, phone=OTHER_PHONE)
    await agency.deliver()
    assert (deal.pipeline, deal.stage, deal.amount, deal.title) == (crm.OTHER[0], won, 20000, "Важная")
    assert contacts(crm) == [("Анна Аркадьевна", OTHER_PHONE)]


async def test_a_question_gains_a_name_a_phone_and_a_quote(agency):
    crm, priced = agency.crm, {"quote_id": agency.quote_id, "tariff": "household", "total": Decimal(13000)}
    lead = agency.add_lead(
        name=None, phone=None, phone_verified=False, estimate=None, **dict.fromkeys(priced)
    )
    await agency.deliver()
    [deal] = crm.deals.values()
    assert (contacts(crm), deal.amount, crm.notes) == ([("Клиент по заявке 1",)], None, {})
    agency.change(lead, name="Анна", phone=PHONE, **priced)
    await agency.deliver()
    assert (contacts(crm), deal.amount, len(crm.notes), len(crm.deals)) == ([("Анна", PHONE)], 13000, 1, 1)


async def test_a_known_client_s_contact_is_used_and_never_changed(agency):
    crm = agency.crm
    crm.add_contact("Договор 9161234567", "+79990000000")
    known, lead = crm.add_contact("Каренина А. А.", "89161234567"), agency.add_lead()
    await agency.deliver()
    for _ in range(2):
        agency.change(lead, name="Аня", phone=OTHER_PHONE)
        await agency.deliver()
    assert [x.contacts for x in crm.deals.values()] == [[known]]
    assert contacts(crm)[1:] == [("Каренина А. А.", "89161234567")]
    assert [OTHER_PHONE in x for x in notes(crm)] == [False, True]


async def test_a_contact_that_two_leads_share_is_changed_by_neither(agency):
    first, second = agency.add_lead(), agency.add_lead(1002, phone_verified=False)
    await agency.deliver()
    agency.change(first, phone=OTHER_PHONE)
    agency.change(second, name="Мошенник")
    await agency.deliver()
    assert contacts(agency.crm) == [("Анна", PHONE)]


async def test_a_name_stays_text(agency, kind):
    agency.add_lead(name='[url=x]Аня[/url] <b>"😀"')
    await agency.deliver()
    name = {"bitrix": '［url=x］Аня［/url］ ＜b＞"😀"', "amocrm": '[url=x]Аня[/url] <b>""'}[kind]
    assert contacts(agency.crm) == [(name, PHONE)]


async def test_a_loaded_policy_s_lead_is_not_sent(agency):
    agency.forget(agency.add_lead(is_loaded=True))
    assert agency.waiting == 0


async def test_a_backlog_keeps_to_the_rate(agency):
    for n in range(15):
        agency.add_lead(2000 + n, phone=f"+791600000{n:02}")
    await agency.deliver()
    assert len(agency.crm.calls) > 50
    assert (len(agency.crm.deals), agency.crm.violations) == (15, [])


@only_amocrm
async def test_a_missing_field_or_too_large_a_price_does_not_fail_the_deal(agency):
    agency.crm.field_codes = ["UTM_SOURCE"]
    agency.add_lead(source="spring", total=Decimal(2**31), name="😀")
    await agency.deliver()
    assert [(x.utm, x.amount) for x in agency.crm.deals.values()] == [({"source": "telegram"}, None)]


@only_amocrm
@pytest.mark.parametrize("fault", [None, "lost_reply"])
async def test_a_merged_deal_and_its_contact_are_not_the_bot_s_to_erase(agency, fault):
    crm = agency.crm
    crm.deals[7] = Deal("Старая", crm.LATER, 1, [crm.add_contact("Каренина", "+79990000000")])
    crm.merges_into = 7
    crm.fault = lambda call: fault if call.name == "POST leads/complex" else None
    lead = agency.add_lead()
    await agency.deliver()
    assert (list(crm.deals), [x.deal for x in crm.notes.values()]) == ([7], [7])
    agency.forget(lead)
    await agency.deliver()
    assert (contacts(crm), notes(crm)) == ([("Каренина", "+79990000000")], ["Данные удалены"])
    assert (crm.deals[7].stage, agency.told()) == (crm.LATER, [("kept", 1)])


async def test_the_last_note_has_the_premium_that_stands(agency):
    lead = agency.add_lead()
    for premium in ("14000.10", "14000.20", "14000.10", "14000.10"):
        agency.sell(lead, premium)
        await agency.deliver()
    assert [x.rpartition(": ")[2] for x in notes(agency.crm)[1:]] == [
        "14 000,10 ₽.",
        "14 000,20 ₽.",
        "14 000,10 ₽.",
    ]


async def test_a_lead_from_the_site_brings_its_tags_and_joins_no_known_contact(agency):
    agency.add_lead()
    await agency.deliver()
    visit = Origin(page="https://shchit.example/", utm_source="yandex", utm_medium="cpc", yclid="7")
    agency.add_lead(user=1002, channel="web", source="yandex", visit=visit, phone_verified=False)
    agency.add_lead(user=1003, channel="web", source="site", visit=Origin(), phone_verified=False)
    await agency.deliver()
    assert [x.utm for x in agency.crm.deals.values()][1:] == [
        {"source": "yandex", "medium": "cpc"},
        {"source": "web"},
    ]
    assert len(agency.crm.contacts) == 3


async def test_a_message_that_is_passed_on_becomes_one_note_which_erasure_removes(agency):
    store, lead, now = agency.store, agency.add_lead(), agency.clock.now
    for text in ("А кота можно?", "И собаку"):
        store.history.add(lead, HistoryEntry(now, Change.WROTE, None, None, text))
        message = store.talks.get(store.talks.complete_last(lead, (), ""))
        queue_message(store, [agency.name], lead, message, now, "bot")
    agency.change(lead)
    await agency.deliver()
    assert [x.rpartition(": ")[2] for x in notes(agency.crm)[1:]] == ["А кота можно?", "И собаку"]
    agency.forget(lead)
    await agency.deliver()
    assert "кота" not in "".join(notes(agency.crm))
