"""The steps after the lines are priced: floors, minimums, roundings, factors on the total, and commission."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from pricing.formulas.compiling import ROUNDINGS
from pricing.money import ZERO, add_up, as_decimal, as_money, exact_premium, subtract, sum_and_rate
from pricing.result import AppliedFactor, Line, Text

KOPECK = Fraction(1, 100)
NO_TITLE = Text("")


class StepInForce(NamedTuple):
    """One finishing step as it applies to a request."""

    kind: str
    figure: Fraction
    # The positions of the lines that it is for, or None for the whole policy.
    lines: Sequence[int] | None = None
    mode: str = "round"
    # For a commission: `figure` is an amount and not a percentage.
    is_money: bool = False
    factor: AppliedFactor | None = None
    title: Text = NO_TITLE


class _Amounts:
    """The exact premium of each line, and what the steps on the whole policy have added."""

    def __init__(self, lines: Sequence[Line], *, lowest: bool) -> None:
        exact = (exact_premium(*sum_and_rate(line), line.factors, lowest=lowest) for line in lines)
        self.lines = [Fraction(amount) / divisor for amount, divisor in exact]
        self._sums = [Fraction(line.sum_insured) for line in lines]
        self._lowest = lowest
        self._added = Fraction(0)

    def total(self, chosen: Sequence[int] | None = None) -> Fraction:
        return (
            sum(self.lines, self._added)
            if chosen is None
            else sum((self.lines[n] for n in chosen), Fraction(0))
        )

    def commission(self, step: StepInForce) -> Fraction:
        if step.is_money:
            return step.figure
        return (
            self.total(step.lines)
            * step.figure
            / (100 - step.figure if step.kind == "commission_gross" else 100)
        )

    def apply(self, step: StepInForce) -> None:
        chosen = range(len(self.lines)) if step.lines is None else step.lines
        total, figure = self.total(step.lines), step.figure
        match step.kind:
            case "lowest_rate":
                for n in chosen:
                    self.lines[n] = max(self.lines[n], self._sums[n] * figure / 100)
            case "round_lines":
                for n in chosen:
                    self.lines[n] = ROUNDINGS[step.mode](self.lines[n] / figure) * figure
            case "round_total":
                self._add(step.lines, ROUNDINGS[step.mode](total / figure) * figure - total)
            case "minimum":
                self._add(step.lines, max(figure - total, Fraction(0)))
            case "maximum":
                self._add(step.lines, min(figure - total, Fraction(0)))
            case "factor" if step.factor:
                value = step.factor.low if self._lowest else step.factor.value
                self.scale(step.lines, Fraction(value) / step.factor.divisor)

    def scale(self, chosen: Sequence[int] | None, by: Fraction) -> None:
        for n in range(len(self.lines)) if chosen is None else chosen:
            self.lines[n] *= by
        if chosen is None:
            self._added *= by

    def _add(self, chosen: Sequence[int] | None, amount: Fraction) -> None:
        if chosen is None:
            self._added += amount
        else:
            self.lines[chosen[0]] += amount


def finished(lines: Sequence[Line], steps: Sequence[StepInForce]) -> tuple[list[Line], Decimal | None]:
    """Return the lines with one more for each step that moved the price, and the commission if there is one.

    The lines add up to the total. A commission on top gets no line, which a client would see: it goes
    into the rates, as it does in an insurer's gross rate.
    """
    rounds = any(step.kind.startswith("round") for step in steps)
    shown, commissions = _Shown(lines), list[Decimal]()
    for step in steps if rounds else (StepInForce("round_lines", KOPECK), *steps):
        if not step.kind.startswith("round"):
            shown.catch_up(StepInForce("round_total", KOPECK))
        if step.kind.startswith("commission"):
            commissions.append(as_money(shown.high.commission(step)))
        if step.kind in ("commission_added", "commission_gross"):
            shown.load(step)
        elif step.kind != "commission":
            shown.apply(step)
    shown.catch_up(StepInForce("round_total", KOPECK))
    return shown.lines, add_up(commissions) if commissions else None


class _Shown:
    """Keeps the lines, which are in whole kopecks, in step with the exact amounts."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = list(lines)
        self.high, self.low = _Amounts(lines, lowest=False), _Amounts(lines, lowest=True)

    def apply(self, step: StepInForce) -> None:
        self.high.apply(step)
        self.low.apply(step)
        self.catch_up(step)

    def catch_up(self, step: StepInForce) -> None:
        """Add a line for the step, if the lines no longer add up to the totals."""
        high = subtract(as_money(self.high.total()), add_up(line.premium for line in self.lines))
        low = subtract(as_money(self.low.total()), add_up(line.premium_min for line in self.lines))
        if high or low:
            factors, figure = (step.factor,) if step.factor else (), as_decimal(step.figure)
            name = step.factor.id if step.factor else step.kind
            self.lines.append(
                Line(None, name, step.title, "", figure, ZERO, factors, high, low, (), (), step=step.kind)
            )

    def load(self, step: StepInForce) -> None:
        """Raise the rates and amounts so that the price holds the commission."""
        if not (net := self.high.total(step.lines)):
            return
        by = 1 + self.high.commission(step) / net
        self.high.scale(step.lines, by)
        self.low.scale(step.lines, by)
        for n in range(len(self.lines)) if step.lines is None else step.lines:
            self.lines[n] = _loaded(self.lines[n], by)


def _loaded(line: Line, by: Fraction) -> Line:
    def times(amount: Decimal) -> Decimal:
        return as_decimal(Fraction(amount) * by)

    if line.item is None:
        figure = (
            line.sum_insured if line.step.startswith("round") or line.factors else times(line.sum_insured)
        )
        high, low = (as_money(Fraction(x) * by) for x in (line.premium, line.premium_min))
        return replace(line, sum_insured=figure, premium=high, premium_min=low)
    amount, apart = (x and times(x) for x in (line.amount, line.rate_apart))
    line = replace(line, rate=times(line.rate), amount=amount, rate_apart=apart)
    high, low = (as_money(_Amounts([line], lowest=lowest).total()) for lowest in (False, True))
    return replace(line, premium=high, premium_min=low)
