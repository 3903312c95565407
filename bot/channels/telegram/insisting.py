"""Calls that the bot cannot do without."""

import logging
from typing import Any

from bot.app.monitoring.vitals import Vitals
from bot.channels.telegram.api import TIMEOUT_SECONDS, Api, ApiError, Json
from bot.common.errors import Refusal
from bot.retrying import Backoff

BAD_TOKEN = "The Bot API does not accept QUOTEBOT_TOKEN. Copy the token from @BotFather again."

log = logging.getLogger(__name__)


def rejects_token(error: ApiError, method: str) -> bool:
    # Telegram says 404 to a token of the wrong form.
    return error.status == 401 or (error.status == 404 and method == "getMe")


async def insist(
    api: Api,
    vitals: Vitals,
    method: str,
    body: Json,
    *,
    seconds: float = TIMEOUT_SECONDS,
    unless: int | None = None,
) -> Any:
    """Tries until it has the result. An error of the status `unless` is left to the caller."""
    backoff, failed = Backoff(), False
    while True:
        try:
            result = await api.call(method, body, seconds=seconds)
        except ApiError as error:
            if rejects_token(error, method):
                raise Refusal(BAD_TOKEN) from None
            vitals.cannot_receive()
            if error.status == unless:
                raise
            failed = True
            trouble = "The Bot API answered with an error" if error.status else "Cannot reach the Bot API"
            await backoff.pause(f"{trouble} ({error})", error.retry_after)
        else:
            if failed:
                log.info("The Bot API answers again")
            return result
