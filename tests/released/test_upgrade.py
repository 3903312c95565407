"""Today's bot on the folder and in the chats that 7939eca left. `scenario.py` says who did what.

A flat for 5 000 000 ₽ with an alarm costs 5 000 000 × rate × 0.9 × 0.95.
"""

import csv
import io
import sqlite3
from contextlib import closing

import pytest

from tests.released.kept import only_keys_of, read_jsonl
from tests.support.client import RESULT_TO_CONTACT, plain
from tests.support.packed import with_unpacked
from tests.support.scenarios import forget, is_stored

PRICE_AS_SHIPPED = "13 252,50 ₽"  # 0.31%
PRICE_IN_FORCE = "13 038,75 ₽"  # 0.305%
PRICE_UNDER_REVIEW = "17 100 ₽"  # 0.4%
PRICE_IN_UNCHECKED_WORKBOOK = "19 237,50 ₽"  # 0.45%
NEXT_LEAD = 15


def shown(message):
    file = message.file and message.file.name
    return {"text": message.text, "entities": message.entities, "markup": message.markup, "file": file}


def content(kept):
    return {key: kept[key] for key in ("text", "entities", "markup", "file")}


def standing(agency, number):
    lead = agency.lead(number)
    return lead["status"], lead["agent"] and lead["agent"]["name"]


def said(person):
    return "\n".join(person.texts)


async def price_for_a_newcomer(agency):
    client = agency.shell.client(3300000009, "Ника")
    await client.send("квартира 5 млн, сигнализация")
    return client.text


# What was waiting


async def test_everything_unsent_arrives_as_the_release_would_have_sent_it(stopped):
    async with stopped.bot():
        await stopped.settle()
        check_messages(stopped)
        check_files(stopped)
        assert "0,305 % → 0,45 %" in said(stopped.maria)
        await stopped.maria.tap("Ввести сейчас")
        assert PRICE_IN_UNCHECKED_WORKBOOK in await price_for_a_newcomer(stopped)


def check_messages(agency):
    before, delivered = agency.read_json("chats.json"), agency.read_json("chats-delivered.json")
    # Her workbook is checked anew, so the answer has a key of its own.
    del delivered["maria"]
    for name, expected in delivered.items():
        chat, old = agency.chats[name], {x["id"]: x for x in before[name]["messages"]}
        new = [shown(x) for x in chat.messages.values() if x.id not in old]
        assert new == [content(x) for x in expected["messages"] if x["id"] not in old], name
        kept = {x["id"]: x for x in expected["messages"] if x["id"] in old}
        assert chat.messages.keys() & old.keys() == kept.keys(), name
        edited = {number: content(x) for number, x in kept.items() if x != old[number]}
        assert {number: shown(chat.messages[number]) for number in edited} == edited, name
        assert bool(chat.keyboard_message) == bool(expected["keyboard_message"]), name
        toasts = {tap: text for tap, text in expected["toasts"].items() if tap not in before[name]["toasts"]}
        assert ({x.tap_id: x.text for x in chat.toasts}, chat.open_taps) == (toasts, {}), name
    assert "Иван <&> <b>Белкин</b>" in agency.all_text()


def check_files(agency):
    export, qr_code = agency.vera.user.files[-2:]
    then = read_jsonl(agency.read("agent-export.jsonl"))
    assert only_keys_of(then, read_jsonl(export.content)) == then
    assert qr_code.content.startswith(b"\x89PNG")
    assert agency.unanswered.user.files[0].content.startswith(b"%PDF")


