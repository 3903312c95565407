"""Stages of a price that no example product has, each in a small tariff at 0.1% of a flat's sum."""

from pricing.catalog import Catalog
from tests.support.chat import Chat
from tests.support.driver import each_page
from tests.support.tariffs import small_tariff


def flat_of_two_million(rows):
    return Chat(Catalog([small_tariff(rows=rows)])).become("agent").send("квартира 2 млн")


def test_a_flats_walls_are_asked_if_a_factor_needs_them():
    chat = flat_of_two_million('factors = [{ id = "wood", ru = "Дерево", value = 2, when = "walls = wood" }]')
    assert "4 000 ₽ за год" in chat.tap("Деревянные").text


def test_a_question_that_the_offer_can_do_without_is_optional():
    chat = flat_of_two_million("""
values = [{ id = "roof_age", ru = "Возраст", formula = "age(default(repair_year, 1950))" }]
factors = [{ id = "old", ru = "Старый дом", value = 2, when = "roof_age > 30" }]
""")
    assert "4 000 ₽ за год" in chat.text
    assert "Цена будет точнее, если ответите на 1 вопрос" in chat.text
    assert "2 000 ₽ за год" in chat.tap("Ответить").send("2020").text


def test_an_agent_sets_a_factor_on_the_total_whose_range_ends_at_one():
    chat = flat_of_two_million("""
factors = [{ id = "favour", ru = "Скидка", kind = "discretionary", low = 0.8, high = 1 }]
finish = [{ kind = "factor", factor = "favour" }]
""")
    assert "1 800 ₽ за год" in chat.tap("Коэффициенты", "Скидка").send("0,9").text


def test_approval_is_shown_wherever_the_price_is():
    chat = flat_of_two_million('refusals = [{ reason = "needs_approval", ru = "нужен осмотр" }]')
    seen = [chat.text, chat.tap("Сравнить").text, chat.tap("Назад", "Подробнее").text]
    assert all("Нужно согласование страховщика: нужен осмотр" in text for text in seen)


def test_the_nearest_sum_leads_on_to_the_tariffs_question():
    chat = flat_of_two_million("""
sums = [{ objects = ["flat"], high = 1000000 }]
factors = [{ id = "large", ru = "Площадь", value = 2, when = "area > 100" }]
""")
    assert "Какая площадь" in chat.tap("✏️").text
    assert "2 000 ₽ за год" in chat.send("120 м2").text


def test_many_offers_are_compared_two_to_a_page_beside_the_recommended_one():
    tariffs = [small_tariff(f"small{n}", f"Малый {n}") for n in range(10)]
    chat = Chat(Catalog(tariffs)).send("квартира 2 млн").tap("Сравнить")
    pages = [[x.number for x in chat.card.table.columns] for _ in each_page(chat)]
    assert pages == [[1, 2, 3], [1, 4, 5], [1, 6, 7], [1, 8, 9], [1, 10]]
    assert "тариф «Малый 9»" in chat.tap("10. Малый 9").text
