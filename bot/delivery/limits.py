"""Keeps within Telegram's rates, over all chats and in each."""

import asyncio
import time
from collections import OrderedDict

from aiolimiter import AsyncLimiter

CHAT_INTERVAL = 1.0
# Telegram lets short bursts pass. This one takes a brisk client from /start to a lead with no wait.
CHAT_BURST = 18


class ChatPace:
    """A leaky bucket for each chat, kept as the time when it will be empty, and dropped after that."""

    def __init__(self) -> None:
        self._empty_at: OrderedDict[int, float] = OrderedDict()

    def __len__(self) -> int:
        return len(self._empty_at)

    def reserve(self, chat_id: int, now: float) -> float:
        """Counts one message, and says how many seconds it must wait."""
        while self._empty_at and next(iter(self._empty_at.values())) <= now:
            self._empty_at.popitem(last=False)
        empty_at = self._empty_at[chat_id] = max(self._empty_at.pop(chat_id, now), now) + CHAT_INTERVAL
        return max(empty_at - now - CHAT_BURST * CHAT_INTERVAL, 0)


class Limits:
    """A `rate` of 0 lifts them all."""

    def __init__(self, rate: float) -> None:
        burst = max(rate, 1)
        self._overall = AsyncLimiter(burst, burst / rate) if rate else None
        self._pace = ChatPace()

    async def admit(self, chat_id: int) -> None:
        if self._overall is None:
            return
        if seconds := self._pace.reserve(chat_id, time.monotonic()):
            await asyncio.sleep(seconds)
        await self._overall.acquire()
