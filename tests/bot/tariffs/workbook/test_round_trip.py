import json
import random
import re
import shutil
import subprocess
from decimal import Decimal
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from bot.tariffs.workbook import Place
from bot.tariffs.workbook.words import WORD_LISTS, fold
from pricing import parse_request, price
from pricing import vocabulary as v
from pricing.build import read_source
from pricing.catalog import Catalog
from pricing.conditions import ID_SUBJECTS, QUANTITIES
from pricing.tariff import FACTOR_KINDS, GRANTS
from tests.support.requests import random_request
from tests.support.tariffs import GARDEN
from tests.support.workbooks import cell, exported, opened, packaged, read, saved, typed, written

GARDEN_TEXT = GARDEN.read_text(encoding="utf-8")


def test_export_then_import_moves_no_price():
    before = sorted([*packaged().values(), read_source(GARDEN_TEXT)], key=lambda tariff: tariff.id)
    book = read(written(*before))
    assert (book.faults, list(book.tariffs)) == ((), before)
    # The garden's tariff says nothing of terms over a year.
    assert [str(x.place) for x in book.warnings] == ["Сад!A2"]
    assert book.exported == {x.id: x.version for x in book.tariffs} == {x.id: x.version for x in before}
    old, new, rng, offered = Catalog(before), Catalog(book.tariffs), random.Random(5), set()
    for _ in range(400):
        request = parse_request(random_request(rng))
        quote = price(request, new)
        assert quote == price(request, old)
        offered.update(offer.tariff for offer in quote.offers)
    assert offered == {tariff.id for tariff in before}


@pytest.mark.parametrize(
    "changes",
    [
        {"Собака": "=1+1", "Сад": "=A1/[x]:'", "Табл. 1": "+7 <b>&"},
        {"Огонь": "Стекло", "Взрыв и стекло": "Условие"},
        {"Огонь": "glass", "Собака": "Буря", "Сад": "Как править"},
        {"Собака": "a, b; c | d = e", '"Дом"': '""', "0.07": "0.1234567890123456789"},
        {'places = ["house"]': 'places = ["house"]\nenabled = false', "< 500000": "< 1500.125 | days = none"},
    ],
)
def test_awkward_names_and_figures_come_back(changes):
    text = GARDEN_TEXT
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    content = written(tariff := read_source(text))
    assert read(content).tariffs == (tariff,)
    cells = [x for sheet in load_workbook(BytesIO(content)) for row in sheet.iter_rows() for x in row]
    assert [x.value for x in cells if x.data_type == "f"] == []


def test_figures_are_written_as_printed_and_cannot_become_dates():
    with ZipFile(BytesIO(exported("household"))) as parts:
        assert b"<v>0.07</v>" in (xml := parts.read("xl/worksheets/sheet2.xml"))
    assert not re.search(rb"<v>\d+\.\d{4}", xml)
    sheet = opened("household")["Жильё"]
    assert [x.value for x in sheet[8][:5]] == ["Строка таблицы", "Объекты", "Условие", "Пожар", "Взрыв"]
    assert [sheet[x].number_format for x in ("D9", "D17", "E102", "A134")] == ["@"] * 4
    # Only rows that can meet in one section are marked as alternatives.
    assert [sheet[x].value for x in ("K77", "K80", "K81")] == [None, "вариант 1 из 2", "вариант 2 из 2"]


def test_a_drop_down_offers_the_words_of_its_column():
    book = opened("enterprise")
    [rule] = [x for x in book["Бизнес"].data_validations.dataValidation if "D45" in x.sqref]
    offered = [x.value for (x,) in book["Как править"][rule.formula1.split("!")[1].replace("$", "")]]
    assert offered == ["число", "по шкале", "месяцы / 12", "диапазон", "на усмотрение"]


def test_a_field_is_traced_to_its_cell():
    book = read(exported("household"))
    assert book.place("household", ("grids", 0, "rows", 2, "rates", "full")) == Place("Жильё", "J11")
    assert book.place("household", ("covers", 6, "risks", 3)) == Place("Жильё", "C159")
    assert str(book.place("household", ("nothing",))) == "Жильё!A2"
    assert str(book.place("other", ())) == ""


def test_every_id_has_a_word_of_its_own_in_the_reference():
    wanted = {
        "place": v.PLACES,
        "object": (*v.OBJECTS, *v.OBJECT_GROUPS),
        "risk": (*v.RISKS, *v.RISK_GROUPS),
        "fact": v.FACTS,
        "walls": (*v.WALLS, "none"),
        "subject": ID_SUBJECTS,
        "quantity": QUANTITIES,
        "kind": FACTOR_KINDS,
        "grant": GRANTS,
    }
    listed = {(row[0], row[2]) for row in opened("liability").worksheets[0].values}
    for kind, names in wanted.items():
        words = WORD_LISTS[kind].words
        assert set(words) == set(names)
        assert len({fold(word) for word in words.values()}) == len(words)
        assert {(word, name) for name, word in words.items()} <= listed
        assert not re.search("[,;|=<>]", "".join(words.values()))


def test_the_words_of_workbooks_already_saved_still_mean_the_same():
    saved_words = json.loads(Path(__file__).with_name("saved_words.json").read_text(encoding="utf-8"))
    for kind, words in saved_words.items():
        assert {word: WORD_LISTS[kind].find(word) for word in words} == words


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_keeps_the_tariffs_and_works_out_formulas(tmp_path):
    def convert(source, kind, folder):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = [
            "soffice",
            profile,
            "--headless",
            "--convert-to",
            kind,
            "--outdir",
            tmp_path / folder,
            source,
        ]
        subprocess.run(command, check=True, capture_output=True, timeout=120)
        return tmp_path / folder / f"book.{kind}"

    book = typed(opened(), {"Жильё!D9": "=0.7*0.1", "Жильё!F63": '=""'})
    cell(book, "Жильё!D9").number_format = "General"
    (source := tmp_path / "book.xlsx").write_bytes(saved(book))
    ods = convert(source, "ods", "ods")
    assert "OpenDocument" in read(ods.read_bytes()).faults[0].message
    for path in (convert(source, "xlsx", "direct"), convert(ods, "xlsx", "back")):
        again = read(path.read_bytes())
        assert (again.faults, again.warnings) == ((), ())
        assert {x.id: x.version for x in again.tariffs} == {x.id: x.version for x in packaged().values()}
        assert again.tariffs[3].grids[0].rows[0].rates["fire"] == Decimal("0.07")
