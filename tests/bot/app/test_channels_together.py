"""Three channels in one bot. They are plain ones under the real names, so the desk gets the real traits."""

import asyncio
import re
from contextlib import asynccontextmanager
from datetime import timedelta

import pytest
from aiohttp import ClientSession
from aiohttp.test_utils import unused_port

from bot.agency.origins import read_origin
from bot.app.doctor import findings
from bot.app.settings import Settings
from bot.app.wiring import installation_id
from bot.common.errors import Refusal
from bot.desk.transaction import BotAccount
from bot.desk.workflow import visitors
from bot.documents.export.table import headings, rows
from bot.runtime import alerts, running
from dialogs.events import Command
from dialogs.texts import texts
from tests.support.client import Client
from tests.support.harness import Harness
from tests.support.packed import readable_dump
from tests.support.plain_channel import PlainChannel, PlainService
from tests.support.records import add_agent, save_quote, store_lead
from tests.support.scenarios import forget

pytestmark = pytest.mark.usefixtures("quick_retries")

PHONE = "+7 916 123-45-67"
VISIT = {
    "page": "https://shchit.example/kvartira?mail=anna@example.ru",
    "utm_source": "Yandex",
    "utm_campaign": "<b>весна</b>",
    "yclid": "7001002003",
    "cookie": "no",
}


class Switchable(PlainChannel):
    def __init__(self, name):
        super().__init__(PlainService(name))
        self.service, self.can_connect, self.faults = self._service, asyncio.Event(), asyncio.Queue()
        self.can_connect.set()

    @asynccontextmanager
    async def connect(self, reception):
        await self.can_connect.wait()
        yield BotAccount("1", f"{self.name}_bot", f"https://{self.name}.example/?start=")

    async def receive(self, take, reception):
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(super().receive(take, reception))
            raise await self.faults.get()


class Mix(Harness):
    def __init__(self, folder, names=("telegram", "max", "web"), **settings):
        self.on = {name: Switchable(name) for name in names}
        settings = {"web_url": "https://web.example", **settings}
        super().__init__(PlainService(), folder, channels=list(self.on.values()), **settings)
        self.down = set()

    def user(self, channel, user_id, name=""):
        return Client(self.on[channel].service.user(user_id, name), self.settle)

    def member(self, channel, user_id, name):
        with self.store.transaction():
            add_agent(self.store, user_id, name, channel)
        return self.user(channel, user_id, name)

    async def settle(self):
        up = [x for name, x in self.on.items() if name not in self.down]
        await self.until(lambda: not any(x.service.pending_updates for x in up))
        await self.until(lambda: not any(self.store.outbox.waiting(x.name) for x in up))

    async def visitor(self, user_id, visit=None, start=""):
        client = self.user("web", user_id)
        client.user._push(Command("start", start), origin=read_origin(visit))
        await self.settle()
        return client


async def quote(client):
    await client.send("квартира 5 млн сигнализация")
    assert "Оставить заявку" in client.labels


async def apply(client):
    await quote(client)
    await client.tap("Оставить заявку", "Даю согласие")
    await client.send(PHONE)


def seen(client):
    return "\n".join(client.texts)


async def test_a_channel_that_never_connects_holds_up_nothing_and_renames_nothing(tmp_path, api):
    # It knows no such path, so the events stay in the queue.
    crm = {"crm_url": f"{api.url}/crm", "crm_secret": "s" * 16}
    async with Mix(tmp_path) as first:
        await first.user("telegram", 1).send("/start")
    mix = Mix(tmp_path, admins="max:7", **crm)
    mix.on["telegram"].can_connect.clear()
    async with mix:
        admin, anna = mix.user("max", 7, "Ольга"), await mix.visitor(1)
        await quote(anna)
        assert "Продолжить в MAX" in anna.labels
        await apply(anna)
        await mix.wait(minutes=31)
        assert "Новая заявка" in seen(admin) and "до сих пор не взяли" in admin.text
        assert '"bot": "telegram_bot"' in "".join(map(str, mix.store.db.execute("SELECT * FROM crm_outbox")))


async def test_a_revoked_token_stops_one_channel_and_the_last_one_stops_the_bot(tmp_path, monkeypatch):
    monkeypatch.setattr(alerts, "TICK_SECONDS", 0.01)
    port = unused_port()
    with pytest.RaisesGroup(pytest.RaisesExc(Refusal, match="second"), flatten_subgroups=True):
        async with (
            Mix(tmp_path, ("telegram", "max"), admins="max:7", metrics_listen=str(port)) as mix,
            ClientSession(f"http://127.0.0.1:{port}") as http,
        ):
            admin = mix.user("max", 7, "Ольга")
            mix.on["telegram"].faults.put_nowait(Refusal("first"))
            await mix.until(lambda: "сообщения из Telegram" in seen(admin))
            await admin.send("/id")
            assert admin.text == "Ваш ID: max:7"
            assert (await (await http.get("/health")).json())["channels"] == {"telegram": "down", "max": "ok"}
            assert 'channel_up{channel="telegram"} 0.0' in await (await http.get("/metrics")).text()
            mix.on["max"].faults.put_nowait(Refusal("second"))
            await mix.until(lambda: False)


