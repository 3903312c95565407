"""Keeps within Telegram's rates, over all chats and in each."""

import asyncio
import time
from collections import OrderedDict

from aiolimiter import AsyncLimiter

CHAT_INTERVAL = 1.0
# Telegram lets short bursts pass. This one takes a brisk client from /start to a lead with no wait.
CHAT_BURST = 18
# Together, Telegram's 20 a minute in a group.
GROUP_INTERVAL = 4.0
GROUP_BURST = 5


class ChatPace:
    """A leaky bucket for each chat, kept as the time when it will be empty, and dropped after that."""

    def __init__(self, interval: float = CHAT_INTERVAL, burst: int = CHAT_BURST) -> None:
        self._interval = interval
        self._burst = burst
        self._empty_at: OrderedDict[int, float] = OrderedDict()

    def __len__(self) -> int:
        return len(self._empty_at)

    def reserve(self, chat_id: int, now: float) -> float:
        """Counts one message, and says how many seconds it must wait."""
        while self._empty_at and next(iter(self._empty_at.values())) <= now:
            self._empty_at.popitem(last=False)
        empty_at = self._empty_at[chat_id] = max(self._empty_at.pop(chat_id, now), now) + self._interval
        return max(empty_at - now - self._burst * self._interval, 0)


class Limits:
    """A `rate` of 0 lifts them all."""

    def __init__(self, rate: float) -> None:
        burst = max(rate, 1)
        self._overall = AsyncLimiter(burst, burst / rate) if rate else None
        self._pace = ChatPace()
        self._group_pace = ChatPace(GROUP_INTERVAL, GROUP_BURST)

    async def admit(self, chat_id: int) -> None:
        if self._overall is None:
            return
        pace = self._group_pace if chat_id < 0 else self._pace
        if seconds := pace.reserve(chat_id, time.monotonic()):
            await asyncio.sleep(seconds)
        await self._overall.acquire()