async def test_waiting_crm_events_arrive_and_new_ones_keep_every_key(agency):
    then = {event["id"]: event for event in read_jsonl(agency.read("crm.jsonl"))}
    await agency.shell.wait(minutes=11)
    await agency.shell.until(lambda: then.keys() <= {event["id"] for event in agency.crm_events})
    assert only_keys_of(then, {event["id"]: event for event in agency.crm_events}) == then

    await agency.tap_old("boris", "desk:win:1")
    await agency.shell.until(lambda: agency.crm_events[-1]["lead"]["id"] == 1)
    event, old_event = agency.crm_events[-1], next(x for x in then.values() if x["type"] == "lead.saved")
    assert event.keys() >= old_event.keys() and event["bot"] == old_event["bot"]
    won = read_jsonl(agency.read("leads.jsonl"))[0] | {"status": "won", "updated_at": event["occurred_at"]}
    assert only_keys_of(won, event["lead"]) == won


async def test_a_note_that_was_asked_for_is_taken(agency):
    await agency.boris.send("дом 3 млн")
    await agency.boris.tap("Ещё", "История")
    assert "Заметка: дом 3 млн" in agency.boris.text and "Заметка: Перезвонить вечером" in agency.boris.text


# Exports and settings


async def test_exports_keep_every_key_and_value(agency):
    def rows(data):
        return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=";"))

    agency.check_leads_are_as_exported()
    then = rows(agency.read("leads.csv"))
    assert len(then) == NEXT_LEAD - 1
    assert only_keys_of(then, rows(agency.quotebot("leads", "export", "--format", "csv"))) == then


async def test_the_team_its_limit_and_its_group_stay(agency):
    olga = agency.olga
    await olga.send("/limit")
    assert "Предел скидки: 25 %" in olga.text
    await olga.send("/team")
    assert [x for x in olga.labels if "Убрать" in x] == ["Убрать: Борис", "Убрать: Вера", "Убрать: Егор"]
    for former in (agency.gleb, agency.dina):
        await former.send("/leads")
        assert "только сотрудникам" in said(former)
    await agency.at_contact.share_contact("79160001122")
    assert f"Заявка № {NEXT_LEAD}" in plain(agency.group.last.text)


# Buttons


async def test_the_buttons_of_dialogs_edit_their_cards_in_place(agency):
    card = await agency.tap_old("midway", ":set:7000000")
    assert agency.midway.card is card and "7 000 000 ₽" in agency.midway.text
    card = await agency.tap_old("john", ":on:guard")
    assert agency.john.card is card
    assert [x.split()[1] for x in agency.john.labels if x.startswith("✅")] == ["Alarm", "Guards"]
    await agency.tap_old("boris", ":result:factors:")
    assert any("Скидка андеррайтера" in x and "0,9" in x for x in agency.boris.labels)


async def test_unfinished_dialogs_end_in_leads(agency):
    assert agency.at_contact.user.keyboard
    await agency.at_contact.share_contact("79160001122")
    # The last screens of these two were still in the outbox.
    await agency.consenting.tap("Даю согласие")
    await agency.consenting.send("89160001133")
    await agency.agreeing.send("89160001144")
    leads = agency.shell.leads()[NEXT_LEAD - 1 :]
    assert [(x["user_id"], x["phone"], x["total"]) for x in leads] == [
        (agency.at_contact.user.id, "+79160001122", "13038.75"),
        (agency.consenting.user.id, "+79160001133", "13038.75"),
        (agency.agreeing.user.id, "+79160001144", "13038.75"),
    ]


async def test_a_client_s_dialog_keeps_the_agent_s_discount(agency):
    await agency.tap_old("discounted", ":consent:agree:")
    await agency.discounted.share_contact("79160001122")
    lead, entered = agency.lead(NEXT_LEAD), read_jsonl(agency.read("leads.jsonl"))[3]
    expected = {key: entered[key] for key in ("total", "adjustments", "agent")} | {"source": "quote_link"}
    assert only_keys_of(expected, lead) == expected


