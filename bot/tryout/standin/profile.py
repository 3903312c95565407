"""The bot's profile: its command menus and descriptions."""

import re
from typing import Any

from bot.tryout.standin.text import utf16_length
from bot.tryout.standin.wire import BadRequest, Json

USERNAME = "quote_tryout_bot"
MAX_COMMANDS = 100
MAX_COMMAND_DESCRIPTION = 256
MAX_DESCRIPTION = 512
MAX_SHORT_DESCRIPTION = 120

Scope = tuple[str | int, ...]

_COMMAND = re.compile(r"[a-z0-9_]{1,32}")


class StoredProfile:
    """Each text is kept by language code. The empty code is the default, which BotFather sets."""

    def __init__(self, bot_id: int) -> None:
        self.account: Json = {"id": bot_id, "is_bot": True, "first_name": "Quote bot", "username": USERNAME}
        self.commands: dict[tuple[Scope, str], list[Json]] = {}
        self.descriptions: dict[str, str] = {}
        self.short_descriptions: dict[str, str] = {}

    def menu(self, chat_id: int, language: str) -> list[Json]:
        """The commands that a user sees in a chat: the narrowest scope wins."""
        every = "all_group_chats" if chat_id < 0 else "all_private_chats"
        scopes: list[Scope] = [("chat", chat_id), (every,), ("default",)]
        menus = (self.commands.get((scope, code)) for scope in scopes for code in (language, ""))
        return next(filter(None, menus), [])

    def description(self, language: str) -> str:
        return self.descriptions.get(language) or self.descriptions.get("", "")


def checked_scope(scope: Any) -> Scope:
    match scope:
        case None:
            return ("default",)
        case {
            "type": "default" | "all_private_chats" | "all_group_chats" | "all_chat_administrators" as kind
        }:
            return (kind,)
        case {"type": "chat" | "chat_administrators" as kind, "chat_id": int(chat_id)}:
            return (kind, chat_id)
        case {"type": "chat_member", "chat_id": int(chat_id), "user_id": int(user_id)}:
            return ("chat_member", chat_id, user_id)
    raise BadRequest("can't parse BotCommandScope: Unsupported type specified")


def checked_language(code: str) -> str:
    if not re.fullmatch(r"(?:[a-z]{2})?", code):
        raise BadRequest("invalid language code specified")
    return code


def checked_commands(commands: Any) -> list[Json]:
    if not isinstance(commands, list):
        raise BadRequest("can't parse commands JSON object")
    if len(commands) > MAX_COMMANDS:
        raise BadRequest("BOT_COMMANDS_TOO_MUCH")
    return [_checked_command(command) for command in commands]


def _checked_command(command: Any) -> Json:
    match command:
        case {"command": str(name), "description": str(description)}:
            name = name.removeprefix("/")
            if not _COMMAND.fullmatch(name):
                raise BadRequest("BOT_COMMAND_INVALID")
            if not description.strip():
                raise BadRequest("command description must be non-empty")
            if utf16_length(description) > MAX_COMMAND_DESCRIPTION:
                raise BadRequest(f"command description length must not exceed {MAX_COMMAND_DESCRIPTION}")
            return {"command": name, "description": description}
    raise BadRequest("can't parse BotCommand: expected a command and its description")
