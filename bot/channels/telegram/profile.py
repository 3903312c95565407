"""The command menu, and what people read about the bot before they press Start."""

import logging
from collections.abc import Awaitable, Callable, Sequence

from aiogram import enums, methods, types

from bot.channels.telegram.api import Api
from bot.desk.menu import BotProfile
from bot.desk.outgoing import MenuItem
from bot.runtime.channel import DeliveryError

log = logging.getLogger(__name__)


def commands(menu: Sequence[MenuItem]) -> list[types.BotCommand]:
    return [types.BotCommand(command=item.command, description=item.description) for item in menu]


async def publish_profile(api: Api, profiles: Sequence[BotProfile]) -> None:
    """The bot works without it, so a failure waits for the next start."""
    for publish in (_publish_menus, _publish_descriptions, _publish_short_descriptions):
        try:
            await publish(api, profiles)
        except DeliveryError as error:
            log.warning("Part of the bot's profile is not set, and the bot goes on without it: %s", error)


async def _publish_menus(api: Api, profiles: Sequence[BotProfile]) -> None:
    scope = types.BotCommandScopeAllPrivateChats(type=enums.BotCommandScopeType.ALL_PRIVATE_CHATS)
    for x in profiles:
        await api.call(
            methods.SetMyCommands(commands=commands(x.menu), scope=scope, language_code=x.language)
        )


async def _publish_descriptions(api: Api, profiles: Sequence[BotProfile]) -> None:
    async def read(language: str | None) -> str:
        return (await api.call(methods.GetMyDescription(language_code=language))).description

    def write(language: str | None, text: str) -> Awaitable[bool]:
        return api.call(methods.SetMyDescription(description=text, language_code=language))

    await _fill_in({x.language: x.description for x in profiles}, read, write)


async def _publish_short_descriptions(api: Api, profiles: Sequence[BotProfile]) -> None:
    async def read(language: str | None) -> str:
        return (await api.call(methods.GetMyShortDescription(language_code=language))).short_description

    def write(language: str | None, text: str) -> Awaitable[bool]:
        return api.call(methods.SetMyShortDescription(short_description=text, language_code=language))

    await _fill_in({x.language: x.short_description for x in profiles}, read, write)


async def _fill_in(
    ours: dict[str | None, str],
    read: Callable[[str | None], Awaitable[str]],
    write: Callable[[str | None, str], Awaitable[bool]],
) -> None:
    """Set our text in each language that has none. Our translation must not hide the owner's text."""
    is_owners = await read(None) not in ("", ours[None])
    for language, text in ours.items():
        present = await read(language)
        if is_owners and present == text:
            await write(language, "")
        # Asked for a language that has no text, Telegram may answer with the default one.
        elif not is_owners and present != text and present in ("", ours[None]):
            await write(language, text)
