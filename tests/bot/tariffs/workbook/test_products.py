"""Retail products, typed into a blank sheet as a manager would."""

from datetime import date, datetime
from decimal import Decimal
from io import BytesIO

import pytest
from openpyxl import load_workbook

from bot.tariffs.workbook import Describer, write_workbook
from bot.tariffs.workbook.codes import code_of
from dialogs.phrases import read_phrase
from pricing.build import EXAMPLES, read_sources
from pricing.conditions import write_condition
from pricing.glossary import Glossary
from tests.support.workbooks import by_place, read, sheet_of, typed, written

# Rows 1 to 4: what a test adds begins at row 5.
SIMPLE = """Тариф | Места страхования | Только на год
Уют | квартира | да
Объекты | Ставка
отделка | 0,35
"""
VALUE = "Величина | Формула\nИкс | "
FACTOR = "Коэффициент | Условие | Значение\n"


def entered(*texts):
    found = read(sheet_of(*texts))
    assert by_place(found.faults) == {}
    return found.tariffs


def with_templates(*tariffs):
    write_workbook(tariffs, out := BytesIO(), templates=True)
    return load_workbook(out)


def test_the_examples_come_back_and_blank_templates_are_skipped():
    examples = read_sources(EXAMPLES)
    found = read(with_templates(*examples))
    assert (found.faults, found.warnings, list(found.tariffs)) == ((), (), examples)


def test_the_templates_are_filled_in():
    rates = {"A4": "Уют", "B4": "квартира", "C4": "да", "A9": "отделка", "C9": 0.35}
    boxes = {"A4": "Экспресс", "B4": "квартира", "C4": "да", "A9": "Эконом", "B9": 990, "D9": "0,3 млн"}
    edits = {f"Шаблон со ставками!{x}": y for x, y in rates.items()}
    edits |= {f"Шаблон с коробками!{x}": y for x, y in boxes.items()}
    in_boxes, by_rates = read(typed(with_templates(), edits)).tariffs
    assert (by_rates,) == entered(SIMPLE)
    [box] = in_boxes.boxes
    assert (box.price, [(x.objects, x.amount) for x in box.sums]) == (990, [(("finish",), 300_000)])


def test_a_code_made_of_a_name_never_changes():
    assert list(map(code_of, ("Уют", " ЖИЛЬЁ  плюс", "Box 1"))) == ["uyut", "zhile_plyus", "box_1"]
    assert len({code_of(x) for x in ("Вариант 1", "Вариант 1+", "1", "я" * 30, "я" * 31)}) == 5


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("МАКС(Остаток долга*1,1;2 млн руб.)", "max(loan_balance * 1.1, 2000000 rub)"),
        ("площадь ×2 ÷ 3", "area * 2 / 3"),
        ("округлить вверх(сумма(отделка; вещи без описи); 1 000)", "round_up(sum(finish, contents), 1000)"),
        ("«год постройки» − 5 лет", "built_year - 5 years"),
        ("01.02.2025 + 7 дней", "2025-02-01 + 7 days"),
        ("min(area, 1.5)", "min(area, 1.5)"),
        ("12,5 %", "12.5%"),
        ("площадь х 30 тыс ₽ x «год постройки»", "area * 30000 rub * built_year"),
    ],
)
def test_a_formula_as_people_type_it(text, formula):
    assert entered(SIMPLE + VALUE + text)[0].values[0].formula == formula


@pytest.mark.parametrize(
    ("text", "condition"),
    [
        ("Банк = сбер, альфа банк", "bank = sber, alfa"),
        ("срок в месяцах = 3, 6", "months = 3, 6"),
        ("площадь от 30 до 50,5 м²", "area >= 30; area <= 50.5"),
        ("сумма объекта > 2,5 млн ₽", "sum_insured > 2500000"),
        ("дата кредитного договора < 1.02.2025 г.", "loan_signed < 2025-02-01"),
        ("Сдается в аренду", "fact = rented_out"),
    ],
)
def test_a_condition_as_people_type_it(text, condition):
    assert write_condition(entered(f"{SIMPLE}{FACTOR}К | {text} | 1,1")[0].factors[0].when) == condition


