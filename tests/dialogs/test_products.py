"""The example products, sold in a conversation. Totals are those of the products' own tables of cases."""

from decimal import Decimal
from functools import cache

import pytest

from dialogs.state import Step
from pricing.build import EXAMPLES, read_sources
from pricing.catalog import Catalog
from tests.support.chat import Chat
from tests.support.driver import choose, compared
from tests.support.products import with_examples

TO_RESULT = ("Основные риски", "Далее", "Показать цену")


@cache
def only(*ids):
    return Catalog([tariff for tariff in read_sources(EXAMPLES) if tariff.id in ids])


def started(catalog=None):
    return Chat(catalog or with_examples()).send("/start")


def flat_with(chat, *sums):
    """Each of `sums` is an object's label and its sum, in the order of the list."""
    ticked = [label for label in chat.tap("Квартира", "Выбрать самому").labels if label.startswith("✅")]
    chat.tap(*ticked, *(label for label, _ in sums), "Далее")
    for _, amount in sums:
        chat.send(amount)
    return chat


def loan(place, balance, bank, role="client", limit=20):
    return started().become(role, limit).tap("Для ипотеки", place).send(balance).send(bank)


def test_the_constructor_is_one_optional_question_away():
    chat = flat_with(started(), ("Отделка", "700к"), ("Вещи", "700к"), ("оседями", "200к"))
    chat.tap(*TO_RESULT)
    assert "Ещё 2 предложения, если ответите на 2 вопроса" in chat.text
    chat.tap("Ответить на 2 вопроса", "Москва", "Не знаю")
    assert "9 098,60 ₽ за год — тариф «Конструктор (пример)»" in chat.text
    assert "Начало страхования — 08.03.2027" in chat.text
    assert "если ответите" not in chat.text
    assert "нужно уточнить: год постройки" in compared(chat)


def test_a_box_shows_its_own_sums_and_its_commission_only_to_staff():
    chat = flat_with(started(), ("Отделка", "120к"), ("оседями", "30к")).tap(*TO_RESULT, "Сравнить")
    assert "Отделка: 150 000 ₽" in chat.text
    seen = [chat.text, chat.tap("Коробки").text, chat.tap("Подробнее").text]
    assert "2 200 ₽ за год — тариф «Коробки (пример)»" in seen[1]
    assert [text for text in seen if "омиссия" in text] == []
    chat.become("agent")
    seen = [chat.tap("Назад").text, chat.tap("Подробнее").text, chat.tap("Назад", "Сравнить").text]
    assert all("Комиссия: 770" in text for text in seen)


def test_the_country_house_has_its_own_objects_and_risks():
    chat = started().tap("Дом или дача", "Выбрать самому", "Вещи", "⬜ Гараж", "Сарай", "Беседка", "Далее")
    chat.send("700к").tap("Деревянные").send("150к").send("60к").send("40к").send("300к").tap(
        "Выбрать самому"
    )
    while "Разлив жидкости" not in "".join(chat.labels):
        chat.tap("Ещё ›")
    chat.tap("Случайное повреждение", "Разлив жидкости", "Далее", "Далее", "Сдаётся", "Показать цену")
    chat.tap("Ответить на 1 вопрос", "2010-е", "2010")
    assert "10 494,50 ₽ за год — тариф «Загородный дом (пример)»" in chat.text
    assert "Беседка — 40 000 ₽" in chat.text


def test_with_no_price_yet_a_question_comes_before_the_result():
    chat = started(only("home_shared_sum")).tap("Квартира", "Квартира целиком").send("500к")
    assert "В каком году построен дом?" in chat.text
    assert "Сейчас" not in chat.text
    chat.tap("1970-е", "1977", *TO_RESULT)
    assert "1 000 ₽ за год — тариф «Единая сумма (пример)»" in chat.text
    assert "150 000 ₽" in chat.text
    assert "03.03.2027" in chat.text


def test_the_year_of_repair_is_asked_only_of_a_building_that_is_too_old():
    chat = started(only("home_shared_sum")).tap("Квартира", "Квартира целиком", "2 млн").send("1976")
    assert "капитальный ремонт" in chat.text
    chat.tap("Не знаю", *TO_RESULT)
    assert "не больше 50 лет" in chat.text
    assert "если ответите" not in chat.text
    chat.tap("Изменить", "Ответы", "Год капремонта").send("1992")
    assert "4 000 ₽ за год" in chat.text


def test_a_mortgage_needs_no_sum():
    chat = (
        started()
        .tap("Для ипотеки", "Квартира")
        .send("3 456 789,12")
        .tap("Сбербанк", "Далее", "Показать цену")
    )
    assert "3 456,79 ₽ за год — тариф «Ипотека (пример)»" in chat.text
    assert [item["object"] for item in chat.request["items"]] == ["structure"]
    chat.tap("Изменить", "Ответы", "Остаток долга", "2 млн")
    assert "2 000 ₽ за год" in chat.text
    assert Decimal(chat.request["items"][0]["sum_insured"]) == 2_000_000


