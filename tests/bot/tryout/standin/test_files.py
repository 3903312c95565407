import io

import pytest
from aiohttp import FormData

from tests.support.makers import png

MB = 2**20


async def upload(client, kind, content, name="отчёт 1.pdf", **fields):
    form = FormData({"chat_id": str(client.api.user().id), **fields})
    form.add_field(kind, io.BytesIO(content), filename=name)
    async with client.session.post(client.url(f"send{kind}"), data=form) as response:
        return await response.json()


async def test_a_document_arrives_with_its_caption_and_can_be_sent_again_by_id(client, user):
    sent = (await upload(client, "document", b"%PDF", caption="<b>Итог</b>", parse_mode="HTML"))["result"]
    assert (sent["caption"], sent["caption_entities"]) == (
        "Итог",
        [{"type": "bold", "offset": 0, "length": 4}],
    )
    assert "text" not in sent
    assert (sent["document"]["mime_type"], sent["document"]["file_size"]) == ("application/pdf", 4)
    await client.ok("sendDocument", chat_id=user.id, document=sent["document"]["file_id"])
    assert [(file.name, file.content) for file in user.files] == [("отчёт 1.pdf", b"%PDF")] * 2
    refusal = await client.refusal("editMessageText", chat_id=user.id, message_id=user.last.id, text="a")
    assert refusal == "400 Bad Request: there is no text in the message to edit"


async def test_a_photo_is_measured(client):
    [size] = (await upload(client, "photo", png(200, 10), caption="я" * 1024))["result"]["photo"]
    assert (size["width"], size["height"]) == (200, 10)


@pytest.mark.parametrize(
    ("kind", "content", "caption", "refusal"),
    [
        ("document", lambda: b"", "", "file must be non-empty"),
        ("document", lambda: b"a", "я" * 1025, "message caption is too long"),
        ("document", lambda: bytes(50 * MB + 1), "", "Request Entity Too Large"),
        ("document", lambda: bytes(52 * MB), "", "Request Entity Too Large"),
        ("photo", lambda: b"%PDF", "", "IMAGE_PROCESS_FAILED"),
        ("photo", lambda: png(201, 10), "", "PHOTO_INVALID_DIMENSIONS"),
        ("photo", lambda: png(9501, 500), "", "PHOTO_INVALID_DIMENSIONS"),
        ("photo", lambda: png() + bytes(10 * MB), "", "too big for a photo"),
    ],
    ids=["empty", "caption", "large", "larger", "no picture", "narrow", "wide", "heavy"],
)
async def test_uploads_past_the_limits_are_refused(client, user, kind, content, caption, refusal):
    assert refusal in (await upload(client, kind, content(), caption=caption))["description"]
    assert user.messages == []


async def test_a_call_must_name_a_file(client, user):
    assert "there is no document in the request" in await client.refusal("sendDocument", chat_id=user.id)
    assert "wrong file identifier" in await client.refusal("sendPhoto", chat_id=user.id, photo="abc")
    assert "invalid file_id" in await client.refusal("getFile", file_id="abc")


async def test_a_users_document_can_be_downloaded_up_to_20_mb(api, client, user):
    user.send_document("тарифы.xlsx", b"x" * 20 * MB, "/tariffs")
    user.send_document("big.xlsx", bytes(20 * MB + 1))
    small, big = (update["message"] for update in api.updates)
    assert (small["document"]["file_name"], small["caption"]) == ("тарифы.xlsx", "/tariffs")
    path = (await client.ok("getFile", file_id=small["document"]["file_id"]))["file_path"]
    response = await client.session.get(f"{api.url}/file/bot{api.token}/{path}")
    assert await response.read() == b"x" * 20 * MB
    assert (await client.session.get(f"{api.url}/file/bot1:wrong/{path}")).status == 404
    assert "file is too big" in await client.refusal("getFile", file_id=big["document"]["file_id"])
