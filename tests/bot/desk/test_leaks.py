"""Ways in which a lead was once shown to the wrong person, overwritten, or not quite erased."""

import asyncio
import re

import pytest
from click.testing import CliRunner

from bot.cli import main
from tests.support.desk import standing
from tests.support.harness import Harness
from tests.support.scenarios import (
    FLAT,
    button_data,
    content,
    enter_lead,
    forget,
    hand_over,
    invitation,
    is_stored,
    leave_lead,
    move_clock,
    open_card,
    press,
    remove_agent,
    share_discount,
    shown,
    write_note,
)

PHONE, ON_CARD = "+79161234567", "123-45-67"


def names(shell):
    return [lead["name"] for lead in shell.leads()]


@pytest.mark.parametrize(("status", "taps"), [("won", ["Оформлена"]), ("lost", ["Отказ", "Дорого"])])
async def test_a_closed_lead_of_an_erased_agent_is_for_admins_only(
    shell, admin, boris, vera, anna, status, taps
):
    await leave_lead(anna)
    await boris.tap("Взять", *taps)
    await forget(boris)
    await vera.send("/leads 4567")
    for data in ("desk:list:0:pool", "desk:card:1", "desk:reopen:1"):
        await press(shell, vera, data)
        assert ON_CARD not in shown(vera)
    await open_card(shell, admin)
    assert standing(shell) == (status, None) and ON_CARD in admin.text


@pytest.mark.parametrize("taps", [[], ["Оформлена"]], ids=["open", "won"])
async def test_an_erased_agents_cards_and_lists_are_blanked(shell, admin, boris, anna, taps):
    await leave_lead(anna)
    await boris.tap("Взять", *taps)
    await boris.send("/leads Каренина")
    assert shown(boris).count(ON_CARD) == 2
    await forget(boris)
    assert ON_CARD not in shown(boris)
    await forget(anna)
    assert "Каренина" not in shown(boris)


@pytest.mark.parametrize(
    ("lead", "label", "left"),
    [
        (2, "Удалить из всех", [None, None, None, "Пётр"]),
        (1, "Удалить из всех", [None, None, None, "Пётр"]),
        (2, "Да, удалить", ["Анна Каренина", None, "Степан", "Пётр"]),
    ],
)
async def test_an_admin_is_shown_every_lead_with_the_phone(shell, admin, boris, anna, lead, label, left):
    await leave_lead(anna)
    await enter_lead(boris, "Аня", "8 916 123-45-67")
    await leave_lead(shell.client(1002, "Степан"), PHONE, typed=True)
    await enter_lead(boris, "Пётр", "89035550000", "квартира 7 млн")
    await admin.send(f"/forget {lead}")
    assert set(re.findall(r"№ (\d)", admin.text)) == {"1", "2", "3"}
    await press(shell, boris, button_data(admin.card, label))
    assert None not in names(shell)
    await admin.tap(label)
    assert names(shell) == left


async def test_a_typed_phone_gives_no_right_to_see_or_erase_leads_under_it(shell, boris, anna):
    await enter_lead(boris, "Пётр Иванов", PHONE)
    await leave_lead(shell.client(1002, "Степан"), PHONE)
    await leave_lead(anna, PHONE, typed=True)
    await anna.send("/privacy")
    assert "Иванов" not in shown(anna) and "Степан" not in shown(anna)
    await forget(anna)
    assert names(shell) == ["Пётр Иванов", "Степан", None]


async def test_a_verified_phone_also_erases_what_agents_entered_under_it(shell, boris, anna):
    await enter_lead(boris, "Аня", PHONE)
    await leave_lead(shell.client(1002, "Степан"), PHONE, typed=True)
    await leave_lead(anna, PHONE)
    await forget(anna)
    assert names(shell) == [None, "Степан", None]


async def test_a_phone_stays_verified_when_typed_again_and_another_does_not(shell, anna):
    await leave_lead(anna)
    for typed in ("+79161234567", "8 (916) 123-45-67"):
        await anna.send(typed)
        assert [x["phone_verified"] for x in shell.leads()] == [True]
    await leave_lead(anna, "9161234567", typed=True)
    assert [x["phone_verified"] for x in shell.leads()] == [True]
    await anna.send("89035550000")
    assert [(x["phone"], x["phone_verified"]) for x in shell.leads()] == [("+79035550000", False)]


