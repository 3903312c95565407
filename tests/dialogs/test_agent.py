"""An agent's tools on the result."""

from decimal import Decimal

import pytest

from dialogs.events import Tapped
from dialogs.reading.errors import Unreadable
from dialogs.reading.factors import read_factor
from tests.support.chat import NOW, Chat
from tests.support.driver import each_page, on_card, press


@pytest.fixture
def agent(catalog):
    return Chat(catalog).become("agent").reach_result()


def test_a_client_sees_no_tools(result):
    assert not {"Коэффициенты", "Ссылка", "Заявка клиента", "Доплата"} & set(result.labels)


def test_a_factor_is_set_inside_its_corridor_and_stored_with_who_set_it(agent):
    assert "Скидка андеррайтера: от 0,2 до 0,99" in agent.tap("Коэффициенты").text
    assert "допустимо от 0,2 до 0,99" in agent.tap("Скидка").send("1").text
    assert "11 927,25 ₽ за год" in agent.send("0,9").text
    [given] = agent.quotes[agent.dialog.saved.id].adjustments
    assert (given.factor, given.value, given.set_by, given.set_at) == ("expert_down", Decimal("0.9"), 7, NOW)
    assert "13 252,50 ₽ за год" in agent.tap("Коэффициенты", "Скидка", "Снять").text


def test_the_limit_is_on_all_the_factors_together(agent):
    agent.tap("Сравнить", "Комплексный", "Коэффициенты", "Маркетинговая").send("0,8")
    assert "168 400 ₽ за год" in agent.text
    assert "Скидка вышла бы 28 %" in agent.tap("Коэффициенты", "Сужение").send("0,9").text
    assert agent.request["adjustments"] == {"comprehensive": {"k5": "0.8"}}


def test_every_adjustable_factor_can_be_set(catalog):
    wanted = {(index.id, rule.id) for index in catalog.active for rule in index.rules if rule.is_adjustable}
    chat = Chat(catalog).become("agent", limit=99)
    phrases = (
        "квартира 5 млн стоимостью 8 млн первый риск, ценности 1 млн перевозка, го 1 млн, рассрочка, "
        "неуменьшаемая сумма, сумма в валюте, 3 года без выплат",
        "склад 50 млн плюс бой стёкол",
    )
    for phrase in phrases:
        for position in range(len(chat.send(phrase).quotes[chat.dialog.saved.id].estimate.choices)):
            chat.send(phrase).tap("Сравнить")
            next(_ for _ in each_page(chat) if str(position) in on_card(chat, "choose"))
            press(chat, "choose", position).tap("Коэффициенты")
            for factor in [factor for _ in each_page(chat) for factor in on_card(chat, "open")]:
                next(_ for _ in each_page(chat) if factor in on_card(chat, "open"))
                press(press(chat, "open", factor), "set", on_card(chat, "set")[0])
                offers = chat.quotes[chat.dialog.saved.id].estimate.offers
                wanted -= {(x.tariff, f.id) for x in offers for line in x.lines for f in line.factors
                           if f.id in chat.request["adjustments"].get(x.tariff, ())}  # fmt: skip
                chat.tap("Коэффициенты", "Сбросить", "Коэффициенты")
            chat.tap("Назад")
    assert wanted == set()


@pytest.mark.parametrize("change", [("agent", 5), ("client", 20)])
def test_a_lower_limit_or_a_lost_role_takes_the_discount_away_at_the_next_change(agent, change):
    agent.tap("Коэффициенты", "Скидка").send("-10%").become(*change)
    assert "11 927,25 ₽ за год" in agent.tap("Оставить заявку", "Назад").text
    assert "Цена без них — 13 950 ₽" in agent.send("без сигнализации").text


def test_tools_close_when_the_role_goes(agent):
    share = agent.button("Ссылка").data
    assert agent.become("client").hear(Tapped(share)).messages == []
    agent.become("agent").send("/help").tap("Коэффициенты", "Скидка").become("client").send("0,9")
    assert "adjustments" not in agent.request


