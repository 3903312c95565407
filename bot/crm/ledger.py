"""Remembers what one lead has in one CRM, so that nothing is created twice.

Neither CRM has an idempotency key. So "a write has begun" is committed before each one, and its outcome
after it. Where the outcome is missing, the ledger waits until the write can no longer land, and the caller
then looks the object up by its marker.
"""

import hashlib
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from bot.agency.leads import Lead
from bot.crm.api import MARKER_PREFIX
from bot.crm.delivery import commit
from bot.crm.destination import FailedCall, RetryEvent, TooEarly
from bot.storage import Store
from bot.storage.crm_objects import CrmObject

# A request may take 15 s to arrive, and Bitrix24 then lets it run for 60 s.
SETTLE_SECONDS = 90


class RunStart(NamedTuple):
    """The database may be a restored backup, which does not know all that was sent for its leads."""

    at: int
    last_lead_id: int


def lead_marker(bot_id: str, lead: Lead) -> str:
    """Name a lead among those of every installation. It is derived, so a restored backup gives the same one.

    A fresh database gives the same numbers again, but not at the same moments.
    """
    return MARKER_PREFIX + _digest(f"{bot_id} {lead.id} {int(lead.created_at.timestamp())}", 20)


class Ledger:
    def __init__(
        self,
        store: Store,
        account: str,
        lead_id: int,
        marker: str,
        start: RunStart,
        clock: Callable[[], float],
    ) -> None:
        self.marker = marker
        self.objects = store.crm_objects.of_lead(account, lead_id)
        self.has_written = False
        self._store = store
        self._owner = (account, lead_id)
        self._clock = clock
        self._restart = start.at if lead_id <= start.last_lead_id else None

    def __getitem__(self, slot: str) -> CrmObject:
        return self.objects.get(slot, CrmObject())

    def note_slots(self, topic: str | None = None) -> list[str]:
        """Return the slots of all notes, or of one topic's, oldest first."""
        return sorted(x for x in self.objects if x.startswith(f"note:{topic}:" if topic else "note:"))

    def note_slot(self, topic: str, version: str) -> str:
        """Return the slot of the topic's last note if it has this version, and else the next one."""
        slots = self.note_slots(topic)
        is_last = slots and slots[-1].endswith(f":{version}")
        return slots[-1] if is_last else f"note:{topic}:{len(slots):06}:{version}"

    def note_marker(self, slot: str) -> str:
        """It begins with the lead's marker, by which erasure finds every note."""
        return self.marker + _digest(slot, 8)

    def check_settled(self) -> None:
        """Raise TooEarly while a write with an unknown outcome may yet land."""
        for each in self.objects.values():
            self._check_past(each.begun_at)

    def check_restart_settled(self) -> None:
        """Raise TooEarly while a write that a restored backup does not know of may yet land."""
        self._check_past(self._restart)

    def needs_look_up(self, slot: str) -> bool:
        """Say whether the CRM may have the object, though no id is stored. Raise if it is too early."""
        if self[slot].remote_id:
            return False
        self.check_restart_settled()
        return self[slot].begun_at is not None or self._restart is not None

    @asynccontextmanager
    async def writing(self, **objects: CrmObject) -> AsyncIterator[None]:
        """Commit that a write of these slots begins, and take that back if the CRM refuses it.

        After a success, the caller saves the outcome.
        """
        before = {slot: self.objects.get(slot) for slot in objects}
        now = int(self._clock())
        await self._commit({slot: replace(x, begun_at=now) for slot, x in objects.items()}, durable=True)
        try:
            yield
        except FailedCall as failure:
            if not isinstance(failure, RetryEvent) or failure.was_refused:
                await self._commit(before)
            raise
        self.has_written = True

    async def save(self, **objects: CrmObject) -> None:
        await self._commit({slot: replace(x, begun_at=None) for slot, x in objects.items()})

    async def clear(self) -> None:
        await commit(self._store, partial(self._store.crm_objects.remove_lead, *self._owner))

    def _check_past(self, begun_at: int | None) -> None:
        if begun_at is not None and (left := begun_at + SETTLE_SECONDS - self._clock()) > 0:
            raise TooEarly("an earlier call may still be running", left)

    async def _commit(self, objects: dict[str, CrmObject | None], *, durable: bool = False) -> None:
        table = self._store.crm_objects

        def change() -> None:
            for slot, each in objects.items():
                if each:
                    table.save(*self._owner, slot, each)
                else:
                    table.remove(*self._owner, slot)

        await commit(self._store, change, durable=durable)
        self.objects = {slot: x for slot, x in (self.objects | objects).items() if x}


def _digest(text: str, length: int) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:length]