async def test_any_work_on_a_lead_puts_off_its_expiry(api, tmp_path, quick_retries):
    crm = {"crm_url": f"{api.url}/no-crm-here", "crm_secret": "s" * 16}
    async with Harness(api, tmp_path, admins={1}, keep_days=30, **crm) as shell:
        admin, boris, _ = shell.client(1, "Ольга"), shell.agent(2, "Борис"), shell.agent(3, "Вера")
        clients = ["Заметкин", "Передаваев", "Оформляев", "Нетронутов"]
        for n, name in enumerate(clients):
            await enter_lead(boris, name, f"+7916123450{n}", f"квартира {5 + n} млн")
        await shell.wait(days=29)
        await write_note(shell, boris, "Перезвонить")
        await hand_over(shell, admin, "Вера", 2)
        await press(shell, boris, "desk:win:3")
        await shell.wait(days=2)
        assert names(shell) == [*clients[:3], None]
        await shell.wait(days=29)
        assert names(shell) == [None] * 4


@pytest.mark.parametrize("taken", [False, True])
async def test_an_erased_lead_is_final(shell, admin, boris, anna, taken):
    await leave_lead(anna)
    if taken:
        await boris.tap("Взять")
    await forget(anna)
    before = shell.leads()
    for person in (boris, admin):
        await person.send("/leads")
        await person.tap("Свободные")
        assert "№ 1" not in person.labels
        for action in ("reopen", "take", "win"):
            await press(shell, person, f"desk:{action}:1")
    await shell.wait(hours=1)
    assert shell.leads() == before and "не взяли" not in shown(admin) + shown(boris)


@pytest.mark.parametrize("taps", [[], ["Взять"], ["Взять", "Оформлена"], ["Взять", "Отказ", "Дорого"]])
async def test_entering_a_colleagues_lead_again_makes_a_new_one(shell, admin, boris, vera, taps):
    await enter_lead(boris, "Пётр Иванов", PHONE)
    result = boris.card
    await hand_over(shell, admin, "Вера")
    await vera.tap(*taps)
    [before] = shell.leads()
    await press(shell, boris, button_data(result, "Заявка клиента"), result)
    await boris.tap("Устно")
    await boris.send("Сидор Сидоров")
    await boris.send(PHONE)
    assert shell.leads()[0] == before and names(shell) == ["Пётр Иванов", "Сидор Сидоров"]
    assert standing(shell, 2) == ("in_work", 2)


@pytest.mark.parametrize("applies", [True, False])
async def test_an_erased_agent_leaves_no_id_in_a_quote_that_they_shared(shell, anna, applies):
    agent = shell.agent(880022334, "Борис Годунов")
    await anna.send(await share_discount(agent))
    if applies:
        await leave_lead(anna, phrase=None)
    await forget(agent)
    assert not is_stored(shell, "880022334") and not is_stored(shell, "Годунов")
    await anna.send("/my")
    assert "12 555 ₽" in anna.text and not is_stored(shell, "880022334")


@pytest.mark.parametrize("as_channel", [False, True])
async def test_an_anonymous_sender_gets_no_id_and_has_no_rights(shell, admin, group, anna, as_channel):
    other = shell.api.group(-(10**12) - 60)
    for command, chat in (("/id", other), ("/group", other), ("/group off", group)):
        before = len(chat.messages)
        admin.user.send_anonymously(command, chat, as_channel=as_channel)
        await shell.settle()
        [_, answer] = chat.messages[before:]
        assert "анонимно" in answer.text and not re.search(r"[\d\n]", answer.text)
    await leave_lead(anna)
    assert ON_CARD in shown(group) and ON_CARD not in shown(other)
    assert not is_stored(shell, "1087968824") and not is_stored(shell, "136817688")


@pytest.mark.parametrize("admins", ["1087968824", "5, 136817688", "777000,5"])
async def test_telegrams_shared_ids_are_refused_as_admins(api, tmp_path, admins):
    given = {"TOKEN": api.token, "API_URL": api.url, "DATA_DIR": str(tmp_path), "ADMINS": admins}
    env = {f"QUOTEBOT_{name}": value for name, value in given.items()}
    result = await asyncio.to_thread(CliRunner().invoke, main, ["doctor"], env=env)
    assert result.exit_code == 2 and "QUOTEBOT_ADMINS" in result.output


