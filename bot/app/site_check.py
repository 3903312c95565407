"""Tries the site's own address, for `quotebot doctor`."""

from aiohttp import web

from bot.common.addresses import Listen
from bot.common.listening import listening


async def check_port(address: Listen) -> None:
    """Raise Failure if the bot could not listen there."""
    async with listening(web.Application(), address, "QUOTEBOT_WEB_LISTEN"):
        pass
