"""A factor, as a multiplier or as a signed percentage."""

import re
from decimal import Decimal

from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.text import checked

_FACTOR = re.compile(
    r"(?:[x×х*]|(?P<sign>[-+−–—]))?\s*(?P<number>[0-9]{0,4}[.,]?[0-9]+)\s*(?P<percent>%?)\.?"
)
_MOST_DECIMALS = 6


def read_factor(text: str) -> Decimal:
    typed = checked(text).strip()
    found = _FACTOR.fullmatch(typed.lower())
    if not found:
        raise Unreadable(Reason.BAD_NUMBER if any(map(str.isdigit, typed)) else Reason.NO_NUMBER, typed)
    # «10%» may be off, on top or of the price; «−0,1» may be a factor or a change to it.
    if bool(found["sign"]) != bool(found["percent"]):
        raise Unreadable(Reason.AMBIGUOUS, typed)
    value = Decimal(found["number"].replace(",", "."))
    if found["percent"]:
        value = 1 + (value if found["sign"] == "+" else -value) / 100
    if value >= 1000:
        raise Unreadable(Reason.OUT_OF_RANGE, typed)
    if value != round(value, _MOST_DECIMALS):
        raise Unreadable(Reason.TOO_FINE, typed)
    return value
