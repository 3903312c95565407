"""Which answers hold the queue, park a lead or are retried."""

import logging
from types import SimpleNamespace

import pytest
from aiohttp import web

from bot.agency.leads import Status
from bot.desk.pages.crm import state
from dialogs.screen import row_text
from dialogs.texts import texts
from tests.support.crms.amocrm import problem
from tests.support.crms.base import html_page
from tests.support.crms.bitrix import error


def moved():
    return web.Response(status=302, headers={"Location": "/elsewhere"})


ANSWERS = {
    "bitrix": {
        "held": [
            *(error(403, x) for x in ("insufficient_scope", "INVALID_CREDENTIALS", "ACCESS_DENIED")),
            *(
                error(401, "NO_AUTH_FOUND"),
                error(503, "overload_limit"),
                error(500, "PORTAL_DELETED"),
                moved(),
            ),
        ],
        "parked": [
            *(error(400, x) for x in ("ACCESS_DENIED", "CRM_FIELD_ERROR_REQUIRED", 100, "NOT_FOUND", "Анна")),
            *(error(200, ""), error(200, "INVALID_ARG_VALUE")),
        ],
        None: [
            *(error(503, "QUERY_LIMIT_EXCEEDED"), error(429, "OPERATION_TIME_LIMIT"), html_page(200)),
            *(error(500, "INTERNAL_SERVER_ERROR"), web.json_response({"result": {"other": "Анна"}})),
        ],
    },
    "amocrm": {
        "held": [problem(401), problem(402), html_page(403), problem(400, detail="Error 244."), moved()],
        "parked": [problem(400), problem(400, **{"validation-errors": [{"errors": [{"code": "Анна"}]}]})],
        None: [html_page(429), html_page(502), html_page(200), web.json_response({"other": "Анна"})],
    },
}


@pytest.mark.parametrize("outcome", ["held", "parked", None])
async def test_each_answer_has_its_outcome_and_nothing_of_it_is_logged(agency, kind, outcome, caplog):
    caplog.set_level(logging.DEBUG, "bot")
    for number, answer in enumerate(ANSWERS[kind][outcome]):
        lead = agency.add_lead(2000 + number, phone=f"+7916123456{number}")
        answers = iter([answer])
        agency.crm.fault = lambda call, answers=answers: next(answers, None)
        agency.notices.clear()
        await agency.deliver(seconds=0.1)
        assert ([x.kind for x in agency.notices], agency.waiting) == ([outcome] if outcome else [], 1), number
        assert "Анна" not in str(agency.notices)
        if outcome:
            agency.store.crm.resume(kind)
        await agency.deliver()
        assert len(agency.crm.deals) == lead
    assert caplog.text
    assert [x for x in ("s3cr3t", "127.0.0.1", "Анна", "916123") if x in caplog.text] == []


async def test_a_held_queue_is_tried_hourly_and_after_a_restart_and_the_admin_is_told_once(agency):
    crm = agency.crm
    crm.fault = lambda call: html_page(403)
    agency.add_lead(), agency.add_lead(1002)
    await agency.deliver(seconds=3700)
    assert (len(crm.calls), agency.told()) == (2, [("held", 0)])
    crm.fault = lambda call: None
    agency.restart()
    await agency.deliver(seconds=300)
    assert (len(crm.deals), agency.told()) == (2, [("held", 0), ("resumed", 0)])


async def test_a_change_that_needs_no_call_does_not_end_a_hold(agency):
    sent = agency.add_lead()
    await agency.deliver()
    agency.crm.revoke()
    agency.add_lead(1002)
    await agency.deliver(seconds=10)
    agency.change(sent)
    agency.restart()
    await agency.deliver(seconds=200)
    assert (agency.waiting, agency.told()) == (1, [("held", 0)])


@pytest.mark.parametrize("kind", ["bitrix"])
async def test_the_admin_s_page_says_why_leads_wait(agency):
    def page():
        screen = state(SimpleNamespace(t=texts("ru"), store=agency.store, tx=agency.tx))
        return [row_text(row) for block in screen.blocks for row in block.rows]

    agency.add_lead()
    assert page() == ["Bitrix24", "Заявок ждёт отправки: 1."]
    agency.crm.fault = lambda call: html_page(502) if call.name == "crm.item.add" else None
    await agency.deliver(seconds=30)
    assert page()[2:] == ["Отправка не проходит (HTTP 502). Продолжаю пробовать."]


async def test_a_deleted_deal_is_not_made_again_and_parks_its_own_lead_alone(agency, kind):
    crm, lead = agency.crm, agency.add_lead()
    await agency.deliver()
    deleted = crm.deals.popitem()
    agency.change(lead, reported_status=Status.LOST)
    agency.add_lead(1002)
    await agency.deliver(seconds=60)
    agency.change(lead, reported_status=Status.WON)
    await agency.deliver(seconds=700)
    assert (len(crm.deals), agency.told(), agency.waiting) == (1, [("parked", 1)], 2)
    crm.deals.update([deleted])
    agency.store.crm.resume(kind)
    await agency.deliver()
    assert deleted[1].stage == crm.WON


async def test_a_refused_note_does_not_keep_the_stage_back(agency, kind):
    crm, refusal = agency.crm, error(400, "ACCESS_DENIED") if kind == "bitrix" else problem(400)
    crm.fault = lambda call: (
        refusal if call.name in ("crm.timeline.comment.add", "POST leads/notes") else None
    )
    agency.add_lead(reported_status=Status.WON)
    await agency.deliver(seconds=60)
    assert ([x.stage for x in crm.deals.values()], agency.told()) == ([crm.WON], [("parked", 1)])


@pytest.mark.parametrize("kind", ["bitrix"])
async def test_the_admin_hears_once_of_a_crm_that_stays_down(agency):
    agency.crm.fault = lambda call: html_page(502)
    agency.add_lead(), agency.add_lead(1002)
    await agency.deliver(seconds=2400)
    assert agency.notices == []
    await agency.deliver(seconds=3000)
    assert [x.kind for x in agency.notices] == ["delayed"]


@pytest.mark.parametrize("kind", ["bitrix"])
async def test_a_refused_erasure_does_what_it_can_and_is_told_as_an_erasure(agency):
    crm, lead = agency.crm, agency.add_lead()
    await agency.deliver()
    crm.fault = lambda call: error(400, "ACCESS_DENIED") if call.name == "crm.item.delete" else None
    agency.forget(lead)
    await agency.deliver(seconds=30)
    assert [(x.name, x.phones) for x in crm.contacts.values()] == [("Данные удалены", {})]
    assert (crm.notes, agency.told()) == ({}, [("erasure_parked", 1)])