async def test_a_channel_that_breaks_starts_again(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(running, "RESTART_SECONDS", 0)
    async with Mix(tmp_path) as mix:
        mix.on["max"].faults.put_nowait(KeyError("Анна"))
        await mix.until(lambda: "will start again: KeyError" in caplog.text)
        await quote(mix.user("max", 1))
    assert "Анна" not in caplog.text and "Nobody would hear of a lead" in caplog.text


async def test_an_outage_brings_in_the_other_messenger_and_leaves_the_lead_with_its_agent(tmp_path, caplog):
    async with Mix(tmp_path, admins="max:7") as mix:
        admin, boris = mix.user("max", 7, "Ольга"), mix.member("telegram", 2, "Борис")
        code = mix.store.staff.referral(mix.person_id(2))
        anna = await mix.visitor(1, start=f"ref_{code}")
        mix.down.add("telegram")
        mix.on["telegram"].faults.put_nowait(Refusal("revoked"))
        await mix.until(lambda: "revoked" in caplog.text)
        await apply(anna)
        assert PHONE not in seen(admin)
        await mix.wait(minutes=3)
        assert PHONE in seen(admin) and not boris.texts
        assert [(x["agent"]["id"], x["user_id"], x["source"]) for x in mix.leads()] == [(2, None, "referral")]
    assert "Nobody would hear" not in caplog.text


async def test_an_invitation_is_refused_on_the_site_and_typed_in_max(tmp_path):
    async with Mix(tmp_path, admins="7") as mix:
        admin = mix.user("telegram", 7, "Ольга")
        await admin.send("/invite")
        assert "telegram.example" in admin.text and not re.search("(max|web).example", admin.text)
        [command] = re.findall(r"/start inv_\S+", admin.text)
        # The admin's own number, in another channel.
        visitor, boris = mix.user("web", 7), mix.user("max", 2, "Борис")
        for text in (command, "/leads", "/invite", "/link"):
            await visitor.send(text)
        assert "только в мессенджере" in seen(visitor) and "example" not in seen(visitor)
        await boris.send(command)
        assert "Добро пожаловать" in seen(boris) and "max:2" in admin.text
        await apply(visitor)
        await boris.tap("Взять")
        assert mix.leads()[0]["agent"] == {"id": None, "name": "Борис"}


@pytest.mark.parametrize("notices", [False, True])
async def test_a_client_in_max_gets_only_replies_unless_the_operator_says_otherwise(tmp_path, notices):
    async with Mix(tmp_path, admins="7", max_notices=notices) as mix:
        admin, anna = mix.user("telegram", 7, "Ольга"), mix.user("max", 1, "Анна")
        await apply(anna)
        assert "Без ссылки · MAX" in admin.text
        await admin.tap("Взять")
        assert ("Ольга" in seen(anna)) == notices
        consent = mix.leads()[0]["consent"]["text"]
        assert "@max_bot" in consent and "идентификатора в MAX" in consent


@pytest.mark.parametrize("way", ["request", "age"])
async def test_a_lead_keeps_its_page_and_tags_until_it_is_erased(tmp_path, way):
    async with Mix(tmp_path, admins="7", keep_days=30) as mix:
        admin, anna = mix.user("telegram", 7, "Ольга"), await mix.visitor(1, VISIT)
        await mix.visitor(1, {"page": "https://shchit.example/dom"})
        await apply(anna)
        [lead] = mix.leads()
        assert (lead["channel"], lead["source"], lead["phone_verified"]) == ("web", "yandex", False)
        assert lead["visit"] == {
            "page": "https://shchit.example/dom",
            "utm_source": "Yandex",
            "utm_campaign": "<b>весна</b>",
            "yclid": "7001002003",
        }
        assert (
            "Telegram" not in lead["consent"]["text"] and "владельцу этого сайта" in lead["consent"]["text"]
        )
        assert "не подтверждён" in admin.text and "utm_campaign: <b>весна</b>" in admin.text
        [row] = rows(mix.store.records.all(), texts("ru"), mix.settings.timezone, None)
        cells = dict(zip(headings(texts("ru")), row, strict=True))
        assert (cells["Канал"], cells["yclid"]) == ("web", "7001002003")
        await (forget(anna) if way == "request" else mix.wait(days=31))
        assert mix.leads()[0]["visit"] is None and "весна" not in seen(admin)
        assert not re.search("7001002003|shchit", readable_dump(mix.store.db))


def test_an_origin_has_known_keys_of_bounded_length():
    given = {
        "page": "https://a:b@x.ru/p?q=1#f",
        "referrer": "javascript:1",
        "utm_term": "a\nb" * 99,
        "yclid": 5,
    }
    assert read_origin(given | {"x": "y"}).known() == {
        "page": "https://x.ru/p",
        "utm_term": ("a b" * 99)[:100],
    }
    assert [read_origin(x) for x in (None, [], {"page": "http://["})] == [None] * 3


async def test_a_typed_number_leads_to_nobody_s_agent_and_its_repeats_are_flagged(tmp_path, catalog):
    async with Mix(tmp_path, admins="7") as mix:
        admin = mix.user("telegram", 7, "Ольга")
        mix.member("telegram", 2, "Борис")
        boris = mix.person_id(2)
        with mix.store.transaction():
            theirs = {"client_id": None, "entered_by": boris, "agent_id": boris, "reported_status": "in_work"}
            store_lead(mix.store, save_quote(mix.store, catalog), phone="+79161234567", **theirs)
        stranger = await mix.visitor(1)
        await apply(stranger)
        assert "Других заявок с этим номером: 1" in admin.text and "Источник: Сайт\n" in admin.text
        await stranger.send("/privacy")
        assert not re.search("№ 1|Борис|Других", seen(stranger))
        await forget(stranger)
        assert [(x["phone"], x["agent"]) for x in mix.leads()] == [
            ("+79161234567", {"id": 2, "name": "Борис"}),
            (None, None),
        ]


async def test_past_the_hourly_cap_leads_are_kept_and_make_one_notice(tmp_path, monkeypatch):
    monkeypatch.setattr(visitors, "VISITORS_CARDS_AN_HOUR", 1)
    async with Mix(tmp_path, admins="7", send_rate=30) as mix:
        admin = mix.user("telegram", 7, "Ольга")
        for number in range(3):
            await apply(await mix.visitor(number))
        await apply(mix.user("max", 1, "Анна"))
        await mix.wait(minutes=31)
        assert len(mix.leads()) == 4
        assert set(re.findall(r"Заявка № (\d)", seen(admin))) == {"1", "4"}
        assert seen(admin).count("Ещё 2 я сохранил") == 1


async def test_a_quote_goes_on_in_a_messenger_with_nothing_of_its_visitor(tmp_path):
    async with Mix(tmp_path) as mix:
        visitor = await mix.visitor(1, VISIT)
        await apply(visitor)
        await visitor.tap("Вернуться к расчёту")
        assert visitor.labels[:2] == ["Оставить заявку", "Продолжить в мессенджере"]
        await visitor.tap("Продолжить")
        urls = [x.url for row in visitor.card.screen.buttons for x in row if x.url]
        payload = urls[0].partition("=")[2]
        assert urls == [f"https://{name}.example/?start={payload}" for name in ("max", "telegram")]
        anna = mix.user("max", 1, "Анна")
        await anna.send("квартира 3 млн")
        await anna.send(f"/start {payload}")
        assert "13 252,50 ₽" in anna.text and not any("Продолжить в" in x for x in anna.labels)
        await anna.tap("Назад")
        assert "3 000 000" in anna.text
        await anna.send("/privacy")
        assert not re.search("Заявка|916|метки", anna.text)
        mix.clock.now += timedelta(hours=25)
        await (late := mix.user("telegram", 2)).send(f"/start {payload}")
        assert "устарела" in seen(late) and "Что страхуем?" in late.text


async def test_the_code_dies_with_its_visitor(tmp_path):
    async with Mix(tmp_path) as mix:
        await apply(visitor := await mix.visitor(1))
        await visitor.tap("Вернуться к расчёту", "Продолжить")
        payload = visitor.card.screen.buttons[0][0].url.partition("=")[2]
        await forget(visitor)
        await (anna := mix.user("max", 1)).send(f"/start {payload}")
        assert "устарела" in seen(anna)


@pytest.mark.parametrize("web_url", ["https://web.example", ""])
async def test_an_agent_s_quote_opens_in_every_channel_with_a_public_address(tmp_path, web_url):
    async with Mix(tmp_path, web_url=web_url) as mix:
        await mix.user("max", 1).send("/start")
        await quote(boris := mix.member("telegram", 2, "Борис"))
        await boris.tap("Ссылка")
        links = dict(re.findall(r"https://(\w+)\.example/\?start=(\S+)", seen(boris)))
        assert list(links) == ["telegram", "max", *["web"] * bool(web_url)]
        anna = await mix.visitor(1, start=links["max"])
        await anna.tap("Оставить заявку", "Даю согласие")
        await anna.send(PHONE)
        assert [(x["agent"]["name"], x["total"]) for x in mix.leads()] == [("Борис", "13252.50")]


def test_the_crm_s_marker_is_telegram_s_id_as_released_and_no_added_channel_changes_it(store):
    site, both = (Settings(_env_file=None, web_listen="8380", token=x) for x in (None, "123:abc"))
    assert [installation_id(x, store) for x in (both, site)] == ["123", "123"]
    store.options.set("installation", None)
    assert installation_id(site, store) == installation_id(both, store) != "123"


def test_the_doctor_checks_a_site_alone(tmp_path):
    settings = Settings(_env_file=None, web_listen=str(unused_port()), data_dir=tmp_path, admins="7")
    found = list(findings(settings))
    assert [x.text for x in found if x.exit_code] == []
    warnings = "\n".join(x.text for x in found if x.mark == "warn")
    assert all(x in warnings for x in ("Nobody would hear", "_WEB_URL", "_WEB_ORIGINS", "Telegram"))
