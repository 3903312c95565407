"""Sales, responses and renewals in the exports. `test_figures.py` works the example's figures out."""

import csv
import io
import json
from datetime import date, datetime
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from bot.documents.export.request_words import request_in_words
from bot.documents.export.writing import write_leads
from dialogs.texts import texts
from tests.support.client import plain
from tests.support.records import FLAT, save_quote, store_lead
from tests.support.sales import MOSCOW, OFFICE, add_policy, add_worked_example

RELEASED = (
    "№;Создана;Статус;Клиент;Телефон;Премия, ₽;Тариф;Агент;Источник;Причина отказа;Что страхуем;"
    "Коэффициенты агента;Телефон подтверждён;Ник в Telegram;ID в Telegram;Кто внёс;№ расчёта;Согласие дано;"
    "Изменена;Данные удалены"
)


@pytest.fixture
def exported(store):
    add_worked_example(store)

    def export(form):
        out = io.BytesIO()
        write_leads(form, store.records.all(), out, texts("ru"), MOSCOW, OFFICE, date(2027, 3, 31))
        return out.getvalue()

    return export


def test_json_has_the_sale_the_response_and_the_renewal(exported):
    leads = {x["id"]: x for x in map(json.loads, exported("jsonl").splitlines())}
    assert dict(list(leads[1].items())[-9:]) == {
        "origin": "client",
        "first_response_at": "2027-02-10T07:20:59+00:00",
        "first_response_minutes": 20,
        "sold_at": "2027-02-28T20:59:59+00:00",
        "premium_sold": "10000.01",
        "commission": "1500.00",
        "policy": {
            "number": "001",
            "product": None,
            "start": "2027-03-10",
            "end": "2028-03-10",
            "premium": "10000.01",
            "commission": "1500.00",
        },
        "renewal_status": None,
        "renews": None,
    }
    keys = ("origin", "premium_sold", "commission", "renewal_status", "renews")
    assert [[leads[n][key] for key in keys] for n in (4, 5, 6, 9, 14)] == [
        ["client", "7000.20", None, None, None],
        ["client", None, None, None, None],
        ["entered", "3000.00", None, None, None],
        ["loaded", None, None, "won", None],
        ["renewal", "9900.99", "990.10", None, 9],
    ]


def test_csv_adds_columns_after_the_released_ones_and_they_add_up(store, exported):
    add_policy(store, 9, "8000", "800", "2027-03-01", product="=1+1")
    rows = list(csv.DictReader(io.StringIO(exported("csv").decode("utf-8-sig")), delimiter=";"))
    assert list(rows[0])[:20] == RELEASED.split(";")
    sums = [
        sum(Decimal(x[name].replace(",", ".") or 0) for x in rows) for name in ("Продано, ₽", "Комиссия, ₽")
    ]
    assert sums == [Decimal("48901.33"), Decimal("5340.12")]
    assert ";".join(list(rows[0].values())[20:34]) == (
        'От клиента;10.02.2027 10:20;20;28.02.2027 23:59;10000,01;1500,00;="001";;'
        "10.03.2027;10.03.2028;10000,01;1500,00;;"
    )
    assert ";".join(list(rows[8].values())[20:34]) == (
        'Загруженный полис;;;;;;="009";\'=1+1;01.03.2026;01.03.2027;8000,00;800,00;Оформлена;'
    )


def test_a_workbook_has_typed_days_and_a_sheet_of_totals(exported):
    book = load_workbook(io.BytesIO(exported("xlsx")))
    first = dict(zip(*list(book.active.values)[:2], strict=True))
    assert (first["Окончание полиса"], first["№ полиса"]) == (datetime(2028, 3, 10), "001")  # noqa: DTZ001
    assert list(book["Итоги"].values)[1:] == [
        ("Всего", None, 8, 5, 62.5, 15, 6, 48901.33, 5340.12, 4, 1),
        ("Агент", "Ольга", 4, 3, 75, 12, 4, 40901.30, 4590.12, 2, 1),
        ("Агент", "Борис", 3, 2, 66.67, 35, 2, 8000.03, 750, 2, 0),
        ("Агент", "Без агента", 1, 0, 0, None, 0, 0, 0, 0, 0),
        ("Источник", "vk", 3, 2, 66.67, 5, 2, 21000.30, 2100.02, None, None),
        ("Источник", "Напрямую", 4, 2, 50, 20, 2, 15000.04, 2250, None, None),
        ("Источник", "Внесена агентом", 1, 1, 100, None, 1, 3000, 0, None, None),
        ("Источник", "Продления", 0, 0, None, None, 1, 9900.99, 990.10, None, None),
    ]


@pytest.mark.parametrize(
    ("item", "rest", "wanted"),
    [
        ({}, {}, "Квартира · 7 000 000,50 ₽ · 12 месяцев"),
        ({"value": "9000000"}, {}, "7 000 000,50 ₽"),
        ({"estimated": True}, {}, "7 000 000,50 ₽ (оценка)"),
        ({}, {"deductible": {"percent": "2"}}, "140 000,01 ₽"),
    ],
)
def test_requests_that_differ_only_in_their_sums_are_each_worded_with_their_own(
    store, catalog, item, rest, wanted
):
    for amount in ("5000000", "7000000.50"):
        request = FLAT | {"items": [{"object": "flat", "sum_insured": amount} | item]} | rest
        store_lead(store, save_quote(store, catalog, request), offer=None)
    _, second = [request_in_words(texts("ru"), x.request, x.words) for x in store.records.all()]
    assert wanted in plain(second)