@pytest.mark.parametrize(
    ("number_format", "rate"),
    [('#,##0\\ "₽"', "4 rub"), ("#,##0.00\\ [$₽-419]", "4 rub"), ("#,##0.00\\ _₽", 4), ("0.0", 4)],
)
def test_a_rouble_format_makes_a_rate_a_price(number_format, rate):
    book = typed(sheet_of(SIMPLE), {"Лист1!B4": 4})
    book.active["B4"].number_format = number_format
    assert [*read(book).tariffs[0].grids[0].rows[0].rates.values()] == [rate]


def test_a_row_may_be_named_as_its_table_is():
    [x] = entered(SIMPLE + "Общая сумма | Не больше\nОбщая сумма\nЧасть общей суммы | Объекты\nВсё | отделка")
    assert [y.ru for y in x.shared_sums] == ["Общая сумма"]


def test_cells_that_a_spreadsheet_has_typed():
    text = f"{SIMPLE}{VALUE}1\nИтог расчёта | Размер\nкомиссия в цене | 1\n"
    book = sheet_of(text + "Контрольный пример | Премия | Дата расчёта\nквартира | 5 | 1")
    sheet = typed(
        book, {"Лист1!B6": 0.1, "Лист1!B8": 0.35, "Лист1!C10": datetime.fromisoformat("2027-03-01")}
    ).active
    sheet["B6"].number_format = sheet["B8"].number_format = "0%"
    [x] = read(book).tariffs
    assert (x.values[0].formula, x.finish[0].value, x.examples[0].on) == ("10%", 35, date(2027, 3, 1))


@pytest.mark.parametrize(
    ("text", "cell", "words"),
    [
        (VALUE + "Икс + 1", "B6", "«Икс» считается через саму себя"),
        (VALUE + "остаток долга + площадь", "B6", "рубли и м²"),
        (VALUE + "остаток долгов × 2", "B6", "«остаток долга»"),
        (VALUE + "максим(1; 2)", "B6", "«макс»"),
        (VALUE + "мин(1,2)", "B6", "Функции «мин»"),
        (VALUE + "сумма(5)", "B6", "только объекты"),
        (VALUE + "(1 + 2", "B6", "не дописана"),
        (VALUE + "площадь ^ 2", "B6", "«^»"),
        (VALUE + "банк × 2", "B6", "«банк» — ответ словами"),
        (VALUE + "1 + надбавка банка", "B6", "100 % +"),
        (VALUE + "1 + " * 200 + "1", "B6", "слишком длинная"),
        (VALUE + "(" * 30 + "1" + ")" * 30, "B6", "вложенных"),
        ("Величина | Формула\nПлощадь | 5", "A6", "уже занято"),
        (FACTOR + "К | срок в месяцах = 3,6 | 1,1", "B6", "«3, 6»"),
        (FACTOR + "К | срок в месяцах > 1 год | 1,1", "B6", "нужны «месяцы»"),
        (FACTOR + "К | площадь > остаток долга × 2 | 1,1", "B6", "нельзя считать"),
        (FACTOR + "К | возраст(год постройки) > 20 | 1,1", "B6", "нельзя считать"),
        (FACTOR + "К | площадь > 15 км | 1,1", "B6", "«км»"),
        (FACTOR + "К | остаток долга > 2 млнн | 1,1", "B6", "«млнн»"),
        (FACTOR + "К | дата начала до 01.02.2027 | 1,1", "B6", "разобрать"),
        (FACTOR + "К | | скидка 100 %", "C6", "меньше 100"),
        (VALUE + "остаток долга + 10 %", "B6", "× 110 %"),
        (VALUE + "20 % от суммы дома", "B6", "умножением"),
        ("Величина | Условие | Формула\nИкс | регион = Масква | 1\nИкс | | 2", "B6", "«Москва»"),
        (FACTOR + "К | | 300 ₽", "C6", "получаются «рубли»"),
        ("конструктив | 0,1", "A5", "«стены и перекрытия»"),
        ("оборудование | 100-200 ₽", "B5", "не число"),
        ("Коробка | Цена | ГО | Отделка\nМини | 500 | 1000 | 1000", "C5", "«ответственность»"),
        ("Коробка | Цена | Отделка\nМини | 500", "A6", "нет ни одной страховой суммы"),
        ("Коробка | Цена | Отделка | Имущество\nМини | 500 | 10 | 10", "A6", "в две суммы"),
        ("Итог расчёта | Размер\nкомиссия сверху | 500", "B6", "500 ₽"),
        ("Проверка | Условие\nотказ | пустует", "A6", "«Причина для клиента»"),
        ("Общая сумма | Не больше\nВсё | 1 млн", "A6", "«Часть общей суммы»"),
        ("Свой вопрос | Ответ\nКрыша | выбор", "B6", "два ответа"),
        ("Свой риск | Код\nОгонёк | fire", "B6", "уже занят"),
        ("Контрольный пример | Премия\nквартира 1 млн", "B6", "нужно заполнить"),
    ],
)
def test_a_fault_is_named_at_its_cell(text, cell, words):
    said = by_place(read(sheet_of(SIMPLE + text)).faults)
    assert list(said) == [f"Лист1!{cell}"] and words in said[f"Лист1!{cell}"], said


