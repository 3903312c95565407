"""Against a CRM of the test's own, on loopback."""

import asyncio
import json
import logging
import re
from contextlib import asynccontextmanager, suppress
from datetime import timedelta
from pathlib import Path
from types import SimpleNamespace

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from bot.agency.leads import Change, HistoryEntry
from bot.app.settings import Settings, load_settings
from bot.common.errors import Refusal
from bot.crm.connecting import CrmAddress, feed_destinations
from bot.crm.queue import queue_erasure, queue_lead, queue_message
from bot.desk.workflow.erasing import forget_person
from bot.storage import open_store
from tests.support.clock import Clock
from tests.support.harness import Harness
from tests.support.records import NOW, add_agent, person_id, rows, save_quote, store_lead
from tests.support.scenarios import forget, leave_lead
from tests.support.transactions import make_transaction

SECRET = "секрет-0123456789abcdef"
MANUAL = (Path(__file__).parents[3] / "docs/operators/integrations.md").read_text("utf-8")


class Crm:
    """`answer` takes an event and gives a response; it may be async."""

    def __init__(self, catalog):
        self.catalog, self.clock, self.calls = catalog, Clock(), []
        self.answer = lambda event: web.Response(status=204)
        self.paths = []

    async def handle(self, request):
        self.paths.append(request.path)
        body = await request.read()
        self.calls.append(SimpleNamespace(headers=request.headers, body=body, event=json.loads(body)))
        answer = self.answer(self.calls[-1].event)
        return await answer if asyncio.iscoroutine(answer) else answer

    @property
    def settings(self):
        return Settings(_env_file=None, crm_url=self.url, crm_secret=SECRET)

    def new_lead(self, store, user=1001):
        lead = store_lead(store, save_quote(store, self.catalog, owner=user), user=user)
        queue_lead(store, ["webhook"], lead.id, NOW, "agency_bot")

    @asynccontextmanager
    async def fed(self, store):
        address = CrmAddress("webhook", self.url, SECRET)
        task = asyncio.create_task(feed_destinations([address], store, self.clock, None, "1", NOW.tzinfo))
        try:
            yield
        finally:
            task.cancel()
            with suppress(asyncio.CancelledError):
                await task

    async def after(self, seconds):
        """How many calls have come, once the bot has had some ticks at the new time."""
        self.clock.now += timedelta(seconds=seconds)
        await asyncio.sleep(0.04)
        return len(self.calls)


@pytest.fixture
async def crm(catalog, monkeypatch):
    monkeypatch.setattr("bot.crm.delivery.TICK_SECONDS", 0.004)
    crm = Crm(catalog)
    async with RawTestServer(crm.handle, host="127.0.0.1") as crm.server:
        crm.url = str(crm.server.make_url("/hook/key-in-the-path"))
        yield crm


async def until(condition):
    async with asyncio.timeout(30):
        while not condition():  # noqa: ASYNC110
            await asyncio.sleep(0.002)


def waiting(store):
    return rows(store, "SELECT lead_id, attempts, failure FROM crm_outbox ORDER BY id")


async def test_the_manual_s_snippet_accepts_an_event_and_no_altered_or_old_one(crm, store):
    crm.new_lead(store)
    async with crm.fed(store):
        await until(lambda: not waiting(store))
    [call] = crm.calls
    snippet = {}
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], snippet)
    is_genuine, snippet["time"] = snippet["is_genuine"], SimpleNamespace(time=crm.clock)
    assert is_genuine(SECRET, call.headers, call.body)
    assert not is_genuine(SECRET + "x", call.headers, call.body)
    assert not is_genuine(SECRET, call.headers, call.body.replace(b"13252.50", b"13252.51"))
    assert not is_genuine(SECRET, {}, call.body)
    crm.clock.now += timedelta(minutes=6)
    assert not is_genuine(SECRET, call.headers, call.body)
    assert not is_genuine(SECRET, {**call.headers, "X-Quotebot-Timestamp": str(int(crm.clock()))}, call.body)
    event = call.event
    assert (event["id"], event["type"]) == (call.headers["Idempotency-Key"], "lead.saved")
    assert (event["lead"]["name"], event["lead"]["phone"]) == ("Анна", "+79161234567")
    assert [key for key in [*event, *event["lead"]] if f"`{key}`" not in MANUAL] == []


