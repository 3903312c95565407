"""Checks that what a tariff's row refers to exists, is known by that stage, and has the right unit."""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from typing import Any

from pricing import vocabulary as v
from pricing.conditions import NONE, Alternatives, Stage, clauses_of
from pricing.errors import RequestError
from pricing.fields import unknown_id
from pricing.formulas import units as u
from pricing.formulas.units import Unit
from pricing.glossary import Glossary
from pricing.names import FaultInRow, TariffNames, placeholders
from pricing.tariff import GRANTS, Tariff

# By a row's list: the last stage whose subjects the row may use.
_STAGES = {
    "sections": Stage.REQUEST,
    "refusals": Stage.ITEM,
    "values": Stage.ITEM,
    "sums": Stage.ITEM,
    "covers": Stage.ITEM,
    "factors": Stage.LINE,
    "scales": Stage.LINE,
    "finish": Stage.LINE,
    "notes": Stage.FACTORS,
}
# By a row's list: its formulas, each with the units that it may give.
_UNITS: dict[str, dict[str, tuple[Unit, ...]]] = {
    "sums": dict.fromkeys(("formula", "low", "high"), (u.MONEY,)),
    "shared_sums": dict.fromkeys(("low", "high"), (u.MONEY,)),
    "boxes": {"price": (u.MONEY,)},
    "covers": {"base": (u.MONEY,)},
    "factors": {"value": (u.NUMBER, u.PERCENT)},
    "starts": {"formula": (u.DATE,)},
    "values": {"formula": ()},
}
_RATE_OR_MONEY = (u.PERCENT, u.NUMBER, u.MONEY)
_STEP_UNITS: dict[str, tuple[Unit, ...]] = {
    **dict.fromkeys(("lowest_rate", "greatest_discount"), (u.PERCENT,)),
    **dict.fromkeys(("lowest_factor", "highest_factor"), (u.NUMBER, u.PERCENT)),
}


def reference_faults(tariff: Tariff, glossary: Glossary, names: TariffNames) -> Iterator[RequestError]:
    """Yield each fault once, at the row where it lies, however many others rest on that row."""
    seen, references = set[str](), _References(tariff, glossary, names)
    for path, row in tariff.rows():
        for field, check in references.checks(path, row):
            try:
                check()
            except RequestError as error:
                place = error.field if isinstance(error, FaultInRow) else f"{path}.{field}"
                if place not in seen:
                    seen.add(place)
                    yield RequestError(error.reason, place, code=error.code, **error.details)


class _References:
    def __init__(self, tariff: Tariff, glossary: Glossary, names: TariffNames) -> None:
        self._glossary, self._names = glossary, names
        self._on_total = {step.factor for step in tariff.finish}
        self._scales = {scale.id: scale for scale in tariff.scales}
        self._ids: dict[str, Collection[str]] = {
            "place": v.PLACES,
            "walls": (*v.WALLS, NONE),
            "whole_year": ("yes", "no"),
            "fact": glossary.fact_ids,
            **dict.fromkeys(("has", "object", "objects"), glossary.object_ids),
            **dict.fromkeys(("risk", "risks"), glossary.risk_ids),
            "grants": (
                *GRANTS,
                *glossary.risks,
                *(x.id for x in glossary.objects.values() if x.kind_of in v.EXPENSES),
            ),
            "section": [row.id for row in tariff.sections],
            "grid": [row.id for row in tariff.grids],
            "cover": [*(row.id for row in tariff.covers), *(row.id for row in tariff.boxes)],
            "factor": dict.fromkeys(row.id for row in tariff.factors),
        }

    def checks(self, path: str, row: Any) -> Iterator[tuple[str, Callable[[], object]]]:
        """Yield each of the row's fields with a function that raises RequestError if it is at fault."""
        kind, stage = path.partition(".")[0], self._stage(path, row)
        if hasattr(row, "when"):
            yield "when", partial(self._condition, row.when, stage)
        for field in ("objects", "risks", "grants"):
            yield field, partial(self._known, field, getattr(row, field, ()))
        if kind == "boxes":
            yield (
                "sums",
                partial(self._known, "objects", [name for part in row.sums for name in part.objects]),
            )
        if kind in ("values", "shared_sums"):
            yield "id", partial(self._names.info, row.id)
        if kind == "scales":
            yield "quantity", partial(self._quantity, row.quantity, stage)
        if kind == "factors" and row.id in self._on_total and row.scale in self._scales:
            yield "scale", partial(self._name, self._scales[row.scale].quantity, stage)
        for field, units in _UNITS.get(kind, {}).items():
            yield field, partial(self._formula, getattr(row, field), stage, units)
        for cover, rate in getattr(row, "rates", {}).items():
            yield f"rates.{cover}", partial(self._formula, rate, stage, _RATE_OR_MONEY)
        if kind == "finish":
            units = _RATE_OR_MONEY if row.kind.startswith("commission") else (u.MONEY,)
            yield "value", partial(self._formula, row.value, Stage.SECTION, _STEP_UNITS.get(row.kind, units))
        for field, name in placeholders(row):
            # A check's reason can name an item's figure only if its condition picks the item.
            yield field, partial(self._placeholder, name, stage, row.when if kind == "refusals" else None)

    def _placeholder(self, name: str, stage: Stage, when: Alternatives | None) -> None:
        if when is not None:
            stage = max([Stage.SECTION, *(info.stage for info in self._names.of_condition(when))])
        self._name(name, stage)

    def _stage(self, path: str, row: Any) -> Stage:
        kind = path.partition(".")[0]
        if hasattr(row, "rates"):
            # Property is priced first, so only the other rows can look at what it came to.
            has_property = any(self._glossary.kind_of(name) in v.PROPERTY for name in v.expand(row.objects))
            return Stage.ITEM if has_property else Stage.OFFER
        is_about_policy = (kind == "refusals" and row.reason == "term_not_offered") or (
            kind == "factors" and row.id in self._on_total
        )
        return Stage.SECTION if is_about_policy else _STAGES.get(kind, Stage.SECTION)

    def _known(self, kind: str, names: Iterable[str]) -> None:
        for name in names:
            if name not in self._ids[kind]:
                raise unknown_id(name, self._ids[kind])

    def _name(self, name: str, stage: Stage) -> None:
        if self._names.info(name).stage > stage:
            raise RequestError("not-known-here", value=name)

    def _quantity(self, name: str, stage: Stage) -> None:
        self._name(name, stage)
        u.require(self._names.info(name).unit, u.NUMBER, u.MONEY, u.PERCENT)

    def _condition(self, condition: Alternatives, stage: Stage) -> None:
        for clause in clauses_of(condition):
            if any([info.stage > stage for info in self._names.of_clause(clause)]):  # noqa: C419
                raise RequestError("not-known-here", value=clause.subject)
            if clause.subject in self._ids:
                self._known(clause.subject, clause.values)

    def _formula(self, amount: Any, stage: Stage, units: tuple[Unit, ...]) -> None:
        if amount is None:
            return
        list(self._names.of_formula(amount))
        for name in sorted(getattr(amount, "names", ())):
            self._name(name, stage)
        if units:
            u.require(self._names.compile(amount).unit, *units)
