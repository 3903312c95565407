"""The fields that steps expect an answer in, for a channel that draws them."""

from collections.abc import Callable

from dialogs.screen import FieldKind, InputField
from dialogs.session import Session

# Returns the present step's field, or None if it takes no text.
FieldMaker = Callable[[Session], InputField | None]


def field(kind: FieldKind, name: str, *, is_optional: bool = False) -> FieldMaker:
    """Return the maker of a field that is worded by the text `field-NAME` and its `.example`."""

    def make(session: Session) -> InputField:
        return InputField(kind, session.t(f"field-{name}"), session.t(f"field-{name}.example"), is_optional)

    return make


def no_field(session: Session) -> None:
    return None


PHRASE = field("text", "phrase", is_optional=True)
SUM = field("money", "sum")
VALUE = field("money", "value")
PHONE = field("phone", "phone")
CALL_TIME = field("date", "call", is_optional=True)


def after_lead(session: Session) -> InputField | None:
    """A client who gave a phone may correct it."""
    return field("text", "correction", is_optional=True)(session) if session.dialog.consent else None
