"""A simulated Telegram user: what they can do, and what they see."""

import html
import re
import time
from typing import Literal

from bot.tryout.standin.chats import InlineResult, Message, TelegramChat, TypedQuery
from bot.tryout.standin.files import File, as_document, new_ids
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
_CHANNEL: Json = {"id": -1009876543210, "type": "channel", "title": "Новости"}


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
        if reply_to:
            message.attachment["reply_to_message"] = (chat or self).chat.to_json(reply_to)
        return self._post_in_group(message, chat, reply_to) if chat else self._post(message)

    def send_anonymously(self, text: str, chat: Group | ForumTopic, *, as_channel: bool = False) -> Message:
        """Write as an anonymous admin of the group, or on behalf of a channel."""
        sender, sender_chat = (
            (_CHANNEL_SENDER, _CHANNEL) if as_channel else (_ANONYMOUS_ADMIN, chat.chat.info)
        )
        message = self._draft(sender_chat=sender_chat)
        message.sender = sender
        _write(message, text)
        return self._post_in_group(message, chat, None)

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
        if message.from_bot or not message.text or message.id not in self.chat.messages:
            raise ValueError(f"Only the user's own live text can be edited, not {message!r}")
        _write(message, text)
        message.edit_date = int(time.time())
        self._state.updates.publish("edited_message", self.chat.to_json(message))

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

    def send_sticker(self) -> Message:
        sticker = _file(type="regular", width=512, height=512, is_animated=False, is_video=False, emoji="👍")
        return self._post(self._draft(sticker=sticker))

    def send_voice(self, content: bytes = b"OggS", duration: int = 3) -> Message:
        """As in Telegram, `duration` is what the sender's app says, whatever the content is."""
        file = File("voice.oga", content)
        message = self._draft(voice=file.to_json() | {"duration": duration, "mime_type": "audio/ogg"})
        message.file = file
        self._state.files.add(file)
        return self._post(message)

    def send_photo(self, caption: str = "", content: bytes = b"") -> Message:
        """Only the largest size has a file to fetch, and only if `content` is given."""
        file = File("photo.jpg", content)
        sizes = [_file(width=90, height=68), file.to_json() | {"width": 1280, "height": 960}]
        message = self._draft(photo=sizes)
        if content:
            message.file = file
            self._state.files.add(file)
        if caption:
            _write(message, caption)
        return self._post(message)

    def send_document(self, name: str, content: bytes, caption: str = "") -> Message:
        if not (name and content):
            raise ValueError("Telegram's apps send no file that is empty or has no name")
        file = File(name, content)
        message = self._draft(**as_document(file))
        message.file = file
        if caption:
            _write(message, caption)
        self._state.files.add(file)
        return self._post(message)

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

    def _post(self, message: Message) -> Message:
        self.chat.started = True
        self.chat.add(message)
        self._state.updates.publish("message", self.chat.to_json(message))
        return message

    def _post_in_group(
        self, message: Message, place: Group | ForumTopic, reply_to: Message | None
    ) -> Message:
        """In privacy mode, which is the default, a bot hears only commands for it and replies to it."""
        chat = place.chat
        if isinstance(place, ForumTopic):
            message.topic_id = place.id
        elif reply_to and chat.info["type"] == "supergroup":
            # A reply has a thread id too, though it is in no topic and sending to that id fails.
            message.attachment["message_thread_id"] = reply_to.id
        chat.add(message)
        command = re.match(r"/\w+(?:@(\w+))?", message.text)
        commanded = command and (command[1] or USERNAME).lower() == USERNAME
        if not chat.blocked and (commanded or (reply_to and reply_to.from_bot)):
            self._state.updates.publish("message", chat.to_json(message))
        return message


def _write(message: Message, typed: str) -> None:
    text = as_delivered(FormattedText(typed, []))
    if not 0 < utf16_length(text.plain) <= MAX_TEXT:
        raise ValueError(f"Telegram's apps send from 1 to {MAX_TEXT} characters in a message")
    message.text, message.entities = text.plain, text.entities
    message.html = html.escape(text.plain, quote=False)


def _file(**fields: object) -> Json:
    return new_ids() | fields
