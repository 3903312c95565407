"""Who is on the page now, and what their open requests wait for. It is all in memory."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

# A page that polls is between two requests for less than this.
RETURN_SECONDS = 3.0


class OpenPage:
    """Stands for all the tabs of one visitor."""

    def __init__(self) -> None:
        self.requests = 0
        # The highest `seq` that a tab says it has drawn.
        self.drawn = 0
        # What was sent after the visitor's erasure, for the answer to the action that erased them.
        self.last_messages: list[str] = []
        self.leaving: asyncio.TimerHandle | None = None
        self._changed = asyncio.Event()

    def wake(self) -> None:
        self._changed.set()
        self._changed = asyncio.Event()

    async def changed(self) -> None:
        await self._changed.wait()

    async def wait_until(self, condition: Callable[[], bool], seconds: float) -> bool:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while not condition():
                    await self.changed()
        return condition()


class Presence:
    def __init__(self) -> None:
        self._pages: dict[str, OpenPage] = {}

    def get(self, chat: str) -> OpenPage | None:
        return self._pages.get(chat)

    def wake(self, chat: str) -> None:
        if page := self._pages.get(chat):
            page.wake()

    @contextmanager
    def during_request(self, chat: str) -> Iterator[OpenPage]:
        page = self._pages.get(chat) or self._pages.setdefault(chat, OpenPage())
        page.requests += 1
        if page.leaving:
            page.leaving.cancel()
        try:
            yield page
        finally:
            page.requests -= 1
            if not page.requests:
                page.leaving = asyncio.get_running_loop().call_later(RETURN_SECONDS, self._pages.pop, chat)
