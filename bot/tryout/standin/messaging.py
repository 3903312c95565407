"""Bot API methods that act in a chat."""

import html
import time
from collections.abc import Callable

from bot.tryout.standin.chats import Chat, Message, Toast
from bot.tryout.standin.files import File, as_document, as_photo
from bot.tryout.standin.html_mode import parse_html
from bot.tryout.standin.markup import checked_markup
from bot.tryout.standin.params import integer, string
from bot.tryout.standin.text import MAX_CAPTION, MAX_TEXT, Text, as_delivered, utf16_length, with_entities
from bot.tryout.standin.wire import ApiError, BadRequest, Json
from bot.tryout.standin.world import World

MAX_TOAST = 200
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
_NOT_MODIFIED = (
    "message is not modified: specified new message content and reply markup are exactly the same "
    "as a current content and reply markup of the message"
)


async def send_message(world: World, params: Json) -> Json:
    chat = _chat(world, params)
    text, source = checked_text(params, too_long="message is too long")
    return chat.to_json(_post(world, chat, text, source, params))


async def send_document(world: World, params: Json) -> Json:
    return _send_file(world, params, "document", as_document)


async def send_photo(world: World, params: Json) -> Json:
    return _send_file(world, params, "photo", as_photo)


async def edit_message_text(world: World, params: Json) -> Json:
    chat = _chat(world, params)
    text, source = checked_text(params, too_long="MESSAGE_TOO_LONG")
    message = _editable(chat, params)
    if message.file:
        raise BadRequest("there is no text in the message to edit")
    _edit(world, chat, message, text, params)
    message.html = source
    return chat.to_json(message)


async def edit_message_reply_markup(world: World, params: Json) -> Json:
    chat = _chat(world, params)
    message = _editable(chat, params)
    _edit(world, chat, message, Text(message.text, message.entities), params)
    return chat.to_json(message)


async def delete_message(world: World, params: Json) -> bool:
    chat = _chat(world, params)
    chat.delete(_message(chat, params, "delete"))
    return True


async def answer_callback_query(world: World, params: Json) -> bool:
    tap_id, text = string(params, "callback_query_id"), string(params, "text")
    if utf16_length(text) > MAX_TOAST:
        raise BadRequest("MESSAGE_TOO_LONG")
    chat = world.close_tap(tap_id)
    if chat is None:
        raise BadRequest(QUERY_TOO_OLD)
    if text:
        chat.toasts.append(Toast(tap_id, text, alert=bool(params.get("show_alert"))))
    return True


async def send_chat_action(world: World, params: Json) -> bool:
    _chat(world, params)
    if string(params, "action") not in _CHAT_ACTIONS:
        raise BadRequest("wrong parameter action in request")
    return True


def _chat(world: World, params: Json) -> Chat:
    if not string(params, "chat_id"):
        raise BadRequest("chat_id is empty")
    chat = world.chats.get(integer(params, "chat_id"))
    if chat is None:
        raise BadRequest("chat not found")
    if chat.migrated_to:
        upgraded = "Bad Request: group chat was upgraded to a supergroup chat"
        raise ApiError(400, upgraded, migrate_to_chat_id=chat.migrated_to)
    if chat.blocked and chat.private:
        raise ApiError(403, "Forbidden: bot was blocked by the user")
    if chat.blocked:
        raise ApiError(403, f"Forbidden: bot was kicked from the {chat.info['type']} chat")
    if not chat.started:
        raise ApiError(403, "Forbidden: bot can't initiate conversation with a user")
    return chat


def _post(world: World, chat: Chat, text: Text, source: str, params: Json) -> Message:
    markup = checked_markup(params.get("reply_markup"), private=chat.private)
    _count_against_limits(world, chat)
    message = Message(
        next(world.message_ids), world.profile.account, text.plain, text.entities, source, markup
    )
    chat.add(message)
    return message


def _send_file(world: World, params: Json, field: str, describe: Callable[[File], Json]) -> Json:
    file = _file(world, params, field)
    chat = _chat(world, params)
    caption, source = _parsed(params, "caption", "caption_entities")
    caption = as_delivered(caption)
    if utf16_length(caption.plain) > MAX_CAPTION:
        raise BadRequest("message caption is too long")
    attachment = describe(file)
    message = _post(world, chat, caption, source, params)
    message.file, message.attachment = file, attachment
    world.files.add(file)
    return chat.to_json(message)


def _file(world: World, params: Json, field: str) -> File:
    """An upload, under the field's own name or one that it points to, or else a known file's id."""
    given = params.get(field)
    if isinstance(given, str) and given.startswith("attach://"):
        given = params.get(given.removeprefix("attach://"))
    if not given:
        raise BadRequest(f"there is no {field} in the request")
    file = given if isinstance(given, File) else world.files.get(str(given))
    if file is None:
        raise BadRequest("wrong file identifier/HTTP URL specified")
    if not file.content:
        raise BadRequest("file must be non-empty")
    return file


def _parsed(params: Json, field: str, entities_field: str) -> tuple[Text, str]:
    source = string(params, field)
    match string(params, "parse_mode").lower():
        case "html":
            return parse_html(source), source
        case "":
            return with_entities(source, params.get(entities_field, [])), html.escape(source, quote=False)
        case _:
            raise BadRequest("unsupported parse_mode")


def checked_text(params: Json, *, too_long: str) -> tuple[Text, str]:
    """The text as delivered, and its HTML source."""
    if not string(params, "text"):
        raise BadRequest("message text is empty")
    text, source = _parsed(params, "text", "entities")
    if not text.plain.strip():
        raise BadRequest("text must be non-empty")
    text = as_delivered(text)
    if utf16_length(text.plain) > MAX_TEXT:
        raise BadRequest(too_long)
    return text, source


def _message(chat: Chat, params: Json, verb: str) -> Message:
    message = chat.messages.get(integer(params, "message_id"))
    if message is None:
        raise BadRequest(f"message to {verb} not found")
    return message


def _editable(chat: Chat, params: Json) -> Message:
    message = _message(chat, params, "edit")
    if not message.from_bot or (message.markup and not message.buttons):
        raise BadRequest("message can't be edited")
    return message


def _edit(world: World, chat: Chat, message: Message, text: Text, params: Json) -> None:
    markup = checked_markup(params.get("reply_markup"), private=chat.private)
    if markup and "inline_keyboard" not in markup:
        raise BadRequest("inline keyboard expected")
    if (text.plain, text.entities, markup) == (message.text, message.entities, message.markup):
        raise BadRequest(_NOT_MODIFIED)
    _count_against_limits(world, chat)
    message.text, message.entities, message.markup = text.plain, text.entities, markup
    message.edit_date = int(time.time())


def _count_against_limits(world: World, chat: Chat) -> None:
    if world.flood:
        world.flood.admit(chat.id)
