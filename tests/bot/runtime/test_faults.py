"""Faults that must cost one message or one update, and no more."""

import asyncio
import sqlite3
from contextlib import closing

import pytest
from aiohttp import web

from bot.agency.people import Chat
from bot.storage.outages import retry_on_outage
from bot.storage.outbox import Kind
from bot.tryout.standin import StandIn
from tests.support.desk import PHONE, apply, sees
from tests.support.harness import Harness
from tests.support.records import rows


@pytest.fixture
def settings():
    return {"admins": {1}}


async def test_a_lead_on_its_way_to_an_upgraded_group_goes_to_the_new_id(shell, group, admin, anna):
    await anna.reach_contact()
    anna.user.share_contact("79161234567")
    group.upgrade()
    await shell.settle()
    [card] = group.messages
    assert "Новая заявка" in card.text
    admin.user.tap(card, "Взять")
    await shell.settle()
    assert "передана в работу" in card.text
    assert (shell.store.team_group.get().chat.id, shell.store.outbox.undelivered()) == (str(group.id), 0)


async def test_an_upgrade_is_followed_from_the_refusal_alone(shell, api, group, admin, anna):
    new = api.group(-(10**12) - 50)
    group.chat.migrated_to = new.id
    await anna.reach_contact()
    await anna.share_contact("79161234567")
    await shell.wait(minutes=2)
    assert (len(new.messages), sees(admin, PHONE)) == (1, False)
    assert shell.store.team_group.get().chat.id == str(new.id)


@pytest.mark.parametrize(
    ("status", "description"),
    [
        (400, "Bad Request: CHAT NOT FOUND"),
        (400, "Bad Request: can't parse entities"),
        (403, "Forbidden: user is deactivated"),
        (403, "Forbidden: bot was kicked from the group chat"),
    ],
)
async def test_a_final_refusal_costs_one_message(shell, api, anna, status, description):
    api.fail_next("sendMessage", status, description)
    await anna.send("/id")
    await anna.send("/id")
    assert (len(anna.texts), shell.store.outbox.undelivered()) == (1, 1)


async def test_a_refusal_is_understood_in_any_letter_case(shell, api, anna):
    await anna.send("/start")
    api.fail_next("editMessageText", 400, "Bad Request: MESSAGE TO EDIT NOT FOUND")
    api.fail_next("answerCallbackQuery", 400, "Bad Request: Query Is Too Old")
    await anna.tap("Квартира")
    assert ("Выбрать самому" in anna.labels, shell.store.outbox.undelivered()) == (True, 0)


async def test_an_entry_that_breaks_the_sender_is_set_aside(shell, anna):
    with shell.store.transaction():
        shell.store.outbox.add(Chat("telegram", "1001"), Kind.FILE, "{", shell.clock())
    await anna.send("/id")
    assert (len(anna.texts), rows(shell.store, "SELECT reason FROM undelivered")) == (
        1,
        [("JSONDecodeError",)],
    )


@pytest.mark.parametrize("sender", [{"id": 2**70}, {"id": 1, "first_name": "\ud83d"}])
async def test_a_sender_who_cannot_be_stored_costs_one_update(shell, api, admin, anna, sender):
    message = {"message_id": 1, "date": 1, "chat": admin.user.chat.info, "text": "/start"}
    api.push({"message": message | {"from": admin.user.account | sender}})
    await anna.send("/id")
    assert len(anna.texts) == 1


async def test_a_tap_on_an_inaccessible_card_is_obeyed(shell, anna):
    await anna.send("/start")
    card = anna.card
    anna.user.clear_history()
    anna.user.tap(card, "Квартира")
    await shell.settle()
    assert "Выбрать самому" in anna.labels


async def test_a_contact_in_reply_from_a_user_with_no_username_makes_a_lead(shell, api, admin):
    client = shell.client(1002, "Кити")
    await client.reach_contact()
    user = client.user
    contact = {"phone_number": "+79161234567", "first_name": "Кити", "user_id": 1002}
    message = {"message_id": 1, "date": 1, "chat": user.chat.info, "from": user.account, "contact": contact}
    api.push({"message": message | {"reply_to_message": user.chat.to_json(client.card)}})
    await shell.settle()
    assert [(lead["username"], lead["phone_verified"]) for lead in shell.leads()] == [(None, True)]
    assert PHONE in admin.text
    assert "tg://user" not in str(admin.card.markup)


async def test_every_call_survives_an_html_502_and_a_dropped_connection(tmp_path, quick_retries):
    tries = {}

    @web.middleware
    async def fail_twice(request, handler):
        call = (request.path, await request.read())
        tries[call] = tries.get(call, 0) + 1
        if tries[call] > 2:
            return await handler(request)
        if tries[call] == 2:
            request.transport.abort()
        return web.Response(status=502, text="<html>Bad Gateway</html>", content_type="text/html")

    api = StandIn()
    api.app.middlewares.append(fail_twice)
    async with api, Harness(api, tmp_path) as shell:
        await apply(shell.client())
        assert (len(shell.leads()), shell.store.outbox.undelivered()) == (1, 0)


async def test_many_tasks_at_a_locked_database_try_in_turn_and_report_once(
    store, tmp_path, caplog, quick_retries
):
    store.db.execute("PRAGMA busy_timeout = 0")
    tries = []

    def write(number):
        tries.append(number)
        with store.transaction():
            store.channels.claim_event("telegram", str(number), 0)

    with closing(sqlite3.connect(tmp_path / "data" / "leads.sqlite")) as other:
        other.execute("BEGIN IMMEDIATE")
        tasks = asyncio.gather(*(retry_on_outage(lambda n=n: write(n)) for n in range(50)))
        while tries.count(0) < 5:  # noqa: ASYNC110
            await asyncio.sleep(0.005)
        assert len(tries) - tries.count(0) == 49
    await tasks
    assert (rows(store, "SELECT count(*) FROM seen_events"), caplog.text.count("has locked it")) == (
        [(50,)],
        1,
    )


async def test_a_long_outage_is_reported_again_and_so_is_its_end(store, caplog, quick_retries, monkeypatch):
    monkeypatch.setattr("bot.storage.outages.REPORT_SECONDS", 0)
    caplog.set_level("INFO")
    store.db.execute("PRAGMA max_page_count = 1")

    def write():
        if caplog.text.count("is full") == 3:
            store.db.execute("PRAGMA max_page_count = 100000")
        with store.transaction():
            store.options.set("large", "x" * 50_000)

    await retry_on_outage(write)
    assert (len(store.options.get("large")), caplog.text.count("can be used again")) == (50_000, 1)


async def test_a_handler_that_fails_on_a_tap_in_a_group_apologises_in_a_toast(
    shell, group, admin, monkeypatch
):
    monkeypatch.setattr("bot.desk.routing._tap", lambda *_: 1 / 0)
    admin.user.tap_data(group.last, "desk:take:1")
    await shell.settle()
    assert admin.user.toasts[-1].startswith("Извините")
