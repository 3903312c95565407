"""Asks MAX about the bot, for `quotebot doctor`."""

from typing import NamedTuple

from bot.channels.max.api import BAD_TOKEN, MaxApi, MaxBadToken
from bot.channels.max.options import MaxOptions
from bot.channels.max.profile import read_account
from bot.channels.max.subscriptions import subscribed_urls
from bot.common.errors import Failure, Refusal
from bot.runtime.channel import DeliveryError

ANSWER_SECONDS = 10


class MaxDiagnosis(NamedTuple):
    username: str
    webhook_urls: list[str]


async def diagnose_max(options: MaxOptions) -> MaxDiagnosis:
    async with MaxApi(options) as api:
        try:
            bot = await read_account(api, ANSWER_SECONDS)
            return MaxDiagnosis(bot.username, await subscribed_urls(api, ANSWER_SECONDS))
        except MaxBadToken:
            raise Refusal(BAD_TOKEN) from None
        except DeliveryError as error:
            raise Failure(
                f"Cannot reach MAX ({error}). Check the network and QUOTEBOT_MAX_API_URL."
            ) from None
