"""The sets of needs and the figures for estimates, through the workbook and the versions."""

from dataclasses import replace
from datetime import timedelta
from functools import cache
from io import BytesIO

from openpyxl import load_workbook

from bot.tariffs.history_words import HistoryWords
from bot.tariffs.library import Library, packaged
from bot.tariffs.live import LiveCatalog
from bot.tariffs.proposal import Proposal
from bot.tariffs.report import whole
from bot.tariffs.review import review
from bot.tariffs.workbook import write_workbook
from dialogs.texts import texts
from pricing.advice import packaged_advice
from pricing.typical_sums import Home, typical_sum
from tests.support.client import plain
from tests.support.versions import NOW, OLGA, example
from tests.support.workbooks import by_place, read, sheet_of

TARIFF = """
Тариф | Места страхования
Уют | квартира, дом
Объекты | Ставка, %
отделка | 0,35
Свой объект | Относится к
Теплица | хозпостройка
"""
FIGURES = "Оценка для | Места страхования | Регион | Уровень ремонта | За м², ₽ | Сумма, ₽\n"
SETS = "Набор | Места страхования | Объекты | Советуем\n"


@cache
def exported():
    write_workbook([example("flat_boxes")], out := BytesIO(), advice=packaged_advice())
    return out.getvalue()


@cache
def with_area(area):
    """The exported workbook with another area for two rooms, beside the packaged tariffs, and that cell."""
    book = load_workbook(BytesIO(exported()))
    cell = next(x for row in book["Наборы и оценки"].iter_rows() for x in row if x.value == 54)
    cell.value = area
    return replace(read(book), tariffs=tuple(packaged().values())), cell.coordinate


def reviewed(library, book):
    found = review(texts("ru"), book, library.state(NOW), None, lambda *_: None)
    proposal = found.proposal and Proposal.model_validate_json(found.proposal.model_dump_json())
    return proposal, plain(whole(found.parts).text)


def finish_of_two_rooms(catalog):
    return typical_sum(catalog, Home("flat", {"rooms": "two"}), "finish").amount


def test_the_exported_sheet_comes_back_unchanged(tmp_path):
    book, _ = with_area(54)
    assert (book.faults, book.warnings, book.advice) == ((), (), packaged_advice())
    assert reviewed(Library(tmp_path), book) == (None, "Изменений нет: новая версия не нужна.")


def test_an_edit_is_reviewed_versioned_and_rolled_back(tmp_path, catalog):
    library, live = Library(tmp_path), LiveCatalog(tmp_path, NOW.timestamp)
    book, cell = with_area("60")
    proposal, said = reviewed(library, book)
    assert f"Число комнат «2 комнаты», площадь, м²: 54 → 60 [Наборы и оценки!{cell}]" in said
    library.adopt(proposal, "a", OLGA, NOW, None)
    assert finish_of_two_rooms(live()) == 2_700_000
    assert [x.version for x in live().active] == [x.version for x in catalog.active]
    assert live().version != catalog.version
    words = HistoryWords(texts("ru"), library.state(NOW))
    assert "«Наборы и оценки» · действует" in words.history().rows[0]
    assert reviewed(library, book)[0] is None
    library.roll_back(library.state(NOW), OLGA)
    assert (finish_of_two_rooms(live()), live().version) == (2_450_000, catalog.version)


def test_a_scheduled_edit_waits_for_its_day(tmp_path):
    library, later = Library(tmp_path), NOW + timedelta(days=2)
    library.adopt(reviewed(library, with_area("60")[0])[0], "a", OLGA, NOW, later.date())
    assert [finish_of_two_rooms(library.state(x).catalog()) for x in (NOW, later)] == [2_450_000, 2_700_000]


def test_a_workbook_without_the_sheet_brings_the_defaults_back_and_says_so(tmp_path):
    library, (book, _) = Library(tmp_path), with_area("60")
    library.adopt(reviewed(library, book)[0], "a", OLGA, NOW, None)
    assert "изменились уже после выгрузки" in reviewed(library, with_area(54)[0])[1]
    proposal, said = reviewed(library, replace(book, advice=None, exported_advice=None))
    assert "нет листа «Наборы и оценки»" in said
    assert "60 → 54" in said
    library.adopt(proposal, "b", OLGA, NOW, None)
    assert library.state(NOW).own_advice is None


def test_figures_left_as_an_earlier_release_exported_them_are_not_the_operator_s(tmp_path):
    book, _ = with_area("60")
    assert reviewed(Library(tmp_path), replace(book, exported_advice=book.advice.version))[0] is None


def test_a_misplaced_digit_and_a_set_that_nobody_sells_are_warned_of(tmp_path):
    assert "нет ли опечатки" in reviewed(Library(tmp_path), with_area(540)[0])[1]
    book = read(sheet_of(TARIFF, SETS + "Только вещи | квартира | вещи без описи"))
    assert "Набор «Только вещи» целиком не страхует ни один тариф" in reviewed(Library(tmp_path), book)[1]


def test_a_sheet_is_read_as_people_type_it():
    typed = "Мои цены\nза м2 | ОЦЕНКА ДЛЯ | места страхования | Регион | Уровень ремонта | Комментарий\n"
    rows = "55 тыс | Отделка | Квартира, дом | Казань | евроремонт | по прайсу\n3 000 ₽ | теплица | дом | —"
    book = read(sheet_of(TARIFF, typed + rows + "\n\n" + SETS))
    assert book.faults == ()
    assert [(x.places, x.region, x.finish_level, x.per_m2) for x in book.advice.figures] == [
        (("flat", "house"), "tatarstan", "good", 55_000),
        (("house",), None, None, 3000),
    ]
    assert (book.advice.sets, book.advice.areas) == ((), packaged_advice().areas)


def test_every_fault_is_named_once_with_its_cell():
    figures = [
        ("отделка | квартира | Масква | | 1000", "C", "«Москва»"),
        ("отделка | квартира | | | много", "E", "не число"),
        ("отделка | квартира | | | 1000 | 5000", "E", "одно из двух"),
        ("отделка | квартира | | простой ремонт", "E", "одно из двух"),
        ("баня | квартира | | | 1000", "A", "не бывает объекта «баня»"),
        ("имущество | дом | | | 1000", "A", "группа"),
        ("отделка | | | | 1000", "B", "нужно заполнить"),
        ("отделка | дом, квартира | | | 2000", "A", "уже есть: A4"),
        ("баня | дом | | | 0", "E", "от 1"),
    ]
    sets = [
        ("Всё | квартира | квартира, стены и перекрытия | да", "C", "что-то одно"),
        ("Ремонт | квартира | отделка | да", "D", "уже советуется"),
        ("Тот же | квартира | отделка", "C", "тем же названием или составом"),
        ("Пустой | квартира", "C", "нужно заполнить"),
    ]
    areas = [("Студия | 2500", "B", "1000"), ("шесть | 120", "A", "Неизвестное значение")]
    tables = ((FIGURES, figures), (SETS, sets), ("Число комнат | Площадь\n", areas))
    book = read(sheet_of(TARIFF, *(top + "\n".join(x[0] for x in rows) for top, rows in tables)))
    found = {place: plain(text) for place, text in by_place(book.faults).items()}
    expected = {
        f"Лист{sheet}!{column}{row}": words
        for sheet, (_, rows) in enumerate(tables, 2)
        for row, (_, column, words) in enumerate(rows, 2)
    }
    assert found.keys() == expected.keys()
    assert {place: found[place] for place, words in expected.items() if words not in found[place]} == {}
    assert (book.tariffs, book.advice) == ((), None)
