"""Numbers as people type and format them."""

import re
from decimal import Decimal
from typing import Literal

from bot.tariffs.workbook.cells import FilledCell
from bot.tariffs.workbook.diagnostics import Fault
from pricing import vocabulary as v
from pricing.errors import RequestError
from pricing.fields import excerpt, plain, read_number

# 0,31 % is 0.31 as a `percent`, and 0.0031 as a `factor`.
Unit = Literal["percent", "factor", "money", "count"]

_PERCENTS = ("insured_share", *(f"deductible_{kind}" for kind in v.DEDUCTIBLE_KINDS))
_MONEY = ("building_value", "sum_insured", "item_value", "property_sum", "building_sum")
# The day numbers of the years 1982 to 2064: a date in a cell that is formatted as a number.
_DAY_NUMBERS = (30_000, 60_000)
_SPACED = re.compile(r"[1-9]\d{0,2}([ '’]\d{3})+([.,]\d+)?")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<mark>[.,])\d{3}((?P=mark)\d{3})*(?P<rest>(?!(?P=mark))[.,]\d+)?")
_ROUBLES = re.compile(r" ?(₽|руб\.?|р\.)$", re.IGNORECASE)


def unit_of(quantity: str) -> Unit:
    """Return the unit in which a scale's or a condition's quantity is written."""
    return "percent" if quantity in _PERCENTS else "money" if quantity in _MONEY else "count"


def read_figure(cell: FilledCell, unit: Unit) -> Decimal:
    """Read a cell as a number in this unit, or raise Fault."""
    text, has_sign = cell.text.removesuffix("%").strip(), cell.text.endswith("%")
    if text.startswith("="):
        raise Fault("formula-as-text")
    try:
        number = read_number(text if cell.is_number else _digits(text, unit))
    except RequestError as error:
        raise Fault(error.reason, value=excerpt(cell.text)) from None
    if (has_sign or cell.percent) and unit in ("money", "count"):
        raise Fault("not-percent")
    if number < 0:
        raise Fault("negative", value=show(number))
    if unit != "money" and _DAY_NUMBERS[0] < number < _DAY_NUMBERS[1]:
        raise Fault("day-number", value=plain(number))
    if cell.percent and unit == "percent":
        return number.scaleb(2)
    return number.scaleb(-2) if has_sign and unit == "factor" else number


def _digits(text: str, unit: Unit) -> str:
    text = text.lstrip("'").replace("−", "-").replace("–", "-")
    if unit == "money":
        text = _ROUBLES.sub("", text)
        if grouped := _GROUPED.fullmatch(text):
            if text.count(grouped["mark"]) == 1 and not grouped["rest"]:
                raise Fault("ambiguous-number", value=text)
            text = text.replace(grouped["mark"], "")
    if _SPACED.fullmatch(text):
        text = re.sub("[ '’]", "", text)
    return text.replace(",", ".")


def show(number: Decimal) -> str:
    """Format a number the Russian way: 1 234,5."""
    return f"{Decimal(plain(number)):,f}".replace(",", " ").replace(".", ",")
