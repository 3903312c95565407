"""What people did to a released bot before its data folder was kept. `make.py` runs it.

Every import is from the release's checkout, so the names are those of the latest release, 7939eca.
"""

import asyncio
import json
import os
import re
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import asynccontextmanager, closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

from aiohttp import web
from bot.standin import StandIn

from tests.support.client import RESULT_TO_CONTACT, Client, plain
from tests.support.harness import Harness
from tests.support.versions import retyped

TOKEN = "7123456789:released"
GROUP = -1001987654321
PEOPLE = {
    # Admins.
    "olga": (412345678, "Ольга"),
    "maria": (5012345679, "Мария"),
    # Agents. Gleb is removed, Dina sends /forget, and Egor blocks the bot.
    "boris": (523456781, "Борис"),
    "vera": (6234567812, "Вера"),
    "gleb": (734567823, "Глеб"),
    "dina": (1845678234, "Дина"),
    "egor": (956782345, "Егор"),
    # Clients with a lead.
    "anna": (770011223, "Анна", "Каренина", "anna_k"),
    "winner": (1100000002, "Лев", "Мышкин"),
    "loser": (1100000003, "Илья", "Обломов"),
    "erased": (1100000005, "Родион", "Раскольников"),
    "reopened": (1100000006, "Софья", "Мармеладова"),
    "of_dina": (1100000007, "Павел", "Чичиков"),
    "of_gleb": (1100000008, "Евгений", "Базаров"),
    "referred": (1100000009, "Татьяна", "Ларина"),
    "pooled": (1100000010, "Григорий", "Печорин"),
    "from_group": (1100000011, "Наталья", "Ростова"),
    "leaving": (1100000012, "Андрей", "Болконский"),
    "marked_up": (1100000013, "Иван <&>", "<b>Белкин</b>"),
    "by_form": (1100000014, "Фёдор"),
    # Clients with an unfinished dialog.
    "midway": (2200000001, "Максим"),
    "john": (2200000002, "John", None, "john_s", "en"),
    "at_contact": (2200000003, "Ксения"),
    "discounted": (2200000004, "Дмитрий"),
    "unanswered": (2200000005, "Нина"),
    "consenting": (2200000006, "Семён"),
    "agreeing": (2200000007, "Зоя"),
}
SETTINGS = {
    "admins": [PEOPLE["olga"][0], PEOPLE["maria"][0]],
    "operator_name": "ООО «Щит & меч»",
    "policy_url": "https://example.ru/privacy?a=1&b=2",
    "crm_secret": "secret-of-the-kept-crm",
    "remind_minutes": 10_080,
}


class Agency:
    """The stand-in, a CRM beside it, and the people, who are attributes named as in PEOPLE."""

    def __init__(self, folder):
        self.folder, self.api = folder, StandIn(TOKEN)
        self.api.app.middlewares.append(self._network)
        self.is_offline, self.crm_events, self.links = False, [], {}
        self.now = datetime.now(UTC).replace(microsecond=0) - timedelta(days=1)
        self.group = self.api.group(GROUP)
        for name, account in PEOPLE.items():
            setattr(self, name, Client(self.api.user(*account), self.settle))

    @web.middleware
    async def _network(self, request, handler):
        """While offline, the bot still gets updates, but can send nothing."""
        if self.is_offline and not request.path.endswith(("/getMe", "/getUpdates", "/deleteWebhook")):
            return web.Response(status=502)
        if request.path == "/crm":
            self.crm_events.append(await request.text())
            return web.Response(status=204)
        return await handler(request)

    @asynccontextmanager
    async def running(self, **settings):
        self.bot = Harness(self.api, self.folder, crm_url=f"{self.api.url}/crm", **SETTINGS, **settings)
        self.bot.clock.now = self.now
        async with self.bot:
            yield
        self.now = self.bot.clock.now

    async def settle(self):
        await (self.bot.until(lambda: not self.api.pending_updates) if self.is_offline else self.bot.settle())

    async def crm_is_fed(self):
        await self.bot.until(lambda: not self.bot.store.crm.backlog(self.bot.clock()).events)

    async def tap(self, person, label, lead=None, chat=None):
        """On the newest message that has such a button, and is about this lead."""
        for message in reversed((chat or person.user).messages):
            labels = [x for x in message.labels if label in plain(x)]
            if labels and (lead is None or f"Заявка № {lead} " in plain(message.text)):
                person.user.tap(message, labels[0])
                return await self.settle()
        raise LookupError(f"No {label!r} for lead {lead} in {(chat or person.user).messages}")

    async def apply(self, client, start="/start"):
        await client.send(start)
        await client.send("квартира 5 млн, сигнализация")
        await client.tap(*RESULT_TO_CONTACT)
        await client.share_contact(f"7916{client.user.id % 10**7:07}")

    async def forget(self, person):
        await person.send("/forget")
        await person.tap("Да, удалить")

    def quotebot(self, *arguments, folder=None):
        settings = {"QUOTEBOT_DATA_DIR": str(folder or self.folder), "LOGNAME": "operator"}
        command = [sys.executable, "-m", "bot", *arguments]
        return subprocess.run(command, env=os.environ | settings, stdout=subprocess.PIPE, check=True).stdout

    def chats(self):
        chats = {name: getattr(self, name).user.chat for name in PEOPLE} | {"group": self.group.chat}
        return {name: _chat_to_json(chat) for name, chat in chats.items()}


