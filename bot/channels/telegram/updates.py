"""Turns a raw update into an event. Only the fields that the bot needs are read, so no other can spoil it."""

import logging
from collections.abc import Awaitable, Callable
from typing import Any

from bot.agency.attachments import Attachment, Media
from bot.agency.people import Chat, Identity, MessageRef
from bot.channels.telegram.options import NAME, SHARED_IDS
from bot.desk.incoming import (
    Account,
    BotBlocked,
    BotRemoved,
    Content,
    Document,
    Edited,
    GroupMoved,
    Incoming,
    InlineQuery,
    VoiceNote,
)
from bot.runtime.reading import clean_text, read_command
from dialogs.events import Command, SharedContact, Tapped, Typed, Unsupported

Json = dict[str, Any]
# Commits what it can of a batch, and returns the ids of the updates that must be handed to it again.
StoreUpdates = Callable[[list[Json]], Awaitable[list[int]]]

KINDS = ["message", "edited_message", "callback_query", "inline_query", "my_chat_member"]

_GROUPS = ("group", "supergroup")
# Telegram turns every photo into a JPEG with no name, in several sizes.
_PHOTO_NAME = "photo.jpg"
# By a message's field: what it holds, and a name for a file that has none.
_FILES = {
    "photo": (Media.PHOTO, _PHOTO_NAME),
    "document": (Media.FILE, "file"),
    "voice": (Media.VOICE, "voice.ogg"),
    "video": (Media.VIDEO, "video.mp4"),
    "video_note": (Media.VIDEO_NOTE, "video.mp4"),
    "audio": (Media.AUDIO, "audio.mp3"),
}
# What else a person can send. A message with none of these is a service message, such as a pin.
_OTHER = (
    *("animation", "checklist", "dice", "game", "live_photo", "location", "paid_media"),
    *("poll", "rich_message", "sticker", "story", "venue"),
)

log = logging.getLogger(__name__)


def read_update(update: Json, bot_username: str) -> Incoming | None:
    """Return the event in an update, or None if it is nothing that the bot should answer."""
    try:
        return _read(str(update["update_id"]), update, bot_username.lower())
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        log.error("Update %d could not be read: %s", update["update_id"], type(error).__name__)
        return None


def _read(key: str, update: Json, bot_username: str) -> Incoming | None:
    if tap := update.get("callback_query"):
        return _read_tap(key, tap)
    if message := update.get("message"):
        return _from_message(key, message, _content(message, bot_username), bot_username)
    if message := update.get("edited_message"):
        # A live location edits its message every few seconds.
        text = clean_text(message.get("text") or message.get("caption") or "")
        is_editable = text or any(kind in message for kind in _FILES)
        return _from_message(key, message, Edited(text) if is_editable else None, bot_username)
    if (query := update.get("inline_query")) and (account := _account(query["from"])):
        typed = InlineQuery(clean_text(query["query"]))
        return Incoming(key, account.identity.chat, account, typed, answer_to=clean_text(query["id"]))
    change = update.get("my_chat_member")
    if change and change["new_chat_member"]["status"] in ("left", "kicked"):
        if change["chat"]["type"] in _GROUPS:
            return Incoming(key, _chat(change), None, BotRemoved())
        if change["chat"]["type"] == "private":
            return Incoming(key, _chat(change), _account(change["from"]), BotBlocked())
    return None


def _read_tap(key: str, tap: Json) -> Incoming | None:
    # A tap on a card that was sent inline has no message. The bot puts only links on those.
    if not (account := _account(tap["from"])) or not (message := tap.get("message")):
        return None
    tapped = Tapped(clean_text(tap.get("data", "")))
    return Incoming(
        key, _chat(message), account, tapped, clean_text(tap["id"]), str(int(message["message_id"]))
    )


def _from_message(key: str, message: Json, content: Content | None, bot_username: str) -> Incoming | None:
    """In a group, only commands and replies to the bot count, whether or not privacy mode hides the rest."""
    replied = _replied(message)
    is_for_bot = (
        message["chat"]["type"] == "private"
        or isinstance(content, Command | GroupMoved)
        or replied.get("from", {}).get("username", "").lower() == bot_username
    )
    if content is None or not is_for_bot:
        return None
    account = None if message.get("sender_chat") or "from" not in message else _account(message["from"])
    is_edit = isinstance(content, Edited)
    return Incoming(
        key,
        _chat(message),
        account,
        content,
        written_at=int(message["edit_date" if is_edit and "edit_date" in message else "date"]),
        message_id=str(int(message["message_id"])),
        reply_to=_reply_target(message, replied),
        attachments=_attachments(message),
        links=_links(message),
        album_id=None if is_edit else clean_text(message.get("media_group_id", "")) or None,
    )


