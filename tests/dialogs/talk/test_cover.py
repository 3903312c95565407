"""Questions about cover. The expected sums and prices are worked out from the tariffs' sources."""

import re
from copy import copy
from decimal import Decimal
from functools import cache

import pytest

from dialogs.answers import Adjustment
from dialogs.events import Tapped
from dialogs.state import Step
from pricing.build import EXAMPLES, read_sources
from pricing.catalog import Catalog
from tests.support.chat import NOW, Chat
from tests.support.driver import on_card, press
from tests.support.tariffs import dearer_flats

YES, NO, UNSURE = "Да, покрыто: ", "Не покрыто: ", "не поручусь"
LIABILITY = "ваша ответственность перед соседями"
FLAT, FULL = "квартира 5 млн", "квартира, отделка 800 тыс, вещи 400 тыс, ответственность 600 тыс"


@cache
def only(product):
    return Catalog([x for x in read_sources(EXAMPLES) if x.id == product])


@cache
def _quoted(catalog, phrase, language):
    chat = Chat(catalog, language).send(phrase)
    assert chat.dialog.step == Step.RESULT
    return chat


def quoted(catalog, phrase, language="ru"):
    chat = copy(_quoted(catalog, phrase, language))
    chat.quotes, chat.unanswered, chat.messages, chat.leads = dict(chat.quotes), [], [], []
    return chat


def reply(chat, question):
    """What the question adds to the screen. It must leave the answers and the step alone."""
    before, card = chat.dialog, chat.hear(Tapped("")).text.splitlines()
    chat.send(question)
    assert (chat.dialog.answers, chat.dialog.at) == (before.answers, before.at)
    return "\n".join(row for row in chat.shown.splitlines() if row not in card)


@pytest.mark.parametrize(
    ("question", "covered"),
    [
        ("кража входит?", "кража"),
        ("кража вхдит", "кража"),
        ("а если ограбят?", "кража"),
        ("а если затопят соседи?", "вода от соседей"),
        ("что если соседи сверху зальют", "вода от соседей"),
        ("если нас залили соседи, заплатите?", "вода от соседей"),
        ("а если от соседей зальёт?", "вода от соседей"),
        ("а если меня затопит", "залив"),
        ("если прорвёт батарею, заплатите?", "авария труб"),
        ("пожар, залив, кража входят?", "пожар, залив и кража"),
        ("если дом сгорит?", "пожар"),
    ],
)
def test_a_covered_risk_gets_a_yes_with_its_sum_and_what_is_left_out(catalog, question, covered):
    said = reply(quoted(catalog, FLAT), question)
    assert f"{YES}{covered}." in said and "до 5 000 000 ₽" in said and NO not in said
    assert "вещи в расчёт не входят" in said


@pytest.mark.parametrize(
    ("question", "lacking"),
    [
        ("а если я залью соседей?", LIABILITY),
        ("а если мы затопим квартиру снизу?", LIABILITY),
        ("если затоплю соседку снизу заплатите", LIABILITY),
        ("а если соседей зальёт?", LIABILITY),
        ("телевизор застрахован?", "техника"),
        ("а если украдут ноутбук?", "техника (кража)"),
        ("у меня дорогой телевизор, он застрахован?", "техника"),
        ("а если разобьют окно?", "бой стёкол"),
        ("а стёкла?", "бой стёкол"),
    ],
)
def test_what_the_offer_lacks_never_gets_a_yes(catalog, question, lacking):
    said = reply(quoted(catalog, FLAT), question)
    assert NO + lacking in said and YES not in said


