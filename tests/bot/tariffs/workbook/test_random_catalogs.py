"""Any valid catalog survives export and import, with the same versions and so the same prices."""

import random

import pytest

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.codes import code_of
from pricing.catalog import Catalog
from pricing.tariff import FACTOR_BOUNDS, FINISH_KINDS, ROUNDING_MODES, Tariff
from tests.support.workbooks import read, written

# With names that are also syntax, standard words, headings or functions.
NAMES = [
    *("Эконом", "Возраст", "Лимит 2", "Дом, баня", "А + Б", "«Люкс»", "Пакет «Мой; дом»", "2 этажа", "=1+1"),
    *(
        "Площадь",
        "Пожар",
        "Отделка",
        "Цена",
        "Ставка",
        "x > y | z",
        "Сумма (общая)",
        "fire",
        "из-за",
        "А х Б",
        "да",
    ),
]
FIGURES = ["0.07", "1", "1.125", "3.6", "12", "0.1234567890123456789"]
SUMS = ["1500.5", "45000", "300000", "2000000"]
CLAUSES = [
    *(
        "fact = alarm, own_fact",
        "has != own_object",
        "walls = wood",
        "months = 3, 6",
        "area = 3.6",
        "area > -2",
    ),
    *(
        "bank != vtb, tbank, own_bank",
        "choice = one, none",
        "yes_no = yes",
        "number <= 1.125",
        "money > 45000",
    ),
    *(
        "day >= 2025-02-01",
        "built_year < 1970",
        "repair_year = none",
        "money < loan_balance",
        "day > today",
    ),
]
MONEY = [
    "500 rub",
    "money * (100% + loan_margin)",
    "max(sum(finish, own_object), 1.125 rub)",
    "area * 31000 rub",
]
RATIOS = ["1.1 * 1.2", "90%", "1 + age(day) / 100", "-number + 2", "round_up(number, 0.5)", "3 - 1"]


