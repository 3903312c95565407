import asyncio
import json

import pytest

HELLO = {"type": "send", "text": "Привет"}


def sending(*files):
    return {"type": "files", "files": files, "photos": False, "caption": ""}


async def test_the_state_is_held_back_until_it_changes(api, http):
    before = await (await http.get("/chat/state")).json()
    poll = asyncio.ensure_future(http.get("/chat/state", params={"seen": before["version"]}))
    await http.get(f"/bot{api.token}/getMe")
    await http.post("/chat/action", json=HELLO, headers={"Origin": api.url})
    after = await (await poll).json()
    assert [message["text"] for message in after["messages"]] == ["Привет"]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.org"},
        {"Host": "127.0.0.1.example.org"},
        {"Origin": "https://example.org"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
async def test_other_sites_are_refused(api, http, headers):
    assert (await http.get("/", headers=headers)).status == 403
    assert (await http.get("/chat/state", headers=headers)).status == 403
    assert (await http.post("/chat/action", json=HELLO, headers=headers)).status == 403
    assert api.updates == []


async def test_only_json_is_taken(api, http):
    assert (await http.post("/chat/action", data='{"type": "sticker"}')).status == 415
    assert api.updates == []


@pytest.mark.parametrize(
    "body",
    [
        "{",
        "[]",
        '{"type": "dance"}',
        json.dumps(sending({"name": "a", "base64": ""})),
        json.dumps(sending({"name": "a", "base64": "?"})),
        json.dumps(sending()),
        json.dumps(sending("a")),
        json.dumps(sending(*[{"name": "a", "base64": "YWJj"}] * 11)),
        '{"type": "send", "text": " "}',
        '{"type": "send", "text": "\\ud83c"}',
        '{"type": "tap", "message_id": "1", "data": "x"}',
    ],
)
async def test_bad_actions_are_refused(api, http, body):
    response = await http.post("/chat/action", data=body, headers={"Content-Type": "application/json"})
    assert response.status == 400
    assert api.updates == []


@pytest.mark.parametrize(
    ("name", "content_type", "disposition"),
    [
        ("я.pdf", "application/pdf", "inline; filename*=UTF-8''%D1%8F.pdf"),
        ('a"\n.html', "application/octet-stream", "attachment; filename*=UTF-8''a%22%0A.html"),
    ],
)
async def test_only_a_pdf_or_a_picture_opens_in_the_browser(http, name, content_type, disposition):
    await http.post("/chat/action", json=sending({"name": name, "base64": "YWJj"}))
    [message] = (await (await http.get("/chat/state")).json())["messages"]
    response = await http.get(message["file_url"])
    assert (response.content_type, response.headers["Content-Disposition"]) == (content_type, disposition)
    assert await response.read() == b"abc"
    assert (await http.get("/chat/files/1")).status == 404
