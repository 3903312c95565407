"""Retail products in words. Figures are worked out by hand from the examples and from small tariffs."""

import re
from dataclasses import replace
from decimal import Decimal

import pytest

from dialogs.answers import Answers
from dialogs.estimate import Estimate, make_estimate
from dialogs.screen import Screen
from dialogs.texts import LANGUAGES, texts
from dialogs.wording import breakdown, brief, report
from dialogs.wording import offer as words
from dialogs.wording.vocabulary import texts_for
from pricing import parse_request
from pricing.build import read_source
from pricing.catalog import Catalog
from tests.support.client import plain
from tests.support.products import request, with_examples

BUILT, MOSCOW = {"built_year": 2010}, {"region": "Москва"}
BOX = request("flat", "finish 120000", "liability 30000")
LOAN = request(
    "flat",
    "structure",
    answers={"bank": "ВТБ", "loan_balance": "550000", "loan_signed": "2025-01-31"},
    adjustments={"mortgage": {"discount": "0.9"}},
)
PARTS = request(
    "flat", "finish 400000 main surge", "contents 900000", "lock_replacement 7000", answers=MOSCOW
)
SHARED = request("flat", "finish 300000", "contents 500000", "liability 1000000", answers=BUILT)
HOUSE = request(
    "house",
    "house 1234567 main accidental_damage",
    "contents 222222",
    "shed 33333",
    walls="stone",
    answers=BUILT,
)


def small(extra="", *, rate="0.1", name="t", objects="property", risks="main"):
    return read_source(f"""
        id = "{name}"
        ru = "{name.upper()}"
        places = ["flat"]
        covers = [{{ id = "main", ru = "Основное", risks = ["{risks}"] }}]
        grids = [{{ id = "g", source = "", rows = [
            {{ source = "", objects = ["{objects}"], rates = {{ main = {rate} }} }}] }}]
        {extra}
    """)


def saved(given, *tariffs, chosen=None):
    """Return an estimate as it comes back from storage, with no catalog at hand."""
    catalog = Catalog(tariffs) if tariffs else with_examples()
    estimate = make_estimate(parse_request(given, catalog), catalog)
    return Estimate.from_json(replace(estimate, chosen=chosen).to_json())


def opened(estimate, language="ru"):
    return texts_for(texts(language), estimate), Answers.of(estimate.request), estimate.offer()


def full(estimate, language="ru"):
    t, answers, offer = opened(estimate, language)
    return plain(Screen([report.request_block(t, answers), *report.offer_blocks(t, answers, offer)]).text)


def card(estimate):
    return plain(Screen(brief.estimate_blocks(texts("ru"), estimate, 4000)).text)


def lacking(text, *rows):
    return [row for row in rows if row not in text]


@pytest.mark.parametrize(
    ("tariff", "given", "rows"),
    [
        (
            "flat_boxes",
            BOX,
            [
                "Отделка — 150 000 ₽ (в запросе 120 000 ₽)",
                "Вещи — 50 000 ₽ (уже входит в цену)",
                "Вариант 5 с ответственностью: 2 200,00 ₽",
                "Ответственность: вред здоровью и вред имуществу\n",
            ],
        ),
        (
            "mortgage",
            LOAN,
            [
                "Банк: ВТБ\nОстаток долга: 550 000 ₽\nДата кредитного договора: 31.01.2025",
                "605 000 ₽ (при остатке долга 550 000 ₽)",
                "Надбавка к остатку долга: 10 %",
                "Скидка банка × 0,9: −60,50 ₽",
                "Минимальная премия 600 ₽: +55,50 ₽",
            ],
        ),
        (
            "flat_constructor",
            PARTS,
            [
                "Начало страхования — 08.03.2027",
                "Замена замков — 10 000 ₽ (в запросе 7 000 ₽)\nОстальные суммы — как в запросе",
                "Отделка, вещи — 270,00 ₽",
                "(база — наибольшая из сумм имущества): 900 000 ₽ × 0,03 % = 270,00 ₽",
            ],
        ),
        (
            "home_shared_sum",
            SHARED,
            [
                "Общая страховая сумма — 1 666 667 ₽\n",
                "• Стены и перекрытия — до 833 333,50 ₽\n",
                "• Отделка — до 333 333,40 ₽ (в запросе 300 000 ₽)",
                "обрушение конструкций и падение деревьев\nОтветственность: вред имуществу\n",
            ],
        ),
        (
            "country_house",
            HOUSE,
            ["Сарай — 33 333 ₽", "Год постройки: 2010", "Округление итога до копейки: −0,01 ₽"],
        ),
    ],
)
def test_an_example_shows_every_stage_and_adds_up(tariff, given, rows):
    estimate = saved(given, chosen=tariff)
    assert not lacking(card(estimate), *rows) and not lacking(full(estimate), *rows)
    for language in LANGUAGES:
        t, answers, _ = opened(estimate, language)
        for offer in estimate.choices:
            assert (
                sum(x.amount for y in breakdown.sections(t, answers, offer) for x in y.figures) == offer.total
            )
    assert not re.search("[а-я]", Screen(brief.estimate_blocks(texts("en"), estimate, 4000)).text)


