"""Calls that the bot cannot do without, and so repeats until they work."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from aiogram.methods import GetMe, TelegramMethod

from bot.channels.telegram.api import TIMEOUT_SECONDS, Api, BadToken, NotFound
from bot.common.errors import Refusal
from bot.runtime.channel import DeliveryError
from bot.runtime.retry import until_answered
from bot.runtime.vitals import Reception

BAD_TOKEN = "The Bot API does not accept QUOTEBOT_TOKEN. Copy the token from @BotFather again."

T = TypeVar("T")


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
    try:
        return await until_answered(
            partial(api.call, method, seconds),
            f"The Bot API's {method.__api_method__}",
            reception,
            unless=lambda error: rejects_token(error, method) or unless(error),
        )
    except DeliveryError as error:
        if rejects_token(error, method):
            raise Refusal(BAD_TOKEN) from None
        raise
