import getpass
import json
from datetime import date, datetime, timedelta
from io import BytesIO
from pathlib import Path

import pytest
from click.testing import CliRunner, _NamedTextIOWrapper
from openpyxl import load_workbook

from bot.cli import main
from bot.storage import open_store
from bot.tariffs import library
from bot.tariffs.workbook import write_workbook
from dialogs.effects import SaveQuote
from dialogs.estimate import make_estimate
from pricing import parse_request
from tests.support.client import plain
from tests.support.versions import NOW, adopt, example, flats_at, liability_at, retyped

FLAT = {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}]}
DATA = Path("data")


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("QUOTEBOT_DATA_DIR", str(tmp_path / DATA))


def run(*args, status=0, **options):
    result = CliRunner().invoke(main, args, **options)
    assert result.exit_code == status, result.output
    return plain(result.output)


def flat_price(**options):
    offers = json.loads(run("quote", "--json", input=json.dumps(FLAT), **options))["offers"]
    return next((x["total"] for x in offers if x["tariff"] == "household"), None)


@pytest.fixture(scope="module")
def shipped():
    out = BytesIO()
    write_workbook(list(library.packaged().values()), out)
    return out.getvalue()


@pytest.fixture(scope="module")
def dearer(shipped):
    return retyped(shipped, 0.31, 0.4)


@pytest.fixture
def book(dearer):
    Path("book.xlsx").write_bytes(dearer[0])
    return "book.xlsx"


def test_a_rollback_does_not_say_that_a_tariff_which_it_removes_is_back():
    adopt(DATA, example("mortgage"))
    assert "Версия 1 отменена. Тарифы, которые она добавила, убраны.\n" in run("tariffs", "rollback")


def test_import_then_rollback(book, dearer, catalog):
    with open_store(DATA) as store, store.transaction():
        for request in (
            FLAT,
            {"place": "business", "items": [{"object": "office", "sum_insured": "1000000"}]},
        ):
            store.quotes.save(
                SaveQuote(make_estimate(parse_request(request), catalog), date(2099, 1, 1)), 1, NOW
            )
    said = run("tariffs", "import", book, "--yes")
    [change] = [line for line in said.splitlines() if "0,31 % → 0,4 %" in line]
    assert dearer[1] in change and dearer[2] in change
    # 5 000 000 × 0.9 at 0.31% and at 0.4%.
    assert "По тарифу «Жильё»: дороже — 1 (в сумме +4 050 ₽, +29 %)" in said
    assert "без изменений — 1" in said and "№ 1 · Квартира, 5 млн: 13 950 ₽ → " in said
    assert flat_price() == "18000.00"
    assert "Изменений нет" in run("tariffs", "import", book, "--yes")
    assert "Версия 1 отменена. Вернулось то, что действовало до неё: «Жильё».\n" in run("tariffs", "rollback")
    assert flat_price() == "13950.00"
    listed = run("tariffs", "list", "--lang", "en")
    assert (
        "The packaged tariffs are in force" in listed
        and f"{getpass.getuser()} · «Home» · withdrawn" in listed
    )
    assert "Отменять нечего" in run("tariffs", "rollback", status=2)


def test_nothing_is_written_by_a_check_a_fault_a_past_date_or_a_pipe(book, shipped, monkeypatch):
    monkeypatch.setattr("bot.cli.tariffs.PROGRESS_SECONDS", 0)
    result = CliRunner().invoke(main, ["tariffs", "check", book])
    assert "типовые расчёты: 24" in result.stdout and "Пересчитываю расчёты: 24 из 24" in result.stderr
    assert "--yes" in run("tariffs", "import", book, input="да\n", status=2)
    assert "уже прошла" in run("tariffs", "import", book, "--yes", "--from", "2020-01-01", status=2)
    assert "--from" in run("tariffs", "import", book, "--yes", "--from", "скоро", status=2)
    content, _, cell = retyped(shipped, 0.31, -1)
    Path(book).write_bytes(content)
    assert cell in run("tariffs", "import", book, "--yes", status=2)
    run("tariffs", "list")
    assert flat_price() == "13950.00"
    assert not DATA.exists()


@pytest.mark.parametrize(("answer", "status", "total"), [("Да\n", 0, "18000.00"), ("\n", 1, "13950.00")])
def test_a_terminal_is_asked(book, monkeypatch, answer, status, total):
    monkeypatch.setattr(_NamedTextIOWrapper, "isatty", lambda self: self.name == "<stdin>")
    assert "[да/нет]" in run("tariffs", "import", book, input=answer, status=status)
    assert flat_price() == total


def test_a_version_for_a_date(book):
    assert "вступит в силу 01.04.2099" in run("tariffs", "import", book, "--yes", "--from", "01.04.2099")
    assert flat_price() == "13950.00"
    assert "Версия 1 с 01.04.2099: «Жильё»" in run("tariffs", "list")
    assert "Нынешние цены не изменились" in run("tariffs", "rollback")


@pytest.mark.parametrize(("days", "status"), [(-1, 2), (-100, 2), (2, 0)])
def test_a_day_that_has_lately_passed_is_not_taken_for_next_year_s(book, days, status):
    day = datetime.now(NOW.tzinfo) + timedelta(days)
    said = run("tariffs", "import", book, "--yes", "--from", f"{day:%d.%m}", status=status)
    assert f"{day:%d.%m.%Y}" in said
    assert ("укажите дату с годом" in said, DATA.exists()) == (bool(status), not status)


