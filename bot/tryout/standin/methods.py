"""The table of Bot API methods, and those of them that concern the bot itself."""

from collections.abc import Awaitable, Callable

from bot.tryout.standin import inline, messaging
from bot.tryout.standin.files import MAX_DOWNLOAD
from bot.tryout.standin.params import integer, string
from bot.tryout.standin.profile import (
    MAX_DESCRIPTION,
    MAX_SHORT_DESCRIPTION,
    Scope,
    checked_commands,
    checked_language,
    checked_scope,
)
from bot.tryout.standin.text import utf16_length
from bot.tryout.standin.wire import BadRequest, Json
from bot.tryout.standin.world import World

MAX_BATCH = 100
MAX_POLL_SECONDS = 50


async def get_me(world: World, params: Json) -> Json:
    return world.profile.account


async def get_updates(world: World, params: Json) -> list[Json]:
    world.webhook.refuse_polling()
    if isinstance(allowed := params.get("allowed_updates"), list):
        world.updates.allowed = allowed
    limit = min(max(integer(params, "limit", MAX_BATCH), 1), MAX_BATCH)
    seconds = min(integer(params, "timeout"), MAX_POLL_SECONDS)
    return await world.updates.poll(integer(params, "offset"), limit, seconds)


async def get_file(world: World, params: Json) -> Json:
    if not (file_id := string(params, "file_id")):
        raise BadRequest("file_id not specified")
    file = world.files.get(file_id)
    if file is None:
        raise BadRequest("invalid file_id")
    if len(file.content) > MAX_DOWNLOAD:
        raise BadRequest("file is too big")
    return file.to_json() | {"file_path": f"documents/{file.id}"}


async def set_webhook(world: World, params: Json) -> bool:
    await world.webhook.set(params)
    return True


async def delete_webhook(world: World, params: Json) -> bool:
    await world.webhook.delete()
    if params.get("drop_pending_updates"):
        world.updates.clear()
    return True


async def get_webhook_info(world: World, params: Json) -> Json:
    return world.webhook.info()


async def set_my_commands(world: World, params: Json) -> bool:
    world.profile.commands[_menu_key(world, params)] = checked_commands(params.get("commands", []))
    return True


async def get_my_commands(world: World, params: Json) -> list[Json]:
    return world.profile.commands.get(_menu_key(world, params), [])


async def delete_my_commands(world: World, params: Json) -> bool:
    world.profile.commands.pop(_menu_key(world, params), None)
    return True


async def set_my_description(world: World, params: Json) -> bool:
    text = string(params, "description")
    if utf16_length(text) > MAX_DESCRIPTION:
        raise BadRequest("BOT_DESC_INVALID")
    world.profile.descriptions[_language(params)] = text
    return True


async def set_my_short_description(world: World, params: Json) -> bool:
    text = string(params, "short_description")
    if utf16_length(text) > MAX_SHORT_DESCRIPTION:
        raise BadRequest("BOT_SHARETEXT_INVALID")
    world.profile.short_descriptions[_language(params)] = text
    return True


def _language(params: Json) -> str:
    return checked_language(string(params, "language_code"))


def _menu_key(world: World, params: Json) -> tuple[Scope, str]:
    scope = checked_scope(params.get("scope"))
    if len(scope) > 1 and scope[1] not in world.chats:
        raise BadRequest("chat not found")
    return scope, _language(params)


METHODS: dict[str, Callable[[World, Json], Awaitable[object]]] = {
    "answerCallbackQuery": messaging.answer_callback_query,
    "answerInlineQuery": inline.answer_inline_query,
    "deleteMessage": messaging.delete_message,
    "deleteMyCommands": delete_my_commands,
    "deleteWebhook": delete_webhook,
    "editMessageReplyMarkup": messaging.edit_message_reply_markup,
    "editMessageText": messaging.edit_message_text,
    "getFile": get_file,
    "getMe": get_me,
    "getMyCommands": get_my_commands,
    "getUpdates": get_updates,
    "getWebhookInfo": get_webhook_info,
    "sendChatAction": messaging.send_chat_action,
    "sendDocument": messaging.send_document,
    "sendMessage": messaging.send_message,
    "sendPhoto": messaging.send_photo,
    "setMyCommands": set_my_commands,
    "setMyDescription": set_my_description,
    "setMyShortDescription": set_my_short_description,
    "setWebhook": set_webhook,
}

_SPELLINGS = {name.lower(): name for name in METHODS}


def canonical_name(method: str) -> str:
    """Telegram takes a method's name in any letter case."""
    return _SPELLINGS.get(method.lower(), method)
