"""The MAX channel's settings, and its facts that other layers need."""

from dataclasses import dataclass

from bot.agency.traits import Traits
from bot.common.addresses import WebhookOptions

NAME = "max"
# MAX's rules ban service messages, and links that identify a person to another system.
TRAITS = Traits("MAX", f"{NAME}:", allows_unprompted=False, allows_invitation_links=False, shows_toasts=False)
API_URL = "https://platform-api2.max.ru"


@dataclass(frozen=True, slots=True, repr=False)
class MaxOptions:
    token: str
    api_url: str
    # 0 lifts every rate limit.
    messages_a_second: float = 0
    # Without one, the channel polls.
    webhook: WebhookOptions | None = None
