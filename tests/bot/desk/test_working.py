import re
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from bot.agency.leads import Change, HistoryEntry, Status
from dialogs.answers import Adjustment
from dialogs.effects import SaveQuote
from dialogs.estimate import make_estimate
from dialogs.paging import units
from pricing import parse_request
from tests.support.desk import PHONE, apply, history, plant, sees, standing, tap_data
from tests.support.records import FLAT, NOW, store_lead


@pytest.fixture
async def held(shell, catalog, boris):
    """Boris has the card of his lead 1 open."""
    plant(shell, catalog, agent=2, status=Status.IN_WORK)
    await boris.send("/leads")
    await boris.tap("№ 1")


async def test_statuses_and_their_history(shell, held, boris):
    boris.press("Оформлена")
    boris.press("Оформлена")
    await shell.settle()
    assert "уже изменилась" in await tap_data(shell, boris, "desk:lose:1:0")
    await boris.tap("Вернуть в работу", "Отказ", "Дорого")
    assert "Причина: Дорого" in boris.text
    await boris.tap("Вернуть в работу")
    assert shell.store.leads.get(1).lost_reason is None and len(boris.texts) == 1
    await boris.tap("Отказ")
    await boris.send("Продаёт <квартиру>")
    assert shell.store.leads.get(1).lost_reason == "Продаёт <квартиру>"
    assert history(shell) == ["won", "reopened", "lost", "reopened", "lost"]
    await boris.tap("Ещё", "История")
    assert "Борис\nОтказ: Дорого" in boris.text


async def test_a_note_is_no_quote_phrase_and_leaves_the_dialog_alone(shell, held, boris):
    card = boris.card
    await boris.reach_result()
    quoting, dialog = boris.card, shell.store.conversations.dialog(shell.person_id(2))
    await tap_data(shell, boris, "desk:note:1", card)
    boris.user.send_sticker()
    await boris.send("я" * 1001)
    assert "не больше 1 000 знаков" in boris.text and sees(boris, "нужен текст")
    await boris.send("дом 3 млн")
    assert (
        "Заметка\nдом 3 млн" in boris.text and shell.store.conversations.dialog(shell.person_id(2)) == dialog
    )
    assert quoting in boris.user.messages


@pytest.mark.parametrize("way_out", ["/cancel", "отмена", "/my", None])
async def test_a_question_can_be_left(shell, held, boris, way_out):
    await boris.tap("Заметка")
    await (boris.send(way_out) if way_out else boris.tap("Отмена"))
    await boris.send("квартира 5 млн")
    assert history(shell) == [] and "5 000 000 ₽" in boris.text


async def test_an_admin_reassigns(shell, held, admin, boris, vera):
    await boris.tap("Заметка")
    await admin.send("/leads 1")
    await admin.tap("№ 1", "Ещё", "Передать", "Вера")
    assert standing(shell) == ("new", 3) and "Вам передали" in vera.text
    assert sees(boris, "снял с вас") and not sees(boris, PHONE)
    await boris.send("поздняя заметка")
    assert "уже ведёт Вера" in boris.text and history(shell) == ["assigned"]
    assert "уже изменилась" in await tap_data(shell, admin, "desk:release:1:2")
    assert "в команде нет" in await tap_data(shell, admin, "desk:assign:1:1001")


async def test_a_client_who_returns_reopens_a_lost_lead(shell, boris, anna):
    await apply(anna)
    await boris.tap("Взять", "Отказ", "Дорого")
    await anna.send("/my")
    await anna.tap("Квартира")
    await anna.tap("Оставить заявку", "Даю согласие")
    await anna.share_contact()
    assert standing(shell) == ("new", 2) and "вернулся после отказа" in boris.text


