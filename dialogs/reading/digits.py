"""A number in digits, with any usual group and decimal separators."""

import re
from decimal import Decimal

from dialogs.reading.errors import Reason
from dialogs.reading.tokens import Count, Stream

# Together these keep the arithmetic exact within Decimal's default precision.
_MAX_WHOLE_DIGITS = 15
_MAX_DECIMALS = 9

_FIRST_GROUP = re.compile(r"[1-9]\d{0,2}")
_NEXT_GROUP = re.compile(r"\d{3}(?!\d)")
_GROUPED_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# No leading zeros: «05 млн» may be 0,5 with its comma lost.
_LITERAL = re.compile(
    r"(?P<whole>0|[1-9]\d*|[1-9]\d{0,2}(?P<separator>[ .,'])\d{3}(?:(?P=separator)\d{3})*)"
    r"(?:(?!(?P=separator))[.,](?P<decimals>\d+))?"
)


def take_digits(stream: Stream) -> Count | None:
    if not stream.peek().is_digits:
        return None
    first = stream.position
    if _follows_loose_separator(stream):
        raise stream.refusal(Reason.BAD_NUMBER, first - 1, first + 1)
    literal = stream.advance().key
    if _FIRST_GROUP.fullmatch(literal):
        while stream.peek(-1).key.isdigit() and _continues(stream):
            literal += " " + stream.advance().key
    if _GROUPED_OR_DECIMAL.fullmatch(literal):
        return Count(Decimal(re.sub("[.,]", "", literal)), Decimal(literal.replace(",", ".")))

    match = _LITERAL.fullmatch(literal)
    if match is None:
        raise stream.refusal(Reason.BAD_NUMBER, first, stream.position)
    whole, decimals = re.sub(r"\D", "", match["whole"]), match["decimals"] or ""
    if len(whole) > _MAX_WHOLE_DIGITS:
        raise stream.refusal(Reason.OUT_OF_RANGE, first, stream.position)
    if len(decimals) > _MAX_DECIMALS:
        raise stream.refusal(Reason.TOO_FINE, first, stream.position)
    return Count(Decimal(f"{whole}.{decimals}"))


def _continues(stream: Stream) -> bool:
    token = stream.peek()
    return "\n" not in token.gap and _NEXT_GROUP.match(token.key) is not None


def _follows_loose_separator(stream: Stream) -> bool:
    """Return whether a bare comma or point precedes the digits: «,5 млн» may be half a million or five."""
    separator = stream.peek(-1)
    return (
        separator.key in (".", ",") and stream.peek().glued and (stream.position == 1 or not separator.glued)
    )
