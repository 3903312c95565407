"""How sums, charges, checks, finishing steps and terms work together. Every figure is worked out by hand."""

from datetime import date
from decimal import Decimal

import pytest

from pricing import RequestError, parse_request, price
from pricing.adjustments import corridor, corridors
from pricing.catalog import Catalog
from pricing.engine import least_gaps
from pricing.fields import parse
from pricing.inputs import request_inputs
from pricing.nearest import nearest
from pricing.tariff import Tariff
from tests.support.products import outcome, request

MAIN = {"id": "main", "ru": "Основное", "risks": ["main"]}
GLASS = {"id": "glass", "ru": "Стёкла", "risks": ["glass"]}
RANGE = {"id": "k", "ru": "К", "kind": "ranged", "low": "0.5", "high": 2}


def row(objects="property", when="", **rates):
    return {"source": "", "objects": objects.split(), "when": when, "rates": rates}


def catalog(*rows, **lists):
    """By default, 1% for the main risks."""
    grid = {"id": "g", "source": "", "rows": rows or [row(main=1)]}
    return Catalog(
        [
            parse(
                Tariff,
                {"id": "t", "ru": "Т", "places": ["flat"], "covers": [MAIN, GLASS], "grids": [grid], **lists},
            )
        ]
    )


def priced(tariffs, *items, **rest):
    return outcome("t", request("flat", *items, **rest), tariffs)


def lines(offer):
    return [(line.cover, line.premium) for line in offer.lines]


def near(tariffs, *items):
    found = nearest(parse_request(request("flat", *items)), tariffs, "t")
    return found and [item.sum_insured for item in found.request.items]


@pytest.mark.parametrize(
    ("bounds", "asked", "given", "limit"),
    [
        ({"multiple": 500}, 1001, 1500, None),
        ({"multiple": 500, "high": 1700}, 1501, None, 1500),
        ({"steps": [1000, 2000, 3000]}, 2000, 2000, None),
        ({"steps": [1000, 2000, 3000]}, 3001, None, 3000),
        ({"steps": [1000, 2000, 3000], "high": 2000}, 2000, 2000, None),
        ({"steps": [1000, 2000, 3000], "high": 2500}, 2001, None, 2000),
        ({"steps": [1000, 2000], "high": 9000}, 2001, None, 2000),
        ({"low": 700, "raises_to_low": True}, 1, 700, None),
        ({"high": "sum(structure) * 30%"}, 3001, None, 3000),
        ({"formula": "sum_insured * 2", "when": "sum_insured < 1000"}, 999, 1998, None),
        ({"formula": "sum_insured * 2", "when": "sum_insured < 1000"}, 1000, 1000, None),
    ],
)
def test_a_sum_is_raised_or_refused(bounds, asked, given, limit):
    found = priced(catalog(sums=[{"objects": ["finish"], **bounds}]), f"finish {asked}", "structure 10000")
    assert (found.limit.amount if limit else found.lines[0].sum_insured) == (limit or given)


def test_bounds_are_for_each_item_or_for_their_total():
    items, rule = ("finish 300", "contents 500", "contents 100"), {"objects": ["finish", "contents"]}
    each = catalog(sums=[rule | {"high": "item_value / 2 + 200"}])
    assert (priced(each, *items).limit.items, priced(each, *items).limit.amount) == ((1,), 450)
    total = catalog(sums=[rule | {"high": "700.01", "together": True}])
    # 233.34, 388.89 and 77.78 in whole roubles, with the rest on the largest.
    assert near(total, *items) == [233, Decimal("390.01"), 77]
    raised = catalog(sums=[rule | {"steps": [1000], "together": True}])
    assert [line.sum_insured for line in priced(raised, *items).lines] == [400, 500, 100]
    computed = catalog(sums=[rule | {"formula": "6000 rub", "together": True}])
    assert [[x.sum_insured for x in priced(computed, *items[:n]).lines] for n in (1, 2)] == [
        [6000],
        [3000, 3000],
    ]


