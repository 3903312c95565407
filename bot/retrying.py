"""Waiting out a bad network or a bad disk."""

import asyncio
import logging
import random
import sqlite3
import time
from collections.abc import Callable
from typing import TypeVar
from weakref import WeakKeyDictionary

from bot.storage import is_outage

FIRST_DELAY = 0.25
LONGEST_DELAY = 15.0
REPORT_SECONDS = 60.0

T = TypeVar("T")

log = logging.getLogger(__name__)

# A try at a locked database stalls the loop, so only one task at a time keeps trying.
_turns: WeakKeyDictionary[asyncio.AbstractEventLoop, asyncio.Lock] = WeakKeyDictionary()


class Backoff:
    """Pauses that double, with jitter so that chats which failed together do not return together."""

    def __init__(self) -> None:
        self._delay = FIRST_DELAY

    def next_seconds(self) -> float:
        seconds = self._delay * random.uniform(0.75, 1)
        self._delay = min(self._delay * 2, LONGEST_DELAY)
        return seconds

    async def pause(self, trouble: str, asked_seconds: float = 0) -> None:
        seconds = asked_seconds or self.next_seconds()
        log.warning("%s; trying again in %.1f s", trouble, seconds)
        await asyncio.sleep(seconds)


async def despite_outages(use_store: Callable[[], T]) -> T:
    """Repeats a read or a whole transaction until the disk lets it through."""
    try:
        return use_store()
    except sqlite3.Error as error:
        if not is_outage(error):
            raise
    async with _turns.setdefault(asyncio.get_running_loop(), asyncio.Lock()):
        return await _wait_out(use_store)


async def _wait_out(use_store: Callable[[], T]) -> T:
    backoff, reported_at = Backoff(), None
    while True:
        try:
            result = use_store()
        except sqlite3.Error as error:
            if not is_outage(error):
                raise
            if reported_at is None or time.monotonic() - reported_at >= REPORT_SECONDS:
                reported_at = time.monotonic()
                log.warning("The database cannot be used (%s); updates wait at Telegram until it can", error)
            await asyncio.sleep(backoff.next_seconds())
        else:
            if reported_at is not None:
                log.info("The database can be used again")
            return result
