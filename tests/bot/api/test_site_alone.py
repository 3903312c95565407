"""The whole bot with the site as its only channel."""

from aiohttp import web
from aiohttp.test_utils import RawTestServer

from tests.support.mail import Mailbox
from tests.support.products import request
from tests.support.scenarios import tables
from tests.support.web_client import bot_with_site


async def test_the_api_stores_nothing_and_leads_come_by_mail(api, tmp_path, unpaced, caplog):
    async with (
        Mailbox() as mailbox,
        bot_with_site(api, tmp_path, token="", web_url="https://q.example/calc", **mailbox.settings) as shell,
    ):
        anna = shell.visitor()
        await anna.open()
        await shell.wait(seconds=1)
        before = tables(shell)
        answer = await anna.request("POST", "/api/v1/quotes", json=request("flat", "flat 5000000"))
        assert (await answer.json())["offers"][0]["total"] == "13950.00"
        assert tables(shell) == before
        description = await (await anna.request("GET", "/api/v1/openapi.json")).json()
        assert description["servers"] == [{"url": "https://q.example/calc"}]

        await anna.tap("Квартира", visit={"page": "https://agency.example/flat", "utm_source": "vk"})
        await anna.leave_lead(name="Анна")
        await anna.send("/agent А кота можно?")
        assert "ответит по телефону" in anna.texts and "появится здесь" not in anna.texts
        await shell.until(lambda: not shell.store.crm.events_waiting())
        text = "\n".join(x.text for x in mailbox.letters)
        for told in ("Анна", "+7 916 123-45-67", "Страница: https://agency.example/flat", "> А кота можно?"):
            assert told in text
    assert "Nobody would hear" not in caplog.text


async def test_with_a_crm_alone_it_gets_what_the_client_writes(api, tmp_path):
    events = []

    async def hook(request):
        events.append(await request.json())
        return web.Response(status=204)

    async with RawTestServer(hook, host="127.0.0.1") as server:
        settings = {"token": "", "crm_url": str(server.make_url("/")), "crm_secret": "s" * 16}
        async with bot_with_site(api, tmp_path, **settings) as shell:
            anna = shell.visitor()
            await anna.send("/agent А кота можно?")
            await anna.tap("Даю согласие")
            await anna.send("И собаку")
            await shell.until(lambda: not shell.store.crm.events_waiting())
    assert [(x["type"], x["lead"]["channel"], x.get("message", {}).get("text")) for x in events] == [
        ("lead.saved", "web", None),
        ("lead.message", "web", "А кота можно?"),
        ("lead.message", "web", "И собаку"),
    ]
