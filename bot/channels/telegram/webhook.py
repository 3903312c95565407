"""Webhook mode: listens, tells Telegram where, and keeps checking that updates get through."""

import asyncio
import logging
from typing import NoReturn

from aiogram.methods import GetWebhookInfo, SetWebhook
from aiogram.types import WebhookInfo

from bot.channels.telegram.api import Api, Rejected
from bot.channels.telegram.conflicts import TokenConflict
from bot.channels.telegram.retry import call_until_answered
from bot.channels.telegram.updates import KINDS, StoreUpdates
from bot.common.addresses import WebhookOptions
from bot.common.errors import Refusal
from bot.common.listening import listening
from bot.runtime.channel import DeliveryError
from bot.runtime.vitals import Reception
from bot.runtime.webhook_server import WebhookServer

CHECK_SECONDS = 30.0
SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"

# Refusals of the address or the secret as written. Any other, such as a name that does not resolve, may pass.
_WRONG_SETTING = (
    "https url",
    "invalid webhook url",
    "only on ports",
    "secret token",
    "wrong url",
    "is reserved",
)

log = logging.getLogger(__name__)


async def receive_by_webhook(
    api: Api, options: WebhookOptions, store: StoreUpdates, reception: Reception, conflict: TokenConflict
) -> NoReturn:
    """Run until cancelled. The webhook stays set, and Telegram keeps what comes meanwhile."""
    server = WebhookServer(SECRET_HEADER, options.secret, _update_id, store, reception)
    async with listening(server.app, options.listen, "QUOTEBOT_WEBHOOK_LISTEN"), asyncio.TaskGroup() as tasks:
        tasks.create_task(server.run())
        await _register(api, options, reception)
        log.info("Taking updates by webhook on %s", options.listen)
        # Silence may be a quiet night or an expired certificate; only Telegram knows which.
        while True:
            batches = server.batches
            await asyncio.sleep(CHECK_SECONDS)
            info = await call_until_answered(api, reception, GetWebhookInfo())
            if info.url != options.url:
                reception.failed()
                if conflict.note():
                    await _register(api, options, reception)
            elif (fault := delivery_fault(info)) and server.batches == batches:
                reception.failed()
                log.warning("Telegram cannot deliver to QUOTEBOT_WEBHOOK_URL (%s)", fault)
            else:
                reception.worked()


def delivery_fault(info: WebhookInfo) -> str:
    """Return why updates wait at Telegram, if any do. It keeps its last error after a recovery."""
    return info.last_error_message or "" if info.pending_update_count else ""


def _update_id(update: object) -> int | None:
    match update:
        case {"update_id": int(update_id)} if 0 <= update_id < 2**63:
            return update_id
    return None


async def _register(api: Api, options: WebhookOptions, reception: Reception) -> None:
    method = SetWebhook(
        url=options.url, secret_token=options.secret, allowed_updates=KINDS, drop_pending_updates=False
    )
    try:
        await call_until_answered(api, reception, method, unless=_is_wrong_setting)
    except Rejected as error:
        raise Refusal(f"Telegram does not accept QUOTEBOT_WEBHOOK_URL ({error}).") from None
    reception.worked()


def _is_wrong_setting(error: DeliveryError) -> bool:
    return isinstance(error, Rejected) and error.says(*_WRONG_SETTING)