@pytest.mark.parametrize(
    ("text", "cell", "words"),
    [
        (SIMPLE.replace("| да", "| нет"), "A2", "любой срок, кроме года"),
        (SIMPLE + "оборудование | 0,0033", "B5", "0,33"),
        (SIMPLE + "оборудование | площадь × 35", "B5", "знак рубля"),
        (SIMPLE + "Коробка | Цена | Отделка\nМини | 500 | 300", "C6", "необычно мала"),
        (SIMPLE + "Страховая сумма для | Только суммы\nотделка | 250; 500 тыс", "B6", "необычно мала"),
        (SIMPLE + "оборудование | 0", "B5", "бесплатно"),
        (SIMPLE + "Объекты | Условие | Ставка\nотделка | пустует | 0,5", "C6", "не действует"),
        (SIMPLE + FACTOR + "К | площадь > 20 | 1,1\nК | площадь > 40; пустует | 1,3", "B7", "не сработает"),
        (SIMPLE + FACTOR + "К | площадь > 50; площадь < 30 | 1,1", "B6", "«площадь»"),
        (SIMPLE + FACTOR + "К | банк = ВТБ; банк = ПСБ | 1,1", "B6", "«банк»"),
        (SIMPLE + FACTOR + "К | место = дом | 1,1", "B6", "«место»"),
        (SIMPLE + FACTOR + "К | безусловная франшиза = 3,6 | 0,9", "B6", "перечень или дробь"),
        (SIMPLE + "Покрытие | Риски | Это пакет\nСтавка | основные риски | да", "C6", "ничего не продаёт"),
    ],
)
def test_a_likely_slip_is_warned_of(text, cell, words):
    found = read(sheet_of(text))
    said = by_place(x for x in found.warnings if x.place.sheet == "Лист1")
    assert found.tariffs and list(said) == [f"Лист1!{cell}"] and words in said[f"Лист1!{cell}"], said


WORDS = """Свой объект | Код | Относится к
Лоджия | loggia | отделка
Кладовая | | отделка
Свой вопрос | Ответ
Этаж | выбор
Вариант ответа | На вопрос
первый | Этаж
выше | Этаж
Наш банк | банк
"""


def test_a_word_of_another_sheet_is_copied_into_the_tariff_that_uses_it():
    [x] = entered(f"{SIMPLE}лоджия | 0,5\n{FACTOR}К | этаж = первый; банк = Наш банк | 1,1", WORDS)
    assert [y.ru for y in (*x.objects, *x.questions, *x.options)] == [
        "Лоджия",
        "Этаж",
        "первый",
        "выше",
        "Наш банк",
    ]
    assert read(written(x)).tariffs == (x,)


