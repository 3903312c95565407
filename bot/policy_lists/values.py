"""Money, phones, numbers and names in a list's cells. Each function raises Fault for what it cannot read."""

import re
from decimal import Decimal

from bot.agency.limits import POLICY_NUMBER_LENGTH
from bot.agency.people import one_line
from bot.policy_lists.limits import TEXT_LENGTH
from bot.tariffs.workbook.cells import EXACT_DIGITS, FilledCell
from bot.tariffs.workbook.diagnostics import Fault
from bot.tariffs.workbook.numbers import read_figure, stated_unit
from dialogs.reading.amounts import MAX_AMOUNT, read_amount
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.phones import read_phone
from pricing.money import multiply, rounded

_EXPONENT = re.compile(r"\d([.,]\d+)?[eе]\+\d+|\d[.,]\d+[eе]\d+", re.IGNORECASE)
_ZERO_FRACTION = re.compile(r"(\d+)[.,]0{1,2}")
_FOREIGN_FORMAT = re.compile(r"(?<!_)€|(?<![\[_])\$|USD|EUR")
_ROUBLES = re.compile(r"(рос\w*\.? )?руб\w*\.?( рф)?|р\.?|₽|ru[br]|643|810", re.IGNORECASE)
_DITTO = re.compile(r'[-–— ]*(/ ?/|["«»〃]+)[-–— ]*|(то|тот|та|он|она) же', re.IGNORECASE)
_ROUBLES_AND_KOPECKS = re.compile(r"(\d[\d ]*)[-=](\d\d)")


def read_money(cell: FilledCell) -> Decimal:
    """Read roubles. Parts of a kopeck, which formulas leave, are rounded as the sheet shows them."""
    if cell.percent or cell.has_stacked_numbers or _FOREIGN_FORMAT.search(cell.number_format):
        raise Fault("bad-money")
    amount = Decimal(cell.text.removesuffix(" ₽")) if cell.number_format else _typed_money(cell.text)
    if not 0 <= amount < MAX_AMOUNT:
        raise Fault("bad-money")
    return rounded(amount, 1)


def _typed_money(text: str) -> Decimal:
    if _EXPONENT.fullmatch(text):
        raise Fault("exponent")
    # Accountants put a negative sum in brackets.
    if text.startswith("("):
        raise Fault("bad-money")
    if parts := _ROUBLES_AND_KOPECKS.fullmatch(text):
        text = f"{parts[1]},{parts[2]}"
    # The tail of a binary fraction, as in 12500.499999999998.
    if re.fullmatch(r"\d{1,12}[.,]\d{4,20}", text):
        return Decimal(f"{Decimal(text.replace(',', '.')):.{EXACT_DIGITS}g}")
    try:
        return read_figure(FilledCell(re.sub(r"^(₽|RUB) ?", "", text)), "money")
    except Fault as fault:
        if fault.reason == "ambiguous-number":
            raise Fault("ambiguous-money") from None
    try:
        return read_amount(text)
    except Unreadable:
        raise Fault("bad-money") from None


def check_currency(cell: FilledCell) -> None:
    if not _ROUBLES.fullmatch(cell.text):
        raise Fault("not-roubles")


def read_commission(cell: FilledCell, field: str, premium: Decimal | None) -> Decimal:
    """Read a sum, or a percentage of the premium. `field` is what the column's heading says it is."""
    unit = stated_unit(cell)
    if unit == "percent" or (field == "commission_rate" and not unit):
        try:
            rate = read_figure(cell, "percent")
        except Fault:
            raise Fault("bad-money") from None
        # 0,15 may be 15 % that has lost its format.
        if not unit and 0 < rate < 1:
            raise Fault("ambiguous-commission")
        if premium is None:
            raise Fault("rate-without-premium")
        amount = rounded(multiply(premium, rate), 100)
    else:
        amount = read_money(cell)
        if field == "commission" and not unit and 0 < amount <= 100:
            raise Fault("ambiguous-commission")
    if premium is not None and amount > premium:
        raise Fault("commission-too-high")
    return amount


def read_phones(cell: FilledCell) -> list[str]:
    """Read the one or more numbers in a cell."""
    text = _whole(cell.text)
    # A number that was once saved as 8,91612E+10 comes back with zeros for its last digits.
    if _EXPONENT.fullmatch(text) or re.fullmatch(r"\d{6}0{5}", text):
        raise Fault("exponent")
    try:
        # Excel computes «+7916…», and may make a negative number of «8-916-…».
        if cell.is_number and not text.isdecimal():
            raise Fault("bad-phone")
        return [read_phone(text)]
    except Unreadable as error:
        if error.reason is not Reason.SEVERAL:
            raise Fault("bad-phone") from None
    try:
        return [read_phone(x) for x in re.split(r"[,;/]| или | (?=\+|[78]\d{10})", text) if x.strip()]
    except Unreadable:
        raise Fault("bad-phone") from None


def read_policy_number(cell: FilledCell) -> str:
    text = re.sub(r"^(№|No?\.? )\s*", "", read_text(cell, POLICY_NUMBER_LENGTH))
    if _EXPONENT.fullmatch(text) or (cell.is_number and len(text) > EXACT_DIGITS):
        raise Fault("exponent")
    # Zeros that only the cell's format shows.
    return text.zfill(len(cell.number_format)) if set(cell.number_format) == {"0"} else text


def read_text(cell: FilledCell, limit: int = TEXT_LENGTH) -> str:
    if len(cell.text) > limit:
        raise Fault("text-too-long", high=limit)
    if "\ufffd" in cell.text or "???" in cell.text:
        raise Fault("lost-letters")
    if _DITTO.fullmatch(cell.text):
        raise Fault("ditto")
    return one_line(cell.text)


def _whole(text: str) -> str:
    return found[1] if (found := _ZERO_FRACTION.fullmatch(text)) else text
