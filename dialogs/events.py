"""What a dialog hears: from the user, and from the shell in answer to an effect."""

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True, slots=True)
class Command:
    """`name` is in lower case, without the slash or the bot's name. It may be one that nobody knows."""

    name: str
    argument: str = ""


@dataclass(frozen=True, slots=True)
class Tapped:
    data: str


@dataclass(frozen=True, slots=True)
class Typed:
    text: str = field(repr=False)


@dataclass(frozen=True, slots=True)
class SharedContact:
    phone: str = field(repr=False)
    is_own: bool


@dataclass(frozen=True, slots=True)
class Unsupported:
    kind: Literal["voice", "edited", "other"]


@dataclass(frozen=True, slots=True)
class QuoteSaved:
    id: int


@dataclass(frozen=True, slots=True)
class LeadStored:
    """`repeated`: this user already had a lead for this quote, and it was updated."""

    number: int
    repeated: bool = False


Event = Command | Tapped | Typed | SharedContact | Unsupported | QuoteSaved | LeadStored
