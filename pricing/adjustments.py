"""The corridors within which an agent may set a factor, and the check of a request against them."""

from collections.abc import Iterator
from decimal import Decimal

from pricing.catalog import Catalog
from pricing.conditions import Inputs
from pricing.errors import RequestError
from pricing.fields import unknown_id
from pricing.index import TariffIndex
from pricing.inputs import request_inputs
from pricing.request import Request
from pricing.rules import Rule


def corridor(index: TariffIndex, factor_id: str, inputs: Inputs) -> tuple[Decimal, Decimal] | None:
    """Return the lowest and highest value that an agent may set, or None if the scale gives none.

    A factor with several rows allows only what all of them allow.
    """
    figures = [rule.figure(inputs) for rule in index.rules if rule.id == factor_id and rule.is_adjustable]
    ranges = [(figure.low, figure.value) for figure in figures if figure]
    if not ranges:
        return None
    return max(low for low, _ in ranges), min(high for _, high in ranges)


def corridors(index: TariffIndex, request: Request) -> Iterator[tuple[Rule, Decimal, Decimal]]:
    """Yield each factor that an agent may set for this request and tariff, with its bounds."""
    inputs = request_inputs(request)
    for rule in {rule.id: rule for rule in index.rules if rule.is_adjustable}.values():
        if bounds := corridor(index, rule.id, inputs):
            yield rule, *bounds


def check_ids_and_ranges(request: Request, catalog: Catalog, inputs: Inputs) -> None:
    """Raise RequestError for an unknown tariff or factor, or an adjustment outside its corridor."""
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
            bounds = corridor(catalog.known[tariff_id], factor_id, inputs)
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
