"""The example products' cases. They are model-labelled, from each product's rules and not from this code."""

import random
from datetime import date
from decimal import Decimal

import pytest

from dialogs.estimate import Estimate, make_estimate
from pricing import RequestError, parse_request, price
from pricing.breakdown import parts
from pricing.build import EXAMPLES, build, read_sources
from pricing.nearest import nearest
from pricing.tables import read_all
from pricing.totals import Totals
from tests.support.products import any_request, outcome, request, with_examples


def flat(*items, region="Москва", **rest):
    return "flat_constructor", request("flat", *items, answers={"region": region}, **rest)


def boxes(*items):
    return "flat_boxes", request("flat", *items)


def loan(bank, balance, *items, place="flat", discount=None, signed=None, margin=None, **rest):
    answers = {"bank": bank, "loan_balance": balance, "loan_signed": signed, "loan_margin": margin}
    granted = {"mortgage": {"discount": discount}} if discount else None
    home = "structure" if place == "flat" else "house"
    return "mortgage", request(place, home, *items, answers=answers, adjustments=granted, **rest)


def country(walls, *items, built=2010, **rest):
    return "country_house", request("house", *items, walls=walls, answers={"built_year": built}, **rest)


def shared(place, *items, built=2010, repaired=None, **rest):
    return "home_shared_sum", request(
        place, *items, answers={"built_year": built, "repair_year": repaired}, **rest
    )


def from_march(day):
    return {"start": f"2027-03-{day:02}", "end": f"2028-03-{day - 1:02}"}


PARTS = ("finish 700000", "contents 700000", "liability 200000")
EXTRAS = ("lock_replacement 10000", "temporary_housing 100000", "relocation 10000", "early_return 20000")
BOTH = "main accidental_damage spill"
ESTATE = (f"house 700000 {BOTH}", "contents 300000")

PRICED = [
    (flat(*PARTS, term=from_march(8)), "9098.60"),
    (
        flat(
            "structure 2000000",
            "finish 2000000 main surge",
            "contents 1000000",
            "liability 200000",
            *EXTRAS,
            region="санкт-петербург",
            facts=["rented_out"],
        ),
        "24050.80",
    ),
    (
        flat(
            "finish 400000 main surge",
            "contents 900000 main surge",
            "lock_replacement 7000",
            region="leningrad",
        ),
        "8471.20",
    ),
    (flat("structure 1234567", "finish 555555", "contents 333377"), "6296.00"),
    (boxes("finish 50000"), "550"),
    (boxes("finish 50001"), "1100"),
    (boxes("finish 120000", "liability 30000"), "2200"),
    (boxes("contents 70000"), "2050"),
    (boxes("finish 50000", "liability 100000"), "3300"),
    (boxes("finish 250000", "contents 150000", "liability 100000"), "4050"),
    (boxes("finish 100000", "contents 50000", "structure 3000000"), "1300"),
    (loan("Сбербанк", "3456789.12"), "3456.79"),
    (loan("Сбербанк", 650000, discount="0.9"), "600"),
    (loan("ВТБ", 4000000, signed="2025-01-31", discount="0.9"), "3960"),
    (loan("ВТБ", 4000000, signed="2025-02-01", discount="0.9"), "9600"),
    (loan("Альфа-Банк", 5000000, place="house", walls="stone", margin="12.5", facts=["sauna"]), "12453.75"),
    (loan("Альфа-Банк", 5000000, "bathhouse 1", place="house", walls="stone", margin="12.5"), "12453.75"),
    (
        loan(
            "Газпромбанк",
            2500000,
            place="house",
            walls="wood",
            signed="2024-05-02",
            margin=8,
            facts=["sauna"],
        ),
        "27756",
    ),
    (loan("МКБ", 2345679, discount="0.85"), "3070.50"),
    (country("stone", *ESTATE), "5510"),
    (country("wood", *ESTATE, "bathhouse 200000", "fence 80000", built=1977), "9692"),
    (
        country("wood", *ESTATE, "garage 150000", "shed 60000", "gazebo 40000", facts=["rented_out"]),
        "10494.50",
    ),
    (country("stone", "house 2500000 main spill", "fence 100000", facts=["wooden_floors"]), "14510"),
    (country("mixed", "house 2500000 main spill", "fence 100000"), "14510"),
    (country("stone", "house 1234567 main accidental_damage", "contents 222222", "shed 33333"), "6505.55"),
    (country("stone", "house 150000"), "500"),
    (shared("flat", "flat 500000", built=1977), "1000"),
    (shared("house", "house 4000000", "outbuilding 1000000", built=1960, repaired=1992), "10000"),
    (shared("flat", "finish 300000", "contents 500000", "liability 1000000"), "3333.33"),
    (shared("house", "house 2000000", "bathhouse 400000", "garage 200000"), "6000"),
    (shared("flat", "finish 60000"), "1000"),
]
# With words of the tariff's reason, or else the limit's kind and figure.
REFUSED = [
    (flat("finish 2000001", "contents 500000"), ("above", 2_000_000)),
    (flat("finish 700000", "liability 200000"), "только вместе"),
    (flat(*PARTS, term=from_march(7)), ("too_early", date(2027, 3, 8))),
    (flat(*PARTS, region="Тверская область"), "только в Москве"),
    (flat(*PARTS, facts=["wooden_floors"]), "деревянными перекрытиями"),
    (flat(*PARTS, facts=["minor"]), "18 лет"),
    (flat(*PARTS, "lock_replacement 10001"), ("above", 10_000)),
    (boxes("finish 250001"), ("above", 250_000)),
    (boxes("finish 200000", "liability 150000"), ("no_box", None)),
    (boxes("liability 50000"), "только вместе"),
    (loan("Почта Банк", 3000000), "нет в списке"),
    (loan("Сбербанк", 3000000, place="townhouse"), "таунхаусов"),
    (country("wood", *ESTATE, built=1976), "старше 50 лет"),
    (country("wood", *ESTATE, "bathhouse 200001"), ("above", 200_000)),
    (country("wood", "bathhouse 150000"), "только вместе с домом"),
    (shared("flat", "flat 499999"), "от 500 000"),
    (shared("flat", "finish 1000001"), ("above", 5_000_000)),
    (shared("flat", "flat 2000000", built=1976), "50 лет"),
    (shared("house", "house 2000000", built=1991), "35 лет"),
    (shared("house", "house 1000000", built=2020, facts=["seasonal"]), "Дачи"),
]


