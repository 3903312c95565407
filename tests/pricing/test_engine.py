import decimal
import random
from decimal import Decimal

import pytest

from pricing import RequestError, parse_request, price
from tests.support import oracle
from tests.support.cases import cases
from tests.support.requests import random_request


def summary(request, catalog):
    try:
        quote = price(parse_request(request), catalog)
    except RequestError as error:
        return {"error": {"code": error.code}}
    return {
        "offers": [
            {
                "tariff": offer.tariff,
                "total": str(offer.total),
                "total_min": str(offer.total_min),
                "gaps": [{"item": gap.item, "what": gap.what} for gap in offer.gaps],
            }
            for offer in quote.offers
        ],
        "declined": [{"tariff": decline.tariff, "reason": decline.reason} for decline in quote.declined],
    }


@pytest.mark.parametrize("case", cases("quotes"), ids=lambda case: case["name"])
def test_case(case, catalog):
    assert summary(case["request"], catalog) == case["expect"]


@pytest.mark.parametrize("seed", range(4))
def test_agrees_with_the_second_implementation(seed, catalog):
    rng = random.Random(seed)
    for _ in range(600):
        request = random_request(rng)
        expected = oracle.price(request)
        quote = price(parse_request(request), catalog)
        assert [(d.tariff, d.reason) for d in quote.declined] == [
            (d["tariff"], d["reason"]) for d in expected["declined"]
        ], request
        for ours, theirs in zip(quote.offers, expected["offers"], strict=True):
            assert (ours.tariff, str(ours.total), str(ours.total_min)) == (
                theirs["tariff"],
                theirs["total"],
                theirs["total_min"],
            ), request
            assert {(g.item, g.what) for g in ours.gaps} == {(g["item"], g["what"]) for g in theirs["gaps"]}
            assert sorted((line.item, line.rate, str(line.premium)) for line in ours.lines) == sorted(
                (line["item"], Decimal(line["rate"]), line["premium"]) for line in theirs["lines"]
            ), request


def offer_of(tariff, catalog, objects="flat", place="flat", item=None, **rest):
    items = [{"object": name, "sum_insured": "2000000", **(item or {})} for name in objects.split()]
    return price(
        parse_request({"place": place, "items": items, "tariffs": [tariff], **rest}), catalog
    ).offers[0]


@pytest.mark.parametrize(
    ("tariff", "request_", "notes"),
    [
        ("household", {}, {"finish_included", "full_cover", "sum_band"}),
        ("household", {"objects": "finish", "term": {"months": 6}}, {"full_cover", "short_term"}),
        ("household", {"objects": "liability", "deductible": {"percent": 4}}, {"between_points"}),
        ("household", {"objects": "liability", "deductible": {"percent": 5}}, set()),
        ("household", {"objects": "liability", "deductible": {"percent": "0.5"}}, {"deductible_small"}),
        (
            "household",
            {"objects": "liability", "deductible": {"kind": "conditional", "percent": 5}},
            {"deductible_kind"},
        ),
        ("household", {"place": "townhouse", "objects": "house"}, {"full_cover", "section"}),
        ("comprehensive", {"objects": "flat rescue"}, {"perils", "expenses"}),
        ("enterprise", {"place": "business", "objects": "office"}, {"no_deductible"}),
        ("extended", {"claim_free_years": 1}, {"finish_apart", "package", "claim_free"}),
        ("liability", {"objects": "liability", "facts": ["under_renovation"]}, {"renovation"}),
        (
            "liability",
            {
                "objects": "liability",
                "facts": ["under_renovation"],
                "item": {"risks": ["property_damage", "renovation_damage"]},
            },
            set(),
        ),
    ],
)
def test_notes(tariff, request_, notes, catalog):
    assert {note.id for note in offer_of(tariff, catalog, **request_).notes} == notes


def test_a_package_says_what_came_free(catalog):
    (line,) = offer_of("extended", catalog, "land", "house", {"risks": ["fire", "natural"]}).lines
    assert (line.cover, line.rate, line.rate_apart) == ("package", Decimal("0.15"), Decimal("0.2"))
    assert "pollution" in line.free_risks
    assert not {"fire", "natural", "glass", "surge"} & set(line.free_risks)


def test_every_figure_names_its_place_in_the_annex(catalog):
    (line,) = offer_of("household", catalog, facts=["alarm"]).lines
    assert line.source == "Ставки, квартиры: Квартира с отделкой до 30 %"
    assert [factor.source.split(": ")[1] for factor in line.factors] == ["К сумм", "К сигн."]
    assert all(rule.factor.source for index in catalog.active for rule in index.rules)


def test_the_callers_decimal_context_moves_no_price(catalog):
    with decimal.localcontext(prec=3, rounding=decimal.ROUND_DOWN):
        offer = offer_of("household", catalog, item={"sum_insured": "5000000"}, facts=["alarm"])
    assert str(offer.total) == "13252.50"
