"""Every rate and factor of the loaded tariffs is reached by tapping, the agents' discretionary ones aside."""

from itertools import product

from pricing import parse_request, price
from pricing import vocabulary as v
from pricing.choices import offered_objects, offered_risks
from tests.support.chat import Chat
from tests.support.driver import enter

HOUSES = [
    {"house_value": 900_000, "walls": "wood"},
    *({"house_value": 2_000_000, "walls": x} for x in v.WALLS),
]


def printed(catalog):
    for index in catalog.active:
        for _, _, cells in index.rows:
            yield from ((index.id, cell.source, cell.cover, cell.rate) for cell in cells)
        for rule in index.rules:
            place = (index.id, rule.factor.source, rule.id)
            if rule.scale:
                yield from ((*place, (step.at, step.over, step.up_to)) for step in rule.scale.steps)
            elif not rule.is_discretionary:
                yield (*place, rule.factor.value or rule.factor.high)


def used(offers, catalog):
    for offer in offers:
        cells = [cell for _, _, cells in catalog.known[offer.tariff].rows for cell in cells]
        for line in offer.lines:
            yield offer.tariff, line.source, line.cover, line.rate
            # A risk that costs more than its package is never sold alone: its rate shows as the saving.
            asked = set(line.risks) - set(line.free_risks)
            for cell in cells if line.rate_apart else ():
                if (cell.source, cell.rate) == (line.source, line.rate_apart) and asked <= cell.risks:
                    yield offer.tariff, cell.source, cell.cover, cell.rate
            for factor in line.factors:
                step = factor.step and (factor.step.at, factor.step.over, factor.step.up_to)
                yield (
                    offer.tariff,
                    factor.source,
                    factor.id,
                    step or (None if factor.divisor > 1 else factor.value),
                )


def items(objects, amount=500_000, **rest):
    return [{"object": name, "sum_insured": amount, **rest} for name in objects]


def addresses():
    for place in v.PLACES:
        for house in HOUSES if "house" in v.PLACE_OBJECTS[place] else [{}]:
            yield {"place": place, **house}


def sized(address, found):
    """The house's own sum picks the section."""
    return [{**x, "sum_insured": address["house_value"]} if x["object"] == "house" else x for x in found]


def for_rates(catalog):
    for address, facts in product(addresses(), ([], ["seasonal"])):
        offered = offered_objects(catalog, address["place"])
        for objects in ([name for name in offered if name != "structure"], ["structure"], [v.LIABILITY]):
            objects = [name for name in objects if name in offered]
            yield {**address, "facts": facts, "items": sized(address, items(objects))}
            for risk in v.RISKS:
                fitting = [name for name in objects if risk in offered_risks(catalog, address["place"], name)]
                pair = next((x for x in ("water", "unlawful") if risk in v.expand([x])), risk)
                risks = (
                    [*v.HARMS, risk]
                    if risk in v.EXTENSIONS
                    else [risk if address["place"] == "business" else pair]
                )
                yield {**address, "facts": facts, "items": sized(address, items(fitting, risks=risks))}


def for_factors(catalog):
    steps = [
        (x.scale.quantity, step)
        for index in catalog.active
        for x in index.rules
        if x.scale
        for step in x.scale.steps
    ]
    points = sorted(
        {
            (quantity, step.at if step.at is not None else step.up_to or step.over + 1)
            for quantity, step in steps
        }
    )
    for address in addresses():
        main = v.PLACE_OBJECTS[address["place"]][0]
        usual = [
            name
            for name in (main, "contents", "rescue", v.LIABILITY)
            if name in v.PLACE_OBJECTS[address["place"]]
        ]
        whole = {**address, "items": sized(address, items(usual))}
        yield from ({**whole, "facts": facts} for facts in (v.FACTS, *([fact] for fact in v.FACTS)))
        yield {**whole, "term": {"months": 24}}
        yield {**address, "items": sized(address, items([main], risks=["main", "terrorism"]))}
        for quantity, point in points:
            if quantity in ("months", "days"):
                yield {**whole, "term": {quantity: int(point)}}
            elif quantity.startswith("deductible_"):
                yield {
                    **whole,
                    "deductible": {"kind": quantity.removeprefix("deductible_"), "percent": point},
                }
            elif quantity == "claim_free_years":
                yield {**whole, quantity: int(point)}
            elif quantity == "insured_share":
                yield {
                    **address,
                    "items": items([main], int(point * 20_000), value=2_000_000, first_risk=True),
                }
            else:
                for name in {main, "bathhouse"}.intersection(v.PLACE_OBJECTS[address["place"]]):
                    yield {**address, "items": items([name], int(point))}


def test_every_rate_and_factor_is_reached_by_a_conversation(catalog):
    left, chat = set(printed(catalog)), Chat(catalog)
    assert len(left) > 500
    for request in (*for_rates(catalog), *for_factors(catalog)):
        if request["items"] and left.intersection(
            used(price(parse_request(request), catalog).offers, catalog)
        ):
            shown = enter(chat, request).quotes[chat.dialog.saved.id].estimate
            left.difference_update(used(shown.offers, catalog))
    assert sorted(left, key=str) == []
