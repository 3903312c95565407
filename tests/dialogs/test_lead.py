from decimal import Decimal

import pytest

from pricing.build import read_sources
from pricing.catalog import Catalog
from tests.support.chat import NOW, Chat
from tests.support.tariffs import dearer_flats, garden_alone


@pytest.fixture
def contact(catalog):
    return Chat(catalog).reach_contact()


def lead_total(chat):
    [lead] = chat.leads
    return chat.quotes[lead.quote_id].estimate.offer(lead.offer).total


def test_a_lead_has_its_quote_and_the_consent_that_was_shown(catalog):
    chat = Chat(catalog, name="ООО «Щит»", policy_url="https://example.ru/p").reach_result()
    shown = chat.tap("Оставить заявку").text
    chat.tap("Даю согласие").share_contact("79161234567")
    [lead] = chat.leads
    words, link = lead.consent.text.split("\n")
    assert words in shown
    assert "ООО «Щит»" in words
    assert (link, lead.consent.given_at) == ("https://example.ru/p", NOW)
    assert (lead.name, lead.phone, lead.phone_verified) == ("Анна", "+79161234567", True)
    assert (lead.offer, lead_total(chat)) == ("household", Decimal("13252.50"))
    assert "Заявка №\u00a01 принята" in chat.messages[-1].text
    assert chat.messages[-1].removes_keys
    assert "9161234567" not in chat.stored


def test_with_no_legal_name_the_consent_names_the_bot(result):
    assert "@quote_bot" in result.tap("Оставить заявку").text


def test_no_number_is_taken_before_the_consent(result):
    result.share_contact().tap("Оставить заявку").share_contact().send("+79161234567")
    assert result.leads == []
    assert "9161234567" not in result.stored


def test_a_foreign_contact_or_a_broken_number_is_asked_again(contact):
    assert "чужой контакт" in contact.share_contact(is_own=False).text
    assert "Например: +7" in contact.send("8916123").text
    assert (contact.leads, bool(contact.card.contact_keys)) == ([], True)


@pytest.mark.parametrize("is_own", [True, False], ids=["client", "agent"])
def test_a_shared_contact_must_be_a_number_that_can_be_called(catalog, is_own):
    if is_own:
        chat = Chat(catalog).reach_contact()
    else:
        chat = Chat(catalog).become("agent").reach_result().tap("Заявка клиента", "Устно").send("Пётр")
    for rubbish in ("42777", "+70000000000"):
        assert "не получится позвонить" in chat.share_contact(rubbish, is_own).text
    [lead] = chat.share_contact("8 (916) 123-45-67", is_own).leads
    assert (lead.phone, lead.phone_verified) == ("+79161234567", is_own)


@pytest.mark.parametrize("way_out", ["‹ Назад", "назад", "/new", "/start"])
def test_leaving_the_contact_step_takes_its_keys_away(contact, way_out):
    contact.send(way_out)
    assert (contact.messages[-1].removes_keys, contact.card.contact_keys, contact.leads) == (True, None, [])


def test_a_mistyped_number_can_be_sent_again(contact):
    contact.send("89161234567").send("89161234568")
    assert [(lead.quote_id, lead.phone) for lead in contact.leads] == [
        (1, "+79161234567"),
        (1, "+79161234568"),
    ]


def test_a_valid_quote_holds_though_the_tariffs_change_while_the_number_is_typed(contact):
    contact.change_tariffs(dearer_flats()).send("8916").share_contact()
    assert lead_total(contact) == Decimal("13252.50")
    assert "стало 17 100 ₽" in contact.text
    contact.send("89161234568")
    assert [lead.quote_id for lead in contact.leads] == [1, 1]


def test_an_expired_quote_is_priced_afresh_and_a_new_price_must_be_accepted(contact):
    contact.wait(days=15).change_tariffs(dearer_flats()).share_contact()
    assert contact.leads == []
    assert "было 13 252,50 ₽, стало 17 100 ₽" in contact.text
    contact.send("/start").tap("Продолжить", "Отправить заявку")
    assert lead_total(contact) == Decimal(17100)
    assert "9161234567" not in contact.stored


def test_an_expired_quote_under_another_tariff_must_be_accepted_though_the_price_is_the_same(contact):
    renamed = [x.model_copy(update={"id": "homes"}) if x.id == "household" else x for x in read_sources()]
    contact.wait(days=15).change_tariffs(Catalog(renamed)).share_contact()
    assert contact.leads == []
    contact.tap("Отправить заявку")
    assert (contact.leads[0].offer, lead_total(contact)) == ("homes", Decimal("13252.50"))


@pytest.mark.parametrize("mishap", [lambda chat: chat.wait(days=15), lambda chat: chat.quotes.clear()])
def test_an_expired_or_deleted_quote_at_the_same_price_costs_no_tap(contact, mishap):
    mishap(contact)
    contact.share_contact()
    assert lead_total(contact) == Decimal("13252.50")
    assert contact.quotes[contact.leads[0].quote_id].valid_until > contact.context.now.date()


def test_a_request_that_every_tariff_declines_can_be_a_lead():
    chat = Chat(garden_alone()).send("/start").tap("Квартира", "Далее", "5 млн", "Основные", "Показать цену")
    assert "Готового тарифа для такого запроса нет" in chat.text
    chat.tap("Оставить заявку", "Даю согласие").share_contact()
    assert [lead.offer for lead in chat.leads] == [None]
