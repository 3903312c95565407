"""What a channel hands to the bot: who did what, and where."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from bot.agency.attachments import Attachment
from bot.agency.origins import Origin
from bot.agency.people import Chat, Identity, MessageRef
from bot.desk.recipes import Recipe
from dialogs.events import Command, SharedContact, Tapped, Typed, Unsupported


@dataclass(frozen=True, slots=True, repr=False)
class Account:
    """The sender, as the channel describes them. The names are as they typed them."""

    identity: Identity
    name: str = ""
    username: str | None = None
    language_code: str | None = None


@dataclass(frozen=True, slots=True, repr=False)
class Document:
    """A file or a photo that was sent to the bot. The channel can fetch it by `reference`."""

    name: str
    size: int
    reference: str
    caption: str = ""


@dataclass(frozen=True, slots=True, repr=False)
class VoiceNote:
    """The channel can fetch it by `reference`. Its length and size are as declared, and 0 if unknown."""

    seconds: int
    size: int
    reference: str


class FileFailure(Enum):
    TOO_LARGE = auto()
    NOT_FETCHED = auto()
    NOT_PROCESSED = auto()


@dataclass(frozen=True, slots=True, repr=False)
class ProcessedFile:
    """What came of `Turn.process_file`. The runtime hands it over, and knows no names of the sender's."""

    recipe: Recipe
    # What the recipe's maker wrote.
    result: bytes | FileFailure


@dataclass(frozen=True, slots=True)
class InlineQuery:
    """What somebody has typed so far after the bot's name, in another chat."""

    text: str = field(repr=False)


@dataclass(frozen=True, slots=True)
class GroupMoved:
    """The group has a new id."""

    new_id: str


@dataclass(frozen=True, slots=True)
class BotRemoved:
    """The bot is no longer in the group."""


@dataclass(frozen=True, slots=True)
class BotBlocked:
    """The sender has blocked the bot."""


@dataclass(frozen=True, slots=True)
class MessageSeen:
    """The sender is back, and has been shown the bot's message `Incoming.message_id`."""


@dataclass(frozen=True, slots=True)
class Edited:
    """The sender changed their message `Incoming.message_id`, perhaps in no visible way."""

    # Its text or caption now.
    text: str = field(repr=False)


Content = (
    Command
    | Tapped
    | Typed
    | SharedContact
    | Unsupported
    | Document
    | VoiceNote
    | ProcessedFile
    | InlineQuery
    | GroupMoved
    | BotRemoved
    | BotBlocked
    | MessageSeen
    | Edited
)


class Refusals(NamedTuple):
    """What a channel's own limits forbid an event to do, each as the words for its sender."""

    new_lead: str = ""
    file: str = ""


_NO_REFUSALS = Refusals()


@dataclass(frozen=True, slots=True, repr=False)
class Incoming:
    # Unique within the channel, and the same when the channel delivers this event again.
    key: str
    # For an inline query, the sender's private chat.
    chat: Chat
    # None where no person can be named: a post in a group's own name, or news of the group itself.
    account: Account | None
    content: Content
    # By which the channel wants a tap or an inline query answered.
    answer_to: str | None = None
    # The channel's id of the message whose button was tapped.
    tapped_id: str | None = None
    # When a message was written, in Unix seconds.
    written_at: float | None = None
    # The channel's id of the sender's message.
    message_id: str | None = None
    # The message that it replies to. The id is empty where the channel does not say which.
    reply_to: MessageRef | None = None
    # Everything in it but text, whatever `content` makes of that.
    attachments: tuple[Attachment, ...] = ()
    # The addresses of links that lie under its words.
    links: tuple[str, ...] = ()
    # The same for messages that were sent together. The runtime gathers them into one event.
    album_id: str | None = None
    # Of a gathered album, the events of its messages. `content` is then the first's, with all the captions.
    parts: tuple["Incoming", ...] = ()
    # Where a visitor came from, made by `read_origin`. It goes with a visit's first event, such as /start.
    origin: Origin | None = None
    refusals: Refusals = _NO_REFUSALS

    @property
    def message(self) -> MessageRef | None:
        return MessageRef(self.chat, self.message_id) if self.message_id else None

    @property
    def text(self) -> str:
        """What the sender wrote: a text or caption, or the number in a shared contact."""
        match self.content:
            case Typed(text) | Document(caption=text) | Edited(text) | SharedContact(text):
                return text
        return ""

    @property
    def is_private(self) -> bool:
        return self.account is not None and self.chat == self.account.identity.chat
