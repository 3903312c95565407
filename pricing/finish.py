"""The steps after the lines are priced: floors, minimums, roundings, factors on the total, and commission."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import prod
from typing import NamedTuple

from pricing.formulas.compiling import ROUNDINGS
from pricing.money import ZERO, add_up, as_decimal, as_money, exact_premium, subtract, sum_and_rate
from pricing.result import AppliedFactor, Line, Text
from pricing.tariff import FACTOR_BOUNDS

KOPECK = Fraction(1, 100)
NO_TITLE = Text("")
_PRICE_BOUNDS = ("lowest_rate", "minimum", "maximum")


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


def _product(factors: Iterable[Fraction]) -> Fraction:
    return prod(factors, start=Fraction(1))


class _Amounts:
    """The exact premium of each line, and what the steps on the whole policy have added."""

    def __init__(self, lines: Sequence[Line], term: Container[str] = (), *, lowest: bool) -> None:
        exact = (exact_premium(*sum_and_rate(line), line.factors, lowest=lowest) for line in lines)
        self.lines = [Fraction(amount) / divisor for amount, divisor in exact]
        self._priced, self._term = lines, term
        # By line: what the bounds so far have multiplied it by.
        self._corrections: dict[int, Fraction] = {}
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
                self._raise_to_rate(chosen, figure)
            case kind if kind in FACTOR_BOUNDS:
                for n in chosen:
                    self._bound(n, kind, figure)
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

    def _factors(self, n: int, *, of_term: bool) -> list[Fraction]:
        factors = (x for x in self._priced[n].factors if (x.id in self._term) is of_term)
        return [Fraction(x.low if self._lowest else x.value) / x.divisor for x in factors]

    def _bound(self, n: int, kind: str, bound: Fraction) -> None:
        factors, correction = self._factors(n, of_term=False), self._corrections.get(n, Fraction(1))
        product = correction * _product(x for x in factors if x < 1 or kind != "greatest_discount")
        by = (min if kind == "highest_factor" else max)(bound / product, Fraction(1))
        self.lines[n] *= by
        self._corrections[n] = correction * by

    def _raise_to_rate(self, chosen: Sequence[int], rate: Fraction) -> None:
        """The lines that are rated on one sum of one item reach the rate together."""
        groups: dict[tuple[int | None, Decimal], list[int]] = {}
        for n in chosen:
            groups.setdefault((self._priced[n].item, self._priced[n].sum_insured), []).append(n)
        for (_, amount), lines in groups.items():
            least = Fraction(amount) * rate / 100 * _product(self._factors(lines[0], of_term=True))
            self._add(lines, max(least - self.total(lines), Fraction(0)))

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


def finished(
    lines: Sequence[Line], steps: Sequence[StepInForce], term: Container[str]
) -> tuple[list[Line], Decimal | None]:
    """Return the lines with one more for each step that moved the price, and the commission if there is one.

    The lines add up to the total. A commission on top gets no line, which a client would see: it goes
    into the rates, as it does in an insurer's gross rate. `term` holds the ids of the factors for the term.
    """
    rounds = any(step.kind.startswith("round") for step in steps)
    shown, commissions = _Shown(lines, term), list[Decimal]()
    for step in (x for kind in FACTOR_BOUNDS for x in steps if x.kind == kind):
        shown.bound(step)
    steps = [step for step in steps if step.kind not in FACTOR_BOUNDS]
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

    def __init__(self, lines: Sequence[Line], term: Container[str]) -> None:
        self.lines = list(lines)
        self.high, self.low = _Amounts(lines, term, lowest=False), _Amounts(lines, term, lowest=True)

    def bound(self, step: StepInForce) -> None:
        """Apply a bound on the factors. Its line is what it adds to the lines, each rounded by itself."""

        def change(amounts: _Amounts) -> Decimal:
            before = add_up(map(as_money, amounts.lines))
            amounts.apply(step)
            return subtract(add_up(map(as_money, amounts.lines)), before)

        self._add_line(step, change(self.high), change(self.low))

    def apply(self, step: StepInForce) -> None:
        self.high.apply(step)
        self.low.apply(step)
        self.catch_up(step)

    def catch_up(self, step: StepInForce) -> None:
        """Add a line for the step, if the lines no longer add up to the totals."""
        high = subtract(as_money(self.high.total()), add_up(line.premium for line in self.lines))
        low = subtract(as_money(self.low.total()), add_up(line.premium_min for line in self.lines))
        self._add_line(step, high, low)

    def _add_line(self, step: StepInForce, high: Decimal, low: Decimal) -> None:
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
        figure = times(line.sum_insured) if line.step in _PRICE_BOUNDS else line.sum_insured
        high, low = (as_money(Fraction(x) * by) for x in (line.premium, line.premium_min))
        return replace(line, sum_insured=figure, premium=high, premium_min=low)
    amount, apart = (x and times(x) for x in (line.amount, line.rate_apart))
    line = replace(line, rate=times(line.rate), amount=amount, rate_apart=apart)
    high, low = (as_money(_Amounts([line], lowest=lowest).total()) for lowest in (False, True))
    return replace(line, premium=high, premium_min=low)