def test_a_bank_brings_its_own_questions_and_takes_them_away():
    chat = loan("Дом или дача", "2,5 млн", "Газпромбанк")
    answers = {"loan_margin": "8%", "loan_signed": "2 мая 2024"}
    while chat.dialog.step in (Step.QUESTION, Step.WALLS):
        chat.tap("Деревянные") if chat.dialog.step == Step.WALLS else chat.send(
            answers.pop(chat.dialog.at.item)
        )
    assert "27 756 ₽ за год" in chat.tap("Далее", "Показать цену").text
    assert "2 700 000 ₽" in chat.text
    chat.tap("Изменить", "Ответы", "Банк", "Сбербанк")
    assert "10 750 ₽ за год" in chat.text
    assert chat.request["answers"].keys() == {"bank", "loan_balance"}


def test_an_agent_grants_the_banks_discount_with_a_tap():
    chat = loan("Квартира", "2 345 679", "МКБ", "agent").tap("Далее", "Показать цену")
    assert "3 070,50 ₽ за год" in chat.tap("Коэффициенты", "Скидка банка").text
    assert "3 612,35 ₽ за год" in chat.tap("Коэффициенты", "✅ Скидка банка").text
    chat.become("agent", 10).tap("Коэффициенты", "Скидка банка")
    assert "Скидка вышла бы 15" in chat.toast
    assert chat.dialog.answers.adjustments == ()


def test_a_refused_mortgage_says_why_beside_the_ordinary_offer():
    chat = loan("Квартира", "3 млн", "Почта Банк").tap("Далее", "Показать цену")
    assert "Этого банка нет в списке программы" in chat.text
    assert "банк может его не принять" in chat.text


def test_an_ordinary_quote_never_hears_of_the_mortgage():
    chat = started().reach_result()
    assert "Ипотека" not in chat.text + (pages := compared(chat))
    assert "Отделка и вещи страхуются только вместе" in pages


def test_the_ordinary_entrance_leaves_the_mortgage():
    chat = started().tap("Для ипотеки", "Квартира", "3 млн", "Назад", "Назад", "Квартира")
    assert "обычный полис" in chat.text
    assert (chat.dialog.step, chat.dialog.answers.replies) == (Step.NEED, ())


def test_without_the_balance_the_sum_is_asked():
    chat = started().tap("Для ипотеки", "Квартира", "Не знаю")
    assert "только обычный полис" in chat.text
    assert "тариф «Жильё»" in chat.tap("5 млн", "Далее", "Показать цену").text
    chat.tap("Изменить", "Ответы", "3 млн", "Сбербанк")
    assert "3 000 ₽ за год — тариф «Ипотека (пример)»" in chat.text


def test_the_nearest_box_is_taken_with_a_tap():
    chat = flat_with(started(), ("Отделка", "250 001")).tap(*TO_RESULT)
    assert "не больше 250 000 ₽" in chat.text
    choose(chat, "✏️ Коробки (пример) · 3 350 ₽")
    assert "Изменил: отделка — 250 000 ₽" in chat.text
    assert "3 350 ₽ за год — тариф «Коробки (пример)»" in chat.text


def test_the_nearest_start_is_taken_with_a_tap():
    chat = flat_with(started(only("flat_constructor")), ("Отделка", "700к"), ("Вещи", "700к"))
    chat.tap("Москва", *TO_RESULT, "Изменить", "Срок").send("с 07.03.2027 по 06.03.2028")
    assert "не раньше 08.03.2027" in chat.text
    assert chat.tap("✏️").request["term"] == {"start": "2027-03-08", "end": "2028-03-07"}
    assert "7 698,60 ₽" in chat.text


def test_with_no_offer_the_reasons_are_shown_and_a_lead_is_still_taken():
    chat = flat_with(started(only("flat_constructor", "mortgage")), ("Отделка", "700к"))
    chat.tap("Основные риски", "Показать цену")
    assert "Отделка и вещи страхуются только вместе" in chat.text
    assert "Отделка и вещи" in chat.tap("Все причины").text
    chat.tap("Назад", "Оставить заявку", "Даю согласие").share_contact()
    assert [lead.offer for lead in chat.leads] == [None]


@pytest.mark.parametrize(("days", "shown"), [(14, "1 000 ₽ за год"), (15, "Пересчитал на сегодня")])
def test_a_held_quote_keeps_its_price_when_the_building_grows_too_old(days, shown):
    chat = (
        started(only("home_shared_sum"))
        .wait(300)
        .tap("Квартира", "Квартира целиком")
        .send("500к")
        .send("1977")
    )
    chat.tap(*TO_RESULT).wait(days).send("/help")
    assert chat.context.now.year == 2028
    assert shown in chat.text
    assert ("1 000 ₽" in chat.text) == (days == 14)


