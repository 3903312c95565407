"""Why input was not taken."""

from datetime import date
from decimal import Decimal

from dialogs.reading.errors import Unreadable
from dialogs.texts import Texts
from dialogs.wording.numbers import day, number
from pricing.errors import RequestError
from pricing.fields import excerpt


def request_refusal(t: Texts, error: RequestError) -> str:
    word = _unit if error.reason in ("mixed-units", "wrong-unit") else _detail
    return t.private(f"request-{error.reason}", **{name: word(t, x) for name, x in error.details.items()})


def _unit(t: Texts, unit: object) -> str:
    """Return a unit in words. A question's own unit, such as «м²», is shown as it is."""
    return t(key) if t.has(key := f"formula-unit.{unit}") else str(unit)


def _detail(t: Texts, value: object) -> str:
    if isinstance(value, date):
        return day(t, value)
    return number(t, value) if isinstance(value, Decimal) else str(value)


def unreadable(t: Texts, error: Unreadable, kind: str) -> str:
    """Return why typed input was refused. `kind` is what was asked for, such as amount or phone."""
    key = f"unreadable-{error.reason}"
    key = f"{key}.{kind}" if t.has(f"{key}.{kind}") else key
    return t.private(key, words=excerpt(" ".join(error.words.split())))
