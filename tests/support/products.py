"""The example products, and short ways to write their requests."""

from functools import cache

from pricing import parse_request, price
from pricing.build import EXAMPLES, read_sources
from pricing.catalog import Catalog

DAY = "2027-03-01"


@cache
def with_examples():
    """The five annexes and the five example products."""
    return Catalog([*read_sources(), *read_sources(EXAMPLES)])


def request(place, *items, facts=(), answers=None, **rest):
    """An item is `"object sum risk risk…"`, or just an object."""
    return {
        "place": place,
        "items": list(map(_item, items)),
        "facts": facts,
        "answers": answers,
        "on": DAY,
        **rest,
    }


def _item(text):
    name, *rest = text.split()
    return (
        {"object": name}
        | ({"sum_insured": rest[0]} if rest else {})
        | ({"risks": rest[1:]} if rest[1:] else {})
    )


def outcome(tariff, given, catalog=None):
    """Return the tariff's offer or its decline."""
    catalog = catalog or with_examples()
    quote = price(parse_request(given, catalog), catalog)
    return next(x for x in (*quote.offers, *quote.declined) if x.tariff == tariff)
