import random
from datetime import date
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import Workbook

from bot.tariffs.workbook.mistakes import likely_mistakes
from bot.tariffs.workbook_limits import MAX_PACKED_BYTES
from pricing.catalog import Catalog
from pricing.tariff import Factor
from tests.support.workbooks import by_place, exported, opened, read, typed

SHEET = "xl/worksheets/sheet2.xml"
# What is typed into a cell, and what is said about that cell.
SLIPS = {
    "Жильё!C2": ("квартира, дача, таунхас", "«таунхаус»"),
    "Жильё!D2": (None, "нужно заполнить"),
    "Жильё!H4": ("с апреля", "без заголовка"),
    "Жильё!D9": (-0.07, "отрицательным, а указано -0,07"),
    "Жильё!E9": ("1\n300", "«1 / 300» — не число"),
    "Жильё!F9": ("=D9*2", "нет сохранённого значения"),
    "Жильё!G9": ("#REF!", "ошибка #REF!"),
    "Жильё!H9": (date(2027, 5, 1), "01.05.2027"),
    "Жильё!I9": (46508, "похоже на дату"),
    "Жильё!J9": ("0,1 0,2", "не число"),
    "Жильё!K9": (" =1+1", "осталась текстом"),
    "Жильё!P9": (0.5, "без заголовка"),
    "Жильё!B10": ("отделко", "имелось в виду: «отделка»"),
    "Жильё!C11": ("покрытие = Пожар", "«покрытие» здесь недоступно"),
    "Жильё!B16": ("ценности", "Выше уже есть"),
    "Жильё!E21": ("Взрывы", "имелось в виду: «Взрыв»"),
    "Жильё!E34": ("пожар", "уже есть"),
    "Жильё!B50": ("upper", "уже есть"),
    "Жильё!C63": ("признак = сигнализаця; раздел = Квартира", "«сигнализация»"),
    "Жильё!C64": ("признак = пустует |", "разобрать"),
    "Жильё!C65": ("признак > сауна", "разобрать"),
    "Жильё!E65": (0, "больше нуля"),
    "Жильё!B66": ("старые", "латинские"),
    "Жильё!E67": (None, "вида «число»"),
    "Жильё!F68": (1, "должна быть пустой"),
    "Жильё!A69": ("я" * 121, "120"),
    "Жильё!H73": ("flat_summ", "«flat_sum»"),
    "Жильё!D98": ("шкала", "«по шкале»"),
    "Жильё!F100": (1.5, "Нижняя граница"),
    "Жильё!A110": (3_100_000, "от 3 000 000 до 3 100 000"),
    "Жильё!A117": (5_000_000, "пересекается"),
    "Жильё!A126": ("6,000", "и как тысячи"),
    "Жильё!B127": ("15%", "не проценты"),
    "Жильё!A135": (1, "уже есть"),
    "Жильё!D159": ("может быть", "«да», «нет»"),
    "Жильё!B178": (None, "нужно заполнить"),
    "Комплексный!E9": (1, "не подходят объектам"),
    "Комплексный!D78": (3, "Нижняя граница"),
    "Комплексный!B79": (300, "от 360 до 366"),
}


def test_every_fault_is_reported_at_once_and_no_other():
    book = typed(opened("household", "comprehensive"), {place: x for place, (x, _) in SLIPS.items()})
    found = read(book)
    said = by_place(found.faults)
    assert found.tariffs == () and list(said) == list(SLIPS)
    assert {place: said[place] for place, (_, words) in SLIPS.items() if words not in said[place]} == {}
    assert "«дача»" in said["Жильё!C2"] and "«Квартиры»" in said["Жильё!C63"]
    assert "Did you mean «отделка»?" in by_place(read(book, "en").faults)["Жильё!B10"]


@pytest.mark.parametrize(
    ("spoil", "place", "words"),
    [
        (lambda sheet: sheet.delete_cols(3), "Бизнес!A39", "нет столбца «Условие»"),
        (lambda sheet: sheet.delete_rows(1, 2), "Бизнес", "нет таблицы «Тариф»"),
        (lambda sheet: sheet.delete_rows(6, 2), "Бизнес!A6", "«Таблица ставок»"),
        (lambda sheet: sheet.delete_rows(52, 11), "Бизнес!A51", "нет ни одной строки"),
        (lambda sheet: sheet.delete_rows(6, 30), "Бизнес!A2", "ни ставок, ни коробок"),
        (lambda sheet: sheet.cell(3, 2, "other"), "Бизнес!A3", "только один тариф"),
        (lambda sheet: sheet.cell(39, 5, "Значения"), "Бизнес!E39", "«Значение»"),
        (lambda sheet: sheet.cell(63, 1, 11), "Бизнес!C63", "нужно заполнить"),
        (lambda sheet: sheet.parent.remove(sheet), "", "Нет листа тарифа с кодом «enterprise»"),
        (lambda sheet: sheet.parent.copy_worksheet(sheet), "Бизнес Copy!B2", "уже стоит в Бизнес!B2"),
        (lambda sheet: sheet.merged_cells.add("D9:D10"), "Бизнес!D10", "скрыто другое значение: «0.02»"),
    ],
)
def test_a_broken_sheet(spoil, place, words):
    book = opened("enterprise")
    spoil(book["Бизнес"])
    assert words in by_place(read(book).faults)[place]


