"""Webhook, proxies, a second program, health, alerts and the doctor, all on loopback."""

import asyncio
import logging
from base64 import b64encode
from contextlib import suppress
from datetime import timedelta

import pytest
from aiogram.methods import GetMe
from aiohttp import ClientSession
from aiohttp.test_utils import unused_port
from click.testing import CliRunner

from bot.agency.people import Chat
from bot.app.logs import log_handler
from bot.app.settings import Settings
from bot.app.wiring import telegram_options
from bot.channels.telegram.api import Api
from bot.channels.telegram.channel import TelegramChannel
from bot.channels.telegram.conflicts import TokenConflict
from bot.cli import main
from bot.common.errors import Failure
from bot.runtime.channel import TryLater, Upload
from bot.runtime.vitals import Reception
from tests.support.clock import Clock
from tests.support.harness import Harness

pytestmark = pytest.mark.usefixtures("quick_retries")
SECRET = "a-secret-of-the-webhook"


async def doctor(api, folder, **more):
    given = {"token": api.token, "api_url": api.url, "data_dir": str(folder), "voice_model": "off", **more}
    env = {f"QUOTEBOT_{name.upper()}": value for name, value in given.items()}
    return await asyncio.to_thread(CliRunner().invoke, main, ["doctor"], env=env)


async def test_webhook_waits_for_the_disk_and_hands_over_to_polling(api, tmp_path, monkeypatch):
    monkeypatch.setattr("bot.runtime.webhook_server.ANSWER_SECONDS", 0.3)
    url = f"http://127.0.0.1:{(port := unused_port())}/hook"
    hook = {"webhook_url": url, "webhook_secret": SECRET, "webhook_listen": str(port)}
    async with Harness(api, tmp_path, **hook) as shell, ClientSession() as http:
        api.push({"message": 5})
        await shell.client().reach_contact()
        signed = {"X-Telegram-Bot-Api-Secret-Token": SECRET}
        for headers, body, status in [({}, b"{}", 403), (signed, b"{", 200), (signed, b" " * 1_048_577, 413)]:
            async with http.post(url, data=body.decode(), headers=headers) as response:
                assert response.status == status
        shell.store.db.execute("PRAGMA query_only = ON")
        api.webhook.answers.clear()
        api.user().share_contact("79161234567")
        await shell.until(lambda: api.webhook.answers[503])
        assert (len(api.pending_updates), shell.leads()) == (1, [])
    async with Harness(api, tmp_path) as shell:
        await shell.settle()
        assert (len(shell.leads()), api.webhook.url) == (1, "")


@pytest.mark.parametrize("scheme", ["http", "socks5"])
async def test_the_bot_works_through_a_proxy(api, tmp_path, scheme):
    port, carried = int(api.url.rpartition(":")[2]), bytearray()

    async def pipe(reader, writer):
        with suppress(ConnectionError):
            while chunk := await reader.read(65536):
                carried.extend(chunk)
                writer.write(chunk)
        writer.close()

    async def tunnel(reader, writer):
        if scheme == "http":
            admitted = b64encode(b"ivan:p@ss") in await reader.readuntil(b"\r\n\r\n")
            writer.write(b"HTTP/1.1 200 OK\r\n\r\n" if admitted else b"HTTP/1.1 407 ivan:wrong\r\n\r\n")
        else:
            await reader.read(99)
            writer.write(b"\5\2")
            admitted = await reader.read(99) == b"\1\4ivan\4p@ss"
            writer.write(b"\1\0" if admitted else b"\1\1")
            if admitted:
                await reader.read(99)
                writer.write(b"\5\0\0\1" + bytes(6))
        if admitted:
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", port)
            await asyncio.gather(pipe(reader, far_writer), pipe(far_reader, writer))
        writer.close()

    async with await asyncio.start_server(tunnel, "127.0.0.1", 0) as server:
        address = f"127.0.0.1:{server.sockets[0].getsockname()[1]}"
        async with Harness(api, tmp_path, proxy=f"{scheme}://ivan:p%40ss@{address}") as shell:
            await shell.client().send("/start")
        (tmp_path / "a.txt").write_bytes(b"a file's content")
        channel = TelegramChannel(telegram_options(shell.settings), shell.clock)
        async with channel.connect(Reception(shell.clock)):
            with (tmp_path / "a.txt").open("rb") as file:
                await channel.send_file(Chat("telegram", "1001"), Upload("a.txt", file))
            await channel.fetch_file(api.user().files[0].id, 99)
        assert b"/getUpdates" in carried and b"/sendMessage" in carried
        assert carried.count(b"a file's content") == 2
        result = await doctor(api, tmp_path, proxy=f"{scheme}://ivan:wrong@{address}")
    assert result.exit_code == 1
    assert "the proxy refused" in result.output and "ivan" not in result.output


def test_of_two_programs_on_one_token_each_speaks_once_and_the_younger_stops(caplog):
    clock = Clock()
    older = TokenConflict(clock)
    clock.now += timedelta(hours=1)
    younger = TokenConflict(clock)
    for _ in range(6):
        assert (older.note(), younger.note()) == (False, False)
        clock.now += timedelta(seconds=10)
    assert older.note()
    with pytest.raises(Failure, match="QUOTEBOT_TOKEN"):
        younger.note()
    assert len(caplog.records) == 2


