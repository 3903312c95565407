"""A tariff's own questions and words, and what becomes of a dialog when they are retired."""

import pytest

from dialogs.state import Step
from tests.support.chat import Chat
from tests.support.driver import each_page
from tests.support.products import with_examples
from tests.support.questionnaire import LONG_ID, LONG_LABEL, with_questionnaire

TAPS = {
    "gas": ["Да"],
    LONG_ID: ["Из чего сделана"],
    "floors": ["3"],
    "rent": ["100 тыс."],
    "wired": ["1990-е", "1999"],
    "bought": ["2024", "февраль", "29"],
}
TYPED = {
    "gas": "есть",
    LONG_ID: LONG_LABEL,
    "floors": "три",
    "rent": "100к",
    "wired": "в 1999 году",
    "bought": "29 февраля 2024",
}


@pytest.fixture
def asked():
    """At the first question about a flat of 2 000 000 ₽, whose base price is 2 000 ₽."""
    return Chat(with_questionnaire()).send("/start").tap("Квартира", "Квартира целиком", "2 млн")


def answer_until(chat, last=None):
    while chat.dialog.step == Step.QUESTION and chat.dialog.at.item != last:
        chat.tap(*TAPS[chat.dialog.at.item])
    return chat


def test_every_kind_of_question_is_answered_by_buttons_or_by_text(asked):
    typist = Chat(with_questionnaire()).send("/start").tap("Квартира", "Квартира целиком", "2 млн")
    while typist.dialog.step == Step.QUESTION:
        typist.send(TYPED[typist.dialog.at.item])
    assert answer_until(asked).request == typist.request
    # 2 000 × 2 × 3 × 1.5 × 1.1 × 1.2 × 0.5
    assert "Сейчас: 11 880 ₽" in asked.text


@pytest.mark.parametrize(
    ("question", "text", "reason"),
    [
        ("gas", "наверное", "«да» или «нет»"),
        ("floors", "6", "не больше 5"),
        ("floors", "2,5", "целое"),
        ("rent", "5 млн", "не больше 300 000"),
        ("wired", "2028", "в будущем"),
        ("bought", "2 марта 2027", "в будущем"),
        (LONG_ID, "солома", "Не нахожу «солома»"),
    ],
)
def test_a_wrong_answer_is_refused_with_its_cause(asked, question, text, reason):
    before = answer_until(asked, question).dialog.answers
    assert reason in asked.send(text).text
    assert (asked.dialog.at.item, asked.dialog.answers) == (question, before)


def test_no_future_day_has_a_button(asked):
    assert answer_until(asked, "bought").tap("2027", "март").labels == [
        "‹ март 2027",
        "1",
        "‹ Назад",
        "Не знаю",
    ]


def test_an_option_too_long_for_its_button_is_spelt_out(asked):
    assert LONG_LABEL in answer_until(asked, LONG_ID).text


def test_back_returns_to_the_last_question(asked):
    answer_until(asked, "floors").tap("Назад")
    assert asked.dialog.at.item == LONG_ID
    assert asked.tap("Оставить как есть").dialog.at.item == "floors"


def test_after_a_skipped_question_the_tariff_asks_nothing_more(asked):
    asked.send("не знаю").tap("Основные риски", "Далее")
    while asked.dialog.step != Step.RESULT:
        asked.tap(asked.labels[-1])
    assert "нужно уточнить: газ" in asked.text
    assert "Ответить" not in "".join(asked.labels)


def test_near_matches_of_a_long_choice_become_buttons():
    chat = Chat(with_examples()).send("квартира, отделка 700к, вещи 700к").tap("Ответить")
    chat.send("Новгород")
    assert "Новгородская область" in chat.labels
    assert "Москва" not in chat.labels
    assert "Регион: Новгородская область" in chat.tap("Новгородская область").text


def test_the_way_forward_leads_through_every_page_of_own_facts(asked):
    assert "сторожевая" in answer_until(asked).tap("Основные риски").text
    asked.tap("Собака во дворе", "Далее", "Далее", "Далее", "Особенность №16", "Показать цену")
    # 11 880 × 0.9 × 2
    assert "21 384 ₽ за год" in asked.text


def test_own_objects_are_paged():
    chat = Chat(with_questionnaire()).send("/start").tap("Дом или дача", "Выбрать самому")
    pages = [[x for x in chat.labels if x[0] in "✅⬜"] for _ in each_page(chat)]
    assert list(map(len, pages)) == [10, 5]
    assert "⬜ Амбар №11" in pages[1]


def test_an_own_harm_is_among_the_extensions():
    chat = Chat(with_questionnaire()).send("/start").tap("Только ответственность", "Квартира", "1 млн")
    assert "покусы и царапины" in answer_until(chat).tap("Расширить").text
    assert "pets" in chat.tap("Вред от питомцев").request["items"][0]["risks"]


def test_a_purpose_that_is_a_fact_has_an_entrance():
    chat = Chat(with_questionnaire()).send("/start").tap("Уезжаю в отпуск", "Квартира", "Далее", "1 млн")
    chat.tap("Основные риски", "Далее", "Показать цену")
    assert "3 000 ₽ за год — тариф «На отпуск»" in chat.text


def garage():
    chat = (
        Chat(with_examples())
        .send("/start")
        .tap("Дом или дача", "Выбрать самому", "⬜ Гараж", "Далее", "2 млн", "Деревянные")
    )
    return chat.send("150к").tap("Основные риски", "Далее", "Показать цену", "Ответить").send("2010")


def test_a_retired_object_falls_back_to_its_kind(catalog):
    chat = garage().change_tariffs(catalog).send("/help")
    assert [item["object"] for item in chat.request["items"]] == ["house", "outbuilding"]
    assert "on" not in chat.request
    assert "считаю так: гараж или хозпостройка" in chat.text


def test_a_saved_quote_keeps_its_retired_words(catalog):
    chat = garage().send("/new").change_tariffs(catalog).send("/my").tap(". Дом")
    assert "Гараж — 150 000 ₽" in chat.text
    assert "Гараж — 150 000 ₽" in chat.tap("Подробнее").text
    chat.tap("Назад", "Оставить заявку", "Даю согласие").share_contact()
    assert chat.quotes[chat.leads[0].quote_id].estimate.request.items[1].object == "garage"


def test_the_button_of_a_retired_word_is_not_obeyed(catalog):
    chat = (
        Chat(with_examples())
        .send("/start")
        .tap("Дом или дача", "Выбрать самому")
        .change_tariffs(catalog)
        .tap("Беседка")
    )
    assert "список изменился" in chat.text
    assert [entry.object for entry in chat.dialog.answers.entries] == ["house"]


def test_a_retired_question_is_left_with_its_answers(asked, catalog):
    answer_until(asked, "floors").change_tariffs(catalog).tap("3")
    assert "больше нет" in asked.text
    assert (asked.dialog.step, asked.dialog.answers.replies) == (Step.RISKS, ())


def test_an_answer_can_be_changed_where_no_tariff_asks(catalog):
    chat = Chat(catalog).send("квартира 5 млн, банк Сбербанк").tap("Изменить", "Ответы", "Не знаю")
    assert (chat.dialog.step, chat.dialog.answers.replies) == (Step.RESULT, ())