@pytest.mark.parametrize("is_apart", [False, True])
def test_a_standard_word_takes_more_spellings(is_apart):
    words = """
        Свой объект | Относится к | Как ещё пишут
        Квартира | квартира | хоромы
        Свой риск | Как ещё пишут
        Терроризм | диверсия
        Свой признак | Как ещё пишут
        Сигнализация | охранка, ревун
    """
    [x] = entered(SIMPLE, words) if is_apart else entered(SIMPLE + words.strip())
    glossary = Glossary([x])
    assert (glossary.objects, glossary.risks, glossary.facts) == ({}, {}, {})
    answers = read_phrase(
        "хоромы 5 млн с ревуном, плюс диверсии", date(2027, 3, 1), glossary=glossary
    ).answers
    assert (answers.place, answers.entries[0].object, answers.facts) == ("flat", "flat", ("alarm",))
    assert "terrorism" in answers.entries[0].asked
    assert read(written(x)).tariffs == (x,)


def test_spellings_may_stand_on_the_lines_of_one_cell():
    book = sheet_of(SIMPLE + "Свой признак | Как ещё пишут\nСигнализация | ?")
    book.worksheets[-1]["B6"] = "охранка\r\nтревожная кнопка,\n\nревун"
    [x] = read(book).tariffs
    assert x.facts[0].typed == ("охранка", "тревожная кнопка", "ревун")


def test_one_word_cannot_mean_two_things():
    other = SIMPLE.replace("Уют", "Люкс") + "Свой объект | Относится к\nЛоджия | оборудование"
    said = by_place(read(sheet_of(SIMPLE + WORDS, other)).faults)
    assert list(said) == ["Лист2!A6"] and "«Уют»" in said["Лист2!A6"]


def test_a_record_is_described_as_its_cells_are():
    mortgage = read_sources(EXAMPLES)[-1]
    words, [rule] = Describer(mortgage), mortgage.sums
    assert (words.table(rule), words.heading(rule, "formula")) == ("Страховая сумма для", "Сумма равна")
    assert words.value(rule, "formula") == "остаток долга × (100 % + Надбавка к остатку долга)"
    assert words.rate(Decimal("0.144")) == "0,144"


@pytest.mark.parametrize(
    ("text", "condition"),
    [
        ("площадь до 50", "area <= 50"),
        ("Площадь не более 50 м²", "area <= 50"),
        ("площадь свыше 30 до 50 включительно", "area > 30; area <= 50"),
        ("площадь 30–50", "area >= 30; area <= 50"),
        ("год постройки ранее 1970", "built_year < 1970"),
        ("дата начала до 01.02.2027 включительно", "start <= 2027-02-01"),
        ("сумма объекта от 3 до 5 млн", "sum_insured >= 3000000; sum_insured <= 5000000"),
        ("сумма объекта от 500000 до 5 млн", "sum_insured >= 500000; sum_insured <= 5000000"),
        ("До реки от 1,5 км", "do_reki >= 1.5"),
    ],
)
def test_bounds_in_words(text, condition):
    [tariff] = entered(
        f"{SIMPLE}{FACTOR}К | {text} | 1,1\nСвой вопрос | Ответ | Единица\nДо реки | число | км"
    )
    assert write_condition(tariff.factors[0].when) == condition


@pytest.mark.parametrize(("text", "value"), [("+35%", "1.35"), ("−10 %", "0.9"), ("Скидка 7,5 %", "0.925")])
def test_a_factor_as_a_change_in_per_cent(text, value):
    assert entered(f"{SIMPLE}{FACTOR}К | | {text}")[0].factors[0].value == Decimal(value)


def test_misspelt_headings_are_reported_without_the_rows_under_them():
    said = by_place(read(sheet_of(SIMPLE + "Коэффициенты | Условия | Значение\nК | пустует | 1,1")).faults)
    assert set(said) == {"Лист1!A5", "Лист1!B5"}
