"""Waiting out a bad network or a bad disk."""

import asyncio
import logging
import random
import sqlite3
from collections.abc import Callable
from typing import TypeVar

from bot.storage import is_outage

FIRST_DELAY = 0.25
LONGEST_DELAY = 15.0

T = TypeVar("T")

log = logging.getLogger(__name__)


class Backoff:
    """Pauses that double, with jitter so that chats which failed together do not return together."""

    def __init__(self) -> None:
        self._delay = FIRST_DELAY

    async def pause(self, trouble: str, asked_seconds: float = 0) -> None:
        seconds = asked_seconds or self._delay * random.uniform(0.75, 1)
        self._delay = min(self._delay * 2, LONGEST_DELAY)
        log.warning("%s; trying again in %.1f s", trouble, seconds)
        await asyncio.sleep(seconds)


async def despite_outages(use_store: Callable[[], T]) -> T:
    """Repeats a read or a whole transaction until the disk lets it through."""
    backoff = Backoff()
    while True:
        try:
            return use_store()
        except sqlite3.Error as error:
            if not is_outage(error):
                raise
            await backoff.pause(f"The database cannot be used ({error})")
