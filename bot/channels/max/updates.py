"""Turns a raw update into an event. Only the fields that the bot needs are read; null means absent."""

import hmac
import json
import logging
import re
from hashlib import blake2s

from bot.agency.attachments import Attachment, Media
from bot.agency.people import Chat, Identity, MessageRef
from bot.channels.max.api import Json
from bot.channels.max.chats import group_chat
from bot.channels.max.files import reference_to
from bot.channels.max.options import NAME
from bot.channels.max.render import TYPED
from bot.channels.max.taps import tap_address
from bot.desk.incoming import Account, BotBlocked, BotRemoved, Content, Document, Edited, Incoming, VoiceNote
from bot.desk.transaction import BotAccount
from bot.runtime.reading import clean_text, read_command
from dialogs.events import Command, SharedContact, Tapped, Typed, Unsupported

KINDS = ["message_created", "message_edited", "message_callback", "bot_started", "bot_stopped", "bot_removed"]

# By an attachment's type: what it holds, and a name for a file that has none.
_FILES = {
    "image": (Media.PHOTO, "photo.jpg"),
    "file": (Media.FILE, "file"),
    "audio": (Media.VOICE, "voice.ogg"),
    "video": (Media.VIDEO, "video.mp4"),
}
# A link's preview and a keyboard are not the sender's files, and a contact is read as text.
_NOT_FILES = ("share", "inline_keyboard", "contact")
_PHONE_LINE = re.compile(r"^(?:\w+\.)?TEL[^:\r\n]*:(?:tel:)?([^\r\n]+)", re.MULTILINE | re.IGNORECASE)
_MALFORMED = (LookupError, TypeError, ValueError, AttributeError, OverflowError)

log = logging.getLogger(__name__)


def update_id(update: object) -> tuple[int, str] | None:
    """Return an update's time and key, or None if it is no update. MAX gives no id, and may repeat one."""
    if not isinstance(update, dict):
        return None
    try:
        kind, at = update["update_type"], int(update["timestamp"])
        message_id = ((update.get("message") or {}).get("body") or {}).get("mid")
        if tap := update.get("callback"):
            parts = [tap["callback_id"], tap.get("timestamp", at), tap["user"]["user_id"], tap.get("payload")]
        elif kind == "message_created" and message_id:
            parts = [message_id]
        else:
            user = update.get("user") or (update.get("message") or {}).get("sender") or {}
            parts = [message_id, update.get("chat_id"), user.get("user_id"), at]
    except _MALFORMED:
        return None
    # Keys outlive an erasure, so they name nobody.
    return at, blake2s(json.dumps([kind, *parts]).encode(), digest_size=16).hexdigest()


class UpdateReader:
    """`token` is the key of a shared contact's signature."""

    def __init__(self, bot: BotAccount, token: str) -> None:
        self._bot = bot
        self._token = token.encode()

    def read(self, update: Json) -> Incoming | None:
        """Return the event in an update, or None if it is nothing that the bot should answer."""
        try:
            if found := update_id(update):
                return self._read(found[1], update)
            log.error("An update from MAX could not be identified")
        except _MALFORMED as error:
            log.error("An update from MAX could not be read: %s", type(error).__name__)
        return None

    def _read(self, key: str, update: Json) -> Incoming | None:
        match update["update_type"]:
            case "message_callback":
                return _read_tap(key, update)
            case "message_created" | "message_edited" if update.get("message"):
                return self._read_message(key, update)
            case "message_created":
                log.warning("MAX sent an update with no message or sender, as it may for a voice note")
            case "bot_started" if account := _account(update["user"], update):
                start = Command("start", _field(update, "payload"))
                return Incoming(key, account.identity.chat, account, start, written_at=_time(update))
            case "bot_stopped" if account := _account(update["user"], update):
                return Incoming(key, account.identity.chat, account, BotBlocked())
            case "bot_removed":
                return Incoming(key, group_chat(int(update["chat_id"])), None, BotRemoved())
        return None

    def _read_message(self, key: str, update: Json) -> Incoming | None:
        message, is_edit = update["message"], update["update_type"] == "message_edited"
        account = _account(message["sender"], update) if message.get("sender") else None
        if not account or not (chat := _chat(message, account)):
            return None
        own, link = message.get("body") or {}, message.get("link") or {}
        bodies = [own, link.get("message") or {}] if link.get("type") == "forward" else [own]
        text = "\n".join(filter(None, (_field(body, "text") for body in bodies)))
        attached = [x for body in bodies for x in body.get("attachments") or ()]
        files = tuple(_file(x) for x in attached if x["type"] not in _NOT_FILES)
        contact = next((x["payload"] for x in attached if x["type"] == "contact"), None)
        is_private, is_forward = chat == account.identity.chat, len(bodies) > 1

        content: Content | None
        if is_edit:
            content = Edited(text) if text or any(x.media is not Media.OTHER for x in files) else None
        elif contact is not None:
            content = self._contact(contact, account, is_forward=is_forward)
        elif text and not (files or is_forward):
            content = read_command(self._without_mention(text), self._bot.username, is_private=is_private)
        else:
            content = _with_files(text, files)

        is_reply = link.get("type") == "reply"
        answers_bot = is_reply and str((link.get("sender") or {}).get("user_id")) == self._bot.id
        # As a group's admin the bot gets every message, and only these are meant for it.
        if content is None or not (is_private or answers_bot or isinstance(content, Command)):
            return None
        return Incoming(
            key,
            chat,
            account,
            content,
            written_at=_time(message if message.get("timestamp") and not is_edit else update),
            message_id=_field(own, "mid") or None,
            reply_to=MessageRef(chat, _field(link.get("message") or {}, "mid")) if is_reply else None,
            attachments=files,
            links=tuple(url for body in bodies for url in _links(body)),
        )

    def _without_mention(self, text: str) -> str:
        """Read `@bot /group` as the command."""
        mention, _, rest = text.partition(" ")
        return rest if mention.lower() == f"@{self._bot.username.lower()}" and rest.startswith("/") else text

    def _contact(self, contact: Json, sender: Account, *, is_forward: bool) -> Content:
        """Only MAX's signature proves a number. The sender's own card without one counts as typed."""
        card = _field(contact, "vcf_info")
        if not (found := _PHONE_LINE.search(card)):
            return Unsupported("other")
        phone = found[1].strip()
        owner = str((contact.get("max_info") or {}).get("user_id"))
        signature = hmac.digest(self._token, card.encode(), "sha256").hex().encode()
        is_signed = hmac.compare_digest(signature, _field(contact, "hash").lower().encode())
        if owner != sender.identity.external_id:
            return SharedContact(phone, is_own=False)
        return SharedContact(phone, is_own=True) if is_signed and not is_forward else Typed(phone)


