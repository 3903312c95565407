"""Does what docs/agency/tariffs.md and docs/agency/readings.md say, cell by cell."""

import re
from datetime import date
from io import BytesIO
from pathlib import Path

import pytest
from openpyxl import load_workbook

from bot.tariffs.controls import run_controls
from bot.tariffs.workbook import layout
from dialogs.texts import texts
from pricing import parse_request, price
from pricing.catalog import Catalog
from tests.support.chat import Chat
from tests.support.workbooks import cell, opened, packaged, read, sheet_of, typed, written

DOCS = Path(__file__).parents[4] / "docs/agency"
READINGS = (DOCS / "readings.md").read_text(encoding="utf-8")
MANUAL = (DOCS / "tariffs.md").read_text(encoding="utf-8")
IDS = {tariff.ru: tariff.id for tariff in packaged().values()}


def rows(text):
    lines = re.findall(r"^ *\| `(\w+![A-Z]\d+)` \|(.*)\|$", text, re.MULTILINE)
    return [(address, *map(str.strip, rest.split("|"))) for address, rest in lines]


def follow(heading, book):
    text = MANUAL.split(f"## {heading}\n")[1].split("\n## ")[0]
    found = read(typed(book, {address: value for address, value, *_ in rows(text)}))
    assert (found.faults, found.warnings) == ((), ())
    return Catalog(found.tariffs), text


def test_a_sixth_insurer_is_quoted_in_the_dialog():
    book = opened()
    book.copy_worksheet(book["Комплексный"]).title = "Надёжный"
    catalog, text = follow("Добавить шестого страховщика", book)
    assert [x.tariff for x in catalog.active if x.id != "reliable"] == list(packaged().values())
    card = Chat(catalog).reach_result().text
    # 5 000 000 × 0.2% × 0.9
    assert "Надёжный" in card and "9 000 ₽" in card and "9 000 ₽" in text


def test_an_alarm_discount_in_the_business_tariff(catalog):
    def card(tariffs):
        steps = ("Основные", "Сигнализация", "Показать")
        chat = Chat(tariffs).send("/new").tap("Бизнес")
        if "Выбрать самому" in chat.labels:
            chat.tap("Выбрать самому")
        return chat.tap("Склад", "Далее", "30 млн", *steps).text

    edited, text = follow("Добавить скидку", opened("enterprise"))
    # 30 000 000 × 0.18% × 1.2, then × 0.9
    assert "64 800 ₽" in card(catalog) and "64 800 ₽" in text
    assert "58 320 ₽" in card(edited) and "58 320 ₽" in text


def test_a_tariff_is_switched_off(catalog):
    request = parse_request(flat())
    edited, _ = follow("Выключить тариф", opened())
    assert [x.tariff for x in price(request, catalog).offers] == ["household", "extended", "comprehensive"]
    assert [x.tariff for x in price(request, edited).offers] == ["extended", "comprehensive"]


def item(name, millions=1, *risks):
    return {"object": name, "sum_insured": millions * 10**6} | ({"risks": risks} if risks else {})


def flat(*items, **rest):
    return {"place": "flat", "items": items or [item("flat")], **rest}


EXAMPLES = {
    "Квартира 1 млн, франшиза 3 %": flat(deductible={"percent": 3}),
    "Квартира 1 млн, ещё и бой стёкол": flat(item("flat", 1, "main", "glass")),
    "Квартира 1 млн с сигнализацией на полгода": flat(facts=["alarm"], term={"months": 6}),
    "Квартира 1 млн на полтора года": flat(term={"months": 18}),
    "Квартира и отделка по 1 млн": flat(item("flat"), item("finish")),
    "Квартира 4 млн": flat(item("flat", 4)),
    "Деревянный дом 1 млн": {"place": "house", "walls": "wood", "items": [item("house")]},
    "Квартира 1 млн и временное жильё": flat(item("flat"), item("temporary_housing")),
    "Офис 10 млн, только пожар": {"place": "business", "items": [item("office", 10, "fire")]},
    "Квартира 1 млн, ещё и терроризм": flat(item("flat", 1, "main", "terrorism")),
    "Квартира 1 млн, год без выплат": flat(claim_free_years=1),
}


