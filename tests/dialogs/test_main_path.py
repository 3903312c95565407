"""From /start to a price. Expected prices come from the annexes or the second implementation."""

import re
from decimal import Decimal

import pytest

from tests.support import oracle
from tests.support.cases import cases
from tests.support.chat import Chat
from tests.support.tariffs import garden_alone


def roubles(text):
    return Decimal(text.replace(" ", "").replace(",", ".").replace("−", "-"))


def test_seven_taps_price_a_flat_with_an_alarm(chat):
    chat.tap(
        "Квартира", "Квартира целиком", "5 млн", "Основные риски", "Сигнализация", "Далее", "Показать цену"
    )
    assert "Квартира · 5 000 000 ₽ · 12 месяцев" in chat.text
    assert "13 252,50 ₽ за год — тариф «Жильё»" in chat.text
    assert "5 000 000 ₽ × 0,31 % = 15 500,00 ₽" in chat.text
    assert "Сумма свыше 3 млн × 0,9: −1 550,00 ₽" in chat.text
    assert "Сигнализация × 0,95: −697,50 ₽" in chat.text
    assert "по отдельности на 14 107,50 ₽" in chat.text
    assert "Ещё 2 предложения: от 35 000 ₽" in chat.text
    assert "не является офертой" in chat.text
    assert chat.button("Оставить заявку").primary


def test_the_card_shows_progress_the_running_price_and_what_a_toggle_does(chat):
    assert "Шаг 1 из 5" in chat.text
    chat.tap("Квартира", "Квартира целиком", "5 млн", "Основные риски")
    assert "Шаг 4 из 5" in chat.text
    assert "Сейчас: 13 950 ₽ за год" in chat.text
    assert "⬜ Охрана −2 093 ₽" in chat.labels
    assert not [label for label in chat.labels if "✅" in label]
    assert "консьерж не считается" in chat.text
    assert "11 857,50 ₽" in chat.tap("Охрана").text


@pytest.mark.parametrize(
    ("taps", "expected"),
    [
        (
            "дача|самому|Баня|Далее|3 млн|Деревянные|500 тыс.|Основные|Охрана|Далее|Печь|Показать",
            {
                "place": "house",
                "walls": "wood",
                "items": [
                    {"object": "house", "sum_insured": "3000000"},
                    {"object": "bathhouse", "sum_insured": "500000"},
                ],
                "facts": ["guard", "open_fire"],
            },
        ),
        (
            "Таунхаус|Только дом|10 млн|Пожар и залив|Далее|Показать",
            {
                "place": "townhouse",
                "items": [
                    {
                        "object": "house",
                        "sum_insured": "10000000",
                        "risks": ["fire", "burst_pipes", "water_from_neighbours"],
                    }
                ],
                "facts": [],
            },
        ),
        (
            "дача|самому|✅ Дом|Отделка|Далее|500 тыс.|3 млн|Каменные|Основные|Далее|Показать",
            {
                "place": "house",
                "walls": "stone",
                "house_value": "3000000",
                "items": [{"object": "finish", "sum_insured": "500000"}],
                "facts": [],
            },
        ),
        (
            "нежилое|Только помещение|2 млн|Основные|Показать",
            {"place": "premises", "items": [{"object": "premises", "sum_insured": "2000000"}], "facts": []},
        ),
        (
            "Бизнес|Выбрать самому|Склад|Далее|30 млн|Основные|Сигнализация|Показать",
            {
                "place": "business",
                "items": [{"object": "warehouse", "sum_insured": "30000000"}],
                "facts": ["alarm"],
            },
        ),
        (
            "Только ответственность|Квартира|500 тыс.|Далее|Показать",
            {"place": "flat", "items": [{"object": "liability", "sum_insured": "500000"}], "facts": []},
        ),
    ],
)
def test_every_kind_of_property_gets_its_price_and_a_breakdown_that_adds_up(chat, taps, expected):
    chat.tap(*taps.split("|"))
    assert chat.request == expected
    total = Decimal(oracle.price(expected)["offers"][0]["total"])
    assert roubles(re.search(r"^([\d ,]+) ₽ за год", chat.text, re.MULTILINE)[1]) == total
    figures = re.findall(r"×.*[=:] ([−+]?[\d ]+,\d\d) ₽$", chat.text, re.MULTILINE)
    assert sum(map(roubles, figures)) == total


def test_protection_without_a_figure_is_said_to_go_to_the_insurer(chat):
    assert (
        "страховщику важно знать"
        in chat.tap("Бизнес", "Выбрать самому", "Склад", "Далее", "30 млн", "Основные").text
    )


def test_a_small_house_is_not_asked_what_cannot_change_its_price(chat):
    chat.tap("Дом или дача", "Только дом").send("900 тыс")
    assert "От чего защитить" in chat.text
    chat.tap("Основные", "Далее")
    assert [label.split(" +")[0] for label in chat.labels[:-2]] == [
        "⬜ Живём сезонно",
        "⬜ Ремонт или стройка",
    ]


@pytest.mark.parametrize("case", cases("amounts"), ids=lambda case: case["text"])
def test_a_typed_sum_is_echoed_or_asked_again(chat, case):
    chat.tap("Квартира", "Выбрать самому", "Далее").send(case["text"])
    if case["expect"] == "ask_again":
        assert "на какую сумму" in chat.text
        assert chat.dialog.answers.request() is None
    else:
        assert roubles(re.search(r"Записал: ([\d ,]+) ₽", chat.text)[1]) == Decimal(case["expect"])
        assert Decimal(chat.request["items"][0]["sum_insured"]) == Decimal(case["expect"])


def test_an_ambiguous_sum_offers_its_meanings(chat):
    chat.tap("Квартира", "Выбрать самому", "Далее").send("5")
    assert chat.labels[:2] == ["5 000 ₽", "5 000 000 ₽"]
    assert chat.tap("5 000 000 ₽").request["items"][0]["sum_insured"] == "5000000"


def test_something_must_be_chosen(chat):
    chat.tap("Бизнес", "Выбрать самому", "Далее")
    assert chat.toast == "Отметьте хотя бы один пункт."
    assert "Что включить" in chat.text


def test_the_dialog_follows_a_tariff_that_it_has_never_heard_of():
    chat = Chat(garden_alone()).send("/start").tap("Дом или дача", "Выбрать самому")
    assert chat.labels == ["✅ Дом", "‹ Назад", "Далее"]
    chat.tap("Далее", "2 млн", "Пожар и залив", "Охрана", "Далее")
    assert chat.labels[0] == "⬜ Пустует дольше 30 дней +1 200 ₽"
    chat.tap("Показать цену")
    assert "4 800 ₽ за год — тариф «Сад»" in chat.text
    assert "Не покрыто\nЗалив" in chat.text