@pytest.mark.parametrize(("case", "total"), PRICED)
def test_a_case_gives_its_premium_and_its_lines_add_up(case, total):
    offer = outcome(*case)
    assert offer.total == offer.total_min == sum(line.premium for line in offer.lines) == Decimal(total)


@pytest.mark.parametrize(("case", "why"), REFUSED)
def test_a_case_is_refused_with_its_reason(case, why):
    decline = outcome(*case)
    assert decline.reason == "not_eligible"
    if isinstance(why, str):
        assert why in decline.message.ru
    else:
        assert (decline.limit.kind, decline.limit.amount or decline.limit.day) == why


def given(offer):
    return [(x.title.ru if x.title else x.objects or x.items, x.amount) for x in offer.sums]


def test_an_offer_shows_the_sums_that_it_really_gives():
    assert given(outcome(*boxes("contents 70000"))) == [(("finish",), 150_000), (("contents",), 100_000)]
    assert given(outcome(*flat(*PARTS))) == []
    assert given(outcome(*flat(*PARTS, "lock_replacement 7000"))) == [((3,), 10_000)]
    assert given(outcome(*loan("ВТБ", 4000000, signed="2025-01-31"))) == [((0,), 4_400_000)]
    limits = dict(given(outcome(*shared("house", "house 4000000", "outbuilding 1000000"))))
    names = ("Общая страховая сумма", "Стены и перекрытия", "Вещи", "Отделка", "Все постройки")
    assert [limits[name] for name in names] == [5_000_000, 2_000_000, 1_200_000, 800_000, 1_000_000]
    assert given(outcome(*shared("flat", "contents 500000")))[0][1] == 1_666_667


def test_commission_start_gaps_and_finishing_lines():
    box = outcome(*boxes("finish 100000", "contents 50000", "structure 3000000"))
    assert (box.commission, [(x.item, x.what) for x in box.gaps]) == (455, [(2, "object")])
    assert [(x.item, x.also, x.amount) for x in box.lines] == [(0, (1,), 1300)]
    assert outcome(*flat(*PARTS)).starts == date(2027, 3, 8)
    assert outcome(*flat(*PARTS, term=from_march(20))).starts == date(2027, 3, 20)
    home = outcome(*shared("flat", "flat 500000", "liability 100"))
    assert home.starts == date(2027, 3, 3)
    assert [(x.item, x.what) for x in home.gaps] == [
        (0, "explosion"),
        (0, "water_from_neighbours"),
        (1, "bodily_injury"),
    ]
    least = outcome(*loan("Сбербанк", 650000, discount="0.9"))
    assert [(x.step, x.premium) for x in least.lines] == [("", 650), ("factor", -65), ("minimum", 15)]
    rounded = outcome(*flat("structure 1234567", "finish 555555", "contents 333377")).lines[-1]
    assert (rounded.item, rounded.step, rounded.premium) == (None, "round_total", Decimal("-0.01"))


@pytest.mark.parametrize(
    ("case", "questions"),
    [
        (loan("УБРиР", 3000000), ("loan_margin",)),
        (loan("ВТБ", 3000000), ("loan_signed",)),
        (loan(None, 3000000), ("bank",)),
        (loan("Газпромбанк", 3000000), ("loan_margin", "loan_signed")),
        (loan("Сбербанк", 3000000, place="house"), ("walls",)),
        (flat(*PARTS, region=None), ("region",)),
        (flat(*PARTS, on=None), ("on",)),
        (country(None, *ESTATE, built=None), ("built_year", "walls")),
    ],
)
def test_a_missing_answer_is_asked_for(case, questions):
    decline = outcome(*case)
    assert (decline.reason, decline.asks, decline.questions) == ("needs_answer", questions[0], questions)


