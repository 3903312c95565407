"""What Telegram really sends and answers, beyond a client's plain messages and taps."""

import pytest
from aiohttp.test_utils import unused_port

from tests.support.harness import Harness
from tests.support.scenarios import FLAT, ask_for_call, leave_lead, press, shown

pytestmark = pytest.mark.usefixtures("quick_retries")

ON_CARD = "123-45-67"
FORUM = -(10**12) - 50
SERVICE_MESSAGES = {
    "message_auto_delete_timer_changed": {"message_auto_delete_time": 86400},
    "write_access_allowed": {"from_request": True},
    "chat_background_set": {"type": {"type": "chat_theme", "theme_name": "🏠"}},
    "connected_website": "example.ru",
    "forum_topic_created": {"name": "Дача", "icon_color": 7322096},
    "a_kind_from_a_later_server": {},
}


@pytest.fixture
def settings(request):
    return {"admins": {1}, **getattr(request, "param", {})}


def webhook_settings():
    port = unused_port()
    url = f"http://127.0.0.1:{port}/hook"
    return {"webhook_url": url, "webhook_secret": "s" * 16, "webhook_listen": str(port)}


@pytest.mark.parametrize(
    "reason",
    [
        "bad webhook: Failed to resolve host: Temporary failure in name resolution",
        "an error that nobody has seen yet",
    ],
)
async def test_a_passing_refusal_of_the_webhook_is_retried(api, tmp_path, reason):
    api.fail_next("setWebhook", 400, f"Bad Request: {reason}", times=2)
    async with Harness(api, tmp_path, **webhook_settings()) as shell:
        anna = shell.client()
        await anna.send(FLAT)
        assert "13 950 ₽" in anna.text and api.webhook.answers[200]


@pytest.mark.parametrize(
    "reason",
    [
        "bad webhook: An HTTPS URL must be provided for webhook",
        "bad webhook: Webhook can be set up only on ports 80, 88, 443 or 8443",
        "bad webhook: IP address 127.0.0.1 is reserved",
        "invalid webhook URL specified",
    ],
)
async def test_a_plainly_wrong_webhook_address_stops_the_bot(api, tmp_path, reason):
    api.fail_next("setWebhook", 400, f"Bad Request: {reason}")
    wrong_setting = pytest.RaisesExc(match="QUOTEBOT_WEBHOOK_URL", check=lambda error: error.exit_code == 2)
    with pytest.RaisesGroup(wrong_setting, flatten_subgroups=True, allow_unwrapped=True):
        async with Harness(api, tmp_path, **webhook_settings()) as shell:
            await shell.until(lambda: api.webhook.url)


@pytest.mark.parametrize("reach", ["result", "phone"])
async def test_service_messages_get_no_answer(shell, anna, reach):
    await (anna.send(FLAT) if reach == "result" else ask_for_call(anna))
    before = anna.user.messages
    anna.user.pin(anna.card)
    await shell.settle()
    assert anna.user.messages == before
    for kind, value in SERVICE_MESSAGES.items():
        anna.user.send_service_message(**{kind: value})
        await shell.settle()
        assert anna.user.messages == before, kind


async def test_a_pin_does_not_end_a_question_to_an_agent(shell, boris, anna):
    await leave_lead(anna)
    await boris.tap("Взять", "Заметка")
    before = boris.texts
    boris.user.pin(boris.card)
    await shell.settle()
    assert boris.texts == before
    await boris.send("Перезвонить")
    assert "Заметка сохранена" in boris.text


async def test_a_sticker_is_still_answered(shell, anna):
    await anna.send(FLAT)
    before = anna.card
    anna.user.send_sticker()
    await shell.settle()
    assert anna.card is not before


async def test_one_users_long_messages_do_not_hold_up_another(shell, anna):
    flooder = shell.client(666, "Фёдор")
    await flooder.send("/start")
    earlier = len(shell.api.calls)
    for _ in range(40):
        flooder.user.send("1 " * 2048)
    await anna.send("/start")
    chats = [x.params["chat_id"] for x in shell.api.calls[earlier:] if x.method == "sendMessage"]
    assert 666 in chats[chats.index(1001) :]


