"""What a pair of policies takes from halves with stages. Every figure is worked out by hand."""

from datetime import date

import pytest

from pricing import parse_request, price
from pricing.catalog import Catalog
from pricing.fields import parse
from pricing.pairs import best_pair
from pricing.tariff import Tariff
from tests.pricing.test_stage_rules import MAIN, row, step
from tests.support.products import request

HARM = {"id": "harm", "ru": "Вред", "risks": ["property_damage", "bodily_injury"]}
APPROVAL = {"refusals": [{"reason": "needs_approval"}]}


def tariff(name, cover, rate_row, **lists):
    grid = {"id": "g", "source": "", "rows": [rate_row]}
    return parse(
        Tariff, {"id": name, "ru": name, "places": ["flat"], "covers": [cover], "grids": [grid], **lists}
    )


def home(name="home", rate=1, **lists):
    return tariff(name, MAIN, row(main=rate), **lists)


def liability(**lists):
    return tariff("harm", HARM, row("liability", harm=2), **lists)


def pair(*tariffs, **rest):
    catalog = Catalog(list(tariffs))
    asked = parse_request(request("flat", "finish 1000", "liability 1000", **rest), catalog)
    return best_pair(asked, price(asked, catalog), catalog)


def test_a_pair_starts_with_its_later_half_and_adds_up_the_commissions():
    def terms(days, percent):
        return {"starts": [{"formula": f"today + {days} days"}], "finish": [step("commission", percent)]}

    found = pair(home(**terms(2, 10)), liability(**terms(5, 25)))
    assert (found.total, found.starts, found.commission) == (30, date(2027, 3, 6), 6)


@pytest.mark.parametrize(
    ("first", "second", "needed"), [({}, {}, False), (APPROVAL, {}, True), ({}, APPROVAL, True)]
)
def test_a_pair_needs_approval_if_either_half_does(first, second, needed):
    found = pair(home(**first), liability(**second))
    assert (found.needs_approval, found.commission) == (needed, None)


def test_a_cheaper_half_does_not_displace_the_one_made_for_the_purpose():
    for_loan = home("loan", 3, only_with=["loan_balance"])
    found = pair(for_loan, home(), liability(), answers={"loan_balance": 1000})
    assert (found.tariff, found.total) == ("loan+harm", 50)