def scale(quantity, step):
    return f"""scales = [{{ id = "s", quantity = "{quantity}", steps = [{{ {step}, value = 2 }}] }}]
        factors = [{{ id = "f", ru = "Шкала", kind = "scale", scale = "s" }}]
        values = [{{ id = "old", ru = "Возраст", formula = "age(built_year)" }}]"""


@pytest.mark.parametrize(
    ("extra", "row"),
    [
        (scale("area", "over = 40, up_to = 60"), "Шкала свыше 40 м² до 60 м² × 2: +1 000,00 ₽"),
        (scale("area", "at = 54"), "Шкала 54 м² × 2"),
        (scale("built_year", "over = 1990"), "Шкала после 1990 г. × 2"),
        (scale("old", "up_to = 31"), "Шкала до 31 года × 2"),
        (scale("old", "at = 27"), "Шкала 27 лет × 2"),
        ('factors = [{ id = "f", ru = "Треть", value = "1 / 3" }]', "Треть × ≈0,333333: −666,67 ₽"),
        ('finish = [{ kind = "lowest_rate", value = 0.125 }]', "Минимальная ставка 0,125 %: +250,00 ₽"),
        ('finish = [{ kind = "maximum", value = 900 }]', "Максимальная премия 900 ₽: −100,00 ₽"),
        ('finish = [{ kind = "minimum", value = 1200, ru = "Не дешевле" }]', "Не дешевле 1 200 ₽: +200,00 ₽"),
        ('finish = [{ kind = "round_lines", value = 300 }]', "Округление строк до 300 ₽: −100,00 ₽"),
        ('finish = [{ kind = "commission_gross", value = 30 }]', "1 000 000 ₽ × ≈0,142857 % = 1 428,57 ₽"),
    ],
)
def test_a_stage_in_the_breakdown(extra, row):
    given = request("flat", "finish 1000000", answers={"area": 54, "built_year": 2000})
    assert row in full(saved(given, small(extra)))


def test_a_fixed_amount_and_a_zero_rate():
    assert "Основное: 700,00 ₽" in full(saved(request("flat", "finish 1000"), small(rate='"700 rub"')))
    extra = 'finish = [{ kind = "minimum", value = 5 }]\nfactors = [{ id = "f", ru = "Вдвое", value = 2 }]'
    text = full(saved(request("flat", "finish 1000"), small(extra, rate="0")))
    assert "Основное: без доплаты" in text and "Вдвое" not in text


@pytest.mark.parametrize(
    ("kind", "bound", "row"),
    [
        ("greatest_discount", 30, "Общая скидка не больше 30 %: +200,00 ₽"),
        ("lowest_factor", 0.6, "Общий коэффициент не меньше 0,6: +100,00 ₽"),
        ("highest_factor", 0.4, "Общий коэффициент не больше 0,4: −100,00 ₽"),
    ],
)
def test_a_bound_on_factors_is_named_with_its_figure(kind, bound, row):
    extra = f"""factors = [{{ id = "f", ru = "Акция", value = 0.5 }}]
        finish = [{{ kind = "{kind}", value = {bound} }}]"""
    assert row in full(saved(request("flat", "finish 1000000"), small(extra)))


def test_terms_stand_beside_the_price_and_only_there():
    extra = """refusals = [{ reason = "needs_approval", ru = "сумма велика" }]
        notes = [{ id = "a", ru = "Франшиза 5 000 ₽", is_term = true }, { id = "b", ru = "Прочее" }]"""
    t, _, offer = opened(saved(request("flat", "finish", answers={"loan_balance": 1000}), small(extra)))
    assert words.terms(t, offer) == [
        "Это не ипотечный полис: банк может его не принять.",
        "Нужно согласование страховщика: сумма велика",
        "Франшиза 5 000 ₽",
    ]
    assert words.notes(t, offer) == ["Прочее"]


