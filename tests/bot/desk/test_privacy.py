"""Seeing and erasing personal data, through real updates."""

import json

import pytest

from tests.support.client import plain
from tests.support.harness import Harness
from tests.support.packed import readable_dump
from tests.support.records import rows
from tests.support.scenarios import database_bytes

ANNA = 770011223
HER_DATA = ("Каренина", "anna_k", "9161234567", "123-45-67", "любит поезда")


@pytest.fixture
def anna(shell):
    return shell.client(ANNA, "Анна", "Каренина", "anna_k")


def everything(shell):
    return readable_dump(shell.store.db)


async def leave_lead(client):
    await client.reach_contact()
    await client.share_contact()


async def forget(client, command="/forget"):
    await client.send(command)
    await client.tap("Да, удалить")


async def test_privacy_shows_what_is_held_and_begins_no_dialog(shell, anna):
    await anna.send("/privacy")
    assert "ничего не хранится" in anna.text
    assert rows(shell.store, "SELECT id FROM people JOIN conversations ON id = person_id") == []
    await leave_lead(anna)
    await anna.send("/privacy")
    assert "Заявка № 1: Анна Каренина, +79161234567, @anna_k, согласие от 01.03.2027 12:00" in anna.texts[-2]


async def test_forget_reaches_every_table_the_disk_and_the_agents_cards(
    shell, api, admin, boris, vera, anna, caplog
):
    caplog.set_level("INFO")
    await admin.send("/id")
    vera.user.block()
    await anna.send("/start spring")
    await leave_lead(anna)
    await boris.tap("Взять", "Заметка")
    await boris.send("любит поезда")
    await admin.send("/leads")
    assert [word for word in HER_DATA if word.encode() not in database_bytes(shell)] == []

    await forget(anna)
    assert "Ваши данные удалены" in anna.text
    assert [word for word in (*HER_DATA, str(ANNA)) if word in everything(shell)] == []
    assert [word for word in HER_DATA if word.encode() in database_bytes(shell)] == []
    assert [word for word in HER_DATA if word in " ".join(boris.texts + admin.texts) + caplog.text] == []
    assert "заявка № 1 закрыта" in boris.text
    assert [(x["status"], x["total"], x["phone"]) for x in shell.leads()] == [("lost", "13252.50", None)]
    assert rows(shell.store, "SELECT reason, leads, quotes FROM erasures") == [("request", 1, 1)]
    assert "Erased personal data (request)" in caplog.text


async def test_messages_and_crm_events_that_still_wait_are_erased_too(api, tmp_path, quick_retries):
    crm = {"crm_url": f"{api.url}/no-crm-here", "crm_secret": "s" * 16}
    async with Harness(api, tmp_path, **crm) as shell:
        anna = shell.client(ANNA, "Анна", "Каренина", "anna_k")
        await anna.reach_contact()
        shell.agent(2, "Борис")
        api.fail_chat(2, 502, "Bad Gateway")
        anna.user.share_contact("79161234567")
        await shell.until(
            lambda: any("Каренина" in x for (x,) in rows(shell.store, "SELECT content FROM outbox"))
        )
        anna.user.send("/forget")
        await shell.until(lambda: "Да, удалить" in anna.labels)
        anna.press("Да, удалить")
        await shell.until(lambda: "Ваши данные удалены" in anna.text)
        assert "Каренина" not in everything(shell)
        [(event,)] = rows(shell.store, "SELECT body FROM crm_outbox")
        assert (json.loads(event)["type"], json.loads(event)["lead"]) == ("lead.erased", {"id": 1})


async def test_nothing_is_erased_without_a_fresh_confirmation(shell, anna):
    await leave_lead(anna)
    await anna.send("/forget")
    await anna.tap("Оставить")
    await anna.send("/forget")
    await shell.wait(minutes=11)
    await anna.tap("Да, удалить")
    assert "устарела" in anna.user.toasts[-1]
    assert shell.leads()[0]["phone"] == "+79161234567"


async def test_only_an_admin_erases_somebody_else(shell, admin, boris):
    await boris.send("квартира 5 млн")
    await boris.tap("Заявка клиента", "Устно")
    await boris.send("Пётр Иванов")
    await boris.send("89035550000")
    await boris.send("/forget 1")
    assert "администратор" in boris.text
    await admin.send("/forget 1")
    boris.user.tap_data(boris.card, admin.card.buttons[0][1]["callback_data"])
    await shell.settle()
    assert shell.leads()[0]["name"] == "Пётр Иванов"
    await admin.tap("Да, удалить")
    assert "Иванов" not in everything(shell)


async def test_an_agent_who_is_forgotten_leaves_the_team_and_their_leads_return(shell, admin, anna):
    agent = shell.agent(880022334, "Борис Годунов")
    await leave_lead(anna)
    await agent.tap("Взять")
    await forget(agent)
    assert [word for word in ("Годунов", "880022334") if word in everything(shell)] == []
    assert "Взять" in admin.labels
    await admin.tap("Ещё", "История")
    assert "Годунов" not in admin.text


async def test_old_data_expires_and_newer_stays(shell, anna):
    await leave_lead(anna)
    await shell.wait(days=364)
    later = shell.client(1002, "Вера")
    await later.reach_result()
    assert shell.leads()[0]["name"] == "Анна Каренина"
    await shell.wait(days=2)
    assert [word for word in (*HER_DATA, str(ANNA)) if word in everything(shell)] == []
    assert rows(shell.store, "SELECT owner_id FROM quotes") == [(0,), (shell.person_id(1002),)]
    assert rows(shell.store, "SELECT reason FROM erasures") == [("age",)]


async def test_with_the_operator_s_form_no_name_or_phone_is_stored_or_shown(api, tmp_path, quick_retries):
    async with Harness(api, tmp_path, admins={1}, form_url="https://example.ru/f") as shell:
        admin, anna = shell.client(1, "Ольга"), shell.client(ANNA, "Анна", "Каренина", "anna_k")
        await anna.reach_result()
        await anna.tap("Оставить заявку")
        assert anna.user.messages[-2].buttons[0][0]["url"] == "https://example.ru/f?lead=1"
        await anna.share_contact()
        await admin.tap("Взять")
        assert "Заявка № 1" in plain(admin.text)
        assert [word for word in HER_DATA if word in everything(shell) + " ".join(admin.texts)] == []
