"""Loading as an admin and an operator do it."""

from datetime import UTC, datetime

import pytest
from click.testing import CliRunner

from bot.cli import main
from bot.policy_lists import applying
from bot.storage import read_store
from tests.support.desk import tap_data
from tests.support.policy_lists import HEAD, csv_of, loaded, proposed, xlsx_of
from tests.support.records import rows
from tests.support.scenarios import forget, press

FORM = {"form_url": "https://example.org/form"}


@pytest.fixture
def settings(request):
    return {"admins": {1}, **getattr(request, "param", {})}


def lines(now):
    end = f"14.03.{now.year + 1}"
    return [
        f"A1;Иванова <b>;+79161234567;;{end};12500,50",
        f"A2;Петров;;;{end};100",
        f"A3;Сидоров;123;;{end};1",
    ]


def count(store):
    return rows(store, "SELECT count(*) FROM policies")[0][0]


async def test_an_admin_sends_a_workbook_reads_the_preview_and_loads_it(shell, admin, monkeypatch):
    monkeypatch.setattr(applying, "ROWS_AT_ONCE", 1)
    await admin.send("/policies")
    assert "Пришлите сюда свою таблицу" in admin.text
    admin.user.send_document("Полисы.xlsx", xlsx_of(*(x.split(";") for x in (HEAD, *lines(shell.clock.now)))))
    await shell.settle()
    for words in ("Новых полисов: 2", "12 600,50 ₽", "стр. 4, Телефон «123»", "Иванова <b>"):
        assert words in admin.text
    assert count(shell.store) == 0
    admin.press("Загрузить: 2")
    admin.press("Загрузить: 2")
    await shell.settle()
    await shell.wait(seconds=1)
    assert "Добавлено полисов: 2" in admin.text and count(shell.store) == 2
    await admin.tap("Полный отчёт")
    assert "стр.\xa04, Телефон «123»" in admin.user.files[-1].content.decode()
    await admin.send("/leads a2")
    assert "Петров" in admin.text and "Иванова" not in admin.text
    await press(shell, admin, "desk:history:1:0")
    assert "Полис загружен из файла" in admin.text


async def test_only_an_admin_loads_and_an_erasure_overwrites_the_preview(shell, admin, boris):
    store, now = shell.store, shell.clock.now
    with store.transaction():
        loaded(store, csv_of(lines(now)[0]), now)
        load = proposed(store, csv_of(lines(now)[1]), now, shell.person_id(1))
    await boris.send("/policies")
    assert "Пришлите" not in boris.text
    boris.user.send_document("a.csv", csv_of(*lines(now)))
    for name in ("show", "yes", "no", "report"):
        assert "администратор" in await tap_data(shell, boris, f"load:{name}:{load.id}")
    assert store.policy_loads.proposed() == [load]
    await admin.send("/id")
    await press(shell, admin, f"load:show:{load.id}")
    preview = admin.card
    assert "Петров" in preview.text
    await forget(admin, 1)
    assert "устарел" in preview.text
    await tap_data(shell, admin, f"load:yes:{load.id}", preview)
    assert count(store) == 1


@pytest.mark.parametrize("settings", [FORM], indirect=True)
async def test_no_list_is_taken_in_the_chat_where_contacts_go_through_a_form(shell, admin):
    table = [HEAD, *lines(shell.clock.now)]
    for name, content in (("a.csv", csv_of(*table[1:])), ("a.xlsx", xlsx_of(*(x.split(";") for x in table)))):
        admin.user.send_document(name, content)
        await shell.settle()
        assert "список не загружен" in admin.texts[-1]
    assert shell.store.policy_loads.proposed() == []


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("QUOTEBOT_DATA_DIR", str(tmp_path / "data"))
    (tmp_path / "list.csv").write_bytes(csv_of(*lines(datetime.now(UTC))))
    return lambda *flags: CliRunner().invoke(main, ["policies", "import", "list.csv", *flags])


def test_the_command_loads_once_beside_a_bot_and_only_when_told_to(run, store):
    assert "--yes" in run().output and count(store) == 0
    first, second = run("--yes"), run("--yes", "--lang", "en")
    assert "Добавлено полисов: 2" in first.output and "стр.\xa04, Телефон «123»" in first.output
    assert "Already in the bot: 2" in second.output
    assert (first.exit_code, count(store)) == (2, 2)


def test_the_command_keeps_no_names_or_phones_where_contacts_go_through_a_form(run, tmp_path, monkeypatch):
    monkeypatch.setenv("QUOTEBOT_FORM_URL", FORM["form_url"])
    assert run("--yes").exit_code == 0
    with read_store(tmp_path / "data") as store:
        assert rows(store, "SELECT name, phone FROM leads") == [(None, None)] * 3
