"""Finds a factor's value: a constant, a range, a formula, a share of the year, or a step of a scale."""

from bisect import bisect_left
from dataclasses import replace
from decimal import Decimal
from typing import Any

from pricing import vocabulary as v
from pricing.conditions import QUANTITIES, VALUES, Inputs, clauses_of
from pricing.formulas import units as u
from pricing.formulas.syntax import Formula
from pricing.money import as_decimal
from pricing.result import AppliedFactor, OfferNote, ScaleStep, Text
from pricing.tariff import Factor, Scale, ScaleRow

_DEDUCTIBLES = tuple(f"deductible_{kind}" for kind in v.DEDUCTIBLE_KINDS)
_TERM = ("months", "days")


class Rule:
    """One row of a tariff's factors, with its scale sorted for look-up. `unit` is the scale's."""

    def __init__(self, factor: Factor, scale: Scale | None, unit: str = "") -> None:
        self.id = factor.id
        self.factor = factor
        self.scale = scale
        self.title = Text(factor.ru, factor.en)
        self.grants = v.expand(factor.grants)
        self.instead_of = factor.instead_of
        self.is_discretionary = factor.kind == "discretionary"
        self.is_adjustable = factor.low is not None or bool(scale and any(step.low for step in scale.steps))
        self.between_note = OfferNote("between_points", about=self.title)
        self._formula = factor.value if isinstance(factor.value, Formula) else None
        high = factor.value if isinstance(factor.value, Decimal) else factor.high
        self.constant = self._applied(high, factor.low or high) if high else None
        # The constant, if the row's condition is all that decides and the factor has no other effect.
        has_more = self.grants or self.instead_of or self.is_adjustable or self.is_discretionary
        self.plain = None if has_more else self.constant
        self._quantity = scale.quantity if scale else ""
        self._is_on_input = self._quantity in QUANTITIES
        self._steps: list[tuple[ScaleStep, AppliedFactor]] = []
        if scale:
            for step in sorted(scale.steps, key=_start):
                place = ScaleStep(scale.quantity, step.at, step.over, step.up_to, unit)
                self._steps.append((place, self._applied(step.value, step.low or step.value, step=place)))
        self._starts = [_start(step) for step, _ in self._steps]
        self._has_points = any(step.at is not None for step, _ in self._steps)
        # It applies only with an adjustment, a deductible or something to grant, which most lines lack.
        self.is_on_request = bool(self.is_discretionary or self.grants) or (
            self._quantity in _DEDUCTIBLES
            and not any(clause.may_ask for clause in clauses_of(factor.when))
            and self.figure({self._quantity: 0}) is None
        )

    def _applied(self, value: Decimal, low: Decimal, **rest: Any) -> AppliedFactor:
        return AppliedFactor(self.id, self.title, self.factor.source, value, low, **rest)

    def quantity(self, inputs: Inputs) -> Any:
        """Return the figure that the rule's scale goes by, or None if there is none."""
        name = self._quantity
        return inputs[name] if self._is_on_input else inputs[VALUES].number_or_none(name)

    def figure(self, inputs: Inputs) -> AppliedFactor | None:
        """Return the factor for these inputs, before any adjustment; None if its scale has no such step."""
        if self.constant:
            return self.constant
        if self._formula:
            values = inputs[VALUES]
            share = values.positive(self._formula, self.title)
            value = as_decimal(share / 100 if values.unit(self._formula) == u.PERCENT else share)
            return self._applied(value, value)
        if self.scale is None:
            months = Decimal(inputs["months"])
            return self._applied(months, months, divisor=12)
        amount = inputs[self._quantity] if self._is_on_input else self.quantity(inputs)
        if amount is None:
            return None
        index = bisect_left(self._starts, amount)
        if self._has_points and index < len(self._steps):
            step, factor = self._steps[index]
            if step.at is not None and step.at == amount:
                return factor
        if index == 0:
            return None
        step, below = self._steps[index - 1]
        if step.at is None:
            return below if step.up_to is None or amount <= step.up_to else None
        if index == len(self._steps):
            # The last point of a scale of short terms does not price a year, or the years after it.
            is_year = self.scale.quantity in _TERM and inputs["whole_year"] == ("yes",)
            return None if is_year else below
        above = self._steps[index][1]
        return below if (below.value >= above.value) == (self.scale.between == "dearer") else above


def _start(step: ScaleRow | ScaleStep) -> Decimal:
    return next((x for x in (step.at, step.over) if x is not None), Decimal("-Infinity"))


def fixed_at(factor: AppliedFactor, value: Decimal) -> AppliedFactor:
    """Return the factor with its range replaced by the value that an agent set."""
    return replace(factor, value=value, low=value)
