"""The PDF as its reader gets it. Prices are worked out by hand from the annexes."""

import io
import random
import re
import shutil
import subprocess
from datetime import UTC, datetime

import pytest

from bot.documents.offer import make
from tests.support.records import FLAT, rows, save_quote
from tests.support.requests import random_request

pytestmark = pytest.mark.skipif(
    not shutil.which("pdftotext"), reason="PDFs are read with poppler's pdftotext"
)

A4_WIDTH, MARGIN = 595.3, 51


def extract(pdf, *flags):
    return subprocess.run(["pdftotext", *flags, "-", "-"], input=pdf, capture_output=True, check=True).stdout


def pages(pdf):
    return [" ".join(page.split()) for page in extract(pdf, "-raw").decode().split("\f")[:-1]]


def assert_within_margins(pdf):
    edges = [float(x) for x in re.findall(rb'xM(?:in|ax)="([-\d.]+)"', extract(pdf, "-bbox"))]
    # Punctuation hangs a little.
    assert MARGIN - 4 < min(edges) < max(edges) < A4_WIDTH - MARGIN + 4


def lacking(text, *phrases):
    return [phrase for phrase in phrases if phrase not in text]


def flat(*items, **rest):
    return {"place": "flat", "items": list(items), **rest}


@pytest.fixture
def pdf(store, catalog):
    def render(request=FLAT, *, pair=False, **given):
        quote_id = save_quote(store, catalog, request)
        args = {
            "quote_id": quote_id,
            "offer": store.quotes.get(quote_id).estimate.pair.tariff if pair else None,
            "language": "ru",
            "operator_name": "ООО «Дом»",
            "bot_username": "dom_bot",
            "date": "2027-03-01",
        }
        out = io.BytesIO()
        make(args | given, store, out)
        assert_within_margins(out.getvalue())
        return pages(out.getvalue())

    return render


def test_a_flat_takes_two_pages_that_say_it_all(pdf):
    first, second = pdf()
    page = f"{first} {second}"
    assert not lacking(
        page,
        "ООО «Дом»",
        "Предложение по страхованию № 1",
        "Дата расчёта 01.03.2027",
        "Действует до 15.03.2027",
        "Квартира · 5 000 000 ₽ · 12 месяцев",
        "13 252,50 ₽ за год",
        "Защита: сигнализация",
        "Пожар, взрыв, залив",
        "Базовая премия 15 500,00 ₽ Сумма свыше 3 млн −1 550,00 ₽ Сигнализация −697,50 ₽ Итого 13 252,50 ₽",
        "5 000 000 ₽ × 0,31 % 15 500,00 ₽",
        "Ставки, квартиры",
        "35 000 ₽ в 2,6 раза дороже",
        "«Комплексный» в 15 раз дороже, а добавляет только удар молнии",
        "Отделка входит в сумму",
        "не является офертой",
        "Страница 1 из 2",
    )
    assert re.search(r"Тариф «Жильё», версия [0-9a-f]{10}", page)


def test_in_english_and_with_no_operator(pdf):
    text = " ".join(pdf(language="en", operator_name=""))
    assert not lacking(text, "@dom_bot", "Insurance quote No. 1", "13,252.50 ₽", "not an offer in law")


def test_another_offer_can_be_the_subject(pdf):
    subject, others = " ".join(pdf(offer="extended")).split("Сравнение предложений")
    assert not lacking(subject, "35 000 ₽ за год", "Итого 35 000,00 ₽")
    assert not lacking(others, "Советуем «Жильё»", "13 252,50 ₽")


def test_fifty_items_are_all_there_under_repeated_headers(pdf):
    found = pdf(flat(*[{"object": "flat", "sum_insured": "1000000"}] * 50, facts=["alarm"]))
    assert not lacking(found[0], *(f"Квартира {n} 1 000 000 ₽" for n in range(1, 51)))
    with_figures = [page for page in found if "× 0,95" in page]
    assert len(with_figures) > 2
    assert all("Место в тарифе" in page for page in with_figures)
    assert " ".join(found).count("1 000 000 ₽ × 0,31 % 3 100,00 ₽") == 50
    assert all(f"Страница {n} из {len(found)}" in page for n, page in enumerate(found, 1))