def test_an_old_workbook_shows_what_it_undoes_and_spares_an_upgrade(monkeypatch):
    run("tariffs", "export", "old.xlsx")
    adopt(DATA, liability_at("5.3"))
    upgraded = {**library.packaged(), "household": flats_at("0.4")}
    monkeypatch.setattr(library, "packaged", lambda: upgraded)
    said = run("tariffs", "import", "old.xlsx", "--yes")
    assert "5,3 % → 0,53 %" in said and "в 10 раз" in said
    assert "«Ответственность» изменился уже после выгрузки" in said
    assert flat_price() == "18000.00"


def test_a_tariff_left_out_is_switched_off():
    with Path("book.xlsx").open("wb") as out:
        write_workbook([x for x in library.packaged().values() if x.id != "household"], out)
    said = run("tariffs", "import", "book.xlsx", "--yes")
    assert "Включён: да → нет" in said and "«Жильё» в книге нет" in said and "исчезнет" in said
    assert flat_price() is None
    assert "Жильё: из поставки, выключен" in run("tariffs", "list")


def test_a_failed_export_keeps_the_earlier_file(monkeypatch):
    def write_half(tariffs, out, **_):
        out.write(b"half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("bot.cli.tariffs.write_workbook", write_half)
    Path("book.xlsx").write_bytes(b"earlier")
    assert "No space" in run("tariffs", "export", "book.xlsx", status=1)
    assert [(x.name, x.read_bytes()) for x in Path().glob("*book*")] == [("book.xlsx", b"earlier")]
    assert ".xlsx" in run("tariffs", "export", "data/tariffs.sqlite", status=2)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1251", "utf-16"])
def test_quote_finds_its_folder_among_bad_settings(monkeypatch, encoding):
    monkeypatch.delenv("QUOTEBOT_DATA_DIR")
    adopt(Path("данные"), flats_at("0.4"))
    Path(".env").write_text('QUOTEBOT_DATA_DIR="данные"\nQUOTEBOT_TIMEZONE=Марс\n', encoding=encoding)
    assert flat_price(env={"QUOTEBOT_TOKEN": "bad"}) == "18000.00"


def test_a_damaged_file_gets_one_message():
    DATA.mkdir()
    (DATA / "tariffs.sqlite").write_bytes(b"not a database" * 100)
    for command in (["quote"], ["amend"], ["tariffs", "list"]):
        [line] = run(*command, input=json.dumps(FLAT), status=1).splitlines()
        assert "tariffs.sqlite is damaged" in line


def quoted(line, *options):
    return json.loads(run("quote", "--json", *options, input=line))


def test_the_examples_are_exported_tried_and_imported():
    assert "«Ипотека (пример)»" in run("tariffs", "export", "book.xlsx", "--examples")
    phrase = "квартира, ипотека, Сбербанк, остаток 3 млн"
    best = quoted(phrase, "--tariffs", "book.xlsx")["offers"][0]
    # 0.1% of the balance.
    assert (best["tariff"], best["total"]) == ("mortgage", "3000.00")
    assert "Ипотека" not in run("tariffs", "list")
    # An example that is not wanted is simply deleted.
    book = load_workbook("book.xlsx")
    del book["Коробки (пример)"]
    book.save("book.xlsx")
    assert "Контрольные примеры: сошлось" in run("tariffs", "import", "book.xlsx", "--yes")
    assert quoted(phrase)["offers"][0] == best


def test_a_request_uses_the_catalog_s_words_and_today_s_date():
    adopt(DATA, example("country_house"), now=datetime.now(NOW.tzinfo))
    year = datetime.now().astimezone().year
    items = [{"object": "house", "sum_insured": 150000}, {"object": "garage", "sum_insured": 1000}]
    given = {"place": "house", "walls": "stone", "items": items, "tariffs": ["country_house"]}
    for age, offers in ((50, 1), (51, 0)):
        assert len(quoted(json.dumps(given | {"answers": {"built_year": year - age}}))["offers"]) == offers


def test_a_workbook_with_a_failed_control_prices_and_is_not_imported():
    with Path("book.xlsx").open("wb") as out:
        write_workbook([example("flat_boxes", ("premium = 2200", "premium = 2300"))], out)
    said = run("tariffs", "import", "book.xlsx", "--yes", status=2)
    sheet, cell = retyped(Path("book.xlsx").read_bytes(), 2300, 1)[1:]
    assert f"{sheet}!{cell}: Контрольный пример" in said and not DATA.exists()
    assert quoted("квартира, отделка 50 тыс", "--tariffs", "book.xlsx")["offers"][0]["total"] == "550.00"


def test_a_workbook_with_faults_prices_nothing(shipped):
    content, _, cell = retyped(shipped, 0.31, -1)
    Path("book.xlsx").write_bytes(content)
    result = CliRunner().invoke(main, ["quote", "--json", "--tariffs", "book.xlsx"], input=json.dumps(FLAT))
    assert (result.exit_code, result.stdout, cell in result.stderr) == (2, "", True)