async def test_the_buttons_that_move_a_lead(agency):
    await agency.tap_old("boris", "desk:take:10", chat="group")
    await agency.tap_old("vera", "desk:take:9")
    await agency.tap_old("vera", "desk:reopen:2")
    await agency.tap_old("boris", "desk:reopen:3")
    assert standing(agency, 3) == ("in_work", "Борис")
    await agency.tap_old("boris", "desk:lose:3:1")
    card = await agency.tap_old("boris", "desk:win:1")
    assert "Заявка № 1 · оформлена" in plain(card.text)
    assert [standing(agency, number) for number in (10, 9, 2, 3, 1)] == [
        ("in_work", "Борис"),
        ("in_work", "Вера"),
        ("in_work", "Вера"),
        ("lost", "Борис"),
        ("won", "Борис"),
    ]
    assert agency.lead(3)["lost_reason"] == "Выбрали другую компанию"
    assert "занимается Борис" in said(agency.pooled)
    assert "Печорин" not in agency.old_button("group", "desk:take:10")[0].text


async def test_the_buttons_that_name_a_telegram_id(agency):
    boris, egor = agency.boris.user.id, agency.egor.user.id
    await agency.tap_old("olga", f"desk:release:1:{boris}")
    assert standing(agency, 1) == ("new", None)
    await agency.tap_old("olga", f"desk:assign:9:{boris}")
    assert standing(agency, 9) == ("new", "Борис") and "Ларина" in agency.boris.text
    question = await agency.tap_old("olga", f"desk:leaver:{agency.vera.user.id}")
    assert "Вера потеряет доступ" in question.text
    team = await agency.tap_old("olga", f"desk:remove:{egor}")
    assert [x for x in team.labels if "Убрать" in x] == ["Убрать: Борис", "Убрать: Вера"]


async def test_the_buttons_that_show_a_screen_in_place(agency):
    for name, data, words in [
        ("olga", "desk:history:2:0", "Оформлена"),
        ("olga", "desk:working:2:0", PRICE_AS_SHIPPED),
        ("olga", "desk:whom:1:0", "Кому передать"),
        ("olga", "desk:list:0:won", "Мышкин"),
        ("olga", "desk:team:0", "Мария — администратор"),
        ("olga", "desk:invite", "?start=inv_"),
        ("olga", "desk:relimit", "новый предел"),
        ("olga", "desk:ungroup", "каждому в личный чат"),
        ("olga", "tariffs:state", "Действует версия 1"),
        ("olga", "tariffs:month:", "Europe/Moscow"),
        ("boris", "desk:card:4", "Пётр Гринёв"),
        ("boris", "desk:why:1", "Почему не сложилось"),
        ("boris", "desk:note:3", "Напишите заметку"),
        ("boris", "desk:search", "Напишите телефон"),
    ]:
        assert words in plain((await agency.tap_old(name, data)).text), data


async def test_the_buttons_that_send_a_file(agency):
    await agency.tap_old("boris", "export:jsonl")
    assert [x["id"] for x in read_jsonl(agency.boris.user.files[-1].content)] == [1, 3, 4]
    await agency.tap_old("boris", "desk:pdf:1")
    assert agency.boris.user.files[-1].content.startswith(b"%PDF")
    await agency.tap_old("olga", "stats:7")
    assert agency.olga.user.files[-1].content.startswith(b"\x89PNG")


async def test_tariff_versions_their_rollback_and_the_waiting_review(agency):
    assert PRICE_IN_FORCE in await price_for_a_newcomer(agency)
    history = plain((await agency.tap_old("olga", "tariffs:history")).text)
    first, second = (next(x for x in history.splitlines() if f"Версия {n} " in x) for n in (1, 2))
    assert "Ольга" in first and "operator" in second and "отменена" in second
    assert "Версия 3 введена" in plain((await agency.tap_old("olga", "tariffs:now:")).text)
    await agency.midway.send("квартира 5 млн, сигнализация")
    assert PRICE_UNDER_REVIEW in agency.midway.text


