"""Small made-up tariffs with round figures, so that every expected value is mental arithmetic."""

from dataclasses import replace
from decimal import Decimal
from itertools import combinations

import pytest

from pricing import RequestError, parse_request, price
from pricing.adjustments import corridors
from pricing.amendments import amend, parse_change
from pricing.breakdown import package_saving, parts
from pricing.catalog import Catalog
from pricing.engine import least_gaps, price_under, rank
from pricing.inputs import request_inputs
from pricing.money import exact_premium, rounded, to_kopecks
from pricing.pairs import best_pair, pair_beating, pair_rank, split
from pricing.result import Gap, Text
from pricing.tariff import Tariff
from pricing.totals import Totals
from pricing.vocabulary import CIRCUMSTANCES

COVERS = {
    "fire": ["fire"],
    "theft": ["theft"],
    "glass": ["glass"],
    "pair": ["fire", "theft"],
    "other_pair": ["theft", "glass"],
    "package": ["fire", "theft", "glass"],
    "harm": ["bodily_injury", "property_damage"],
    "injury": ["bodily_injury"],
    "expense": [],
    "other_expense": [],
}
FIRE = {"flat": {"fire": "1"}}
HARM = {"liability": {"harm": "1"}}
YEAR = {"start": "2027-01-01", "end": "2027-12-31"}


def tariff(rates=FIRE, name="a", packages=("package",), factors=(), **rest):
    """`rates` are by object and cover, in per cent."""
    used = {cover for row in rates.values() for cover in row}
    covers = [{"id": x, "ru": x, "risks": COVERS[x], "package": x in packages} for x in COVERS if x in used]
    rows = [{"source": x, "objects": [x], "rates": row} for x, row in rates.items()]
    return Tariff.model_validate(
        {
            "id": name,
            "ru": name,
            "en": name.upper(),
            "places": ["flat"],
            "covers": covers,
            "grids": [{"id": "all", "source": "1", "rows": rows}],
            "factors": [{"id": "k", "ru": "k", **factor} for factor in factors],
            **rest,
        }
    )


def item(name="flat", risks="fire", **rest):
    """It is insured for 100 000 ₽, so a rate of 1% costs 1 000 ₽."""
    is_property = name not in ("liability", "rescue")
    return {"object": name, "sum_insured": "100000", "risks": risks.split() if is_property else None, **rest}


def request(*items, **rest):
    return parse_request({"place": "flat", "items": list(items) or [item()], **rest})


def offer(one, *items, **rest):
    return price(request(*items, **rest), Catalog([one])).offers[0]


def ranged(low, high, **rest):
    return {"kind": "ranged", "low": low, "high": high, **rest}


def scaled(quantity, *steps, between="dearer", **rest):
    scale = {"id": "s", "quantity": quantity, "between": between, "steps": steps}
    return tariff(scales=[scale], factors=[{"kind": "scale", "scale": "s"}], **rest)


def refusal(call, *args, **named):
    with pytest.raises(RequestError) as caught:
        call(*args, **named)
    return caught.value


def test_half_a_kopeck_is_rounded_up():
    assert [to_kopecks(Decimal(x)) for x in ("12.34", "12.344", "12.345")] == [1234, 1234, 1235]
    assert [str(rounded(Decimal("0.05"), x)) for x in (1, 2, 12)] == ["0.05", "0.03", "0.00"]


def test_a_premium_takes_the_high_end_of_a_range_unless_asked():
    (line,) = offer(tariff(factors=[ranged("2", "3")])).lines
    assert exact_premium(line.sum_insured, line.rate, line.factors) == (3000, 1)
    assert exact_premium(line.sum_insured, line.rate, line.factors, lowest=True) == (2000, 1)


@pytest.mark.parametrize(("between", "at_15"), [("dearer", 900), ("cheaper", 500)])
def test_a_scale_of_points(between, at_15):
    points = [{"at": 10, "value": "0.9"}, {"at": 20, "value": "0.5"}]
    one = scaled("claim_free_years", *points, between=between)
    totals = [offer(one, claim_free_years=x).total for x in (9, 10, 15, 20, 21)]
    assert totals == [1000, 900, at_15, 500, 500]


