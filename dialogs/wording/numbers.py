"""Numbers and dates as a language writes them."""

from datetime import date, datetime, tzinfo
from decimal import ROUND_HALF_UP, Decimal
from functools import cache, lru_cache

from babel import Locale
from babel.dates import format_date
from babel.numbers import get_decimal_symbol, get_group_symbol

from dialogs.texts import Texts
from pricing.money import from_kopecks, to_kopecks

NBSP = "\u00a0"
MINUS = "−"

_DECIMALS = 6
_UNITS = (("billions", 10**9), ("millions", 10**6), ("thousands", 10**3))


@cache
def _locale(language: str) -> Locale:
    return Locale.parse("en_GB" if language == "en" else language)


@cache
def _symbols(language: str) -> tuple[str, str]:
    return get_group_symbol(_locale(language)), get_decimal_symbol(_locale(language))


def _formatted(language: str, value: Decimal, kopecks: bool) -> str:
    """Format with the language's separators. Babel's own patterns give the same, ten times slower."""
    group, point = _symbols(language)
    whole, dot, fraction = (f"{value:,.2f}" if kopecks else f"{value.normalize():,f}").partition(".")
    return whole.replace(",", group) + (point + fraction if dot else "")


def number(t: Texts, value: Decimal) -> str:
    """Format the value with every digit that it has."""
    return _formatted(t.language, value, False)


def about(t: Texts, value: Decimal) -> str:
    """Format a rate or a factor. A formula may give it forty digits, so it is cut short and marked «≈»."""
    shown = Decimal(f"{value:.{max(_DECIMALS, 1 - value.adjusted())}f}")
    return number(t, value) if shown == value else f"≈{number(t, shown)}"


def about_money(t: Texts, amount: Decimal) -> str:
    """Format a computed sum, which may have parts of a kopeck."""
    shown = from_kopecks(to_kopecks(amount))
    return money(t, shown) if shown == amount else f"≈{money(t, shown)}"


def percent(t: Texts, value: Decimal) -> str:
    return t("percent", number=about(t, value))


def money(t: Texts, amount: Decimal, *, kopecks: bool = False) -> str:
    """Format roubles. Kopecks are shown if there are any, or if `kopecks` is set."""
    return f"{_formatted(t.language, amount, kopecks or bool(amount % 1))}{NBSP}₽"


def signed(t: Texts, amount: Decimal, *, kopecks: bool = False) -> str:
    return (MINUS if amount < 0 else "+") + money(t, abs(amount), kopecks=kopecks)


def short(t: Texts, amount: Decimal) -> str:
    """Format an amount as «4,5 млн», rounded to two decimals of its unit."""
    for unit, size in _UNITS:
        if amount >= size:
            return t(
                f"short-{unit}", number=number(t, (amount / size).quantize(Decimal("0.01"), ROUND_HALF_UP))
            )
    return number(t, amount)


@lru_cache(maxsize=256)
def day(t: Texts, value: date) -> str:
    return format_date(value, t("date-pattern"), _locale(t.language))


def date_and_time(t: Texts, moment: datetime, zone: tzinfo | None) -> str:
    """Format a moment with its date, never as «завтра», so that it is true on whichever day it is read."""
    local = moment.astimezone(zone)
    return f"{day(t, local.date())} {local:%H:%M}"
