import pytest

from bot.tryout.standin.markup import checked_markup
from bot.tryout.standin.wire import BadRequest

BUTTON = {"text": "Да", "callback_data": "yes"}


@pytest.mark.parametrize(
    "rows",
    [
        [[BUTTON] * 8],
        [[BUTTON] * 5] * 20,
        [[{**BUTTON, "callback_data": "я" * 32, "style": "primary"}]],
        [[{"text": "Сайт", "url": "https://example.org"}, {"text": "№", "copy_text": {"text": "1"}}]],
    ],
)
async def test_keyboards_within_the_limits_pass(client, rows):
    assert (await client.say(reply_markup={"inline_keyboard": rows})).buttons == rows


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([[BUTTON] * 9], "reply markup is too long"),
        ([[BUTTON]] * 101, "reply markup is too long"),
        ([[{**BUTTON, "callback_data": "я" * 32 + "1"}]], "BUTTON_DATA_INVALID"),
        ([[{**BUTTON, "callback_data": ""}]], "Text buttons are unallowed"),
        ([[{"text": "Да"}]], "Text buttons are unallowed"),
        ([[{**BUTTON, "url": "https://example.org"}]], "BUTTON_TYPE_INVALID"),
        ([[{**BUTTON, "style": "blue"}]], "Invalid button style"),
        ([[{**BUTTON, "text": " "}]], "text must be non-empty"),
        ([[{"text": "Да", "url": "javascript:alert(1)"}]], "Wrong HTTP URL"),
        ([[{"text": "Да", "copy_text": {"text": "1" * 257}}]], "BUTTON_COPY_TEXT_INVALID"),
        ([BUTTON], "Array of Arrays"),
    ],
)
async def test_bad_keyboards_are_refused(client, user, rows, reason):
    markup = {"inline_keyboard": rows}
    assert reason in await client.refusal("sendMessage", chat_id=user.id, text="?", reply_markup=markup)
    assert user.messages == []


async def test_a_reply_keyboard_stays_until_removed(client, user):
    await client.say(reply_markup={"keyboard": [["Назад", {"text": "Номер", "request_contact": True}]]})
    await client.say(reply_markup={"inline_keyboard": [[BUTTON]]})
    assert user.keyboard == [[{"text": "Назад"}, {"text": "Номер", "request_contact": True}]]
    await client.say(reply_markup={"remove_keyboard": True})
    assert user.keyboard is None


async def test_a_reply_keyboard_goes_with_its_message(client, user):
    message = await client.say(reply_markup={"keyboard": [["Назад"]]})
    await client.ok("deleteMessage", chat_id=user.id, message_id=message.id)
    assert user.keyboard is None


def test_a_contact_is_requested_in_private_chats_only():
    with pytest.raises(BadRequest, match="private chats only"):
        checked_markup({"keyboard": [[{"text": "Номер", "request_contact": True}]]}, private=False)
