"""Asks Telegram about the bot, for `quotebot doctor`."""

from typing import NamedTuple

from aiogram.methods import GetMe, GetWebhookInfo

from bot.channels.telegram.api import Api
from bot.channels.telegram.options import TelegramOptions
from bot.channels.telegram.retry import BAD_TOKEN, rejects_token
from bot.channels.telegram.webhook import delivery_fault
from bot.common.errors import Failure, Refusal
from bot.runtime.channel import DeliveryError

ANSWER_SECONDS = 10


class Diagnosis(NamedTuple):
    username: str | None
    has_inline_mode: bool
    webhook_url: str
    # Why Telegram cannot deliver to the webhook, if it cannot.
    webhook_fault: str


async def diagnose(options: TelegramOptions) -> Diagnosis:
    async with Api(options) as api:
        try:
            bot = await api.call(GetMe(), ANSWER_SECONDS)
            webhook = await api.call(GetWebhookInfo(), ANSWER_SECONDS)
        except DeliveryError as error:
            if rejects_token(error, GetMe()):
                raise Refusal(BAD_TOKEN) from None
            advice = "Check the network, QUOTEBOT_PROXY and QUOTEBOT_API_URL."
            raise Failure(f"Cannot reach the Bot API ({error}). {advice}") from None
    return Diagnosis(bot.username, bool(bot.supports_inline_queries), webhook.url, delivery_fault(webhook))
