"""Long polling that confirms only what has been stored."""

import asyncio
import logging
from typing import NoReturn

from aiogram.methods import DeleteWebhook

from bot.channels.telegram.api import TIMEOUT_SECONDS, Api, Conflict
from bot.channels.telegram.conflicts import TokenConflict
from bot.channels.telegram.methods import GetRawUpdates
from bot.channels.telegram.retry import call_until_answered
from bot.channels.telegram.updates import KINDS, StoreUpdates
from bot.common.backoff import Backoff
from bot.runtime.channel import DeliveryError
from bot.runtime.vitals import Reception

POLL_SECONDS = 25

log = logging.getLogger(__name__)


async def poll(api: Api, store: StoreUpdates, reception: Reception, conflict: TokenConflict) -> NoReturn:
    """An offset confirms the updates before it. Those that were left come again, with any new ones."""
    is_dropped, backoff, offset = await _drop_webhook(api), Backoff(), None
    while True:
        request = GetRawUpdates(offset=offset, timeout=POLL_SECONDS, allowed_updates=KINDS)
        try:
            batch = await call_until_answered(
                api, reception, request, seconds=POLL_SECONDS + TIMEOUT_SECONDS, unless=_is_conflict
            )
        except Conflict as error:
            # A webhook that was set after this start may be a successor's, and is left alone for a while.
            has_webhook = "webhook" in str(error).lower()
            if ((has_webhook and not is_dropped) or conflict.note()) and has_webhook:
                is_dropped = await _drop_webhook(api)
            await asyncio.sleep(backoff.next_seconds())
            continue
        reception.worked()
        # An offset is sent once and not kept: after a quiet week, ids may start again below it.
        is_dropped, backoff, offset = True, Backoff(), None
        if batch:
            left = await store(batch)
            offset = left[0] if left else batch[-1]["update_id"] + 1


def _is_conflict(error: DeliveryError) -> bool:
    return isinstance(error, Conflict)


async def _drop_webhook(api: Api) -> bool:
    try:
        await api.call(DeleteWebhook(drop_pending_updates=False))
    except DeliveryError as error:
        log.warning("Could not make sure that no webhook is set: %s", error)
        return False
    return True
