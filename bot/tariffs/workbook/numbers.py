"""Numbers as people type and format them."""

import re
from datetime import date
from decimal import Decimal
from typing import Literal

from bot.tariffs.workbook.cells import FilledCell
from bot.tariffs.workbook.diagnostics import Fault
from pricing import vocabulary as v
from pricing.answers import ANSWER_YEARS
from pricing.conditions import QUANTITIES
from pricing.errors import RequestError
from pricing.fields import excerpt, plain, read_date, read_number

# 0,31 % is 0.31 as a `percent`, and 0.0031 as a `factor`. `any` is for a question or a value, whose unit
# is known only once the whole sheet is read.
Unit = Literal["percent", "factor", "money", "count", "any"]

_PERCENTS = ("insured_share", *(f"deductible_{kind}" for kind in v.DEDUCTIBLE_KINDS))
_MONEY = ("building_value", "sum_insured", "item_value", "property_sum", "building_sum")
# The day numbers of the years 1982 to 2064: a date in a cell that is formatted as a number.
_DAY_NUMBERS = (30_000, 60_000)
_SPACED = re.compile(r"[1-9]\d{0,2}([ '’]\d{3})+([.,]\d+)?")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<mark>[.,])\d{3}((?P=mark)\d{3})*(?P<rest>(?!(?P=mark))[.,]\d+)?")
_POWERS = {"тыс": 3, "млн": 6, "миллион": 6, "млрд": 9, "миллиард": 9}
# The words that may follow a number, by the unit's name in `pricing.formulas.units`.
UNIT_WORDS = {
    "percent": r"%|процент(?:а|ов)?",
    "money": r"₽|руб(?:ль|ля|лей)?\.?|р\.?|rub",
    "days": r"день|дня|дней|дн\.?|суток|days",
    "months": r"месяц(?:а|ев)?|мес\.?|months",
    "years": r"года?|лет|г\.?|years",
    "м²": r"м²|м2|кв\.? ?м\.?",
}
# What follows a number's digits: «млн ₽».
TAIL = (
    rf"(?: ?(?P<power>{'|'.join(_POWERS)})(?:яч[аи]?|а|ов|\.)?)?"
    rf"(?: ?(?P<unit>{'|'.join(UNIT_WORDS.values())}))?(?!\w)"
)
_FIGURE = re.compile(rf"(?P<digits>.*?\d[.,]?){TAIL}", re.IGNORECASE)


def unit_of(quantity: str) -> Unit:
    """Return the unit in which a scale's or a condition's quantity is written."""
    if quantity not in QUANTITIES:
        return "any"
    return "percent" if quantity in _PERCENTS else "money" if quantity in _MONEY else "count"


def stated_unit(cell: FilledCell) -> str:
    """Return the unit that a number's text or format names, as a key of UNIT_WORDS, or else nothing."""
    word = (found := _FIGURE.fullmatch(cell.text)) and found["unit"]
    named = (name for name, words in UNIT_WORDS.items() if re.fullmatch(words, word or "", re.IGNORECASE))
    return "percent" if cell.percent else next(named, "")


def read_figure(cell: FilledCell, unit: Unit) -> Decimal:
    """Read a cell as a number in this unit, or raise Fault.

    For `count` and `any`, whether a unit that the cell names is the right one is the caller's to check.
    """
    if cell.text.startswith("="):
        raise Fault("formula-as-text")
    found, stated = _FIGURE.fullmatch(cell.text), stated_unit(cell)
    if stated == "percent" and unit in ("money", "count"):
        raise Fault("not-percent")
    if cell.has_stacked_numbers:
        raise Fault("not-a-number", value=excerpt(" / ".join(cell.lines)))
    if not found or (stated not in ("", "percent", unit) and unit not in ("count", "any")):
        raise Fault("not-a-number", value=excerpt(cell.text))
    power = _POWERS.get((found["power"] or "").lower(), 0)
    is_money = "money" in (unit, stated) and not power
    try:
        digits = cell.text if cell.is_number else _digits(found["digits"], is_money=is_money)
        number = read_number(f"{read_number(digits):f}e{power}")
    except RequestError as error:
        raise Fault(error.reason, value=excerpt(cell.text)) from None
    if number < 0 and unit != "any":
        raise Fault("negative", value=show(number))
    if unit not in ("money", "any") and _DAY_NUMBERS[0] < number < _DAY_NUMBERS[1]:
        raise Fault("day-number", value=plain(number))
    if cell.percent and unit != "factor":
        return number.scaleb(2)
    return number.scaleb(-2) if stated and not cell.percent and unit == "factor" else number


def with_power_of(first: str, last: str) -> str:
    """Give a bare figure the «млн» of its range's end, if it is the lesser: «от 3 до 5 млн»."""
    found = _FIGURE.fullmatch(last)
    if not (found and found["power"] and re.fullmatch(r"\d+([.,]\d+)?", first)):
        return first
    low, high = (read_figure(FilledCell(x), "any") for x in (first, found["digits"]))
    return f"{first} {found['power']}" if low < high else first


def _digits(text: str, *, is_money: bool) -> str:
    text = text.lstrip("'").replace("−", "-").replace("–", "-")
    sign, text = ("-", text[1:]) if text.startswith("-") else ("", text)
    if grouped := _GROUPED.fullmatch(text):
        if text.count(grouped["mark"]) > 1 or grouped["rest"]:
            text = text.replace(grouped["mark"], "")
        elif is_money:
            raise Fault("ambiguous-number", value=text)
    if _SPACED.fullmatch(text):
        text = re.sub("[ '’]", "", text)
    return sign + text.replace(",", ".")


def read_day(text: str) -> date:
    """Read a date written as 01.02.2025 or 2025-02-01, or raise Fault."""
    try:
        return read_date(re.sub(r" ?г\.?$| 00:00(:00)?$", "", text), ANSWER_YEARS)
    except RequestError:
        raise Fault("not-a-date", value=excerpt(text)) from None


def show_day(day: date) -> str:
    return f"{day:%d.%m.%Y}"


def show_among_words(number: Decimal) -> str:
    """Format a number for a condition or a formula, where a year must not be spaced."""
    text = plain(number).replace(".", ",") if abs(number) < 10_000 else show(number)
    # 1,125 could be thousands.
    return text + "0" * bool(_GROUPED.fullmatch(text))


def show(number: Decimal) -> str:
    """Format a number the Russian way: 1 234,5."""
    return f"{Decimal(plain(number)):,f}".replace(",", " ").replace(".", ",")