def test_between_equal_points_the_dearer_is_the_lower_one():
    one = scaled("claim_free_years", {"at": 10, "value": "0.9"}, {"at": 20, "value": "0.9", "low": "0.5"})
    assert offer(one, claim_free_years=15).total_min == 900


def test_a_scale_of_bands_includes_each_upper_end():
    bands = [{"over": 0, "up_to": 2, "value": "0.9"}, {"over": 2, "up_to": 4, "value": "0.5"}]
    one = scaled("claim_free_years", *bands)
    assert [offer(one, claim_free_years=x).total for x in range(6)] == [1000, 900, 900, 500, 500, 1000]


@pytest.mark.parametrize(
    ("rates", "risks", "covers"),
    [
        # At one price, fewer covers are better, and then more risks.
        ({"fire": "1", "theft": "1", "pair": "2"}, "fire theft", ["pair"]),
        ({"fire": "1", "other_pair": "1", "pair": "2"}, "fire theft", ["pair"]),
        ({"fire": "1", "pair": "1"}, "fire", ["pair"]),
        ({"fire": "1", "pair": "1.01"}, "fire", ["fire"]),
        ({"fire": "1", "theft": "1", "glass": "1"}, "glass theft fire", ["fire", "theft", "glass"]),
    ],
)
def test_the_covers_that_are_chosen(rates, risks, covers):
    assert [line.cover for line in offer(tariff({"flat": rates}), item(risks=risks)).lines] == covers


def test_an_expense_takes_its_first_rate_alone():
    one = tariff({**FIRE, "rescue": {"expense": "2", "other_expense": "1"}})
    assert [line.premium for line in offer(one, item(), item("rescue")).lines] == [1000, 2000]


def test_a_package_saves_only_on_the_risks_that_no_other_line_has():
    rates = {"fire": "3", "theft": "4", "glass": "5", "pair": "2", "other_pair": "1"}
    one = tariff({"flat": rates}, packages=["pair"], factors=[{"value": "2"}])
    found = offer(one, item(risks="fire theft glass"))
    assert [(line.cover, line.rate_apart) for line in found.lines] == [("pair", 3), ("other_pair", None)]
    # (3% − 2%) × 2
    assert package_saving(found) == 2000


def test_each_factor_shows_what_it_adds():
    one = tariff({"flat": {"fire": "1", "theft": "2"}}, factors=[{"value": "2"}, {"id": "m", "value": "0.9"}])
    (group,) = parts(offer(one, item(risks="fire theft")))
    assert [amount for _, amount in group.bases] == [1000, 2000]
    assert [(factor.id, amount) for factor, amount in group.changes] == [("k", 3000), ("m", -600)]
    assert group.premium == 5400


def test_offers_rank_by_missing_objects_then_other_gaps_then_price():
    one = tariff()
    assert rank(offer(one)) == (0, 0, 1000)
    assert rank(offer(one, item(risks="fire theft glass"), item("finish"))) == (1, 2, 1000)


def test_the_fewest_gaps_leave_out_what_a_factor_may_grant():
    one = tariff(factors=[{"value": "2", "grants": ["glass", "rescue"]}])
    asked = request(item(risks="fire theft glass surge"), item("finish"), item("contents"), item("rescue"))
    assert least_gaps(Catalog([one]).known["a"], asked, request_inputs(asked)) == (2, 2)


def test_an_expense_that_nobody_asked_for_costs_nothing():
    one = tariff(factors=[{"value": "2", "grants": ["lost_rent"]}])
    assert offer(one, item(), item("rescue")).total == 1000


def test_a_flat_has_no_sum_of_buildings_to_compare():
    assert offer(tariff(factors=[{"value": "2", "when": "building_sum < 5"}])).total == 1000


def test_a_deductible_of_nothing_needs_no_note():
    assert offer(tariff(), deductible={"percent": 0}).notes == ()


