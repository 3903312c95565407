"""From «Оформлена» to the renewal, as the agent and the client see it."""

from datetime import date
from decimal import Decimal

import pytest

from bot.agency.leads import Status
from bot.agency.policies import InsurancePolicy
from tests.support.desk import plant, sees, tap_data
from tests.support.records import rows
from tests.support.scenarios import button_data, forget, is_stored, open_card, shown

LINK = "https://pay.example.ru/i/7"


@pytest.fixture
async def lead(shell, catalog, anna, boris):
    """Anna's lead, in work with Boris, who has its card open."""
    await anna.send("/id")
    plant(shell, catalog, agent=2, status=Status.IN_WORK, client_id=shell.person_id(1001))
    await open_card(shell, boris)


async def test_one_tap_records_the_quote_and_a_line_corrects_it(shell, lead, anna, boris, vera):
    await boris.tap("Оформлена")
    assert "Записать полис?\nС 02.03.2027 по 01.03.2028, 13 252,50 ₽" in boris.text
    accept = button_data(boris.card, "Записать так")
    await vera.send("/id")
    for stranger in (vera, anna):
        await tap_data(shell, stranger, accept)
    assert not shell.store.policies.get(1)
    await shell.wait(days=1)
    await boris.tap("Записать так")
    expected = InsurancePolicy(1, None, date(2027, 3, 2), date(2028, 3, 1), Decimal("13252.50"))
    assert shell.store.policies.get(1) == expected

    await boris.tap("Полис и оплата", "Изменить данные")
    await boris.send("456789")
    assert "номер или премия" in boris.text
    await boris.send("№ <b>456789</b>, с 15 марта, 14 200")
    assert "№ <b>456789</b>, с 15.03.2027 по 14.03.2028, 14 200 ₽" in boris.text
    assert "уже изменилась" in await tap_data(shell, boris, accept)
    assert shell.store.policies.get(1).premium == 14200

    await anna.send("/forget")
    assert "Сам полис продолжит действовать" in anna.text
    await anna.tap("Да, удалить")
    assert not is_stored(shell, "<b>456789")
    assert "456789</b>, с" not in shown(boris)


async def test_the_client_gets_the_link_and_the_policy_and_the_agent_a_receipt(shell, lead, anna, boris):
    await boris.tap("Ещё", "Полис и оплата", "ссылку на оплату")
    await boris.send(LINK.replace("https", "http"))
    assert not sees(anna, "pay.example.ru")
    await boris.send(f"Оплатите полис: {LINK}.")
    assert "Откроется сайт pay.example.ru" in anna.text
    assert anna.card.buttons[0][0]["url"] == LINK
    assert sees(boris, "ссылка на оплату доставлена")
    assert sees(boris, "ссылка на pay.example.ru — доставлено")

    await tap_data(shell, boris, "policy:file:1")
    await boris.send("вот полис")
    assert "нужен файл" in boris.text
    await boris.send_document("Полис.pdf", b"%PDF-1.7 policy")
    assert sees(anna, "Ваш полис по заявке № 1")
    assert anna.card.file.content == b"%PDF-1.7 policy"
    assert sees(boris, "полис доставлен клиенту")

    await anna.block()
    await tap_data(shell, boris, "policy:link:1")
    await boris.send(LINK)
    assert sees(
        boris, "не доставлена — получатель остановил бота или удалил аккаунт.\nТелефон клиента: +7 916"
    )


async def test_nothing_is_sent_to_a_client_who_is_not_in_the_chat(shell, catalog, boris):
    plant(shell, catalog, agent=2, status=Status.IN_WORK, client_id=None)
    await open_card(shell, boris)
    await boris.tap("Ещё", "Полис и оплата")
    assert boris.labels == ["‹ К заявке"]
    assert "нет в чате с ботом" in await tap_data(shell, boris, "policy:link:1")


@pytest.mark.parametrize("settings", [{"form_url": "https://example.ru/form"}], indirect=True)
async def test_with_the_operators_form_a_policy_has_only_dates_and_a_premium(shell, lead, boris):
    assert "вне чата" in await tap_data(shell, boris, "policy:file:1")
    await boris.tap("Оформлена", "Указать своё")
    await boris.send("ИФЛ-77, 14 200 ₽")
    assert not is_stored(shell, "ИФЛ-77")
    await boris.send("14 200 ₽")
    assert shell.store.policies.get(1).premium == 14200


async def test_an_agent_changes_a_renewals_quote_and_sells_it(shell, lead, anna, boris):
    await boris.tap("Оформлена", "Записать так")
    await shell.wait(days=336)
    await boris.tap("Пересчитать")
    above = boris.user.messages[-2]
    await boris.tap("Коэффициенты", "Скидка")
    await boris.send("0,9")
    await tap_data(shell, boris, button_data(above, "Прикрепить расчёт"), above)
    await tap_data(shell, boris, button_data(above, "11 927,25"), above)
    assert sees(boris, "стало 11 927,25 ₽\n−1 325,25 ₽ — новый расчёт")
    await open_card(shell, boris, 2)
    await boris.tap("Оформлена", "Записать так")
    expected = InsurancePolicy(2, None, date(2028, 3, 2), date(2029, 3, 1), Decimal("11927.25"))
    assert shell.store.policies.get(2) == expected
    assert len(anna.texts) == 1


async def test_taking_a_renewal_says_nothing_to_the_client_and_only_ones_own_quote_fits(
    shell, catalog, anna, boris
):
    await anna.send("/id")
    plant(shell, catalog, status=Status.WON)
    plant(shell, catalog, renews=1, client_id=shell.person_id(1001))
    await open_card(shell, boris, 2)
    await boris.tap("Взять")
    await tap_data(shell, boris, "policy:attach:2:1")
    assert (shell.store.leads[2].quote_id, len(anna.texts)) == (2, 1)


@pytest.mark.parametrize(
    "settings", [{"client_reminders": "on", "operator_name": "ООО «Щит»"}], indirect=True
)
async def test_a_client_opts_in_and_stops_by_a_button_a_block_or_erasure(shell, lead, anna, boris):
    consents, anna_id = shell.store.reminder_consents, shell.person_id(1001)
    await boris.tap("Оформлена", "Записать так")
    await tap_data(shell, anna, "remind:yes:other-words")
    assert not consents.in_force(anna_id)
    asked, yes = anna.text, button_data(anna.card, "Даю согласие")
    await anna.tap("Даю согласие")
    consent = consents.in_force(anna_id)
    assert (consent.text in asked, "ООО «Щит»" in consent.text, consent.given_at) == (
        True,
        True,
        shell.clock.now,
    )

    await shell.wait(days=336)
    assert "Ваш полис действует по 01.03.2028" in anna.text
    await anna.tap("Больше не напоминать")
    assert not consents.in_force(anna_id)
    await tap_data(shell, anna, yes)
    await anna.block()
    assert rows(shell.store, "SELECT count(*), count(ended_at) FROM reminder_consents") == [(2, 2)]
    anna.user.unblock()
    await forget(anna)
    assert rows(shell.store, "SELECT * FROM reminder_consents") == []