def test_the_first_broken_limit_is_named_and_a_computed_sum_has_nothing_near():
    rules = [
        {"objects": [name], "formula": "5000 rub", "high": high}
        for name, high in (("finish", 1), ("contents", 2))
    ]
    assert priced(catalog(sums=rules), "finish 9", "contents 9").limit.amount == 1
    assert near(catalog(sums=rules), "finish 9") is None


@pytest.mark.parametrize(
    ("rule", "title"),
    [({"formula": "sum_insured * 1000000000000"}, "Страховая сумма"), ({"high": "1 / 0"}, "Страховая сумма")],
)
def test_an_absurd_sum_is_the_tariff_s_fault(rule, title):
    found = priced(catalog(sums=[{"objects": ["finish"], **rule}]), "finish 1000")
    assert (found.reason, found.message.ru) == ("tariff_fault", title)


def sharing(*shares, **bounds):
    rows = [
        {"shared": "all", "ru": f"Доля {n}", "objects": x.split(), "percent": p}
        for n, (x, p) in enumerate(shares)
    ]
    return catalog(
        covers=[MAIN | {"base": "all"}], shared_sums=[{"id": "all", "ru": "Общая", **bounds}], shares=rows
    )


def given_sums(offer):
    return [(x.title.ru, x.amount, x.items, x.is_share) for x in offer.sums]


def test_a_shared_sum_without_shares_is_the_total():
    offer = priced(sharing(("finish contents", 100), steps=[500, 1000]), "finish 300", "contents 201")
    assert given_sums(offer) == [("Общая", 1000, (0, 1), False)]
    assert [(x.base.ru, x.also, x.premium) for x in offer.lines] == [("Общая", (1,), 10)]


def test_an_item_counts_towards_its_first_share_only():
    offer = priced(
        sharing(("structure", 100), ("finish", 50), ("property", 25)), "finish 300", "contents 100"
    )
    assert given_sums(offer) == [
        ("Общая", 600, (0, 1), False),
        ("Доля 0", 600, (), True),
        ("Доля 1", 300, (0,), True),
        ("Доля 2", 150, (1,), True),
    ]
    assert given_sums(priced(sharing(("finish", 99)), "finish 99"))[1:] == [("Доля 0", 99, (0,), True)]


def test_the_nearest_request_moves_only_the_shares_that_set_the_sum():
    tariffs = sharing(("finish", 50), ("contents", 25), ("structure", 10), low=1000, high=2000)
    assert near(tariffs, "finish 1001", "contents 600", "structure 10") == [1000, 500, 10]
    assert near(tariffs, "finish 100", "contents 10") == [500, 10]
    assert priced(sharing(("finish", 50), high="1 / 0"), "finish 1").message.ru == "Общая"


def test_a_share_that_just_fits_is_not_moved_and_each_one_past_the_limit_is():
    tariffs = sharing(("finish", 50), ("contents", 25), ("structure", 10), high=2000)
    assert near(tariffs, "finish 1001", "contents 600", "structure 300") == [1000, 500, 200]
    assert near(tariffs, "finish 1000", "contents 600") == [1000, 500]


def test_a_cover_charged_once_is_one_line_for_the_items_that_take_it():
    items, covers = (
        ("finish 1000 main glass", "structure 5000", "contents 2000 main glass"),
        [MAIN, GLASS | {"once": True}],
    )
    for rate, premium in ((2, 60), ("70 rub", 70)):
        offer = priced(catalog(row(main=1, glass=rate), covers=covers[::-1]), *items)
        assert lines(offer) == [("glass", premium), ("main", 10), ("main", 50), ("main", 20)]
        assert offer.lines[0].also == (2,)


def test_a_base_that_differs_by_item_is_charged_for_each_unless_once():
    covers = [MAIN | {"base": "item_value + area * 1 rub"}]
    assert lines(priced(catalog(covers=covers), "finish 100", "contents 200", answers={"area": 100})) == [
        ("main", 2),
        ("main", 3),
    ]
    once = catalog(covers=[covers[0] | {"once": True}])
    assert lines(priced(once, "finish 100", "contents 200", answers={"area": 100})) == [("main", 2)]


