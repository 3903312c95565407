"""Formulas and stages, on small tariffs whose results are worked out by hand."""

from decimal import Decimal

import pytest

from pricing import RequestError, parse_request
from pricing.build import read_source
from pricing.catalog import Catalog
from pricing.consistency import conflicts
from tests.support.products import outcome, request

# 1 000 ₽ for the usual request.
BASE = """
id = "t"
ru = "Т"
places = ["flat"]
covers = [{ id = "main", ru = "Основное", risks = ["main"] }, { id = "glass", ru = "Стёкла", risks = ["glass"] }]
grids = [{ id = "g", source = "", rows = [{ source = "", objects = ["property"], rates = { main = RATE, glass = 0.01 } }] }]
"""  # noqa: E501
ANSWERS = {"area": 54, "built_year": 2000, "loan_margin": "12.5", "loan_signed": "2024-01-31"}


def priced(extra, *items, rate="0.1", answers=ANSWERS, **rest):
    catalog = Catalog([read_source(BASE.replace("RATE", rate) + extra)])
    return outcome("t", request("flat", *(items or ["finish 1000000"]), answers=answers, **rest), catalog)


def value(formula, name="x", **more):
    fields = "".join(f', {key} = "{text}"' for key, text in more.items())
    return f'{{ id = "{name}", ru = "Величина", formula = "{formula}"{fields} }}'


def shown(*rows, **rest):
    note = 'notes = [{ id = "n", ru = "{x}" }]'
    return priced(f"values = [{', '.join(rows)}]\n{note}", **rest).notes[0].text.ru.replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("formula", "result"),
    [
        ("2 + 3 * 4 - 10 / 4", "11,5"),
        ("-(2 + 3) * 2 + 1 / 3 * 3", "-9"),
        ("24 / (2 * 3) / 2", "2"),
        ("area * 50000 rub", "2 700 000 ₽"),
        ("sum(finish, contents) * loan_margin", "125 000 ₽"),
        ("sum(property) * loan_margin / 100", "125 000 ₽"),
        ("sum(finish) * (100% + loan_margin)", "1 125 000 ₽"),
        ("sum(finish) * (1 + loan_margin / 100)", "1 125 000 ₽"),
        ("sum(finish) * (100 - loan_margin) / 100", "875 000 ₽"),
        ("sum(finish) / 30%", "3 333 333,33 ₽"),
        ("loan_margin * 2", "25 %"),
        ("greatest(contents) + 5", "5 ₽"),
        ("count(finish, contents)", "1"),
        ("min(area, 50) + max(area, 60, 70)", "120"),
        ("round(2.5) + round_up(1201, 100) + round_down(1.99, 0.1)", "1304,9"),
        ("age(built_year)", "27"),
        ("age(2009-03-02)", "17"),
        ("age(2009-03-01)", "18"),
        ("default(repair_year, built_year) - year(today)", "-27"),
        ("today + 7 days", "08.03.2027"),
        ("loan_signed + 1 months", "29.02.2024"),
        ("loan_signed + 1 years - 1", "30.01.2025"),
        ("month_start(today + 40, 1)", "01.05.2027"),
        ("today - 2027-02-01 + 1", "29"),
        ("months_between(loan_signed, today)", "37"),
        ("days", "366"),
        ("sum(finish) * loan_margin * 100 / 50", "250 000 ₽"),
        ("sum(finish) * 100 / 100", "1 000 000 ₽"),
        ("sum(finish) * 50% / 100%", "500 000 ₽"),
        ("sum(finish) + area * 1000", "1 054 000 ₽"),
        ("loan_margin + (2 * 3)", "18,5 %"),
        ("today + count(finish) + 2 months + 2 years", "02.05.2029"),
    ],
)
def test_a_formula_gives_its_result(formula, result):
    assert shown(value(formula)) == result


def test_the_first_row_that_holds_gives_a_value_and_values_can_be_compared():
    rows = [value("1", when="area > y"), value("2", when="area = 53, 54; built_year <= 2000"), value("3")]
    assert shown(*rows, value("60", "y")) == "2"
    assert shown(*rows, value("50", "y")) == "1"


