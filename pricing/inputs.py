"""The values that a tariff's conditions and scales look at, derived from the request."""

from decimal import Decimal
from fractions import Fraction

from pricing import vocabulary as v
from pricing.conditions import NONE, Inputs
from pricing.request import Item, Request, asked_risks
from pricing.term import YEAR, Term

_BUILDINGS = frozenset(v.BUILDINGS)


def _term_inputs(term: Term) -> Inputs:
    return {
        "whole_year": ("yes",) if term.is_whole_year else ("no",),
        "months": term.started_months,
        "days": term.day_count,
    }


# The inputs of a request that names only its place and items. A copy is quicker than a new dict.
_DEFAULTS: Inputs = {
    **dict.fromkeys(("request", "place", "fact", "has", "building_value", "claim_free_years")),
    **_term_inputs(YEAR),
    **{f"deductible_{kind}": 0 for kind in v.DEDUCTIBLE_KINDS},
    "walls": (NONE,),
}


def request_inputs(request: Request) -> Inputs:
    """Return the inputs that are the same for every item and every tariff."""
    inputs, objects = _DEFAULTS.copy(), set()
    for item in request.items:
        objects.add(item.object)
        if kind := item.kind_of:
            objects.add(kind)
    inputs["request"] = request
    inputs["place"] = (request.place,)
    inputs["fact"] = frozenset(request.facts)
    inputs["has"] = objects
    inputs["claim_free_years"] = request.claim_free_years
    inputs["building_value"] = (
        request.house_value if _BUILDINGS.isdisjoint(objects) else _building_value(request)
    )
    if walls := request.walls:
        inputs["walls"] = (walls,)
    if (term := request.term) is not YEAR:
        inputs.update(_term_inputs(term))
    if deductible := request.deductible:
        inputs[f"deductible_{deductible.kind}"] = deductible.percent
    return inputs


def _building_value(request: Request) -> Decimal | None:
    """Return the greatest known value of the house or, with no house, of the other buildings."""
    houses = [request.house_value] if request.house_value else []
    others: list[Decimal] = []
    for item in request.items:
        if item.kind in v.BUILDINGS:
            (houses if item.kind == "house" else others).append(item.value or item.sum_insured)
    return max(houses or others, default=None)


def set_item(inputs: Inputs, item: Item) -> None:
    """Make this the current item: write its object, risks and sums into the inputs."""
    name, kind, amount, value = item.object, item.kind_of, item.sum_insured, item.value
    inputs["object"] = (name, kind) if kind else (name,)
    inputs["risk"] = asked_risks(kind or name, item.risks)
    inputs["sum_insured"] = amount
    inputs["item_value"] = value or amount
    inputs["insured_share"] = 100 * Fraction(amount) / Fraction(value) if value else 100