def _replied(message: Json) -> Json:
    # Telegram shows every message in a forum's topic as a reply to the topic's first.
    replied: Json = message.get("reply_to_message", {})
    return {} if "forum_topic_created" in replied else replied


def _reply_target(message: Json, replied: Json) -> MessageRef | None:
    if replied:
        return MessageRef(_chat(message), str(int(replied["message_id"])))
    if other := message.get("external_reply"):
        # Telegram names a message of another chat only if that is a supergroup or a channel.
        if "chat" in other and "message_id" in other:
            return MessageRef(_chat(other), str(int(other["message_id"])))
        return MessageRef(_chat(message), "")
    return None


def _attachments(message: Json) -> tuple[Attachment, ...]:
    # A GIF has a `document` too, and a live photo has its still `photo`.
    for kind, (media, usual_name) in _FILES.items():
        if (file := message.get(kind)) and "animation" not in message:
            file = _largest(file) if media is Media.PHOTO else file
            name, size = clean_text(file.get("file_name", "")) or usual_name, int(file.get("file_size", 0))
            fingerprint = clean_text(file.get("file_unique_id", ""))
            return (Attachment(media, NAME, clean_text(file["file_id"]), name, size, fingerprint),)
    return (Attachment(Media.OTHER, NAME),) if any(kind in message for kind in _OTHER) else ()


def _links(message: Json) -> tuple[str, ...]:
    entities = message.get("entities") or message.get("caption_entities") or ()
    urls = (clean_text(x.get("url", "")) for x in entities)
    # A `tg:` link may name somebody's account.
    return tuple(url for url in urls if url.lower().startswith(("http://", "https://")))


def _largest(sizes: list[Json]) -> Json:
    return max(sizes, key=lambda size: int(size["width"]))


def _content(message: Json, bot_username: str) -> Content | None:
    if new_id := message.get("migrate_to_chat_id"):
        return GroupMoved(str(int(new_id)))
    # The bot's own inline card, which somebody sent back to it.
    if message.get("via_bot", {}).get("username", "").lower() == bot_username:
        return None
    if text := message.get("text"):
        return _from_text(clean_text(text), message, bot_username)
    if contact := message.get("contact"):
        return SharedContact(
            clean_text(contact["phone_number"]), is_own=contact.get("user_id") == message["from"]["id"]
        )
    caption = clean_text(message.get("caption", ""))
    if (file := message.get("document")) and "animation" not in message:
        return _document(file, clean_text(file.get("file_name", "")), caption)
    if sizes := message.get("photo"):
        return _document(_largest(sizes), _PHOTO_NAME, caption)
    if caption:
        return Typed(caption)
    if note := message.get("voice"):
        return VoiceNote(
            int(note.get("duration", 0)), int(note.get("file_size", 0)), clean_text(note["file_id"])
        )
    return Unsupported("other") if _attachments(message) else None


def _document(file: Json, name: str, caption: str) -> Document:
    return Document(name, int(file.get("file_size", 0)), clean_text(file["file_id"]), caption)


def _from_text(text: str, message: Json, bot_username: str) -> Content | None:
    """Somebody else's forwarded words are never a command."""
    if "forward_origin" in message:
        return Typed(text)
    return read_command(text, bot_username, is_private=message["chat"]["type"] == "private")


def _account(user: Json) -> Account | None:
    if (user_id := int(user["id"])) in SHARED_IDS or user.get("is_bot"):
        return None
    name = " ".join(filter(None, (user.get("first_name"), user.get("last_name"))))
    username, language = (clean_text(user.get(field, "")) or None for field in ("username", "language_code"))
    return Account(Identity(NAME, str(user_id)), name, username, language)


def _chat(message: Json) -> Chat:
    # Outside a forum, `message_thread_id` only marks a chain of replies.
    topic = str(int(message["message_thread_id"])) if message.get("is_topic_message") else ""
    return Chat(NAME, str(int(message["chat"]["id"])), topic)
