"""The bot's own account in MAX, and its command menu. Its descriptions are set at business.max.ru."""

import logging
from collections.abc import Sequence

from bot.channels.max.api import TIMEOUT_SECONDS, MaxApi
from bot.desk.outgoing import MenuItem
from bot.desk.transaction import BotAccount
from bot.runtime.channel import DeliveryError, TryLater

log = logging.getLogger(__name__)


async def read_account(api: MaxApi, seconds: float = TIMEOUT_SECONDS) -> BotAccount:
    bot = await api.call("GET", "/me", seconds=seconds)
    if not isinstance(bot.get("user_id"), int):
        raise TryLater("an answer that names no bot")
    username = str(bot.get("username") or "")
    return BotAccount(str(bot["user_id"]), username, f"https://max.ru/{username}?start=")


async def publish_commands(api: MaxApi, menu: Sequence[MenuItem]) -> None:
    """The bot works without its menu, so a failure waits for the next start."""
    commands = [{"name": item.command, "description": item.description} for item in menu]
    try:
        # A change of the bot's settings may send it back to moderation.
        if (await api.call("GET", "/me")).get("commands") != commands:
            await api.call("PATCH", "/me/commands", body={"commands": commands})
    except DeliveryError as error:
        log.warning("The menu in MAX is not set, and the bot goes on without it: %s", error)
