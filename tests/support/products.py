"""The example products, and short ways to write their requests."""

from decimal import Decimal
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


def any_request(rng):
    catalog, place = with_examples(), rng.choice(["flat", "flat", "house", "house", "townhouse"])
    usual = [
        "finish",
        "contents",
        "liability",
        *(["structure", "flat"] if place == "flat" else ["house", "garage", "fence"]),
    ]
    items = []
    for name in [
        *rng.sample(usual, rng.randint(1, 4)),
        *rng.sample(catalog.glossary.objects_at(place), rng.randint(0, 2)),
    ]:
        risks = catalog.glossary.risks_of(name)
        extra = rng.sample(risks, rng.randint(1, 4)) if risks and rng.random() < 0.4 else []
        items.append(
            " ".join(
                [
                    name,
                    str(rng.randint(1, 10 ** rng.randint(4, 7)) + rng.choice([0, Decimal("0.01")])),
                    *extra,
                ]
            )
        )
    answers = {"region": "moscow", "built_year": rng.randint(1960, 2027), "repair_year": 2000}
    if rng.random() < 0.3:
        answers |= {
            "bank": rng.choice(list(catalog.glossary.options["bank"])),
            "loan_balance": rng.randint(1, 10**7),
        }
        answers |= {"loan_signed": "2024-12-01", "loan_margin": "7.77"}
    given = {name: answer for name, answer in answers.items() if rng.random() < 0.9}
    facts = rng.sample(catalog.glossary.fact_ids, rng.randint(0, 3))
    return request(
        place, *items, answers=given, facts=facts, walls=rng.choice([None, "wood", "stone", "stone"])
    )
