"""A simulated Telegram user: what they can do, and what they see."""

import html
import re
import time
from collections.abc import Sequence
from typing import Literal, TypedDict, Unpack

from bot.tryout.standin.chats import InlineResult, Message, TelegramChat, TypedQuery
from bot.tryout.standin.files import MAX_ALBUM, MEDIA_FIELDS, File, describe, new_ids
from bot.tryout.standin.group import ForumTopic, Group
from bot.tryout.standin.markup import Rows
from bot.tryout.standin.profile import USERNAME
from bot.tryout.standin.state import ServerState
from bot.tryout.standin.text import MAX_TEXT, FormattedText, as_delivered, utf16_length
from bot.tryout.standin.wire import Json

MAX_QUERY = 256

# Telegram puts the same placeholder account in `from` for every anonymous admin, and one for every channel.
_ANONYMOUS_ADMIN: Json = {
    "id": 1087968824,
    "is_bot": True,
    "first_name": "Group",
    "username": "GroupAnonymousBot",
}
_CHANNEL_SENDER: Json = {"id": 136817688, "is_bot": True, "first_name": "Channel", "username": "Channel_Bot"}
_STICKER: Json = {
    "type": "regular",
    "width": 512,
    "height": 512,
    "is_animated": False,
    "is_video": False,
    "emoji": "👍",
}
_CHANNEL: Json = {"id": -1009876543210, "type": "channel", "title": "Новости"}


class Where(TypedDict, total=False):
    """The group to write in, and the message to reply to, which may be in another chat."""

    chat: Group | ForumTopic | None
    reply_to: Message | None


