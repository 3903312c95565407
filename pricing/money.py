"""Exact arithmetic: products keep every digit, and a premium is rounded once."""

from collections.abc import Iterable
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from fractions import Fraction

from pricing.result import AppliedFactor, Line

# Our own context, so that a caller's decimal settings cannot move a price.
_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN, rounding=ROUND_HALF_UP)
# Up, so that a premium worked out from the decimal still rounds half a kopeck up.
_QUOTIENT = Context(prec=40, rounding=ROUND_UP)
_HUNDREDTH = Decimal("0.01")
ZERO = Decimal(0)
add = _EXACT.add
_quantize = _EXACT.quantize
multiply = _EXACT.multiply
subtract = _EXACT.subtract


def add_up(amounts: Iterable[Decimal]) -> Decimal:
    """Return the exact sum."""
    total = ZERO
    for amount in amounts:
        total = add(total, amount)
    return total


def from_kopecks(kopecks: int) -> Decimal:
    return _EXACT.scaleb(kopecks, -2)


def to_kopecks(amount: Decimal, divisor: int = 1) -> int:
    """Return `amount ÷ divisor` roubles in kopecks, rounded half up."""
    numerator, denominator = amount.as_integer_ratio()
    denominator *= divisor
    return (200 * numerator + denominator) // (2 * denominator)


def rounded(amount: Decimal, divisor: int) -> Decimal:
    """Return `amount ÷ divisor` roubles, rounded half up to the kopeck."""
    return _quantize(amount, _HUNDREDTH) if divisor == 1 else from_kopecks(to_kopecks(amount, divisor))


def per_rate(sum_insured: Decimal, factors: Iterable[AppliedFactor]) -> tuple[Decimal, Decimal, int]:
    """Return the highest and lowest premium at a rate of 1 %, and the divisor that both still need.

    The division is put off because twelfths of a year have no exact decimal form.
    """
    highest = multiply(sum_insured, _HUNDREDTH)
    # Until a factor has a range there is one premium, which saves a multiplication.
    lowest, divisor = None, 1
    for factor in factors:
        if lowest is not None:
            lowest = multiply(lowest, factor.low)
        elif factor.low is not factor.value:
            lowest = multiply(highest, factor.low)
        highest = multiply(highest, factor.value)
        divisor *= factor.divisor
    return highest, highest if lowest is None else lowest, divisor


def exact_premium(
    sum_insured: Decimal, rate: Decimal, factors: Iterable[AppliedFactor], *, lowest: bool = False
) -> tuple[Decimal, int]:
    """Return the unrounded premium as an amount and its divisor."""
    high, low, divisor = per_rate(sum_insured, factors)
    return multiply(low if lowest else high, rate), divisor


def premium(sum_insured: Decimal, rate: Decimal, factors: Iterable[AppliedFactor]) -> Decimal:
    """Return sum insured × rate % × factors, rounded to the kopeck."""
    return rounded(*exact_premium(sum_insured, rate, factors))


def sum_and_rate(line: Line) -> tuple[Decimal, Decimal]:
    """Return a line's base as a sum and a rate. A fixed amount is 100% of itself."""
    return (line.sum_insured, line.rate) if line.amount is None else (line.amount, Decimal(100))


def as_decimal(number: Fraction) -> Decimal:
    """Return the number exactly or, if it has no decimal form that short, to 40 digits."""
    return _QUOTIENT.divide(number.numerator, number.denominator)


def as_money(amount: Fraction) -> Decimal:
    """Return the amount rounded half up to the kopeck."""
    return from_kopecks(to_kopecks(Decimal(amount.numerator), amount.denominator))
