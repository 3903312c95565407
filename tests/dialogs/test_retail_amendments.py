"""«Доплата» under the example products, once they have rules for it."""

from pricing.build import read_sources
from pricing.catalog import Catalog
from tests.support.chat import Chat
from tests.support.driver import choose
from tests.support.versions import example

RULES = """amendments = [
  { kind = "increase", low = 1, high = 2, source = "п. 1" },
  { kind = "extend", days_in_year = 365, source = "п. 2" },
]
examples = ["""
BOX = "квартира, отделка 120к, вещи 30к"


def amendable(name):
    return example(name, ("examples = [", RULES))


def agent(tariff, phrase, title):
    return choose(Chat(Catalog([*read_sources(), tariff])).become("agent").send(phrase), title)


def test_a_running_contract_is_amended_despite_the_waiting_period():
    chat = agent(amendable("flat_constructor"), "квартира, отделка 700к, вещи 700к, Москва", "Конструктор")
    chat.tap("Доплата", "Увеличить").send("с 01.01.2027 по 31.12.2027").tap("Вещи").send("100к")
    assert "100 000 ₽ × 0,752 % × 184/365 = 379,09 ₽" in chat.send("1 июля").text


def test_an_own_object_is_amended_at_its_own_rate():
    chat = agent(amendable("country_house"), "каменный дом 150к, гараж 100к, построен в 1977", "Загородный")
    chat.tap("Доплата", "Увеличить").send("с 01.07.2026 по 30.06.2027").tap("Гараж").send("50к")
    assert "50 000 ₽ × 0,57 % × 30/365 = 23,42 ₽" in chat.send("01.06.2027").text
    assert "Гараж: сумма больше на 50 000 ₽" in chat.text


def test_the_tariff_on_the_card_prices_the_change_though_another_is_cheaper():
    chat = agent(amendable("flat_boxes"), BOX, "Комплексный").tap("Доплата", "Продлить").send("2 месяца")
    # 150 000 × 4.21% × 2/12.
    assert "Доплата: 1 052,50 ₽" in chat.text


def test_a_box_is_extended_by_its_price_and_grows_into_a_dearer_box():
    chat = agent(amendable("flat_boxes"), BOX, "Коробки").tap("Доплата", "Продлить").send("2 месяца")
    assert "Отделка, вещи (вариант 5): 1 850 ₽" in chat.text
    assert "1 850 ₽ × 2/12 = 308,33 ₽" in chat.text
    chat.tap("Назад", "Назад", "Увеличить").send("с 01.01.2027 по 31.12.2027")
    assert "тариф договор не принимает" in chat.tap("Отделка").send("50 млн").text
    chat.send("30 001").send("1 июля")
    assert "с новой суммой — 3 350 ₽, с прежней — 1 850 ₽" in chat.text
    assert "1 500 ₽ × 184/365 = 756,16 ₽" in chat.text


def test_a_sum_cannot_grow_past_the_tariff_s_limit():
    chat = agent(amendable("country_house"), "каменный дом 150к, гараж 100к, построен в 1977", "Загородный")
    chat.tap("Доплата", "Увеличить").send("с 01.07.2026 по 30.06.2027").tap("Гараж")
    assert "тариф договор не принимает" in chat.send("100 001").text
    assert "тариф договор не принимает" not in chat.send("100 000").text


def test_an_agent_is_warned_when_another_tariff_stands_in():
    chat = agent(example("flat_boxes"), BOX, "Коробки").tap("Доплата")
    assert "На карточке — тариф «Коробки (пример)»: там правил доплаты нет" in chat.text
