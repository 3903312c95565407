"""Checks the units of a formula's tree, and turns it into a function. The arithmetic is exact."""

import math
from calendar import monthrange
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from fractions import Fraction
from typing import Any, NamedTuple, Protocol

from pricing.errors import RequestError
from pricing.formulas import units as u
from pricing.formulas.syntax import OVER_OBJECTS, FunctionCall, Literal, Name, Node, Sum
from pricing.formulas.units import Unit

TODAY = "today"
# Past this, exact arithmetic on a tariff's values could take minutes.
MAX_BITS = 1000

ROUNDINGS: dict[str, Callable[[Fraction], int]] = {
    "round": lambda x: math.floor(x + Fraction(1, 2)),
    "round_up": math.ceil,
    "round_down": math.floor,
}


class FormulaScope(Protocol):
    """What a formula reads when it runs."""

    def get(self, name: str) -> Any: ...

    def sums_of(self, objects: tuple[str, ...]) -> list[Fraction]: ...

    def first_known(self, runs: Sequence["Run"]) -> Any: ...


# Gives a Fraction or a date. It may raise ArithmeticError or, for a date out of range, ValueError.
Run = Callable[[FormulaScope], Any]


class Compiled(NamedTuple):
    unit: Unit
    run: Run


def compile_formula(node: Node, unit_of: Callable[[str], Unit]) -> Compiled:
    """`unit_of` gives the unit of a name. Raise RequestError where units do not fit."""
    match node:
        case Literal(value, unit):
            constant = value if isinstance(value, date) else Fraction(value)
            return Compiled(u.DATE if isinstance(value, date) else u.AFTER_NUMBER[unit], lambda _: constant)
        case Name(name):
            if (found := unit_of(name)) == u.CHOICE:
                raise RequestError("choice-in-formula", value=name)
            return Compiled(found, lambda scope: scope.get(name))
        case FunctionCall(function, arguments) if function in OVER_OBJECTS:
            return _over_objects(function, tuple(x.id for x in arguments if isinstance(x, Name)))
        case FunctionCall(function, arguments):
            return _call(function, [compile_formula(x, unit_of) for x in arguments])
    terms = [_Term(sign, term, *compile_formula(term, unit_of)) for sign, term in node.terms]
    return _sum(terms) if isinstance(node, Sum) else _product(terms)


class _Term(NamedTuple):
    sign: str
    node: Node
    unit: Unit
    run: Run

    @property
    def is_hundred(self) -> bool:
        return isinstance(self.node, Literal) and self.node.value == 100 and not self.node.unit


def _sum(terms: list[_Term]) -> Compiled:
    if any(term.unit == u.DATE for term in terms):
        return _sum_with_dates(terms)
    unit = u.common(term.unit for term in terms)
    # `1 + margin` means 112.5% to one reader and 13.5% to another.
    if unit == u.PERCENT and any(
        isinstance(x.node, Literal) and x.unit == u.ANY and not x.is_hundred for x in terms
    ):
        raise RequestError("number-plus-percent")
    return Compiled(unit, lambda scope: sum(x.run(scope) if x.sign == "+" else -x.run(scope) for x in terms))


def _sum_with_dates(terms: list[_Term]) -> Compiled:
    first, *rest = terms
    if first.unit != u.DATE or first.sign != "+":
        raise u.mixed(first.unit, u.DATE)
    total = Compiled(u.DATE, first.run)
    for term in rest:
        total = (
            _moved(total, term)
            if total.unit == u.DATE
            else _sum([first._replace(unit=total.unit, run=total.run), term])
        )
    return total


def _moved(day: Compiled, term: _Term) -> Compiled:
    if term.unit == u.DATE and term.sign == "-":
        return Compiled(u.DAYS, lambda scope: Fraction((day.run(scope) - term.run(scope)).days))
    if term.unit not in (u.ANY, u.NUMBER, u.DAYS, u.MONTHS, u.YEARS):
        raise u.mixed(u.DATE, term.unit)
    sign = 1 if term.sign == "+" else -1
    if months := {u.MONTHS: 1, u.YEARS: 12}.get(term.unit):
        return Compiled(
            u.DATE, lambda scope: add_months(day.run(scope), sign * int(months * term.run(scope)))
        )
    return Compiled(u.DATE, lambda scope: day.run(scope) + timedelta(sign * int(term.run(scope))))


