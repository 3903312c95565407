"""/export and /stats, through real updates."""

import io
import json
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from bot.documents import leads
from tests.support.client import plain
from tests.support.harness import Harness
from tests.support.records import add_agent, save_quote, store_lead

ADMIN, OLGA = 9001, 2001


def add_lead(store, catalog, user, **columns):
    lead = store_lead(store, save_quote(store, catalog, owner=user), user=user)
    for name, value in columns.items():
        store.db.execute(f"UPDATE leads SET {name} = ? WHERE id = ?", (value, lead.id))


@pytest.fixture
async def shell(api, tmp_path, catalog):
    async with Harness(api, tmp_path / "data", admins=[ADMIN]) as shell:
        add_lead(shell.store, catalog, 1, agent_id=add_agent(shell.store, OLGA, "Ольга"), status="won")
        # In Moscow, the first moment of the seven days and the last before them.
        add_lead(shell.store, catalog, 2, created_at="2027-02-22T21:00:00+00:00")
        add_lead(
            shell.store,
            catalog,
            3,
            created_at="2027-02-22T20:59:59+00:00",
            agent_id=add_agent(shell.store, 2002, "Ира"),
            status="won",
        )
        yield shell


async def test_an_admin_exports_every_lead_and_an_agent_their_own(shell):
    admin, olga = shell.client(ADMIN, "Вера"), shell.agent(OLGA, "Ольга")
    await admin.send("/export")
    assert "Всего заявок: 3" in admin.text
    await admin.tap("Excel")
    [file] = admin.user.files
    assert file.name == "Заявки 2027-03-01.xlsx"
    assert [row[0] for row in load_workbook(io.BytesIO(file.content)).active.values] == ["№", 1, 2, 3]
    await olga.send("/export")
    await olga.tap("JSONL")
    assert [json.loads(line)["id"] for line in olga.user.files[0].content.splitlines()] == [1]


async def test_commands_and_taps_are_refused_without_the_right(shell, anna):
    olga = shell.agent(OLGA, "Ольга")
    for person, command, data in ((anna, "/export", "export:csv"), (anna, "/stats", "stats:7")):
        await person.send(command)
        assert any("только" in text for text in person.texts)
        assert {"CSV", "7 дней"}.isdisjoint(person.labels)
        person.user.tap_data(person.card, data)
        await shell.settle()
        assert "доступно только" in person.user.toasts[-1]
    await olga.send("/export")
    offer = olga.card
    shell.store.staff.set_agent(shell.person_id(OLGA), False)
    olga.user.tap(offer, "CSV")
    await shell.settle()
    assert "только сотрудникам" in olga.user.toasts[-1]
    assert anna.user.files == olga.user.files == []


async def test_nothing_goes_to_a_group(shell, api):
    admin, group = shell.client(ADMIN, "Вера"), api.group()
    for command in ("/export", "/stats"):
        admin.user.send(command, group)
    await shell.settle()
    assert [message for message in group.messages if message.from_bot] == []


async def test_an_agent_with_no_leads_is_told_so(shell):
    pavel = shell.agent(2003, "Павел")
    await pavel.send("/export")
    assert (pavel.text, pavel.labels) == ("За вами пока нет заявок, выгружать нечего.", [])


async def test_the_statistics_count_whole_local_days(shell, anna):
    admin = shell.client(ADMIN, "Вера")
    await anna.reach_contact()
    await anna.share_contact()
    await shell.client(1002, "Борис").reach_result()
    await admin.send("/stats")
    assert admin.labels == [
        *("Этот месяц", "Прошлый месяц", "Этот год", "Прошлый год", "7 дней", "30 дней", "Всё время"),
        "Ставки комиссии",
    ]
    await admin.tap("7 дней")
    assert [x.content[:4] for x in admin.user.files] == [b"\x89PNG"] * 2
    assert plain(admin.texts[-2]).splitlines()[:3] == [
        "Продажи: 23.02.2027 – 01.03.2027",
        "Продано полисов: 1 на 13 252,50 ₽",
        "Комиссия: —",
    ]
    assert admin.text.splitlines() == [
        "Заявки: 23.02.2027 – 01.03.2027",
        "Начали расчёт: 2",
        "Дошли до заявки: 1 (50 %)",
        "Всего заявок: 3, из них новых: 2",
        "Оформлено из них: 1 (33 %)",
        "Ждут первого ответа: 2",
    ]


def test_a_long_text_export_is_zipped(store, catalog, monkeypatch):
    monkeypatch.setattr(leads, "MAX_UNZIPPED", 0)
    add_lead(store, catalog, 1)
    args = {"format": "csv", "scope": [0, ["any"]], "language": "en", "zone": "UTC", "date": "2027-03-01"}
    assert leads.make(args, store, out := io.BytesIO()) == "Leads 2027-03-01.csv.zip"
    assert b"+79161234567" in ZipFile(out).read("Leads 2027-03-01.csv")
