"""The calls that `syncing` needs of a CRM. Each may raise FailedCall: a failed look-up is never None."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple, Protocol, TypeVar

from bot.agency.leads import Status

Stage = TypeVar("Stage")

# A marker is this and 20 hex digits: one word of a fixed length, as amoCRM's search needs.
MARKER_PREFIX = "qb"
MARKER_PATTERN = f"{MARKER_PREFIX}[0-9a-f]{{20}}"
# For trying a look-up that must find nothing.
UNUSED_MARKER = MARKER_PREFIX + "0" * 20


class ContactFields(NamedTuple):
    name: str
    phone: str | None


class DealFields(NamedTuple):
    # It names nobody.
    title: str
    amount: Decimal | None
    # The UTM tags that are known, by the end of their names: `source`, `medium` and so on.
    utm: dict[str, str]


class RemoteDeal(NamedTuple):
    id: int
    contact_id: int | None = None
    # The CRM took the new deal for a duplicate, so both ids are of older cards.
    is_merged: bool = False


class CrmApi(Protocol):
    name: str
    # The host, which tells one account's ids from another's.
    account: str
    can_delete: bool

    async def contact_with_phone(self, phone: str) -> int | None: ...

    async def find_contact(self, marker: str) -> int | None: ...

    async def add_contact(self, marker: str, contact: ContactFields) -> int | None:
        """Return None, with no call made, if the CRM creates a contact only together with its deal."""

    async def update_contact(self, contact_id: int, changes: dict[str, str], old_phone: str | None) -> None:
        """`changes` has `name`, `phone` or both."""

    async def erase_contact(self, contact_id: int, placeholder: str) -> None: ...

    async def find_deal(self, marker: str, lead_created_at: datetime) -> RemoteDeal | None: ...

    async def add_deal(self, marker: str, deal: DealFields, contact: int | ContactFields) -> RemoteDeal:
        """Create the deal at the first stage of the main pipeline."""

    async def update_deal(self, deal_id: int, status: Status | None, amount: Decimal | None) -> None:
        """Leave alone whichever is None. The stage is the one that `next_stage` picks."""

    async def notes(self, deal_id: int) -> dict[int, str]:
        """Return the text of each of the deal's notes, by id."""

    async def add_note(self, deal_id: int, text: str) -> int: ...

    async def erase_note(self, deal_id: int, note_id: int, placeholder: str) -> None: ...

    async def add_task(self, deal_id: int, text: str, due: datetime) -> int: ...

    async def move_task(self, deal_id: int, task_id: int, due: datetime) -> None:
        """Raise ParkLead if the task is closed or deleted."""

    async def check(self) -> bool:
        """Try the access and the look-ups, changing nothing. True if a deal of the bot's was found again."""

    def deal_url(self, deal_id: int) -> str: ...

    def contact_url(self, contact_id: int) -> str: ...


def next_stage(
    status: Status, current: Stage, open_stages: Sequence[Stage], won: Stage, lost: Stage
) -> Stage | None:
    """Return where a lead's new status moves its deal, or None. Staff's own progress is never moved back."""
    is_open = current in open_stages
    match status:
        case Status.WON:
            stage = won
        case Status.LOST if is_open or current == won:
            stage = lost
        case Status.ERASED if is_open:
            stage = lost
        case Status.IN_WORK if not is_open or current == open_stages[0]:
            stage = open_stages[:2][-1]
        case Status.NEW if not is_open:
            stage = open_stages[0]
        case _:
            return None
    return None if stage == current else stage
