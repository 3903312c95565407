"""Reads the text of a message in the way that messengers share."""

import re

from dialogs.events import Command, Typed

_COMMAND = re.compile(r"/(\w+)(?:@(\w+))?(?:\s+(.*))?", re.DOTALL)


def clean_text(value: str) -> str:
    """Return a field that must be text, without the lone surrogates that JSON allows and SQLite does not."""
    return value if value.isascii() else value.encode(errors="replace").decode()


def read_command(text: str, bot_username: str, *, is_private: bool) -> Command | Typed | None:
    """Return the command, or else the text. None for a command in a group that names another bot."""
    if not (found := _COMMAND.fullmatch(text.strip())):
        return Typed(text)
    is_for_another_bot = found[2] and found[2].lower() != bot_username.lower() and not is_private
    return None if is_for_another_bot else Command(found[1].lower(), found[3] or "")
