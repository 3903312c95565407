"""A retail product's saved quote, wherever it is shown. Box 5 costs 2 200 ₽, with 770 ₽ of commission."""

import csv
import io
import json
import shutil
import subprocess
from datetime import UTC
from decimal import Decimal

import pytest

from bot.agency.people import Person, Role, group_reader
from bot.agency.records import lead_to_json
from bot.cli.batch.as_text import estimate_text
from bot.desk.links.offer_card import offer_card
from bot.desk.pages.card import lead_card
from bot.desk.pages.details import calculation
from bot.desk.viewer import Viewer
from bot.documents.as_json import estimate_json
from bot.documents.export.writing import write_leads
from bot.documents.offer import make
from dialogs.answers import Answers
from dialogs.estimate import make_estimate
from dialogs.screen import Screen
from dialogs.texts import texts
from dialogs.wording import brief, report
from pricing import parse_request
from tests.support.client import plain
from tests.support.products import request, with_examples
from tests.support.records import save_quote, store_lead
from tests.support.transactions import chat, make_transaction

RU = texts("ru")
BOX = request("flat", "finish 120000", "liability 30000", tariffs=["flat_boxes"])
HOUSE = request("house", "house 100000 main spill", "shed 10000", walls="stone", answers={"built_year": 2010})

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="PDFs are read with pdftotext")


def estimate_of(given):
    return make_estimate(parse_request(given, with_examples()), with_examples())


@pytest.fixture
def lead(store):
    def leave(given, tariff):
        return store_lead(store, save_quote(store, with_examples(), given), offer=tariff)

    return leave


@pytest.fixture
def viewer(store, catalog, tmp_path):
    """The catalog in force has none of the examples' words."""

    def of(person):
        found = Viewer(make_transaction(store, catalog, tmp_path), chat(1), RU)
        found.person = person
        return found

    return of


def pdf_text(store, lead):
    args = {"language": "ru", "operator_name": "", "bot_username": "bot", "date": "2027-03-01"}
    make(args | {"quote_id": lead.quote_id, "offer": lead.tariff}, store, out := io.BytesIO())
    text = subprocess.run(
        ["pdftotext", "-raw", "-", "-"], input=out.getvalue(), capture_output=True, check=True
    )
    return " ".join(text.stdout.decode().split())


def assert_no_commission(text):
    assert "2 200" in plain(text) or "2200.00" in text
    assert not [word for word in ("770", "омисси", "commission") if word in text]


def test_staff_see_the_commission(lead, viewer):
    box, agent = lead(BOX, "flat_boxes"), viewer(Person(7, Role.AGENT))
    for text in (
        lead_card(agent, box).text,
        calculation(agent, box, 0).text,
        estimate_text(RU, box.estimate),
    ):
        assert "Комиссия: 770 ₽" in plain(text) and "Отделка — 150 000 ₽" in plain(text)
    assert estimate_json(RU, box.estimate, for_staff=True)["offers"][0]["commission"] == "770.00"


def test_nobody_else_sees_the_commission(lead, viewer):
    box = lead(BOX, "flat_boxes")
    estimate, inline = box.estimate, offer_card(RU, box.estimate, box.offer, "https://t.me/bot")
    assert_no_commission(lead_card(viewer(group_reader("ru")), box).text)
    assert_no_commission(Screen(brief.estimate_blocks(RU, estimate, 4000)).text)
    assert_no_commission(Screen(report.offer_blocks(RU, Answers.of(estimate.request), box.offer)).text)
    assert_no_commission(inline.title + inline.description + inline.screen.text)
    assert_no_commission(json.dumps(estimate_json(RU, estimate, for_staff=False), ensure_ascii=False))
    assert "отделка — 150 000 ₽" in plain(inline.description)


def test_the_halves_of_a_pair_hide_their_commission_too():
    given = request("flat", "finish 250000", "liability 5000000", tariffs=["flat_boxes", "liability"])
    [half, _] = estimate_json(RU, estimate_of(given), for_staff=True)["pair"]["halves"]
    assert half["commission"] == "1172.50"
    assert "commission" not in json.dumps(estimate_json(RU, estimate_of(given), for_staff=False))


@needs_poppler
def test_the_pdf_has_the_sums_given_and_no_commission(store, lead):
    text = pdf_text(store, lead(BOX, "flat_boxes"))
    assert_no_commission(text)
    assert "Отделка в запросе 120 000 ₽ 150 000 ₽" in text
    assert "Также застраховано: вещи" in text


@needs_poppler
def test_the_pdf_has_values_own_words_and_the_finish(store, lead):
    text = pdf_text(store, lead(HOUSE, "country_house"))
    # 280 + 57 + 55 by the rates: once in the chart, once in the table.
    assert "Минимальная премия +108,00 ₽" in text and "Минимальная премия 500 ₽ +108,00 ₽" in text
    assert "Возраст дома, лет: 17" in text and "Сарай" in text and "разлив жидкости" in text
    assert "Начало страхования — 03.03.2027" in text and "Ипотека" not in text


def test_json_lines_add_up_and_declines_say_why():
    answer = estimate_json(RU, estimate_of(HOUSE), for_staff=True)
    offers = {offer["tariff"]: offer for offer in answer["offers"]}
    for offer in offers.values():
        assert sum(Decimal(line["premium"]) for line in offer["lines"]) == Decimal(offer["total"])
    last = offers["country_house"]["lines"][-1]
    assert (last["item"], last["step"], last["figure"], last["premium"]) == (None, "minimum", "500", "108.00")
    assert offers["home_shared_sum"]["starts"] == "2027-03-03"
    assert offers["home_shared_sum"]["sums"][0] == {
        "amount": "500000.00",
        "items": [0, 1],
        "title": "Общая страховая сумма",
    }
    assert not {"sums", "values", "starts", "commission"} & offers["household"].keys()

    declined = {
        x["tariff"]: x
        for x in estimate_json(RU, estimate_of(request("flat", "finish 250001")), for_staff=True)["declined"]
    }
    assert "не больше 250 000 ₽" in plain(declined["flat_boxes"]["message"])
    assert declined["home_shared_sum"]["asks"] == "built_year"


def test_a_lead_outlives_its_words_and_its_request_is_priced_again(store, lead, viewer):
    house = lead(HOUSE, "country_house")
    assert "Сарай — 10 000 ₽" in plain(lead_card(viewer(Person(7, Role.AGENT)), house).text)
    write_leads("csv", store.records.all(), out := io.BytesIO(), RU, UTC)
    [_, row] = csv.reader(io.StringIO(plain(out.getvalue().decode("utf-8-sig"))), delimiter=";")
    assert any("Сарай — 10 000 ₽" in cell and "Год постройки: 2010" in cell for cell in row)

    exported = lead_to_json(store.records.get(house.id))["request"]
    assert exported["items"][1] == {"object": "shed", "sum_insured": "10000"}
    assert estimate_of(json.dumps(exported)).offer("country_house").total == 500


def test_the_card_names_the_box_and_the_stages(lead, viewer):
    agent = viewer(Person(7, Role.AGENT))
    assert "Вариант 5 с ответственностью: 2 200,00 ₽" in plain(lead_card(agent, lead(BOX, "flat_boxes")).text)
    text = plain(lead_card(agent, lead(HOUSE, "country_house")).text)
    assert "Возраст дома, лет: 17" in text and "110 000 ₽ × 0,05 % = 55,00 ₽" in text
    assert "Минимальная премия 500 ₽: +108,00 ₽" in text
    assert "В расчёте учтено" not in lead_card(agent, lead(HOUSE, "household")).text
