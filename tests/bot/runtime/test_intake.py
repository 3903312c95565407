"""How updates reach a dialog, and what survives when something fails on the way."""

import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest

from bot.desk.handlers import quoting
from dialogs.events import Command, SharedContact, Tapped, Typed, Unsupported
from tests.support.records import rows


@pytest.fixture
def heard(monkeypatch):
    """The events and contexts that the dialog is given. It fails on «сбой», after storing something."""
    calls, respond = [], quoting.respond

    def listen(dialog, event, context, perform):
        calls.append((event, context))
        [turn] = perform.args
        if event in (Typed("сбой"), Tapped("сбой")):
            turn.store.conversations.save_dialog(turn.actor.id, "spoilt", "ru", 0)
            raise ValueError(f"{turn.name}: {event}")
        return respond(dialog, event, context, perform)

    monkeypatch.setattr(quoting, "respond", listen)
    return calls


def message(user, **fields):
    return {"message_id": 1, "date": 1, "chat": user.chat.info, "from": user.account, **fields}


async def test_updates_become_events(shell, api, anna, heard):
    user = anna.user
    user.send("/HELP@quote_tryout_bot  spring sale")
    user.send("/dance")
    user.edit(user.send("5 млн / год"), "6 млн")
    for owner in ("own", 1002, None):
        user.share_contact("79161234567", owner)
    user.send_voice()
    user.send_sticker()
    origin = {"type": "hidden_user", "date": 1, "sender_user_name": "Борис"}
    api.push({"message": message(user, text="/new", forward_origin=origin)})
    api.push({"message": message(user, caption="/new", document={"file_id": "a", "file_unique_id": "a"})})
    api.push({"edited_message": message(user, location={"latitude": 55.7, "longitude": 37.6})})
    await shell.settle()
    assert [event for event, _ in heard] == [
        Command("help", "spring sale"),
        Command("dance"),
        Typed("5 млн / год"),
        Unsupported("edited"),
        SharedContact("79161234567", is_own=True),
        SharedContact("79161234567", is_own=False),
        SharedContact("79161234567", is_own=False),
        Unsupported("voice"),
        Unsupported("other"),
        Typed("/new"),
        Typed("/new"),
    ]


async def test_the_context_has_the_operator_s_time_and_the_user_s_name(shell, anna, heard):
    shell.clock.now += timedelta(hours=13)
    await anna.send("/start")
    [(_, context)] = heard
    assert context.now.isoformat() == "2027-03-02T01:00:00+03:00"
    assert (context.user_name, context.operator.bot_username) == ("Анна Каренина", "quote_tryout_bot")


async def test_a_repeated_update_is_dropped_and_an_unseen_lower_id_is_not(shell, api, anna, heard):
    await anna.send("/start")
    [first] = api.updates
    api.redeliver(first)
    api.redeliver({"update_id": 5, "message": message(anna.user, text="/help")})
    await shell.settle()
    assert [event for event, _ in heard] == [Command("start"), Command("help")]


async def test_a_group_gets_no_dialog_but_its_taps_are_answered(shell, api, anna, heard):
    in_group = message(anna.user, text="/start", chat={"id": -5, "type": "group", "title": "Дом"})
    api.push({"message": in_group})
    tap = {"id": "77", "from": anna.user.account, "message": in_group, "chat_instance": "1", "data": "x"}
    api.push({"callback_query": tap})
    await shell.settle()
    assert (heard, rows(shell.store, "SELECT * FROM conversations")) == ([], [])
    [answer] = [call.params for call in api.calls if call.method == "answerCallbackQuery"]
    assert answer == {"callback_query_id": "77", "text": "Это доступно только сотрудникам агентства."}


async def test_an_unreadable_update_costs_only_itself(api, anna, caplog, recwarn):
    api.push({"message": {"text": "мой секрет"}})
    api.push({"telepathy": {"text": "мой секрет"}})
    await anna.send("/start")
    assert any("Квартира" in label for label in anna.labels)
    assert "could not be read: KeyError" in caplog.text
    assert "секрет" not in caplog.text + "".join(str(warning.message) for warning in recwarn)


async def test_an_exception_costs_one_update_and_brings_an_apology(shell, anna, heard, caplog):
    await anna.send("/start")
    before, boris = shell.store.conversations.dialog(shell.person_id(1001)), shell.client(1002, "Борис")
    anna.user.tap_data(anna.card, "сбой")
    await boris.send("/start")
    assert (shell.store.conversations.dialog(shell.person_id(1001)), anna.user.unanswered_taps) == (
        before,
        [],
    )
    assert anna.text.startswith("Извините")
    assert any("Квартира" in label for label in boris.labels)
    assert "failed: ValueError" in caplog.text
    assert "Анна" not in caplog.text
    assert "сбой" not in caplog.text


async def test_a_locked_database_confirms_nothing_until_it_is_free(shell, api, anna, caplog):
    await anna.send("/start")
    first, tries = anna.text, []
    shell.store.db.set_trace_callback(tries.append)
    with closing(sqlite3.connect(shell.data_dir / "leads.sqlite")) as other:
        other.execute("BEGIN IMMEDIATE")
        anna.press("Квартира")
        await shell.until(lambda: tries.count("BEGIN IMMEDIATE") >= 4)
        assert caplog.text.count("has locked it") == 1
        assert (len(api.pending_updates), anna.text) == (1, first)
    await shell.settle()
    assert "Выбрать самому" in anna.labels


async def test_a_full_disk_is_waited_out_and_not_apologised_for(shell, api, anna, caplog):
    await anna.send("/start")
    shell.store.db.execute("PRAGMA max_page_count = 1")
    others = [shell.client(user_id) for user_id in range(1, 30)]
    for client in others:
        client.user.send("/start")
    await shell.until(lambda: "is full" in caplog.text)
    assert len(api.pending_updates) == 29
    shell.store.db.execute("PRAGMA max_page_count = 100000")
    await shell.settle()
    assert [client.texts for client in others] == [anna.texts] * 29


@pytest.mark.parametrize("stored", ["{", "[]", '{"step": "gone"}'])
async def test_a_dialog_that_cannot_be_read_starts_afresh(shell, anna, stored):
    await anna.send("/start")
    shell.store.conversations.save_dialog(shell.person_id(1001), stored, "ru", 0)
    await anna.reach_result()
    assert "13 252,50 ₽" in anna.text


async def test_a_tap_is_heard_whatever_its_card_holds(shell, api, anna, heard):
    card = message(anna.user, text=5, reply_markup={"inline_keyboard": "of a later Bot API"})
    tap = {"id": "1", "from": anna.user.account, "chat_instance": "1", "message": card, "data": "d1:place:x:"}
    api.push({"callback_query": tap})
    await shell.settle()
    assert [event for event, _ in heard] == [Tapped("d1:place:x:")]


async def test_a_card_s_button_in_a_group_does_not_reach_the_dialog(shell, api, anna, heard):
    anna.user.tap_data(anna.user.send("привет", api.group()), "d1:place:x:")
    await shell.settle()
    assert heard == []
