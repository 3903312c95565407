"""Long polling that confirms only what has been stored."""

import logging
from collections.abc import Awaitable, Callable, Sequence
from typing import Any, NoReturn

from bot.errors import Refusal
from bot.retrying import Backoff
from bot.telegram.api import TIMEOUT_SECONDS, Api, ApiError, Json

POLL_SECONDS = 25

log = logging.getLogger(__name__)


async def sign_in(api: Api) -> Json:
    """The bot's account, once the Bot API can be reached."""
    account: Json = await _insist(api, "getMe", {})
    return account


async def poll(api: Api, kinds: Sequence[str], take: Callable[[list[Json]], Awaitable[None]]) -> NoReturn:
    """`take` returns when its batch is committed; the next request's offset then confirms the batch."""
    await _drop_webhook(api)
    request = {"timeout": POLL_SECONDS, "allowed_updates": kinds}
    confirmation: Json = {}
    while True:
        batch = await _insist(api, "getUpdates", request | confirmation, POLL_SECONDS + TIMEOUT_SECONDS)
        # An offset is sent once and not kept: after a quiet week, ids may start again below it.
        confirmation = {}
        if batch:
            await take(batch)
            confirmation = {"offset": batch[-1]["update_id"] + 1}


async def _drop_webhook(api: Api) -> None:
    try:
        await api.call("deleteWebhook", {"drop_pending_updates": False})
    except ApiError as error:
        log.warning("Could not make sure that no webhook is set: %s", error)


async def _insist(api: Api, method: str, body: Json, seconds: float = TIMEOUT_SECONDS) -> Any:
    backoff, failed = Backoff(), False
    while True:
        try:
            result = await api.call(method, body, seconds=seconds)
        except ApiError as error:
            # Telegram says 404 to a token of the wrong form.
            if error.status == 401 or (error.status == 404 and method == "getMe"):
                raise Refusal(
                    "The Bot API does not accept QUOTEBOT_TOKEN. Copy the token from @BotFather again."
                ) from None
            failed = True
            await backoff.pause(_trouble(error), error.retry_after)
            if error.says("webhook is active"):
                await _drop_webhook(api)
        else:
            if failed:
                log.info("The Bot API answers again")
            return result


def _trouble(error: ApiError) -> str:
    if error.status == 409:
        return f"Another program is taking this bot's updates ({error})"
    return (
        f"The Bot API answered with an error ({error})"
        if error.status
        else f"Cannot reach the Bot API ({error})"
    )
