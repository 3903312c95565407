import asyncio
from datetime import UTC, datetime
from io import BytesIO

import pytest

from bot.channels.telegram.api import Api
from bot.runtime.channel import TryLater
from bot.storage.tariff_reviews import PendingReview
from bot.tariffs.history import Author, switched
from bot.tariffs.library import Library, packaged
from bot.tariffs.proposal import Proposal
from bot.tariffs.workbook import write_workbook
from bot.tryout.standin import File
from tests.support.harness import Harness
from tests.support.scenarios import press
from tests.support.tariffs import garden_alone
from tests.support.versions import NOW, adopt, flats_at, liability_at, proposing, retyped

ADMIN = 900


@pytest.fixture
def settings():
    return {"admins": {ADMIN}}


@pytest.fixture
def admin(shell):
    return shell.client(ADMIN, "Мария")


def workbook(*tariffs):
    out = BytesIO()
    write_workbook(list({**packaged(), **{x.id: x for x in tariffs}}.values()), out)
    return out.getvalue()


def versions(shell):
    return Library(shell.data_dir).state(NOW).history.versions


async def upload(shell, client, content, name="Тарифы.xlsx"):
    client.user.send_document(name, content)
    await shell.settle()


async def asked(shell, admin):
    """Brings up the question about dearer flats, with no worker."""
    proposal = proposing(Library(shell.data_dir).state(NOW), flats_at("0.4")).model_dump_json()
    with shell.store.transaction():
        shell.store.tariff_reviews.put(shell.person_id(ADMIN), PendingReview("key", "", proposal))
    await admin.send("/id")
    await press(shell, admin, "tariffs:ask:key")
    return proposal


async def test_the_round_trip_and_what_clients_see(shell, admin, anna):
    boris = shell.client(1002, "Борис")
    await boris.reach_result()
    await boris.send("/new")
    await anna.reach_result()
    assert "13 252,50 ₽" in anna.text  # 5 000 000 × 0.31% × 0.9 × 0.95
    await admin.send("/tariffs")
    [file] = admin.user.files
    await upload(shell, admin, retyped(file.content, 0.31, 0.3)[0], file.name)
    checking, report, _ = admin.texts[-3:]
    assert checking == "Проверяю книгу…" and "0,31 % → 0,3 %" in report and "дешевле — 2" in report
    assert "Анна" not in report and not versions(shell)
    admin.press("Ввести сейчас")
    admin.press("Ввести сейчас")
    await shell.settle()
    assert "Версия 1 введена" in admin.text
    assert [x.author for x in versions(shell)] == [Author("staff", str(shell.person_id(ADMIN)))]

    await anna.tap("Оставить заявку")
    assert "было 13 252,50 ₽, стало 12 825 ₽" in anna.text
    await boris.send("/my")
    await boris.tap("13 252")
    assert "13 252,50 ₽" in boris.text and "12 825" not in boris.text


async def test_a_date_from_the_calendar(shell, admin):
    await admin.send("/start")
    await asked(shell, admin)
    await admin.tap("С даты…")
    assert "Март 2027" in admin.labels and "1" not in admin.labels and "‹ Февраль" not in admin.labels
    await admin.tap("Апрель ›", "1", "Ввести с 01.04.2027")
    assert "вступит в силу 01.04.2027" in admin.text
    assert [x.starts_at for x in versions(shell)] == [datetime(2027, 3, 31, 21, tzinfo=UTC)]


async def test_a_day_that_passed_while_asking_is_refused_and_cancel_writes_nothing(shell, admin):
    await admin.send("/start")
    await asked(shell, admin)
    await admin.tap("С даты…", "2")
    await shell.wait(days=3)
    await admin.tap("Ввести с", "Отмена")
    assert "Отменено" in admin.text and not versions(shell)


async def test_an_update_replayed_after_its_version_was_committed_makes_no_other(shell, admin):
    await admin.send("/start")
    proposal = Proposal.model_validate_json(await asked(shell, admin))
    Library(shell.data_dir).adopt(proposal, "key", Author("staff", str(shell.person_id(ADMIN))), NOW, None)
    await admin.tap("Ввести сейчас")
    assert "Версия 1 введена" in admin.text and len(versions(shell)) == 1


