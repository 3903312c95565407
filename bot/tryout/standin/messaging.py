"""Bot API methods that act in a chat."""

import html
import time
from dataclasses import replace

from bot.tryout.standin.chats import Message, ShownToast, TelegramChat
from bot.tryout.standin.files import MAX_ALBUM, MEDIA_FIELDS, File, as_photo, describe
from bot.tryout.standin.html_mode import parse_html
from bot.tryout.standin.markup import checked_markup
from bot.tryout.standin.params import integer, string
from bot.tryout.standin.state import ServerState
from bot.tryout.standin.text import (
    MAX_CAPTION,
    MAX_TEXT,
    FormattedText,
    as_delivered,
    utf16_length,
    with_entities,
)
from bot.tryout.standin.wire import BadRequest, Json

MAX_TOAST = 200
DELETABLE_SECONDS = 48 * 3600
QUERY_TOO_OLD = "query is too old and response timeout expired or query ID is invalid"

_CHAT_ACTIONS = frozenset(
    {
        "choose_sticker",
        "find_location",
        "record_video",
        "record_video_note",
        "record_voice",
        "typing",
        "upload_document",
        "upload_photo",
        "upload_video",
        "upload_video_note",
        "upload_voice",
    }
)
# Files can share an album if they have the same value here.
_ALBUM_OF = {"photo": "visual", "video": "visual", "document": "document", "audio": "audio"}
_NOT_MODIFIED = (
    "message is not modified: specified new message content and reply markup are exactly the same "
    "as a current content and reply markup of the message"
)


async def send_message(state: ServerState, params: Json) -> Json:
    chat = _chat(state, params)
    text, source = checked_text(params, too_long="message is too long")
    return chat.to_json(_post(state, chat, text, source, params))


async def send_file(kind: str, state: ServerState, params: Json) -> Json:
    """Serve sendPhoto, sendDocument and their like."""
    file, attachment = _media(state, params, kind, kind)
    chat = _chat(state, params)
    caption, source = _checked_caption({} if kind == "video_note" else params)
    return chat.to_json(_attach(state, _post(state, chat, caption, source, params), file, attachment))


async def send_media_group(state: ServerState, params: Json) -> list[Json]:
    """An album is sent whole or not at all, and takes no buttons."""
    items = params.get("media")
    if not isinstance(items, list) or len(items) < 2:
        raise BadRequest("too few messages to send as an album")
    if len(items) > MAX_ALBUM:
        raise BadRequest("too many messages to send as an album")
    files = [_input_media(state, params, item) for item in items]
    if len({_ALBUM_OF[file.kind] for file, _ in files}) > 1:
        raise BadRequest("document and audio can't be mixed with other media types")
    chat, captions = _chat(state, params), [_checked_caption(item) for item in items]
    _count_against_limits(state, chat)
    messages = [_post(state, chat, *x, params | {"reply_markup": None}, is_counted=True) for x in captions]
    for message, (file, attachment) in zip(messages, files, strict=True):
        _attach(state, message, file, attachment | {"media_group_id": str(messages[0].id)})
    return [chat.to_json(message) for message in messages]


async def edit_message_text(state: ServerState, params: Json) -> Json:
    chat = _chat(state, params, editing=True)
    text, source = checked_text(params, too_long="MESSAGE_TOO_LONG")
    message = _editable(chat, params)
    if message.file:
        raise BadRequest("there is no text in the message to edit")
    _edit(state, chat, message, text, params)
    message.html = source
    return chat.to_json(message)


async def edit_message_caption(state: ServerState, params: Json) -> Json:
    chat = _chat(state, params, editing=True)
    caption, source = _checked_caption(params)
    message = _editable(chat, params)
    if not message.file or message.file.kind == "video_note":
        raise BadRequest("there is no caption in the message to edit")
    _edit(state, chat, message, caption, params)
    message.html = source
    return chat.to_json(message)