def test_a_base_or_a_rate_may_come_to_nothing():
    tariffs = catalog(
        row(main=1, glass="count(structure) * 1%"), covers=[MAIN, GLASS | {"base": "sum(structure)"}]
    )
    assert lines(priced(tariffs, "finish 1000 main glass")) == [("main", 10), ("glass", 0)]
    assert priced(catalog(row(main="0%")), "finish 1000").reason == "tariff_fault"
    assert priced(catalog(row(main="0.01 rub")), "finish 1000").total == Decimal("0.01")


@pytest.mark.parametrize(
    ("rate", "base", "cover"),
    [
        ("19.99 rub", None, "all"),
        ("20.01 rub", None, "main"),
        ("1.99%", None, "all"),
        ("2.01%", None, "main"),
        ("0.99", "2000 rub", "all"),
        ("1.01", "2000 rub", "main"),
    ],
)
def test_the_cheapest_cover_is_found_among_rates_amounts_and_bases(rate, base, cover):
    covers = [MAIN, MAIN | {"id": "all", "base": base}]
    assert [
        name for name, _ in lines(priced(catalog(row(main=2, all=rate), covers=covers), "finish 1000"))
    ] == [cover]


def test_a_package_s_saving_is_known_only_for_a_rate_on_the_item_s_sum():
    def apart(rate, base=None):
        covers = [
            MAIN,
            GLASS,
            {"id": "all", "ru": "Всё", "risks": ["main", "glass"], "package": True, "base": base},
        ]
        return (
            priced(catalog(row(main=2, glass=2, all=rate), covers=covers), "finish 1000 main glass")
            .lines[0]
            .rate_apart
        )

    assert [apart("3%"), apart("30 rub"), apart(3, "1000 rub")] == [4, None, None]


def test_a_required_cover_comes_with_any_other():
    tariffs = catalog(row(main="1%", glass=2), covers=[MAIN | {"required": True}, GLASS])
    assert lines(priced(tariffs, "finish 1000 glass")) == [("main", 10), ("glass", 20)]
    assert priced(tariffs, "finish 1000 surge").reason == "nothing_to_cover"


def test_a_row_is_tried_and_may_ask_only_while_it_can_add_a_rate():
    rows = row(main="1%"), row(when="area > 50", main=2)
    assert priced(catalog(*rows), "finish 1000").total == 10
    assert priced(catalog(rows[0], row("finish", main=2, glass=3)), "finish 1000 main glass").total == 40
    assert priced(catalog(row(main=1, glass="area * 1 rub")), "finish 1000").total == 10


def box(*sums, name="b", price=100, when=""):
    parts = [{"objects": objects.split(), "amount": amount} for objects, amount in sums]
    return {"id": name, "ru": "К", "price": price, "when": when, "sums": parts}


def test_a_factor_on_a_box_gives_its_risk_to_whichever_item_asks():
    factors = [
        {"id": "k", "ru": "К", "value": 2, "grants": ["terrorism"]},
        {"id": "j", "ru": "К", "value": 3, "grants": ["surge"], "when": "fact = sauna"},
    ]
    tariffs = catalog(boxes=[box(("finish", 500), ("contents", 500))], factors=factors)
    offer = priced(tariffs, "finish 1", "contents 1 main terrorism surge")
    assert (offer.total, [(x.item, x.what) for x in offer.gaps]) == (200, [(1, "surge")])


def test_a_box_s_question_is_asked_though_no_rate_covers_the_item():
    tariffs = catalog(row("structure", main=1), boxes=[box(("finish", 500), when="area < 50")])
    assert priced(tariffs, "finish 1").asks == "area"
    assert priced(tariffs, "finish 1", answers={"area": 50}).reason == "nothing_to_cover"


def test_an_own_object_goes_in_its_own_part_of_a_box_before_its_kind_s():
    objects = [{"id": "piano", "ru": "Рояль", "kind_of": "contents"}]
    tariffs = catalog(objects=objects, boxes=[box(("contents", 10), ("piano", 500))])
    assert [x.items for x in priced(tariffs, "piano 500").sums] == [(), (0,)]


def test_a_limit_is_named_though_the_item_has_no_cover_for_its_risk():
    assert (
        priced(catalog(sums=[{"objects": ["finish"], "high": 5}]), "finish 9 surge").reason == "not_eligible"
    )