def test_a_deductible_is_too_small_though_another_scale_applies():
    scales = [
        {"id": "s", "quantity": "claim_free_years", "steps": [{"at": 1, "value": "0.9"}]},
        {"id": "d", "quantity": "deductible_unconditional", "steps": [{"at": 5, "value": "0.5"}]},
    ]
    one = tariff(scales=scales, factors=[{"id": x, "kind": "scale", "scale": x} for x in "sd"])
    found = offer(one, claim_free_years=1, deductible={"percent": 1})
    assert (found.total, [note.id for note in found.notes]) == (900, ["deductible_small"])


def test_a_corridor_is_what_every_row_of_the_factor_allows():
    rows = [ranged("1", "3", when="fact = alarm"), ranged("2", "4"), {"id": "fixed", "value": "2"}]
    found = corridors(Catalog([tariff(factors=rows)]).known["a"], request())
    assert [(rule.id, low, high) for rule, low, high in found] == [("k", 2, 3)]


def test_an_agent_sets_only_the_row_that_has_a_range():
    one = tariff(factors=[{"value": "5", "when": "fact = alarm"}, ranged("2", "4")])
    totals = [offer(one, facts=x, adjustments={"a": {"k": "3"}}).total for x in ([], ["alarm"])]
    assert totals == [3000, 5000]


@pytest.mark.parametrize("value", ["1.99", "3.01"])
def test_a_value_outside_the_corridor_is_refused_with_its_bounds(value):
    error = refusal(offer, tariff(factors=[ranged("2", "3")]), adjustments={"a": {"k": value}})
    assert (error.field, error.details) == ("adjustments.a.k", {"value": Decimal(value), "low": 2, "high": 3})


@pytest.mark.parametrize(
    ("given", "field", "reason"),
    [
        ({"tariffs": ["a", "b"]}, "tariffs.1", "unknown-id"),
        ({"adjustments": {"b": {"k": "1"}}}, "adjustments", "unknown-id"),
        ({"adjustments": {"a": {"m": "1"}}}, "adjustments.a", "unknown-id"),
        ({"adjustments": {"a": {"k": "1"}}}, "adjustments.a.k", "no-range"),
    ],
)
def test_what_the_tariffs_lack_is_refused(given, field, reason):
    error = refusal(offer, scaled("claim_free_years", {"at": 1, "value": "1", "low": "0.5"}), **given)
    assert (error.field, error.reason) == (field, reason)


def test_one_ranged_step_lets_a_scale_be_set_up_to_both_its_ends():
    one = scaled("claim_free_years", {"at": 1, "value": "1"}, {"at": 2, "value": "0.9", "low": "0.5"})
    totals = [offer(one, claim_free_years=2, adjustments={"a": {"k": x}}).total for x in ("0.5", "0.9")]
    assert totals == [500, 900]


def test_a_scale_without_ranges_cannot_be_set():
    one = scaled("claim_free_years", {"at": 1, "value": "1"})
    assert refusal(offer, one, claim_free_years=1, adjustments={"a": {"k": "1"}}).reason == "unknown-id"


def pair_of(asked, *tariffs):
    """Return the pair, which the shortcut must find too."""
    catalog = Catalog(tariffs)
    quote = price(asked, catalog)
    pair = best_pair(asked, quote, catalog)
    quick = Totals(asked, catalog).pair(frozenset(asked.facts), quote.offers[0])
    assert (quick and (quick.tariff, quick.total)) == (pair and (pair.tariff, pair.total))
    return pair


def test_a_pair_is_one_offer_in_the_order_of_the_request():
    first = tariff(factors=[ranged("1", "2")], notes=[{"id": "one", "ru": "1"}])
    second = tariff(HARM, "b", factors=[ranged("3", "4")], notes=[{"id": "two", "ru": "2"}])
    pair = pair_of(request(item("liability"), item(risks="fire theft")), first, second)
    assert (pair.tariff, pair.title, pair.total, pair.total_min) == (
        "a+b",
        Text("a + b", "A + B"),
        6000,
        4000,
    )
    assert pair.version == f"{first.version}+{second.version}"
    assert [(line.item, line.cover) for line in pair.lines] == [(0, "harm"), (1, "fire")]
    assert (pair.gaps, [note.id for note in pair.notes]) == ((Gap(1, "theft"),), ["one", "two"])


