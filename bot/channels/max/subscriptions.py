"""The addresses to which MAX sends the bot's updates. It keeps a list, and any of them stops polling."""

import logging

from bot.channels.max.api import TIMEOUT_SECONDS, MaxApi
from bot.channels.max.updates import KINDS
from bot.common.addresses import WebhookOptions

log = logging.getLogger(__name__)


async def subscribed_urls(api: MaxApi, seconds: float = TIMEOUT_SECONDS) -> list[str]:
    answer = await api.call("GET", "/subscriptions", seconds=seconds)
    return [str(x.get("url")) for x in answer.get("subscriptions") or () if isinstance(x, dict)]


async def subscribe(api: MaxApi, webhook: WebhookOptions) -> None:
    body = {"url": webhook.url, "secret": webhook.secret, "update_types": KINDS}
    await api.call("POST", "/subscriptions", body=body)


async def unsubscribe_all(api: MaxApi, but: str = "") -> None:
    """Remove every webhook except `but`. An old address would go on getting clients' messages."""
    for url in await subscribed_urls(api):
        if url != but:
            await api.call("DELETE", "/subscriptions", {"url": url})
            log.info("Removed a webhook from MAX that the settings do not name")