@pytest.mark.parametrize(
    ("asks", "given"), [("area", {"answers": {"area": 5}}), ("walls", {"walls": "wood"})]
)
def test_a_check_may_ask_for_an_answer_that_moves_no_price(asks, given):
    tariffs = catalog(row(main="1%"), refusals=[{"reason": "needs_answer", "asks": asks}])
    assert (priced(tariffs, "finish 1000").asks, priced(tariffs, "finish 1000", **given).total) == (asks, 10)


def test_a_check_on_the_request_holds_though_no_item_is_covered():
    tariffs = catalog(refusals=[{"reason": "not_eligible", "when": "has != finish", "ru": "Нет"}])
    assert priced(tariffs, "liability 1").message.ru == "Нет"


def test_approval_is_a_term_and_a_start_is_shown_only_where_there_is_an_earliest():
    tariffs = catalog(refusals=[{"reason": "needs_approval"}])
    offer = priced(tariffs, "finish 1000", term={"start": "2027-04-01", "end": "2028-03-31"})
    assert ([x.is_term for x in offer.notes], offer.starts) == ([True], None)


def both_ends(offer):
    return [(line.cover, line.premium_min, line.premium) for line in offer.lines]


def step(kind, value=None, **more):
    return {"kind": kind, "value": value, **more}


def test_both_ends_of_a_range_go_through_the_steps():
    offer = priced(
        catalog(factors=[RANGE], finish=[step("minimum", 8), step("maximum", 15), step("maximum", 15)]),
        "finish 1000",
    )
    assert both_ends(offer) == [("main", 5, 20), ("minimum", 3, 0), ("maximum", 0, -5)]
    on_total = catalog(factors=[RANGE], finish=[step("minimum", 30), step("factor", factor="k", ru="Своё")])
    offer = priced(on_total, "finish 1000")
    assert both_ends(offer) == [("main", 10, 10), ("minimum", 20, 20), ("k", -15, 30)]
    assert [(x.title.ru, len(x.factors)) for x in offer.lines[1:]] == [("", 0), ("Своё", 1)]


def test_a_step_s_condition_picks_lines_by_their_items_or_skips_the_step():
    steps = [
        step("minimum", 99, when="object = structure"),
        step("minimum", 99, when="fact = sauna"),
        step("minimum", 25, when="object = contents"),
        step("factor", factor="k", when="object = contents"),
    ]
    tariffs = catalog(factors=[{"id": "k", "ru": "К", "value": 2}], finish=steps)
    offer = priced(tariffs, "finish 1000", "contents 2000", "finish 3000")
    assert lines(offer)[3:] == [("minimum", 5), ("k", 25)] and offer.lines[-1].title.ru == "К"


def test_a_rounding_before_a_minimum_is_not_hidden_in_it():
    offer = priced(
        catalog(finish=[step("minimum", 1), step("round_total", 1)]), "finish 0001.5", "contents 1.5"
    )
    assert lines(offer)[2:] == [("round_total", Decimal("-0.01")), ("minimum", Decimal("0.97"))]


def test_a_commission_on_top_raises_everything_before_it():
    steps = [
        step("round_total", 50, mode="round_up"),
        step("minimum", 100),
        step("commission_added", "50 rub"),
    ]
    offer = priced(catalog(row(main="10 rub"), factors=[RANGE], finish=steps), "finish 1000")
    assert both_ends(offer) == [
        ("main", Decimal("7.5"), 30),
        ("round_total", Decimal("67.5"), 45),
        ("minimum", 75, 75),
    ]
    assert ([offer.lines[0].amount, *(x.sum_insured for x in offer.lines[1:])], offer.commission) == (
        [15, 50, 150],
        50,
    )


@pytest.mark.parametrize(
    ("given", "total"),
    [
        (step("commission_gross", "99%"), 1000),
        (step("commission_gross", "200 rub"), 210),
        (step("minimum", "0 rub"), 10),
        (step("commission_gross", "100%", ru="Своё"), None),
        (step("round_total", "0 rub", ru="Своё"), None),
    ],
)
def test_a_step_s_figure_must_make_sense(given, total):
    found = priced(catalog(finish=[given]), "finish 1000")
    assert (found.total if total else found.message.ru) == (total or "Своё")


