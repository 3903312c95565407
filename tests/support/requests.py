"""Seeded random requests: always valid, and drawn to the edges of the tariffs' tables."""

import random
from calendar import monthrange
from datetime import date, timedelta
from decimal import Decimal

from tests.support.oracle import TARIFFS, adjustment_ranges
from tests.support.oracle.common import (
    BUILDINGS,
    EXPENSES,
    EXTENSIONS,
    GROUPS,
    HARMS,
    MOVABLES,
    OPTIONS,
    PRIVATE_EXPENSES,
    PROPERTY_RISKS,
    money,
    months_end,
)

_HOUSE = (*BUILDINGS, "finish", "equipment", "facility", "land", *MOVABLES)
PROPERTY = {
    "flat": ("flat", "structure", "finish", "equipment", *MOVABLES),
    "house": _HOUSE,
    "townhouse": _HOUSE,
    "premises": ("premises", "finish", "equipment", *MOVABLES),
    "business": (
        "factory", "warehouse", "office", "building_partly_combustible", "building_combustible",
        "furnishings", "stock_noncombustible", "stock_packed", "stock_combustible", "machinery", "facility",
        "other_property",
    ),
}  # fmt: skip
FACTS = (
    "guard", "alarm", "sprinklers", "extinguishers", "strong_door", "wooden_floors", "vacant", "sauna",
    "old_utilities", "rented_out", "shared", "first_or_top_floor", "new_build", "open_fire", "seasonal",
    "garage_attached", "bathhouse_near", "no_foundation", "contents_in_outbuildings", "under_renovation",
    "single_event", *OPTIONS,
)  # fmt: skip
# The risks that packages hold: picking among them is what makes the choice of covers hard.
PACKED_RISKS = (
    "fire", "explosion", "water", "natural", "impact", "unlawful", "basic_cover", "lightning", "glass",
    "surge",
)  # fmt: skip
VALUABLES_RISKS = ("careless_handling", "climate", "depreciation", "transit")
DEDUCTIBLE_POINTS = (
    "0", "0.1", "0.2", "0.25", "0.3", "0.4", "0.5", "0.6", "0.7", "0.8", "0.9", "1", "1.5", "2", "2.5", "3",
    "4", "5", "10", "15", "20", "30", "40", "60", "80",
)  # fmt: skip

