"""The corridors within which an agent may set a factor, and the check of a request against them."""

from collections.abc import Iterator
from decimal import Decimal

from pricing.catalog import Catalog
from pricing.conditions import Scene
from pricing.errors import RequestError
from pricing.fields import unknown_id
from pricing.index import TariffIndex
from pricing.request import Request
from pricing.rules import Rule
from pricing.scene import request_scene


def corridor(index: TariffIndex, factor_id: str, scene: Scene) -> tuple[Decimal, Decimal] | None:
    """The values that every row of the factor allows. None where its scale has no step."""
    figures = [rule.figure(scene) for rule in index.rules if rule.id == factor_id and rule.is_adjustable]
    ranges = [(figure.low, figure.value) for figure in figures if figure]
    if not ranges:
        return None
    return max(low for low, _ in ranges), min(high for _, high in ranges)


def corridors(index: TariffIndex, request: Request) -> Iterator[tuple[Rule, Decimal, Decimal]]:
    """Each factor that the request may fix under this tariff, with its bounds."""
    scene = request_scene(request)
    for rule in {rule.id: rule for rule in index.rules if rule.is_adjustable}.values():
        if bounds := corridor(index, rule.id, scene):
            yield rule, *bounds


def check_ids_and_ranges(request: Request, catalog: Catalog, scene: Scene) -> None:
    for position, tariff_id in enumerate(request.tariffs or ()):
        if tariff_id not in catalog.known:
            raise unknown_id(tariff_id, catalog.known, f"tariffs.{position}")
    if not request.adjustments:
        return
    for tariff_id, values in request.adjustments.items():
        if tariff_id not in catalog.known:
            raise unknown_id(tariff_id, catalog.known, "adjustments")
        known = dict.fromkeys(rule.id for rule in catalog.known[tariff_id].rules if rule.is_adjustable)
        for factor_id in values:
            if factor_id not in known:
                raise unknown_id(factor_id, known, f"adjustments.{tariff_id}")
    for tariff_id, values in request.adjustments.items():
        for factor_id, value in values.items():
            field = f"adjustments.{tariff_id}.{factor_id}"
            bounds = corridor(catalog.known[tariff_id], factor_id, scene)
            if bounds is None:
                raise RequestError("no-range", field, code="adjustment_out_of_range")
            if not bounds[0] <= value <= bounds[1]:
                raise RequestError(
                    "out-of-range",
                    field,
                    code="adjustment_out_of_range",
                    value=value,
                    low=bounds[0],
                    high=bounds[1],
                )