@pytest.mark.parametrize("status", [300, 304, 400, 401, 404, 500])
async def test_a_refused_event_is_the_same_after_a_restart(crm, tmp_path, status, caplog):
    crm.answer = lambda event: web.Response(status=status, headers={"Location": crm.url}, text="Анна")
    with open_store(tmp_path / "data") as store:
        crm.new_lead(store)
        async with crm.fed(store):
            await until(lambda: waiting(store) == [(1, 1, f"HTTP {status}")])
            assert await crm.after(3) == 1
    crm.answer = lambda event: web.Response()
    with open_store(tmp_path / "data") as store:
        async with crm.fed(store):
            await crm.after(2)
            await until(lambda: not waiting(store))
    first, second = crm.calls
    assert (first.body, first.headers["Idempotency-Key"]) == (second.body, second.headers["Idempotency-Key"])
    assert first.headers["X-Quotebot-Signature"] != second.headers["X-Quotebot-Signature"]
    assert f"lead 1 (HTTP {status})" in caplog.text and "Анна" not in caplog.text


@pytest.mark.parametrize("status", [302, 303])
async def test_a_redirect_to_the_result_takes_the_event_and_is_not_followed(crm, store, status):
    crm.answer = lambda event: web.Response(status=status, headers={"Location": "/echo?key=1"})
    crm.new_lead(store)
    async with crm.fed(store):
        await until(lambda: not waiting(store))
        assert await crm.after(3600) == 1
    assert crm.paths == ["/hook/key-in-the-path"]


@pytest.mark.parametrize(
    ("status", "location", "advice"),
    [
        (301, "/elsewhere", "set QUOTEBOT_CRM_URL to the final one"),
        (307, "/elsewhere", "set QUOTEBOT_CRM_URL to the final one"),
        (308, "/elsewhere", "set QUOTEBOT_CRM_URL to the final one"),
        (302, "/hook/key-in-the-path/", "the last slash in QUOTEBOT_CRM_URL"),
        (303, "/login?next=/hook/key-in-the-path", "without signing in"),
        (302, None, "make the CRM answer 2xx"),
    ],
)
async def test_another_redirect_keeps_the_event_and_says_what_to_mend(
    crm, store, caplog, status, location, advice
):
    crm.answer = lambda event: web.Response(status=status, headers={"Location": location} if location else {})
    crm.new_lead(store)
    async with crm.fed(store):
        await until(lambda: [attempts for _, attempts, _ in waiting(store)] == [1])
    assert crm.paths == ["/hook/key-in-the-path"]
    [line] = [record.getMessage() for record in caplog.records if record.name.startswith("bot.crm")]
    assert f"lead 1 (HTTP {status}, " in line and advice in line
    assert not re.search(r"127\.0\.0\.1|key-in-the-path|elsewhere", line)


async def test_a_bad_event_holds_back_its_own_lead_alone(crm, store):
    crm.answer = lambda event: web.Response(status=422 if event["lead"]["id"] == 1 else 200)
    crm.new_lead(store)
    store.db.execute("UPDATE leads SET status = 'in_work'")
    queue_lead(store, ["webhook"], 1, NOW, "agency_bot")
    for user in range(2000, 2008):
        crm.new_lead(store, user)
    async with crm.fed(store):
        await until(lambda: waiting(store) == [(1, 1, "HTTP 422"), (1, 0, None)])
        assert store.crm.backlog(crm.clock() + 90) == (2, 90)
        crm.answer = lambda event: web.Response()
        await crm.after(5)
        await until(lambda: not waiting(store))
    leads = [call.event["lead"] for call in crm.calls]
    assert [lead["status"] for lead in leads if lead["id"] == 1] == ["new", "new", "in_work"]
    assert (len(leads), store.crm.backlog(crm.clock())) == (11, (0, 0))


@pytest.mark.parametrize(
    ("asked", "seconds"), [("120", 120), ("Mon, 01 Mar 2027 09:30:00 GMT", 1800), ("9" * 400, 86400)]
)
async def test_a_busy_crm_is_left_alone_for_as_long_as_it_asks(crm, store, asked, seconds):
    crm.answer = lambda event: web.Response(status=429, headers={"Retry-After": asked})
    crm.new_lead(store)
    async with crm.fed(store):
        await until(lambda: waiting(store) == [(1, 1, "HTTP 429")])
        crm.answer = lambda event: web.Response()
        crm.new_lead(store, 1002)
        assert await crm.after(seconds - 1) == 1
        await crm.after(1)
        await until(lambda: not waiting(store))


@pytest.mark.parametrize("asked", ["soon", "-5", "nan", "Mon, 01 Mar 99999999999999999999 09:30:00 GMT"])
async def test_the_pause_stops_growing_and_a_senseless_wish_is_ignored(crm, store, asked):
    crm.answer = lambda event: web.Response(status=503, headers={"Retry-After": asked})
    crm.new_lead(store)
    store.db.execute("UPDATE crm_outbox SET attempts = 5000")
    async with crm.fed(store):
        await until(lambda: waiting(store) == [(1, 5001, "HTTP 503")])
    assert 450 <= rows(store, "SELECT due_at FROM crm_outbox")[0][0] - crm.clock() <= 600


