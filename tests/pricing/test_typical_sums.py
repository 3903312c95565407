"""Estimates by the packaged figures, worked out by hand."""

import pytest

from pricing.typical_sums import Home, typical_sum


@pytest.mark.parametrize(
    ("name", "home", "expected"),
    [
        # 25 × 45 000 = 1 125 000 is half-way, and goes up.
        ("finish", Home("flat", {"rooms": "studio"}), 1_150_000),
        ("finish", Home("flat", {"area": "24.99"}), 1_100_000),
        ("finish", Home("flat", {"rooms": "three", "area": "50", "finish_level": "simple"}), 1_250_000),
        ("contents", Home("flat", {"area": "1"}), 50_000),
        ("flat", Home("flat", {"area": "100", "region": "tatarstan"}), 11_600_000),
        ("structure", Home("flat", {"area": "100"}), 7_100_000),
        # 116 000 − 100 000 is under half of the whole.
        ("structure", Home("flat", {"area": "100", "finish_level": "designer"}), 5_800_000),
        ("house", Home("house", {"area": "100", "region": "moscow"}, "wood"), 7_000_000),
        ("house", Home("house", {"area": "100"}, "stone", finish_apart=True), 7_000_000),
        ("liability", Home("flat", {}), 500_000),
        ("finish", Home("flat", {}), None),
        ("contents", Home("house", {"rooms": "two"}), None),
        ("furnishings", Home("business", {"area": "100"}), None),
    ],
)
def test_an_estimate(catalog, name, home, expected):
    found = typical_sum(catalog, home, name)
    assert (found and found.amount) == expected
