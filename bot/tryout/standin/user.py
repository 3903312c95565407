"""A person with a phone: what they can do in Telegram, and what they see."""

import html
import re
import time
from typing import Literal

from bot.tryout.standin.chats import Chat, InlineQuery, InlineResult, Message
from bot.tryout.standin.files import File, as_document, new_ids
from bot.tryout.standin.group import Group
from bot.tryout.standin.markup import Rows
from bot.tryout.standin.profile import USERNAME
from bot.tryout.standin.text import MAX_TEXT, Text, as_delivered, utf16_length
from bot.tryout.standin.wire import Json
from bot.tryout.standin.world import World

MAX_QUERY = 256


class User:
    def __init__(self, world: World, user_id: int, names: dict[str, str], language_code: str | None) -> None:
        self.id = user_id
        self.language_code = language_code
        self.account: Json = {"id": user_id, "is_bot": False, **names}
        if language_code:
            self.account["language_code"] = language_code
        self.chat = world.chats[user_id] = Chat({"id": user_id, "type": "private", **names})
        self.last_query: InlineQuery | None = None
        self._world = world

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
        return self._world.profile.menu(self.id, self._language)

    @property
    def bot_description(self) -> str:
        return self._world.profile.description(self._language)

    def send(self, text: str, chat: Group | None = None, reply_to: Message | None = None) -> Message:
        message = self._draft()
        _write(message, text)
        if reply_to:
            message.attachment["reply_to_message"] = (chat or self).chat.to_json(reply_to)
        return self._post_in_group(message, chat.chat, reply_to) if chat else self._post(message)

    def edit(self, message: Message, text: str) -> None:
        if message.from_bot or not message.text or message.id not in self.chat.messages:
            raise ValueError(f"Only the user's own live text can be edited, not {message!r}")
        _write(message, text)
        message.edit_date = int(time.time())
        self._world.updates.publish("edited_message", self.chat.to_json(message))

    def tap(self, message: Message, label: str) -> str:
        """Taps the button with this label, or else the only one that contains it."""
        buttons = [button for row in message.buttons for button in row]
        found = [button for button in buttons if button["text"] == label]
        found = found or [button for button in buttons if label in button["text"]]
        if len(found) != 1:
            raise LookupError(f"{len(found)} buttons match {label!r} among {message.labels}")
        if "callback_data" not in found[0]:
            raise LookupError(f"The button sends nothing to the bot: {found[0]}")
        return self.tap_data(message, found[0]["callback_data"])

    def tap_data(self, message: Message, data: str) -> str:
        """Sends any data, as a stale screen or a modified app can. The toast is this user's alone."""
        chat = message.chat or self.chat
        tap = self._world.open_tap(self.chat, message.id, data)
        query = {
            "id": tap.id,
            "from": self.account,
            "message": chat.to_json(message),
            "chat_instance": str(chat.id),
            "data": data,
        }
        self._world.updates.publish("callback_query", query)
        return tap.id

    def inline(self, query: str) -> InlineQuery:
        """Types `@bot query` in a chat with someone else. The bot gets only the start of a long query."""
        self.last_query = asked = self._world.open_query(query)
        body = {
            "id": asked.id,
            "from": self.account,
            "query": query[:MAX_QUERY],
            "offset": "",
            "chat_type": "private",
        }
        self._world.updates.publish("inline_query", body)
        return asked

    def choose(self, result: InlineResult, to: "User | Group") -> Message:
        """Sends an inline result, unseen by the bot. A user has one chat here, so it arrives in that."""
        message = self._draft(via_bot=self._world.profile.account)
        message.text, message.entities = result.text.plain, result.text.entities
        message.html, message.markup = result.html, result.markup
        to.chat.add(message)
        self._world.changes.notify()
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

    def send_voice(self) -> Message:
        return self._post(self._draft(voice=_file(duration=3, mime_type="audio/ogg")))

    def send_photo(self) -> Message:
        return self._post(self._draft(photo=[_file(width=1280, height=960)]))

    def send_document(self, name: str, content: bytes, caption: str = "") -> Message:
        if not (name and content):
            raise ValueError("Telegram's apps send no file that is empty or has no name")
        file = File(name, content)
        message = self._draft(**as_document(file))
        message.file = file
        if caption:
            _write(message, caption)
        self._world.files.add(file)
        return self._post(message)

    def clear_history(self) -> None:
        """The bot is not told."""
        self.chat.clear()
        self._world.changes.notify()

    def block(self) -> None:
        self._world.set_blocked(self.chat, self.account, blocked=True)

    def unblock(self) -> None:
        self._world.set_blocked(self.chat, self.account, blocked=False)

    @property
    def _language(self) -> str:
        return (self.language_code or "").partition("-")[0]

    def _draft(self, **attachment: object) -> Message:
        return Message(next(self._world.message_ids), self.account, attachment=attachment)

    def _post(self, message: Message) -> Message:
        self.chat.started = True
        self.chat.add(message)
        self._world.updates.publish("message", self.chat.to_json(message))
        return message

    def _post_in_group(self, message: Message, chat: Chat, reply_to: Message | None) -> Message:
        """In privacy mode, which is the default, a bot hears only commands for it and replies to it."""
        chat.add(message)
        command = re.match(r"/\w+(?:@(\w+))?", message.text)
        commanded = command and (command[1] or USERNAME).lower() == USERNAME
        if not chat.blocked and (commanded or (reply_to and reply_to.from_bot)):
            self._world.updates.publish("message", chat.to_json(message))
        return message


def _write(message: Message, typed: str) -> None:
    text = as_delivered(Text(typed, []))
    if not 0 < utf16_length(text.plain) <= MAX_TEXT:
        raise ValueError(f"Telegram's apps send from 1 to {MAX_TEXT} characters in a message")
    message.text, message.entities = text.plain, text.entities
    message.html = html.escape(text.plain, quote=False)


def _file(**fields: object) -> Json:
    return new_ids() | fields
