import csv
import io
import json
import shutil
import subprocess
from datetime import datetime
from zipfile import ZipFile
from zoneinfo import ZoneInfo

import pytest
from openpyxl import load_workbook

from bot.common.errors import Failure
from bot.documents.export.writing import write_leads
from dialogs.estimate import make_estimate
from dialogs.texts import texts
from pricing import parse_request
from tests.support.client import plain
from tests.support.records import FLAT, add_agent, save_quote, store_lead

FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(1)", "\t=1+1", " =1+1", "\n=1+1", '="a"&"b"', '1"&2&"']
ODD = ['Анна; "К",=1+1', "две\nстроки", "<b>&amp;</b>", "007", "1e5", "😀"]


def exported(store, form):
    out = io.BytesIO()
    write_leads(form, store.records.all(), out, texts("ru"), ZoneInfo("Asia/Yekaterinburg"))
    return out.getvalue()


def sheet_rows(content):
    head, *body = load_workbook(io.BytesIO(content)).active.rows
    return [{title.value: cell for title, cell in zip(head, row, strict=True)} for row in body]


def csv_rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline=""), delimiter=";"))


@pytest.fixture
def named(store, catalog):
    def add(*names):
        for index, name in enumerate(names):
            store_lead(store, save_quote(store, catalog), user=4503599627370001 + index, name=name)

    return add


@pytest.fixture
def worked(store, named):
    named("Анна")
    olga = add_agent(store, 2001, "Ольга")
    store.db.executescript(f"""
        UPDATE leads SET status = 'lost', lost_reason = 'Дорого', agent_id = {olga}, entered_by = {olga},
            source = 'vk';
        INSERT INTO quote_adjustments
            VALUES (1, 'household', 'risk', '0.95', {olga}, '2027-03-01T08:00:00+00:00');
    """)


def test_json_says_who_has_the_lead_and_who_set_what(store, worked):
    lead, olga = json.loads(exported(store, "jsonl")), {"id": 2001, "name": "Ольга"}
    assert [lead[x] for x in ("agent", "entered_by", "source", "lost_reason")] == [olga, olga, "vk", "Дорого"]
    [factor] = lead["adjustments"]
    assert (factor["factor"], factor["value"], factor["set_by"]) == ("risk", "0.95", olga)


def test_a_sheet_has_typed_cells_in_local_time(store, worked):
    [row] = sheet_rows(exported(store, "xlsx"))
    wanted = {
        "Создана": datetime(2027, 3, 1, 14, 0),  # noqa: DTZ001
        "Премия, ₽": 13252.5,
        "Телефон": "+79161234567",
        "ID в Telegram": "4503599627370001",
        "Статус": "Отказ",
        "Тариф": "Жильё",
        "Агент": "Ольга",
        "Причина отказа": "Дорого",
    }
    assert {title: row[title].value for title in wanted} == wanted
    assert row["Премия, ₽"].number_format == "#,##0.00"
    assert plain(row["Что страхуем"].value).startswith("Квартира · 5 000 000 ₽ · 12 месяцев. Риски: ")
    assert row["Коэффициенты агента"].value.endswith("× 0,95 (Ольга)")


def test_csv_is_as_russian_excel_writes_it(store, worked):
    content = exported(store, "csv")
    assert content.startswith('\ufeff"№";"Создана";'.encode()) and content.count(b"\r\n") == 2
    [row] = csv_rows(content)
    wanted = ["01.03.2027 14:00", "13252,50", '="+79161234567"', '="4503599627370001"']
    assert [row[x] for x in ("Создана", "Премия, ₽", "Телефон", "ID в Telegram")] == wanted


def test_money_keeps_digits_that_a_float_would_lose(store, worked):
    store.db.execute("UPDATE leads SET total = 9007199254740993101")
    assert b"<v>90071992547409931.01</v>" in ZipFile(io.BytesIO(exported(store, "xlsx"))).read(
        "xl/worksheets/sheet1.xml"
    )
    assert csv_rows(exported(store, "csv"))[0]["Премия, ₽"] == "90071992547409931,01"


def test_any_name_is_text(store, named):
    named(*FORMULAS, *ODD, "а\x01б\uffff\r\nв")
    cells = [row["Клиент"] for row in sheet_rows(exported(store, "xlsx"))]
    assert [(x.value, x.data_type) for x in cells] == [(x, "s") for x in [*FORMULAS, *ODD, "а�б�\nв"]]
    names = [row["Клиент"] for row in csv_rows(exported(store, "csv"))]
    assert names[: len(FORMULAS)] == [*(f"'{x}" for x in FORMULAS[:-1]), FORMULAS[-1]]


def test_a_lead_with_nobody_and_no_price_is_a_row_too(store, catalog):
    store_lead(store, save_quote(store, catalog), offer=None, user=None, name=None, phone=None)
    store.db.execute("UPDATE leads SET consent_version = NULL, consent_at = NULL")
    [cells], [row] = sheet_rows(exported(store, "xlsx")), csv_rows(exported(store, "csv"))
    for title in ("Клиент", "Телефон", "Телефон подтверждён", "Премия, ₽", "ID в Telegram", "Согласие дано"):
        assert (cells[title].value, row[title]) == (None, "")
    assert row["Тариф"] == "Нужен андеррайтер"
    assert json.loads(exported(store, "jsonl"))["tariff_title"] is None


def test_each_choice_has_its_title_and_a_pair_has_both(store, catalog):
    items = [*FLAT["items"], {"object": "liability", "sum_insured": "500000"}]
    request = {"place": "flat", "items": items, "facts": [], "deductible": {"percent": "1"}}
    estimate = make_estimate(parse_request(request), catalog)
    assert estimate.pair
    for user, offer in enumerate(estimate.choices, 1):
        store_lead(store, save_quote(store, catalog, request), user=user, offer=offer.tariff)
    leads = [json.loads(line) for line in exported(store, "jsonl").splitlines()]
    first, second = (half.title.ru for half in estimate.pair.halves)
    assert [x["tariff_title"] for x in leads] == [
        f"{first} + {second}",
        *(x.title.ru for x in estimate.offers),
    ]
    assert leads[0]["request"] == request


def test_more_leads_than_a_sheet_holds_are_refused(store, named, monkeypatch):
    monkeypatch.setattr("bot.documents.export.workbook.MAX_ROWS", 2)
    named("Анна", "Борис")
    with pytest.raises(Failure, match="as csv or jsonl"):
        exported(store, "xlsx")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_libreoffice_reads_the_same(store, named, tmp_path, form):
    names = [*FORMULAS, *ODD, "_x000A_"]
    named(*names)
    (tmp_path / f"leads.{form}").write_bytes(exported(store, form))
    # Semicolons, UTF-8, Russian settings, and both dates and formulas recognised.
    as_excel = (
        ["--infilter=CSV:59,34,76,1,,1049,false,true,false,false,false,0,true"] if form == "csv" else []
    )
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", *as_excel, "--convert-to", "xlsx", "--outdir", "out"]
    subprocess.run([*command, f"leads.{form}"], cwd=tmp_path, check=True, capture_output=True)
    head, *body = load_workbook(tmp_path / "out" / "leads.xlsx", data_only=True).active.values
    found = [dict(zip(head, row, strict=True)) for row in body]
    assert [row["Клиент"].removeprefix("'") for row in found] == names
    wanted = [datetime(2027, 3, 1, 14, 0), 13252.5, "+79161234567", "4503599627370001"]  # noqa: DTZ001
    assert [found[0][x] for x in ("Создана", "Премия, ₽", "Телефон", "ID в Telegram")] == wanted
