"""Seeded random quotes, no two alike."""

from collections.abc import Callable, Iterator
from itertools import count
from random import Random
from typing import Any

from dialogs.estimate import Estimate, make_estimate
from pricing import parse_request
from pricing.build import read_sources
from pricing.catalog import Catalog
from tests.support.products import any_request, with_examples
from tests.support.requests import random_request


def under_packaged_tariffs(seed: int) -> Iterator[Estimate]:
    """Every kind of place, with 1 to 50 items and any risks, terms, deductibles and agents' factors."""
    return _priced(random_request, Catalog(read_sources()), seed)


def under_example_products(seed: int) -> Iterator[Estimate]:
    """Homes, some with a mortgage, under the example products and the packaged tariffs together."""
    return _priced(any_request, with_examples(), seed)


def _priced(request: Callable[[Random], Any], catalog: Catalog, seed: int) -> Iterator[Estimate]:
    rng = Random(seed)
    return (make_estimate(parse_request(request(rng), catalog), catalog) for _ in count())