async def test_a_restart_keeps_the_workbook_and_a_changed_state_is_shown_again(api, tmp_path, monkeypatch):
    async def hang(*_):
        await asyncio.Event().wait()

    with monkeypatch.context() as patch:
        patch.setattr(Api, "download", hang)
        patch.setattr("bot.runtime.running.DRAIN_SECONDS", 0)
        async with Harness(api, tmp_path, admins={ADMIN}) as shell:
            admin = shell.client(ADMIN, "Мария")
            admin.user.send_document("t.xlsx", workbook(garden_alone().active[0].tariff, flats_at("0.4")))
            await shell.until(lambda: "Проверяю книгу…" in admin.texts)
    async with Harness(api, tmp_path, admins={ADMIN}) as shell:
        await shell.settle()
        adopt(tmp_path, liability_at("0.6"))
        admin.press("Ввести сейчас")
        await shell.settle()
        assert len(versions(shell)) == 1
        assert "0,6 % → 0,53 %" in "".join([*admin.texts, *(x.content.decode() for x in admin.user.files)])


async def test_history_and_a_double_tap_on_rollback(shell, admin):
    adopt(shell.data_dir, flats_at("0.4"))
    adopt(shell.data_dir, flats_at("0.5"))
    await admin.send("/tariffs")
    panel = next(x for x in admin.user.messages if "История" in x.labels)
    admin.user.tap(panel, "История")
    await shell.until(lambda: "‹ Назад" in panel.labels)
    assert "Версия 1 · 01.03.2027 12:00, olga · «Жильё» · заменена" in panel.text
    for label in ("‹ Назад", "Откатить"):
        admin.user.tap(panel, label)
        await shell.settle()
    admin.user.tap(panel, "Да, отменить")
    admin.user.tap(panel, "Да, отменить")
    await shell.settle()
    assert "Версия 2 отменена" in panel.text
    assert [bool(x.withdrawn_at) for x in versions(shell)] == [False, True]


async def test_only_an_admin(shell, admin, anna):
    for other in (anna, shell.agent(1002, "Олег")):
        await other.send("/tariffs")
        await upload(shell, other, b"PK", "photo.pdf")
        ordinary = other.text
        await upload(shell, other, b"PK")
        assert other.text == ordinary and not other.user.files
    await admin.send("/start")
    await asked(shell, admin)
    shell.store.staff.set_admins([])
    admin.user.tap(next(x for x in admin.user.messages if "Отмена" in x.labels), "Ввести сейчас")
    await shell.settle()
    assert not versions(shell)


async def test_files_that_cannot_be_taken(shell, admin, monkeypatch):
    await upload(shell, admin, b"not a workbook")
    assert "нет ни тарифов, ни списка полисов" in admin.text and not admin.labels

    async def fail(*_):
        raise TryLater("Bad Gateway")

    monkeypatch.setattr(Api, "download", fail)
    await upload(shell, admin, b"PK")
    assert "Пришлите его ещё раз" in admin.text
    monkeypatch.setattr("bot.desk.handlers.workbooks.MAX_PACKED_BYTES", 2**20)
    await upload(shell, admin, bytes(2**20 + 1))
    assert admin.text.startswith("Файл больше 1 МБ")


async def test_the_dialog_follows_a_switched_off_tariff(shell, anna):
    await anna.reach_result()
    assert "«Жильё»" in anna.text
    adopt(shell.data_dir, switched(flats_at("0.31"), False))
    await anna.tap("Оставить заявку")
    assert "Тарифы обновились" in anna.text and "«Жильё»" not in anna.text


async def test_a_damaged_file_stops_neither_clients_nor_the_chat(shell, admin, anna):
    await anna.send("/start")
    (shell.data_dir / "tariffs.sqlite").write_bytes(b"not a database" * 100)
    await anna.reach_result()
    assert "13 252,50 ₽" in anna.text
    await admin.send("/tariffs")
    assert "is damaged" in admin.text


async def test_a_workbook_is_found_behind_another_file_of_an_album(shell, admin):
    admin.user.send_album([File("Письмо.pdf", b"%PDF"), File("Тарифы.xlsx", bytes(21 * 2**20))])
    await admin.send("/id")
    assert "МБ" in admin.texts[0]