async def test_silence_and_a_closed_port_keep_the_event_and_log_no_address(crm, store, monkeypatch, caplog):
    caplog.set_level(logging.DEBUG, "bot")
    monkeypatch.setattr("bot.crm.webhook.TIMEOUT_SECONDS", 0.1)
    crm.answer = lambda event: asyncio.sleep(60)
    crm.new_lead(store)
    async with crm.fed(store):
        await until(lambda: waiting(store) == [(1, 1, "TimeoutError")])
        await crm.server.close()
        await crm.after(5)
        await until(lambda: waiting(store) == [(1, 2, "ClientConnectorError")])
    assert "127.0.0.1" not in caplog.text
    assert not re.search(f"key-in-the-path|{SECRET}", caplog.text + repr(crm.settings))


async def test_an_answer_that_never_ends_is_not_waited_for(crm, store):
    async def endless():
        while True:
            yield b"x" * 65536
            await asyncio.sleep(0.001)

    crm.answer = lambda event: web.Response(body=endless())
    crm.new_lead(store)
    async with crm.fed(store):
        await until(lambda: not waiting(store))
    assert len(crm.calls) == 1


async def test_an_erasure_names_nobody_and_follows_a_call_under_way(crm, store):
    let_go = asyncio.Event()

    async def slowly(event):
        await let_go.wait()
        return web.Response()

    crm.answer = slowly
    crm.new_lead(store)
    async with crm.fed(store):
        await until(lambda: crm.calls)
        store.db.execute("DELETE FROM crm_outbox")
        queue_erasure(store, ["webhook"], 1, NOW, "agency_bot")
        assert await crm.after(0) == 1
        let_go.set()
        await until(lambda: not waiting(store))
    erasure = crm.calls[1].event
    assert erasure.pop("id") != crm.calls[0].event["id"]
    assert erasure == {
        "type": "lead.erased",
        "occurred_at": "2027-03-01T09:00:00+00:00",
        "bot": "agency_bot",
        "lead": {"id": 1},
    }


async def test_with_no_address_nothing_is_queued(shell, anna):
    await leave_lead(anna)
    assert (len(shell.leads()), waiting(shell.store)) == (1, [])
    await forget(anna)
    assert waiting(shell.store) == []


async def test_a_client_s_lead_arrives_and_a_hung_crm_does_not_hold_the_chat(crm, api, tmp_path):
    crm.answer = lambda event: asyncio.sleep(60)
    async with Harness(api, tmp_path / "data", crm_url=crm.url, crm_secret=SECRET) as shell:
        anna = shell.client(1001, "Анна")
        await anna.reach_contact()
        await anna.share_contact()
        await until(lambda: crm.calls)
        await anna.send("/new")
        assert "Квартира" in " ".join(anna.labels)
        assert (crm.calls[0].event["lead"]["total"], waiting(shell.store)) == ("13252.50", [(1, 0, None)])


@pytest.mark.parametrize(
    ("url", "secret", "fault"),
    [
        ("https://crm.example/hook?key=1", SECRET, None),
        ("http://localhost:8000/", SECRET, None),
        ("http://[::1]:8000/", SECRET, None),
        ("https://crm.example/hook", "", "SECRET"),
        ("https://crm.example/hook", "hunter2", "SECRET"),
        ("http://crm.example/hook", SECRET, "URL"),
        ("HTTP://127.0.0.1.example/hook", SECRET, "URL"),
        ("http://localhost@crm.example/hook", SECRET, "URL"),
        ("crm.example/hook", SECRET, "URL"),
    ],
)
def test_the_settings(url, secret, fault, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("QUOTEBOT_CRM_URL", url)
    monkeypatch.setenv("QUOTEBOT_CRM_SECRET", secret)
    if fault is None:
        assert load_settings().crm_url.get_secret_value() == url
        return
    with pytest.raises(Refusal, match=f"^QUOTEBOT_CRM_{fault} must be") as refusal:
        load_settings()
    assert not re.search(f"example|hunter2|{SECRET}", str(refusal.value))


def test_a_waiting_message_outlasts_the_erasure_of_an_agent(store, catalog, tmp_path):
    lead = store_lead(store, save_quote(store, catalog, owner=1001), user=1001)
    store.history.add(lead.id, HistoryEntry(NOW, Change.WROTE, None, None, "А кота можно?"))
    message = store.talks.get(store.talks.complete_last(lead.id, (), ""))
    queue_message(store, ["webhook"], lead.id, message, NOW, "agency_bot")
    add_agent(store, 2, "Борис")
    forget_person(make_transaction(store, catalog, tmp_path, NOW), store.people.get(person_id(store, 2)))
    saved, written = (json.loads(x.body) for x in store.crm.oldest("webhook", 9))
    assert (saved["type"], written["message"]["text"]) == ("lead.saved", "А кота можно?")