def _product(terms: list[_Term]) -> Compiled:
    def power(unit: Unit) -> int:
        return sum(1 if x.sign == "*" else -1 for x in terms if x.unit == unit)

    if any(term.unit == u.DATE for term in terms):
        raise u.mixed(u.DATE, next((x.unit for x in terms if x.unit != u.DATE), u.DATE))
    money, percents = power(u.MONEY), power(u.PERCENT)
    if money not in (0, 1):
        raise u.mixed(u.MONEY, u.MONEY if money > 0 else u.NUMBER)
    # `sum * rate / 100` and `sum * rate` mean the same: a written 100 stands for the per cent sign.
    written = min(max(percents, 0), sum(x.sign == "/" and x.is_hundred for x in terms))
    percents -= written
    if money:
        unit = u.MONEY
    elif percents > 0:
        unit, percents = u.PERCENT, percents - 1
    else:
        unit = u.ANY if not written and any(term.unit == u.ANY for term in terms) else u.NUMBER
    start = Fraction(100) ** -percents

    def run(scope: FormulaScope) -> Fraction:
        product = start
        for term in terms:
            product = product * term.run(scope) if term.sign == "*" else product / term.run(scope)
            if product.numerator.bit_length() + product.denominator.bit_length() > MAX_BITS:
                raise OverflowError
        return product

    return Compiled(unit, run)


def _over_objects(function: str, objects: tuple[str, ...]) -> Compiled:
    if function == "count":
        return Compiled(u.NUMBER, lambda scope: Fraction(len(scope.sums_of(objects))))
    combine = sum if function == "sum" else max
    return Compiled(u.MONEY, lambda scope: combine([Fraction(0), *scope.sums_of(objects)]))


def _call(function: str, arguments: list[Compiled]) -> Compiled:
    runs, (first, *rest) = [x.run for x in arguments], arguments
    if function in ("min", "max", "default"):
        unit, pick = u.common(x.unit for x in arguments), min if function == "min" else max
        if function == "default":
            return Compiled(unit, lambda scope: scope.first_known(runs))
        return Compiled(unit, lambda scope: pick(run(scope) for run in runs))
    second: Run = rest[0].run if rest else lambda _: Fraction(function in ROUNDINGS)
    if to_whole := ROUNDINGS.get(function):
        unit = u.common(x.unit for x in arguments)
        u.require(unit, u.MONEY, u.PERCENT, u.NUMBER)
        return Compiled(unit, lambda scope: to_whole(first.run(scope) / (step := second(scope))) * step)
    if function == "age" and u.require(first.unit, u.DATE, u.YEARS) == u.YEARS:
        return Compiled(u.YEARS, lambda scope: -first.run(scope) + scope.get(TODAY).year)
    u.require(first.unit, u.DATE)
    if function == "age":
        return Compiled(
            u.YEARS, lambda scope: Fraction(_whole_months(first.run(scope), scope.get(TODAY)) // 12)
        )
    if function == "year":
        return Compiled(u.YEARS, lambda scope: Fraction(first.run(scope).year))
    if function == "months_between":
        u.require(rest[0].unit, u.DATE)
        return Compiled(u.MONTHS, lambda scope: Fraction(_whole_months(first.run(scope), second(scope))))
    u.require(rest[0].unit if rest else u.ANY, u.MONTHS)
    return Compiled(u.DATE, lambda scope: add_months(first.run(scope).replace(day=1), int(second(scope))))


def add_months(day: date, months: int) -> date:
    """Return the same day of a later month, or that month's last day if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _whole_months(first: date, last: date) -> int:
    months = (last.year - first.year) * 12 + last.month - first.month
    return months - (add_months(first, months) > last)
