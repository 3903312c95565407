"""Mid-term changes under tariffs with stages. Every figure is worked out by hand."""

import pytest

from pricing import RequestError
from pricing.amendments import amend, parse_change
from tests.pricing.test_stage_rules import GLASS, MAIN, RANGE, box, catalog, row, step
from tests.support.products import request

RULES = [
    {"kind": "increase", "low": 1, "high": 2, "source": "1"},
    {"kind": "extend", "days_in_year": 365, "source": "2"},
]
# 73 days are a fifth of it.
YEAR = {"start": "2027-01-01", "end": "2027-12-31"}
MINIMUM = {"finish": [step("minimum", "500 rub")]}
ON_TOTAL = {"covers": [MAIN, GLASS | {"base": "sum(property)"}]}


def surcharge(lists, items, term=YEAR, **change):
    tariffs = catalog(row(main=1, glass=2), amendments=RULES, **lists)
    return amend(parse_change({"request": request("flat", *items, term=term), **change}, tariffs), tariffs)


def increase(amount, item=0, **more):
    return {"item": item, "amount": amount, "from": "2027-10-20", **more}


@pytest.mark.parametrize(
    ("asked", "added", "premium", "has_lines"),
    [(28000, 10000, 0, False), (28000, 32000, 20, False), (50000, 10000, 20, True)],
)
def test_an_increase_is_charged_only_above_the_minimum(asked, added, premium, has_lines):
    found = surcharge(MINIMUM, [f"finish {asked}"], increase=increase(added))
    assert (found.premium(), found.premium(lowest=True), bool(found.lines)) == (premium, premium, has_lines)


@pytest.mark.parametrize(("asked", "premium"), [(28000, 125), (60000, 150)])
def test_an_extension_is_a_share_of_the_premium_with_its_minimum(asked, premium):
    assert surcharge(MINIMUM, [f"finish {asked}"], extend={"months": 3}).premium() == premium


def test_an_increase_also_pays_a_rate_on_the_total_but_cannot_be_reinstated_by_it():
    items = ["finish 1000 main glass", "contents 1000"]
    assert surcharge(ON_TOTAL, items, increase=increase(10000, item=1)).premium() == 60
    with pytest.raises(RequestError, match="item-not-priced"):
        surcharge(ON_TOTAL, items, increase=increase(500, reinstatement=2))


def test_a_limit_stops_an_increase_and_not_a_reinstatement():
    limit = {"sums": [{"objects": ["finish"], "high": 10000}]}
    assert surcharge(limit, ["finish 10000"], increase=increase(5000, reinstatement=2)).premium() == 20
    with pytest.raises(RequestError) as caught:
        surcharge(limit, ["finish 10000"], increase=increase(1))
    assert (caught.value.reason, caught.value.field) == ("new-sum-not-sold", "increase.amount")


def test_a_larger_sum_that_costs_less_gives_no_refund():
    discount = {"factors": [{"id": "k", "ru": "К", "value": "0.5", "when": "sum_insured > 1000"}]}
    assert (
        surcharge(
            discount | {"finish": [step("minimum", "1 rub")]}, ["finish 1000"], increase=increase(1)
        ).premium()
        == 0
    )


def test_a_running_policy_is_priced_as_of_the_last_day_that_it_could_be_quoted():
    waiting = {
        "starts": [{"formula": "today + 7 days"}],
        "factors": [{"id": "k", "ru": "К", "value": "today - 2026-12-20"}],
    }
    # Quoted on 25 December.
    assert surcharge(waiting, ["finish 1000"], increase=increase(10000)).premium() == 100


def test_a_repriced_change_keeps_both_ends_of_a_range():
    lists = {"factors": [RANGE], "finish": [step("minimum", "400 rub")]}
    # From 400–560 to 500–2,000.
    found = surcharge(lists, ["finish 28000"], increase=increase(72000))
    assert (found.premium(lowest=True), found.premium(), found.base()) == (20, 288, 1440)


def test_an_item_that_only_shares_a_box_is_priced_by_the_next_box():
    boxes = [
        box(("finish", 500), ("contents", 500)),
        box(("finish", 500), ("contents", 900), name="b2", price=150),
    ]
    found = surcharge({"boxes": boxes}, ["finish 100", "contents 500"], increase=increase(100, item=1))
    assert (found.premium(), found.lines) == (10, ())


@pytest.mark.parametrize("item", [0, 1])
@pytest.mark.parametrize(
    ("lists", "risks"),
    [(ON_TOTAL, "main glass"), ({"boxes": [box(("finish", 1000), ("contents", 1000))]}, "")],
)
def test_a_refill_is_refused_where_a_box_or_a_rate_on_the_total_holds_the_item(lists, risks, item):
    with pytest.raises(RequestError, match="item-not-priced"):
        items = [f"finish 1000 {risks}", f"contents 1000 {risks}"]
        surcharge(lists, items, increase=increase(5, item, reinstatement=2))


def test_a_larger_sum_that_would_lose_a_risk_is_not_sold():
    rows = row(main=1), row(when="sum_insured <= 1000", glass=2)
    tariffs = catalog(*rows, amendments=RULES, **MINIMUM)
    change = {"request": request("flat", "finish 1000 main glass", term=YEAR), "increase": increase(1)}
    with pytest.raises(RequestError, match="new-sum-not-sold"):
        amend(parse_change(change, tariffs), tariffs)


def test_a_term_is_not_extended_by_a_tariff_that_sells_no_year():
    lists = {
        "factors": [{"id": "k", "ru": "К", "kind": "pro_rata"}],
        "refusals": [{"reason": "not_eligible", "when": "months > 6", "ru": "Нет"}],
    }
    with pytest.raises(RequestError, match="not-amendable"):
        surcharge(lists | MINIMUM, ["finish 1000"], term={"months": 6}, extend={"months": 1})


def test_a_policy_that_has_not_begun_is_priced_as_of_the_day_of_the_quote():
    by_day = {"factors": [{"id": "k", "ru": "К", "value": "today - 2027-02-27"}]}
    later = {"start": "2027-04-01", "end": "2028-03-31"}
    # On 1 March the factor is 2, so a year costs 20.
    assert surcharge(by_day, ["finish 1000"], term=later, extend={"months": 3}).premium() == 5


def test_a_surcharge_is_repriced_where_only_the_high_end_meets_a_maximum():
    lists = {"factors": [RANGE], "finish": [step("maximum", "30 rub")]}
    # From 5–20 to 10–30.
    found = surcharge(lists, ["finish 1000"], increase=increase(1000))
    assert (found.premium(lowest=True), found.premium()) == (1, 2)


def test_an_item_that_the_policy_leaves_out_cannot_be_increased():
    with pytest.raises(RequestError, match="item-not-priced"):
        surcharge(MINIMUM, ["finish 1000", "liability 1000"], increase=increase(1, item=1))
