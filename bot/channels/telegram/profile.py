"""The command menu, and what people read about the bot before they press Start."""

import logging
from collections.abc import Iterator

from bot.channels.telegram.api import Api, ApiError, Json
from bot.channels.telegram.commands import menu
from dialogs.context import Role
from dialogs.texts import LANGUAGES, language_for, texts

log = logging.getLogger(__name__)


async def publish_profile(api: Api) -> None:
    """The bot works without it, so a failure waits for the next start."""
    for method, body in _calls():
        try:
            await api.call(method, body)
        except ApiError as error:
            log.warning("%s failed, and the bot goes on without it: %s", method, error)


def _calls() -> Iterator[tuple[str, Json]]:
    for language in LANGUAGES:
        t = texts(language)
        # The profile with no language is shown to everyone whose own has none.
        audience = {} if language == language_for(None) else {"language_code": language}
        commands = menu(t, Role.CLIENT)
        yield "setMyCommands", {"commands": commands, "scope": {"type": "all_private_chats"}, **audience}
        yield "setMyDescription", {"description": t("shell-description"), **audience}
        yield "setMyShortDescription", {"short_description": t("shell-short-description"), **audience}
