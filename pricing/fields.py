"""Field types that read JSON exactly, and the conversion of pydantic's errors to RequestError."""

import json
import re
from collections.abc import Collection, Mapping
from datetime import date
from decimal import Decimal, InvalidOperation
from difflib import get_close_matches
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainSerializer, ValidationError

from pricing.errors import RequestError

MIN_MONEY = Decimal(1)
MAX_MONEY = Decimal(10**12)
MAX_DIGITS = 40
YEARS = range(2000, 2101)

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,9})?", re.ASCII)
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)

Model = TypeVar("Model", bound=BaseModel)


class Strict(BaseModel):
    """An immutable model that refuses unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid")


def plain(number: Decimal) -> str:
    """Format a number with no exponent and no trailing zeros."""
    text = format(number, "f")
    return text.rstrip("0").rstrip(".") if "." in text else text


def excerpt(value: object) -> str:
    """Return the value as text short enough to quote in an error message."""
    text = str(value).encode(errors="replace").decode()
    return text if len(text) <= 60 else text[:59] + "…"


def read_number(value: object) -> Decimal:
    """Read a number or its text as an exact Decimal, or raise RequestError."""
    text = str(value).strip() if isinstance(value, str | int | float | Decimal) else ""
    if not _NUMBER.fullmatch(text):
        raise RequestError("not-a-number", value=excerpt(value))
    number = Decimal(text)
    if not number:
        return Decimal(0)
    # An extreme exponent would turn exact arithmetic into minutes of work.
    if len(text) > 2 * MAX_DIGITS or abs(number.adjusted()) > MAX_DIGITS:
        raise RequestError("number-too-long", value=excerpt(value))
    return Decimal(plain(number))


def _read_money(value: object) -> Decimal:
    number = read_number(value)
    if not MIN_MONEY <= number <= MAX_MONEY:
        raise RequestError("money-out-of-bounds", value=excerpt(value))
    if 100 % number.as_integer_ratio()[1]:
        raise RequestError("finer-than-kopeck", value=excerpt(value))
    return number


def _read_date(value: object) -> date:
    text = str(value).strip()
    try:
        day = date.fromisoformat(text if _ISO_DATE.fullmatch(text) else "")
    except ValueError:
        raise RequestError("not-a-date", value=excerpt(value)) from None
    if day.year not in YEARS:
        raise RequestError("out-of-bounds", low=str(YEARS[0]), high=str(YEARS[-1]))
    return day


def whole(low: int, high: int) -> BeforeValidator:
    """Return a validator for a whole number from `low` to `high`."""

    def read(value: object) -> int:
        number = read_number(value)
        if number != number.to_integral_value():
            raise RequestError("not-whole", value=excerpt(value))
        if not low <= number <= high:
            raise RequestError("out-of-bounds", low=str(low), high=str(high))
        return int(number)

    return BeforeValidator(read)


def unknown_id(value: object, known: Collection[str], field: str = "") -> RequestError:
    """Return the error for an unknown id, which suggests the nearest known ones."""
    near = get_close_matches(excerpt(value).lower(), known, n=3) or list(known)
    return RequestError("unknown-id", field, value=excerpt(value), known=", ".join(near) or "—")


def one_of(known: Collection[str]) -> BeforeValidator:
    """Return a validator that accepts only these ids."""

    def read(value: object) -> str:
        if not isinstance(value, str) or value not in known:
            raise unknown_id(value, known)
        return value

    return BeforeValidator(read)


_AS_TEXT = PlainSerializer(plain, return_type=str, when_used="json")
Number = Annotated[Decimal, BeforeValidator(read_number), _AS_TEXT]
Money = Annotated[Decimal, BeforeValidator(_read_money), _AS_TEXT]
Day = Annotated[date, BeforeValidator(_read_date)]

_REASONS = {"missing": "missing", "extra_forbidden": "unknown-key"}


def faults(error: ValidationError) -> list[RequestError]:
    """Convert each of pydantic's errors to a RequestError, unknown keys first."""
    found = []
    # A misspelt key also leaves the right one missing, and the misspelling is the more useful to report.
    for fault in sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden"):
        cause = fault.get("ctx", {}).get("error")
        if not isinstance(cause, RequestError):
            cause = RequestError(_REASONS.get(fault["type"], "wrong-type"))
        field = ".".join(excerpt(part) for part in (*fault["loc"], cause.field) if part != "")
        found.append(RequestError(cause.reason, field, code=cause.code, **cause.details))
    return found


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise RequestError("repeated-key", excerpt(key))
        found[key] = value
    return found


def parse(model: type[Model], source: str | Mapping[str, Any]) -> Model:
    """Validate JSON text or its decoded form; raise RequestError for the first fault."""
    if isinstance(source, str):
        try:
            source = json.loads(
                source, parse_float=Decimal, parse_int=Decimal, object_pairs_hook=_without_repeats
            )
        except json.JSONDecodeError as error:
            raise RequestError("not-json", position=str(error.pos + 1)) from None
        except (RecursionError, InvalidOperation):
            raise RequestError("not-json", position="1") from None
    try:
        return model.model_validate(source)
    except ValidationError as error:
        raise faults(error)[0] from None
