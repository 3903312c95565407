"""Webhook mode: listens, subscribes, and subscribes again whenever MAX has dropped the address."""

import asyncio
import logging
from functools import partial
from typing import NoReturn

from bot.channels.max.api import Json, MaxApi, MaxRefusal, insist
from bot.channels.max.subscriptions import subscribe, subscribed_urls, unsubscribe_all
from bot.channels.max.updates import UpdateReader, update_id
from bot.common.addresses import WebhookOptions
from bot.common.errors import Refusal
from bot.common.listening import listening
from bot.runtime.channel import Take
from bot.runtime.vitals import Reception
from bot.runtime.webhook_server import WebhookServer

SECRET_HEADER = "X-Max-Bot-Api-Secret"
CHECK_SECONDS = 60.0

log = logging.getLogger(__name__)


async def receive_by_webhook(
    api: MaxApi, options: WebhookOptions, reader: UpdateReader, take: Take, reception: Reception
) -> NoReturn:
    """Run until cancelled. The webhook stays set, and MAX tries again with what comes meanwhile."""
    server = WebhookServer(SECRET_HEADER, options.secret, update_id, partial(_store, reader, take), reception)
    setting, title = "QUOTEBOT_MAX_WEBHOOK_LISTEN", "/subscriptions"
    async with listening(server.app, options.listen, setting), asyncio.TaskGroup() as tasks:
        tasks.create_task(server.run())
        # The list does not show the secret, which may have changed.
        try:
            await insist(partial(subscribe, api, options), title, reception, unless_refused=True)
        except MaxRefusal as error:
            reason = error.words or error
            raise Refusal(f"MAX does not accept QUOTEBOT_MAX_WEBHOOK_URL ({reason}).") from None
        await insist(partial(unsubscribe_all, api, options.url), title, reception)
        log.info("Taking MAX's updates by webhook on %s", options.listen)
        while True:
            reception.worked()
            await asyncio.sleep(CHECK_SECONDS)
            if options.url not in await insist(partial(subscribed_urls, api), title, reception):
                log.error("MAX has dropped the webhook, and updates may be lost. Subscribing again")
                await insist(partial(subscribe, api, options), title, reception)


async def _store(reader: UpdateReader, take: Take, updates: list[Json]) -> list[tuple[int, str]]:
    events = [event for update in updates if (event := reader.read(update))]
    left = {event.key for event in await take(events)} if events else set()
    return [found for found in map(update_id, updates) if found and found[1] in left] if left else []
