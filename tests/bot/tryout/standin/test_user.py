import pytest

from bot.tryout.standin.chats import MAX_MESSAGES, MAX_TAPS


async def test_buttons_are_found_by_label(api, client, user):
    row = [{"text": label, "callback_data": label} for label in ("Дом", "Дом и баня", "Квартира")]
    card = await client.say(reply_markup={"inline_keyboard": [row]})
    user.tap(card, "Дом")
    user.tap(card, "баня")
    assert [update["callback_query"]["data"] for update in api.updates] == ["Дом", "Дом и баня"]
    for label in ("Гараж", "ом"):
        with pytest.raises(LookupError, match="'Дом', 'Дом и баня', 'Квартира'"):
            user.tap(card, label)


async def test_a_contact_is_ones_own_unless_said_otherwise(api, user):
    user.share_contact("+79001234567")
    user.share_contact("+79001234567", user_id=7, first_name="Борис")
    user.share_contact("+79001234567", user_id=None)
    assert [update["message"]["contact"].get("user_id") for update in api.updates] == [user.id, 7, None]


async def test_an_update_keeps_the_message_as_it_was(api, user):
    message = user.send("/start ref")
    user.edit(message, "иначе")
    sent, edited = api.updates
    assert sent["message"]["entities"] == [{"type": "bot_command", "offset": 0, "length": 6}]
    assert (sent["message"]["text"], edited["edited_message"]["text"]) == ("/start ref", "иначе")


@pytest.mark.parametrize("text", [" ", "я" * 4097], ids=["blank", "long"])
async def test_an_app_would_not_send_this(user, text):
    with pytest.raises(ValueError, match="from 1 to 4096"):
        user.send(text)


async def test_a_chat_keeps_only_its_latest_messages_and_taps(user):
    for number in range(MAX_MESSAGES + MAX_TAPS):
        user.tap_data(last := user.send(str(number)), "x")
    assert (len(user.messages), len(user.unanswered_taps)) == (MAX_MESSAGES, MAX_TAPS)
    assert user.messages[-1] is last