async def test_erasure_by_old_buttons_blanks_the_old_cards(agency):
    words = ("Каренина", "anna_k", "Перезвонить вечером", "Мышкин", "Обломов", "уезжает")

    def left():
        staff = (agency.olga, agency.maria, agency.boris, agency.vera)
        return [word for word in words if any(word in said(person) for person in staff)]

    assert left() == list(words)
    await agency.tap_old("anna", "privacy:ask")
    question = next(x for x in reversed(agency.anna.user.messages) if "Да, удалить" in x.labels)
    agency.anna.user.tap(question, "Да, удалить")
    await agency.tap_old("winner", "privacy:yes:")
    await agency.tap_old("olga", "privacy:yes:")
    assert left() == []
    assert [(agency.lead(n)["name"], agency.lead(n)["phone"]) for n in (1, 2, 3)] == [(None, None)] * 3


async def test_erasure_blanks_cards_that_were_in_a_group_or_still_unsent(agency):
    for client in (agency.pooled, agency.marked_up):
        await client.send("/forget")
        await client.tap("Да, удалить")
    assert [x for x in ("Печорин", "Белкин") if x in agency.all_text()] == []


# Links


@pytest.mark.parametrize(
    ("link", "agent", "source", "total"),
    [
        ("referral", "vera", "referral", "13038.75"),
        ("inline", "vera", "inline", "13038.75"),
        ("quote", "boris", "quote_link", "26686.50"),
    ],
)
async def test_a_link_leads_its_client_to_its_agent(agency, link, agent, source, total):
    client = agency.shell.client(3300000001, "Яна")
    await client.send(f"/start {agency.facts['links'][link]}")
    if link == "referral":
        await client.send("квартира 5 млн, сигнализация")
    await client.tap(*RESULT_TO_CONTACT)
    await client.share_contact()
    lead, agent = agency.lead(NEXT_LEAD), getattr(agency, agent)
    assert (lead["agent"]["id"], lead["source"], lead["total"]) == (agent.user.id, source, total)
    assert "Яна" in agent.text


async def test_an_invitation_works_once(agency):
    first, second = agency.shell.client(3300000001, "Яна"), agency.shell.client(3300000002, "Юрий")
    for person in (first, second):
        await person.send(f"/start {agency.facts['links']['invitation']}")
    assert "Добро пожаловать" in said(first) and "уже использовано" in said(second)
    assert "новый агент: Яна" in agency.olga.text


# Backups


async def test_the_release_s_backup_is_restored_over_upgraded_data_and_upgrades(stopped):
    stopped.drop_unsent_files()
    async with stopped.bot():
        await stopped.tap_old("boris", "desk:win:1")
        await stopped.at_contact.share_contact()
    stopped.quotebot("restore", stopped.kept / "backup")
    async with stopped.bot():
        await stopped.settle()
        stopped.check_leads_are_as_exported()
        assert PRICE_IN_FORCE in await price_for_a_newcomer(stopped)


async def test_those_erased_since_the_upgrade_stay_erased_when_the_release_s_backup_is_restored(stopped):
    stopped.drop_unsent_files()
    people = (stopped.anna, stopped.boris)
    traces = ["Каренина", *(str(person.user.id) for person in people)]
    async with stopped.bot() as shell:
        assert [x for x in traces if not is_stored(shell, x)] == []
        for person in people:
            await forget(person)
    stopped.quotebot("restore", stopped.kept / "backup")
    async with stopped.bot() as shell:
        await shell.wait(minutes=1)
        assert [x for x in traces if is_stored(shell, x)] == []


async def test_no_telegram_id_stays_in_the_tariffs_file(stopped):
    path, admin_id = stopped.data_dir / "tariffs.sqlite", str(stopped.olga.user.id).encode()
    assert admin_id in path.read_bytes()
    stopped.drop_unsent_files()
    async with stopped.bot():
        await stopped.settle()
    assert admin_id not in with_unpacked(path.read_bytes())
    assert "Ольга" in stopped.quotebot("tariffs", "list").decode()
    with closing(sqlite3.connect(path)) as db, pytest.raises(sqlite3.IntegrityError, match="never changes"):
        db.execute("UPDATE versions SET author = 'somebody'")