@pytest.mark.parametrize("editable", [False, True])
async def test_after_an_upgrade_free_leads_are_reposted_and_old_cards_work(shell, group, boris, editable):
    await leave_lead(shell.client(1001, "Анна"))
    old_card = group.last
    await leave_lead(shell.client(1002, "Степан"), "+79035550011")
    group.upgrade(old_messages_editable=editable)
    await shell.wait(minutes=1)
    assert [shown(group).count(x) for x in (ON_CARD, "555-00-11")] == [1, 1]
    boris.user.tap(old_card, "Взять")
    await shell.settle()
    assert standing(shell) == ("in_work", 2) and ON_CARD in boris.text
    assert ON_CARD not in shown(group)
    boris.user.tap(next(x for x in group.messages if "555-00-11" in x.text), "Взять")
    await shell.settle()
    assert standing(shell, 2) == ("in_work", 2)


@pytest.mark.parametrize("editable", [False, True])
async def test_erasure_tries_the_cards_from_before_an_upgrade(shell, group, anna, editable):
    await leave_lead(anna)
    old_card = group.last
    group.upgrade(old_messages_editable=editable)
    await shell.wait(minutes=1)
    earlier = len(shell.api.calls)
    await forget(anna)
    tried = [(x.params.get("chat_id"), x.params.get("message_id")) for x in shell.api.calls[earlier:]]
    assert (-50, old_card.id) in tried
    assert [x for x in shell.api.editable_messages if "Каренина" in x.text] == []


async def test_a_name_is_one_line_without_direction_marks(shell, admin, boris):
    false_phone = "+7 999 000-00-00 — подтверждён"
    marks = "\n\r\x0b\x85\u2028\u2029\u202e\u2067\u200f\u061c"
    for n, mark in enumerate(marks):
        client = shell.client(1001 + n, f"Иван{mark}{false_phone}", f"Ива{mark}нов")
        await leave_lead(client, f"+7916123450{n}", typed=True)
        assert not any(line.startswith("+7 999") for line in admin.text.splitlines()), repr(mark)
    await enter_lead(boris, "Пётр\nИва\u202eнов", "89035550000")
    assert len(names(shell)) == len(marks) + 1 and not set("".join(names(shell))) & set(marks)
    assert not set(shown(admin)) & set(marks[1:])


async def test_an_agents_name_is_one_line_too(shell, admin, anna):
    agent = shell.client(7, "Глеб\n\u202eПозвоните")
    await agent.send(await invitation(admin))
    await leave_lead(anna)
    await agent.tap("Взять")
    for text in (shown(anna), shown(admin)):
        assert re.search("Глеб ?Позвоните", text) and "\u202e" not in text


async def test_only_the_teams_group_may_take_a_lead(shell, admin, group, boris, anna):
    await leave_lead(anna)
    old_card, new_group = group.last, shell.api.group(-60)
    admin.user.send("/group", chat=new_group)
    await press(shell, boris, "desk:take:1", old_card)
    assert standing(shell) == ("new", None) and ON_CARD not in shown(boris)
    await press(shell, boris, "desk:take:1", new_group.last)
    assert standing(shell) == ("in_work", 2)


async def test_an_invitation_lasts_48_hours(shell, admin):
    first, second = await invitation(admin), await invitation(admin)
    in_time, late = shell.client(7, "Глеб"), shell.client(8, "Тимур")
    await shell.wait(hours=47, minutes=59, seconds=50)
    await in_time.send(first)
    # Too short for a chore to run, which would delete the invitation and hide a missing check.
    move_clock(shell, seconds=20)
    await late.send(second)
    assert "Добро пожаловать" in shown(in_time) and "устарело" in shown(late)
    await late.send("/leads")
    assert "только сотрудникам" in shown(late)


async def test_somebody_elses_quote_does_not_open(shell, anna, boris):
    await anna.send("квартира 7 млн")
    for reader in (shell.client(1002, "Степан"), boris):
        await reader.send(FLAT)
        await reader.send("/my")
        own = button_data(reader.card, "Квартира")
        await press(shell, reader, re.sub(r"\d+$", "1", own))
        assert "7 000 000" not in shown(reader) and "19 530" not in shown(reader)
    await anna.send("/my")
    assert button_data(anna.card, "Квартира").endswith(":1")


@pytest.mark.parametrize("settings", [{"keep_days": 30}], indirect=True)
async def test_a_quote_that_is_no_longer_ones_own_does_not_load(shell, boris, anna):
    await leave_lead(anna)
    await shell.wait(days=29)
    await press(shell, boris, "desk:take:1")
    await anna.send("/my")
    await anna.tap("Квартира")
    # Retention takes the quote from its owner, and it stays only for the lead.
    await shell.wait(days=2)
    await anna.tap("Подробнее")
    assert "13 950" not in anna.text and shell.leads()[0]["total"] == "13950.00"


