"""What the bot needs of a channel. `tests/bot/channels/test_contract.py` holds every channel to it."""

from collections.abc import Sequence
from contextlib import AbstractAsyncContextManager
from dataclasses import dataclass
from typing import IO, NamedTuple, NoReturn, Protocol, runtime_checkable

from bot.agency.attachments import Attachment, Media
from bot.agency.people import Chat
from bot.desk.incoming import Incoming
from bot.desk.menu import BotProfile
from bot.desk.outgoing import MenuItem, Suggestions
from bot.desk.transaction import BotAccount
from bot.runtime.vitals import Reception
from dialogs.screen import Screen


class Take(Protocol):
    async def __call__(self, batch: Sequence[Incoming], /, cursor: str | None = None) -> list[Incoming]:
        """Commit what can be of a batch, and return the rest, which the channel must hand over again.

        The channel confirms an event to its service only after that event is committed. A `cursor` is
        committed with the batch's last event, and is `Reception.cursor` at the next start.
        """


@dataclass(frozen=True, slots=True)
class Abilities:
    """What a channel can deliver. The runtime makes up for the rest, so the desk sees only `Traits`."""

    # Without it, a changed message is sent anew and the old one is deleted.
    edits_in_place: bool
    # Without it, the client types their phone number.
    asks_for_contact: bool
    # Without it, folded text is shown open.
    folds_text: bool
    # Without it, a card's table comes as a picture above the rest of its text, or else as text.
    shows_tables: bool
    # In UTF-16 units.
    max_text_length: int
    # Of the text under a picture with buttons. 0 if the channel has no such messages.
    max_caption_length: int
    max_file_bytes: int
    # The kinds of files that can go together as an album. Any others go one by one.
    albums: tuple[frozenset[Media], ...] = ()
    # Contact keys take the keyboard's place until a message removes them. Else they are a message's buttons.
    keeps_contact_keys: bool = True


class Pace(NamedTuple):
    """After `burst` messages at once, a chat takes one every `interval` seconds."""

    interval: float
    burst: int


class Upload(NamedTuple):
    name: str
    # Read from its start, and left open for another try.
    file: IO[bytes]
    is_picture: bool = False
    # Plain text.
    caption: str = ""


class OutgoingFile(NamedTuple):
    attachment: Attachment
    # None for a file of this channel's own, which goes by its reference. Otherwise as `Upload.file`.
    content: IO[bytes] | None


class DeliveryError(Exception):
    """Its text is fit for the log: it holds no secret and nothing that a user wrote."""


class TryLater(DeliveryError):
    """The fault is not the message's, and may pass."""

    def __init__(self, reason: str, asked_seconds: float = 0) -> None:
        super().__init__(reason)
        self.asked_seconds = asked_seconds


class Undeliverable(DeliveryError):
    """Trying again would not help, as when the message is malformed."""


class ShutOut(Undeliverable):
    """The person has blocked the bot or deleted their account, or the bot is out of the group."""


class MessageGone(Undeliverable):
    """The message to edit is deleted, or cannot be changed into the new one."""


class ChatMoved(Undeliverable):
    def __init__(self, reason: str, new_id: str) -> None:
        super().__init__(reason)
        self.new_id = new_id


class FileTooLarge(Undeliverable):
    pass


class Channel(Protocol):
    """A way to reach people. Every call but `connect`, `receive` and `publish` may raise DeliveryError."""

    name: str
    abilities: Abilities
    # Over all chats. 0 lifts every rate limit.
    messages_a_second: float

    def pace(self, chat: Chat) -> Pace: ...

    def connect(self, reception: Reception) -> AbstractAsyncContextManager[BotAccount]:
        """Wait for the service, and stay connected for the block. Raise Refusal for a wrong setting."""

    async def receive(self, take: Take, reception: Reception) -> NoReturn:
        """Hand events to `take`, in order within a chat, until cancelled."""

    async def publish(self, profiles: Sequence[BotProfile]) -> None:
        """Set the default menu and the bot's descriptions, where the owner has not written their own."""

    async def send(
        self,
        chat: Chat,
        screen: Screen,
        *,
        silently: bool = False,
        picture: bytes = b"",
        reply_to: str | None = None,
    ) -> str:
        """Send a new message, and return its id. A `picture` is a PNG, which goes above the text.

        `reply_to` is the id of a message to show it as a reply to, if the channel can and that one is there.
        """

    async def edit(self, chat: Chat, external_id: str, screen: Screen, *, picture: bytes = b"") -> None:
        """Change a message, its picture included. Changing it to what it already shows is no error."""

    async def delete(self, chat: Chat, external_id: str) -> None:
        """Delete a message or, if it is too old for that, take its buttons away."""

    async def send_file(self, chat: Chat, upload: Upload) -> None: ...

    async def send_attachments(
        self,
        chat: Chat,
        files: Sequence[OutgoingFile],
        caption: Screen | None,
        *,
        reply_to: str | None = None,
    ) -> list[str]:
        """Send one file, perhaps with a caption, or an album with none. Return an id for each, in order."""

    async def withdraw(self, chat: Chat, external_id: str, notice: str, media: Media | None) -> None:
        """Delete a relayed message or, failing that, put the notice in place of its text and its file."""

    async def fetch_file(self, reference: str, max_bytes: int) -> bytes:
        """Return a file that a user sent. Raise FileTooLarge past the limit, whatever size was declared."""

    async def set_menu(self, chat: Chat, menu: Sequence[MenuItem]) -> None:
        """Give one chat its own commands. An empty list brings the default ones back."""

    async def answer_tap(self, answer_to: str, toast: str) -> None: ...

    async def answer_query(self, answer_to: str, suggestions: Suggestions) -> None: ...


@runtime_checkable
class ReportsSeen(Protocol):
    """A channel that cannot call its readers back, so that a sent message may never be seen."""

    async def is_seen(self, chat: Chat, external_id: str) -> bool:
        """Wait briefly for the reader. After False, hand over `MessageSeen` if they ever come for it."""
