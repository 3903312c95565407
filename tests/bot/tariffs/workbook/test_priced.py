"""Rules of retail products, typed into a sheet and priced. The premiums are worked out by hand."""

from decimal import Decimal

import pytest

from pricing.catalog import Catalog
from tests.support.products import outcome, request
from tests.support.workbooks import by_place, read, sheet_of, written

HEAD = "Тариф | Код | Места страхования\nУют | t | квартира\n"


def priced(text, *items, **rest):
    found = read(sheet_of(HEAD + text))
    assert by_place(found.faults) == {}
    assert read(written(*found.tariffs)).tariffs == found.tariffs
    return outcome("t", request("flat", *items, **rest), Catalog(found.tariffs))


BY_REGION = """Коробка | Условие | Цена | Отделка
Мини | площадь < 40 | 900 | 100 тыс
Макси | регион = Москва | 3500 | 500 тыс
Макси | | 3000 | 500 тыс
"""


@pytest.mark.parametrize(("region", "total"), [("Москва", 3500), ("Тверская область", 3000)])
def test_the_first_fitting_row_prices_a_box_and_a_smaller_box_asks_nothing(region, total):
    assert priced(BY_REGION, "finish 400000", answers={"region": region}).total == total


@pytest.mark.parametrize(("region", "total"), [("Москва", 3850), ("Тверская область", 3300)])
def test_a_condition_names_every_row_of_a_box(region, total):
    factor = "Коэффициент | Условие | Значение\nК | покрытие = Макси | 1,1"
    assert priced(BY_REGION + factor, "finish 400000", answers={"region": region}).total == total


def test_a_row_of_a_box_under_a_wider_one_is_warned_of():
    found = read(sheet_of(HEAD + BY_REGION + "Макси | банк = ВТБ | 2500 | 500 тыс"))
    assert "не сработает" in by_place(found.warnings)["Лист1!B7"]


TWO_RANGES = """Коробка | Цена | Отделка | Вещи без описи
Базовый | 2000 | 300 тыс | 200 тыс
Базовый | 3500 | 600 тыс | 400 тыс
Коробка | Цена | Ответственность
Соседи | 700 | 300 тыс
Соседи плюс | 1500 | 1 млн
"""


@pytest.mark.parametrize(
    ("items", "premiums"),
    [
        (["finish 300000", "liability 500000"], [2000, 1500]),
        (["finish 100000", "contents 300000", "liability 1000"], [3500, 700]),
        (["liability 300000"], [700]),
    ],
)
def test_boxes_with_no_object_in_common_are_chosen_apart(items, premiums):
    offer = priced(TWO_RANGES, *items)
    assert ([line.premium for line in offer.lines], offer.gaps) == (premiums, ())


def test_a_sum_over_one_range_is_refused_with_its_limit():
    assert priced(TWO_RANGES, "finish 300000", "liability 2000000").limit.amount == Decimal(1_000_000)


# 10 000 ₽ × 0.8 × 0.5 × 1.5 = 6 000 ₽ a year.
DISCOUNTS = """Объекты | Ставка
отделка | 1
Коэффициент | Условие | Вид | Значение
Охрана | | | 0,8
Акция | | | 0,5
Аренда | | | 1,5
Срок | | месяцы / 12
Итог расчёта | Размер
"""


@pytest.mark.parametrize(
    ("steps", "months", "premiums"),
    [
        ("минимальный коэффициент | 0,7", 12, [6000, 1000]),
        ("минимальный коэффициент | 70 %", 6, [3000, 500]),
        ("минимальный коэффициент | 0,6", 12, [6000]),
        ("максимальный коэффициент | 50 % + 5 %", 24, [12000, -1000]),
        ("максимальная скидка | 30", 12, [6000, 4500]),
        ("максимальный коэффициент | 1\nмаксимальная скидка | 30 %", 12, [6000, 4500, -500]),
        ("минимальная премия | 6500\nминимальный коэффициент | 0,7", 12, [6000, 1000]),
        ("минимальная ставка | 0,8", 3, [1500, 500]),
    ],
)
def test_bounds_on_factors_and_rates_leave_the_term_alone(steps, months, premiums):
    offer = priced(DISCOUNTS + steps, "finish 1000000", term={"months": months})
    assert [line.premium for line in offer.lines] == premiums


def test_a_bounded_line_is_rounded_once():
    # 1 000.008 × 0.7 = 700.0056, while the rounded 600.00 × 0.7 ÷ 0.6 is 700.00.
    offer = priced(DISCOUNTS + "минимальный коэффициент | 0,7", "finish 100000.80")
    assert [line.premium for line in offer.lines] == [600, Decimal("100.01")]


def test_a_formula_that_gives_a_rate_over_the_whole_sum_makes_no_offer():
    text = "Объекты | Ставка\nотделка | площадь × 35"
    assert priced(text, "finish 500000", answers={"area": 40}).reason == "tariff_fault"
