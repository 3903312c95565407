"""The table of Bot API methods, and those of them that concern the bot itself."""

from collections.abc import Awaitable, Callable
from functools import partial

from bot.tryout.standin.files import MAX_DOWNLOAD
from bot.tryout.standin.inline import answer_inline_query
from bot.tryout.standin.messaging import (
    answer_callback_query,
    delete_message,
    edit_message_caption,
    edit_message_media,
    edit_message_reply_markup,
    edit_message_text,
    send_chat_action,
    send_file,
    send_media_group,
    send_message,
)
from bot.tryout.standin.params import integer, string
from bot.tryout.standin.profile import (
    MAX_DESCRIPTION,
    MAX_SHORT_DESCRIPTION,
    Scope,
    checked_commands,
    checked_language,
    checked_scope,
)
from bot.tryout.standin.state import ServerState
from bot.tryout.standin.text import utf16_length
from bot.tryout.standin.wire import BadRequest, Json

MAX_BATCH = 100
MAX_POLL_SECONDS = 50


async def get_me(state: ServerState, params: Json) -> Json:
    return state.profile.account


async def get_updates(state: ServerState, params: Json) -> list[Json]:
    state.webhook.refuse_polling()
    if isinstance(allowed := params.get("allowed_updates"), list):
        state.updates.allowed = allowed
    limit = min(max(integer(params, "limit", MAX_BATCH), 1), MAX_BATCH)
    seconds = min(integer(params, "timeout"), MAX_POLL_SECONDS)
    return await state.updates.poll(integer(params, "offset"), limit, seconds)


async def get_file(state: ServerState, params: Json) -> Json:
    if not (file_id := string(params, "file_id")):
        raise BadRequest("file_id not specified")
    file = state.files.get(file_id)
    if file is None:
        raise BadRequest("invalid file_id")
    if state.local_dir:
        return file.to_json() | {"file_path": str(file.save(state.local_dir / "documents"))}
    if len(file.content) > MAX_DOWNLOAD:
        raise BadRequest("file is too big")
    return file.to_json() | {"file_path": f"documents/{file.id}"}


async def set_webhook(state: ServerState, params: Json) -> bool:
    await state.webhook.set(params)
    return True


async def delete_webhook(state: ServerState, params: Json) -> bool:
    await state.webhook.delete()
    if params.get("drop_pending_updates"):
        state.updates.clear()
    return True


async def get_webhook_info(state: ServerState, params: Json) -> Json:
    return state.webhook.info()


async def set_my_commands(state: ServerState, params: Json) -> bool:
    state.profile.commands[_menu_key(state, params)] = checked_commands(params.get("commands", []))
    return True


async def get_my_commands(state: ServerState, params: Json) -> list[Json]:
    return state.profile.commands.get(_menu_key(state, params), [])


async def delete_my_commands(state: ServerState, params: Json) -> bool:
    state.profile.commands.pop(_menu_key(state, params), None)
    return True


async def set_my_description(state: ServerState, params: Json) -> bool:
    text = string(params, "description")
    if utf16_length(text) > MAX_DESCRIPTION:
        raise BadRequest("BOT_DESC_INVALID")
    state.profile.descriptions[_language(params)] = text
    return True


async def set_my_short_description(state: ServerState, params: Json) -> bool:
    text = string(params, "short_description")
    if utf16_length(text) > MAX_SHORT_DESCRIPTION:
        raise BadRequest("BOT_SHARETEXT_INVALID")
    state.profile.short_descriptions[_language(params)] = text
    return True


async def get_my_description(state: ServerState, params: Json) -> Json:
    return {"description": state.profile.descriptions.get(_language(params), "")}


async def get_my_short_description(state: ServerState, params: Json) -> Json:
    return {"short_description": state.profile.short_descriptions.get(_language(params), "")}


def _language(params: Json) -> str:
    return checked_language(string(params, "language_code"))


def _menu_key(state: ServerState, params: Json) -> tuple[Scope, str]:
    scope = checked_scope(params.get("scope"))
    if len(scope) > 1 and scope[1] not in state.chats:
        raise BadRequest("chat not found")
    return scope, _language(params)


METHODS: dict[str, Callable[[ServerState, Json], Awaitable[object]]] = {
    "answerCallbackQuery": answer_callback_query,
    "answerInlineQuery": answer_inline_query,
    "deleteMessage": delete_message,
    "deleteMyCommands": delete_my_commands,
    "deleteWebhook": delete_webhook,
    "editMessageCaption": edit_message_caption,
    "editMessageMedia": edit_message_media,
    "editMessageReplyMarkup": edit_message_reply_markup,
    "editMessageText": edit_message_text,
    "getFile": get_file,
    "getMe": get_me,
    "getMyCommands": get_my_commands,
    "getMyDescription": get_my_description,
    "getMyShortDescription": get_my_short_description,
    "getUpdates": get_updates,
    "getWebhookInfo": get_webhook_info,
    "sendAudio": partial(send_file, "audio"),
    "sendChatAction": send_chat_action,
    "sendDocument": partial(send_file, "document"),
    "sendMediaGroup": send_media_group,
    "sendMessage": send_message,
    "sendPhoto": partial(send_file, "photo"),
    "sendVideo": partial(send_file, "video"),
    "sendVideoNote": partial(send_file, "video_note"),
    "sendVoice": partial(send_file, "voice"),
    "setMyCommands": set_my_commands,
    "setMyDescription": set_my_description,
    "setMyShortDescription": set_my_short_description,
    "setWebhook": set_webhook,
}

_SPELLINGS = {name.lower(): name for name in METHODS}


def canonical_name(method: str) -> str:
    """Return the method's usual spelling: Telegram accepts any letter case."""
    return _SPELLINGS.get(method.lower(), method)
