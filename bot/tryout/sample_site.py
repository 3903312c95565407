"""A made-up agency's page, which embeds the web channel from another port as a real site would."""

import asyncio
import socket
from contextlib import suppress
from importlib import resources
from string import Template

from aiohttp import web

from bot.common.addresses import LOOPBACK, Listen
from bot.tryout.same_origin import same_origin_only

PATH = "/site"

_START_SECONDS = 30


def free_listen(port: int) -> Listen:
    """Return `port` on loopback or, if that is taken, a free one."""
    try:
        probe = socket.create_server((LOOPBACK, port))
    except (OSError, OverflowError):
        probe = socket.create_server((LOOPBACK, 0))
    with probe:
        return Listen(LOOPBACK, probe.getsockname()[1])


def add_sample_site(app: web.Application, channel: Listen) -> None:
    url = f"http://{channel}"
    page = Template((resources.files("bot.tryout") / "sample_site.html").read_text("utf-8")).substitute(
        url=url
    )

    async def serve(request: web.Request) -> web.Response:
        # The bot starts seconds after this page's address is printed, and a browser asks for a script once.
        await _until_listening(channel)
        return web.Response(text=page, content_type="text/html")

    app.router.add_get(PATH, same_origin_only(serve, f"script-src {url}", f"frame-src {url}"))


async def _until_listening(address: Listen) -> None:
    with suppress(TimeoutError):
        async with asyncio.timeout(_START_SECONDS):
            while True:
                with suppress(OSError):
                    _, connection = await asyncio.open_connection(address.host, address.port)
                    connection.close()
                    return
                await asyncio.sleep(0.1)