# Amounts are in kopecks until they are written into the request.
MIN_MONEY, MAX_MONEY = 100, 10**14
MILLION = 10**8
FLAT_EDGES = (3 * MILLION // 2, 3 * MILLION)
EDGES = (MILLION, *FLAT_EDGES, 6 * MILLION, 10 * MILLION, 15 * MILLION)


def random_request(rng: random.Random) -> dict:
    place = rng.choices(list(PROPERTY), weights=(25, 35, 13, 7, 20))[0]
    request = {"place": place, "items": _items(rng, place)}
    if place in ("house", "townhouse"):
        if rng.random() < (0.9 if place == "house" else 0.5):
            request["walls"] = rng.choice(("wood", "mixed", "stone"))
        if rng.random() < 0.5:
            request["house_value"] = _roubles(_near(rng, MILLION) if rng.random() < 0.4 else _amount(rng))
    if rng.random() < 0.8:
        request["facts"] = rng.sample(FACTS, rng.choice((0, 1, 2, 3, 4, 6, 9, 12, len(FACTS))))
    if rng.random() < 0.35:
        request["claim_free_years"] = rng.choice((0, 1, 2, 3, 4, 5, 6, 10))
    if rng.random() < 0.6:
        request["term"] = _term(rng)
    if rng.random() < 0.5:
        request["deductible"] = _deductible(rng)
    if rng.random() < 0.15:
        request["tariffs"] = rng.sample(list(TARIFFS), rng.randint(1, len(TARIFFS)))
    if rng.random() < 0.35:
        request["adjustments"] = _adjustments(rng, request.get("claim_free_years", 0))
    return request


def _items(rng, place):
    count = rng.choices((1, 2, 3, 4, rng.randint(5, 12), 50), weights=(28, 29, 23, 15, 4.7, 0.3))[0]
    objects = []
    for _ in range(count):
        repeat = objects and rng.random() < 0.1
        objects.append(rng.choice(objects) if repeat else _object(rng, place))
    sums = [_amount(rng) for _ in objects]

    # A flat's band goes by the total, which separate draws would never put on an edge.
    shares = [index for index, name in enumerate(objects) if name in PROPERTY[place]]
    if place == "flat" and len(shares) > 1 and rng.random() < 0.3:
        left = _near(rng, rng.choice(FLAT_EDGES))
        for index in shares[1:]:
            sums[index] = rng.randint(MIN_MONEY, FLAT_EDGES[0] // len(shares))
            left -= sums[index]
        sums[shares[0]] = left
    return [_item(rng, name, amount) for name, amount in zip(objects, sums, strict=True)]


def _object(rng, place):
    roll = rng.random()
    if roll < 0.18:
        return "liability"
    if roll < 0.28:
        business = ("debris_removal", "business_interruption")
        return rng.choice(business if place == "business" else PRIVATE_EXPENSES)
    if roll < 0.42:
        return PROPERTY[place][0]
    return rng.choice(PROPERTY[place])


def _item(rng, name, amount):
    item = {"object": name, "sum_insured": _roubles(amount)}
    if name in EXPENSES:
        return item
    if rng.random() < 0.6:
        item["risks"] = _liability_risks(rng) if name == "liability" else _property_risks(rng, name)
    if name != "liability" and rng.random() < 0.35:
        item["value"] = _roubles(min(max(_value(rng, amount), amount), MAX_MONEY))
        if rng.random() < 0.8:
            item["first_risk"] = rng.random() < 0.9
    return item


def _value(rng, amount):
    roll = rng.random()
    if roll < 0.6:
        # A kopeck either way puts the share just over or just under a printed point.
        return _near(rng, amount * 100 // rng.randrange(10, 101, 10))
    if roll < 0.7:
        return _near(rng, MILLION)
    return amount * 1000 // rng.randint(20, 1000)


def _property_risks(rng, name):
    roll = rng.random()
    if roll < 0.4:
        risks = rng.sample(PACKED_RISKS, rng.randint(1, 5))
    elif roll < 0.65:
        risks = ["main", *rng.sample(PROPERTY_RISKS, rng.randint(0, 3))]
    elif roll < 0.98:
        risks = rng.sample((*PROPERTY_RISKS, *GROUPS), rng.randint(1, 7))
    else:
        risks = list(PROPERTY_RISKS)
    if rng.random() < 0.15:
        risks.append("terrorism")
    if name == "valuables" and rng.random() < 0.6:
        risks += rng.sample(VALUABLES_RISKS, rng.randint(1, 4))
    return list(dict.fromkeys(risks))


def _liability_risks(rng):
    harms = rng.sample(HARMS, rng.choices((0, 1, 2), weights=(1, 5, 4))[0])
    return harms + rng.sample(EXTENSIONS, rng.choice((0, 1, 2, 3, 8)) if harms else rng.randint(1, 2))


def _near(rng, amount):
    return amount + rng.choice((-1, 0, 0, 1))


def _amount(rng):
    roll = rng.random()
    if roll < 0.25:
        return _near(rng, rng.choice(EDGES))
    if roll < 0.27:
        return rng.choice((MIN_MONEY, MIN_MONEY + 1, MAX_MONEY - 1, MAX_MONEY))
    if roll < 0.35:
        # Small round sums are the ones that land on half a kopeck.
        return rng.randint(1, 2000) * 1000
    if roll < 0.7:
        # A multiple of 5040 roubles can be exactly any printed first risk share of a value.
        return rng.randint(1, 100) * rng.choice((504_000, 1_000_000, 10_000_000))
    return rng.randint(MIN_MONEY, rng.choice((1, 4, 20)) * MILLION)


def _roubles(amount):
    return money(amount).removesuffix(".00")


def _term(rng):
    roll = rng.random()
    if roll < 0.3:
        return {"months": rng.randint(1, 12)}
    if roll < 0.38:
        return {"months": rng.choice((13, 24, 60, rng.randint(13, 60)))}
    if roll < 0.5:
        return {"days": rng.choice((1, 7, 8, 14, 15, 30, rng.randint(1, 30)))}

    year = rng.choice((2027, 2028, 2028, 2029, 2031, 2032))
    month = rng.choice((1, 2, 2, 3, 12, *[rng.randint(1, 12)] * 4))
    day = rng.choice((1, 28, 29, 30, 31, rng.randint(1, 31)))
    start = date(year, month, min(day, monthrange(year, month)[1]))
    roll = rng.random()
    if roll < 0.2:
        end = start + timedelta(days=rng.choice((1, 7, 8, 14, 15, 28, 29, 30, 31)) - 1)
    elif roll < 0.3:
        end = start + timedelta(days=rng.randint(0, 400))
    else:
        months = rng.choice((1, 12, 12, 12, rng.randint(1, 11), rng.randint(1, 11), rng.randint(13, 60), 60))
        end = min(months_end(start, months) + timedelta(days=_near(rng, 0)), months_end(start, 60))
    return {"start": start.isoformat(), "end": end.isoformat()}


def _deductible(rng):
    roll = rng.random()
    if roll < 0.8:
        step = rng.choice(("-0.01", "0", "0", "0", "0.01"))
        percent = abs(Decimal(rng.choice(DEDUCTIBLE_POINTS)) + Decimal(step))
    elif roll < 0.97:
        percent = Decimal(rng.randrange(rng.choice((400, 10_000)))) / 100
    else:
        percent = Decimal("99.99")
    kind = rng.choice((None, "unconditional", "unconditional", "conditional", "of_loss"))
    return {"percent": str(percent)} | ({"kind": kind} if kind else {})


def _adjustments(rng, claim_free_years):
    adjustments = {}
    for tariff in rng.sample(list(TARIFFS), rng.randint(1, len(TARIFFS))):
        ranges = adjustment_ranges(tariff, claim_free_years)
        names = rng.sample(list(ranges), rng.randint(1, min(len(ranges), 4)))
        adjustments[tariff] = {name: _within(rng, *ranges[name]) for name in names}
    return adjustments


def _within(rng, lower, upper):
    inside = Decimal(rng.randint(int(Decimal(lower) * 100), int(Decimal(upper) * 100))) / 100
    return rng.choice((lower, upper, str(inside), str(inside)))
