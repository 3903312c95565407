"""The whole bot in MAX, alone and beside Telegram, started from its settings."""

import socket
from contextlib import asynccontextmanager

import pytest

from bot.agency.people import Chat
from bot.desk.outgoing import dump_screen
from bot.storage.outbox import Kind
from bot.tryout.standin import File
from dialogs.screen import Button, Screen, paragraph
from tests.support.client import FLAT_TO_RESULT, RESULT_TO_CONTACT, Client
from tests.support.desk import PHONE, sees
from tests.support.harness import Harness
from tests.support.makers import png
from tests.support.max import MaxStandIn
from tests.support.scenarios import ask_for_call, forget, is_stored, leave_lead, shown

HOOK = "https://bot.example/max"
QUESTION, ANSWER = "Осаго <b>делаете</b>?", "Делаем & недорого"


class MaxHarness(Harness):
    """With no `telegram`, MAX is the only channel. `max:1` is an admin."""

    def __init__(self, service, data_dir, telegram=None, **settings):
        own = {"max_token": service.token, "max_api_url": service.url, "admins": "max:1", **settings}
        super().__init__(telegram or service, data_dir, **own, **({} if telegram else {"token": None}))
        self.max = service
        self.channel = "telegram" if telegram else "max"

    def in_max(self, *account, **more):
        return Client(self.max.user(*account, **more), self.settle)

    async def settle(self):
        await self.until(lambda: not self.max.pending_updates)
        await super().settle()


@pytest.fixture
async def service(quick_retries, monkeypatch):
    monkeypatch.setattr("bot.channels.max.taps.REDRAW_SECONDS", 0.02)
    async with MaxStandIn() as service:
        service.user(1, "Ольга")
        yield service
        assert service.malformed == []


@pytest.fixture
def start(service, tmp_path):
    @asynccontextmanager
    async def start(telegram=None, **settings):
        service.calls.clear()
        async with MaxHarness(service, tmp_path / "data", telegram, **settings) as shell:
            await shell.until(lambda: calls(service, "GET /updates") or calls(service, "POST /subscriptions"))
            yield shell
            assert (shell.store.outbox.undelivered(), service.malformed) == (0, [])

    return start


@pytest.fixture
async def shell(start):
    async with start() as shell:
        yield shell


@pytest.fixture
def anna(shell):
    return shell.in_max(1001, "Анна", "Каренина")