def test_a_change_of_answers_is_priced_as_of_today():
    chat = (
        started(only("home_shared_sum"))
        .tap("Квартира", "Квартира целиком", "2 млн")
        .send("2010")
        .tap(*TO_RESULT)
    )
    assert "08.03.2027" in chat.wait(5).tap("Изменить", "Суммы", "3 млн").text


def test_a_loan_typed_without_a_place_asks_only_for_that():
    chat = started().send("ипотека Сбербанк остаток 3 млн")
    assert "Банк: Сбербанк" in chat.text
    assert len(chat.labels) == 3
    assert "3 000 ₽ за год — тариф «Ипотека (пример)»" in chat.tap("Квартира").text
    assert "2 000 ₽ за год" in chat.send("остаток 2 млн").text


def test_a_loan_added_to_a_flats_quote_is_priced_on_the_balance():
    chat = started().reach_result().send("ипотека Сбербанк остаток 3 млн")
    assert "3 000 ₽ за год — тариф «Ипотека (пример)»" in chat.text


@pytest.mark.parametrize("phrase", ["ипотека", "нужна страховка для ипотеки", "mortgage"])
def test_the_word_alone_leads_to_the_mortgage(phrase):
    chat = started().send(phrase)
    assert len(chat.labels) == 3
    assert "3 000 ₽ за год — тариф «Ипотека (пример)»" in chat.tap("Квартира", "3 млн", "Сбербанк").text


def test_a_mortgage_named_without_its_balance_asks_for_that():
    for chat in (
        started().send("квартира 5 млн в ипотеке, Сбер"),
        started().send("квартира в ипотеке, Сбер, с бассейном").tap("Да, считать"),
        started().reach_result().send("ипотека сбер"),
    ):
        assert "Сколько осталось выплатить" in chat.text
        assert "2 000 ₽ за год — тариф «Ипотека (пример)»" in chat.tap("2 млн").text
    assert (
        "Сколько осталось выплатить"
        in started().tap("Квартира", "Квартира целиком").send("это для ипотеки").text
    )
    assert "13 252,50 ₽" in started().reach_result().send("ипотека").tap("Назад").text
    assert "Считать без того" in started(only("flat_boxes")).send("квартира 5 млн в ипотеке").text


def test_an_answer_typed_with_more_is_still_the_answer():
    chat = started().tap("Для ипотеки", "Квартира").send("2 млн, сбер")
    assert chat.request["answers"] == {"bank": "sber", "loan_balance": "2000000"}
    assert loan("Квартира", "3 млн", "Санкт-Петербург").dialog.answers.reply("bank") == "bank_spb"
    assert started().tap("Для ипотеки", "Квартира").send("500к го").dialog.answers.replies == ()


@pytest.mark.parametrize("text", ["не было", "нет", "Я уже не помню.", "I don't know"])
def test_having_no_answer_can_be_typed(text):
    chat = (
        started(only("home_shared_sum")).tap("Квартира", "Квартира целиком", "2 млн").send("1976").send(text)
    )
    assert chat.dialog.skipped == {"repair_year"}


@pytest.mark.parametrize(("text", "taps"), [("в 2024", ["март", "15"]), ("в марте 2024 года", ["15"])])
def test_a_date_typed_in_part_is_finished_by_buttons(text, taps):
    chat = loan("Квартира", "3 млн", "ВТБ").send(text)
    assert "Нужна точная дата" in chat.text
    assert chat.tap(*taps).dialog.answers.reply("loan_signed") == "2024-03-15"


def test_what_a_box_gives_unasked_is_among_what_is_covered():
    chat = started().send("квартира, вещи 40 тыс").tap("Сравнить", "Коробки", "Подробнее")
    assert "Также застраховано: отделка" in chat.text.partition("Что покрыто")[2]


def test_the_application_repeats_the_sums_given_and_the_terms():
    chat = started().send("квартира, вещи 40 тыс").tap("Сравнить", "Коробки", "Оставить заявку")
    assert "отделка — 50 000 ₽; вещи — 50 000 ₽" in chat.text
    chat = started().send("квартира, Почта Банк, остаток 3 млн").tap("Оставить заявку", "Даю согласие")
    assert "банк может его не принять" in chat.share_contact().messages[-1].text


def test_with_no_tips_the_advice_suits_the_offer():
    chat = started().send("квартира, Сбербанк, остаток 3 млн").tap("Как дешевле")
    assert "сумму задаёт остаток долга" in chat.text
    # Contents at 1% under «Жильё».
    chat = started().send("квартира, вещи 40 тыс").tap("Сравнить", "Коробки", "Как дешевле")
    assert "есть предложения от 400 ₽" in chat.text


def test_a_denied_mortgage_takes_its_bank_away():
    chat = started().send("квартира, Сбербанк, остаток 3 млн").send("без ипотеки")
    assert "обычный полис" in chat.text and "тариф «Жильё»" in chat.text
    assert chat.dialog.answers.replies == ()
