import asyncio
from pathlib import Path

import pytest
from aiohttp import FormData

MARKUP = {"inline_keyboard": [[{"text": "Да", "callback_data": "yes"}]]}


def at(user, message):
    return {"chat_id": user.id, "message_id": message.id}


async def test_length_is_counted_in_utf16_after_parsing(client, user):
    message = await client.say(f"<b>{'🏠' * 2047}&lt;&gt;</b>", parse_mode="HTML")
    longer = message.text + "!"
    assert "message is too long" in await client.refusal("sendMessage", chat_id=user.id, text=longer)
    assert "MESSAGE_TOO_LONG" in await client.refusal("editMessageText", **at(user, message), text=longer)


@pytest.mark.parametrize(
    ("params", "reason"),
    [
        ({"text": ""}, "message text is empty"),
        ({"text": "<b> </b>", "parse_mode": "HTML"}, "text must be non-empty"),
        ({"text": "\ud83c"}, "strings must be encoded in UTF-8"),
        ({"parse_mode": "BBCode"}, "unsupported parse_mode"),
        ({"chat_id": 7}, "chat not found"),
        ({"chat_id": None}, "chat_id is empty"),
    ],
)
async def test_bad_messages_are_refused(client, user, params, reason):
    refusal = await client.refusal("sendMessage", **{"chat_id": user.id, "text": "a", **params})
    assert refusal == f"400 Bad Request: {reason}"


async def test_an_edit_must_change_what_the_user_sees(client, user):
    card = await client.say("<b>a</b>", parse_mode="HTML", reply_markup=MARKUP)
    same = {**at(user, card), "reply_markup": MARKUP}
    respelled = {"text": "<strong>a</strong> ", "parse_mode": "HTML"}
    assert "message is not modified" in await client.refusal("editMessageText", **same, **respelled)
    assert "message is not modified" in await client.refusal("editMessageReplyMarkup", **same)
    await client.ok("editMessageText", **same, text="a")
    assert (card.entities, card.labels) == ([], ["Да"])


async def test_an_edit_without_markup_removes_the_buttons(client, user):
    card = await client.say(reply_markup=MARKUP)
    await client.ok("editMessageText", **at(user, card), text="b")
    assert (card.text, card.buttons) == ("b", [])


@pytest.mark.parametrize("markup", [{"keyboard": [["Назад"]]}, {"remove_keyboard": True}])
async def test_reply_keyboards_and_edits_do_not_mix(client, user, markup):
    message = await client.say(reply_markup=markup)
    assert "message can't be edited" in await client.refusal("editMessageText", **at(user, message), text="b")
    edit = {**at(user, await client.say()), "reply_markup": markup}
    assert "inline keyboard expected" in await client.refusal("editMessageReplyMarkup", **edit)


async def test_the_users_message_can_be_deleted_but_not_edited(client, user):
    target = at(user, user.send("a"))
    assert "message can't be edited" in await client.refusal("editMessageText", **target, text="b")
    await client.ok("deleteMessage", **target)
    assert user.messages == []


async def test_cleared_history_is_gone_for_the_bot_too(client, user):
    target = at(user, await client.say())
    user.clear_history()
    assert "message to edit not found" in await client.refusal("editMessageText", **target, text="b")
    assert "message to delete not found" in await client.refusal("deleteMessage", **target)


async def test_a_tap_is_answered_once_and_briefly(client, user):
    tap = user.tap(await client.say(reply_markup=MARKUP), "Да")
    answer = {"method": "answerCallbackQuery", "callback_query_id": tap}
    assert "MESSAGE_TOO_LONG" in await client.refusal(**answer, text="я" * 201)
    assert user.unanswered_taps == [tap]
    await client.ok(**answer, text="я" * 200)
    assert (user.unanswered_taps, user.toasts) == ([], ["я" * 200])
    assert "query is too old" in await client.refusal(**answer)
    assert "query is too old" in await client.refusal("answerCallbackQuery", callback_query_id="1")


