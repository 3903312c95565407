import pytest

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