def test_an_agent_s_price_holds_for_the_client_only_on_that_quote_and_while_it_is_valid(agent):
    agent.tap("Коэффициенты", "Скидка").send("0,9").send("/new").become("client")
    agent.send("/my").tap("Квартира", "Оставить заявку", "Даю согласие").share_contact()
    assert agent.quotes[agent.leads[0].quote_id].estimate.offer().total == Decimal("11927.25")
    agent.wait(days=15).send("/my").tap("Квартира", "Оставить заявку")
    assert "Цена без них — 13 252,50 ₽" in agent.text


@pytest.mark.parametrize(
    ("text", "value"),
    [("0,9", "0.9"), ("×1.15", "1.15"), (",85", "0.85"), ("−10 %", "0.9"), ("+12,5%", "1.125")],
)
def test_a_factor_is_read_as_typed(text, value):
    assert read_factor(text) == Decimal(value)


@pytest.mark.parametrize("text", ["10%", "-0,1", "0,9 0,8", "много", "0.12345678", "9" * 150])
def test_an_unclear_factor_is_asked_again(text):
    with pytest.raises(Unreadable):
        read_factor(text)


def test_a_link_is_a_message_to_forward(agent):
    assert "https://t.me/quote_bot?start=q_1" in agent.tap("Ссылка").messages[-1].text


def test_a_lead_for_a_client_keeps_the_record_of_consent(agent):
    agent.tap("Заявка клиента", "Устно").send("123").send(" Пётр\n<Иванов> ").send("квартира 1 млн")
    agent.share_contact("8 916 123-45-67", is_own=False)
    [lead] = agent.leads
    assert (lead.for_client, lead.name, lead.phone, lead.phone_verified) == (
        True,
        "Пётр <Иванов>",
        "+79161234567",
        False,
    )
    assert "клиент устно дал согласие" in lead.consent.text
    assert "Пётр" not in agent.stored
    assert "13 252,50 ₽" in agent.text


def test_more_sum_insured_is_priced_with_its_working(agent):
    agent.send("квартира 2 млн, го 500к").tap("Доплата", "Увеличить")
    assert "датами начала и окончания" in agent.send("год").text
    agent.send("с 01.01.2027 по 31.12.2027").tap("Квартира").send("500 тыс")
    assert "Дата вне срока договора" in agent.send("1 июля 2028").text
    assert "500 000 ₽ × 4,21 % × 184/365 = 10 611,51 ₽" in agent.send("1 июля").text
    for question in (
        "С какого числа",
        "На сколько",
        "У какого объекта",
        "С какого и по",
        "Что меняется",
        "Оставить",
    ):
        assert question in agent.tap("Назад").text + "".join(agent.labels)


def test_a_sum_is_reinstated_and_a_term_extended(agent):
    agent.send("квартира 2 млн, го 500к, с 01.01.2027 по 30.06.2027").tap(
        "Доплата", "Восстановить", "Квартира"
    )
    assert "допустимо от 1 до 2,5" in agent.send("300к").send("01.04.2027").send("3").text
    assert "Доплата: 6 667,38 ₽" in agent.send("1,5").text
    agent.send("квартира 2 млн, го 500к").tap("Доплата", "Продлить")
    assert "Доплата: 15 883,33 ₽" in agent.send("2 месяца").text
    assert "× 45/365" in agent.tap("Назад").send("45 дней").text


def test_a_sum_past_the_value_or_an_unpriced_item_is_refused(agent):
    agent.send("квартира 2 млн стоимостью 2,2 млн, замена замков 20к, с 01.01.2027 по 31.12.2027")
    assert "нет своей ставки" in agent.tap("Доплата", "Увеличить", "Замена замков").toast
    assert "больше стоимости" in agent.tap("Квартира").send("300к").text


@pytest.mark.parametrize(
    ("setting", "link"),
    [
        ("https://a.ru/f/{lead}", "https://a.ru/f/1"),
        ("https://a.ru/f?x=1#top", "https://a.ru/f?x=1&lead=1#top"),
    ],
)
def test_with_the_operator_s_form_the_chat_takes_no_personal_data(catalog, setting, link):
    chat = Chat(catalog, form_url=setting).reach_result().tap("Оставить заявку")
    assert chat.messages[-1].buttons[0][0].url == link
    assert "только через форму" in chat.share_contact().text
    assert "только через форму" in chat.send("89161234567").text
    assert [(lead.name, lead.phone, lead.consent) for lead in chat.leads] == [(None, None, None)]