def test_a_pair_keeps_the_terms_and_finish_of_each_policy_apart():
    first = small('finish = [{ kind = "minimum", value = 500 }]\nstarts = [{ formula = "today + 2 days" }]')
    extra = (
        'finish = [{ kind = "minimum", value = 70 }]\nsums = [{ objects = ["liability"], steps = [50000] }]'
    )
    second = small(extra, name="l", objects="liability", risks="property_damage")
    assert not lacking(
        full(saved(request("flat", "liability 30000 property_damage", "finish 100000"), first, second)),
        "«T». Начало страхования — 03.03.2027",
        "Ответственность — 50 000 ₽ (в запросе 30 000 ₽)",
        "Поправки к итогу, тариф «T»\nМинимальная премия 500 ₽: +400,00 ₽",
        "Поправки к итогу, тариф «L»\nМинимальная премия 70 ₽: +20,00 ₽",
        "Итого: 570,00 ₽",
    )


def test_offers_with_other_sums_say_so():
    estimate = saved(BOX, chosen="flat_boxes")
    t, answers, box = opened(estimate)
    assert plain(words.other_sums(t, answers, box)) == (
        "Страховые суммы: отделка — 150 000 ₽; вещи — 50 000 ₽; ответственность — 50 000 ₽"
    )
    assert "разные страховые суммы" in card(estimate)
    assert "разные страховые суммы" not in card(saved(request("flat", "finish 50000")))
    assert "банк может не принять" in card(saved(LOAN))


def test_an_own_risk_is_named_among_gaps():
    estimate = saved(HOUSE, chosen="household")
    t, answers, offer = opened(estimate)
    own = estimate.offer("country_house")
    assert words.gaps(t, answers, offer) == ["Дом: случайное повреждение"]
    assert words.without(t, answers, words.lacked(answers, offer, own)) == "без риска «случайное повреждение»"


def test_the_summary_has_own_facts_and_every_kind_of_answer():
    extra = """facts = [{ id = "dog", ru = "Собака", group = "protection" }, { id = "sro", ru = "СРО" }]
        questions = [{ id = "gas", ru = "Газ", kind = "yes_no" }]"""
    given = request(
        "flat", "finish 1000", facts=["alarm", "dog", "sro"], answers={"gas": "нет", "area": "54.5"}
    )
    assert not lacking(
        card(saved(given, small(extra))),
        "Площадь: 54,5 м²\nГаз: нет",
        "Защита: сигнализация, собака",
        "Обстоятельства: СРО",
    )


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        (request("flat", "finish 250001"), "по объекту «отделка» страховая сумма — не больше 250 000 ₽"),
        (
            request("flat", "finish 200000", "finish 50001"),
            "«отделка 1, отделка 2» страховая сумма — не больше",
        ),
        (request("flat", "finish 200000", "liability 150000"), "все эти суммы сразу; ближайшее возможное: "),
        (request("flat", "liability 50000"), "Ответственность продаётся только вместе с отделкой или вещами"),
        (
            request("flat", "finish 1000001", answers=BUILT),
            "общая страховая сумма — не больше 5 000 000 ₽; ближайшее возможное: отделка — 1 000 000 ₽",
        ),
        (PARTS | {"term": {"start": "2027-03-07", "end": "2028-03-06"}}, "не раньше 08.03.2027"),
        (PARTS | {"on": None}, "нужна дата расчёта"),
        (BOX, "«Единая сумма (пример)»: нужно уточнить: год постройки"),
    ],
)
def test_a_decline_says_why(given, reason):
    estimate = saved(given)
    text = plain("\n".join(words.declines(texts("ru"), estimate)))
    assert reason in text and "Ипотека" not in text
    for decline in estimate.declined:
        assert words.decline_reason(texts("en"), decline)


@pytest.mark.parametrize(
    ("extra", "reason"),
    [
        (
            'sums = [{ objects = ["finish"], low = 5000 }]',
            "по объекту «отделка» страховая сумма — не меньше 5 000 ₽",
        ),
        (
            """values = [{ id = "k", ru = "Зона", when = "fact = alarm", formula = 2 }]
            factors = [{ id = "f", ru = "Ф", value = "k" }]""",
            "для таких условий в тарифе нет значения «Зона»",
        ),
    ],
)
def test_a_limit_in_standard_words(extra, reason):
    [row] = words.declines(texts("ru"), saved(request("flat", "finish 1000"), small(extra)))
    assert plain(row) == f"Тариф «T»: {reason}"


def test_only_staff_learn_which_row_of_a_tariff_failed():
    tariff = small('factors = [{ id = "f", ru = "Тайный", value = "1 / (area - 54)" }]')
    estimate = saved(request("flat", "finish 1000", answers={"area": 54}), tariff)
    assert "не удаётся рассчитать" in card(estimate) and "Тайный" not in card(estimate)
    assert "«Тайный»" in words.declines(texts("ru"), estimate, for_staff=True)[0]


def test_a_commission_on_a_range_is_its_upper_end():
    t, _, offer = opened(saved(BOX, chosen="flat_boxes"))
    assert plain(*words.commission(t, replace(offer, total_min=Decimal(1)))) == "Комиссия: до 770 ₽"
