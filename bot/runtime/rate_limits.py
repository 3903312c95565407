"""Keeps within a channel's rates, over all chats and in each."""

import asyncio
import time
from collections import OrderedDict

from aiolimiter import AsyncLimiter

from bot.runtime.channel import Pace


class ChatBuckets:
    """A leaky bucket for each chat, kept as the time when it will be empty, and dropped after that."""

    def __init__(self) -> None:
        self._empty_at: OrderedDict[str, float] = OrderedDict()

    def __len__(self) -> int:
        return len(self._empty_at)

    def reserve(self, chat_id: str, pace: Pace, now: float) -> float:
        """Count one message, and return how many seconds it must wait."""
        while self._empty_at and next(iter(self._empty_at.values())) <= now:
            self._empty_at.popitem(last=False)
        empty_at = self._empty_at[chat_id] = max(self._empty_at.pop(chat_id, now), now) + pace.interval
        return max(empty_at - now - pace.burst * pace.interval, 0)


class RateLimits:
    """A rate of 0 lifts them all."""

    def __init__(self, messages_a_second: float) -> None:
        burst = max(messages_a_second, 1)
        self._overall = AsyncLimiter(burst, burst / messages_a_second) if messages_a_second else None
        self._chats = ChatBuckets()

    async def wait(self, chat_id: str, pace: Pace) -> None:
        """Return when one more message may go to the chat."""
        if self._overall is None:
            return
        if seconds := self._chats.reserve(chat_id, pace, time.monotonic()):
            await asyncio.sleep(seconds)
        await self._overall.acquire()