async def test_buttons_are_checked_against_the_record(shell, catalog, held, boris, vera, anna):
    pooled = plant(shell, catalog)
    await vera.send("/id")
    await anna.send("/id")
    for data in [
        "card:1",
        "take:1",
        "release:1:2",
        "win:1",
        "why:1",
        "lose:1:0",
        "reopen:1",
        "note:1",
        "history:1:0",
        "working:1:0",
        "pdf:1",
    ]:
        assert await tap_data(shell, vera, f"desk:{data}") == "Эту заявку уже ведёт Борис."
        assert "только сотрудникам" in await tap_data(shell, anna, f"desk:{data}")
    for data in ("whom:2:0", "assign:2:3", "team:0", "invite", "leaver:2", "remove:2", "ungroup", "relimit"):
        assert "только администратору" in await tap_data(shell, vera, f"desk:{data}")
    for data in (
        "",
        "x",
        "take",
        "take:",
        "take:-1",
        "take:²",
        "take:2:2",
        "take:" + "9" * 30,
        "list:0:x",
        "search:1",
    ):
        assert "не действует" in await tap_data(shell, vera, f"desk:{data}")
    assert "не действует" in await tap_data(shell, boris, "desk:lose:1:99")
    assert await tap_data(shell, vera, "desk:take:99") == "Такой заявки нет."
    for data in ("win:2", "note:2", "lose:2:0"):
        assert await tap_data(shell, vera, f"desk:{data}") == "Сначала возьмите заявку."
    assert history(shell) == history(shell, pooled) == [] and vera.texts == ["Ваш ID: 3"]


async def test_the_card_is_short_and_its_rarer_buttons_are_a_tap_away(held, boris):
    card, text = boris.labels, boris.text
    assert card[:3] == ["Оформлена", "Отказ", "Заметка"] and len(boris.card.buttons) == 3
    await boris.tap("Ещё")
    assert boris.labels == ["Весь расчёт", "PDF", "История", "Полис и оплата", "Освободить", "‹ К заявке"]
    assert boris.text in text
    await boris.tap("К заявке")
    assert boris.labels == card


async def test_the_card_leads_to_the_working_and_the_pdf(shell, held, boris):
    await boris.tap("Ещё", "Весь расчёт")
    assert "15 500,00 ₽" in boris.text
    await boris.tap("К заявке", "Ещё", "PDF")
    assert boris.user.files[0].content.startswith(b"%PDF")


async def test_the_card_marks_declines_and_factors(shell, catalog, boris, vera):
    store, estimate = shell.store, make_estimate(parse_request(FLAT), catalog)
    factor = estimate.offer().lines[0].factors[0]
    by_hand = (Adjustment("household", factor.id, Decimal("0.9"), shell.person_id(3), NOW),)
    with store.transaction():
        store_lead(
            store, store.quotes.save(SaveQuote(estimate, date.max, None, by_hand), shell.person_id(1001), NOW)
        )
        declined = store.quotes.save(
            SaveQuote(replace(estimate, offers=()), date.max), shell.person_id(1002), NOW
        )
        store_lead(store, declined, user=1002, offer=None)
    await boris.send("/leads")
    await boris.tap("№ 1")
    assert re.search("заданные вручную\n.+ × 0,9 — Вера", boris.text)
    await boris.tap("К заявкам", "№ 2")
    assert "нужен андеррайтер" in boris.text


async def test_the_largest_lead_fits_every_screen(shell, api, catalog, admin):
    """The stand-in refuses what Telegram would, and MAX takes 4000 characters."""
    lengths = []
    api.listeners.append(lambda _: lengths.extend(units(x.text) for x in admin.user.messages[-1:]))
    items = [{"object": "contents", "sum_insured": str(1_234_567 + n)} for n in range(50)]
    request, name = {"place": "flat", "items": items, "facts": ["alarm"]}, "😀" * 129
    shell.agent(2, name[:60])
    tariff = make_estimate(parse_request(request), catalog).offer().tariff
    for _ in range(7):
        plant(shell, catalog, agent=2, status=Status.IN_WORK, request=request, name=name, offer=tariff)
    with shell.store.transaction():
        for n in range(30):
            shell.store.history.add(
                7, HistoryEntry(NOW, Change.NOTE, shell.person_id(2), None, f"{n:03}" + "😀" * 997)
            )
    await admin.send("/leads")
    await admin.tap("№ 7")
    assert "Последняя заметка из 30" in admin.text
    for screen, last in (("Весь расчёт", "Итого"), ("История", "Заметка: 000")):
        await admin.tap("Ещё", screen)
        read = admin.text
        while "Дальше ›" in admin.labels:
            await admin.tap("Дальше")
            read += admin.text
        assert last in read
        await admin.tap("К заявке")
    assert shell.store.outbox.undelivered() == 0 and 2000 < max(lengths) <= 4000
