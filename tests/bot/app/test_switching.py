"""From polling to a webhook, and what the operator is told when something is wrong."""

import asyncio
from datetime import timedelta

import pytest
from aiohttp.test_utils import unused_port

from tests.bot.app.test_deployment import SECRET, doctor
from tests.support.harness import Harness

pytestmark = pytest.mark.usefixtures("quick_retries")


def hook():
    port = unused_port()
    return {"webhook_url": f"http://127.0.0.1:{port}/", "webhook_secret": SECRET, "webhook_listen": str(port)}


async def test_an_update_that_waited_for_a_poller_arrives_by_the_webhook(api, tmp_path):
    async with Harness(api, tmp_path) as shell:
        await shell.client().reach_contact()
    api.user().share_contact("79161234567")
    async with Harness(api, tmp_path, **hook()) as shell:
        await shell.settle()
        assert (len(shell.leads()), api.webhook.answers[200] > 0) == (1, True)


async def test_the_doctor_names_a_webhook_that_the_settings_lack(api, tmp_path):
    async with Harness(api, tmp_path, **hook()) as shell:
        await shell.client().send("/start")
    findings = [line for line in (await doctor(api, tmp_path)).output.splitlines() if "ebhook" in line]
    assert findings and not any(line.lower().startswith("ok") for line in findings)


async def test_admins_hear_once_of_a_long_outage_when_it_is_over(api, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr("bot.runtime.alerts.TICK_SECONDS", 0.01)
    admin = api.user(7)
    async with Harness(api, tmp_path, admins={7}) as shell:
        await shell.client().send("/start")
        shell.store.db.execute("PRAGMA query_only = ON")
        api.user().send("квартира 5 млн")
        await shell.until(lambda: "until the database can be used" in caplog.text)
        shell.clock.now += timedelta(minutes=5)
        await asyncio.sleep(0.1)
        shell.store.db.execute("PRAGMA query_only = OFF")
        await shell.until(lambda: admin.messages)
        await shell.wait(minutes=1)
        assert len(admin.messages) == 1
        assert "13\u00a0950" in api.user().last.text
