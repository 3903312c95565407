"""Pauses between tries."""

import asyncio
import logging
import random

FIRST_DELAY = 0.25
LONGEST_DELAY = 15.0

log = logging.getLogger(__name__)


class Backoff:
    """Pauses that double, with jitter so that chats which failed together do not return together."""

    def __init__(self) -> None:
        self._delay = FIRST_DELAY

    def next_seconds(self) -> float:
        seconds = self._delay * random.uniform(0.75, 1)
        self._delay = min(self._delay * 2, LONGEST_DELAY)
        return seconds

    async def pause(self, trouble: str, asked_seconds: float = 0) -> None:
        """Log the trouble, and wait for the next pause or for as long as the other side asked."""
        seconds = asked_seconds or self.next_seconds()
        log.warning("%s; trying again in %.1f s", trouble, seconds)
        await asyncio.sleep(seconds)
