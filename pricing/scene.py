"""The values that a tariff's conditions and scales look at, derived from the request."""

from decimal import Decimal
from fractions import Fraction

from pricing import vocabulary as v
from pricing.conditions import NONE, Scene
from pricing.request import Item, Request

_NO_DEDUCTIBLE = {f"deductible_{kind}": 0 for kind in v.DEDUCTIBLE_KINDS}


def request_scene(request: Request) -> Scene:
    term = request.term
    scene: Scene = {
        "place": (request.place,),
        "walls": (request.walls or NONE,),
        "fact": frozenset(request.facts),
        "has": (objects := {item.object for item in request.items}),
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
        scene[f"deductible_{deductible.kind}"] = deductible.percent
    return scene


def _building_value(request: Request) -> Decimal | None:
    """The house's greatest known value or, with no house, that of the other buildings."""
    houses = [request.house_value] if request.house_value else []
    others: list[Decimal] = []
    for item in request.items:
        if item.object in v.BUILDINGS:
            (houses if item.object == "house" else others).append(item.value or item.sum_insured)
    return max(houses or others, default=None)


def enter_item(scene: Scene, item: Item) -> None:
    amount, value = item.sum_insured, item.value
    scene["object"] = (item.object,)
    scene["risk"] = item.asked
    scene["sum_insured"] = amount
    scene["item_value"] = value or amount
    scene["insured_share"] = 100 * Fraction(amount) / Fraction(value) if value else 100
