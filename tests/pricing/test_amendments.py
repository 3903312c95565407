import random
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

import pytest

from pricing import RequestError
from pricing.amendments import amend, parse_change
from tests.support.cases import cases

YEAR = {"start": "2027-01-01", "end": "2027-12-31"}
ITEMS = [
    {"object": "flat", "sum_insured": "2000000", "value": "2400000"},
    {"object": "rescue", "sum_insured": "50000"},
]
REQUEST = {"place": "flat", "items": ITEMS, "term": YEAR}
MORE = {"item": 0, "amount": "400000", "from": "2027-07-01"}


@pytest.mark.parametrize("case", cases("amendments"), ids=lambda case: case["name"])
def test_the_given_cases(catalog, case):
    assert amend(parse_change(case["change"]), catalog).premium() == Decimal(case["expect"]["premium"])


def half_up(exact):
    return Decimal(int(exact * 100 + Fraction(1, 2))) / 100


def test_long_contracts_and_ranged_factors_are_rounded_once(catalog):
    rng = random.Random(3)
    for _ in range(100):
        months, kopecks, extra = rng.randint(13, 23), rng.randint(100, 10**11), rng.randint(1, 400)
        end = date(2028, months - 11, 1) - timedelta(days=1)
        start = end - timedelta(days=rng.randint(0, 300))
        amount = Decimal(kopecks) / 100
        request = {
            "place": "flat",
            "items": [{"object": "flat", "sum_insured": amount}],
            "facts": ["instalments"],
            "term": {"start": "2027-01-01", "end": str(end)},
        }
        annual = Fraction(kopecks, 100) * Fraction("4.21") / 100
        left = Fraction((end - start).days + 1, (end - date(2027, 1, 1)).days + 1)
        more = amend(
            parse_change({"request": request, "increase": {**MORE, "amount": amount, "from": start}}), catalog
        )
        assert more.premium() == half_up(annual * Fraction("1.2") * Fraction(months, 12) * left)
        longer = amend(parse_change({"request": request, "extend": {"days": extra}}), catalog)
        assert longer.premium(lowest=True) == half_up(annual * Fraction("1.01") * Fraction(extra, 365))


@pytest.mark.parametrize(
    ("change", "code", "field"),
    [
        ({"increase": {**MORE, "from": "2026-12-31"}}, "invalid_request", "increase.from"),
        ({"increase": {**MORE, "from": "2028-01-01"}}, "invalid_request", "increase.from"),
        ({"increase": {**MORE, "amount": "400000.01"}}, "sum_above_value", "increase.amount"),
        ({"increase": {**MORE, "item": 1}}, "invalid_request", "increase.item"),
        ({"increase": {**MORE, "item": 2}}, "invalid_request", "increase.item"),
        (
            {"increase": {**MORE, "reinstatement": "2.51"}},
            "adjustment_out_of_range",
            "increase.reinstatement",
        ),
        (
            {"increase": MORE, "request": {**REQUEST, "term": {"months": 12}}},
            "invalid_request",
            "request.term",
        ),
        ({"increase": MORE, "request": {**REQUEST, "tariffs": ["household"]}}, "invalid_request", "request"),
        ({"increase": MORE, "extend": {"days": 1}}, "invalid_request", ""),
        ({"extend": {"days": 1, "months": 1}}, "invalid_request", "extend"),
        ({"extend": {"days": 0}}, "invalid_request", "extend.days"),
    ],
)
def test_a_refusal_names_its_field(catalog, change, code, field):
    with pytest.raises(RequestError) as refusal:
        amend(parse_change({"request": REQUEST, **change}), catalog)
    assert (refusal.value.code, refusal.value.field) == (code, field)


def test_a_sum_that_a_claim_took_can_be_reinstated_though_the_item_is_fully_insured(catalog):
    request = {**REQUEST, "items": [{**ITEMS[0], "value": "2000000"}]}
    change = {"request": request, "increase": {**MORE, "from": "2027-01-01", "reinstatement": "2"}}
    assert amend(parse_change(change), catalog).premium() == 400_000 * Decimal("0.0421") * 2