class User:
    def __init__(
        self, state: ServerState, user_id: int, names: dict[str, str], language_code: str | None
    ) -> None:
        self.id = user_id
        self.language_code = language_code
        self.account: Json = {"id": user_id, "is_bot": False, **names}
        if language_code:
            self.account["language_code"] = language_code
        self.chat = state.chats[user_id] = TelegramChat({"id": user_id, "type": "private", **names})
        self.last_query: TypedQuery | None = None
        self._state = state

    @property
    def messages(self) -> list[Message]:
        return list(self.chat.messages.values())

    @property
    def last(self) -> Message | None:
        """The bot's newest message."""
        return self.chat.last_from_bot

    @property
    def files(self) -> list[File]:
        """The documents and photos from the bot, oldest first."""
        return [message.file for message in self.messages if message.from_bot and message.file]

    @property
    def keyboard(self) -> Rows | None:
        message = self.chat.keyboard_message
        return message.markup["keyboard"] if message else None

    @property
    def toasts(self) -> list[str]:
        return [toast.text for toast in self.chat.toasts]

    @property
    def unanswered_taps(self) -> list[str]:
        return list(self.chat.open_taps)

    @property
    def commands(self) -> list[Json]:
        return self._state.profile.menu(self.id, self._language)

    @property
    def bot_description(self) -> str:
        return self._state.profile.description(self._language)

    def send(
        self, text: str, chat: Group | ForumTopic | None = None, reply_to: Message | None = None
    ) -> Message:
        message = self._draft()
        _write(message, text)
        return self._post(message, chat, reply_to)

    def forward(self, message: Message) -> Message:
        """Forward a message from any chat to the bot. It names its author, and replies to nothing."""
        origin = {"type": "user", "date": message.date, "sender_user": message.sender}
        content = {name: x for name, x in message.attachment.items() if name in MEDIA_FIELDS}
        copy = self._draft(**content, forward_origin=origin)
        copy.text, copy.entities, copy.html, copy.file = (
            message.text,
            message.entities,
            message.html,
            message.file,
        )
        return self._post(copy)

    def send_anonymously(self, text: str, chat: Group | ForumTopic, *, as_channel: bool = False) -> Message:
        """Write as an anonymous admin of the group, or on behalf of a channel."""
        sender, sender_chat = (
            (_CHANNEL_SENDER, _CHANNEL) if as_channel else (_ANONYMOUS_ADMIN, chat.chat.info)
        )
        message = self._draft(sender_chat=sender_chat)
        message.sender = sender
        _write(message, text)
        return self._post(message, chat)

    def pin(self, message: Message) -> None:
        chat = message.chat or self.chat
        self._state.post_service_message(chat, self.account, {"pinned_message": chat.to_json(message)})

    def send_service_message(self, chat: Group | None = None, **content: object) -> None:
        """Cause any other service message, such as `write_access_allowed={}`."""
        self._state.post_service_message((chat or self).chat, self.account, content)

    def receive_old_keyboard(self, *labels: str) -> Message:
        """Show a reply keyboard that another program sent earlier with the same token."""
        message = Message(next(self._state.message_ids), self._state.profile.account)
        message.markup = {"keyboard": [[{"text": label}] for label in labels]}
        _write(message, "Menu")
        self.chat.add(message)
        return message

    def edit(self, message: Message, text: str) -> None:
        """Change a text or caption. Telegram also reports edits that change nothing, as after a reaction."""
        chat = message.chat or self.chat
        if (
            message.sender is not self.account
            or not (message.text or message.file)
            or message.id not in chat.messages
        ):
            raise ValueError(f"Only the user's own live text can be edited, not {message!r}")
        _write(message, text)
        message.edit_date = int(time.time())
        if chat.private or _reaches_bot(chat, message):
            self._state.updates.publish("edited_message", chat.to_json(message))

    def tap(self, message: Message, label: str) -> str:
        """Tap the button with this label, or else the only one that contains it."""
        buttons = [button for row in message.buttons for button in row]
        found = [button for button in buttons if button["text"] == label]
        found = found or [button for button in buttons if label in button["text"]]
        if len(found) != 1:
            raise LookupError(f"{len(found)} buttons match {label!r} among {message.labels}")
        if "callback_data" not in found[0]:
            raise LookupError(f"The button sends nothing to the bot: {found[0]}")
        return self.tap_data(message, found[0]["callback_data"])

    def tap_data(self, message: Message, data: str) -> str:
        """Send any callback data, as a stale screen or a modified app can. Only this user sees the toast."""
        chat = message.chat or self.chat
        tap = self._state.open_tap(self.chat, message.id, data)
        query = {
            "id": tap.id,
            "from": self.account,
            "message": chat.to_json(message),
            "chat_instance": str(chat.id),
            "data": data,
        }
        self._state.updates.publish("callback_query", query)
        return tap.id

    def inline(self, query: str) -> TypedQuery:
        """Type `@bot query` in a chat with someone else. The bot gets only the start of a long query."""
        self.last_query = asked = self._state.open_query(query)
        body = {
            "id": asked.id,
            "from": self.account,
            "query": query[:MAX_QUERY],
            "offset": "",
            "chat_type": "private",
        }
        self._state.updates.publish("inline_query", body)
        return asked

    def choose(self, result: InlineResult, to: "User | Group") -> Message:
        """Send an inline result without telling the bot. It appears in the recipient's chat with the bot."""
        message = self._draft(via_bot=self._state.profile.account)
        message.text, message.entities = result.text.plain, result.text.entities
        message.html, message.markup = result.html, result.markup
        to.chat.add(message)
        self._state.changes.notify()
        return message

    def share_contact(
        self, phone: str, user_id: int | Literal["own"] | None = "own", first_name: str | None = None
    ) -> Message:
        contact: Json = {"phone_number": phone, "first_name": first_name or self.account["first_name"]}
        if user_id is not None:
            contact["user_id"] = self.id if user_id == "own" else user_id
        if user_id == "own" and not first_name and "last_name" in self.account:
            contact["last_name"] = self.account["last_name"]
        return self._post(self._draft(contact=contact))

    def send_sticker(self, **where: Unpack[Where]) -> Message:
        sticker = new_ids() | _STICKER
        return self._post(self._draft(sticker=sticker), **where)

    def send_voice(self, content: bytes = b"OggS", duration: int = 3, **where: Unpack[Where]) -> Message:
        """As in Telegram, `duration` is what the sender's app says, whatever the content is."""
        message = self._with_file(File("voice.oga", content, "voice"))
        message.attachment["voice"]["duration"] = duration
        return self._post(message, **where)

    def send_photo(
        self, caption: str = "", content: bytes = b"\xff\xd8\xff", **where: Unpack[Where]
    ) -> Message:
        """Only the largest size has a file to fetch."""
        return self.send_file(File("photo.jpg", content, "photo"), caption, **where)

    def send_document(self, name: str, content: bytes, caption: str = "", **where: Unpack[Where]) -> Message:
        return self.send_file(File(name, content), caption, **where)

    def send_file(self, file: File, caption: str = "", **where: Unpack[Where]) -> Message:
        return self._post(self._with_file(file, caption), **where)

    def send_album(self, files: Sequence[File], caption: str = "", **where: Unpack[Where]) -> list[Message]:
        """Each file is an update of its own. The caption goes with the first."""
        if not 2 <= len(files) <= MAX_ALBUM:
            raise ValueError(f"Telegram's apps put from 2 to {MAX_ALBUM} files in an album")
        messages = [self._with_file(x, "" if index else caption) for index, x in enumerate(files)]
        for message in messages:
            message.attachment["media_group_id"] = str(messages[0].id)
        return [self._post(message, **where) for message in messages]

    def clear_history(self) -> None:
        """Delete every message in the chat. Telegram does not tell the bot."""
        self.chat.clear()
        self._state.changes.notify()

    def block(self) -> None:
        self._state.set_blocked(self.chat, self.account, blocked=True)

    def unblock(self) -> None:
        self._state.set_blocked(self.chat, self.account, blocked=False)

    @property
    def _language(self) -> str:
        return (self.language_code or "").partition("-")[0]

    def _draft(self, **attachment: object) -> Message:
        return Message(next(self._state.message_ids), self.account, attachment=attachment)

    def _with_file(self, file: File, caption: str = "") -> Message:
        if not (file.name and file.content):
            raise ValueError("Telegram's apps send no file that is empty or has no name")
        message = self._draft(**describe(file))
        message.file = file
        if caption:
            _write(message, caption)
        self._state.files.add(file)
        return message

    def _post(
        self, message: Message, chat: Group | ForumTopic | None = None, reply_to: Message | None = None
    ) -> Message:
        place = (chat or self).chat
        if isinstance(chat, ForumTopic):
            message.topic_id = chat.id
        if reply_to:
            message.attachment |= _as_reply(place, reply_to, is_in_topic=isinstance(chat, ForumTopic))
        place.started = True
        place.add(message)
        if place.private or _reaches_bot(place, message):
            self._state.updates.publish("message", place.to_json(message))
        else:
            self._state.changes.notify()
        return message


