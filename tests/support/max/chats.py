"""Dialogs, groups and their messages, and what a bot may do to them."""

import secrets
import time
from collections import defaultdict
from dataclasses import dataclass, field

from bot.tryout.standin.changes import ChangeNotifier
from tests.support.max.bodies import read_body
from tests.support.max.errors import Refusal, failure, require
from tests.support.max.files import Files
from tests.support.max.updates import Updates

BOT = {"user_id": 229000229, "first_name": "Полис", "username": "id7700000000_bot", "is_bot": True}
EDITABLE_SECONDS = 7 * 24 * 3600


@dataclass(eq=False)
class MaxChat:
    """A dialog has a `user_id`, which is never its `id`. A group has none."""

    id: int
    user_id: int | None = None
    is_started: bool = True
    is_suspended: bool = False
    # In a group, whether the bot may read all messages and delete them.
    is_admin: bool = False
    messages: list = field(default_factory=list)

    @property
    def last(self):
        """The bot's newest message."""
        return next((x for x in reversed(self.messages) if x.from_bot), None)

    def check_reachable(self):
        if not self.is_started:
            raise Refusal(404, "dialog.not.found", "Dialog not found")
        if self.is_suspended:
            key = "error.dialog.suspended" if self.user_id else "error.chat.not.member"
            raise Refusal(403, "chat.denied", f"Key: {key}, args: [{self.id},].")


@dataclass(eq=False)
class MaxMessage:
    """An edit changes it in place."""

    chat: MaxChat
    sender: dict
    timestamp: int
    sent_at: float
    text: str = ""
    html: str = ""
    buttons: list = field(default_factory=list)
    media: list = field(default_factory=list)
    # Attachments that are not files, as JSON.
    others: list = field(default_factory=list)
    reply_to: "MaxMessage | None" = None
    is_silent: bool = False
    # Every tap on one keyboard has the same `callback_id`.
    callback_id: str = ""

    @property
    def id(self):
        """A later message has a greater one."""
        return f"mid.{self.timestamp:032x}"

    @property
    def markup(self):
        return {"inline_keyboard": self.buttons} if self.buttons else {}

    @property
    def from_bot(self):
        return self.sender is BOT

    @property
    def file(self):
        return self.media[0] if self.media else None

    @property
    def labels(self):
        return [button["text"] for row in self.buttons for button in row]

    @property
    def reply_to_id(self):
        return self.reply_to and self.reply_to.id

    def __repr__(self):
        parts = [repr(self.text), *(x.name for x in self.media), *(f"[{x}]" for x in self.labels)]
        return f"{'bot' if self.from_bot else 'user'}: {' '.join(parts)}"


class State:
    """All that the server and its users share."""

    def __init__(self, token, clock):
        self.token, self.clock = token, clock
        self.changes, self.files = ChangeNotifier(), Files()
        self.updates = Updates(self.changes, clock)
        self.chats, self.messages, self.commands = {}, {}, []
        # For each `callback_id`, the users whose taps are not answered, and the tapped message.
        self.open_taps = defaultdict(list)
        self.shows_toasts = True
        self._timestamp = 0

    def now(self):
        """Unix milliseconds, never the same twice."""
        self._timestamp = max(self._timestamp + 1, int(time.time() * 1000))
        return self._timestamp

    def publish(self, kind, **fields):
        self.updates.publish({"update_type": kind, "timestamp": self.now(), **fields})

    def add(self, chat, sender, **fields):
        message = MaxMessage(chat, sender, self.now(), self.clock(), **fields)
        self.messages[message.id] = message
        chat.messages.append(message)
        return message

    def to_json(self, message):
        chat = message.chat
        recipient = {"chat_id": chat.id, "chat_type": "dialog" if chat.user_id else "chat"}
        if chat.user_id:
            recipient["user_id"] = chat.user_id if message.from_bot else BOT["user_id"]
        shown = {"sender": message.sender, "recipient": recipient, "timestamp": message.timestamp}
        if message.reply_to:
            shown["link"] = self.link("reply", message.reply_to)
        return shown | {"body": self._body(message)}

    def link(self, kind, message):
        return {
            "type": kind,
            "sender": message.sender,
            "chat_id": message.chat.id,
            "message": self._body(message),
        }

    def _body(self, message):
        attachments = [*map(self.files.describe, message.media), *message.others]
        if message.buttons:
            payload = {"buttons": message.buttons}
            attachments += [
                {"type": "inline_keyboard", "callback_id": message.callback_id, "payload": payload}
            ]
        body = {"mid": message.id, "seq": message.timestamp << 16, "text": message.text or None}
        return body | ({"attachments": attachments} if attachments else {})

    def send(self, chat, given):
        body = read_body(given)
        chat.check_reachable()
        replied = self.messages.get(body.reply_to)
        require(not body.reply_to or (replied and replied in chat.messages), "no such message to reply to")
        media = [self.files.attach(*x) for x in body.media or ()]
        require((body.text or "").strip() or media, "the message is empty")
        message = self.add(chat, BOT, reply_to=replied, is_silent=not body.notify)
        _fill(message, body, media)
        return message

    def edit(self, message, given):
        body = read_body(given)
        self._check_own(message)
        if not message.buttons and self.clock() - message.sent_at > EDITABLE_SECONDS:
            raise failure("The message is too old")
        media = message.media if body.media is None else [self.files.attach(*x) for x in body.media]
        require((message.text if body.text is None else body.text).strip() or media, "the message is empty")
        _fill(message, body, media)

    def delete(self, message):
        if message and not message.chat.user_id and not message.chat.is_admin:
            raise failure("The bot is no admin of the chat")
        self._check_own(message, or_any=message and message.chat.is_admin)
        message.chat.messages.remove(message)

    def _check_own(self, message, or_any=False):
        if message:
            message.chat.check_reachable()
        if not message or message not in message.chat.messages:
            raise failure("Message not found")
        if not (message.from_bot or or_any):
            raise failure("The message is not the bot's")

    def answer(self, callback_id, body):
        toast = body.get("notification")
        require(body.get("message") or (toast or "").strip(), "`message` or `notification` required")
        if not (taps := self.open_taps.get(callback_id)):
            raise failure("Callback not found")
        user, message = taps[0]
        if body.get("message"):
            self.edit(message, body["message"])
        del taps[0]
        user.toasts += [toast] if toast and self.shows_toasts else []


def _fill(message, body, media):
    """What the body leaves out stays as it was."""
    message.media = media
    if body.text is not None:
        message.text, message.html = body.text, body.html
    if body.buttons is not None:
        message.buttons, message.callback_id = body.buttons, secrets.token_urlsafe(24)
