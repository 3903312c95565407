"""The bot's own HTTP servers."""

import logging
import os
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Any

from aiohttp import web

from bot.common.addresses import Listen
from bot.common.errors import Failure

_SHUTDOWN_SECONDS = 0.1
# Longer than a proxy keeps an idle connection, so that it never sends on one that is being closed.
IDLE_SECONDS = 75.0
_OPEN_FILES = 10_000


@asynccontextmanager
async def listening(
    app: web.Application, address: Listen, setting: str, *, is_public: bool = False
) -> AsyncIterator[None]:
    """Raises a Failure that names the `setting` if the address cannot be had.

    A public server drops idle connections soon, and cancels the handler of a caller who has left.
    """
    if is_public:
        _allow_many_connections()
    runner = web.AppRunner(
        app,
        access_log=None,
        shutdown_timeout=_SHUTDOWN_SECONDS,
        auto_decompress=False,
        **(_public_options() if is_public else {}),
    )
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, address.host, address.port, backlog=1024).start()
        except OSError as error:
            reason = os.strerror(error.errno) if error.errno else "No such address on this machine"
            raise Failure(f"Cannot listen on {address}: {reason}. Change {setting}.") from None
        yield
    finally:
        await runner.cleanup()


def _public_options() -> dict[str, Any]:
    # aiohttp logs each malformed request as an error, with its bytes and the caller's address.
    silent = logging.Logger(__name__, logging.CRITICAL + 1)
    return {"handler_cancellation": True, "keepalive_timeout": IDLE_SECONDS, "logger": silent}


def _allow_many_connections() -> None:
    """A service usually starts with room for 1,024 open files, and may ask for more."""
    if sys.platform != "win32":
        import resource

        allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _OPEN_FILES if most == resource.RLIM_INFINITY else min(most, _OPEN_FILES)
        if 0 <= allowed < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))