@pytest.mark.parametrize(
    ("rows", "field", "reason"),
    [
        ([value("1 + " * 130 + "1")], "0.formula", "formula-too-long"),
        ([value("(" * 21 + "1" + ")" * 21)], "0.formula", "formula-too-deep"),
        (
            [value("v0"), *(value(f"v{n + 1}", f"v{n}") for n in range(25)), value("1", "v25")],
            None,
            "formula-too-deep",
        ),
        (
            [value("1"), value("1", "v0"), *(value(f"v{n}", f"v{n + 1}") for n in range(25))],
            None,
            "formula-too-deep",
        ),
        ([value("x + 1")], "0.formula", "refers-to-itself"),
        ([value("y"), value("1", "y", when="x > 0")], "1.when", "refers-to-itself"),
        ([value("y"), value("aera", "y")], "1.formula", "unknown-id"),
        ([value("sum(fnish)")], "0.formula", "unknown-id"),
        ([value("eval(1)")], "0.formula", "unknown-id"),
        ([value("1 +")], "0.formula", "formula-ends"),
        ([value("2 ** 3")], "0.formula", "formula-syntax"),
        ([value("min(1)")], "0.formula", "formula-arguments"),
        ([value("area + sum(finish)")], "0.formula", "mixed-units"),
        ([value("area + age(built_year)")], "0.formula", "mixed-units"),
        ([value("sum(finish) * sum(finish)")], "0.formula", "mixed-units"),
        ([value("today * 2")], "0.formula", "mixed-units"),
        ([value("today + sum(finish)")], "0.formula", "mixed-units"),
        ([value("sum(finish) + area / built_year")], "0.formula", "mixed-units"),
        ([value("sum(finish) + loan_margin / 100")], "0.formula", "mixed-units"),
        ([value("5 - today")], "0.formula", "mixed-units"),
        ([value("-today + 5")], "0.formula", "mixed-units"),
        ([value("today + today")], "0.formula", "mixed-units"),
        ([value("round(today, today)")], "0.formula", "wrong-unit"),
        ([value("year(built_year)")], "0.formula", "wrong-unit"),
        ([value("age(area)")], "0.formula", "wrong-unit"),
        ([value("months_between(today, 5)")], "0.formula", "wrong-unit"),
        ([value("month_start(today, area)")], "0.formula", "wrong-unit"),
        ([value("1 + loan_margin")], "0.formula", "number-plus-percent"),
        ([value("today", when="area > 1"), value("area")], "1.formula", "mixed-units"),
        ([value("1", when="loan_signed > 5")], "0.when", "mixed-units"),
        ([value("1", when="bank = nowhere")], "0.when", "unknown-id"),
        ([value("bank")], "0.formula", "choice-in-formula"),
        ([value("1", "area")], "0.id", "id-taken"),
    ],
)
def test_a_faulty_formula_is_refused_with_its_field(rows, field, reason):
    with pytest.raises(RequestError) as caught:
        shown(*rows)
    assert caught.value.reason == reason and caught.value.field.startswith(f"values.{field or ''}")


@pytest.mark.parametrize(
    ("formula", "first", "second"),
    [
        ("sum(finish) * sum(finish)", "money", "money"),
        ("5 / sum(finish)", "money", "number"),
        ("today * sum(finish)", "date", "money"),
    ],
)
def test_a_product_of_mixed_units_names_them(formula, first, second):
    with pytest.raises(RequestError) as caught:
        shown(value(formula))
    assert caught.value.details == {"first": first, "second": second}


@pytest.mark.parametrize("formula", ["1 / (area - 54)", "area - 54", "v14"])
def test_a_formula_that_fails_for_a_request_declines_and_names_its_row(formula):
    huge = [value("area * 1000", "v0"), *(value(f"v{n} * v{n}", f"v{n + 1}") for n in range(14))]
    extra = f'values = [{", ".join(huge)}]\nfactors = [{{ id = "k", ru = "Величина", value = "{formula}" }}]'
    decline = priced(extra)
    assert (decline.reason, decline.message.ru) == ("tariff_fault", "Величина")


