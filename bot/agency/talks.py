"""A client's talk with the staff. Its messages are entries in the lead's history."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum, auto

from bot.agency.attachments import Attachment
from bot.agency.leads import OPEN, Lead, Status

# For this long after its last change, a lost lead still gets its client's messages.
_LOST_LEAD_AGE = timedelta(days=3)


class Arrival(StrEnum):
    """What became of a message. The values are stored."""

    SENDING = auto()
    DELIVERED = auto()
    FAILED = auto()


@dataclass(frozen=True, slots=True, repr=False)
class TalkMessage:
    # That of its entry in the history.
    id: int
    at: datetime
    is_from_client: bool
    text: str
    attachments: tuple[Attachment, ...]
    # What the client was pricing as they wrote, where that is not the lead's own quote.
    draft: str
    arrival: Arrival


def lead_for_message(own: Iterable[Lead], now: datetime) -> Lead | None:
    """Return which of a client's leads gets a message that names none. With None, it starts a new lead."""
    live = [x for x in own if x.status is not Status.LOST or now - x.updated_at < _LOST_LEAD_AGE]
    return max(live, key=lambda x: (x.status in OPEN, x.updated_at, x.id), default=None)
