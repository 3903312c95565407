"""The table of offers. Prices are worked out by hand from the annexes and the example products."""

import random

import pytest

from bot.runtime.tables import as_caption
from dialogs.answers import Answers
from dialogs.estimate import make_estimate
from dialogs.events import Tapped
from dialogs.screen import row_text
from dialogs.texts import texts
from dialogs.wording import offer_table, verdicts
from dialogs.wording.vocabulary import texts_for
from pricing import parse_request
from pricing.catalog import Catalog
from tests.support.chat import Chat, units
from tests.support.client import plain
from tests.support.driver import each_page, on_card, press
from tests.support.products import request, with_examples
from tests.support.requests import random_request
from tests.support.tariffs import small_tariff


def estimate_of(given, catalog=None):
    catalog = catalog or with_examples()
    return make_estimate(parse_request(given, catalog), catalog)


def table_of(estimate, *tariffs):
    t = texts_for(texts("ru"), estimate)
    return offer_table.table(t, estimate, [estimate.offer(name) for name in tariffs])


def cells(table):
    def shown(cell):
        return plain(" ".join(filter(None, [{"yes": "+", "no": "-"}.get(cell.mark), cell.text, cell.note])))

    return {row.label: list(map(shown, row.cells)) for row in table.rows}


def small_tariffs(*tariffs):
    return Catalog([small_tariff(f"small{n}", *x) for n, x in enumerate(tariffs)])


def test_what_differs_is_in_rows_and_the_rest_in_one_line(catalog):
    chat = Chat(catalog).send("квартира 6 млн").tap("Сравнить")
    table = chat.card.table
    assert [(x.title, x.badge) for x in table.columns] == [
        ("Жильё", "Советуем"),
        ("Расширенный", ""),
        ("Комплексный", ""),
    ]
    assert cells(table) == {
        "Цена за год": ["16 740 ₽", "42 000 ₽ в 2,5 раза дороже", "252 600 ₽ в 15 раз дороже"],
        "Удар молнии": ["-", "+", "+"],
        "Падение предметов": ["+", "+", "-"],
        "Бой стёкол": ["-", "+", "-"],
    }
    [same] = map(plain, table.footer)
    assert same.startswith("Одинаково: срок — 12 месяцев; квартира — 6 000 000 ₽; пожар, взрыв, залив")
    assert "Советуем «Жильё»: есть всё выбранное, и цена самая низкая." in chat.text
    assert "«Комплексный» в 15 раз дороже, а добавляет только удар молнии." in chat.text
    assert (
        "Почему «Комплексный» дороже: ставка тарифа — 4,21 % от страховой суммы против 0,31 %." in chat.text
    )


def test_a_box_shows_its_sums_and_is_not_called_the_same_cover():
    estimate = estimate_of(request("flat", "finish 120000", "liability 30000"))
    rows = list(cells(table_of(estimate, "household", "flat_boxes")).values())
    assert rows[:4] == [
        ["750 ₽", "2 200 ₽ в 2,9 раза дороже"],
        ["120 000 ₽", "150 000 ₽"],
        ["30 000 ₽", "50 000 ₽"],
        ["", "50 000 ₽"],
    ]
    # 900 ₽ against 115 ₽, for five times the sums.
    estimate = estimate_of(request("flat", "finish 10000", "liability 10000"))
    pair = estimate.offer("household"), estimate.offer("flat_boxes")
    assert verdicts.price_warnings(texts("ru"), Answers.of(estimate.request), pair) == []


def test_a_shared_sum_shows_each_limit_and_an_own_risk_its_name():
    chat = Chat(with_examples()).send("дом 3 млн дерево, баня 200 тыс, 2010 года постройки").tap("Сравнить")
    table = next(chat.card.table for _ in each_page(chat) if "Единая" in chat.card.table.columns[-1].title)
    rows = cells(table)
    assert rows["Дом"][-1] == "до 3 000 000 ₽ из общих 3 750 000 ₽" and rows["Дом"][0] == "3 000 000 ₽"
    assert rows["Начало страхования"][-1] == "03.03.2027"
    assert any("падение деревьев" in label and row[-1] == "+" for label, row in rows.items())
    assert "Лимиты: стены и перекрытия — до 1 500 000 ₽" in plain(table.footer[0])


def test_an_object_left_out_is_one_row_and_its_risks_are_not_called_the_same_in_all(catalog):
    estimate = estimate_of(request("business", "office 20000000", "liability 3000000"), catalog)
    table = table_of(estimate, "enterprise+liability", "liability", "enterprise")
    assert (table.columns[0].title, table.columns[0].note) == ("Два полиса", "Бизнес + Ответственность")
    assert list(cells(table).values()) == [
        ["56 700 ₽", "15 900 ₽ дешевле на 40 800 ₽", "40 800 ₽ дешевле на 15 900 ₽"],
        ["20 000 000 ₽", "-", "20 000 000 ₽"],
        ["3 000 000 ₽", "3 000 000 ₽", "-"],
    ]
    assert plain(table.footer[0]) == "Одинаково: срок — 12 месяцев." and "пожар" in table.footer[1]
    assert (
        row_text(verdicts.recommendation(texts("ru"), estimate))
        == "Советуем два полиса: только так покрыто всё выбранное."
    )


def test_a_deductible_differs_and_a_dear_recommendation_is_admitted(catalog):
    chat = Chat(catalog).send("квартира 5 млн, франшиза 1%, рассрочка").tap("Сравнить")
    assert cells(chat.card.table)["Франшиза"] == ["нет", "1 %", "1 %"]
    assert "«Жильё» в 16 раз дешевле, но без рассрочки." in chat.text


