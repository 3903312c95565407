"""Long polling from the marker that was committed with the last batch."""

import asyncio
import logging
import time
from contextlib import suppress
from functools import partial
from typing import NoReturn

from bot.channels.max.api import TIMEOUT_SECONDS, MaxApi, MaxRefusal, insist
from bot.channels.max.subscriptions import unsubscribe_all
from bot.channels.max.updates import KINDS, UpdateReader
from bot.common.backoff import Backoff
from bot.runtime.channel import Take
from bot.runtime.vitals import Reception

POLL_SECONDS = 25
BATCH = 100
# MAX wants 300 ms between calls, and two a second at most.
GAP_SECONDS = 0.3
PERIOD_SECONDS = 0.55
# After this many refusals in a row, the marker is taken for their cause.
MARKER_TRIES = 8

log = logging.getLogger(__name__)


async def poll(
    api: MaxApi, reader: UpdateReader, take: Take, reception: Reception, *, is_paced: bool
) -> NoReturn:
    """A marker confirms the updates before it. Without one, MAX gives only the last update."""
    backoff, refusals = Backoff(), 0
    await _drop_webhooks(api, reception)
    while True:
        # With no marker yet, get one at once.
        query = (
            {"marker": reception.cursor, "timeout": str(POLL_SECONDS)}
            if reception.cursor
            else {"timeout": "0"}
        )
        query |= {"limit": str(BATCH), "types": ",".join(KINDS)}
        request = partial(api.call, "GET", "/updates", query, seconds=POLL_SECONDS + TIMEOUT_SECONDS)
        started = time.monotonic()
        try:
            answer = await insist(request, "GET /updates", reception, unless_refused=True)
        except MaxRefusal as error:
            await backoff.pause(f"MAX refuses to be polled ({error})")
            await _drop_webhooks(api, reception)
            if (refusals := refusals + 1) == MARKER_TRIES:
                log.error("Polling MAX starts again from its last update; earlier ones may be lost")
                reception.cursor = None
            continue
        reception.worked()
        backoff, refusals = Backoff(), 0
        next_at = max(started + PERIOD_SECONDS, time.monotonic() + GAP_SECONDS)
        cursor = reception.cursor if answer.get("marker") is None else str(answer["marker"])
        events = [event for update in answer.get("updates") or () if (event := reader.read(update))]
        if events or cursor != reception.cursor:
            while events := await take(events, cursor):  # noqa: ASYNC110
                await asyncio.sleep(0)
            reception.cursor = cursor
        if is_paced or cursor is None:
            await asyncio.sleep(next_at - time.monotonic())


async def _drop_webhooks(api: MaxApi, reception: Reception) -> None:
    with suppress(MaxRefusal):
        await insist(partial(unsubscribe_all, api), "/subscriptions", reception, unless_refused=True)
