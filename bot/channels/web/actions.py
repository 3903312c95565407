"""Reads what the page posts."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from bot.channels.web import limits
from bot.channels.web.http import WebRefusal
from dialogs.paging import units

MessageId = Annotated[int, Field(ge=0, lt=2**53)]


class PageAction(BaseModel):
    """See docs/developers/web-protocol.md. A field that is null counts as left out."""

    model_config = ConfigDict(strict=True, frozen=True, hide_input_in_errors=True)

    id: str = Field(pattern=r"^[A-Za-z0-9_-]{16,64}$")
    type: Literal["open", "tap", "text", "reset"]
    message: MessageId | None = None
    data: str | None = Field(None, max_length=200)
    text: str | None = Field(None, repr=False)
    files: list[str] | None = None
    name: str | None = Field(None, repr=False)
    reply_to: MessageId | None = None
    start: str | None = None
    visit: Any = Field(None, repr=False)
    trap: str | None = None


def read_action(body: bytes) -> PageAction:
    """Raise WebRefusal for anything else."""
    try:
        action = PageAction.model_validate_json(body)
    except ValidationError:
        raise WebRefusal(400, "bad_request") from None
    if units(action.text or "") > limits.TEXT_LENGTH:
        raise WebRefusal(413, "too_long", limit=limits.TEXT_LENGTH)
    if len(action.files or ()) > limits.FILES_IN_MESSAGE:
        raise WebRefusal(413, "too_large", "file_count", limit=limits.FILES_IN_MESSAGE)
    is_empty = {"tap": not action.data, "text": not (action.files or (action.text or "").strip())}
    if is_empty.get(action.type):
        raise WebRefusal(400, "bad_request")
    return action
