"""Keeps strangers' pricing to a share of the event loop's time, however costly each request is."""

import asyncio
from collections.abc import Callable
from time import thread_time
from typing import TypeVar

T = TypeVar("T")


class NoTurn(Exception):
    """Too much other work waits."""


class TimeShare:
    """Runs one piece of work at a time, and after each leaves the loop to others in proportion."""

    def __init__(self, share: float, max_waiting: int, wait_seconds: float) -> None:
        self._rest_ratio = 1 / share - 1
        self._max_waiting = max_waiting
        self._wait_seconds = wait_seconds
        self._lock = asyncio.Lock()
        self._waiting = 0

    async def run(self, work: Callable[[], T]) -> T:
        if self._waiting >= self._max_waiting:
            raise NoTurn
        self._waiting += 1
        try:
            async with asyncio.timeout(self._wait_seconds):
                await self._lock.acquire()
        except TimeoutError:
            raise NoTurn from None
        finally:
            self._waiting -= 1
        started = thread_time()
        try:
            return work()
        finally:
            rest = (thread_time() - started) * self._rest_ratio
            asyncio.get_running_loop().call_later(rest, self._lock.release)
