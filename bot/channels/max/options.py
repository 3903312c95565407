"""The MAX channel's settings, and its facts that other layers need."""

from dataclasses import dataclass
from typing import NamedTuple

from bot.common.addresses import Listen

NAME = "max"
API_URL = "https://platform-api2.max.ru"


class MaxWebhookOptions(NamedTuple):
    url: str
    secret: str
    listen: Listen


@dataclass(frozen=True, slots=True, repr=False)
class MaxOptions:
    token: str
    api_url: str
    # 0 lifts every rate limit.
    messages_a_second: float = 0
    # Without one, the channel polls.
    webhook: MaxWebhookOptions | None = None