def totals_by_term(tariffs, *terms):
    found = (
        priced(tariffs, "finish 1200 main glass", term=x if isinstance(x, dict) else {"months": x})
        for x in terms
    )
    return [getattr(x, "total", None) for x in found]


def test_a_term_is_priced_by_a_rate_a_formula_or_a_factor_on_the_total():
    pro_rata = {"id": "k", "ru": "К", "kind": "pro_rata"}
    assert totals_by_term(catalog(row(main="days * 1 rub", glass=0)), {"days": 10}, 24) == [10, 731]
    assert totals_by_term(catalog(row(main="months * 1 rub"), row("finish", glass="5 rub")), 6, 13) == [
        11,
        None,
    ]
    assert totals_by_term(catalog(factors=[{"id": "k", "ru": "К", "value": "months / 12"}]), 6, 13) == [6, 13]
    assert totals_by_term(catalog(factors=[pro_rata], finish=[step("factor", factor="k")]), 6, 13) == [6, 13]
    assert totals_by_term(catalog(row(main="1%"), factors=[pro_rata]), 13) == [13]
    on_one = catalog(row(main=1, glass=1), factors=[pro_rata | {"when": "cover = main"}])
    assert totals_by_term(on_one, 6, 24) == [18, None]
    free_glass = catalog(row(main=1, glass=0), factors=[pro_rata | {"when": "cover = main"}])
    assert totals_by_term(free_glass, 24) == [24]
    discount = {"id": "j", "ru": "К", "value": "0.4", "when": "months > 12"}
    assert totals_by_term(catalog(factors=[pro_rata, discount]), 24) == [None]


@pytest.mark.parametrize(("quantity", "points"), [("months", (1, 11)), ("days", (1, 300))])
def test_the_last_point_of_a_scale_of_short_terms_does_not_price_a_year(quantity, points):
    steps = [{"at": at, "value": value} for at, value in zip(points, ("0.25", "0.75"), strict=True)]
    tariffs = catalog(
        factors=[{"id": "k", "ru": "К", "kind": "scale", "scale": "s"}],
        scales=[{"id": "s", "quantity": quantity, "steps": steps}],
    )
    almost, year = ({"start": "2027-01-01", "end": end} for end in ("2027-12-30", "2027-12-31"))
    assert totals_by_term(tariffs, almost, year, 12, 13) == [9, 12, 12, None]


def test_a_note_may_say_that_a_short_term_costs_a_year_s_premium():
    notes = [{"id": "short", "ru": "Как за год", "when": "whole_year = no"}, {"id": "other", "ru": "Другое"}]
    assert totals_by_term(catalog(notes=notes), 6, 13) == [12, None]
    assert totals_by_term(catalog(notes=notes[1:]), 6) == [None]


def test_a_refusal_without_stages_keeps_its_words():
    refusals = [{"reason": "not_eligible", "when": "fact = rented_out", "ru": "Не сдавайте"}]
    assert priced(catalog(refusals=refusals), "finish 1", facts=["rented_out"]).message.ru == "Не сдавайте"


def test_a_request_built_in_code_cannot_answer_with_the_future():
    asked = parse_request(request("flat", "finish 1000", answers={"built_year": 2027}))
    assert price(asked.model_copy(update={"on": None}), catalog()).offers[0].total == 10
    with pytest.raises(RequestError):
        price(asked.model_copy(update={"on": date(2026, 1, 1)}), catalog())


def test_a_range_follows_the_rows_that_the_answers_leave_possible():
    rows = [
        RANGE | {"when": "area < 50; object = contents", "low": "0.8", "high": 1},
        RANGE | {"when": "area > 100", "low": "0.9", "high": 3},
    ]
    tariffs = catalog(factors=rows)

    def bounds(area):
        asked = parse_request(request("flat", "finish 1000", answers={"area": area}))
        return corridor(tariffs.known["t"], "k", request_inputs(asked))

    assert [bounds(area) for area in (40, 70, 120)] == [
        (Decimal("0.8"), 1),
        (Decimal("0.8"), 3),
        (Decimal("0.9"), 3),
    ]


