import json
import subprocess
import sys

import aiohttp
import pytest

from bot.tryout.standin import StandIn

MARKUP = {"inline_keyboard": [[{"text": "Да", "callback_data": "1"}]]}
rate_limited = pytest.mark.parametrize("api", [{"rate_limits": True}], indirect=True)


@pytest.mark.parametrize("encoding", ["query", "urlencoded", "multipart"])
async def test_every_encoding_gives_the_same_call(api, client, user, encoding):
    fields = {"chat_id": str(user.id), "text": "500", "reply_markup": json.dumps(MARKUP)}
    request = {
        "query": {"params": fields},
        "urlencoded": {"data": fields},
        "multipart": {"data": aiohttp.FormData(fields, default_to_multipart=True)},
    }[encoding]
    async with client.session.post(client.url("SENDmessage"), **request) as response:
        assert response.status == 200
    assert api.calls == [("sendMessage", {"chat_id": user.id, "text": "500", "reply_markup": MARKUP}, None)]


async def test_wrong_token_and_unknown_method(api, client):
    async with client.session.get(f"{api.url}/bot1:WRONG/getMe") as response:
        assert response.status == 401
        assert await response.json() == {"ok": False, "error_code": 401, "description": "Unauthorized"}
    assert await client.refusal("sendPigeon") == "404 Not Found"


@pytest.mark.parametrize("body", ["{", "[1]"])
async def test_broken_json_is_a_bad_request(client, body):
    headers = {"Content-Type": "application/json"}
    async with client.session.post(client.url("getMe"), data=body, headers=headers) as response:
        assert response.status == 400


async def test_injected_failures_run_out(api, client):
    api.fail_next("getme", 429, "Too Many Requests: retry after 3", times=2, retry_after=3)
    answers = [await client.raw("getMe") for _ in range(3)]
    assert [answer.get("parameters") for answer in answers] == [{"retry_after": 3}, {"retry_after": 3}, None]
    assert [bool(call.error) for call in api.calls] == [True, True, False]


@rate_limited
async def test_a_chat_gets_a_burst_and_then_one_a_second(client, user, clock):
    for _ in range(20):
        await client.say()
    refusal = await client.raw("sendMessage", chat_id=user.id, text="21")
    assert (refusal["error_code"], refusal["parameters"]) == (429, {"retry_after": 1})
    clock.now += 1
    await client.say()
    edit = {"chat_id": user.id, "message_id": user.last.id, "text": "22"}
    assert await client.refusal("editMessageText", **edit) == "429 Too Many Requests: retry after 1"


@rate_limited
async def test_all_chats_share_thirty_a_second(api, client):
    answers = [await client.raw("sendMessage", chat_id=api.user(id=n).id, text="!") for n in range(1, 32)]
    assert [answer["ok"] for answer in answers] == [True] * 30 + [False]


async def test_until_returns_the_value_or_shows_the_chats(api, client, user):
    card = await client.say("Карточка", reply_markup=MARKUP)
    await client.refusal("sendMessage", chat_id=7, text="!")
    assert await api.until(lambda: user.last) is card
    with pytest.raises(TimeoutError, match=r"(?s)'Карточка' \[Да\].*chat not found"):
        await api.until(lambda: False, timeout=0)


async def test_a_busy_port_is_reported_and_another_can_be_tried(api):
    second = StandIn()
    with pytest.raises(OSError, match="address"):
        await second.start(port=int(api.url.rpartition(":")[2]))
    async with second:
        assert second.url.startswith("http://127.0.0.1:")


def test_aiogram_is_not_imported():
    check = "import sys, bot.tryout.standin, bot.tryout; sys.exit('aiogram' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
