from decimal import Decimal

import pytest

from tests.support.tariffs import dearer_flats


@pytest.fixture
def saved(result):
    """With the flat's quote behind, and a new dialog begun."""
    return result.send("/new")


def apply(chat):
    chat.tap("Даю согласие").share_contact()
    quote = chat.quotes[chat.leads[-1].quote_id]
    return quote.id, quote.estimate.offer().total


def test_an_empty_list_says_so_and_leads_back(chat):
    assert "пока нет" in chat.tap("Квартира").send("/my").send("/my").text
    assert "Что хотите защитить" in chat.tap("Назад").text


def test_changing_the_answers_replaces_the_dialog_s_quote(result):
    result.tap("Изменить", "Суммы", "7 млн").send("/my")
    assert result.labels == ["2. Квартира · 18 553,50 ₽", "‹ Назад"]


def test_a_long_list_has_pages_newest_first(result):
    for _ in range(6):
        result.reach_result()
    assert [label.split(".")[0] for label in result.send("/my").labels[:5]] == ["7", "6", "5", "4", "3"]
    assert [label.split(".")[0] for label in result.tap("Ещё").labels[:2]] == ["2", "1"]


def test_a_list_that_has_shrunk_shows_its_last_page(result):
    for _ in range(5):
        result.reach_result()
    del result.send("/my").tap("Ещё").quotes[1]
    assert [label.split(".")[0] for label in result.send("/help").labels[:5]] == ["6", "5", "4", "3", "2"]


def test_a_saved_quote_shows_what_it_showed_and_holds_while_valid(saved):
    saved.change_tariffs(dearer_flats()).send("/my").tap("Квартира")
    assert "Расчёт № 1 от 01.03.2027" in saved.text
    assert "× 0,31 %" in saved.tap("Подробнее").text
    assert "13 252,50 ₽" in saved.tap("Назад", "Оставить заявку").text
    assert apply(saved) == (1, Decimal("13252.50"))


def test_repricing_tells_the_difference_and_keeps_the_old_quote(saved):
    saved.change_tariffs(dearer_flats()).send("/my").tap("Квартира", "Пересчитать")
    assert "было 13 252,50 ₽, стало 17 100 ₽" in saved.text
    assert list(saved.quotes) == [1, 2]


def test_repricing_at_the_same_price_renews_the_quote(saved):
    saved.wait(days=20).send("/my").tap("Квартира", "Пересчитать")
    assert "цена не изменилась" in saved.text
    assert "Действует до 04.04.2027" in saved.text
    assert list(saved.quotes) == [2]


def test_an_expired_quote_is_priced_afresh_before_it_becomes_a_lead(saved):
    assert "срок истёк" in saved.wait(days=15).change_tariffs(dearer_flats()).send("/my").text
    saved.tap("Квартира", "Оставить заявку")
    assert "было 13 252,50 ₽, стало 17 100 ₽" in saved.text
    assert apply(saved.tap("Оставить заявку")) == (2, 17100)


def test_an_expired_quote_at_the_same_price_goes_straight_to_the_consent(saved):
    assert apply(saved.wait(days=15).send("/my").tap("Квартира", "Оставить заявку")) == (
        2,
        Decimal("13252.50"),
    )


def test_a_saved_quote_keeps_the_offer_that_was_chosen(result):
    result.tap("Сравнить", "Расширенный").send("/new").send("/my").tap("35 000 ₽", "Оставить заявку")
    assert apply(result) == (2, 35000)


def test_deleting_asks_first_and_the_quote_does_not_come_back(result):
    result.send("/my").tap("Квартира", "Удалить", "Назад")
    assert list(result.quotes) == [1]
    result.tap("Удалить", "Да, удалить", "Назад")
    assert (result.quotes, result.dialog.answers.place) == ({}, "")