def random_tariff(rng, name):
    def some(*options):
        return rng.choice(options)

    def maybe(**fields):
        return {key: value for key, value in fields.items() if rng.random() < 0.4}

    def when(*more):
        parts = ("; ".join(rng.sample([*CLAUSES, *more], some(1, 2))) for _ in range(some(1, 1, 2)))
        return maybe(when=" | ".join(parts))

    def named(code=None, **fields):
        title = rng.choice(NAMES)
        return {
            "id": code or some(code_of(title), f"c{rng.randrange(999)}"),
            "ru": title,
            **maybe(en="Name"),
            **fields,
        }

    def word(code, **fields):
        return named(code, **fields, **maybe(typed=["раз", "два, три"], hint_ru="Совет", hint_en="Hint"))

    def rows(make, least=0):
        made = [make() for _ in range(rng.randint(least, 3))]
        return list({x.get("id") or str([x.get("objects"), x.get("when")]): x for x in made}.values())

    def bounds():
        limits = maybe(high=some("2000000", *MONEY), multiple="1000", steps=SUMS[:2], refusal_ru="До {money}")
        return limits | some({}, {"low": "1000", **maybe(raises_to_low=True)}) | when()

    def objects():
        return rng.sample(["finish", "contents", "own_object", "buildings"], some(1, 2))

    def box():
        parts = rng.sample([["finish", "contents"], ["own_object"], ["liability"]], rng.randint(1, 3))
        sums = [{"objects": x, "amount": some(*SUMS)} for x in parts]
        return named(price=some(*SUMS, *MONEY), sums=sums, **when(), **maybe(risks=["water", "own_risk"]))

    def row():
        rates = {
            x: some("0", *FIGURES, *MONEY, "0.3%") for x in rng.sample(["first", "second"], some(0, 1, 2))
        }
        return {"source": some("", "Строка"), "objects": objects(), "rates": rates, **when("object = finish")}

    def step():
        kind = some(*(x for x in FINISH_KINDS if x != "factor"))
        value = some("0.01", "35", "5%" if kind in ("lowest_rate", *FACTOR_BOUNDS) else "500 rub")
        return {"kind": kind, "value": value, **when(), **maybe(mode=some(*ROUNDING_MODES), ru="Итог")}

    def factor():
        figures = some({"value": some(*FIGURES, *RATIOS)}, {"kind": "ranged", "low": "0.5", "high": "2"})
        return named(
            **figures, **when("cover = first", "worth > 5"), **maybe(grants=["own_risk"], source="п. 1")
        )

    points = [{"at": x, "value": some(*FIGURES)} for x in ("1", "2.5")]
    bands = [{"up_to": "45000", "value": "1"}, {"over": "45000", "value": "0.9"}]
    scale = some({"quantity": "months", "steps": points}, {"quantity": "worth", "steps": bands})
    scaled = {"scales": [{"id": "scale", **scale}], "finish": [{"kind": "factor", "factor": "scaled"}]}
    has_scale, grid = some(True, False), some({"id": "rates", "source": "Ставки"}, {"id": "g", "source": ""})
    shared = {
        "shared_sums": [named("total", **bounds())],
        "shares": [
            {"shared": "total", "ru": "Часть", "objects": x, **maybe(percent="12.5")} for x in (objects(), [])
        ],
    }
    return Tariff.model_validate(
        {
            "id": name,
            "ru": f"Тариф {name}",
            "places": ["flat", "house"],
            **maybe(enabled=False, only_with=["own_fact", "money"]),
            "objects": [word("own_object", kind_of="outbuilding")],
            "risks": [word("own_risk")],
            "facts": [word("own_fact", **maybe(group="protection"))],
            "questions": [
                *(word(x, kind=x) for x in ("choice", "yes_no", "money")),
                word(
                    "number", kind="number", **maybe(low="-5", high="45000", is_whole=True, ask_ru="Сколько?")
                ),
                word("day", kind="date", **maybe(is_past=True)),
            ],
            "options": [
                *(
                    {"id": x, "ru": y, "question": "choice"}
                    for x, y in zip(("one", "two"), rng.sample(NAMES, 2), strict=True)
                ),
                word("own_bank", question="bank"),
            ],
            "values": [named("worth", formula=some(*SUMS, *MONEY), **when(), **maybe(unit="money"))],
            "covers": [
                named("first", risks=["main", "own_risk"], **maybe(required=True, package=True)),
                named("second", risks=["glass"], **maybe(once=True, base=some("worth", *MONEY))),
            ],
            "grids": [{**grid, **when(), "rows": rows(row)}],
            "boxes": rows(box),
            "factors": rows(factor) + [named("scaled", kind="scale", scale="scale")] * has_scale,
            "sums": rows(
                lambda: {"objects": objects(), **bounds(), **maybe(together=True, formula=some(*MONEY))}
            ),
            "finish": rows(step),
            "refusals": [{"reason": "term_not_offered", "when": "whole_year = no | months > 12"}] * some(0, 1)
            + rows(lambda: {"reason": some("not_eligible", "needs_approval"), "ru": "Нет: {worth}", **when()})
            + [{"reason": "needs_answer", "asks": some("walls", "choice", "area")}] * some(0, 1),
            "starts": rows(
                lambda: {"formula": some("today + 21 days", "2027-01-01", "month_start(day, 1)"), **when()}
            ),
            "notes": rows(lambda: named(**when(), **maybe(is_term=True))),
            "examples": rows(lambda: {"phrase": "дом 1 млн", **maybe(premium=some(*SUMS), on="2027-03-01")}),
            **(scaled if has_scale else {}),
            **some({}, shared),
        }
    )


@pytest.mark.parametrize("seed", range(8))
def test_a_random_catalog_comes_back(seed):
    rng = random.Random(seed)
    tariffs = [random_tariff(rng, name) for name in "abcd"]
    version = Catalog(tariffs).version
    found = read(written(*tariffs))
    assert (found.faults, list(found.tariffs)) == ((), tariffs)
    assert Catalog(found.tariffs).version == version


def test_every_field_of_the_model_has_a_column_or_a_table():
    for table in layout.TABLES:
        spread = {layout.ROWS: {"rates"}, layout.BOXES: {"sums"}}.get(table, set())
        written_fields = {*table.by_field, *(x.field for x in layout.tables_under(table)), *spread}
        assert set(table.model.model_fields) <= written_fields