def finish(*steps):
    return "finish = [" + ", ".join(f"{{ {step} }}" for step in steps) + "]\n"


# Its lines are 1 234.567 and 123.4567.
TWO_LINES = "finish 1234567 main glass"


@pytest.mark.parametrize(
    ("steps", "premiums", "commission"),
    [
        ([], ["1234.57", "123.46"], None),
        (['kind = "round_total", value = 0.01'], ["1234.57", "123.46", "-0.01"], None),
        (['kind = "round_lines", value = 1'], ["1234.57", "123.46", "-0.03"], None),
        (['kind = "round_total", value = 100, mode = "round_up"'], ["1234.57", "123.46", "41.97"], None),
        (['kind = "minimum", value = 200, when = "cover = glass"'], ["1234.57", "123.46", "76.54"], None),
        (['kind = "minimum", value = 2000, when = "area > 60"'], ["1234.57", "123.46"], None),
        (['kind = "maximum", value = 1000'], ["1234.57", "123.46", "-358.03"], None),
        (['kind = "lowest_rate", value = 0.05'], ["1234.57", "123.46"], None),
        # 1 234 567 × 0.2% = 2 469.134
        (['kind = "lowest_rate", value = 0.2'], ["1234.57", "123.46", "1111.10"], None),
        # 1 234 567 × 0.05% = 617.2835
        (
            ['kind = "lowest_rate", value = 0.05, when = "cover = glass"'],
            ["1234.57", "123.46", "493.82"],
            None,
        ),
        (['kind = "commission", value = 20, when = "cover = main"'], ["1234.57", "123.46"], "246.91"),
        (['kind = "commission", value = "300 rub"'], ["1234.57", "123.46"], "300"),
        # 1 358.03 × 1.1 = 1 493.833
        (['kind = "commission_added", value = 10'], ["1358.02", "135.80", "0.01"], "135.80"),
        # 1 358.03 ÷ 0.8 = 1 697.5375
        (['kind = "commission_gross", value = 20'], ["1543.21", "154.32", "0.01"], "339.51"),
    ],
)
def test_a_finishing_step_is_a_line_of_its_own(steps, premiums, commission):
    offer = priced(finish(*steps), TWO_LINES)
    assert [line.premium for line in offer.lines] == list(map(Decimal, premiums))
    assert (offer.total, offer.commission) == (
        sum(map(Decimal, premiums)),
        commission and Decimal(commission),
    )


def test_a_value_that_only_the_commission_uses_is_not_shown():
    extra = f"values = [{value('35%')}, {value('area / 540', 'y')}]\n" + finish(
        'kind = "commission", value = "x"'
    )
    offer = priced(extra, rate='"y"')
    assert ([x.id for x in offer.values], offer.total, offer.commission) == (["y"], 1000, 350)


def test_a_fixed_amount_is_charged_for_each_item_and_takes_factors():
    factor = 'factors = [{ id = "k", ru = "К", value = "100% + loan_margin" }]'
    assert priced(factor, "finish 1", "contents 1", rate='"area * 10 rub"').total == Decimal("1215.00")


def test_a_scale_may_go_by_an_answer_and_have_an_open_first_band():
    extra = """scales = [{ id = "s", quantity = "x", steps = [{ up_to = 10, value = 0.9 }, { over = 10, value = 1.2 }] }]
factors = [{ id = "k", ru = "К", kind = "scale", scale = "s" }]
"""  # noqa: E501
    extra += f"values = [{value('age(built_year)')}]"
    assert [priced(extra, answers={"built_year": year}).total for year in (2027, 2017, 2016)] == [
        900,
        900,
        1200,
    ]
    assert priced(extra, answers={}).asks == "built_year"


