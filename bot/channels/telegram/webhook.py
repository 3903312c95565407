"""Webhook mode: listens, tells Telegram where, and keeps checking that updates get through."""

import asyncio
import logging
from collections.abc import Sequence
from typing import NoReturn

from bot.app.monitoring.vitals import Vitals
from bot.app.settings import Settings
from bot.channels.telegram.api import Api, ApiError, Json
from bot.channels.telegram.inbox import Inbox
from bot.channels.telegram.insisting import insist
from bot.channels.telegram.polling import Take
from bot.channels.telegram.rivalry import Rivalry
from bot.common.errors import Refusal
from bot.common.listening import listening

CHECK_SECONDS = 30.0

log = logging.getLogger(__name__)


async def receive(
    api: Api, settings: Settings, kinds: Sequence[str], take: Take, vitals: Vitals, rivalry: Rivalry
) -> None:
    """Runs until it is cancelled. The webhook stays set, and Telegram keeps what comes meanwhile."""
    assert settings.webhook_url and settings.webhook_secret
    url, secret = settings.webhook_url.get_secret_value(), settings.webhook_secret.get_secret_value()
    webhook = {"url": url, "secret_token": secret, "allowed_updates": kinds, "drop_pending_updates": False}
    inbox = Inbox(secret, take, vitals)
    async with (
        listening(inbox.app, settings.webhook_listen, "QUOTEBOT_WEBHOOK_LISTEN"),
        asyncio.TaskGroup() as tasks,
    ):
        tasks.create_task(inbox.run())
        await _register(api, webhook, vitals)
        log.info("Taking updates by webhook on %s", settings.webhook_listen)
        await _watch(api, webhook, inbox, vitals, rivalry)


def delivery_fault(info: Json) -> str:
    """Telegram keeps its last error after a recovery, so it counts only while updates wait."""
    return str(info.get("last_error_message", "")) if info.get("pending_update_count") else ""


async def _register(api: Api, webhook: Json, vitals: Vitals) -> None:
    try:
        await insist(api, vitals, "setWebhook", webhook, unless=400)
    except ApiError as error:
        raise Refusal(f"Telegram does not accept QUOTEBOT_WEBHOOK_URL ({error}).") from None
    vitals.can_receive()


async def _watch(api: Api, webhook: Json, inbox: Inbox, vitals: Vitals, rivalry: Rivalry) -> NoReturn:
    """Silence may be a quiet night or an expired certificate; only Telegram knows which."""
    while True:
        batches = inbox.batches
        await asyncio.sleep(CHECK_SECONDS)
        info = await insist(api, vitals, "getWebhookInfo", {})
        if info.get("url") != webhook["url"]:
            vitals.cannot_receive()
            if rivalry.note():
                await _register(api, webhook, vitals)
        elif (fault := delivery_fault(info)) and inbox.batches == batches:
            vitals.cannot_receive()
            log.warning("Telegram cannot deliver to QUOTEBOT_WEBHOOK_URL (%s)", fault)
        else:
            vitals.can_receive()