@pytest.fixture
def webhook(service):
    """The settings of webhook mode."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    service.webhook.route(HOOK, f"http://127.0.0.1:{port}/max")
    return {"max_webhook_url": HOOK, "max_webhook_listen": str(port), "max_webhook_secret": "s" * 16}


def calls(service, method):
    return [x for x in service.calls if x.method == method]


def holding(place, words):
    return [x for x in getattr(place, "user", place).messages if x.from_bot and words in x.text][-1]


@pytest.mark.parametrize("mode", ["polling", "webhook"])
async def test_a_client_goes_from_a_link_to_one_verified_lead(start, service, webhook, mode):
    service.state.shows_toasts = False
    async with start(**(webhook if mode == "webhook" else {})) as shell:
        anna = shell.in_max(1001, "Анна", "Каренина", "anna", started=False)
        anna.user.send_empty_voice()
        service.push({"update_type": "message_callback", "timestamp": 1, "callback": "nonsense"})
        anna.user.start("avito")
        await shell.settle()
        await anna.tap(*FLAT_TO_RESULT)
        assert "13 252,50 ₽" in anna.text and len(anna.texts) == 1
        await anna.tap(*RESULT_TO_CONTACT)
        await anna.share_contact()
        before = shell.leads(), anna.texts
        for update in reversed(service.updates):
            service.redeliver(update)
        await shell.settle()
        assert (shell.leads(), anna.texts) == before
        [lead] = shell.leads()
        found = [
            lead[x] for x in ("channel", "user_id", "name", "phone", "phone_verified", "total", "source")
        ]
        assert found == ["max", None, "Анна Каренина", "+79161234567", True, "13252.50", "avito"]
        assert lead["username"] is None
        assert sees(anna, "№ 1 принята") and not anna.user.keyboard
    assert set(service.webhook.statuses) == ({200} if mode == "webhook" else set())


@pytest.mark.parametrize("how", [{"by_button": False}, {"key": "another bot's token"}])
async def test_a_contact_without_this_bots_hash_is_not_verified(shell, anna, how):
    await ask_for_call(anna)
    await anna.share_contact(**how)
    assert [(x["phone"], x["phone_verified"]) for x in shell.leads()] == [("+79161234567", False)]


async def test_a_signed_contact_of_somebody_else_is_not_verified(shell, anna):
    await ask_for_call(anna)
    await anna.share_contact(user_id=77, by_button=True)
    assert not any(x["phone_verified"] for x in shell.leads())


async def test_a_dropped_webhook_is_set_again_and_polling_takes_over_from_it(
    start, service, webhook, monkeypatch
):
    monkeypatch.setattr("bot.channels.max.webhook.CHECK_SECONDS", 0.02)
    service.webhook.subscribe({"url": "https://old.example/max"})
    async with start(**webhook) as shell:
        await shell.until(lambda: list(service.webhook.subscriptions) == [HOOK])
        service.webhook.drop_webhooks()
        anna = shell.in_max()
        await anna.send("квартира 5 млн")
        assert "13 950 ₽" in anna.text
    async with start() as shell:
        anna = shell.in_max()
        await anna.send("квартира 6 млн")
        assert "6 000 000 ₽" in anna.text and not service.webhook.subscriptions


async def test_a_client_who_stopped_the_bot_is_served_when_they_return(shell, anna):
    boris = shell.agent(2, "Борис")
    await leave_lead(anna)
    await anna.block()
    await boris.tap("Написать клиенту")
    await boris.send(ANSWER)
    assert not sees(boris, "✓ Доставлено") and sees(boris, f"Позвоните клиенту: {PHONE}")
    anna.user.unblock()
    await anna.send("/status")
    assert "Заявка № 1" in anna.text


async def test_a_card_outlives_refusals_and_a_cleared_dialog(shell, anna, service):
    await anna.send("/start")
    service.fail_next("POST /answers", 200, "Callback expired")
    service.fail_next("PUT /messages", 429, code="too.many.requests")
    service.fail_next("PUT /messages", 502, "Bad Gateway")
    await anna.tap("Квартира")
    assert "Квартира целиком" in anna.labels and len(anna.texts) == 1
    card = anna.card
    anna.user.clear_history()
    anna.user.tap(card, "Квартира целиком")
    await shell.settle()
    assert "5 млн" in anna.labels and len(anna.texts) == 1


async def test_a_screen_that_only_telegram_would_take_is_cut_between_words(shell, anna):
    whole = "я" * 3990 + " 13\u00a0252,50"
    with shell.store.transaction():
        for text in (whole, whole + "\u00a0₽"):
            screen = dump_screen(Screen([paragraph(text)], [[Button("Взять", "take")]]))
            shell.store.outbox.add(Chat("max", "1001"), Kind.SCREEN, screen, shell.clock())
    await anna.send("/id")
    seen = [(x.text, x.labels) for x in anna.user.messages if x.from_bot]
    assert seen[:2] == [(whole, ["Взять"]), ("я" * 3990 + "…", ["Взять"])]


async def test_an_offer_that_is_not_ready_is_uploaded_once(anna, service):
    service.files.sends_until_ready = 2
    await anna.send("квартира 5 млн")
    service.fail_next("POST /messages", 503, "Service Unavailable")
    await anna.tap("PDF")
    assert [x.content[:4] for x in anna.user.files] == [b"%PDF"] and len(service.files.uploads) == 1
    assert "13 950 ₽" in anna.text


async def test_an_admin_invites_an_agent_who_works_a_lead_in_a_group(shell, anna, service):
    admin, boris, group = shell.in_max(1, "Ольга"), shell.in_max(2, "Борис"), service.group()
    await admin.send("/invite")
    assert "?start=" not in admin.text
    await boris.send(admin.text.splitlines()[-1])
    admin.user.add_bot(group)
    await admin.send("/group", chat=group)
    count = len(group.messages)
    await boris.send("Всем привет, квартира 5 млн", chat=group)
    assert len(group.messages) == count + 1
    await leave_lead(anna)
    boris.user.tap(holding(group, "Заявка № 1"), "Взять")
    await shell.settle()
    assert sees(boris, PHONE) and shell.leads()[0]["agent"] == {"id": None, "name": "Борис"}
    await admin.send("/export")
    await admin.tap("CSV")
    assert b"9161234567" in admin.user.files[-1].content
    await forget(anna)
    assert not any(x in shown(place) for x in (PHONE, "Каренина") for place in (group, boris))


@pytest.mark.parametrize("client_in", ["max", "telegram"])
async def test_words_and_files_cross_between_max_and_telegram(start, api, service, client_in):
    service.files.sends_until_ready = 1
    async with start(api, admins="7" if client_in == "max" else "max:7") as shell:
        makers = (shell.in_max, shell.client) if client_in == "max" else (shell.client, shell.in_max)
        # The same id in two channels is two people.
        anna, olga = makers[0](7, "Анна"), makers[1](7, "Ольга")
        await olga.send("/start")
        await anna.send(f"/agent {QUESTION}")
        await anna.tap("Даю согласие")
        await olga.reply(holding(olga, QUESTION), ANSWER)
        assert "Ольга" in holding(anna, ANSWER).text and "✓ Доставлено клиенту" in olga.text

        photos = [png(60), png(70)]
        anna.user.send_album([File("photo.jpg", x, "photo") for x in photos], "Фасад")
        await shell.until(lambda: len(olga.user.files) == 2)
        await anna.send_voice(b"OggS voice")
        await anna.send_document("Выписка ЕГРН.pdf", b"%PDF 1")
        assert [x.content for x in olga.user.files] == [*photos, b"OggS voice", b"%PDF 1"]
        assert olga.user.files[-1].name == "Выписка ЕГРН.pdf" and sees(olga, "Фасад")
        await olga.send_document("Полис №1.pdf", b"%PDF 2", "Ваш полис", reply_to=holding(olga, QUESTION))
        assert [(x.name, x.content) for x in anna.user.files] == [("Полис №1.pdf", b"%PDF 2")]

        await forget(anna)
        assert olga.user.files == [] and not sees(olga, "Осаго")
        assert not is_stored(shell, "Осаго") and not is_stored(shell, "/download/")


async def test_the_author_hears_of_a_file_that_max_refuses_or_has_lost(start, api, service):
    async with start(api, admins="1") as shell:
        anna, olga = shell.in_max(1001), shell.client(1, "Ольга")
        await anna.send(f"/agent {QUESTION}")
        await anna.tap("Даю согласие")
        await olga.send_document("a.exe", b"MZ", reply_to=holding(olga, QUESTION))
        assert anna.user.files == [] and "№ 1 не доставлено" in olga.text
        service.files.expire(anna.user.send_document("b.pdf", b"%PDF").file)
        await shell.settle()
        assert olga.user.files == [] and sees(anna, "не удалось получить файл")


async def test_a_clients_quick_taps_stay_within_maxs_rates(start, service):
    service.rate_limits = True
    async with start(send_rate=30) as shell:
        anna = shell.in_max()
        for text in ("/id", "/help", "квартира 5 млн"):
            anna.user.send(text)
        await shell.settle()
        await anna.tap("Подробнее")
    assert len(anna.texts) == 3 and [x for x in service.calls if x.error] == []


async def test_a_refused_tap_is_explained_where_toasts_do_not_show(shell, anna, service):
    service.state.shows_toasts = False
    await anna.send("/start")
    old_button = anna.card.buttons[0][0]["payload"]
    await anna.tap("Квартира")
    anna.user.tap_data(anna.card, old_button)
    await shell.settle()
    assert "Этот шаг уже пройден" in anna.text and len(anna.texts) == 1
    await anna.send("/help")
    assert "Эт" not in anna.text

    boris, vera = shell.agent(2, "Борис"), shell.agent(3, "Вера")
    await leave_lead(shell.in_max(1002, "Глеб"))
    boris.press("Взять")
    vera.press("Взять")
    await shell.settle()
    assert "Эту заявку уже ведёт Борис." in vera.texts and len(boris.texts) == 1


async def test_polling_goes_on_from_the_marker_of_a_run_that_had_no_updates(start, service):
    async with start() as shell:
        await shell.until(lambda: shell.store.channels.cursor("max"))
    users = [service.user(x) for x in (1001, 1002, 1003)]
    for user in users:
        user.start()
    async with start() as shell:
        await shell.settle()
    assert all(user.last for user in users)