def test_a_pair_names_each_policy_and_trillions_fit(pdf):
    items = ({"object": name, "sum_insured": "1000000000000"} for name in ("flat", "liability"))
    text = " ".join(pdf(flat(*items), pair=True))
    # 0.31% × 0.9 for the flat, and 0.53% for the liability.
    assert not lacking(
        text,
        "8 090 000 000 ₽ за год",
        "Имущество: 2 790 000 000 ₽, тариф «Жильё»",
        "Ответственность: 5 300 000 000 ₽, тариф «Ответственность»",
    )
    assert re.search(r"«Жильё», версия \w{10}; тариф «Ответственность», версия \w{10}", text)


def test_a_range_shows_both_ends_and_which_is_worked_out(pdf):
    text = " ".join(pdf(FLAT | {"facts": ["instalments"]}, offer="comprehensive"))
    # 4.21% × 1.2 at the top.
    assert re.search(r"От [\d ,]+ ₽ до 252 600 ₽ за год", text)
    assert not lacking(text, "Итого, по верхней границе 252 600,00 ₽", "Точную цену в этих пределах")


def test_under_insurance_and_gaps_are_on_the_first_page(pdf):
    item = {"object": "flat", "sum_insured": "2000000", "value": "5000000", "risks": ["main", "glass"]}
    page = pdf(flat(item), offer="comprehensive")[0]
    assert not lacking(page, "возместят только 40 %", "при стоимости 5 000 000 ₽")
    assert "Бой стёкол" in page.partition("Что не покрыто")[2].partition("Из чего")[0]


def test_with_no_offer_it_gives_the_reasons(pdf):
    [page] = pdf(flat({"object": "lost_rent", "sum_insured": "100000"}, term={"months": 36}))
    assert not lacking(page, "Нужен индивидуальный расчёт", "Тариф «Жильё»: не")
    assert "Итого" not in page


def test_the_operators_name_stays_text(pdf):
    name = '#panic("x") <b>a</b> *b* _c_ $d$ @e // \\ ]] `f` -- ' + "Ш" * 240
    assert name.replace(" ", "") in pdf(operator_name=f"🏠{name}")[0].replace(" ", "")


@pytest.mark.parametrize("language", ["ru", "en"])
def test_any_request_fits_the_page(pdf, language):
    rng = random.Random(language)
    for _ in range(8):
        assert "ООО «Дом»" in pdf(random_request(rng), language=language)[0]


async def test_the_offer_is_sent_with_the_local_date_and_its_quote_is_pinned(shell, anna):
    # Half past midnight in Moscow.
    shell.clock.now = datetime(2027, 2, 28, 21, 30, tzinfo=UTC)
    await anna.reach_result()
    [(quote_id, pinned)] = rows(shell.store, "SELECT id, pinned FROM quotes")
    await anna.tap("PDF")
    [file] = anna.user.files
    assert (file.name, file.mime_type) == (f"Предложение-{quote_id}.pdf", "application/pdf")
    assert not lacking(pages(file.content)[0], "13 252,50 ₽ за год", "Дата расчёта 01.03.2027", "_bot")
    assert (pinned, rows(shell.store, "SELECT pinned FROM quotes")) == (0, [(1,)])


@pytest.mark.parametrize("stored", ["iVBORw0KGgoAAAANSUhEUg==", "not base64"])
def test_a_broken_logo_is_left_out(pdf, store, stored):
    store.options.set("agency_logo", stored)
    assert "13 252,50 ₽" in pdf()[0]


def test_an_estimated_sum_is_marked(pdf):
    finish = {"object": "finish", "sum_insured": "2450000", "estimated": True}
    first = pdf(flat(finish, {"object": "contents", "sum_insured": "800000"}))[0]
    assert "2 450 000 ₽ (оценка)" in first
    assert first.count("(оценка)") == 1
    assert "по средним ценам" in first


def test_tariffs_for_other_kinds_of_property_are_not_named(pdf):
    text = " ".join(pdf())
    assert "«Жильё»" in text
    assert "«Бизнес»" not in text
