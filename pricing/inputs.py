"""The values that a tariff's conditions and scales look at, derived from the request."""

from decimal import Decimal
from fractions import Fraction

from pricing import vocabulary as v
from pricing.conditions import NONE, Inputs
from pricing.request import Item, Request

_NO_DEDUCTIBLE = {f"deductible_{kind}": 0 for kind in v.DEDUCTIBLE_KINDS}


def request_inputs(request: Request) -> Inputs:
    """Return the inputs that are the same for every item and every tariff."""
    term = request.term
    inputs: Inputs = {
        "place": (request.place,),
        "walls": (request.walls or NONE,),
        "fact": frozenset(request.facts),
        "has": (objects := {name for x in request.items for name in (x.object, x.kind_of) if name}),
        "request": request,
        "whole_year": ("yes",) if term.is_whole_year else ("no",),
        "months": term.started_months,
        "days": term.day_count,
        "claim_free_years": request.claim_free_years,
        "building_value": request.house_value
        if objects.isdisjoint(v.BUILDINGS)
        else _building_value(request),
        **_NO_DEDUCTIBLE,
    }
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
    amount, value = item.sum_insured, item.value
    inputs["object"] = (item.object, item.kind_of) if item.kind_of else (item.object,)
    inputs["risk"] = item.asked
    inputs["sum_insured"] = amount
    inputs["item_value"] = value or amount
    inputs["insured_share"] = 100 * Fraction(amount) / Fraction(value) if value else 100