def test_an_agent_is_offered_only_the_factors_that_the_answers_leave_possible():
    scale = {"id": "s", "quantity": "area", "steps": [{"at": 1, "low": "0.7", "value": "0.9"}]}
    factors = [
        RANGE | {"id": "small", "when": "area < 50"},
        RANGE | {"id": "large", "when": "area > 100"},
        RANGE | {"id": "unknown", "when": "built_year > 1950"},
        RANGE | {"id": "by_fact", "when": "fact = sauna"},
        {"id": "fixed", "ru": "К", "value": 2},
        {"id": "by_scale", "ru": "К", "kind": "scale", "scale": "s"},
    ]
    tariffs = catalog(factors=factors, scales=[scale])
    asked = parse_request(request("flat", "finish 1000", answers={"area": 40}))
    assert {rule.id: (str(low), str(high)) for rule, low, high in corridors(tariffs.known["t"], asked)} == {
        "small": ("0.5", "2"),
        "by_fact": ("0.5", "2"),
        "by_scale": ("0.7", "0.9"),
    }


def test_boxes_with_nothing_in_common_are_sold_side_by_side():
    boxes = [
        box(("finish", 500), name="home", price=100),
        box(("liability", 500), name="harm", price=30),
        box(("finish", 900), name="large", price=120),
    ]
    assert lines(priced(catalog(boxes=boxes), "finish 500", "liability 500")) == [("home", 100), ("harm", 30)]


def test_boxes_that_share_an_object_are_one_range_though_nobody_asks_for_it():
    boxes = [box(("finish", 500), ("structure", 9)), box(("contents", 500), ("structure", 9), name="b2")]
    assert priced(catalog(boxes=boxes), "finish 500", "contents 500").limit.kind == "no_box"


def test_the_first_row_of_a_box_whose_condition_holds_gives_its_price():
    boxes = [box(("finish", 500), price=100, when="fact = sauna"), box(("finish", 500), name="b2", price=70)]
    assert [priced(catalog(boxes=boxes), "finish 1", facts=x).total for x in (["sauna"], [])] == [100, 70]


def test_a_shared_sum_that_no_item_takes_is_nothing():
    rows = [{"shared": "all", "ru": "Доля", "objects": ["structure"], "percent": 50}]
    tariffs = catalog(
        covers=[MAIN | {"base": "all + 1000 rub"}], shared_sums=[{"id": "all", "ru": "Общая"}], shares=rows
    )
    assert priced(tariffs, "finish 1").total == 10


@pytest.mark.parametrize(
    "lists",
    [
        {"boxes": [box(("finish", 500))]},
        {"only_with": ["sauna"]},
    ],
)
def test_a_tariff_whose_gaps_cannot_be_foreseen_is_never_passed_over(lists):
    asked = parse_request(request("flat", "finish 1"))
    index = catalog(row("structure", main=1), **lists).known["t"]
    assert least_gaps(index, asked, request_inputs(asked)) == (0, 0)


@pytest.mark.parametrize("total", ["property_sum", "building_sum"])
def test_an_own_object_counts_towards_the_totals_of_its_kind(total):
    tariffs = catalog(
        places=["house"],
        objects=[{"id": "gazebo", "ru": "Беседка", "kind_of": "outbuilding"}],
        factors=[{"id": "k", "ru": "К", "value": 2, "when": f"{total} > 999"}],
    )
    assert outcome("t", request("house", "gazebo 1000"), tariffs).total == 20


def test_a_refusal_for_want_of_an_answer_has_no_words_of_its_own():
    refusals = [{"reason": "needs_answer", "asks": "walls", "when": "walls = none"}]
    assert priced(catalog(refusals=refusals), "finish 1").message is None


def test_a_sum_computed_for_several_items_follows_the_first():
    tariffs = catalog(
        sums=[{"objects": ["finish", "contents"], "formula": "item_value * 2", "together": True}]
    )
    assert [x.sum_insured for x in priced(tariffs, "finish 300", "contents 100").lines] == [300, 300]
