"""Field types that read JSON exactly, and the conversion of pydantic's errors to RequestError."""

import json
import re
from collections.abc import Collection, Mapping
from datetime import date
from decimal import Decimal, InvalidOperation
from difflib import get_close_matches
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, PlainSerializer, ValidationError

from pricing.errors import RequestError

MIN_MONEY = Decimal(1)
MAX_MONEY = Decimal(10**12)
MAX_DIGITS = 40
YEARS = range(2000, 2101)
# Short enough for a tariff's and a factor's id to fit in a button's data.
MAX_ID_LENGTH = 24
MAX_TITLE_LENGTH = 120
MAX_TEXT_LENGTH = 400

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,9})?", re.ASCII)
_DATES = (
    re.compile(r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)", re.ASCII),
    re.compile(r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4})", re.ASCII),
)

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
    spelt = json.dumps(value) if value is None or isinstance(value, bool) else str(value)
    text = spelt.encode(errors="replace").decode()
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


def read_money(value: object) -> Decimal:
    """Read an amount of roubles, or raise RequestError."""
    number = read_number(value)
    if not MIN_MONEY <= number <= MAX_MONEY:
        raise RequestError("money-out-of-bounds", value=excerpt(value))
    if 100 % number.as_integer_ratio()[1]:
        raise RequestError("finer-than-kopeck", value=excerpt(value))
    return number


def read_date(value: object, years: range = YEARS) -> date:
    """Read a date written as 2027-02-01 or 01.02.2027, or raise RequestError."""
    try:
        [found] = filter(None, (form.fullmatch(str(value).strip()) for form in _DATES))
        day = date(int(found["year"]), int(found["month"]), int(found["day"]))
    except ValueError:
        raise RequestError("not-a-date", value=excerpt(value)) from None
    if day.year not in years:
        raise RequestError("out-of-bounds", low=str(years[0]), high=str(years[-1]))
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


def read_id(value: object, known: Collection[str]) -> str:
    """Return the known id that the value spells, in any letter case, or raise RequestError."""
    if isinstance(value, str) and (name := value if value in known else value.strip().lower()) in known:
        return name
    raise unknown_id(value, known)


def one_of(known: Collection[str]) -> BeforeValidator:
    """Return a validator that accepts only these ids."""
    return BeforeValidator(lambda value: read_id(value, known))


def check_id(text: str, longest: int = MAX_ID_LENGTH) -> str:
    """Return the text if it can be an id, or raise RequestError."""
    if not re.fullmatch(r"[a-z][a-z0-9_]*", text) or len(text) > longest:
        raise RequestError("not-an-id", value=excerpt(text), high=MAX_ID_LENGTH)
    return text


def at_most(limit: int) -> AfterValidator:
    """Return a validator for a text of up to `limit` characters."""

    def check(text: str) -> str:
        if len(text) > limit:
            raise RequestError("text-too-long", high=limit)
        return text

    return AfterValidator(check)


def check_reference(text: str) -> str:
    """The same for an id that is defined elsewhere. A few standard ones are longer than an own one may be."""
    return check_id(text, 2 * MAX_ID_LENGTH)


Id = Annotated[str, AfterValidator(lambda text: check_id(text))]
Reference = Annotated[str, AfterValidator(check_reference)]
Title = Annotated[str, at_most(MAX_TITLE_LENGTH)]
LongText = Annotated[str, at_most(MAX_TEXT_LENGTH)]

_AS_TEXT = PlainSerializer(plain, return_type=str, when_used="json")
Number = Annotated[Decimal, BeforeValidator(read_number), _AS_TEXT]
Money = Annotated[Decimal, BeforeValidator(read_money), _AS_TEXT]
Day = Annotated[date, BeforeValidator(lambda value: read_date(value))]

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


def parse(model: type[Model], source: str | Mapping[str, Any], context: object = None) -> Model:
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
        return model.model_validate(source, context=context)
    except ValidationError as error:
        raise faults(error)[0] from None
