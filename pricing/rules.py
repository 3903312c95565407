"""Finds a factor's value: a constant, a range, a share of the year, or a step of a scale."""

from bisect import bisect_left
from dataclasses import replace
from decimal import Decimal
from typing import Any

from pricing import vocabulary as v
from pricing.conditions import Inputs
from pricing.result import AppliedFactor, OfferNote, ScaleStep, Text
from pricing.tariff import Factor, Scale, ScaleRow


class Rule:
    """One row of a tariff's factors, with its scale sorted for look-up."""

    def __init__(self, factor: Factor, scale: Scale | None) -> None:
        self.id = factor.id
        self.factor = factor
        self.scale = scale
        self.title = Text(factor.ru, factor.en)
        self.grants = v.expand(factor.grants)
        self.instead_of = factor.instead_of
        self.is_discretionary = factor.kind == "discretionary"
        self.is_adjustable = factor.low is not None or bool(scale and any(step.low for step in scale.steps))
        self.between_note = OfferNote("between_points", about=self.title)
        high = factor.value or factor.high
        self.constant = self._applied(high, factor.low or high) if high else None
        self._steps: list[tuple[ScaleRow, AppliedFactor]] = []
        if scale:
            for step in sorted(scale.steps, key=_start):
                place = ScaleStep(scale.quantity, step.at, step.over, step.up_to)
                self._steps.append((step, self._applied(step.value, step.low or step.value, step=place)))
        self._starts = [_start(step) for step, _ in self._steps]

    def _applied(self, value: Decimal, low: Decimal, **rest: Any) -> AppliedFactor:
        return AppliedFactor(self.id, self.title, self.factor.source, value, low, **rest)

    def figure(self, inputs: Inputs) -> AppliedFactor | None:
        """Return the factor for these inputs, before any adjustment; None if its scale has no such step."""
        if self.constant:
            return self.constant
        if self.scale is None:
            months = Decimal(inputs["months"])
            return self._applied(months, months, divisor=12)
        amount = inputs[self.scale.quantity]
        if amount is None:
            return None
        index = bisect_left(self._starts, amount)
        if index < len(self._steps) and self._steps[index][0].at == amount:
            return self._steps[index][1]
        if index == 0:
            return None
        step, below = self._steps[index - 1]
        if step.at is None:
            return below if step.up_to is None or amount <= step.up_to else None
        if index == len(self._steps):
            return below
        above = self._steps[index][1]
        return below if (below.value >= above.value) == (self.scale.between == "dearer") else above


def _start(step: ScaleRow) -> Decimal:
    return step.at or step.over or Decimal(0)


def fixed_at(factor: AppliedFactor, value: Decimal) -> AppliedFactor:
    """Return the factor with its range replaced by the value that an agent set."""
    return replace(factor, value=value, low=value)