async def edit_message_media(state: ServerState, params: Json) -> Json:
    """Put a file in place of a message's text or file."""
    file, attachment = _input_media(state, params, params.get("media"))
    chat = _chat(state, params, editing=True)
    caption, source = _checked_caption(params["media"])
    message = _editable(chat, params)
    if old := message.file:
        if old.kind not in _ALBUM_OF:
            raise BadRequest("message media can't be edited")
        if "media_group_id" in message.attachment and _ALBUM_OF[old.kind] != _ALBUM_OF[file.kind]:
            raise BadRequest("can't change media type in the album")
    _edit(state, chat, message, caption, params, has_new_file=file is not message.file)
    message.html = source
    return chat.to_json(_attach(state, message, file, attachment))


async def edit_message_reply_markup(state: ServerState, params: Json) -> Json:
    chat = _chat(state, params, editing=True)
    message = _editable(chat, params)
    _edit(state, chat, message, FormattedText(message.text, message.entities), params)
    return chat.to_json(message)


async def delete_message(state: ServerState, params: Json) -> bool:
    chat = _chat(state, params, editing=True)
    message = _message(chat, params, "delete")
    if time.time() - message.date >= DELETABLE_SECONDS:
        raise BadRequest("message can't be deleted for everyone")
    chat.delete(message)
    return True


async def answer_callback_query(state: ServerState, params: Json) -> bool:
    tap_id, text = string(params, "callback_query_id"), string(params, "text")
    if utf16_length(text) > MAX_TOAST:
        raise BadRequest("MESSAGE_TOO_LONG")
    chat = state.close_tap(tap_id)
    if chat is None:
        raise BadRequest(QUERY_TOO_OLD)
    if text:
        chat.toasts.append(ShownToast(tap_id, text, alert=bool(params.get("show_alert"))))
    return True


async def send_chat_action(state: ServerState, params: Json) -> bool:
    _chat(state, params)
    if string(params, "action") not in _CHAT_ACTIONS:
        raise BadRequest("wrong parameter action in request")
    return True


def _chat(state: ServerState, params: Json, *, editing: bool = False) -> TelegramChat:
    if not string(params, "chat_id"):
        raise BadRequest("chat_id is empty")
    chat = state.chats.get(integer(params, "chat_id"))
    if chat is None:
        raise BadRequest("chat not found")
    chat.check_reachable(editing=editing)
    return chat


def _post(
    state: ServerState,
    chat: TelegramChat,
    text: FormattedText,
    source: str,
    params: Json,
    *,
    is_counted: bool = False,
) -> Message:
    markup = checked_markup(params.get("reply_markup"), private=chat.private)
    topic_id, reply = _topic_id(chat, params), _reply(chat, params)
    if not is_counted:
        _count_against_limits(state, chat)
    message = Message(
        next(state.message_ids), state.profile.account, text.plain, text.entities, source, markup, reply
    )
    message.topic_id = topic_id
    chat.add(message)
    return message


def _topic_id(chat: TelegramChat, params: Json) -> int | None:
    """Return the forum topic that the call names, if any. A closed or unknown topic is an error."""
    if not (topic_id := integer(params, "message_thread_id")):
        return None
    if topic_id not in chat.topics:
        raise BadRequest("message thread not found")
    if chat.topics[topic_id].closed:
        raise BadRequest("TOPIC_CLOSED")
    return topic_id


def _reply(chat: TelegramChat, params: Json) -> Json:
    if not (asked := params.get("reply_parameters")):
        return {}
    if not isinstance(asked, dict):
        raise BadRequest("can't parse reply parameters JSON object")
    if replied := chat.messages.get(integer(asked, "message_id")):
        return chat.as_reply_to(replied)
    if not asked.get("allow_sending_without_reply"):
        raise BadRequest("message to be replied not found")
    return {}


