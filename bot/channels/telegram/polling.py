"""Long polling that confirms only what has been stored."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Sequence
from typing import NoReturn

from bot.app.monitoring.vitals import Vitals
from bot.channels.telegram.api import TIMEOUT_SECONDS, Api, ApiError, Json
from bot.channels.telegram.insisting import insist
from bot.channels.telegram.rivalry import Rivalry
from bot.retrying import Backoff

POLL_SECONDS = 25

# Returns when its batch is committed.
Take = Callable[[list[Json]], Awaitable[None]]

log = logging.getLogger(__name__)


async def poll(api: Api, kinds: Sequence[str], take: Take, vitals: Vitals, rivalry: Rivalry) -> NoReturn:
    """The next request's offset confirms a batch."""
    is_dropped = await _drop_webhook(api)
    request = {"timeout": POLL_SECONDS, "allowed_updates": kinds}
    seconds, backoff = POLL_SECONDS + TIMEOUT_SECONDS, Backoff()
    confirmation: Json = {}
    while True:
        try:
            batch = await insist(
                api, vitals, "getUpdates", request | confirmation, seconds=seconds, unless=409
            )
        except ApiError as error:
            # A webhook that was set after this start may be a successor's, and is left alone for a while.
            is_leftover = error.says("webhook") and not is_dropped
            if (is_leftover or rivalry.note()) and error.says("webhook"):
                is_dropped = await _drop_webhook(api)
            await asyncio.sleep(backoff.next_seconds())
            continue
        vitals.can_receive()
        # An offset is sent once and not kept: after a quiet week, ids may start again below it.
        confirmation, is_dropped, backoff = {}, True, Backoff()
        if batch:
            with vitals.storing(len(batch)):
                await take(batch)
            confirmation = {"offset": batch[-1]["update_id"] + 1}


async def _drop_webhook(api: Api) -> bool:
    try:
        await api.call("deleteWebhook", {"drop_pending_updates": False})
    except ApiError as error:
        log.warning("Could not make sure that no webhook is set: %s", error)
        return False
    return True
