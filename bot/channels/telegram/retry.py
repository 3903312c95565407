"""Calls that the bot cannot do without, and so repeats until they work."""

import logging
from collections.abc import Callable
from typing import Any, TypeVar

from aiogram.methods import GetMe, TelegramMethod

from bot.channels.telegram.api import TIMEOUT_SECONDS, Api, BadToken, NotFound
from bot.common.backoff import Backoff
from bot.common.errors import Refusal
from bot.runtime.channel import DeliveryError, TryLater
from bot.runtime.vitals import Reception

BAD_TOKEN = "The Bot API does not accept QUOTEBOT_TOKEN. Copy the token from @BotFather again."

T = TypeVar("T")

log = logging.getLogger(__name__)


def rejects_token(error: DeliveryError, method: TelegramMethod[Any]) -> bool:
    # Telegram says 404 to a token of the wrong form.
    return isinstance(error, BadToken) or (isinstance(error, NotFound) and isinstance(method, GetMe))


async def call_until_answered(
    api: Api,
    reception: Reception,
    method: TelegramMethod[T],
    *,
    seconds: int = TIMEOUT_SECONDS,
    unless: Callable[[DeliveryError], bool] = lambda _: False,
) -> T:
    """Return the call's result. An error for which `unless` holds is left to the caller."""
    backoff, has_failed = Backoff(), False
    while True:
        try:
            result = await api.call(method, seconds)
        except DeliveryError as error:
            if rejects_token(error, method):
                raise Refusal(BAD_TOKEN) from None
            reception.failed()
            if unless(error):
                raise
            has_failed = True
            asked_seconds = error.asked_seconds if isinstance(error, TryLater) else 0
            await backoff.pause(f"The Bot API's {method.__api_method__} failed ({error})", asked_seconds)
        else:
            if has_failed:
                log.info("The Bot API answers again")
            return result
