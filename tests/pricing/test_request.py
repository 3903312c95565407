from datetime import date
from decimal import Decimal

import pytest

from pricing import RequestError, parse_request, price
from pricing.term import Term, last_day

FLAT = {"object": "flat", "sum_insured": "1000000"}


def request(item=None, **rest):
    return {"place": "flat", "items": [{**FLAT, **(item or {})}], **rest}


@pytest.mark.parametrize(
    ("source", "field", "reason"),
    [
        ("{", "", "not-json"),
        ("[" * 100_000, "", "not-json"),
        ("[]", "", "wrong-type"),
        ('{"place": "flat", "place": "house"}', "place", "repeated-key"),
        ({"place": "flat"}, "items", "missing"),
        ({"place": "flat", "item": [FLAT]}, "item", "unknown-key"),
        (request(colour=None), "colour", "unknown-key"),
        (request(place="yacht"), "place", "unknown-id"),
        (request(items=[]), "items", "item-count"),
        (request(items=[FLAT] * 51), "items", "item-count"),
        (request({"object": "land"}), "items.0.object", "foreign-object"),
        (request({"sum_insured": "0.99"}), "items.0.sum_insured", "money-out-of-bounds"),
        (request({"sum_insured": "1000000000000.01"}), "items.0.sum_insured", "money-out-of-bounds"),
        (request({"sum_insured": "10.001"}), "items.0.sum_insured", "finer-than-kopeck"),
        (request({"sum_insured": "1e999999999"}), "items.0.sum_insured", "number-too-long"),
        *[
            (request({"sum_insured": odd}), "items.0.sum_insured", "not-a-number")
            for odd in (True, None, "NaN", float("inf"), "1_000", "1,5", "", "５")
        ],
        (request({"first_risk": "no", "value": "2000000"}), "items.0.first_risk", "wrong-type"),
        (request({"risks": []}), "items.0.risks", "no-risks"),
        (request({"risks": "fire"}), "items.0.risks", "wrong-type"),
        (request({"risks": ["moral_harm"]}), "items.0.risks", "foreign-risk"),
        (request({"object": "liability", "risks": ["main"]}), "items.0.risks", "foreign-risk"),
        (request({"object": "rescue", "risks": ["fire"]}), "items.0.risks", "risks-on-expense"),
        (request({"object": "liability", "value": "2000000"}), "items.0.value", "property-only"),
        (request(claim_free_years=-1), "claim_free_years", "out-of-bounds"),
        (request(term={"months": 61}), "term.months", "out-of-bounds"),
        (request(term={"months": 1.5}), "term.months", "not-whole"),
        (request(term={"days": 31}), "term.days", "out-of-bounds"),
        (request(term={}), "term", "term-form"),
        (request(term={"months": 1, "days": 1}), "term", "term-form"),
        (request(term={"start": "2027-01-01"}), "term", "term-form"),
        (request(term={"start": "2027-02-30", "end": "2027-03-31"}), "term.start", "not-a-date"),
        (request(term={"start": "2027-01-02", "end": "2027-01-01"}), "term.end", "end-before-start"),
        (request(term={"start": "2027-01-01", "end": "2032-01-01"}), "term.end", "term-too-long"),
        (request(term={"start": "9999-12-01", "end": "9999-12-31"}), "term.start", "out-of-bounds"),
        (request(deductible={"percent": 100}), "deductible.percent", "percent-out-of-bounds"),
        (request(tariffs=["house"]), "tariffs.0", "unknown-id"),
        (request(adjustments={"house": {}}), "adjustments", "unknown-id"),
        (request(adjustments={"household": {"alarm": "0.95"}}), "adjustments.household", "unknown-id"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_invalid(source, field, reason, catalog):
    with pytest.raises(RequestError) as caught:
        price(parse_request(source), catalog)
    assert (caught.value.code, caught.value.field, caught.value.reason) == ("invalid_request", field, reason)


@pytest.mark.parametrize(
    ("years", "adjustments"),
    [
        (0, {"extended": {"claim_free": "0.9"}}),
        (1, {"extended": {"claim_free": "0.89"}}),
        (0, {"household": {"expert_down": "1"}}),
        (0, {"comprehensive": {"k2": "1"}}),
        (0, {"liability": {"expert": "-1"}}),
    ],
)
def test_an_adjustment_is_checked_even_where_it_touches_nothing(years, adjustments, catalog):
    with pytest.raises(RequestError) as caught:
        price(parse_request(request(claim_free_years=years, adjustments=adjustments, tariffs=[])), catalog)
    assert caught.value.code == "adjustment_out_of_range"


def test_json_numbers_are_read_exactly():
    text = (
        '{"place": "flat", "items": [{"object": "flat", "sum_insured": 999999999999.99}], "deductible": %s}'
    )
    read = parse_request(text % '{"percent": 0.99999999999999999999}')
    assert read.items[0].sum_insured == Decimal("999999999999.99")
    assert read.deductible.percent < 1


@pytest.mark.parametrize(
    ("start", "months", "end"),
    [
        ("2027-01-01", 12, "2027-12-31"),
        ("2027-01-28", 1, "2027-02-27"),
        ("2027-01-31", 1, "2027-02-28"),
        ("2028-01-30", 1, "2028-02-29"),
        ("2028-02-29", 12, "2029-02-28"),
    ],
)
def test_months_by_dates(start, months, end):
    assert last_day(date.fromisoformat(start), months) == date.fromisoformat(end)
    assert Term(start=start, end=end).started_months == months
    assert Term(
        start=start, end=date.fromordinal(date.fromisoformat(end).toordinal() + 1)
    ).started_months == (months + 1)
