"""Drains a destination's queue: in order within a lead, leads independent, and no event ever given up."""

import asyncio
import logging
import random
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NoReturn

from bot.common.errors import describe
from bot.crm.destination import (
    TITLES,
    CrmNotice,
    Destination,
    FailedCall,
    HoldQueue,
    NoticeKind,
    Notify,
    ParkLead,
    RetryEvent,
    TooEarly,
)
from bot.storage import Store
from bot.storage.crm import CrmEvent, QueueHold
from bot.storage.outages import retry_on_outage

TICK_SECONDS = 1.0
FIRST_DELAY = 5
LONGEST_DELAY = 600
# Between tries at a held queue. A CRM may block an address that keeps calling with a bad key.
HOLD_SECONDS = 3600
# An event has failed for about an hour by then. The admins hear of such delays once a day at most.
LATE_ATTEMPTS = 12
DAY_SECONDS = 24 * 3600

log = logging.getLogger(__name__)


async def commit(store: Store, change: Callable[[], None], *, durable: bool = False) -> None:
    def run() -> None:
        with store.transaction(durable=durable):
            change()

    await retry_on_outage(run)


class Feeder:
    """Admins are told before the matching commit, so a kill can repeat a notice but never lose one.

    Its commits are not durable: losing one to a power cut only repeats an event.
    """

    def __init__(
        self, destination: Destination, store: Store, clock: Callable[[], float], notify: Notify
    ) -> None:
        self._destination = destination
        self._name = destination.name
        self._title = TITLES[destination.name]
        self._store = store
        self._queue = store.crm
        self._clock = clock
        self._notify = notify
        self._open_leads: set[int] = set()
        self._freed = asyncio.Event()
        self._busy_until = 0.0
        self._quiet_until = 0.0
        # A restart may have brought a new key, so a held queue gets one try at once.
        self._has_tried = False

    async def run(self) -> NoReturn:
        async with asyncio.TaskGroup() as tasks:
            while True:
                self._freed.clear()
                for event in await retry_on_outage(self.startable):
                    self._open_leads.add(event.lead_id)
                    tasks.create_task(self._deliver_and_free(event))
                with suppress(TimeoutError):
                    async with asyncio.timeout(TICK_SECONDS):
                        await self._freed.wait()

    def startable(self) -> list[CrmEvent]:
        now, hold, most = self._clock(), self._queue.hold(self._name), self._destination.max_calls
        if now < self._busy_until or (hold and self._has_tried and now < hold.until):
            return []
        due = (x for x in self._queue.due(self._name, now, most) if x.lead_id not in self._open_leads)
        return list(due)[: most - len(self._open_leads)]

    async def deliver(self, event: CrmEvent) -> bool:
        """Make one try, store its outcome, and return whether the event was taken."""
        try:
            has_sent = await self._destination.deliver(event)
        except HoldQueue as failure:
            await self._hold(failure)
        except ParkLead as failure:
            await self._park(event, failure)
        except RetryEvent as failure:
            await self._postpone(event, failure)
        except Exception as error:
            # Such as an answer of an unforeseen shape. It must not stop the bot.
            log.error("Lead %d could not be sent to %s: %s", event.lead_id, self._title, describe(error))
            await self._postpone(event, RetryEvent(type(error).__name__))
        else:
            if has_sent:
                await self._end_hold()
            await commit(self._store, partial(self._queue.remove, event.key))
            return True
        return False

    async def _deliver_and_free(self, event: CrmEvent) -> None:
        if not await self.deliver(event):
            # Keeps a long backlog from hammering a destination that is down, and from flooding the log.
            await asyncio.sleep(TICK_SECONDS)
        self._open_leads.remove(event.lead_id)
        self._freed.set()

    async def _postpone(self, event: CrmEvent, failure: RetryEvent) -> None:
        now = self._clock()
        if failure.is_busy:
            self._busy_until = max(self._busy_until, now + failure.retry_after)
        backoff = min(FIRST_DELAY * 2**event.attempts, LONGEST_DELAY) * random.uniform(0.75, 1)
        seconds = max(backoff, failure.retry_after)
        log.warning(
            "%s did not take lead %d (%s); trying again in %.0f s",
            *(self._title, event.lead_id, failure.reason, seconds),
        )
        if event.attempts == LATE_ATTEMPTS and now >= self._quiet_until:
            self._quiet_until = now + DAY_SECONDS
            await self._notify(CrmNotice(NoticeKind.DELAYED, self._name, event.lead_id, failure.reason))
        reason = None if isinstance(failure, TooEarly) else failure.reason
        await commit(self._store, partial(self._queue.postpone, event.key, now + seconds, reason))

    async def _park(self, event: CrmEvent, failure: FailedCall) -> None:
        log.warning("%s refused lead %d (%s); see /crm", self._title, event.lead_id, failure.reason)
        # An erasure during the call has dropped the event.
        if await retry_on_outage(partial(self._queue.has, event.key)):
            kind = NoticeKind.ERASURE_PARKED if event.is_erasure else NoticeKind.PARKED
            await self._notify(CrmNotice(kind, self._name, event.lead_id, failure.reason))
            await commit(self._store, partial(self._queue.park, event.key, failure.reason))

    async def _hold(self, failure: FailedCall) -> None:
        log.warning("%s refuses the bot (%s), so its leads wait; see /crm", self._title, failure.reason)
        self._has_tried = True
        if not await retry_on_outage(partial(self._queue.hold, self._name)):
            await self._notify(CrmNotice(NoticeKind.HELD, self._name, detail=failure.reason))
        hold = QueueHold(failure.reason, int(self._clock()) + HOLD_SECONDS)
        await commit(self._store, partial(self._queue.set_hold, self._name, hold))

    async def _end_hold(self) -> None:
        if await retry_on_outage(partial(self._queue.hold, self._name)):
            await self._notify(CrmNotice(NoticeKind.RESUMED, self._name))
            await commit(self._store, partial(self._queue.set_hold, self._name, None))