@pytest.mark.parametrize(
    "question",
    [
        "кража велосипеда из подъезда входит?",
        "кража без взлома входит?",
        "а если я сам устрою пожар?",
        "машина застрахована от пожара?",
        "а если пожар у соседей?",
        "а если телевизор сломается?",
        "протечка крыши покрывается?",
        "а если дрон прилетит?",
        "а если украдут деньги?",
        "а если сгорит телевизор?",
        "а если украдут не дома?",
        "нас залили соседи, заплатите?",
        "пожар покрыт, если сдаю?",
    ],
)
def test_a_case_with_details_that_the_catalog_lacks_goes_to_an_agent(catalog, question):
    chat = quoted(catalog, FULL)
    said = reply(chat, question)
    assert YES not in said and "передам ему ваш вопрос" in said
    assert chat.unanswered == [question]


def test_words_that_may_point_either_way_get_both_answers_and_the_no_first(catalog):
    said = reply(quoted(catalog, FLAT), "залив соседей покрывается?")
    assert 0 <= said.index(NO + LIABILITY) < said.index(YES + "вода от соседей")


def test_each_object_has_its_own_limit_and_valuables_are_not_contents(catalog):
    chat = quoted(catalog, FULL + ", франшиза 1%")
    said = reply(chat, "телевизор застрахован?")
    assert YES in said and "до 400 000 ₽" in said and "800 000" not in said and "Франшиза 1 %" in said
    assert "до 600 000 ₽" in reply(chat, "а если залью соседей?")
    assert NO + "ценности" in reply(chat, "украшения застрахованы?")
    assert "Стены и перекрытия в расчёт не входят" in reply(chat, "пожар входит?")


def test_a_risk_that_was_left_out_is_not_covered(catalog):
    assert NO + "кража" in reply(quoted(catalog, "квартира 5 млн от пожара"), "кража входит?")


def test_finish_within_a_whole_flat_is_told_in_the_tariff_s_words(catalog):
    said = reply(quoted(catalog, FLAT), "ремонт входит?")
    assert "Отдельной суммы" in said and YES not in said and NO not in said


def test_the_button_adds_the_cover_at_the_price_on_it(catalog):
    chat = quoted(catalog, FLAT).send("а если я залью соседей?")
    # 500 000 ₽ at 0.7 %, on top of 13 950 ₽.
    assert "выйдет 17 450 ₽" in chat.shown
    button = chat.button("+3 500 ₽")
    chat.hear(Tapped(button.data)).hear(Tapped(button.data))
    assert [(x["object"], x["sum_insured"]) for x in chat.request["items"]][1:] == [("liability", "500000")]
    assert chat.dialog.step == Step.RESULT and chat.dialog.seen_total == 17_450
    assert YES in reply(chat, "а если я залью соседей?")


def test_an_earlier_card_s_button_adds_nothing(catalog):
    chat = quoted(catalog, FLAT).send("а стёкла?")
    glass, before = chat.button("Добавить: бой стёкол"), chat.request
    assert chat.send("а терроризм?").hear(Tapped(glass.data)).request == before


def test_a_button_whose_price_has_changed_adds_nothing(catalog):
    chat = quoted(catalog, FLAT).send("а стёкла?").tap("Изменить").send("а стёкла?")
    glass, before = chat.button("Добавить: бой стёкол"), chat.request
    assert chat.change_tariffs(dearer_flats()).hear(Tapped(glass.data)).request == before


def test_a_client_s_button_does_not_promise_an_agent_s_discount(catalog):
    chat = quoted(catalog, FLAT)
    dialog = chat.dialog
    discount = Adjustment("household", "expert_down", Decimal("0.9"), 7, NOW)
    dialog.answers = dialog.last_complete_answers = dialog.answers.but(adjustments=(discount,))
    chat.stored = dialog.to_json()
    assert "выйдет 17 450 ₽" in chat.send("а если я залью соседей?").shown
    assert chat.tap("Добавить").dialog.seen_total == 17_450


def test_a_box_is_answered_by_its_own_sums_even_for_what_was_not_asked():
    chat = quoted(only("flat_boxes"), "квартира, отделка 120 тыс")
    assert "до 150 000 ₽" in reply(chat, "ремонт застрахован?")
    said = reply(chat, "телевизор застрахован?")
    assert YES in said and "до 50 000 ₽" in said
    assert NO + LIABILITY in reply(chat, "а если залью соседей?")
    assert "В наших тарифах такого нет: терроризм" in reply(chat, "терроризм входит?")


