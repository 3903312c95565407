"""Keeps calls within MAX's rates. The sender paces messages, but one message may take several calls."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from weakref import WeakValueDictionary

# Of MAX's 30. Polling has the other two.
CALLS_A_SECOND = 28
# Sends, edits, deletions and answers together.
CHAT_CALLS_A_SECOND = 2
WINDOW_SECONDS = 1.0


class CallRates:
    """A call holds its place until a second after its answer, so delays on the way cannot bunch calls up."""

    def __init__(self, *, is_limited: bool) -> None:
        self._is_limited = is_limited
        self._overall = asyncio.Semaphore(CALLS_A_SECOND)
        self._chats: WeakValueDictionary[str, asyncio.Semaphore] = WeakValueDictionary()

    @asynccontextmanager
    async def turn(self, chat_id: str = "") -> AsyncIterator[None]:
        async with AsyncExitStack() as stack:
            for places in self._limits(chat_id):
                await places.acquire()
                stack.callback(asyncio.get_running_loop().call_later, WINDOW_SECONDS, places.release)
            yield

    def _limits(self, chat_id: str) -> list[asyncio.Semaphore]:
        if not self._is_limited:
            return []
        if not chat_id:
            return [self._overall]
        return [self._chats.setdefault(chat_id, asyncio.Semaphore(CHAT_CALLS_A_SECOND)), self._overall]