def _chat_to_json(chat):
    def to_json(x):
        fields = {"id": x.id, "from_bot": x.from_bot, "text": x.text, "entities": x.entities}
        return fields | {"markup": x.markup, "file": x.file and x.file.name}

    return {
        "blocked": chat.blocked,
        "keyboard_message": chat.keyboard_message and chat.keyboard_message.id,
        "open_taps": [[x.id, x.message_id, x.data] for x in chat.open_taps.values()],
        "toasts": {x.tap_id: x.text for x in chat.toasts},
        "messages": [to_json(x) for x in chat.messages.values() if x.from_bot],
    }


def payload(person, prefix):
    return re.findall(rf"\?start=({prefix}[\w-]+)", "\n".join(person.texts))[-1]


async def form_team(a):
    await a.maria.send("/id")
    await a.olga.send("/limit 25")
    for agent in (a.boris, a.vera, a.gleb, a.dina, a.egor):
        await a.olga.send("/invite")
        await agent.send(f"/start {payload(a.olga, 'inv_')}")
    a.egor.user.block()
    await a.vera.send("/link")
    a.links["referral"] = payload(a.vera, "ref_").removesuffix("-vk")


async def work_on_leads(a):
    """Leads 1 to 8, which come before the team has a group."""
    await a.apply(a.anna, "/start spring")
    await a.tap(a.boris, "Взять", 1)

    await a.apply(a.winner)
    await a.tap(a.vera, "Взять", 2)
    await a.tap(a.vera, "Оформлена", 2)

    await a.apply(a.loser)
    await a.tap(a.boris, "Взять", 3)
    await a.tap(a.boris, "Отказ", 3)
    await a.boris.send("Продаёт <квартиру> & уезжает")

    await a.boris.send("офис 20 млн го 1 млн на 7 месяцев франшиза 1%")
    await a.boris.tap("Коэффициенты", "Скидка андеррайтера")
    await a.boris.send("0,9")
    await a.boris.tap("Ссылка")
    a.links["quote"] = payload(a.boris, "q_")
    await a.boris.tap("Заявка клиента", "Устно")
    await a.boris.send("Пётр Гринёв")
    await a.boris.send("89035550000")

    await a.apply(a.erased)
    await a.forget(a.erased)

    # 7939eca lets an agent reopen an erased lead.
    await a.apply(a.reopened)
    await a.tap(a.vera, "Взять", 6)
    await a.forget(a.reopened)
    await a.tap(a.vera, "Вернуть в работу", 6)

    for number, client, agent in ((7, a.of_dina, a.dina), (8, a.of_gleb, a.gleb)):
        await a.apply(client)
        await a.tap(agent, "Взять", number)
        await a.tap(agent, "Оформлена", number)
    await a.forget(a.dina)
    await a.olga.send("/team")
    await a.olga.tap("Убрать: Глеб", "Да, убрать")


async def use_group(a):
    """Leads 9 to 12."""
    a.olga.user.send("/group", chat=a.group)
    await a.settle()
    await a.apply(a.referred, f"/start {a.links['referral']}")
    await a.apply(a.pooled)
    await a.apply(a.from_group)
    await a.tap(a.vera, "Взять", 11, a.group)
    await a.apply(a.leaving)


async def change_tariffs(a, scratch):
    """A flat's rate goes from 0.31% to 0.305%; 0.35% is rolled back, and 0.4% waits for a decision."""
    await a.olga.send("/tariffs")
    a.workbook = a.olga.user.files[-1].content
    a.olga.user.send_document("Тарифы.xlsx", retyped(a.workbook, 0.31, 0.305)[0])
    await a.settle()
    await a.olga.tap("Ввести сейчас")
    await a.olga.send("/tariffs")
    a.workbook = a.olga.user.files[-1].content
    (scratch / "dearer.xlsx").write_bytes(retyped(a.workbook, 0.305, 0.35)[0])
    a.quotebot("tariffs", "import", scratch / "dearer.xlsx", "--yes")
    # The shell goes by the real clock.
    await a.bot.wait(seconds=int((datetime.now(UTC) - a.bot.clock.now).total_seconds()) + 60)
    await a.olga.send("/tariffs")
    await a.tap(a.olga, "Откатить")
    await a.tap(a.olga, "Да, отменить")
    await a.olga.send("/tariffs")
    a.workbook = a.olga.user.files[-1].content
    a.olga.user.send_document("Тарифы.xlsx", retyped(a.workbook, 0.305, 0.4)[0])
    await a.settle()