def test_a_shared_sum_is_answered_by_its_shares_and_its_own_risks():
    chat = quoted(only("home_shared_sum"), "квартира 1 млн, построен в 2010")
    assert "до 300 000 ₽" in reply(chat, "а если украдут вещи?")
    assert YES + "обрушение конструкций" in reply(chat, "обрушение входит?")
    assert YES + "падение деревьев" in reply(chat, "падение дерева покрывается?")
    # Its bundle has burst pipes, and no water from the neighbours.
    assert YES not in reply(chat, "а если затопят соседи?")


def test_one_own_building_does_not_answer_for_another():
    chat = quoted(only("country_house"), "каменный дом 3 млн, гараж 100 тыс, построен в 2010")
    assert "до 100 000 ₽" in reply(chat, "гараж застрахован?")
    assert NO + "сарай" in reply(chat, "сарай застрахован?")
    # 0.05 % of all the sums, 3 100 000 ₽.
    assert chat.send("разлив входит?").button("+1 550 ₽")


def test_before_an_offer_it_says_what_can_be_chosen(catalog):
    chat = Chat(catalog).send("/start")
    assert "Можно включить в полис: кража" in reply(chat, "кража входит?")
    assert "В вашем запросе уже есть: кража" in reply(chat.send("склад"), "кража входит?")


def test_another_address_does_not_replace_the_quote(catalog):
    assert "отдельный расчёт" in reply(quoted(catalog, FLAT), "а дачу страхуете?")


def test_a_saved_quote_is_answered_from_itself(catalog):
    chat = quoted(catalog, "квартира 5 млн от пожара").send("/new").send("квартира 3 млн")
    chat.send("/my").hear(Tapped(next(x.data for x in chat.buttons.values() if x.data.endswith(":open:1"))))
    assert NO + "кража" in reply(chat, "кража входит?")


def test_a_supposed_fact_is_priced_and_not_taken(catalog):
    assert "выйдет 13 252,50 ₽" in reply(quoted(catalog, FLAT), "а если есть сигнализация?")


def test_in_english(catalog):
    chat = quoted(catalog, "flat 5m", "en")
    assert "Yes, covered: theft" in reply(chat, "is theft covered?")
    assert "Yes, covered" in reply(chat, "what if my neighbours flood me?")
    assert "Yes" not in reply(chat, "what if I flood my neighbours?")


def test_an_addition_is_estimated_and_costs_what_its_button_says(catalog):
    chat = press(press(Chat(catalog).send("/start"), "set", "house"), "set", "house")
    press(chat.send("100"), "set", "wood")
    price = re.search(r"на 4 500 000 ₽, выйдет ([\d ]+)", reply(chat, "отделка входит?"))[1]
    press(chat, "add_cover", *on_card(chat, "add_cover"))
    assert [(x.sum_insured, x.is_estimated) for x in chat.dialog.answers.entries] == [
        (100 * 50_000, True),
        (100 * 45_000, True),
    ]
    assert price in chat.text


def test_an_unknown_word_in_a_list_leaves_the_whole_list_a_question(catalog):
    said = reply(quoted(catalog, FLAT), "мебель, люстры, стёкла входят?")
    assert NO + "мебель" in said and YES not in said


def test_a_hotel_is_asked_about_as_an_expense(catalog):
    assert "отдельный расчёт" not in reply(quoted(catalog, FLAT), "гостиница входит?")


def test_a_yes_for_bare_walls_says_that_the_finish_is_left_out(catalog):
    assert "отделка в расчёт не" in reply(quoted(catalog, "квартира, конструктив 3 млн"), "а если затопят?")
    assert "отделка в расчёт не" not in reply(quoted(catalog, FULL), "а если затопят?")
