"""Lists as people save them."""

import codecs
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from bot.agency.listed_policies import ListedPolicy
from bot.policy_lists.agents import find_agent
from bot.policy_lists.reading import read_list
from bot.policy_lists.sheets import sheets_of
from bot.policy_lists.template import write_template
from bot.policy_lists.wording import fault_text
from bot.tariffs.workbook.diagnostics import Fault
from dialogs.texts import LANGUAGES, texts
from tests.support.policy_lists import HEAD, csv_of, xlsx_of

TODAY = date(2026, 12, 1)
START, END = date(2026, 3, 15), date(2027, 3, 14)
ANNA = ListedPolicy(END, START, "АБ-0012", "Иванова Анна", "+79161234567", None, Decimal("12500.50"))
ROW = "АБ-0012;Иванова Анна;+79161234567;15.03.2026;14.03.2027;12500,50"
TEXT = f"{HEAD}\r\n{ROW}\r\n"
TITLES, CELLS = HEAD.split(";"), ROW.split(";")


def read(content, team=None, **options):
    return read_list(sheets_of(content), TODAY, team or {}, **options)


def outcome(content):
    """The policies and the faults' reasons, by row."""
    found = read(content)
    for fault in found.faults:
        assert fault_text(texts("ru"), fault.fault)
    return {x.row: y for x, y in found.policies.items()} | {x.place.row: x.fault.reason for x in found.faults}


def with_cell(title, value, number_format=None):
    """Anna's row with one cell replaced or added: in a CSV for a text, else in a workbook."""
    row = dict(zip(TITLES, CELLS, strict=True)) | {title: value}
    if isinstance(value, str):
        return outcome(csv_of(";".join(row.values()), head=";".join(row)))[2]

    def edit(sheet):
        if number_format:
            sheet.cell(2, list(row).index(title) + 1).number_format = number_format

    return outcome(xlsx_of(list(row), list(row.values()), edit=edit))[2]