def test_no_edit_makes_reading_raise_or_passes_a_tariff_that_cannot_price():
    rng, book = random.Random(1), opened("comprehensive")
    book.remove(book.worksheets[0])
    cells = [x for row in book["Комплексный"].iter_rows() for x in row if x.value is not None]
    values = [x.value for x in cells] + [None, 0, -1, 1e300, "1e999", True, ",", "|", "a.b", "7", "%"] * 15
    outcomes = set()
    for _ in range(25):
        before = {x: x.value for x in rng.sample(cells, rng.choice((1, 1, 8, 40)))}
        for chosen in before:
            chosen.value = rng.choice(values)
        found = read(book)
        assert bool(found.faults) != bool(Catalog(found.tariffs).known)
        outcomes.add(bool(found.faults))
        for chosen, value in before.items():
            chosen.value = value
    assert outcomes == {True, False}


def repacked(old, new, part=SHEET):
    with (
        ZipFile(BytesIO(exported("enterprise"))) as parts,
        ZipFile(out := BytesIO(), "w", ZIP_DEFLATED) as copy,
    ):
        assert old in parts.read(part)
        for name in parts.namelist():
            copy.writestr(name, parts.read(name).replace(old, new, int(name == part)))
    return out.getvalue()


def with_rows(rows):
    return repacked(b"</sheetData>", rows + b"</sheetData>")


def understated():
    """The directory claims a hundred bytes for a part of 21 MB."""
    content = bytearray(with_rows(b" " * 21 * 2**20))
    entry = content.rindex(SHEET.encode()) - 46
    content[entry + 24 : entry + 28] = (100).to_bytes(4, "little")
    return bytes(content)


OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
ENTITY = b'<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>'
MERGE = b'</sheetData><mergeCells><mergeCell ref="A200:XFD1048576"/></mergeCells>'


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"", "empty"),
        (lambda: "Тариф;Код\n".encode("cp1251"), "CSV"),
        (lambda: OLE + bytes(500), ".xls format"),
        (lambda: OLE + "EncryptedPackage".encode("utf-16-le"), "password"),
        (lambda: exported("enterprise")[:-200], "damaged"),
        (lambda: repacked(b"</sheetData>", b""), "damaged"),
        (lambda: exported("enterprise") + bytes(MAX_PACKED_BYTES), "over 2 MB"),
        (lambda: with_rows(b" " * 21 * 2**20), "over 20 MB"),
        (understated, "damaged"),
        (lambda: with_rows(b"<row/>" * 500_000), "too many formatted"),
        (lambda: with_rows(b'<row r="10001"><c r="A10001"><v>1</v></c></row>'), "10,000 rows"),
        (lambda: with_rows((b"<row>" + b"<c><v>1</v></c>" * 1000 + b"</row>") * 50), "50,000"),
        (lambda: repacked(b'<dimension ref="A1:S119"', b'<dimension ref="A1:XFD1048576"'), "10,000 rows"),
        (lambda: repacked(b"</sheetData>", MERGE), "50,000"),
        (lambda: repacked(b"<sheets>", b"<sheets>" + b"<sheet/>" * 50, "xl/workbook.xml"), "50 sheets"),
        (lambda: repacked(b"<worksheet", ENTITY + b"<worksheet"), "DOCTYPE"),
        (lambda: repacked(b"<styleSheet", ENTITY + b"<styleSheet", "xl/styles.xml"), "DOCTYPE"),
        (Workbook, "no tariff"),
    ],
)
def test_a_file_is_refused_with_the_cause(make, words):
    found = read(make(), "en")
    [fault] = found.faults
    assert words in fault.message and found.tariffs == ()


def test_a_shadowed_discount_and_a_scale_that_stops_short_are_doubted(catalog):
    tariff = catalog.known["enterprise"].tariff
    twin = Factor(id="deductible", ru="Сигнализация", value="0.9", when="fact = alarm")
    scales = tuple(
        x.model_copy(update={"steps": x.steps[:6]}) if x.quantity == "months" else x for x in tariff.scales
    )
    changed = tariff.model_copy(update={"scales": scales, "factors": (*tariff.factors, twin)})
    assert list(likely_mistakes(tariff)) == []
    assert [path[0] for path, _ in likely_mistakes(changed)] == ["scales", "factors"]
