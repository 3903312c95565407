"""Sets up the stand-in and its page for a run with no token."""

import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from bot.standin import StandIn
from bot.tryout.routes import add_chat_page


@asynccontextmanager
async def tryout_chat(port: int) -> AsyncIterator[StandIn]:
    """Listens on `port` or, if that is taken, on a free one."""
    # A new bot id each time makes the store forget the ids of the last stand-in's updates and cards.
    api = StandIn(f"{10**9 + secrets.randbelow(10**9)}:{secrets.token_urlsafe(26)}")
    add_chat_page(api)
    try:
        await api.start(port)
    except OSError:
        await api.start()
    try:
        yield api
    finally:
        await api.stop()
