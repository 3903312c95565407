"""Lets long polls and tests sleep until something changes."""

import asyncio
import time
from collections.abc import Callable
from contextlib import suppress


class ChangeNotifier:
    def __init__(self) -> None:
        self.closed = False
        self._waiters: set[asyncio.Event] = set()

    def notify(self) -> None:
        for waiter in self._waiters:
            waiter.set()

    def close(self) -> None:
        """Ends every long poll, so that the server can stop at once."""
        self.closed = True
        self.notify()

    async def next(self, seconds: float) -> None:
        """Returns at the next change, or when the time is up."""
        waiter = asyncio.Event()
        self._waiters.add(waiter)
        try:
            with suppress(TimeoutError):
                async with asyncio.timeout(seconds):
                    await waiter.wait()
        finally:
            self._waiters.discard(waiter)

    async def long_poll(self, condition: Callable[[], object], seconds: float) -> None:
        """Returns when the condition holds, the time is up or the server stops."""
        deadline = time.monotonic() + seconds
        while not self.closed and not condition() and (left := deadline - time.monotonic()) > 0:
            await self.next(left)
