"""The bot in one piece: starting up, and a client's way to a lead."""

import pytest

from bot.common.errors import Refusal
from bot.tryout.standin import StandIn
from tests.support.harness import Harness
from tests.support.records import rows

pytestmark = pytest.mark.usefixtures("quick_retries")


async def test_a_flat_s_owner_leaves_a_lead(shell, api, anna):
    await anna.send("/start")
    card = anna.card
    await anna.tap(
        "Квартира", "Квартира целиком", "5 млн", "Основные риски", "Сигнализация", "Далее", "Показать цену"
    )
    assert anna.card is card
    assert "13 252,50 ₽" in anna.text
    await anna.tap("Оставить заявку", "Даю согласие")
    await anna.share_contact("79161234567")
    assert any("№ 1" in text for text in anna.texts)
    [lead] = shell.leads()
    assert (lead["name"], lead["username"], lead["user_id"]) == ("Анна Каренина", "anna_k", 1001)
    assert (lead["phone"], lead["phone_verified"], lead["total"]) == ("+79161234567", True, "13252.50")
    assert lead["consent"]["given_at"] == "2027-03-01T09:00:00+00:00"
    assert (anna.user.keyboard, anna.user.unanswered_taps) == (None, [])
    assert [call for call in api.calls if call.error] == []


async def test_someone_else_s_contact_is_no_lead_and_a_typed_number_is_unverified(shell, anna):
    await anna.reach_contact()
    await anna.share_contact("79035550000", user_id=1002, first_name="Борис")
    assert shell.leads() == []
    assert anna.user.keyboard
    await anna.send("8 (916) 123-45-67")
    assert [(lead["phone"], lead["phone_verified"]) for lead in shell.leads()] == [("+79161234567", False)]


async def test_doing_everything_twice_makes_one_lead(shell, api, anna):
    await anna.reach_result()
    for label in ("Оставить заявку", "Даю согласие"):
        anna.press(label)
        await anna.tap(label)
    anna.user.share_contact("79161234567")
    await anna.share_contact("79161234567")
    for update in api.updates:
        api.redeliver(update)
    await shell.settle()
    assert [lead["id"] for lead in shell.leads()] == [1]
    assert anna.user.unanswered_taps == []


async def test_a_brisk_client_stays_within_telegram_s_rates(tmp_path):
    async with StandIn(rate_limits=True) as api, Harness(api, tmp_path, send_rate=30) as shell:
        anna = shell.client()
        await anna.reach_contact()
        await anna.share_contact()
        assert (len(shell.leads()), [call for call in api.calls if call.error]) == (1, [])


async def test_the_menu_and_description_are_set(shell, anna, api):
    await shell.until(lambda: "setMyShortDescription" in [call.method for call in api.calls])
    assert [command["command"] for command in anna.user.commands] == [
        "start",
        "new",
        "my",
        "agent",
        "status",
        "language",
        "privacy",
        "help",
    ]
    assert "квартиру" in anna.user.bot_description
    assert [call for call in api.calls if call.error] == []


async def test_start_up_outlasts_failures_and_keeps_waiting_updates(api, tmp_path, caplog):
    for method in ("getMe", "deleteWebhook", "setMyCommands", "getUpdates"):
        api.fail_next(method, 502, "Bad Gateway")
    api.fail_next("getUpdates", 409, "Conflict: can't use getUpdates method while webhook is active")
    api.user().send("/start")
    async with Harness(api, tmp_path) as shell:
        await shell.until(lambda: api.user().last and api.user().bot_description)
    assert [call.error for call in api.calls if call.method == "deleteWebhook"] == ["Bad Gateway", None]
    assert "QUOTEBOT_OPERATOR_NAME is not set" in caplog.text


async def test_the_operator_is_named_in_the_consent(api, tmp_path, caplog):
    async with Harness(api, tmp_path, operator_name="ООО «Щит & <Меч>»") as shell:
        anna = shell.client()
        await anna.reach_result()
        await anna.tap("Оставить заявку")
    assert "ООО «Щит & <Меч>»" in anna.text
    assert "QUOTEBOT_OPERATOR_NAME" not in caplog.text


async def test_a_token_revoked_on_the_way_stops_the_bot(api, tmp_path):
    api.fail_next("getUpdates", 401, "Unauthorized")
    with pytest.RaisesGroup(pytest.RaisesExc(Refusal, match="QUOTEBOT_TOKEN"), flatten_subgroups=True):
        async with Harness(api, tmp_path) as shell:
            await shell.until(lambda: False)


async def test_a_new_stand_in_resumes_the_dialog_without_the_old_ids(tmp_path):
    async with StandIn("1:first") as api, Harness(api, tmp_path) as shell:
        await shell.client().reach_result()
        seen_id = api.updates[0]["update_id"]
    async with StandIn("2:second") as api, Harness(api, tmp_path) as shell:
        anna = shell.client()
        sticker = {
            "message_id": 1,
            "date": 1,
            "chat": anna.user.chat.info,
            "from": anna.user.account,
            "sticker": {},
        }
        api.redeliver({"update_id": seen_id, "message": sticker})
        await shell.settle()
        assert "13 252,50 ₽" in anna.text
        assert "deleteMessage" not in [call.method for call in api.calls]
        assert rows(shell.store, "SELECT key FROM seen_events") == [(str(seen_id),)]
