"""The stand-in refuses what MAX refuses. Otherwise the tests that use it would prove nothing."""

import aiohttp
import pytest
from yarl import URL

from tests.support.max import MaxStandIn


@pytest.fixture
async def service():
    async with MaxStandIn() as service:
        service.user(1)
        yield service


@pytest.fixture
async def call(service):
    async with aiohttp.ClientSession(service.url, headers={"Authorization": service.token}) as session:

        async def call(request, body=None):
            async with session.request(*request.split(), json=body) as answer:
                return answer.status, await answer.json()

        yield call


def keyboard(*rows):
    return {"text": "a", "attachments": [{"type": "inline_keyboard", "payload": {"buttons": rows}}]}


KEY = {"type": "callback", "text": "a", "payload": "b"}
LINK = {"type": "link", "text": "a", "url": "https://example.ru"}


async def test_each_limit_of_a_message_holds_exactly(call):
    pairs = [
        [{"text": f"<b>{'😀' * 1996}{tail}</b>", "format": "html"} for tail in ("a", "aa")],
        (keyboard([KEY] * 7), keyboard([KEY] * 8)),
        (keyboard([KEY, KEY, LINK]), keyboard([KEY, KEY, KEY, LINK])),
        (keyboard(*[[KEY]] * 30), keyboard(*[[KEY]] * 31)),
        (keyboard([KEY]), keyboard()),
        [keyboard([KEY | {"text": "я" * size}]) for size in (128, 129)],
        [keyboard([KEY | {"payload": "a" * size}]) for size in (1024, 1025)],
    ]
    for pair in pairs:
        assert [(await call("POST /messages?user_id=1", x))[0] for x in pair] == [200, 400]


async def test_an_edit_keeps_an_unnamed_keyboard_and_fails_with_200(call, service):
    await call("POST /messages?user_id=1", keyboard([KEY]))
    user = service.user(1)
    edit = f"PUT /messages?message_id={user.last.id}"
    await call(edit, {"text": "b"})
    assert (user.last.text, user.last.labels) == ("b", ["a"])
    assert (await call(f"POST /answers?callback_id={user.tap(user.last, 'a')}", {}))[0] == 400
    user.clear_history()
    assert await call(edit, {"text": "c"}) == (200, {"success": False, "message": "Message not found"})


async def test_a_poll_with_no_marker_gives_only_the_last_update(call, service):
    for text in "ab":
        service.user(1).send(text)
    _, answer = await call("GET /updates")
    assert [x["message"]["body"]["text"] for x in answer["updates"]] == ["b"]
    _, answer = await call(f"GET /updates?timeout=0&marker={answer['marker']}")
    assert (answer, service.pending_updates) == ({"updates": [], "marker": None}, [])


async def test_a_chat_is_closed_before_a_start_after_a_stop_and_over_its_rate(call, service):
    service.user(2, started=False)
    service.user(3).block()
    service.rate_limits, service.state.clock = True, lambda: 0
    answers = [await call(f"POST /messages?user_id={x}", {"text": "a"}) for x in (2, 3, 1, 1, 1)]
    assert [status for status, _ in answers] == [404, 403, 200, 200, 429]


async def test_an_upload_is_not_ready_at_once(call, service):
    service.files.sends_until_ready = 1
    _, slot = await call("POST /uploads?type=file")
    form = aiohttp.FormData(quote_fields=False)
    form.add_field("data", b"1", filename="Отчёт.txt")
    async with aiohttp.request("POST", URL(slot["url"], encoded=True), data=form) as answer:
        body = {"attachments": [{"type": "file", "payload": await answer.json()}]}
    codes = [(await call("POST /messages?user_id=1", body))[1].get("code") for _ in range(2)]
    assert (codes, [x.name for x in service.user(1).files]) == (["attachment.not.ready", None], ["Отчёт.txt"])
