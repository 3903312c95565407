"""Drains the CRM's outbox: in order within a lead, leads independent, and no event ever given up."""

import asyncio
import logging
import random
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple, NoReturn

import aiohttp

from bot.crm.webhook import FailedCall, Webhook
from bot.storage import Store
from bot.storage.crm import CrmEvent
from bot.storage.outages import retry_on_outage

MAX_CALLS = 4
TICK_SECONDS = 1.0
FIRST_DELAY = 5
LONGEST_DELAY = 600

log = logging.getLogger(__name__)


class CrmAddress(NamedTuple):
    url: str
    secret: str


async def feed_crm(address: CrmAddress | None, store: Store, clock: Callable[[], float]) -> None:
    """Deliver the CRM's events until cancelled. With no CRM, only warn of any that wait."""
    if address is None:
        if waiting := (await retry_on_outage(partial(store.crm.backlog, clock()))).events:
            log.warning("QUOTEBOT_CRM_URL is not set, and events still wait for the CRM: %d", waiting)
        return
    # Connections of its own, so that a slow CRM takes none from the chats.
    async with aiohttp.ClientSession(cookie_jar=aiohttp.DummyCookieJar(), auto_decompress=False) as http:
        webhook = Webhook(http, *address)
        await _Feeder(webhook, store, clock).run()


class _Feeder:
    def __init__(self, webhook: Webhook, store: Store, clock: Callable[[], float]) -> None:
        self._webhook = webhook
        self._store = store
        self._clock = clock
        self._open_leads: set[int] = set()
        self._freed = asyncio.Event()
        self._busy_until = 0.0

    async def run(self) -> NoReturn:
        async with asyncio.TaskGroup() as tasks:
            while True:
                self._freed.clear()
                for event in await retry_on_outage(self._startable):
                    self._open_leads.add(event.lead_id)
                    tasks.create_task(self._deliver(event))
                with suppress(TimeoutError):
                    async with asyncio.timeout(TICK_SECONDS):
                        await self._freed.wait()

    def _startable(self) -> list[CrmEvent]:
        if (now := self._clock()) < self._busy_until:
            return []
        due = (x for x in self._store.crm.due(now, MAX_CALLS) if x.lead_id not in self._open_leads)
        return list(due)[: MAX_CALLS - len(self._open_leads)]

    async def _deliver(self, event: CrmEvent) -> None:
        if failure := await self._webhook.post(event, self._clock()):
            await self._postpone(event, failure)
            # Keeps a long backlog from hammering a CRM that is down, and from flooding the log.
            await asyncio.sleep(TICK_SECONDS)
        else:
            await self._commit(partial(self._store.crm.remove, event.key))
        self._open_leads.remove(event.lead_id)
        self._freed.set()

    async def _postpone(self, event: CrmEvent, failure: FailedCall) -> None:
        now = self._clock()
        if failure.is_busy:
            self._busy_until = max(self._busy_until, now + failure.retry_after)
        backoff = min(FIRST_DELAY * 2**event.attempts, LONGEST_DELAY) * random.uniform(0.75, 1)
        seconds = max(backoff, failure.retry_after)
        log.warning(
            "The CRM did not take lead %d (%s); trying again in %.0f s",
            event.lead_id,
            failure.reason,
            seconds,
        )
        await self._commit(partial(self._store.crm.postpone, event.key, now + seconds, failure.reason))

    async def _commit(self, change: Callable[[], None]) -> None:
        def commit() -> None:
            # Losing this to a power cut only repeats a call, under the same key.
            with self._store.transaction(durable=False):
                change()

        await retry_on_outage(commit)
