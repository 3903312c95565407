"""Both CRMs and the webhook beside a running bot: the settings, /crm, the notices and the doctor."""

import asyncio
import time
from dataclasses import replace
from datetime import timedelta

import pytest

from bot.agency.people import Identity
from bot.app import doctor
from bot.app.settings import Settings, load_settings
from bot.app.wiring import crm_addresses
from bot.common.errors import Refusal
from bot.crm.bitrix import Bitrix
from bot.crm.destination import CrmNotice, NoticeKind
from bot.desk.timed_jobs import run_timer
from bot.desk.workflow.crm_notices import plan_token_warnings, tell_of_crm
from tests.support.crms import AmoCrmStandIn, BitrixStandIn
from tests.support.crms.amocrm import make_token
from tests.support.crms.bitrix import error
from tests.support.harness import Harness
from tests.support.records import NOW, add_agent, rows
from tests.support.scenarios import forget, leave_lead, press, shown
from tests.support.transactions import make_transaction


async def test_each_destination_goes_its_own_way_and_only_an_admin_resumes_it(api, tmp_path, unpaced):
    async with BitrixStandIn() as bitrix, AmoCrmStandIn() as amo:
        settings = {"crm_url": f"{api.url}/down", "crm_secret": "s" * 16, **bitrix.settings, **amo.settings}
        async with Harness(api, tmp_path, admins={1}, **settings) as shell:
            admin, agent, anna = shell.client(1, "Ольга"), shell.agent(2, "Борис"), shell.client(1001, "Анна")
            bitrix.revoke()
            await leave_lead(anna)
            await shell.until(lambda: amo.notes and "Bitrix24 не пускает бота" in shown(admin))
            await admin.tap("Связь с CRM")
            assert "Нет доступа (HTTP 401 NO_AUTH_FOUND)" in admin.card.text

            bitrix.revoke(False)
            for outsider in (agent, anna):
                await outsider.send("/crm")
                await press(shell, outsider, "crm:retry:bitrix", outsider.card)
                assert "Bitrix24" not in shown(outsider) and shell.store.crm.hold("bitrix").until
            await admin.tap("Bitrix24: повторить")
            await shell.until(lambda: bitrix.notes and "Bitrix24 снова принимает" in shown(admin))

            bitrix.fault = lambda call: error(400, "CRM_FIELD_ERROR_REQUIRED")
            await press(shell, agent, "desk:take:1", agent.card)
            await shell.until(lambda: shell.store.crm.parked("bitrix"))
            await press(shell, agent, "crm:skip:bitrix:1", agent.card)
            await admin.send("/crm")
            assert "Заявка № 1 не принята (HTTP 400 CRM_FIELD_ERROR_REQUIRED)" in admin.card.text
            await admin.tap("Bitrix24: пропустить")
            assert shell.store.crm.leads_waiting("bitrix") == []

            bitrix.fault = lambda call: None
            await forget(anna)
            await shell.until(lambda: not bitrix.contacts and "/contacts/detail/" in shown(admin))
            assert shell.store.crm.leads_waiting("webhook") == [1]
    assert bitrix.violations + amo.violations == []


def test_the_admin_is_warned_three_times_before_the_token_runs_out(store, catalog, tmp_path):
    store.staff.set_admins([store.people.find_or_add(Identity("telegram", "1"), 0).id])
    warned = []
    for day in range(45):
        tx = make_transaction(store, catalog, tmp_path, NOW + timedelta(days=day))
        tx.config = replace(tx.config, amocrm_token_expiry=NOW + timedelta(days=40))
        # As if the bot were restarted every day.
        plan_token_warnings(tx)
        for timer in store.timers.due(tx.seconds, 10):
            run_timer(tx, timer)
        warned += [
            (day, "10.04.2027" in text) for (text,) in rows(store, "DELETE FROM outbox RETURNING content")
        ]
    assert warned == [(10, True), (33, True), (39, True)]


