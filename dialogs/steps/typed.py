"""Typed answers: a value, or a refusal with the reason and an example."""

from collections.abc import Callable
from decimal import Decimal
from typing import TypeVar

from dialogs.errors import Refused
from dialogs.reading.amounts import read_amount
from dialogs.reading.errors import Unreadable
from dialogs.reading.phones import contact_phone
from dialogs.session import Session
from dialogs.wording.numbers import money
from dialogs.wording.refusals import unreadable

_WORDED_AS = {"dates": "term", "duration": "term"}

Value = TypeVar("Value")


def read(session: Session, kind: str, reader: Callable[[str], Value], text: str) -> Value:
    """Return what `reader` makes of the text, or refuse it with the reason and an example of this `kind`."""
    try:
        return reader(text)
    except Unreadable as error:
        session.suggested_sums = error.options
        advice = session.t("sum-which" if error.options else f"example-{kind}")
        raise Refused(f"{unreadable(session.t, error, _WORDED_AS.get(kind, kind))} {advice}") from None


def read_contact(session: Session, phone: str, *, is_own: bool) -> str:
    """Return a shared contact's number, or refuse one that cannot be called."""
    try:
        return contact_phone(phone, is_own=is_own)
    except Unreadable:
        raise Refused(f"{session.t('contact-unusable')} {session.t('example-phone')}") from None


def typed_amount(setter: Callable[[Session, str], None]) -> Callable[[Session, str], None]:
    """Turn a handler of a button's amount into a handler of typed text, which says what it read."""

    def handle(session: Session, text: str) -> None:
        amount: Decimal = read(session, "amount", read_amount, text)
        setter(session, str(amount))
        session.acknowledge(session.t("sum-taken", amount=money(session.t, amount)))

    return handle
