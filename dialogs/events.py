"""What a dialog hears from the user."""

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
class Heard:
    """The text of a voice note. `position` is `steps.voice.position_of` the dialog when the note came."""

    text: str = field(repr=False)
    position: str


@dataclass(frozen=True, slots=True)
class Notice:
    """The bot's own words, to show on the present card."""

    text: str


@dataclass(frozen=True, slots=True)
class SharedContact:
    phone: str = field(repr=False)
    is_own: bool


@dataclass(frozen=True, slots=True)
class Unsupported:
    kind: Literal["voice", "edited", "other"]


@dataclass(frozen=True, slots=True)
class Opened:
    """A link led to this quote, which is now among the user's own. `notice` goes on its card."""

    quote_id: int
    notice: str = ""
    # Go on to its result at today's price, where it can be changed.
    is_to_edit: bool = False


@dataclass(frozen=True, slots=True)
class ForAgent:
    """A message that can only be meant for a person, such as a reply to theirs. The bot keeps its files."""

    text: str = field(repr=False)
    # None for the lead of the present talk, or else the client's latest.
    lead: int | None = None
    has_files: bool = False


@dataclass(frozen=True, slots=True)
class AgentWrote:
    """An agent's message has just been put in the chat. An idle client has left the bot alone for a while."""

    lead: int
    is_idle: bool


Event = (
    Opened | Command | Tapped | Typed | Heard | Notice | SharedContact | Unsupported | ForAgent | AgentWrote
)