def experiments():
    """A row with no example is changed together with the next."""
    edits = []
    for address, now, new, example, before, after in rows(READINGS):
        edits.append((address, now, re.sub("то же и «(.*)»", rf"{now}\1", new)))
        if example:
            yield pytest.param(edits, EXAMPLES[example], before, after, id=address)
            edits = []


def outcome(request, tariffs):
    for offer in price(parse_request(request), Catalog(tariffs)).offers:
        amount = f"{offer.total:,}".removesuffix(".00").replace(",", " ")
        return f"{amount} ₽" + ", покрыто не всё" * bool(offer.gaps)
    return "отказ"


@pytest.mark.parametrize(("edits", "asked", "before", "after"), list(experiments()))
def test_a_reading_is_changed_by_its_cell(edits, asked, before, after):
    book = opened(name := IDS[edits[0][0].split("!")[0]])
    for address, now, new in edits:
        assert str(cell(book, address).value or "").replace(".", ",") == now
        cell(book, address).value = new
    assert outcome(asked, [packaged()[name]]) == before
    assert outcome(asked, read(book).tariffs) == after


def test_all_ten_readings_are_there_and_so_is_every_scale_of_points():
    readings = READINGS.split("\n### ")[1:]
    assert len(readings) == 10 and all(map(rows, readings))
    book = opened()
    above_points = {f"{sheet.title}!C{x.row - 1}" for sheet in book for x in sheet["A"] if x.value == "Точка"}
    assert set(re.findall(r"`(\w+!\w+)`", readings[0])) == above_points
    assert {cell(book, address).value for address in above_points} == {"дороже"}


WORKED = dict(
    re.findall(
        r"### (.+?)\n(.*?)(?=\n##)", MANUAL.split("## Примеры")[1].split("## Таблицы")[0] + "\n##", re.S
    )
)


def as_sheet(text):
    return "\n".join(
        line[1:-1] if line.startswith("|") else "" for line in text.splitlines() if "---" not in line
    )


@pytest.mark.parametrize("kind", WORKED)
def test_a_worked_example_gives_its_own_control_premiums(kind):
    found = read(sheet_of(as_sheet(WORKED[kind])))
    assert (found.faults, [x for x in found.warnings if x.place.cell]) == ((), [])
    run = run_controls(texts("ru"), found, date(2027, 3, 1))
    assert run.total >= 2 and run.faults == []
    assert read(written(*found.tariffs)).tariffs == found.tariffs


def test_a_simple_product_is_exported_as_briefly_as_it_was_typed():
    [tariff] = read(sheet_of(as_sheet(WORKED["Ставки"]))).tariffs
    sheet = load_workbook(BytesIO(written(tariff.model_copy(update={"examples": ()}))))["Уют"]
    assert len(WORKED) == 5 and sheet.max_row <= 25 and sheet.max_column <= 5


def test_every_sample_of_a_condition_or_formula_is_read():
    def samples(heading):
        text = MANUAL.split(f"\n## {heading}\n")[1].split("\n## ")[0]
        return re.findall("`(.+?)`", " ".join(re.findall(r"^\| (`.+?`)(?: или пусто)? \| ", text, re.M)))

    lines = [as_sheet(WORKED["Ставки"]), "Коэффициент | Условие | Значение"]
    lines += [f"К{n} | {x} | 1,1" for n, x in enumerate(samples("Условия"))]
    lines += ["Величина | Формула", *(f"В{n} | {x}" for n, x in enumerate(samples("Формулы")))]
    found = read(sheet_of("\n".join(lines)))
    assert found.faults == () and len(found.tariffs[0].factors) > 10 and len(found.tariffs[0].values) > 15


def test_the_manual_names_every_column():
    headings = {
        column.heading for table in layout.TABLES if table is not layout.STAMPS for column in table.columns
    }
    assert {x for x in headings if x not in MANUAL} == set()
