"""Back, change, resume, and input that does not fit."""

import pytest

from dialogs.events import Tapped, Unsupported
from tests.support.tariffs import dearer_flats


def test_back_leads_through_every_question_and_keeps_the_answers(result):
    for question in (
        "Что из этого",
        "Какая защита",
        "От чего",
        "на какую сумму",
        "Что хотите защитить",
        "Что страхуем",
    ):
        assert question in result.tap("Назад").text
    assert "‹ Назад" not in result.labels
    assert "13 252,50 ₽ за год — тариф" in result.tap("Квартира").text


def test_a_change_returns_straight_to_the_price(result):
    result.tap("Изменить", "Суммы").send("3 млн")
    # 3 000 000 × 0.31% × 0.95 for the alarm × 0.95 for the sum.
    assert "8 393,25 ₽ за год — тариф" in result.text
    result.tap("Изменить", "Что страхуем", "Ответственность", "Далее", "500 тыс.")
    assert [item["object"] for item in result.request["items"]] == ["flat", "liability"]
    assert "Оставить заявку" in result.labels


def test_backing_out_of_a_half_made_change_restores_the_answers(result):
    before = result.request
    result.tap("Изменить", "Что страхуем", "Отделка", "Далее", "Назад", "Назад", "Назад")
    assert (result.request, len(result.dialog.answers.entries)) == (before, 1)
    assert "13 252,50 ₽ за год — тариф" in result.text


def test_another_place_drops_what_no_longer_applies(result):
    result.tap("Изменить", "Обстоятельства", "последний этаж", "Показать цену")
    result.tap("Изменить", "Что страхуем", "Вещи", "Далее", "300 тыс.")
    result.tap(
        "Изменить",
        "Тип объекта",
        "Дом или дача",
        "Выбрать самому",
        "Далее",
        "3 млн",
        "Каменные",
        "Показать цену",
    )
    assert result.request == {
        "place": "house",
        "walls": "stone",
        "items": [
            {"object": "house", "sum_insured": "3000000"},
            {"object": "contents", "sum_insured": "300000"},
        ],
        "facts": ["alarm"],
    }


def test_the_last_risk_stays(chat):
    chat.tap(
        "Квартира", "Квартира целиком", "5 млн", "Пожар и залив", "Назад", "Выбрать самому", "Залив", "Пожар"
    )
    assert chat.toast == "Нужен хотя бы один риск."
    assert chat.request["items"][0]["risks"] == ["fire"]


@pytest.mark.parametrize(
    ("typed", "term"),
    [
        ("полгода", {"months": 6}),
        ("10 дней", {"days": 10}),
        ("с 1 июня по 31 августа", {"start": "2027-06-01", "end": "2027-08-31"}),
    ],
)
def test_a_term_can_be_typed(result, typed, term):
    assert result.tap("Изменить", "Срок").send(typed).request["term"] == term


@pytest.mark.parametrize(
    ("topic", "typed"),
    [
        ("Срок", "6"),
        ("Срок", "с 01.06.2027 по 01.06.2033"),
        ("Франшиза", "100%"),
        ("Франшиза", "5000 руб"),
        ("Суммы", "70000 долларов"),
    ],
)
def test_bad_input_gets_a_reason_and_an_example_and_changes_nothing(result, topic, typed):
    before = result.request
    result.tap("Изменить", topic).send(typed)
    reason, example = result.text.splitlines()[-1].split("Например: ")
    assert reason and example
    assert result.request == before


def test_a_deductible_is_shown_in_roubles(result):
    result.tap("Изменить", "Франшиза", "Франшиза 1 %")
    assert "Франшиза 1 % (50 000 ₽)" in result.text
    assert "12 192,30 ₽ за год" in result.text


def test_a_sum_under_the_value_is_warned_of_and_first_risk_offered(result):
    result.tap("Изменить", "Суммы", "не на всю стоимость").send("4 млн")
    assert "не может быть больше стоимости 4 000 000 ₽" in result.text
    result.send("8 млн")
    assert "только 62,5 % любого ущерба" in result.text
    result.tap("без уменьшения")
    assert result.request["items"] == [
        {"object": "flat", "sum_insured": "5000000", "value": "8000000", "first_risk": True}
    ]
    assert "любого ущерба" not in result.text


def test_start_offers_to_resume(chat):
    chat.tap("Квартира", "Квартира целиком", "5 млн").send("/start").send("/start")
    assert chat.labels == ["Продолжить", "Новый расчёт"]
    assert "От чего защитить" in chat.tap("Продолжить").text
    assert chat.send("/start").tap("Новый расчёт").dialog.answers.place == ""


def test_a_second_tap_changes_nothing(chat):
    chat.tap("Квартира", "Квартира целиком", "5 млн", "Основные")
    alarm = chat.button("Сигнализация").data
    chat.hear(Tapped(alarm)).hear(Tapped(alarm))
    assert (chat.request["facts"], chat.toast) == (["alarm"], "")


def test_stale_and_forged_buttons_bring_the_current_card(chat):
    flat = chat.button("Квартира").data
    chat.tap("Бизнес", "Выбрать самому").hear(Tapped(flat))
    assert "уже пройден" in chat.toast
    chat.hear(Tapped(chat.button("Склад").data.replace("warehouse", "flat")))
    assert (chat.dialog.answers.place, chat.dialog.answers.entries) == ("business", ())
    chat.send("/new").hear(Tapped(flat))
    assert "из прошлого расчёта" in chat.toast
    assert "Что страхуем" in chat.text


@pytest.mark.parametrize("kind", ["voice", "edited", "other"])
def test_what_is_not_text_gets_a_remark_and_the_card(result, kind):
    card = result.card.blocks
    price, remark, *rest = result.hear(Unsupported(kind)).card.blocks
    assert [price, *rest] == card
    assert remark.rows[0].text.style == "italic"


def test_commands_work_in_the_middle(result):
    assert "/new" in result.send("/help").messages[-1].text
    assert "Такой команды нет" in result.send("/nonsense").text
    assert "13 252,50 ₽" in result.text


def test_new_tariffs_are_announced_before_a_tap_can_accept_the_old_price(result):
    result.change_tariffs(dearer_flats()).tap("Оставить заявку")
    # 5 000 000 × 0.4% × 0.9 × 0.95
    assert "было 13 252,50 ₽, стало 17 100 ₽" in result.text
    assert "17 100 ₽" in result.tap("Оставить заявку").text
    assert "Даю согласие" in result.labels