async def test_notes_are_not_shown_in_the_group(shell, admin, group, boris, anna):
    await leave_lead(anna)
    await write_note(shell, admin, "любит поезда")
    assert "любит поезда" in admin.text and ON_CARD in shown(group)
    assert "поезда" not in shown(group)
    await press(shell, boris, "desk:take:1", group.last)
    await remove_agent(admin, "Борис")
    assert "снова свободна" in group.last.text and "поезда" not in shown(group)


async def test_a_quote_holds_through_its_last_day(shell, anna):
    late = shell.client(1002, "Степан")
    for client in (anna, late):
        await client.send(FLAT)
        assert "Действует до 15.03.2027" in client.text
    # 23:59 on 15 March in Moscow, and then two minutes later.
    await shell.wait(days=14, hours=11, minutes=59)
    for client, expired in ((anna, False), (late, True)):
        await client.send("/my")
        assert ("срок истёк" in client.text) == expired
        await client.tap("Квартира")
        assert ("Срок расчёта истёк" in client.text) == expired
        await shell.wait(minutes=2)


@pytest.mark.parametrize(("minutes", "total"), [(59, "12555.00"), (61, "13950.00")])
async def test_an_agents_price_holds_through_the_quotes_last_day(shell, boris, anna, minutes, total):
    await anna.send(await share_discount(boris))
    await shell.wait(days=14, hours=11, minutes=minutes)
    if minutes > 60:
        await anna.tap("Оставить заявку")
        assert "Срок прежнего расчёта истёк" in anna.text
    await leave_lead(anna, phrase=None)
    assert [x["total"] for x in shell.leads()] == [total]


def showing_the_phone(shell):
    return [message for message in shell.api.editable_messages if "123-45-67" in content(message)]


async def test_a_group_that_takes_the_bot_back_has_its_old_cards_blanked(shell, admin, group, anna):
    await leave_lead(anna)
    group.kick_bot()
    await shell.settle()
    group.add_bot()
    admin.user.send("/group", chat=group)
    await forget(anna)
    assert showing_the_phone(shell) == []


@pytest.mark.parametrize("is_removed", [False, True])
@pytest.mark.parametrize("writes", [False, True])
async def test_an_edit_that_a_blocked_chat_refused_is_tried_again(
    shell, admin, boris, anna, is_removed, writes
):
    await leave_lead(anna)
    await boris.tap("Взять")
    await boris.send("/leads")
    boris.user.block()
    if is_removed:
        await remove_agent(admin, "Борис")
    await forget(anna)
    await shell.wait(hours=1)
    assert shown(boris).count("123-45-67") == 2
    boris.user.unblock()
    await (boris.send("/start") if writes else shell.wait(hours=2))
    assert showing_the_phone(shell) == []


async def test_an_export_that_waits_for_its_upload_is_made_again_after_an_erasure(shell, admin, anna):
    await leave_lead(anna)
    await anna.send("/forget")
    await admin.send("/export")
    shell.api.fail_chat(1, 502, "Bad Gateway")
    admin.press("CSV")
    await shell.until(lambda: any(call.method == "sendDocument" for call in shell.api.calls))
    anna.press("Да, удалить")
    await shell.until(lambda: "Ваши данные удалены" in shown(anna))
    shell.api.restore_chat(1)
    await shell.settle()
    [file] = admin.user.files
    assert "13950,00" in file.content.decode() and "Каренина" not in file.content.decode()


async def test_a_search_that_finds_nothing_does_not_repeat_the_phone(shell, boris, vera, anna):
    await leave_lead(anna)
    await boris.tap("Взять")
    await vera.send("/leads +7 916 123-45-67")
    await forget(anna)
    assert showing_the_phone(shell) == []


async def test_a_verified_phone_stays_the_clients_after_another_is_typed(shell, boris, anna):
    await enter_lead(boris, "Анна Каренина", "+79161234567")
    await leave_lead(anna)
    for phone in ("+79035550011", "+79161234567"):
        await anna.send(phone)
    assert shell.leads()[1]["phone_verified"]
    for phone in ("+79035550011", "+79035550022"):
        await anna.send(phone)
    await forget(anna)
    assert not is_stored(shell, "9161234567")