def test_nothing_is_asked_that_could_not_change_the_outcome():
    assert outcome(*flat("finish 700000", region=None)).reason == "not_eligible"
    assert outcome(*shared("flat", "valuables 500000", built=None)).reason == "nothing_to_cover"
    assert outcome(*shared("flat", "flat 500000")).questions == ()
    assert outcome(*shared("flat", "flat 500000", built=1960)).questions == ("repair_year",)


@pytest.mark.parametrize(
    "term", [{"months": 11}, {"months": 13}, {"start": "2027-04-01", "end": "2028-03-30"}]
)
def test_any_other_term_is_not_offered(term):
    assert outcome(*flat(*PARTS, term=term)).reason == "term_not_offered"


def test_a_mortgage_answers_only_a_loan_comes_first_and_others_carry_a_warning():
    catalog = with_examples()
    assert outcome("mortgage", request("flat", "structure 3000000")).is_for_other_purpose
    first, *others = price(
        parse_request(loan("ВТБ", 3000000, signed="2026-01-01")[1], catalog), catalog
    ).offers
    assert (first.tariff, first.total, min(x.total for x in others) < 7200) == ("mortgage", 7200, True)
    assert [any(note.id == "not_for_loan" for note in x.notes) for x in (first, *others)] == [
        False,
        *[True] * len(others),
    ]


def test_an_own_object_is_priced_by_other_tariffs_as_its_kind():
    own, kind = (request("house", "house 900000", f"{name} 100000") for name in ("garage", "outbuilding"))
    # 900 000 × 0.66% + 100 000 × 0.7%
    assert outcome("household", own).total == outcome("household", kind).total == 6640
    with pytest.raises(RequestError, match="unknown-id"):
        parse_request(own)


def test_a_year_in_the_future_is_invalid():
    with pytest.raises(RequestError) as caught:
        outcome(*country("wood", *ESTATE, built=2028))
    assert (caught.value.code, caught.value.field) == ("invalid_request", "answers.built_year")
    assert outcome(*country("stone", *ESTATE, built=2027)).total == 5510


@pytest.mark.parametrize(
    ("case", "sums", "total"),
    [
        (flat("finish 2000001", "contents 1500000"), [2_000_000, 1_000_000], 14_476),
        (boxes("finish 200000", "liability 150000"), [150_000, 150_000], 3300),
        (shared("flat", "finish 1000001", "contents 100000"), [1_000_000, 100_000], 10_000),
        (shared("flat", "flat 499999"), [500_000], 1000),
        (flat(*PARTS, term=from_march(2)), [700_000, 700_000, 200_000], Decimal("9098.60")),
    ],
)
def test_the_nearest_thing_that_can_be_sold(case, sums, total):
    found = nearest(parse_request(case[1], with_examples()), with_examples(), case[0])
    assert ([item.sum_insured for item in found.request.items], found.offer.total) == (sums, total)


def test_there_is_nothing_near_a_refusal_that_is_no_limit():
    tariff, given = flat("finish 2000001", "contents 1", facts=["minor"])
    assert nearest(parse_request(given, with_examples()), with_examples(), tariff) is None


def test_the_examples_come_back_whole_from_sqlite(tmp_path):
    build(tmp_path / "examples.sqlite", examples := read_sources(EXAMPLES))
    assert [x.version for x in read_all(tmp_path / "examples.sqlite")] == [x.version for x in examples]


def test_any_request_gets_offers_that_add_up_cover_the_asked_sums_and_survive_saving():
    rng, catalog, sold = random.Random(1), with_examples(), set()
    for _ in range(400):
        asked = parse_request(any_request(rng), catalog)
        estimate = make_estimate(asked, catalog)
        assert Estimate.from_json(estimate.to_json()) == estimate
        for offer in estimate.choices:
            sold.add(offer.tariff)
            groups = [group.premium for group in parts(offer)]
            assert offer.total == sum(groups) + sum(x.premium for x in offer.lines if x.item is None)
            for x in offer.sums if not offer.fits_purpose else ():
                is_divided = x.title and not x.is_share
                assert is_divided or sum(asked.items[n].sum_insured for n in x.items) <= x.amount
        quick = Totals(asked, catalog).best(frozenset(asked.facts))
        assert [(x.tariff, x.total) for x in filter(None, [quick])] == [
            (x.tariff, x.total) for x in estimate.offers[:1]
        ]
        for decline in estimate.declined:
            assert decline.reason != "tariff_fault"
            if found := nearest(asked, catalog, decline.tariff):
                again = outcome(decline.tariff, found.request.to_json())
                assert again == found.offer or (again.reason, found.offer) == ("needs_answer", None)
    assert {x.id for x in read_sources(EXAMPLES)} <= sold
