import re
from decimal import Decimal

import pytest

from bot.agency.leads import Status
from tests.support.desk import PHONE, apply, plant, sees, standing, tap_data
from tests.support.harness import Harness
from tests.support.packed import readable_dump
from tests.support.records import rows

EVERYONES = {"start", "new", "my", "language", "privacy", "help"}
CLIENTS = EVERYONES | {"agent", "status"}
AGENTS = EVERYONES | {"today", "leads", "link", "me", "export", "stats"}


def menu(person):
    return {entry["command"] for entry in person.user.commands}


async def invitation(admin):
    await admin.send("/invite")
    return "/start " + re.search(r"start=(inv_[\w-]+)", admin.text)[1]


async def test_each_role_has_its_menu_and_help(shell, admin, boris, anna):
    for person in (admin, boris, anna):
        await person.send("/help")
    await shell.until(lambda: menu(anna))
    assert (menu(anna), menu(boris), menu(admin)) == (
        CLIENTS,
        AGENTS,
        AGENTS | {"agency", "team", "limit", "faq", "tariffs", "policies"},
    )
    assert [sees(x, "/leads — Заявки") for x in (admin, boris, anna)] == [True, True, False]
    assert [sees(x, "/team") for x in (admin, boris)] == [True, False]

    await boris.send("/language")
    await boris.tap("English")
    assert boris.user.commands[0] == {"command": "today", "description": "Today's work"}


async def test_anyone_learns_their_id_and_a_group_hears_nothing_else(shell, anna, boris):
    await anna.send("/id")
    assert anna.text == "Ваш ID: 1001"
    group = shell.api.group(-50)
    for text in ("квартира 5 млн", "/start", "/leads", "/group", "/id@another_bot", "/id@Quote_tryout_bot"):
        boris.user.send(text, chat=group)
    await shell.settle()
    assert [x.text for x in group.messages if x.from_bot] == ["Ваш ID: 2\nID группы: -50"]


async def test_commands_above_a_role_are_refused(shell, anna, boris):
    await anna.send("/start")
    await anna.tap("Квартира")
    card = anna.text
    for command in ("/leads", "/team", "/invite", "/limit 50", "/group off"):
        await anna.send(command)
        assert anna.texts[-2:] == ["Это доступно только сотрудникам агентства.", card]
    for command in ("/team", "/invite", "/limit 50", "/group off"):
        await boris.send(command)
        assert boris.text == "Это доступно только администратору."
    assert shell.store.options.discount_limit() == 20


async def test_an_invitation_works_once_and_is_not_stored(shell, admin, anna):
    start = await invitation(admin)
    assert start.removeprefix("/start inv_") not in readable_dump(shell.store.db)
    await admin.send(start)
    assert "уже в команде" in admin.text

    gleb = shell.client(7, "Глеб")
    await gleb.send(start)
    assert sees(gleb, "Добро пожаловать") and menu(gleb) == AGENTS
    assert "новый агент: Глеб" in admin.text
    await anna.send(start)
    assert sees(anna, "уже использовано") and menu(anna) <= CLIENTS


async def test_an_invitation_expires(shell, admin, anna):
    start = await invitation(admin)
    await shell.wait(hours=48)
    await anna.send(start)
    assert sees(anna, "устарело") and menu(anna) <= CLIENTS


async def test_a_removed_agent_loses_rights_and_open_leads(shell, catalog, admin, boris, vera, anna):
    await apply(anna)
    await boris.tap("Взять", "Заметка")
    card, won = boris.card, plant(shell, catalog, agent=2, status=Status.WON)
    await admin.send("/team")
    await admin.tap("Убрать: Борис")
    assert "Открытых заявок: 1" in admin.text and standing(shell) == ("in_work", 2)
    await admin.tap("Да, убрать")

    assert (standing(shell), standing(shell, won)) == (("new", None), ("won", 2))
    assert "агент больше не в команде" in vera.text and "Взять" in vera.labels
    assert sees(boris, "Вы больше не в команде") and not sees(boris, PHONE) and menu(boris) == CLIENTS
    assert "только сотрудникам" in await tap_data(shell, boris, "desk:take:1", card)
    await boris.send("перезвонить")
    assert rows(shell.store, "SELECT * FROM lead_events WHERE kind = 'note'") == []


async def test_many_returned_leads_are_counted(shell, catalog, admin, boris, vera):
    for _ in range(8):
        plant(shell, catalog, agent=2, status=Status.IN_WORK)
    await admin.send("/team")
    await admin.tap("Убрать: Борис", "Да, убрать")
    assert len(vera.texts) == 6 and "Ещё свободных заявок: 3" in vera.text


async def test_an_admin_dropped_from_the_settings_is_dismissed(api, tmp_path):
    async with Harness(api, tmp_path, admins={1, 9}) as shell:
        olga, next_admin, anna = shell.client(1, "Ольга"), shell.client(9, "Пётр"), shell.client(1001, "Анна")
        await apply(anna)
        await olga.tap("Взять")
        start = await invitation(olga)
    async with Harness(api, tmp_path, admins={9}) as shell:
        await shell.wait(minutes=1)
        assert standing(shell) == ("new", None) and "Взять" in next_admin.labels
        assert sees(olga, "Вы больше не в команде") and "team" not in menu(olga)
        anna.user.send(start)
        await shell.settle()
        assert sees(anna, "устарело")


@pytest.mark.parametrize(("typed", "limit"), [("12,5 %", "12.5"), ("0", "0"), ("100", "20"), ("-5", "20")])
async def test_the_limit_is_set_by_command(shell, admin, typed, limit):
    await admin.send(f"/limit {typed}")
    assert shell.store.options.discount_limit() == Decimal(limit)
    assert ("остаётся в силе" in admin.text) == (limit == "20")


async def test_the_limit_is_set_by_answer(shell, admin):
    await admin.send("/limit")
    assert "Предел скидки: 20 %" in admin.text
    await admin.tap("Изменить")
    await admin.send("много")
    await admin.send("пятнадцать")
    assert "Новый предел скидки: 15 %" in admin.text and shell.store.options.discount_limit() == 15
