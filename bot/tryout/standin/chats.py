"""Chats and the messages in them."""

import time
from collections import deque
from dataclasses import dataclass, field

from bot.tryout.standin.files import File
from bot.tryout.standin.markup import Rows
from bot.tryout.standin.text import FormattedText
from bot.tryout.standin.wire import ErrorResponse, Json

MAX_MESSAGES = 200
MAX_TAPS = 200


@dataclass(eq=False)
class Message:
    """One message. An edit changes it in place. The text of a document or photo is its caption."""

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
    chat: "TelegramChat | None" = None
    topic_id: int | None = None

    @property
    def from_bot(self) -> bool:
        # The placeholder accounts behind anonymous messages are marked as bots too.
        return bool(self.sender["is_bot"]) and "sender_chat" not in self.attachment

    @property
    def editable(self) -> bool:
        """Whether the bot may edit it: only its own messages, and only those with no reply keyboard."""
        return self.from_bot and not (self.markup and not self.buttons)

    @property
    def buttons(self) -> Rows:
        rows: Rows = self.markup.get("inline_keyboard", [])
        return rows

    @property
    def reply_to_id(self) -> int | None:
        replied = self.attachment.get("reply_to_message")
        return int(replied["message_id"]) if replied else None

    @property
    def labels(self) -> list[str]:
        return [button["text"] for row in self.buttons for button in row]

    def __repr__(self) -> str:
        author = "bot" if self.from_bot else "user"
        content = repr(self.text) if self.text else f"<{', '.join(self.attachment)}>"
        content += f" {self.file.name}" if self.file else ""
        return " ".join([f"#{self.id} {author}: {content}", *(f"[{label}]" for label in self.labels)])


@dataclass(frozen=True)
class PendingTap:
    id: str
    message_id: int
    data: str
    made_at: float


@dataclass(frozen=True)
class ShownToast:
    tap_id: str
    text: str
    alert: bool


@dataclass(frozen=True)
class InlineResult:
    id: str
    title: str
    description: str
    text: FormattedText
    html: str
    markup: Json


@dataclass(eq=False)
class TypedQuery:
    """`results` is None until the bot answers."""

    id: str
    typed: str
    made_at: float
    results: list[InlineResult] | None = None
    button: Json | None = None


@dataclass
class TopicState:
    """A forum topic. Its id is that of the service message that announced it."""

    first_message: Message
    closed: bool = False


class TelegramChat:
    """A private chat or a group: its latest messages, reply keyboard, forum topics and open taps."""

    def __init__(self, info: Json) -> None:
        self.info = info
        self.id: int = info["id"]
        self.blocked = False
        self.started = True
        self.migrated_to: int | None = None
        self.editable_after_upgrade = False
        self.topics: dict[int, TopicState] = {}
        self.messages: dict[int, Message] = {}
        self.keyboard_message: Message | None = None
        self.open_taps: dict[str, PendingTap] = {}
        self.toasts: deque[ShownToast] = deque(maxlen=MAX_TAPS)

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

    def check_reachable(self, *, editing: bool = False) -> None:
        """Raise the error that Telegram gives if the bot may not write to this chat."""
        if self.migrated_to and not (editing and self.editable_after_upgrade):
            upgraded = "Bad Request: group chat was upgraded to a supergroup chat"
            raise ErrorResponse(400, upgraded, migrate_to_chat_id=self.migrated_to)
        if self.blocked and self.private:
            raise ErrorResponse(403, "Forbidden: bot was blocked by the user")
        if self.blocked:
            raise ErrorResponse(403, f"Forbidden: bot was kicked from the {self.info['type']} chat")
        if not self.started:
            raise ErrorResponse(403, "Forbidden: bot can't initiate conversation with a user")

    def editable_messages(self) -> list[Message]:
        try:
            self.check_reachable(editing=True)
        except ErrorResponse:
            return []
        return [message for message in self.messages.values() if message.editable]

    def add_tap(self, tap: PendingTap) -> None:
        self.open_taps[tap.id] = tap
        if len(self.open_taps) > MAX_TAPS:
            del self.open_taps[next(iter(self.open_taps))]

    def as_reply_to(self, message: Message) -> Json:
        """Return the field that makes a message a reply. Telegram nests only one level."""
        return {
            "reply_to_message": {k: v for k, v in self.to_json(message).items() if k != "reply_to_message"}
        }

    def to_json(self, message: Message) -> Json:
        """Return the message as Bot API JSON. A deleted one is an InaccessibleMessage, with date 0."""
        if message.id not in self.messages:
            return {"message_id": message.id, "chat": self.info, "date": 0}
        body = {"message_id": message.id, "from": message.sender, "chat": self.info, "date": message.date}
        captioned = message.file is not None
        optional = {
            "message_thread_id": message.topic_id,
            "is_topic_message": message.topic_id is not None,
            "edit_date": message.edit_date,
            "caption" if captioned else "text": message.text,
            "caption_entities" if captioned else "entities": message.entities,
            "reply_markup": message.markup if message.buttons else None,
        }
        topic = self.topics.get(message.topic_id or 0)
        if topic and topic.first_message is not message:
            # Telegram shows every message in a topic as a reply to the topic's first.
            optional["reply_to_message"] = self.to_json(topic.first_message)
        return body | {name: value for name, value in optional.items() if value} | message.attachment
