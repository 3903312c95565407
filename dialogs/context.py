"""What the shell knows and a dialog may not find out for itself."""

from dataclasses import dataclass, field
from datetime import datetime

from pricing.catalog import Catalog


@dataclass(frozen=True, slots=True)
class Operator:
    """Who runs the bot. With no legal `name`, the consent names the bot."""

    bot_username: str
    name: str = ""
    policy_url: str = ""
    quote_days: int = 14


@dataclass(frozen=True, slots=True)
class Context:
    catalog: Catalog
    operator: Operator
    # In the operator's time zone.
    now: datetime
    language: str = "ru"
    # As the messenger gives it. It is stored only with a lead.
    user_name: str = field(default="", repr=False)