@pytest.mark.parametrize(("rate", "total"), [("0.99", 1990), ("1", None)])
def test_a_pair_must_be_cheaper_than_one_policy(rate, total):
    asked = request(item(), item("liability"))
    pair = pair_of(asked, tariff(FIRE | HARM), tariff({"liability": {"harm": rate}}, "b"))
    assert (pair and pair.total) == total


def test_a_pair_needs_two_halves_and_two_tariffs():
    assert split(request(item())) == split(request(item("liability"))) == ()
    assert pair_of(request(item(), item("liability")), tariff(FIRE | HARM)) is None


def test_equal_pairs_go_by_their_tariffs_ids():
    asked, half = request(item(), item("liability")), offer(tariff())
    pairs = [(replace(half, tariff=x), replace(half, tariff=y)) for x, y in ("bc", "ad", "ac")]
    assert pair_beating(replace(half, total=Decimal(2001)), split(asked), pairs).tariff == "a+c"


def test_a_pair_s_gaps_add_up_but_for_an_option_that_both_halves_lack():
    both = (Gap(0, "theft"), Gap(1, "object"), Gap(None, "instalments"))
    one = replace(offer(tariff()), gaps=(*both, Gap(0, "glass")))
    other = replace(
        one, gaps=(*both, Gap(2, "object"), Gap(None, "non_aggregate"), Gap(None, "foreign_currency"))
    )
    assert pair_rank(one, other) == (3, 6, 2000)


def test_no_pair_is_made_of_no_offers():
    asked, catalog = request(item("finish"), item("liability")), Catalog([tariff()])
    assert best_pair(asked, price(asked, catalog), catalog) is None


def test_quick_totals_have_no_lines_and_follow_the_facts():
    cheap_with_alarm = tariff(
        {"flat": {"fire": "1.5"}}, "b", factors=[{"value": "0.5", "when": "fact = alarm"}]
    )
    totals, alarm = Totals(request(), Catalog([tariff(), cheap_with_alarm])), frozenset({"alarm"})
    assert [totals.best(facts).total for facts in (frozenset(), alarm)] == [1000, 750]
    assert [totals.under(alarm, name).total for name in "ab"] == [1000, 750]
    assert (totals.best(alarm).lines, totals.under(alarm, "c")) == ((), None)


@pytest.fixture
def priced(monkeypatch):
    """Each tariff that `Totals` prices, with the request's first object."""
    calls = []

    def noting(index, asked, inputs):
        calls.append(f"{index.id}:{asked.items[0].object}")
        return price_under(index, asked, inputs)

    monkeypatch.setattr("pricing.totals.price_under", noting)
    return calls


def test_quick_totals_keep_48_outcomes(priced):
    one = tariff(factors=[{"id": fact, "value": "2", "when": f"fact = {fact}"} for fact in CIRCUMSTANCES])
    totals, ticks = Totals(request(), Catalog([one])), [*map(frozenset, combinations(CIRCUMSTANCES, 2))]
    assert {totals.best(facts).total for facts in [*ticks[:48], ticks[0]]} == {4000}
    assert len(priced) == 48
    totals.best(ticks[48])
    totals.best(ticks[0])
    assert len(priced) == 50


@pytest.mark.parametrize(("count", "expected"), [(3, "abc"), (4, "bc")])
def test_a_tariff_with_more_gaps_is_not_priced_for_over_three_items(priced, count, expected):
    tariffs = [tariff(), tariff({"flat": {"pair": "3"}}, "b"), tariff({"flat": {"pair": "2"}}, "c")]
    totals = Totals(request(*[item(risks="fire theft glass")] * count), Catalog(tariffs))
    assert totals.best(frozenset()).total == 2000 * count
    assert priced == [f"{name}:flat" for name in expected]


