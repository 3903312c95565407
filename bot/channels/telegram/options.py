"""The Telegram channel's settings, and its facts that other layers need. It does not import aiogram."""

from dataclasses import dataclass

from bot.agency.traits import Traits
from bot.common.addresses import Proxy, WebhookOptions

NAME = "telegram"
TRAITS = Traits("Telegram", may_be_blocked=True)
# Telegram shows these senders for every anonymous admin, every channel, and its own notices.
SHARED_IDS = frozenset({1087968824, 136817688, 777000})


@dataclass(frozen=True, slots=True, repr=False)
class TelegramOptions:
    token: str
    api_url: str
    messages_a_second: float = 0
    proxy: Proxy | None = None
    # Without one, the channel polls.
    webhook: WebhookOptions | None = None
