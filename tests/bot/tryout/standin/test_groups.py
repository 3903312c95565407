import pytest

TAKE = {"inline_keyboard": [[{"text": "Взять", "callback_data": "take"}]]}


async def test_any_member_taps_a_groups_button_and_alone_sees_the_toast(api, client, user):
    group, other = api.group(-7, title="Команда"), api.user(2)
    await client.ok("sendMessage", chat_id=-7, text="Заявка", reply_markup=TAKE)
    tap_id = other.tap(group.last, "Взять")
    query = api.updates[-1]["callback_query"]
    assert query["from"]["id"] == 2
    assert query["message"]["chat"] == {"id": -7, "type": "group", "title": "Команда"}
    await client.ok("answerCallbackQuery", callback_query_id=tap_id, text="Ваша")
    assert (other.toasts, user.toasts) == (["Ваша"], [])


async def test_the_bot_hears_only_its_commands_and_replies_to_it(api, client, user):
    group = api.group()
    await client.ok("sendMessage", chat_id=group.id, text="Заявка")
    for text in ("привет", "/id", "/id@other_bot", "/id@quote_tryout_bot"):
        user.send(text, chat=group)
    user.send("беру", chat=group, reply_to=group.last)
    assert [x["message"]["text"] for x in api.updates] == ["/id", "/id@quote_tryout_bot", "беру"]
    assert (len(group.messages), user.messages) == (6, [])


async def test_a_group_has_no_contact_button_and_a_menu_of_its_own(api, client):
    group, keys = api.group(), {"keyboard": [[{"text": "Номер", "request_contact": True}]]}
    assert "private chats only" in await client.refusal(
        "sendMessage", chat_id=group.id, text="a", reply_markup=keys
    )
    menu = [{"command": "id", "description": "Номер"}]
    await client.ok("setMyCommands", commands=menu, scope={"type": "all_private_chats"})
    assert group.commands == []
    await client.ok("setMyCommands", commands=menu, scope={"type": "all_group_chats"})
    assert group.commands == menu


@pytest.mark.parametrize("api", [{"rate_limits": True}], indirect=True)
async def test_a_group_takes_twenty_messages_a_minute(api, client):
    for _ in range(20):
        await client.ok("sendMessage", chat_id=api.group().id, text="a")
    assert (await client.refusal("sendMessage", chat_id=api.group().id, text="a")).endswith("retry after 3")


async def test_a_kicked_bot_is_told_and_refused(api, client):
    api.group(-7).kick_bot()
    assert api.updates[-1]["my_chat_member"]["new_chat_member"]["status"] == "kicked"
    assert (
        await client.refusal("sendMessage", chat_id=-7, text="a")
        == "403 Forbidden: bot was kicked from the group chat"
    )
    api.group(-7).add_bot()
    await client.ok("sendMessage", chat_id=-7, text="a")


async def test_an_upgraded_group_names_its_new_id(api, client):
    new_id = api.group(-7).upgrade()
    assert api.updates[0]["message"]["migrate_to_chat_id"] == new_id
    assert (await client.raw("sendMessage", chat_id=-7, text="a"))["parameters"] == {
        "migrate_to_chat_id": new_id
    }
    assert (await client.ok("sendMessage", chat_id=new_id, text="a"))["chat"]["type"] == "supergroup"


async def test_the_bot_cannot_write_first(api, client):
    stranger = api.user(5, started=False)
    assert "can't initiate" in await client.refusal("sendMessage", chat_id=5, text="a")
    stranger.send("/start")
    await client.ok("sendMessage", chat_id=5, text="a")


@pytest.mark.parametrize(
    ("as_channel", "sender", "kind"), [(False, 1087968824, "group"), (True, 136817688, "channel")]
)
async def test_an_anonymous_message_comes_from_a_shared_account(api, user, as_channel, sender, kind):
    user.send_anonymously("/id", api.group(), as_channel=as_channel)
    message = api.updates[-1]["message"]
    assert (message["from"]["id"], message["sender_chat"]["type"]) == (sender, kind)
    assert api.group().last is None and api.editable_messages == []


async def test_messages_and_taps_name_their_topic(api, client, user):
    forum = api.group(-(10**12) - 7)
    topic = forum.topic()
    user.send("/group", chat=topic)
    heard = api.updates[-1]["message"]
    await client.ok("sendMessage", chat_id=forum.id, message_thread_id=topic.id, text="a", reply_markup=TAKE)
    await client.ok("sendMessage", chat_id=forum.id, text="General")
    user.tap(topic.last, "Взять")
    for message in (heard, api.updates[-1]["callback_query"]["message"]):
        assert (message["message_thread_id"], message["is_topic_message"]) == (topic.id, True)
        assert message["chat"]["is_forum"] and "forum_topic_created" in message["reply_to_message"]
    user.send("/id", chat=forum, reply_to=forum.last)
    reply = api.updates[-1]["message"]
    assert reply["message_thread_id"] == forum.last.id and "is_topic_message" not in reply


async def test_a_closed_or_deleted_topic_refuses_messages(api, client):
    topic = api.group(-(10**12) - 7).topic()
    message = {"chat_id": topic.chat.id, "message_thread_id": topic.id, "text": "a"}
    topic.close()
    assert await client.refusal("sendMessage", **message) == "400 Bad Request: TOPIC_CLOSED"
    topic.reopen()
    await client.ok("sendMessage", **message)
    topic.delete()
    assert await client.refusal("sendMessage", **message) == "400 Bad Request: message thread not found"
    assert api.editable_messages == []


async def test_a_removed_administrator_is_described_as_server_10_does(api):
    api.group().promote_bot()
    api.group().kick_bot()
    before = api.updates[-1]["my_chat_member"]["old_chat_member"]
    assert before["status"] == "administrator" and "can_send_welcome_messages" not in before


@pytest.mark.parametrize("editable", [False, True])
async def test_old_messages_keep_the_old_chat_id_after_an_upgrade(api, client, user, editable):
    group = api.group(-7)
    await client.ok("sendMessage", chat_id=-7, text="Заявка", reply_markup=TAKE)
    card = group.last
    new_id = group.upgrade(old_messages_editable=editable)
    user.tap(card, "Взять")
    assert api.updates[-1]["callback_query"]["message"]["chat"]["id"] == -7
    answer = await client.raw("editMessageText", chat_id=-7, message_id=card.id, text="Взята")
    assert answer.get("parameters") == (None if editable else {"migrate_to_chat_id": new_id})
    assert api.editable_messages == ([card] if editable else [])
    assert "upgraded" in await client.refusal("sendMessage", chat_id=-7, text="a")
