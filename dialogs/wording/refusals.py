"""Why input was not taken."""

from decimal import Decimal

from dialogs.reading.errors import Unreadable
from dialogs.texts import Texts
from dialogs.wording.numbers import number
from pricing.errors import RequestError
from pricing.fields import excerpt


def request_refusal(t: Texts, error: RequestError) -> str:
    details = {name: number(t, x) if isinstance(x, Decimal) else str(x) for name, x in error.details.items()}
    return t.private(f"request-{error.reason}", **details)


def unreadable(t: Texts, error: Unreadable, kind: str) -> str:
    """The reason. `kind` is what was asked for: amount, percent, factor, term, date, phone."""
    key = f"unreadable-{error.reason}"
    key = f"{key}.{kind}" if t.has(f"{key}.{kind}") else key
    return t.private(key, words=excerpt(" ".join(error.words.split())))
