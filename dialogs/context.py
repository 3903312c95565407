"""What a dialog is told, since it may not look anything up itself."""

from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal

from dialogs.hours.week import OpeningHours
from pricing.catalog import Catalog


@dataclass(frozen=True, slots=True)
class PublicDetails:
    """What the agency tells its clients about itself. Any of it may be unset."""

    name: str = ""
    greeting: str = ""
    # As it is shown.
    phone: str = ""
    hours: OpeningHours | None = None


@dataclass(slots=True)
class Operator:
    """Who runs the bot. With no legal `name`, the consent names the bot."""

    bot_username: str
    name: str = ""
    policy_url: str = ""
    quote_days: int = 14
    # Where it is set, contact details are left there and never in the chat.
    form_url: str = ""
    public: PublicDetails = PublicDetails()
    # Where the user is. Empty on the site, whose host is then `bot_username`.
    messenger: str = "Telegram"

    @property
    def title(self) -> str:
        """The legal name, or else the bot's. On the site that is the agency's, which may be empty."""
        return self.name or (f"@{self.bot_username}" if self.messenger else self.public.name)


@dataclass(slots=True)
class Context:
    catalog: Catalog
    operator: Operator
    # In the operator's time zone.
    now: datetime
    language: str = "ru"
    # As the messenger gives it. It is stored only with a lead.
    user_name: str = field(default="", repr=False)
    person_id: int = 0
    # Whether the user may set factors by hand, share quotes and enter clients' leads.
    is_staff: bool = False
    # The most that factors set by hand may take off a price, in per cent.
    discount_limit: Decimal = Decimal(0)
    # Whether the channel draws controls and fields from a screen's meaning, and has no contact keys.
    has_controls: bool = False
    # Whether the refusal of a tap goes on the card as well as in its toast.
    repeats_refusals: bool = False
    # The messengers in which the user may go on with a quote.
    continues_in: tuple[str, ...] = ()
    # Whether the caller handles `Postponed`.
    may_postpone: bool = False
