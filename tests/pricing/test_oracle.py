"""The oracle judges the engine, so it must itself agree with the worked cases."""

import json
import random
from pathlib import Path

import pytest

from tests.support.oracle import price
from tests.support.requests import random_request

LINES = (Path(__file__).parents[1] / "cases" / "quotes.jsonl").read_text(encoding="utf-8").splitlines()
CASES = [
    case
    for case in map(json.loads, filter(str.strip, LINES))
    if case["expect"].get("error", {}).get("code") != "invalid_request"
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_oracle_gives_the_worked_result(case):
    result = price(case["request"])
    for offer in result.get("offers", ()):
        del offer["lines"]
    assert result == case["expect"]


def test_random_requests_are_never_refused_and_mostly_get_offers():
    rng = random.Random(1)
    results = [price(random_request(rng)) for _ in range(500)]
    assert not [result for result in results if "error" in result]
    assert sum(bool(result["offers"]) for result in results) > 400


def test_a_seed_fixes_the_request():
    assert random_request(random.Random(7)) == random_request(random.Random(7))
