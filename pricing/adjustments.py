"""The corridors within which an agent may set a factor, and the check of a request against them."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal

from pricing.catalog import Catalog
from pricing.conditions import Inputs, Stage, compile_condition
from pricing.errors import FormulaFault, MissingAnswer, NotEligible, RequestError
from pricing.fields import unknown_id
from pricing.index import TariffIndex
from pricing.inputs import request_inputs
from pricing.request import Request
from pricing.result import AppliedFactor
from pricing.rules import Rule
from pricing.values import tariff_inputs


def corridor(index: TariffIndex, factor_id: str, inputs: Inputs) -> tuple[Decimal, Decimal] | None:
    """Return the lowest and highest value that an agent may set, or None if the scale gives none.

    A factor with several rows allows only what all of them allow, but for those that the request's answers
    rule out. If they rule out all, it has no effect, and any row's range will do.
    """
    rules = [rule for rule in index.rules if rule.id == factor_id and rule.is_adjustable]
    possible = [rule for rule in rules if _is_possible(index, rule, inputs)]
    figures = (_figure(index, rule, inputs) for rule in possible or rules)
    if not (ranges := [(figure.low, figure.value) for figure in figures if figure]):
        return None
    lows, highs = zip(*ranges, strict=True)
    return (max(lows), min(highs)) if possible else (min(lows), max(highs))


def _figure(index: TariffIndex, rule: Rule, inputs: Inputs) -> AppliedFactor | None:
    with suppress(MissingAnswer, NotEligible, FormulaFault):
        return rule.figure(tariff_inputs(index, inputs) if index.has_stages else inputs)
    return None


def _is_possible(index: TariffIndex, rule: Rule, inputs: Inputs) -> bool:
    """Tell whether the row's clauses on answers and values hold, which they do if it has none."""
    if not index.has_stages:
        return True
    about_answers = tuple(
        tuple(x for x in clauses if not x.is_plain and index.stage_of(((x,),)) <= Stage.SECTION)
        for clauses in rule.factor.when
    )
    with suppress(MissingAnswer, NotEligible, FormulaFault):
        return compile_condition(about_answers)(tariff_inputs(index, inputs))
    return False


def corridors(index: TariffIndex, request: Request) -> Iterator[tuple[Rule, Decimal, Decimal]]:
    """Yield each factor that an agent may set for this request and tariff, with its bounds."""
    inputs = request_inputs(request)
    for rule in {
        rule.id: rule for rule in index.rules if rule.is_adjustable and _is_possible(index, rule, inputs)
    }.values():
        if bounds := corridor(index, rule.id, inputs):
            yield rule, *bounds


def check_adjustments(request: Request, catalog: Catalog, inputs: Inputs) -> None:
    """Raise RequestError for an unknown tariff or factor, or an adjustment outside its corridor."""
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
