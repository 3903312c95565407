"""`quotebot run` as operators run it. A fresh process takes seconds, so each test checks several things."""

import asyncio
import re
import signal
import socket

from aiohttp import ClientSession

from tests.support.client import FLAT_TO_RESULT, RESULT_TO_CONTACT
from tests.support.process import BotProcess, ForkedBot
from tests.support.stage import PATIENCE


async def test_a_client_reaches_one_lead_though_the_bot_is_killed_twice(fork_server, api, tmp_path):
    async with ForkedBot(fork_server, api, tmp_path) as bot:
        anna = bot.client(1001, "Анна", "Каренина", "anna_k")
        await anna.send("/start")
        await anna.tap(*FLAT_TO_RESULT[:3])
        card = anna.card

        await bot.stop(signal.SIGKILL)
        anna.press(FLAT_TO_RESULT[3])
        await bot.start()
        await bot.settle()
        await anna.tap(*FLAT_TO_RESULT[4:])
        assert anna.card is card
        assert "13 252,50 ₽" in anna.text
        await anna.tap(RESULT_TO_CONTACT[0])
        assert not [word for word in ("Анна", "Каренина", "anna_k") if word.encode() in bot.stored_bytes()]
        await anna.tap(RESULT_TO_CONTACT[1])

        # The lead is committed, and its reply held back until the bot is dead.
        api.fail_next("sendMessage", 429, "Too Many Requests: retry after 600", retry_after=600)
        anna.user.share_contact("79161234567")
        await bot.until(lambda: any(call.error and "retry after" in call.error for call in api.calls))
        await bot.stop(signal.SIGKILL)
        assert not any("№ 1" in text for text in anna.texts)
        api.redeliver(api.updates[-1])
        await bot.start()
        await bot.settle()

        assert sum("№ 1" in text for text in anna.texts) == 1
        [lead] = bot.leads()
        assert (lead["name"], lead["phone"], lead["total"]) == ("Анна Каренина", "+79161234567", "13252.50")
        assert "Каренина".encode() in bot.stored_bytes()
        assert await bot.stop(signal.SIGTERM) == 0
    assert not [word for word in ("secret", "Анна", "9161234567", "Traceback", "ERROR") if word in bot.log]


async def test_a_wrong_token_gets_one_message(api, tmp_path):
    async with BotProcess(api, tmp_path, token="123456:wrong-secret") as bot:
        assert await bot.exit_status() == 2
    assert re.fullmatch(r"(\{.*\}\n)*Error: The Bot API does not accept QUOTEBOT_TOKEN\.[^\n]+\n", bot.log)


async def test_with_no_token_the_try_out_chat_opens_even_if_its_port_is_busy(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        async with (
            asyncio.timeout(PATIENCE),
            BotProcess(None, tmp_path, tryout_port=busy.getsockname()[1]) as bot,
        ):
            address = re.search(r"http://127\.0\.0\.1:\d+", (await bot.process.stdout.readline()).decode())[0]
            async with ClientSession(address, raise_for_status=True) as http:
                await http.post("/chat/action", json={"type": "send", "text": "/start"})
                chat = {"version": ""}
                while "Квартира" not in str(chat):
                    chat = await (await http.get("/chat/state", params={"seen": chat["version"]})).json()
            assert await bot.stop(signal.SIGINT) == 0
    assert list(bot.data_dir.rglob("leads.sqlite")) == [bot.data_dir / "tryout" / "leads.sqlite"]
    assert "Traceback" not in bot.log