def test_only_the_pairs_with_the_fewest_gaps_are_priced(priced):
    liability = {**item("liability"), "risks": ["bodily_injury", "property_damage", "moral_harm"]}
    tariffs = [
        tariff(HARM, "b"),
        tariff({"flat": {"fire": "0.5"}}, "c"),
        tariff({"liability": {"injury": "1"}}, "d"),
    ]
    pair = pair_of(request(*[item(risks="fire theft"), liability] * 4), tariff(), *tariffs)
    assert (pair.tariff, pair.total, priced) == ("c+b", 6000, ["a:flat", "b:liability", "c:flat"])


def test_one_gap_rules_a_tariff_out_of_the_larger_half(priced):
    asked = request(*[item()] * 3, item(risks="fire theft"), item("liability"))
    pair = pair_of(asked, tariff({"flat": {"pair": "1"}}), tariff(HARM, "b"), tariff(FIRE, "c"))
    assert (pair.tariff, priced) == ("a+b", ["a:flat", "b:liability", "c:liability"])


def surcharge(change, rule=None, items=()):
    (kind,) = change
    usual = {"low": "1", "high": "1"} if kind == "increase" else {"days_in_year": 365}
    one = tariff(amendments=[{"kind": kind, **(rule or usual)}])
    asked = request(*items, term=YEAR).to_json()
    return amend(parse_change({"request": asked, **change}), Catalog([one]))


def increase(**fields):
    return {"increase": {"item": 0, "amount": "36500", "from": "2027-01-01", **fields}}


@pytest.mark.parametrize(
    ("extend", "rule", "premium"),
    [
        ({"days": 1}, {}, "2.74"),
        ({"days": 73}, {}, "200"),
        ({"days": 36}, {"days_in_year": 360}, "100"),
        ({"days": 1827}, {"days_in_year": 360}, "5075"),
        ({"months": 1}, {}, "83.33"),
        ({"months": 60}, {}, "5000"),
    ],
)
def test_an_extension_is_a_share_of_the_year(extend, rule, premium):
    found = surcharge({"extend": extend}, rule)
    assert (found.premium(), found.lines_total) == (Decimal(premium), 1000)


@pytest.mark.parametrize(
    ("change", "rule", "premium"),
    [
        (increase(), {}, 365),
        (increase(**{"from": "2027-12-31"}), {}, 1),
        (increase(reinstatement="1"), {}, 365),
        (increase(), {"low": "2", "high": "3"}, 365),
        (increase(reinstatement="2"), {"low": "2", "high": "3"}, 730),
        (increase(reinstatement="3"), {"low": "2", "high": "3"}, 1095),
        (increase(amount="999999900000"), {}, 9_999_999_000),
    ],
)
def test_an_increase_costs_a_rouble_for_each_day_left(change, rule, premium):
    assert surcharge(change, rule).premium() == premium


def test_a_reinstatement_below_the_tariff_s_range_is_refused():
    assert (
        refusal(surcharge, increase(reinstatement="1.99"), {"low": "2", "high": "3"}).reason == "out-of-range"
    )


def test_the_last_of_fifty_items_can_be_increased():
    assert surcharge(increase(item=49), items=[item()] * 50).premium() == 365


@pytest.mark.parametrize(
    ("change", "field", "details"),
    [
        ({"extend": {"days": 1828}}, "extend.days", {"low": "1", "high": "1827"}),
        ({"extend": {"months": 0}}, "extend.months", {"low": "1", "high": "60"}),
        (increase(item=-1), "increase.item", {"low": "0", "high": "49"}),
        (increase(item=1), "increase.item", {"low": "0", "high": "0"}),
        (increase(amount="999999900001"), "increase.amount", {"value": 10**12 + 1}),
        (increase(reinstatement="2"), "increase.reinstatement", {"value": 2, "low": 1, "high": 1}),
        (increase(reinstatement="0"), "increase.reinstatement", {"value": 0, "low": 1, "high": 1}),
    ],
)
def test_a_change_out_of_bounds_is_refused_with_them(change, field, details):
    error = refusal(surcharge, change)
    assert (error.field, error.details) == (field, details)


def test_a_fault_in_the_policy_s_request_is_named_as_its_field():
    change = parse_change({"request": request(tariffs=["b"]).to_json(), "extend": {"days": 1}})
    assert refusal(amend, change, Catalog([tariff()])).field == "request.tariffs.0"
