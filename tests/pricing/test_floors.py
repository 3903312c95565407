"""Bounds on a line's factors and on its rate. Every figure is worked out by hand."""

from decimal import Decimal

import pytest

from tests.pricing.test_stage_rules import RANGE, both_ends, catalog, priced, row, step

# 1% of 1,000 is 10. Together the factors make it 6, and the two discounts alone make it 4.
FACTORS = [{"id": f"k{n}", "ru": "К", "value": x} for n, x in enumerate(("0.5", "0.8", "1.5"))]
PRO_RATA = {"id": "term", "ru": "Срок", "kind": "pro_rata"}


@pytest.mark.parametrize(
    ("steps", "total"),
    [
        ([step("greatest_discount", 30)], "10.5"),
        ([step("greatest_discount", "30%")], "10.5"),
        ([step("greatest_discount", "0%")], "15"),
        ([step("greatest_discount", 99)], "6"),
        ([step("lowest_factor", "0.9")], "9"),
        ([step("lowest_factor", "90%")], "9"),
        ([step("lowest_factor", "0.5")], "6"),
        ([step("highest_factor", "0.3")], "3"),
        ([step("highest_factor", 2)], "6"),
        # The discount's bound goes first, whatever the order of the rows.
        ([step("highest_factor", 1), step("greatest_discount", 30)], "10"),
        ([step("greatest_discount", 30), step("lowest_factor", 2), step("highest_factor", "1.2")], "12"),
    ],
)
def test_the_product_of_factors_is_held_within_its_bounds(steps, total):
    assert priced(catalog(factors=FACTORS, finish=steps), "finish 1000").total == Decimal(total)


def test_each_bound_has_its_own_line_at_both_ends_of_a_range():
    steps = [step("lowest_factor", "0.8"), step("highest_factor", "1.5")]
    assert both_ends(priced(catalog(factors=[RANGE], finish=steps), "finish 1000")) == [
        ("main", 5, 20),
        ("lowest_factor", 3, 0),
        ("highest_factor", 0, -5),
    ]


@pytest.mark.parametrize(
    ("bound", "total"), [(step("lowest_factor", "0.9"), 9), (step("lowest_rate", 2), 20)]
)
def test_a_short_term_takes_its_share_of_a_floor(bound, total):
    tariffs = catalog(factors=[*FACTORS, PRO_RATA], finish=[bound])
    assert priced(tariffs, "finish 1000", term={"months": 3}).total * 4 == total


def test_a_discount_of_everything_is_the_tariff_s_fault():
    declined = priced(catalog(finish=[step("greatest_discount", "100%", ru="Своё")]), "finish 1000")
    assert (declined.reason, declined.message.ru) == ("tariff_fault", "Своё")


def test_a_commission_on_top_raises_the_figures_that_bound_the_price():
    steps = [step("lowest_rate", 2), step("maximum", 16), step("commission_added", 50)]
    offer = priced(catalog(finish=steps), "finish 1000")
    assert [(x.sum_insured, x.premium) for x in offer.lines[1:]] == [(3, 15), (24, -6)]


@pytest.mark.parametrize(("rate", "total"), [("100%", 1000), ("100.5%", None), ("101 rub", 101)])
def test_a_computed_rate_is_at_most_the_whole_sum(rate, total):
    found = priced(catalog(row(main=f"{rate} * count(finish)")), "finish 1000")
    assert (found.total if total else found.reason) == (total or "tariff_fault")
