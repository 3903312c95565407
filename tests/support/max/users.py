"""A simulated MAX user: what they can do, and what they see."""

import hmac

from bot.tryout.standin.files import File
from tests.support.max.bodies import MAX_TEXT, length
from tests.support.max.chats import MaxChat

MAX_START_PAYLOAD = 128
_DIALOG_IDS_FROM = 182_000_000_000


class MaxUser:
    """The ways to write take `chat`, a group, and `reply_to`, a message."""

    def __init__(self, state, user_id, first_name, last_name, username, locale):
        self.id, self.toasts = user_id, []
        self.account = {
            "user_id": user_id,
            "first_name": first_name,
            "last_name": last_name or "",
            "name": f"{first_name} {last_name or ''}".strip(),
            "is_bot": False,
            "last_activity_time": state.now(),
            **({"username": username} if username else {}),
        }
        self.chat = MaxChat(_DIALOG_IDS_FROM + user_id, user_id)
        state.chats[self.chat.id] = self.chat
        self._state, self._locale = state, {"user_locale": locale} if locale else {}

    @property
    def messages(self):
        return list(self.chat.messages)

    @property
    def last(self):
        return self.chat.last

    @property
    def files(self):
        return [file for message in self.messages if message.from_bot for file in message.media]

    @property
    def keyboard(self):
        """The buttons in the chat that ask for a contact."""
        buttons = (x for message in self.messages for row in message.buttons for x in row)
        return [x for x in buttons if x["type"] == "request_contact"]

    @property
    def unanswered_taps(self):
        return [key for key, taps in self._state.open_taps.items() for user, _ in taps if user is self]

    @property
    def commands(self):
        """MAX has one menu for everybody."""
        return [{"command": x["name"], "description": x.get("description")} for x in self._state.commands]

    def start(self, payload=None):
        """Press «Начать», or follow a deep link. A payload that is too long is dropped."""
        self.chat.is_started, self.chat.is_suspended = True, False
        self._tell(
            "bot_started", **({"payload": payload} if 0 < len(payload or "") <= MAX_START_PAYLOAD else {})
        )

    def block(self):
        self.chat.is_suspended = True
        self._tell("bot_stopped")

    def unblock(self):
        self.start()

    def clear_history(self):
        self.chat.messages.clear()
        self._tell("dialog_cleared")

    def remove_dialog(self):
        self.chat.messages.clear()
        self.chat.is_suspended = True
        self._tell("dialog_removed")

    def add_bot(self, group, *, as_admin=True):
        group.is_started, group.is_suspended, group.is_admin = True, False, as_admin
        self._state.publish("bot_added", chat_id=group.id, user=self.account, is_channel=False)

    def remove_bot(self, group):
        group.is_suspended = True
        self._state.publish("bot_removed", chat_id=group.id, user=self.account, is_channel=False)

    def send(self, text, **where):
        assert 0 < length(text) <= MAX_TEXT, "MAX's apps send no such text"
        return self._post(text=text, **where)

    def edit(self, message, text):
        assert message.sender is self.account
        message.text = text
        self._state.publish("message_edited", message=self._state.to_json(message))

    def forward(self, message):
        """A bare forward has no body of its own."""
        copy = self._state.add(self.chat, self.account)
        shown = self._state.to_json(copy) | {"body": None, "link": self._state.link("forward", message)}
        self._state.publish("message_created", message=shown, **self._locale)
        return copy

    def send_file(self, file, caption="", **where):
        return self.send_album([file], caption, **where)[0]

    def send_album(self, files, caption="", **where):
        """All the files are in one message."""
        for file in files:
            self._state.files.add(file)
        return [self._post(text=caption, media=list(files), **where)]

    def send_photo(self, caption="", content=b"\xff\xd8\xff", **where):
        return self.send_file(File("photo.jpg", content, "photo"), caption, **where)

    def send_document(self, name, content, caption="", **where):
        return self.send_file(File(name, content), caption, **where)

    def send_voice(self, content=b"OggS", **where):
        return self.send_file(File("voice.ogg", content, "voice"), **where)

    def send_empty_voice(self):
        """A voice note as MAX sometimes reports it: with no message, and so no sender."""
        self._state.publish("message_created", **self._locale)

    def send_sticker(self, **where):
        payload = {"url": f"{self._state.files.url}/download/sticker", "code": "1f44d"}
        return self._post(
            others=[{"type": "sticker", "payload": payload, "width": 170, "height": 170}], **where
        )

    def send_location(self, **where):
        return self._post(others=[{"type": "location", "latitude": 55.75, "longitude": 37.62}], **where)

    def share_contact(self, phone, user_id="own", first_name=None, *, by_button=None, key=None):
        """Only a `request_contact` button gives a hash. By default it is used if one's own is asked for.

        `key` signs the card in place of the bot's token, as for a card that was given to another bot.
        """
        is_asked = bool(self.keyboard)
        assert is_asked or not by_button, f"no button asks for a contact: {self.last!r}"
        name = first_name or self.account["name"]
        lines = (
            "BEGIN:VCARD",
            "VERSION:3.0",
            f"TEL;TYPE=cell:{phone.lstrip('+')}",
            f"FN:{name}",
            "END:VCARD",
        )
        payload = {"vcf_info": "".join(f"{line}\r\n" for line in lines)}
        if user_id is not None:
            other = {"user_id": user_id, "first_name": name, "last_name": "", "name": name}
            payload["max_info"] = self.account | ({} if user_id == "own" else other)
        if by_button or (by_button is None and is_asked and user_id == "own"):
            secret = (key or self._state.token).encode()
            payload["hash"] = hmac.new(secret, payload["vcf_info"].encode(), "sha256").hexdigest()
        return self._post(others=[{"type": "contact", "payload": payload}])

    def tap(self, message, label):
        """Tap the button with this label, or else the only one that contains it."""
        buttons = [button for row in message.buttons for button in row]
        found = [x for x in buttons if x["text"] == label] or [x for x in buttons if label in x["text"]]
        if len(found) != 1 or found[0]["type"] != "callback":
            raise LookupError(f"No single callback button matches {label!r} on {message!r}")
        return self.tap_data(message, found[0]["payload"])

    def tap_data(self, message, data):
        """Send any payload, as a stale screen can. If the message is deleted, the update names no chat."""
        state, key = self._state, message.callback_id
        state.open_taps[key].append((self, message))
        tap = {"timestamp": state.now(), "callback_id": key, "payload": data, "user": self.account}
        shown = state.to_json(message) if message in message.chat.messages else None
        state.publish("message_callback", callback=tap, message=shown, **self._locale)
        return key

    def _tell(self, kind, **fields):
        self._state.publish(kind, chat_id=self.chat.id, user=self.account, **self._locale, **fields)

    def _post(self, chat=None, **fields):
        place = chat or self.chat
        if not chat:
            place.is_started, place.is_suspended = True, False
        message = self._state.add(place, self.account, **fields)
        if not chat or (chat.is_admin and not chat.is_suspended):
            self._state.publish("message_created", message=self._state.to_json(message), **self._locale)
        return message
