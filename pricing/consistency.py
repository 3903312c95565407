"""Checks across the rows of a tariff. Each fault names the field it lies in."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from pricing import vocabulary as v
from pricing.conditions import QUANTITIES, Alternatives, Stage, clauses_of
from pricing.errors import RequestError
from pricing.fields import unknown_id
from pricing.tariff import Factor, Row, Scale, Tariff

Faults = Iterator[RequestError]

_FIGURES = {
    "fixed": {"value"},
    "scale": {"scale"},
    "pro_rata": set(),
    "ranged": {"low", "high"},
    "discretionary": {"low", "high"},
}


def find_faults(tariff: Tariff) -> Faults:
    """Yield every inconsistency of the tariff: repeated ids, unknown references, broken scales."""
    for name in ("places", "covers", "grids"):
        if not getattr(tariff, name):
            yield RequestError("missing", name)
    for name in ("sections", "covers", "grids", "scales", "notes"):
        yield from _repeats(name, "id", [row.id for row in getattr(tariff, name)])
    yield from _repeats("amendments", "kind", [row.kind for row in tariff.amendments])
    yield from _repeats(
        "factors", "id", [(row.id, row.when, row.grants, row.scale) for row in tariff.factors]
    )
    for name, stage in [
        ("sections", Stage.REQUEST),
        ("refusals", Stage.SECTION),
        ("grids", Stage.SECTION),
        ("factors", Stage.LINE),
        ("notes", Stage.FACTORS),
    ]:
        for index, row in enumerate(getattr(tariff, name)):
            yield from _condition(tariff, f"{name}.{index}.when", row.when, stage)
    for index, refusal in enumerate(tariff.refusals):
        if refusal.reason == "needs_answer" and not refusal.asks:
            yield RequestError("missing", f"refusals.{index}.asks")
    for index, grid in enumerate(tariff.grids):
        yield from _repeats(f"grids.{index}.rows", "objects", [(row.objects, row.when) for row in grid.rows])
        for position, row in enumerate(grid.rows):
            yield from _row(tariff, f"grids.{index}.rows.{position}", row)
    for index, scale in enumerate(tariff.scales):
        yield from _scale(f"scales.{index}.steps", scale)
    for index, factor in enumerate(tariff.factors):
        yield from _factor(tariff, f"factors.{index}", factor)
    for index, amendment in enumerate(tariff.amendments):
        for name in ("low", "high") if amendment.kind == "increase" else ("days_in_year",):
            if getattr(amendment, name) is None:
                yield RequestError("missing", f"amendments.{index}.{name}")
        if amendment.low and amendment.high and amendment.low > amendment.high:
            yield RequestError("reversed-range", f"amendments.{index}.low")


def _repeats(table: str, column: str, keys: Sequence[object]) -> Faults:
    seen = set()
    for index, key in enumerate(keys):
        if key in seen:
            yield RequestError("duplicate", f"{table}.{index}.{column}")
        seen.add(key)


def _condition(tariff: Tariff, field: str, condition: Alternatives, stage: Stage) -> Faults:
    for clause in clauses_of(condition):
        if clause.stage > stage:
            yield RequestError("not-known-here", field, value=clause.subject)
        elif clause.subject in ("section", "grid", "cover", "factor"):
            known = [row.id for row in getattr(tariff, clause.subject + "s")]
            yield from (unknown_id(value, known, field) for value in clause.values if value not in known)


def _row(tariff: Tariff, field: str, row: Row) -> Faults:
    objects = v.expand(row.objects)
    if not objects:
        yield RequestError("missing", f"{field}.objects")
    # Property is priced first, so only the other rows can look at what it came to.
    yield from _condition(
        tariff, f"{field}.when", row.when, Stage.ITEM if objects & v.PROPERTY else Stage.OFFER
    )
    covers = {cover.id: cover for cover in tariff.covers}
    for cover_id in row.rates:
        if cover_id not in covers:
            yield unknown_id(cover_id, covers, f"{field}.rates.{cover_id}")
        elif not all(_can_cover(v.expand(covers[cover_id].risks), name) for name in objects):
            yield RequestError("cover-misfit", f"{field}.rates.{cover_id}", value=cover_id)


def _can_cover(risks: frozenset[str], object_id: str) -> bool:
    if object_id in v.EXPENSES:
        return not risks
    return bool(risks) and risks.issubset(v.PROPERTY_RISKS if object_id in v.PROPERTY else v.LIABILITY_RISKS)


def _scale(field: str, scale: Scale) -> Faults:
    if not scale.steps:
        yield RequestError("missing", field)
        return
    by_points = scale.steps[0].at is not None
    malformed = False
    for index, step in enumerate(scale.steps):
        is_point = step.at is not None and step.over is None and step.up_to is None
        is_band = step.at is None and step.over is not None
        if not (is_point if by_points else is_band):
            malformed = True
            yield RequestError("point-or-band", f"{field}.{index}.{'at' if by_points else 'over'}")
        if step.low and step.low > step.value:
            yield RequestError("reversed-range", f"{field}.{index}.low")
        if step.low and QUANTITIES[scale.quantity] > Stage.REQUEST:
            yield RequestError("range-needs-request", f"{field}.{index}.low", value=scale.quantity)
        if step.over is not None and step.up_to is not None and step.over >= step.up_to:
            malformed = True
            yield RequestError("reversed-range", f"{field}.{index}.over")
    if malformed:
        return
    if by_points:
        yield from _repeats(field, "at", [step.at for step in scale.steps])
        return
    for (_, before), (index, step) in pairwise(
        sorted(enumerate(scale.steps), key=lambda pair: pair[1].over or 0)
    ):
        if before.up_to is None or before.up_to > (step.over or 0):
            yield RequestError("scale-overlap", f"{field}.{index}.over")
        elif before.up_to != step.over:
            yield RequestError("scale-gap", f"{field}.{index}.over", low=before.up_to, high=step.over)


def _factor(tariff: Tariff, field: str, factor: Factor) -> Faults:
    for name in ("value", "low", "high", "scale"):
        needed = name in _FIGURES[factor.kind]
        if needed != (getattr(factor, name) is not None):
            yield RequestError("missing" if needed else "not-for-kind", f"{field}.{name}", value=factor.kind)
    if factor.low and factor.high and factor.low > factor.high:
        yield RequestError("reversed-range", f"{field}.low")
    scales = [scale.id for scale in tariff.scales]
    if factor.scale and factor.scale not in scales:
        yield unknown_id(factor.scale, scales, f"{field}.scale")
    others = {row.id for row in tariff.factors} - {factor.id}
    if factor.instead_of and factor.instead_of not in others:
        yield unknown_id(factor.instead_of, sorted(others), f"{field}.instead_of")
