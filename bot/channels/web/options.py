"""The web channel's settings, and its facts that other layers need."""

from dataclasses import dataclass
from ipaddress import IPv4Network, IPv6Network

from bot.agency.traits import Traits
from bot.common.addresses import Listen

NAME = "web"
TRAITS = Traits(messenger="", draws_controls=True)


@dataclass(frozen=True, slots=True)
class WebOptions:
    listen: Listen
    # The public address, with no slash at its end. Empty if the operator has given none.
    url: str = ""
    # The sites that may frame the page, each as a browser writes its origin.
    origins: tuple[str, ...] = ()
    # The peers whose X-Forwarded-For is believed.
    proxies: tuple[IPv4Network | IPv6Network, ...] = ()
    # Without them there are no rate limits, for benchmarks.
    has_limits: bool = True