def test_what_no_offer_covers_is_said():
    chat = Chat(small_tariffs(("А", ""), ("Б", ""))).send("квартира 2 млн плюс терроризм").tap("Сравнить")
    assert "Нет ни в одном из них: терроризм." in chat.card.table.footer
    assert "всё выбранное не покрывает ни один вариант" in chat.text


@pytest.mark.parametrize(
    ("rows", "times", "cause"),
    [
        (
            'finish = [{ kind = "minimum", value = 9000 }]',
            "в 4,5 раза",
            "в тарифе есть условие «Минимальная премия»",
        ),
        (
            'factors = [{ id = "k", ru = "Надбавка", value = 5, when = "place = flat" }]',
            "в 5 раз",
            "коэффициент «Надбавка», × 5",
        ),
    ],
)
def test_a_dear_offer_is_explained_by_its_greatest_cause(rows, times, cause):
    chat = Chat(small_tariffs(("А", ""), ("Б", rows))).send("квартира 2 млн").tap("Сравнить")
    assert f"«Б» {times} дороже, а покрывает не больше." in chat.text and f"дороже: {cause}." in chat.text


def test_one_offer_needs_no_table():
    chat = Chat(small_tariffs(("А", ""))).send("квартира 2 млн").tap("Сравнить")
    assert chat.card.table is None and "только один тариф\n2 000 ₽ за год" in chat.text


def test_a_button_has_its_columns_number_and_price_and_its_place_among_the_choices(catalog):
    chat = Chat(catalog).send("квартира, отделка 120к, го 30к").tap("Сравнить")
    # The pair is choice 0 in buttons already sent, though it is not the first column.
    assert chat.labels[:2] == ["✓ 1. Жильё · 750 ₽", "2. Два полиса · 699 ₽"]
    assert on_card(chat, "choose")[:2] == ["1", "0"]
    assert "699 ₽ за год" in press(chat, "choose", 0).text


def test_long_titles_keep_the_number_and_the_price_on_their_buttons():
    title = "Комплексная защита квартиры "
    chat = Chat(small_tariffs((title + "А", ""), (title + "Б", ""))).send("квартира 2 млн").tap("Сравнить")
    assert chat.labels[:2] == ["✓ 1. Комплексная защита … · 2 000 ₽", "2. Комплексная защита кв… · 2 000 ₽"]


def test_staff_get_the_clients_table_with_the_commission_beside_it():
    client, agent = (
        Chat(with_examples()).become(x).send("квартира, отделка 120к, го 30к").tap("Сравнить")
        for x in ("client", "agent")
    )
    assert agent.card.table == client.card.table
    assert "Комиссия: 770" in agent.text and "омиссия" not in client.text and "770" not in client.text


def test_many_items_that_fare_alike_share_a_row(catalog):
    items = [f"finish {100_000 + n}" for n in range(12)]
    table = table_of(
        estimate_of(request("flat", *items, "liability 30000"), catalog), "household", "liability"
    )
    rows = cells(table)
    assert rows["Отделка 1, отделка 2, отделка 3, отделка 4 и ещё 8"] == ["сумма как в запросе", "-"]
    assert len(rows) == 2 and "30 000 ₽" in plain(table.footer[0])


@pytest.mark.parametrize("language", ["ru", "en"])
def test_for_any_request_each_offer_has_a_button_and_the_text_fits_a_caption(catalog, language):
    rng, tables = random.Random(12), 0
    chat = Chat(catalog, language).become("agent").send("квартира 5 млн")
    for _ in range(20):
        estimate, dialog = estimate_of(random_request(rng), catalog), chat.dialog
        if not estimate.offers:
            continue
        dialog.answers, dialog.saved = Answers.of(estimate.request).but(adjustments=()), None
        chat.stored = dialog.to_json()
        press(chat.hear(Tapped("")), "compare")
        offered = set()
        for _ in each_page(chat):
            offered.update(map(int, on_card(chat, "choose")))
            if chat.card.table:
                tables += 1
                assert units(as_caption(chat.card).text) <= 1024
        assert offered == set(range(len(chat.quotes[chat.dialog.saved.id].estimate.choices)))
        press(chat, "back")
    assert tables > 10


def test_a_deductible_that_a_tariff_asks_for_has_a_row_and_counts_only_there():
    asking = """questions = [{ id = "own", kind = "money", ru = "Франшиза", high = 50000 }]
        factors = [{ id = "own", ru = "Франшиза", source = "Ставки", value = 0.9, when = "own >= 15000" }]"""
    catalog = small_tariffs(("Первый", asking), ("Второй", ""))
    estimate = estimate_of(request("flat", "flat 1000000", answers={"own": 15000}), catalog)
    rows = cells(table_of(estimate, "small0", "small1"))
    assert rows["Франшиза"] == ["15 000 ₽", "не учтена"]

    chat = Chat(catalog).send("квартира 1 млн, франшиза 15 000")
    assert "Франшиза: 15 000 ₽." in chat.send("пожар входит?").shown
    press(press(chat, "compare"), "choose", 1)
    assert "Франшиза: 15 000 ₽." not in chat.send("пожар входит?").shown


@pytest.mark.parametrize("is_estimated", [True, False])
def test_an_estimated_sum_is_marked(catalog, is_estimated):
    item = {"object": "flat", "sum_insured": "5000000", "estimated": is_estimated}
    estimate = estimate_of({"place": "flat", "items": [item]}, catalog)
    table = table_of(estimate, *(x.tariff for x in estimate.choices))
    assert ("5 000 000 ₽ (оценка)" in plain(" ".join(table.footer))) == is_estimated