def test_a_check_may_mark_an_offer_for_approval_by_any_one_item():
    check = 'refusals = [{ reason = "needs_approval", when = "sum_insured > 2000000", ru = "{sum_insured}" }]'
    small, large = priced(check, "finish 2000000"), priced(check, "finish 1", "contents 2000001")
    assert (small.needs_approval, large.needs_approval) == (False, True)
    assert large.notes[0].text.ru.split() == ["2", "000", "001", "₽"]


def test_a_factor_that_depends_on_the_walls_asks_for_them():
    factor = 'factors = [{ id = "k", ru = "К", value = 2, when = "walls = wood; fact = sauna" }]'
    assert priced(factor).total == 1000
    assert priced(factor, facts=["sauna"]).asks == "walls"
    assert priced(factor, facts=["sauna"], walls="wood").total == 2000


def test_a_term_that_nothing_prices_is_not_offered():
    scale = """scales = [{ id = "s", quantity = "months", steps = [{ at = 6, value = 0.7 }, { at = 12, value = 1 }] }]
factors = [{ id = "k", ru = "К", kind = "scale", scale = "s" }]
"""  # noqa: E501
    pro_rata = 'factors = [{ id = "k", ru = "К", kind = "pro_rata" }]'
    found = [
        [getattr(priced(x, term={"months": n}), "total", None) for n in (6, 12, 60)]
        for x in ("", scale, pro_rata)
    ]
    assert found == [[None, 1000, None], [700, 1000, None], [500, 1000, 5000]]


def test_a_box_is_chosen_by_risks_too_and_rates_sell_what_it_lacks():
    def box(name, price, risks):
        return f'{{ id = "{name}", ru = "К", price = {price}, risks = {risks}, sums = [{{ objects = ["finish", "contents"], amount = 300000 }}] }}'  # noqa: E501

    extra = f"boxes = [{box('small', 500, ['fire'])}, {box('full', 900, ['main'])}]"
    assert priced(extra, "finish 100000 fire", "contents 200000 fire").total == 500
    assert priced(extra, "finish 100000 main glass", "structure 1000000").total == 900 + 10 + 1000
    assert priced(extra, "finish 100001", "contents 200000").limit.amount == 300_000


OWN = """questions = [
  { id = "floor", ru = "Этаж", kind = "number", is_whole = true, low = 1, high = 99 },
  { id = "gas", ru = "Газ", kind = "yes_no" },
  { id = "roof", ru = "Крыша", kind = "choice" },
]
options = [
  { question = "roof", id = "tile", ru = "Черепица" }, { question = "roof", id = "tin", ru = "Железо" },
  { question = "bank", id = "local", ru = "Наш банк" },
]
factors = [{ id = "k", ru = "К", value = 2, when = "gas = yes; roof != tin | floor > 20 | bank = local" }]
"""


def test_own_questions_take_answers_as_people_write_them():
    answers = {"gas": True, "Roof": " ЧЕРЕПИЦА "}
    assert priced(OWN, answers=answers).total == priced(OWN, answers={"bank": "наш банк"}).total == 2000
    assert priced(OWN, answers={"gas": "нет"}).asks == "floor"
    for wrong in ({"floor": "2.5"}, {"floor": 100}, {"gas": "может быть"}, {"roof": "солома"}, {"age": 1}):
        with pytest.raises(RequestError, match=r"^answers"):
            priced(OWN, answers=wrong)


def test_two_tariffs_may_not_give_one_word_two_meanings():
    one, other = (read_source(BASE.replace("RATE", "1") + x) for x in (OWN, OWN.replace("yes_no", "date")))
    assert [error.field for _, error in conflicts([one, one, other])] == ["questions.1.id"]


def test_ids_and_dates_are_read_as_people_write_them():
    loose = {
        "place": "FLAT",
        "items": [{"object": " Flat", "sum_insured": 1}],
        "facts": [" alarm "],
        "on": "01.02.2027",
    }
    clean = {
        "place": "flat",
        "items": [{"object": "flat", "sum_insured": 1}],
        "facts": ["alarm"],
        "on": "2027-02-01",
    }
    assert parse_request(loose) == parse_request(clean)
    with pytest.raises(RequestError, match="value=null"):
        parse_request(clean | {"facts": [None]})
