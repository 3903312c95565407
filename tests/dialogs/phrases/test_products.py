"""The example products, priced from phrases. The phrases and their results are model-labelled."""

from datetime import date
from decimal import Decimal

import pytest

from dialogs.phrases import read_phrase
from pricing import price
from pricing.build import EXAMPLES, read_sources
from tests.support.chat import Chat
from tests.support.products import with_examples

TODAY = date(2027, 3, 1)
FLAT = "квартира, отделка 700 тыс, вещи 700 тыс, го 200 тыс"
EXTRAS = "плюс случайное повреждение и разлив"
# A premium, or None for a refusal.
CASES = {
    "flat_constructor": {
        f"{FLAT}, Москва, с 8 марта": "9098.60",
        "квартира в Питере, сдаю, конструктив 2 млн, отделка 2 млн, вещи 1 млн, го 200к, замки 10к, "
        "временное жильё 100к, переезд 10к, досрочное возвращение 20к, плюс скачок напряжения": "24050.80",
        "квартира в Ленинградской области: отделка 400к, вещи 900к, замки 7000 руб, плюс скачки": "8471.20",
        "конструктив 1 234 567, отделка 555 555, вещи 333 377, г. Москва": "6296.00",
        "квартира мск отделка 700к го 200к": None,
        f"{FLAT}, Москва, с 7 марта": None,
        f"{FLAT}, Тверская обл.": None,
        f"{FLAT}, Москва, деревянные перекрытия": None,
        f"{FLAT}, Москва, страхователь несовершеннолетний": None,
    },
    "flat_boxes": {
        "квартира, отделка 50 001": "1100",
        "квартира, вещи 70 тыс": "2050",
        "flat: finish 50k, liability 100k": "3300",
        "квартира, отделка 100к, вещи 50к, конструктив 3 млн": "1300",
        "квартира, отделка 200к, го 150к": None,
    },
    "mortgage": {
        "квартира в ипотеке в Сбере, остаток долга 3 456 789,12": "3456.79",
        "квартира, ВТБ, договор от 1 февраля 2025, остаток 4 млн": "9600",
        "квартира втб кредит от 31.01.2025 осз 4 млн": "4400",
        "каменный дом с баней, Альфа-Банк, надбавка 12,5%, остаток 5 млн": "12453.75",
        "wooden house, Gazprombank, signed 2 May 2024, margin 8%, balance 2.5m": "27756",
        "квартира, ипотека 2 345 679, МКБ": "3612.35",
        "квартира, Дом.РФ, остаток по ипотеке 1 млн": "1440",
        "квартира, УБРиР, без надбавки, долг 3 млн": "3000",
        "квартира, УБРиР, остаток 3 млн": None,
        "таунхаус, Сбербанк, остаток 3 млн": None,
    },
    "country_house": {
        f"каменный дом 700к, вещи 300к, 2010 г.п., {EXTRAS}": "5510",
        f"деревянный дом 700к 1977 года постройки, вещи 300к, баня 200к, забор 80к, {EXTRAS}": "9692",
        "деревянный дом 700к, сдаю, вещи 300к, гараж 150к, сарай 60к, беседка 40к, "
        f"год постройки 2010, {EXTRAS}": "10494.50",
        "каменный дом 2,5 млн, деревянные перекрытия, ограда 100к, построен в 2010, плюс разлив": "14510",
        "stone house 1 234 567, contents 222 222, shed 33 333, built 2010, + accidental damage": "6505.55",
        "деревянный дом 700к, баня 200 001, построен в 2010": None,
    },
    "home_shared_sum": {
        "квартира 500 тыс, дом построен в 1977 году": "1000",
        "дом 2 млн, баня 400к, гараж 200к, построен в 1960, капремонт 1992": "6000",
        "квартира, отделка 60к, 2010 г.п.": "1000",
        "квартира 2 млн, построена в 1976, капремонта не было": None,
        "дача 1 млн, построена в 2020": None,
    },
}


def premium(tariff, phrase, today):
    catalog = with_examples()
    reading = read_phrase(phrase, today, glossary=catalog.glossary)
    assert reading.doubts == ()
    quote = price(reading.answers.but(on=today).request(), catalog)
    assert tariff in {x.tariff for x in (*quote.offers, *quote.declined)}
    return next((x.total for x in quote.offers if x.tariff == tariff), None)


@pytest.mark.parametrize("tariff", read_sources(EXAMPLES), ids=lambda x: x.id)
def test_the_control_examples_give_their_premiums(tariff):
    assert tariff.examples
    for example in tariff.examples:
        assert premium(tariff.id, example.phrase, example.on or TODAY) == example.premium, example.phrase


@pytest.mark.parametrize(("tariff", "phrase"), [(name, x) for name in CASES for x in CASES[name]])
def test_a_phrase_gives_the_product_s_premium(tariff, phrase):
    expected = CASES[tariff][phrase]
    assert premium(tariff, phrase, TODAY) == (expected and Decimal(expected))


def test_a_structure_for_a_loan_leads_the_chat_to_the_mortgage():
    chat = Chat(with_examples()).send("/start").send("квартира, для ипотеки, конструктив 4 млн")
    assert "Сколько осталось выплатить" in chat.text
    assert "напишите банк" not in chat.text
