"""Chats and the messages in them."""

import time
from collections import deque
from dataclasses import dataclass, field

from bot.tryout.standin.files import File
from bot.tryout.standin.markup import Rows
from bot.tryout.standin.text import Text
from bot.tryout.standin.wire import Json

MAX_MESSAGES = 200
MAX_TAPS = 200


@dataclass(eq=False)
class Message:
    """One message. An edit changes it in place. With a `file`, its text is the caption."""

    id: int
    sender: Json
    text: str = ""
    entities: list[Json] = field(default_factory=list)
    html: str = ""
    markup: Json = field(default_factory=dict)
    attachment: Json = field(default_factory=dict)
    file: File | None = None
    date: int = field(default_factory=lambda: int(time.time()))
    edit_date: int | None = None
    chat: "Chat | None" = None

    @property
    def from_bot(self) -> bool:
        return bool(self.sender["is_bot"])

    @property
    def buttons(self) -> Rows:
        rows: Rows = self.markup.get("inline_keyboard", [])
        return rows

    @property
    def labels(self) -> list[str]:
        return [button["text"] for row in self.buttons for button in row]

    def __repr__(self) -> str:
        author = "bot" if self.from_bot else "user"
        content = repr(self.text) if self.text else f"<{', '.join(self.attachment)}>"
        content += f" {self.file.name}" if self.file else ""
        return " ".join([f"#{self.id} {author}: {content}", *(f"[{label}]" for label in self.labels)])


@dataclass(frozen=True)
class Tap:
    id: str
    message_id: int
    data: str
    made_at: float


@dataclass(frozen=True)
class Toast:
    tap_id: str
    text: str
    alert: bool


@dataclass(frozen=True)
class InlineResult:
    id: str
    title: str
    description: str
    text: Text
    html: str
    markup: Json


@dataclass(eq=False)
class InlineQuery:
    """`results` is None until the bot answers."""

    id: str
    typed: str
    made_at: float
    results: list[InlineResult] | None = None
    button: Json | None = None


class Chat:
    def __init__(self, info: Json) -> None:
        self.info = info
        self.id: int = info["id"]
        self.blocked = False
        self.started = True
        self.migrated_to: int | None = None
        self.messages: dict[int, Message] = {}
        self.keyboard_message: Message | None = None
        self.open_taps: dict[str, Tap] = {}
        self.toasts: deque[Toast] = deque(maxlen=MAX_TAPS)

    @property
    def private(self) -> bool:
        return bool(self.info["type"] == "private")

    @property
    def last_from_bot(self) -> Message | None:
        return next((message for message in reversed(self.messages.values()) if message.from_bot), None)

    def add(self, message: Message) -> None:
        message.chat = self
        self.messages[message.id] = message
        if len(self.messages) > MAX_MESSAGES:
            del self.messages[next(iter(self.messages))]
        if "keyboard" in message.markup:
            self.keyboard_message = message
        elif message.markup.get("remove_keyboard"):
            self.keyboard_message = None

    def delete(self, message: Message) -> None:
        del self.messages[message.id]
        # Telegram's apps drop a reply keyboard with the message that brought it.
        if message is self.keyboard_message:
            self.keyboard_message = None

    def clear(self) -> None:
        self.messages.clear()
        self.keyboard_message = None

    def add_tap(self, tap: Tap) -> None:
        self.open_taps[tap.id] = tap
        if len(self.open_taps) > MAX_TAPS:
            del self.open_taps[next(iter(self.open_taps))]

    def to_json(self, message: Message) -> Json:
        """The message as the Bot API shows it; one that is gone is inaccessible, which date 0 marks."""
        if message.id not in self.messages:
            return {"message_id": message.id, "chat": self.info, "date": 0}
        body = {"message_id": message.id, "from": message.sender, "chat": self.info, "date": message.date}
        optional = {
            "edit_date": message.edit_date,
            "caption" if message.file else "text": message.text,
            "caption_entities" if message.file else "entities": message.entities,
            "reply_markup": message.markup if message.buttons else None,
        }
        return body | {name: value for name, value in optional.items() if value} | message.attachment