ENCODINGS = ("utf-8", "utf-8-sig", "cp1251", "cp866", "mac_cyrillic", "koi8_r", "utf-16", "utf-16-le")
SAVED = {
    **{x: TEXT.encode(x) for x in ENCODINGS},
    "big-endian": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "tabs": TEXT.replace(";", "\t").encode(),
    "commas": TEXT.replace("12500,50", '"12500,50"').replace(";", ",").encode(),
    "sep": f"sep=|\n{TEXT.replace(';', '|')}".encode(),
    "padded": TEXT.replace("Анна", "Анна\0\0").encode(),
    "bare-cr": TEXT.replace("\n", "").encode(),
    "title": f"Реестр полисов, 2026, декабрь\n;;\nАгент:;Орлова\n{TEXT}".encode(),
    "total": f"{TEXT};;\nИтого;;;;;12500,50\n;;;;;12500,50\nДиректор Сидоров\n".encode(),
    "column-numbers": f"{HEAD}\n1;2;3;4;5;6\n{ROW}".encode(),
    "headings-again": f"{HEAD}\nМарт\n{HEAD}\n{ROW}".encode(),
    "kept-as-text": TEXT.replace("+79161234567", '"=""+79161234567"""').encode(),
    "reordered": csv_of(";".join(CELLS[::-1]), head=";".join(TITLES[::-1])),
    "synonyms": csv_of(
        f"1;{ROW};5 000 000;01.02.1980;+79990001122",
        head="№ п/п;№ договора;Страхователь (Ф.И.О.);Моб. тел.;Дата начала действия полиса;Действует до;"
        "Страховая премия, руб.;Страховая сумма;Дата рождения;Телефон агента",
    ),
    "row-numbers": csv_of(f"1;{ROW}", head=f"Номер;{HEAD.replace('Номер полиса', 'Полис')}"),
    "latin-letters": TEXT.replace("Окончание", "Oкoнчaние").encode(),
    "split-name": TEXT.replace("Клиент", "Фамилия;Имя").replace("Иванова ", "Иванова;").encode(),
    **{
        period: TEXT.replace("Начало;Окончание", "Срок действия")
        .replace("15.03.2026;14.03.2027", period)
        .encode()
        for period in (
            "15.03.2026-14.03.2027",
            "с 15.03.26 г. по 14.03.27 г.",
            "2026-03-15 — 2027-03-14",
            "с 15 марта 2026 по 14 марта 2027",
        )
    },
    "length": TEXT.replace("Окончание", "Срок").replace("14.03.2027", "1 год").encode(),
    "months": TEXT.replace("Окончание", "Срок, мес.").replace("14.03.2027", "12").encode(),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_csv_is_read_however_it_was_saved(content):
    assert list(outcome(content).values()) == [ANNA]


@pytest.mark.parametrize(
    ("title", "value", "number_format"),
    [
        *(("Окончание", x, None) for x in ("14.03.27", "14.3.2027г.", "2027-03-14 00:00:00", "14/03/2027")),
        *(("Окончание", x, None) for x in ("3/14/27", "14 марта 2027 г.", "14-мар-27", "46460", 46460, END)),
        ("Окончание", datetime.fromisoformat("2027-03-14 23:59"), None),
        *(
            ("Премия", x, None)
            for x in ("12 500,50", "12\xa0500,5 ₽", "12500.50 руб.", "12,500.50", "12.500,50")
        ),
        *(("Премия", x, None) for x in ("12500-50", "12500 руб. 50 коп.", "12500.499999999998", 12500.495)),
        ("Премия", 12500.499999999998, '#,##0.00\\ "₽"'),
        *(("Телефон", x, None) for x in ("8 (916) 123-45-67", "9161234567", "89161234567.0", 79161234567)),
        ("Телефон", "89161234567, 89035550011", None),
        ("Номер полиса", "№ АБ-0012", None),
        *(("Валюта", x, None) for x in ("руб.", "RUR", "Российский рубль")),
        *(("Статус", x, None) for x in ("Действует", "Не расторгнут", "Не оплачен")),
        *(("Дата расторжения", x, None) for x in ("нет", "0", "01.01.0001")),
        ("Примечание", "взамен расторгнутого", None),
    ],
)
def test_a_cell_is_read_however_it_was_written(title, value, number_format):
    assert with_cell(title, value, number_format) == ANNA


@pytest.mark.parametrize(
    ("title", "value", "number_format", "reason"),
    [
        *(("Окончание", x, None, "bad-date") for x in ("31.02.2027", "14.03", "завтра", "март 2027", 2027)),
        ("Окончание", "14.03.0027", None, "bad-date"),
        ("Окончание", "03.14.2027", None, "bad-date"),
        ("Окончание", "03/04/2027", None, "ambiguous-date"),
        ("Окончание", "14.03.2026", None, "end-before-start"),
        ("Окончание", "14.03.2072", None, "far-ahead"),
        ("Окончание", "", None, "no-end"),
        *(("Премия", x, None, "bad-money") for x in ("-100", "150 $", "много", "5%", "100/200")),
        ("Премия", "(5 000)", None, "bad-money"),
        ("Премия", '"500\n300"', None, "bad-money"),
        *(("Валюта", x, None, "not-roubles") for x in ("USD", "евро", "бел. руб.")),
        *(("Клиент", x, None, "ditto") for x in ("-//-", "то же", "—«»—")),
        *(("Статус", x, None, "doubtful-status") for x in ("Отказ", "Не действует", "На расторжении")),
        ("Примечание", "расторгнут 01.11", None, "doubtful-status"),
        ("Премия", 150, "[$$-409]#,##0", "bad-money"),
        ("Премия", "12.500", None, "ambiguous-money"),
        ("Премия", "#ЗНАЧ!", None, "error-value"),
        ("Премия", date(2026, 5, 12), None, "date"),
        *(("Телефон", x, None, "exponent") for x in ("8,91612E+10", 89161200000)),
        *(("Телефон", x, None, "bad-phone") for x in ("8916123456", -1143)),
        *(("Номер полиса", x, None, "exponent") for x in ("1,23457E+15", 1234567890123456789)),
        ("Клиент", "??????? ????", None, "lost-letters"),
        ("Клиент", "я" * 201, None, "text-too-long"),
        ("Премия", "12500;50", None, "shifted"),
        ("Комиссия", "15", None, "ambiguous-commission"),
        ("КВ, %", "0,15", None, "ambiguous-commission"),
        ("Комиссия", "20000", None, "commission-too-high"),
    ],
)
def test_a_doubtful_cell_is_a_fault_and_no_guess(title, value, number_format, reason):
    assert with_cell(title, value, number_format) == reason


@pytest.mark.parametrize(
    ("title", "value", "number_format", "amount"),
    [
        # 15 % of 12 500.50 is 1875.075.
        ("Комиссия", "15%", None, "1875.08"),
        ("КВ, %", "15", None, "1875.08"),
        ("КВ", 0.15, "0%", "1875.08"),
        ("Агентское вознаграждение", "1 875,08", None, "1875.08"),
        ("Комиссия, руб.", "15", None, "15"),
    ],
)
def test_a_commission_is_a_sum_or_a_percentage(title, value, number_format, amount):
    assert with_cell(title, value, number_format).commission == Decimal(amount)


def test_zeros_that_only_the_format_shows_are_kept():
    assert with_cell("Номер полиса", 4567, "0000000").number == "0004567"


@pytest.mark.parametrize(
    ("other", "end"), [("25/12/2027", date(2027, 4, 3)), ("12/25/2027", date(2027, 3, 4))]
)
def test_other_rows_show_the_order_of_day_and_month(other, end):
    assert outcome(csv_of("A1;03/04/2027", f"A2;{other}", head="Полис;Окончание"))[2].end == end


def test_merged_headings_and_cells():
    def edit(sheet):
        for area in ("A1:F1", "A2:A3", "B2:B3", "C2:C3", "D2:E2", "F2:F3", "B4:B5", "C4:C5", "F6:F7"):
            sheet.merge_cells(area)

    head = [["Полисы"], [*TITLES[:3], "Срок действия", None, "Премия"], [None, None, None, "с", "по"]]
    rows = [CELLS, ["Б2", None, None, *CELLS[3:]], ["Б3", *CELLS[1:]], ["Б4", *CELLS[1:5]]]
    assert outcome(xlsx_of(*head, *rows, edit=edit)) == {
        4: ANNA,
        5: ANNA._replace(number="Б2"),
        6: ANNA._replace(number="Б3"),
        7: "shared-money",
    }


def test_every_visible_sheet_is_read_and_the_others_are_named():
    def edit(sheet):
        for name in ("Архив", "Апрель"):
            sheet.parent.copy_worksheet(sheet).title = name
        sheet.parent["Архив"].sheet_state = "hidden"
        sheet.parent["Апрель"]["F2"] = "=1+1"
        sheet.parent.create_sheet("Заметки", 0).append(["Позвонить"])

    found = read(xlsx_of([*TITLES, "Адрес"], CELLS, edit=edit))
    assert found.policies == {("Sheet", 2): ANNA}
    assert [(x.place, x.column, x.fault.reason) for x in found.faults] == [
        (("Апрель", 2), "Премия", "no-value")
    ]
    assert (found.hidden_sheets, found.unread_sheets) == (["Архив"], ["Заметки"])
    assert [title for title, field in found.columns.items() if not field] == ["Адрес"]


def test_a_draft_is_skipped_and_named():
    found = read(csv_of(f"{ROW};Проект", f"{ROW};Действует", head=f"{HEAD};Статус"))
    assert (list(found.policies), found.remarks) == ([("", 3)], {"draft": [("", 2)]})


@pytest.mark.parametrize("text", ["01.01.0001 0:00:00", "0000-00-00"])
def test_a_programs_empty_date_is_none(text):
    assert with_cell("Начало", text) == ANNA._replace(start=None)


@pytest.mark.parametrize("text", ["уточнить", "0", "б/н"])
def test_what_stands_in_for_a_number_is_none(text):
    assert with_cell("Номер полиса", text) == ANNA._replace(number=None)


def test_names_and_phones_can_be_left_unread():
    found = read(TEXT.encode(), with_clients=False)
    assert list(found.policies.values()) == [ANNA._replace(name=None, phone=None)]


def ods():
    with ZipFile(out := BytesIO(), "w") as archive:
        archive.writestr("content.xml", "<a/>")
    return out.getvalue()


REFUSED = {
    "empty-file": b"\xef\xbb\xbf\r\n",
    "xls": b"\xd0\xcf\x11\xe0" + bytes(100),
    "ods": ods(),
    "not-a-table": b"<html><table></table></html>",
    "damaged": b"PK\x03\x04 cut short",
    "too-big": b"a" * (2**21 + 1),
    "too-many": csv_of(*["A1;14.03.2027"] * 5001, head="Полис;Окончание"),
    "no-headings": ROW.encode(),
    "no-rows": HEAD.encode(),
    "no-end-column": TEXT.replace("Окончание", "Дата").encode(),
    "no-client-column": csv_of("14.03.2027;100", head="Окончание;Премия"),
    "rival-columns": csv_of(f"{ROW};100", head=f"{HEAD};Страховая премия"),
    "open-quote": csv_of(ROW.replace("Иванова", '"Иванова'), ROW, ROW),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_a_file_is_refused_by_its_cause(reason):
    with pytest.raises(Fault, match=f"^{reason}$") as raised:
        read(REFUSED[reason])
    assert all(fault_text(texts(language), raised.value) for language in LANGUAGES)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_filled_template_is_read_in_full(language):
    write_template(texts(language), out := BytesIO())
    book = load_workbook(out)
    book.active.append([*CELLS[:3], "РЕСО", "Квартира", START, END, 12500.5, 90, "Орлова"])
    book.save(out := BytesIO())
    expected = ANNA._replace(product="РЕСО, Квартира", commission=Decimal(90), agent_id=7)
    assert list(read(out.getvalue(), {7: ["Мария Орлова"]}).policies.values()) == [expected]


@pytest.mark.parametrize(
    ("written", "found"),
    [
        *((x, 1) for x in ("орлова мария", "Орлова М.П.", "М. Орлова", "Орлова Мария Петровна")),
        *((x, None) for x in ("Орлова", "Орлова К.", "Мария Петрова", "Борис Годунов", "М.", "12")),
        ("Орлова Анна", 2),
        ("Борис", 3),
        ("Семёнов Б.", 3),
    ],
)
def test_an_agent_is_found_only_beyond_doubt(written, found):
    team = {1: ["Мария Орлова", ""], 2: ["Анна Орлова", ""], 3: ["Борис", "Борис Семенов"]}
    assert find_agent(written, team) == found