def _read_tap(key: str, update: Json) -> Incoming | None:
    tap, message = update["callback"], update.get("message")
    if not (account := _account(tap["user"], update)):
        return None
    # A deleted message has no chat, and the person's own is the safe place to answer in.
    if not (chat := _chat(message, account) if message else account.identity.chat):
        return None
    message_id = _field((message or {}).get("body") or {}, "mid") or None
    data = _field(tap, "payload")
    content = Typed(data.removeprefix(TYPED)) if data.startswith(TYPED) else Tapped(data)
    return Incoming(
        key, chat, account, content, tap_address(tap["callback_id"], chat, message_id), message_id
    )


def _with_files(text: str, files: tuple[Attachment, ...]) -> Content:
    first = files[0] if files else None
    if first and first.media in (Media.PHOTO, Media.FILE):
        return Document(first.name, first.size, first.reference, text)
    if text:
        return Typed(text)
    if first and first.media is Media.VOICE:
        return VoiceNote(0, first.size, first.reference)
    return Unsupported("other")


def _file(attachment: Json) -> Attachment:
    if attachment["type"] not in _FILES:
        return Attachment(Media.OTHER, NAME)
    (media, usual_name), payload = _FILES[attachment["type"]], attachment.get("payload") or {}
    token = _field(payload, "token")
    return Attachment(
        media,
        NAME,
        reference_to(_field(payload, "url"), token),
        _field(attachment, "filename") or usual_name,
        int(attachment.get("size") or 0),
        str(payload.get("photo_id") or payload.get("fileId") or payload.get("id") or token),
    )


def _links(body: Json) -> list[str]:
    urls = (_field(x, "url") for x in body.get("markup") or ())
    # A `max:` link may name somebody's account.
    return [url for url in urls if url.lower().startswith(("http://", "https://"))]


def _account(user: Json, update: Json) -> Account | None:
    if user.get("is_bot") or (user_id := int(user["user_id"])) < 0:
        return None
    name = f"{_field(user, 'first_name')} {_field(user, 'last_name')}".strip() or _field(user, "name")
    # No username: exports and the CRM give it as Telegram's, where it may be a stranger's.
    return Account(Identity(NAME, str(user_id)), name, None, _field(update, "user_locale") or None)


def _chat(message: Json, person: Account) -> Chat | None:
    """None for a channel, where the bot has no business."""
    where = message["recipient"]
    if where["chat_type"] == "dialog":
        return person.identity.chat
    return group_chat(int(where["chat_id"])) if where["chat_type"] == "chat" else None


def _time(holder: Json) -> int:
    return int(holder["timestamp"]) // 1000


def _field(holder: Json, name: str) -> str:
    return clean_text(holder.get(name) or "")