@pytest.mark.parametrize("kind", NoticeKind)
def test_every_notice_has_a_text_and_goes_to_the_admins_alone(store, catalog, tmp_path, kind):
    store.staff.set_admins([store.people.find_or_add(Identity("telegram", "1"), 0).id])
    add_agent(store, 2, "Борис")
    tell_of_crm(make_transaction(store, catalog, tmp_path), CrmNotice(kind, "amocrm", 17, "HTTP 400"))
    assert [(chat, "amoCRM" in text) for chat, text in rows(store, "SELECT chat, content FROM outbox")] == [
        ("1", True)
    ]


async def examined(crm):
    settings = Settings(_env_file=None, **crm.settings)
    findings = await asyncio.to_thread(lambda: list(doctor._crms(settings)))
    assert not any(x in str(findings) for x in ("s3cr3t", "127.0.0.1"))
    return [f"{x.mark} {x.text}" for x in findings]


async def test_the_doctor_proves_the_key_and_the_look_up_and_changes_nothing(agency, kind, unpaced):
    crm = agency.crm
    assert (await examined(crm))[0].startswith("warn") and not crm.deals
    agency.add_lead()
    await agency.deliver()
    agency.pass_time(hours=1)
    before = str(crm.deals | crm.contacts | crm.notes)
    assert "takes the key, and finds the bot's deal" in (await examined(crm))[0]
    assert str(crm.deals | crm.contacts | crm.notes) == before
    if kind == "bitrix":
        crm.ignores_filters = True
        assert (await examined(crm))[0].startswith("FAULT Bitrix24 cannot be used (the look-up")
    crm.revoke()
    [line, *_] = await examined(crm)
    assert line.startswith("FAULT") and "HTTP 401" in line and f"QUOTEBOT_{kind.upper()}_URL" in line


@pytest.mark.parametrize(
    ("days", "said"), [(100, "ok amoCRM's token is valid"), (20, "runs out"), (-1, "ran out")]
)
async def test_the_doctor_reads_the_token_s_expiry(unpaced, days, said):
    async with AmoCrmStandIn() as crm:
        crm.token = make_token(time.time() + days * 86400)
        assert said in (await examined(crm))[1]


HOOK, AMO, TOKEN = "https://b.example/rest/1/s3cr3t/", "https://a.example", "s3cr3t.a-b.c_d"


@pytest.mark.parametrize(
    ("given", "result"),
    [
        *(({"BITRIX_URL": x}, HOOK) for x in (HOOK, HOOK[:-1], f"{HOOK}profile.json", f' "{HOOK}" ')),
        *(({"BITRIX_URL": x}, "BITRIX_URL") for x in ("https://b.example/", HOOK.replace("https", "http"))),
        *(({"AMOCRM_URL": x, "AMOCRM_TOKEN": TOKEN}, AMO) for x in (AMO, "a.example", f"{AMO}/leads/?a=1")),
        *(
            ({"AMOCRM_URL": x, "AMOCRM_TOKEN": TOKEN}, "AMOCRM_URL")
            for x in ("http://a.example", TOKEN * 9 + " x", "a")
        ),
        ({"AMOCRM_URL": AMO}, "AMOCRM_TOKEN"),
        ({"AMOCRM_TOKEN": TOKEN}, "AMOCRM_TOKEN"),
        ({"AMOCRM_URL": AMO, "AMOCRM_TOKEN": "s3cr3t\nX: 1"}, "AMOCRM_TOKEN"),
    ],
)
def test_the_settings_as_people_paste_them(given, result, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name, value in given.items():
        monkeypatch.setenv(f"QUOTEBOT_{name}", value)
    if result.startswith("https"):
        [address] = crm_addresses(settings := load_settings())
        assert address.url == result and "s3cr3t" not in repr([address, settings])
        return
    with pytest.raises(Refusal, match=f"^QUOTEBOT_{result} must be") as refusal:
        load_settings()
    assert "s3cr3t" not in str(refusal.value)


def test_a_password_in_the_portal_s_address_is_neither_stored_nor_linked():
    bitrix = Bitrix(None, HOOK.replace("//", "//user:s3cr3t@"))
    assert (bitrix.account, bitrix.deal_url(7)) == ("b.example", "https://b.example/crm/deal/details/7/")
