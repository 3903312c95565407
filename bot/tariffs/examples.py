"""The example products that ship with the package, for an operator to try or to copy."""

from collections.abc import Collection
from functools import cache

from pricing.build import EXAMPLES, read_sources
from pricing.consistency import conflicts
from pricing.tariff import Tariff


@cache
def _examples() -> tuple[Tariff, ...]:
    return tuple(read_sources(EXAMPLES))


def examples_to_add(tariffs: Collection[Tariff]) -> list[Tariff]:
    """Return the examples that can stand beside these tariffs.

    One is left out if its id or title is taken, or if a tariff gives one of its words another meaning.
    """
    taken = {name.casefold() for tariff in tariffs for name in (tariff.id, tariff.ru)}
    enabled = [tariff for tariff in tariffs if tariff.enabled]
    return [
        example
        for example in _examples()
        if taken.isdisjoint((example.id, example.ru.casefold()))
        and all(name != example.id for name, _ in conflicts([*enabled, example]))
    ]
