"""Exact arithmetic: products keep every digit, and a premium is rounded once."""

from collections.abc import Iterable
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal

from pricing.result import AppliedFactor

# Our own context, so that a caller's decimal settings cannot move a price.
_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)
multiply = _EXACT.multiply
subtract = _EXACT.subtract


def add_up(amounts: Iterable[Decimal]) -> Decimal:
    total = Decimal(0)
    for amount in amounts:
        total = _EXACT.add(total, amount)
    return total


def from_kopecks(kopecks: int) -> Decimal:
    return _EXACT.scaleb(kopecks, -2)


def to_kopecks(amount: Decimal, divisor: int = 1) -> int:
    """`amount ÷ divisor` roubles in kopecks, half up."""
    numerator, denominator = amount.as_integer_ratio()
    denominator *= divisor
    return (200 * numerator + denominator) // (2 * denominator)


def exact_premium(
    sum_insured: Decimal, rate: Decimal, factors: Iterable[AppliedFactor], *, lowest: bool = False
) -> tuple[Decimal, int]:
    """The unrounded premium as an amount and its divisor, since twelfths have no decimal form."""
    amount, divisor = multiply(sum_insured, rate), 100
    for factor in factors:
        amount = multiply(amount, factor.low if lowest else factor.value)
        divisor *= factor.divisor
    return amount, divisor


def premium(
    sum_insured: Decimal, rate: Decimal, factors: Iterable[AppliedFactor], *, lowest: bool = False
) -> Decimal:
    return from_kopecks(to_kopecks(*exact_premium(sum_insured, rate, factors, lowest=lowest)))
