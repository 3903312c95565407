"""Files that people send each other through the bot. The bot keeps references to them, never the files."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from enum import StrEnum, auto


class Media(StrEnum):
    PHOTO = auto()
    FILE = auto()
    VOICE = auto()
    VIDEO = auto()
    # A short round video. It takes no caption.
    VIDEO_NOTE = auto()
    AUDIO = auto()
    # A sticker, a GIF, a place, a poll and the like. These are never relayed.
    OTHER = auto()


@dataclass(frozen=True, slots=True)
class Attachment:
    media: Media
    # The channel that holds the file, and can fetch it or send it again by `reference`.
    channel: str
    reference: str = field(default="", repr=False)
    name: str = field(default="", repr=False)
    # As declared, and 0 if unknown.
    size: int = 0
    # The same for the same file, where the channel's references to it may differ.
    fingerprint: str = field(default="", repr=False)


def dump_attachments(attachments: Iterable[Attachment]) -> str:
    """Return them as JSON, to be stored."""
    return json.dumps([asdict(x) for x in attachments], ensure_ascii=False)


def load_attachments(stored: str) -> tuple[Attachment, ...]:
    return tuple(Attachment(**x | {"media": Media(x["media"])}) for x in json.loads(stored))
