"""People, their roles, and the accounts and chats through which they are reached."""

import re
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import NamedTuple

# Control characters, line breaks, and letters that are drawn as blanks.
_BLANKS = re.compile("[\\s\x00-\x1f\x7f-\x9f\u115f\u1160\u2800\u3164\uffa0]+")
# Direction marks, zero-width spaces and lone surrogates. Joiners stay, as emoji and some scripts need them.
_INVISIBLE = re.compile("[\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u206f\ufeff\ud800-\udfff]")

# The only channel of early releases, whose links and records name people by their ids in it.
FIRST_CHANNEL = "telegram"


class Role(StrEnum):
    CLIENT = auto()
    AGENT = auto()
    ADMIN = auto()
    # The team's group chat as a reader of messages. It may have guests.
    GROUP = auto()


@dataclass(frozen=True, slots=True)
class Chat:
    """Where a channel can deliver messages. Only that channel reads `id` and `topic`."""

    channel: str
    id: str
    # A thread within a group. It says where to post, and does not make the chat another one.
    topic: str = field(default="", compare=False)


class MessageRef(NamedTuple):
    """A message in a chat, by the channel's id for it."""

    chat: Chat
    id: str


class Identity(NamedTuple):
    """A person's account in one channel."""

    channel: str
    external_id: str

    @property
    def chat(self) -> Chat:
        """The private chat between this account and the bot."""
        return Chat(self.channel, self.external_id)


@dataclass(frozen=True, slots=True)
class Person:
    """Somebody whom the bot knows. `id` is the bot's own number, and is never given twice."""

    id: int
    role: Role
    # Kept only for present and former staff. An admin has none until they first write to the bot.
    name: str = field(default="", repr=False)
    # The one that they last used.
    language: str | None = None
    # They picked it themselves, so their phone's language no longer counts.
    chose_language: bool = False


# No stored record has this id, so these readers own nothing.
_NO_ID = -1
STRANGER = Person(_NO_ID, Role.CLIENT)


def group_reader(language: str | None) -> Person:
    """Return the reader whose rights apply to messages in the team's group."""
    return Person(_NO_ID, Role.GROUP, language=language)


def one_line(name: str) -> str:
    """Return a name without the line breaks and direction marks that could fake another row of a card."""
    return _BLANKS.sub(" ", _INVISIBLE.sub("", name)).strip()
