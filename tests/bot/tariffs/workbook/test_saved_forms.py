"""However a person saves the workbook, the tariff and its version stay the same."""

import pytest
from openpyxl import Workbook

from tests.support.workbooks import by_place, cell, opened, packaged, read, typed


def each(change, kind):
    def apply(sheet):
        for found in (x for row in sheet.iter_rows() for x in row if isinstance(x.value, kind)):
            found.value = change(found.value)

    return apply


def numbers_as_text(sheet):
    each(lambda x: f" {x:,}".replace(",", "\u00a0").replace(".", ","), int | float)(sheet)


def percentages(sheet):
    for address in [x for row in sheet["D9:M15"] for x in row] + [sheet["A134"], sheet["A143"]]:
        if address.value != "—":
            address.value, address.number_format = address.value / 100, "0.00%"
    sheet["E63"].number_format = sheet["C110"].number_format = "0%"
    sheet["D16"].number_format, sheet["E16"].number_format = '0.00"%"', r"0.00\%"
    sheet["D22"], sheet["E22"], sheet["E78"], sheet["A135"] = "0,41%", "0.3 %", "90 %", "5%"


def other_case(sheet):
    for address in (
        "A1",
        "B2",
        "C2",
        "D2",
        "C7",
        "B9",
        "D8",
        "L8",
        "C63",
        "D63",
        "H73",
        "C159",
        "C186",
        "A177",
    ):
        sheet[address] = sheet[address].value.upper().replace("Ё", "Е")


def ids_and_plain_signs(sheet):
    sheet["C63"], sheet["D63"], sheet["B9"] = (
        "section=flat;object=property;fact=wooden_floors;",
        "fixed",
        "structure",
    )
    sheet["C22"], sheet["C170"] = "признак <> seasonal", "стоимость строения <= 1.000.000 руб."
    sheet["D8"], sheet["C9"], sheet["K16"], sheet["L9"], sheet["D2"] = "fire", None, None, "-", True


def gaps(sheet):
    for row in (160, 64, 10, 8, 2, 1):
        sheet.insert_rows(row, 2)
    for column in (5, 2, 1):
        sheet.insert_cols(column)


def reversed_columns(sheet):
    for number, row in enumerate(list(sheet.values), 1):
        for column, value in enumerate(reversed(row), 1):
            sheet.cell(number, column).value = value


def merged_and_hidden(sheet):
    for area in ("M10:M16", "C9:C16", "A4:F4", "D154:D158"):
        sheet.merge_cells(area)
    sheet.row_dimensions[11].hidden = sheet.column_dimensions["D"].hidden = True
    sheet.sheet_state = "hidden"


def remarks(sheet):
    sheet["N8"], sheet["N9"], sheet["K63"] = "комментарий", "с 1 апреля", "уточнить"


@pytest.mark.parametrize(
    "resave",
    [
        numbers_as_text,
        pytest.param(each(lambda x: x * (1 + 3e-16), float), id="binary noise"),
        pytest.param(each(lambda x: "\u200b " + x.replace(" ", "\u00a0 ") + "\n", str), id="spaces"),
        percentages,
        other_case,
        ids_and_plain_signs,
        gaps,
        reversed_columns,
        merged_and_hidden,
        remarks,
    ],
)
def test_the_same_tariff(resave):
    book = opened("household")
    resave(book["Жильё"])
    found = read(book)
    assert (found.faults, found.warnings) == ((), ())
    assert [x.version for x in found.tariffs] == [packaged()["household"].version]


def test_sheets_may_be_reordered_and_renamed():
    book = opened("enterprise", "liability")
    book.move_sheet("Ответственность", -2)
    book["Бизнес"].title = "Лист1"
    assert read(book).tariffs == (packaged()["enterprise"], packaged()["liability"])


def test_titles_and_foreign_sheets_are_skipped_aloud():
    book = typed(opened("enterprise"), {"Бизнес!A22": "Прочие риски", "Бизнес!A64": "Франшизы, 2027"})
    book["Бизнес"].insert_rows(1, 2)
    book["Бизнес"]["A1"] = "Тарифы на 2027 год"
    book["Бизнес"].merge_cells("A1:E1")
    book.create_sheet("Черновик")["B2"] = 5
    found = read(book)
    assert found.tariffs == (packaged()["enterprise"],)
    assert list(by_place(found.warnings)) == ["Бизнес!A1", "Бизнес!A24", "Бизнес!A66", "Черновик"]


def test_a_sheet_pasted_into_a_new_workbook():
    book = Workbook()
    for row in opened("liability")["Ответственность"].values:
        book.active.append(row)
    found = read(book)
    assert (found.tariffs, found.exported) == ((packaged()["liability"],), {})
    assert list(by_place(found.warnings)) == ["Выгрузка"]


def test_likely_slips_are_warned_of():
    book = typed(
        opened("household"),
        {
            "Жильё!E64": "10%",
            "Жильё!B65": "vacant",
            "Жильё!H89": "house_sum",
            "Жильё!A164": "Новое",
            "Жильё!B164": "new",
        }
        | {"Жильё!B17": "движимое имущество", "Жильё!D17": 1, "Жильё!B30": "отделка"},
    )
    cell(book, "Жильё!J11").number_format = "0%"
    said = by_place((found := read(book)).warnings)
    expected = {
        "Жильё!J11": "31 %",
        "Жильё!D17": "не действует",
        "Жильё!A30": "нет ни одной ставки",
        "Жильё!E64": "умножится на 0,1",
        "Жильё!B65": "Пустует",
        "Жильё!B123": "не ссылается",
        "Жильё!A164": "не продаётся",
    }
    assert found.tariffs and list(said) == list(expected)
    assert all(words in said[place] for place, words in expected.items()), said
