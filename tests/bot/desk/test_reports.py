"""/export and /stats, through real updates."""

import io
import json
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from bot.documents import leads, stats
from bot.documents.figures import Figures, share
from dialogs.texts import texts
from tests.support.client import plain
from tests.support.harness import Harness
from tests.support.records import NOW, add_agent, save_quote, store_lead

ADMIN, OLGA = 9001, 2001
HOSTILE = [
    '#panic("x") $ *a* <b>',
    "Щ" * 128,
    "\u202eаннА\n\n\x00",
    "😀😀",
    "Z" + "\u0336" * 200,
    "Иван",
    "Иван",
]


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
    for person, command, data in ((anna, "/export", "export:csv"), (olga, "/stats", "stats:7")):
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
    assert admin.labels == ["7 дней", "30 дней", "Всё время"]
    await admin.tap("7 дней")
    assert admin.user.files[0].content.startswith(b"\x89PNG")
    assert admin.text.splitlines() == [
        "Статистика: 23.02.2027 – 01.03.2027",
        "Начали расчёт: 2",
        "Дошли до заявки: 1 (50 %)",
        "Всего заявок: 3, из них новых: 2",
        "Оформлено: 1 на 13 252,50 ₽",
    ]


def test_a_long_text_export_is_zipped(store, catalog, monkeypatch):
    monkeypatch.setattr(leads, "MAX_UNZIPPED", 0)
    add_lead(store, catalog, 1)
    args = {"format": "csv", "scope": [0, ["any"]], "language": "en", "zone": "UTC", "date": "2027-03-01"}
    assert leads.make(args, store, out := io.BytesIO()) == "Leads 2027-03-01.csv.zip"
    assert b"+79161234567" in ZipFile(out).read("Leads 2027-03-01.csv")


def picture_height(store, language):
    stats.make(
        {"days": 0, "language": language, "zone": "UTC", "date": "2027-03-01"}, store, out := io.BytesIO()
    )
    return int.from_bytes(out.getvalue()[20:24])


def test_fifty_agents_with_any_names_fit_and_add_up(store, catalog):
    for number, name in enumerate([*HOSTILE, *(f"Агент {x}" for x in range(43))], 1):
        add_lead(store, catalog, number, agent_id=add_agent(store, number, name), source=f"tag{number}")
    add_lead(store, catalog, 99)
    *_, agents, sources = stats.content(texts("ru"), store, Figures.read(store, NOW, 0))["sections"]
    labels = [row["label"] for row in agents["rows"]]
    assert labels[:7] == [HOSTILE[0], "Щ" * 60, "аннА", "4", "Z", "6 Иван", "7 Иван"]
    assert labels[-2:] == ["Остальные (41)", "Без агента"]
    assert [sum(int(row["count"]) for row in x["rows"]) for x in (agents, sources)] == [51, 51]
    assert picture_height(store, "ru") < 2560


@pytest.mark.parametrize("language", ["ru", "en"])
def test_with_no_data_the_picture_says_so(store, language):
    sections = stats.content(texts(language), store, Figures.read(store, NOW, 7))["sections"]
    assert [(bool(x["empty"]), x["rows"]) for x in sections] == [(True, []), (True, [])]
    assert picture_height(store, language) < 1080


@pytest.mark.parametrize(
    ("part", "whole", "shown"),
    [(0, 0, "—"), (0, 5, "0 %"), (1, 8, "13 %"), (1, 300, "0,3 %"), (7, 7, "100 %")],
)
def test_shares(part, whole, shown):
    assert plain(share(texts("ru"), part, whole)) == shown
