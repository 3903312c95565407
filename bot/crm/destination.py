"""What delivery asks of a destination, and the ways in which a call to one can fail."""

from collections.abc import Awaitable, Callable
from enum import StrEnum, auto
from typing import NamedTuple, Protocol

from bot.storage.crm import CrmEvent

WEBHOOK, BITRIX, AMOCRM, MAIL = "webhook", "bitrix", "amocrm", "mail"
TITLES = {WEBHOOK: "Webhook", BITRIX: "Bitrix24", AMOCRM: "amoCRM", MAIL: "E-mail"}


class FailedCall(Exception):
    """The destination did not take an event. `reason` is safe to show: it has no address or answer's text."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


class RetryEvent(FailedCall):
    """The fault may pass by itself.

    `retry_after` is the least pause, in seconds. If the destination `is_busy`, it applies to every event.
    Unless the call `was_refused`, it may have been carried out all the same, or may yet be.
    """

    def __init__(
        self, reason: str, retry_after: float = 0, *, is_busy: bool = False, was_refused: bool = False
    ) -> None:
        super().__init__(reason)
        self.retry_after = retry_after
        self.is_busy = is_busy
        self.was_refused = was_refused


class TooEarly(RetryEvent):
    """The bot itself waits, and the destination is not at fault."""


class HoldQueue(FailedCall):
    """No event can pass until a person mends the access or pays."""


class ParkLead(FailedCall):
    """The destination refuses this lead, and would refuse it again."""


class DeletedInCrm(ParkLead):
    """Staff have deleted what the call names."""


class NoticeKind(StrEnum):
    HELD = auto()
    RESUMED = auto()
    PARKED = auto()
    # Retries have failed for about an hour.
    DELAYED = auto()
    ERASURE_PARKED = auto()
    # Of an erasure: the CRM cannot delete, so the data was only overwritten.
    OVERWRITTEN = auto()
    # Of an erasure: the contact is not the bot's to erase.
    KEPT = auto()


class CrmNotice(NamedTuple):
    """News for the admins. It names nobody."""

    kind: NoticeKind
    destination: str
    lead_id: int = 0
    # A failure's reason, or the address of a card in the CRM.
    detail: str = ""


Notify = Callable[[CrmNotice], Awaitable[None]]


class Destination(Protocol):
    # Names its queue.
    name: str
    # How many leads it can be given at once.
    max_calls: int

    async def deliver(self, event: CrmEvent) -> bool:
        """Return once the event is taken, or raise FailedCall. The same event may come again.

        False if it needed nothing sent, and so says nothing of the access.
        """