async def leave_buttons(a):
    """Screens and dialogs that wait for their next tap."""
    await a.tap(a.boris, "Заметка", 1)
    await a.boris.send("Перезвонить вечером")
    for command in ("/stats", "/export", "/limit", "/team", "/team"):
        await a.olga.send(command)
    await a.olga.tap("Убрать: Егор")
    for number, *labels in ((9, "Передать"), (1,), (11,)):
        await a.olga.send(f"/leads {number}")
        await a.olga.tap(f"№ {number}", *labels)
    await a.olga.send("/forget 3")
    await a.olga.send("/invite")
    a.links["invitation"] = payload(a.olga, "inv_")
    await a.boris.send("/leads")
    await a.boris.send("/export")
    await a.boris.send("/leads 1")
    await a.boris.tap("№ 1", "Заметка")
    await a.vera.send("/export")
    query = a.vera.user.inline("квартира 5 млн, сигнализация")
    await a.settle()
    a.links["inline"] = query.results[0].markup["inline_keyboard"][0][0]["url"].partition("=")[2]
    await a.anna.send("/privacy")
    for client in (a.winner, a.of_dina, a.leaving):
        await client.send("/forget")

    await a.midway.send("/start")
    await a.midway.tap("Квартира", "Далее")
    await a.john.send("/start")
    await a.john.tap("Flat", "Next", "5m", "Main risks", "Alarm")
    await a.discounted.send(f"/start {a.links['quote']}")
    for client in (a.at_contact, a.marked_up):
        await client.reach_contact()
    for client in (a.unanswered, a.consenting, a.agreeing, a.by_form):
        await client.reach_result()
    for client in (a.agreeing, a.discounted):
        await client.tap("Оставить заявку")


async def act_offline(a):
    """Every reply to this stays in the outbox, and every event for the CRM in its own."""
    await a.marked_up.share_contact("79160000013")
    await a.tap(a.vera, "Оформлена", 11)
    await a.tap(a.vera, "JSONL")
    await a.vera.send("/link")
    await a.tap(a.unanswered, "PDF")
    await a.unanswered.send("/help")
    await a.consenting.tap("Оставить заявку")
    await a.agreeing.tap("Даю согласие")
    await a.of_dina.tap("Оставить")
    await a.leaving.tap("Да, удалить")
    a.sent_workbook = a.maria.user.send_document("Тарифы.xlsx", retyped(a.workbook, 0.305, 0.45)[0]).file
    await a.settle()


def shrink(folder, target):
    target.mkdir()
    for name in ("leads.sqlite", "tariffs.sqlite"):
        with closing(sqlite3.connect(folder / name)) as db:
            db.execute("PRAGMA page_size = 512")
            db.execute("VACUUM INTO ?", (str(target / name),))


def write_json(path, value):
    """A line for each chat's message keeps the file short and its diffs readable."""
    text = json.dumps(value, ensure_ascii=False)
    path.write_text(re.sub(r'(\{"id": \d+, "from_bot"|"\w+": \{"blocked")', r"\n\1", text) + "\n", "utf-8")


async def play(scratch, kept):
    a = Agency(scratch / "data")
    async with a.api:
        async with a.running():
            await form_team(a)
            await work_on_leads(a)
            await use_group(a)
            await a.bot.wait(days=1)
            await change_tariffs(a, scratch)
            await leave_buttons(a)
            await a.crm_is_fed()
            a.is_offline = True
            await act_offline(a)
        async with a.running(form_url="https://example.ru/form?lead={lead}&from=bot"):
            await a.by_form.tap("Оставить заявку")

        shrink(a.folder, kept)
        shutil.copytree(kept, scratch / "small")
        a.quotebot("backup", kept / "backup", folder=scratch / "small")
        for form in ("jsonl", "csv"):
            (kept / f"leads.{form}").write_bytes(a.quotebot("leads", "export", "--format", form))
        (kept / "sent.xlsx").write_bytes(a.sent_workbook.content)
        write_json(kept / "chats.json", before := a.chats())
        facts = {"now": a.now.isoformat(), "data_dir": str(a.folder), "token": TOKEN, "settings": SETTINGS}
        facts |= {"people": PEOPLE, "group": GROUP, "links": a.links, "sent_file_id": a.sent_workbook.id}

        # The release itself shows what the waiting messages and events should come to.
        a.is_offline, a.crm_events = False, []
        async with a.running():
            await a.settle()
            changed = {name: chat for name, chat in a.chats().items() if chat != before[name]}
            write_json(kept / "chats-delivered.json", changed)
            await a.bot.wait(minutes=11)
            await a.crm_is_fed()
        (kept / "agent-export.jsonl").write_bytes(
            next(x.content for x in a.vera.user.files if "jsonl" in x.name)
        )
        (kept / "crm.jsonl").write_text("".join(f"{x}\n" for x in a.crm_events), "utf-8")
        (kept / "facts.json").write_text(json.dumps(facts, ensure_ascii=False, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="quotebot-") as scratch:
        asyncio.run(play(Path(scratch), Path(scratch, "kept")))
        shutil.copytree(Path(scratch, "kept"), sys.argv[1])