@pytest.mark.parametrize("was_admin", [True, False])
async def test_the_bots_removal_from_the_group_is_noticed(shell, admin, group, anna, was_admin):
    if was_admin:
        group.promote_bot()
    group.kick_bot()
    await shell.settle()
    assert "Бота удалили из группы" in shown(admin) and "сбой" not in shown(group)
    await leave_lead(anna)
    assert ON_CARD in admin.text


async def test_a_message_is_read_though_a_part_that_the_bot_ignores_has_changed(shell, anna):
    header = {"message_id": 5, "date": 1, "from": anna.user.account, "chat": anna.user.chat.info}
    shell.api.push({"message": {**header, "text": FLAT, "forward_origin": {"type": "new_kind", "date": 1}}})
    await shell.settle()
    assert "13 950 ₽" in shown(anna)


async def test_leads_go_to_the_topic_where_the_group_was_set(shell, admin, boris, anna):
    forum = shell.api.group(FORUM)
    topic, other = forum.topic("Заявки"), forum.topic("Разное")
    admin.user.send("/group", chat=topic)
    admin.user.send("/id", chat=other)
    await leave_lead(anna)
    assert "приходят сюда" in shown(topic) and ON_CARD in shown(topic) and "Ваш ID" in shown(other)
    await press(shell, boris, "desk:take:1", topic.last)
    assert ON_CARD in boris.text and ON_CARD not in shown(forum)
    await boris.tap("Ещё", "Освободить")
    assert "снова свободна" in topic.last.text
    assert [x for x in forum.messages if x.from_bot and x.topic_id is None] == []


async def test_a_reply_in_general_is_not_taken_for_a_topic(shell, admin, anna):
    forum = shell.api.group(FORUM)
    admin.user.send("/group", chat=forum.topic())
    admin.user.send("/group", chat=forum, reply_to=admin.user.send("Сюда", chat=forum))
    await leave_lead(anna)
    assert ON_CARD in shown(forum) and forum.last.topic_id is None


async def test_a_photos_caption_is_read(shell, anna):
    anna.user.send_photo(FLAT)
    await shell.settle()
    assert "13 950 ₽" in anna.text


async def test_start_removes_a_keyboard_left_by_an_earlier_program(anna):
    anna.user.receive_old_keyboard("Каталог", "Корзина")
    await anna.send("/start")
    assert anna.user.keyboard is None
    await anna.tap("Квартира")
    assert "Выбрать самому" in anna.labels


async def start_and_stop(api, folder):
    """Run the bot until a whole exchange with a client passes with no call about its profile."""
    earlier = len(api.calls)
    async with Harness(api, folder) as shell:
        await shell.until(lambda: any(x.method == "setMyCommands" for x in api.calls[earlier:]))
        count = None
        while count != (count := sum("My" in x.method for x in api.calls)):
            for _ in range(3):
                await shell.client().send("/help")


@pytest.mark.parametrize("owners", [{"": "Наш текст"}, {"": "Наш текст", "en": "Our text"}])
async def test_the_owners_descriptions_are_kept(api, tmp_path, owners):
    api.profile.descriptions.update(owners)
    await start_and_stop(api, tmp_path)
    assert api.profile.descriptions == owners
    assert "Цена страховки" in api.profile.short_descriptions[""]


async def test_descriptions_written_after_the_first_start_are_kept_too(api, tmp_path):
    await start_and_stop(api, tmp_path)
    assert "Посчитаю" in api.profile.descriptions[""] and api.profile.descriptions["en"]
    api.profile.descriptions[""] = api.profile.short_descriptions[""] = "Наш текст"
    await start_and_stop(api, tmp_path)
    assert api.profile.descriptions[""] == api.profile.short_descriptions[""] == "Наш текст"


async def test_a_workbook_is_read_from_a_server_in_local_mode(shell, admin, tmp_path):
    shell.api.use_local_mode(tmp_path / "server")
    await admin.send("/tariffs")
    [file] = admin.user.files
    admin.user.send_document(file.name, file.content)
    await shell.settle()
    assert "Изменений нет" in admin.text
