"""Typed answers: a value, or a refusal with the reason and an example."""

from collections.abc import Callable
from decimal import Decimal
from typing import TypeVar

from dialogs.errors import Refused
from dialogs.reading.amounts import read_amount
from dialogs.reading.errors import Unreadable
from dialogs.talk import Talk
from dialogs.wording.numbers import money
from dialogs.wording.refusals import unreadable

_WORDED_AS = {"dates": "term", "duration": "term"}

Value = TypeVar("Value")


def read(talk: Talk, kind: str, reader: Callable[[str], Value], text: str) -> Value:
    try:
        return reader(text)
    except Unreadable as error:
        talk.suggested_sums = error.options
        advice = talk.t("sum-which" if error.options else f"example-{kind}")
        raise Refused(f"{unreadable(talk.t, error, _WORDED_AS.get(kind, kind))} {advice}") from None


def typed_amount(setter: Callable[[Talk, str], None]) -> Callable[[Talk, str], None]:
    """Makes a handler of a button's amount into one of typed text, which echoes what it read."""

    def handle(talk: Talk, text: str) -> None:
        amount: Decimal = read(talk, "amount", read_amount, text)
        setter(talk, str(amount))
        talk.notices.append(talk.t("sum-taken", amount=money(talk.t, amount)))

    return handle
