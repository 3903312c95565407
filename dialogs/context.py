"""What the shell knows and a dialog may not find out for itself."""

from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from enum import StrEnum, auto

from pricing.catalog import Catalog


class Role(StrEnum):
    CLIENT = auto()
    AGENT = auto()
    ADMIN = auto()

    @property
    def is_staff(self) -> bool:
        return self is not Role.CLIENT


@dataclass(frozen=True, slots=True)
class Operator:
    """Who runs the bot. With no legal `name`, the consent names the bot."""

    bot_username: str
    name: str = ""
    policy_url: str = ""
    quote_days: int = 14
    # Where it is set, contact details are left there and never in the chat.
    form_url: str = ""

    def link(self, payload: str) -> str:
        """Opens the bot, which then gets `/start payload`."""
        return f"https://t.me/{self.bot_username}?start={payload}"


@dataclass(frozen=True, slots=True)
class Context:
    catalog: Catalog
    operator: Operator
    # In the operator's time zone.
    now: datetime
    language: str = "ru"
    # As the messenger gives it. It is stored only with a lead.
    user_name: str = field(default="", repr=False)
    user_id: int = 0
    role: Role = Role.CLIENT
    # The most that factors set by hand may take off a price, in per cent.
    discount_limit: Decimal = Decimal(0)
