"""The bot's own HTTP servers."""

import os
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from aiohttp import web

from bot.common.addresses import Listen
from bot.common.errors import Failure

_SHUTDOWN_SECONDS = 0.1


@asynccontextmanager
async def listening(app: web.Application, address: Listen, setting: str) -> AsyncIterator[None]:
    """Raises a Failure that names the `setting` if the address cannot be had."""
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=_SHUTDOWN_SECONDS, auto_decompress=False)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, address.host, address.port).start()
        except OSError as error:
            reason = os.strerror(error.errno) if error.errno else "No such address on this machine"
            raise Failure(f"Cannot listen on {address}: {reason}. Change {setting}.") from None
        yield
    finally:
        await runner.cleanup()