def _attach(state: ServerState, message: Message, file: File, attachment: Json) -> Message:
    message.attachment = {k: v for k, v in message.attachment.items() if k not in MEDIA_FIELDS} | attachment
    message.file = file
    state.files.add(file)
    return message


def _input_media(state: ServerState, params: Json, media: object) -> tuple[File, Json]:
    if not isinstance(media, dict) or media.get("type") not in _ALBUM_OF:
        raise BadRequest("can't parse InputMedia: type is unsupported")
    return _media(state, params | media, "media", media["type"])


def _media(state: ServerState, params: Json, field: str, kind: str) -> tuple[File, Json]:
    """Return a file of this kind, and the message's field for it. Only an upload is examined."""
    file = _file(state, params, field)
    if state.files.get(file.id):
        if file.kind != kind:
            raise BadRequest("type of file mismatch")
        return file, describe(file)
    file = replace(file, kind=kind)
    return file, as_photo(file) if kind == "photo" else describe(file)


def _file(state: ServerState, params: Json, field: str) -> File:
    """Return the file given as an upload, as `attach://name` or as the id of a known file."""
    given = params.get(field)
    if isinstance(given, str) and given.startswith("attach://"):
        given = params.get(given.removeprefix("attach://"))
    if not given:
        raise BadRequest(f"there is no {field} in the request")
    file = given if isinstance(given, File) else state.files.get(str(given))
    if file is None:
        raise BadRequest("wrong file identifier/HTTP URL specified")
    if not file.content:
        raise BadRequest("file must be non-empty")
    return file


def _parsed(params: Json, field: str, entities_field: str) -> tuple[FormattedText, str]:
    source = string(params, field)
    match string(params, "parse_mode").lower():
        case "html":
            return parse_html(source), source
        case "":
            return with_entities(source, params.get(entities_field, [])), html.escape(source, quote=False)
        case _:
            raise BadRequest("unsupported parse_mode")


def checked_text(params: Json, *, too_long: str) -> tuple[FormattedText, str]:
    """Validate a message's text, and return it parsed together with its HTML source."""
    if not string(params, "text"):
        raise BadRequest("message text is empty")
    text, source = _parsed(params, "text", "entities")
    if not text.plain.strip():
        raise BadRequest("text must be non-empty")
    text = as_delivered(text)
    if utf16_length(text.plain) > MAX_TEXT:
        raise BadRequest(too_long)
    return text, source


def _checked_caption(params: Json) -> tuple[FormattedText, str]:
    caption, source = _parsed(params, "caption", "caption_entities")
    caption = as_delivered(caption)
    if utf16_length(caption.plain) > MAX_CAPTION:
        raise BadRequest("message caption is too long")
    return caption, source


def _message(chat: TelegramChat, params: Json, verb: str) -> Message:
    message = chat.messages.get(integer(params, "message_id"))
    if message is None:
        raise BadRequest(f"message to {verb} not found")
    return message


def _editable(chat: TelegramChat, params: Json) -> Message:
    message = _message(chat, params, "edit")
    if not message.editable:
        raise BadRequest("message can't be edited")
    return message


def _edit(
    state: ServerState,
    chat: TelegramChat,
    message: Message,
    text: FormattedText,
    params: Json,
    *,
    has_new_file: bool = False,
) -> None:
    markup = checked_markup(params.get("reply_markup"), private=chat.private)
    if markup and "inline_keyboard" not in markup:
        raise BadRequest("inline keyboard expected")
    is_same = (text.plain, text.entities, markup) == (message.text, message.entities, message.markup)
    if is_same and not has_new_file:
        raise BadRequest(_NOT_MODIFIED)
    _count_against_limits(state, chat)
    message.text, message.entities, message.markup = text.plain, text.entities, markup
    message.edit_date = int(time.time())


def _count_against_limits(state: ServerState, chat: TelegramChat) -> None:
    if state.flood:
        state.flood.admit(chat.id)