async def test_health_metrics_and_one_alert(api, tmp_path, monkeypatch):
    monkeypatch.setattr("bot.runtime.alerts.TICK_SECONDS", 0.01)
    port, admin = unused_port(), api.user(7)
    async with (
        Harness(api, tmp_path, metrics_listen=str(port), admins="7") as shell,
        ClientSession(f"http://127.0.0.1:{port}") as http,
    ):
        await shell.client().send("/start")
        assert "quotebot_updates_total 1.0" in await (await http.get("/metrics")).text()
        assert (await http.get("/health")).status == 200
        for alerts in (1, 2):
            for _ in range(15):
                logging.getLogger("bot.test").error("A fault")
                await asyncio.sleep(0.01)
            await shell.settle()
            assert sum("несколько сбоев" in x.text for x in admin.messages) == alerts
            shell.clock.now += timedelta(hours=2)
        api.fail_next("getUpdates", 502, "Bad Gateway", times=99)
        api.user().send("/help")
        await shell.until(lambda: sum(x.error == "Bad Gateway" for x in api.calls) > 1)
        shell.clock.now += timedelta(minutes=3)
        assert (await http.get("/health")).status == 503


async def test_a_busy_metrics_port_is_only_a_warning(api, tmp_path, caplog):
    async with Harness(api, tmp_path, metrics_listen=api.url.removeprefix("http://")) as shell:
        await shell.client().send("/start")
    assert "Change QUOTEBOT_METRICS_LISTEN" in caplog.text


async def test_the_doctor_changes_nothing_and_names_faults(api, tmp_path):
    async with Harness(api, tmp_path) as shell:
        await shell.client().send("/start")
        assert "A bot is running" in (await doctor(api, tmp_path)).output
    before = {x: x.read_bytes() for x in tmp_path.iterdir()}
    assert (await doctor(api, tmp_path)).exit_code == 0
    assert {x: x.read_bytes() for x in tmp_path.iterdir()} == before
    assert (await doctor(api, tmp_path, token="1:wrong")).exit_code == 2
    (tmp_path / "leads.sqlite").write_bytes(b"damaged" * 999)
    result = await doctor(api, tmp_path)
    assert result.exit_code == 1 and "quotebot restore" in result.output


def test_an_outage_is_one_json_line_without_secrets(capsys):
    handler = log_handler(None, [SECRET])
    for n in range(50):
        handler.handle(logging.LogRecord("bot.x", logging.WARNING, "", 0, f"{SECRET} in {n} s", (), None))
    [line] = capsys.readouterr().err.splitlines()
    assert line.endswith('"message": "<secret> in 0 s"}')


@pytest.mark.parametrize("scheme", ["http", "socks4", "socks5"])
@pytest.mark.parametrize("reply", [b"", b"\5", b"\xff ivan\r\n\r\n"])
async def test_a_broken_proxy_is_a_passing_fault(api, scheme, reply):
    async def babble(reader, writer):
        await reader.read(999)
        writer.write(reply)
        writer.close()

    async with await asyncio.start_server(babble, "127.0.0.1", 0) as server:
        proxy = f"{scheme}://ivan:x@127.0.0.1:{server.sockets[0].getsockname()[1]}"
        settings = Settings(_env_file=None, token=api.token, api_url=api.url, proxy=proxy)
        async with Api(telegram_options(settings)) as calls:
            with pytest.raises(TryLater) as caught:
                await calls.call(GetMe())
    assert "ivan" not in str(caught.value)


async def test_a_poller_outlives_an_overlap(api, tmp_path, caplog):
    async with Harness(api, tmp_path / "new") as shell:
        async with Harness(api, tmp_path / "old"):
            await shell.until(lambda: sum("Conflict" in (x.error or "") for x in api.calls) > 5)
        await shell.client().send("/start")
    assert caplog.text.count("Another program") == 2


async def test_concurrent_updates_share_commits_in_each_chat_s_order(api, tmp_path):
    port = unused_port()
    for user_id in range(1, 21):
        api.user(user_id).send("/start")
        api.user(user_id).send("квартира 5 млн")
    hook = {"webhook_url": f"http://127.0.0.1:{port}", "webhook_secret": SECRET, "webhook_listen": str(port)}
    async with Harness(api, tmp_path, **hook) as shell:
        statements = []
        shell.store.db.set_trace_callback(statements.append)
        await shell.settle()
    assert statements.count("PRAGMA synchronous = FULL") < 30
    assert all("₽" in api.user(user_id).last.text for user_id in range(1, 21))


@pytest.mark.parametrize(
    ("given", "named"),
    [
        ({"webhook_url": "https://127.0.0.1/hook"}, "WEBHOOK_SECRET"),
        ({"webhook_listen": "off"}, "WEBHOOK_LISTEN"),
        ({"metrics_listen": ":80"}, "METRICS_LISTEN"),
        ({"proxy": "socks5://ivan:1/2@127.0.0.1:1"}, "PROXY"),
    ],
)
async def test_a_bad_setting_is_named(api, tmp_path, given, named):
    result = await doctor(api, tmp_path, **given)
    assert result.exit_code == 2
    assert f"QUOTEBOT_{named} must be" in result.output and "ivan" not in result.output