async def test_a_blocked_bot_cannot_write(client, user):
    user.block()
    refusal = await client.refusal("sendMessage", chat_id=user.id, text="a")
    assert refusal == "403 Forbidden: bot was blocked by the user"
    user.unblock()
    assert await client.ok("sendChatAction", chat_id=user.id, action="typing") is True
    assert "wrong parameter action" in await client.refusal("sendChatAction", chat_id=user.id, action="nap")


async def test_a_pin_and_a_captioned_photo_reach_the_bot(api, client, user):
    card = await client.say()
    user.pin(card)
    user.send_photo("квартира")
    pin, photo = (update["message"] for update in api.updates)
    assert pin["pinned_message"]["message_id"] == card.id and pin["from"]["id"] == user.id
    assert photo["caption"] == "квартира" and "text" not in photo


async def test_an_old_keyboard_stays_until_it_is_removed_and_does_not_return(client, user):
    user.receive_old_keyboard("Меню")
    await client.say(reply_markup={"inline_keyboard": [[{"text": "a", "callback_data": "a"}]]})
    assert user.keyboard == [[{"text": "Меню"}]]
    remover = await client.say(reply_markup={"remove_keyboard": True})
    await client.ok("deleteMessage", chat_id=user.id, message_id=remover.id)
    assert user.keyboard is None


async def test_a_failing_chat_fails_alone_until_it_is_restored(api, client, user):
    api.fail_chat(user.id, 429, "Too Many Requests: retry after 5", retry_after=5)
    for method in ("sendMessage", "deleteMessage"):
        assert (await client.raw(method, chat_id=user.id, text="a"))["parameters"] == {"retry_after": 5}
    await client.ok("sendMessage", chat_id=api.user(2).id, text="a", disable_notification=True)
    api.restore_chat(user.id)
    await client.say()


async def test_only_the_bots_own_messages_in_reachable_chats_are_editable(api, client, user):
    user.send("Привет")
    plain = await client.say()
    await client.say(reply_markup={"keyboard": [["Номер"]]})
    assert api.editable_messages == [plain]
    user.block()
    assert api.editable_messages == []


async def test_descriptions_are_read_back_by_language(api, client):
    api.profile.descriptions[""] = "От владельца"
    await client.ok("setMyShortDescription", short_description="Short", language_code="en")
    assert await client.ok("getMyDescription") == {"description": "От владельца"}
    assert await client.ok("getMyDescription", language_code="en") == {"description": ""}
    assert await client.ok("getMyShortDescription", language_code="en") == {"short_description": "Short"}


async def test_an_attached_upload_goes_to_a_topic_and_its_caption_can_be_edited(api, client):
    topic = api.group(-(10**12) - 7).topic()
    form = FormData({"chat_id": str(topic.chat.id), "message_thread_id": str(topic.id)})
    form.add_fields(("document", "attach://a"), ("disable_notification", "true"))
    form.add_field("a", b"%PDF", filename="offer.pdf")
    async with client.session.post(client.url("sendDocument"), data=form) as response:
        assert response.status == 200
    await client.ok("editMessageCaption", chat_id=topic.chat.id, message_id=topic.last.id, caption="Новая")
    assert (topic.last.file.content, topic.last.text) == (b"%PDF", "Новая")


async def test_local_mode_gives_a_path_on_disk_and_serves_no_files(api, client, user, tmp_path):
    api.use_local_mode(tmp_path)
    file = user.send_document("a.xlsx", b"PK").file
    path = Path((await client.ok("getFile", file_id=file.id))["file_path"])
    assert path.is_relative_to(tmp_path) and await asyncio.to_thread(path.read_bytes) == b"PK"
    async with client.session.get(f"{api.url}/file/bot{api.token}/documents/{file.id}") as response:
        assert response.status == 404