def _as_reply(chat: TelegramChat, replied: Message, *, is_in_topic: bool) -> Json:
    if replied.chat and replied.chat is not chat:
        other: Json = {"origin": {"type": "user", "date": replied.date, "sender_user": replied.sender}}
        if replied.chat.info["type"] == "supergroup":
            other |= {"chat": replied.chat.info, "message_id": replied.id}
        return {"external_reply": other}
    # A reply has a thread id too, though it is in no topic and sending to that id fails.
    has_thread = chat.info["type"] == "supergroup" and not is_in_topic
    return chat.as_reply_to(replied) | ({"message_thread_id": replied.id} if has_thread else {})


def _reaches_bot(group: TelegramChat, message: Message) -> bool:
    """In privacy mode, which is the default, a bot hears only commands for it and replies to it."""
    command = re.match(r"/\w+(?:@(\w+))?", message.text)
    is_command = command and (command[1] or USERNAME).lower() == USERNAME
    replied = group.messages.get(message.reply_to_id or 0)
    return not group.blocked and bool(is_command or (replied and replied.from_bot))


def _write(message: Message, typed: str) -> None:
    text = as_delivered(FormattedText(typed, []))
    # A subscriber's caption may be as long as a text.
    if not (text.plain or message.file) or utf16_length(text.plain) > MAX_TEXT:
        raise ValueError(f"Telegram's apps send from 1 to {MAX_TEXT} characters in a message")
    message.text, message.entities = text.plain, text.entities
    message.html = html.escape(text.plain, quote=False)
