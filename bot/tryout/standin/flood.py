"""Telegram's flood control, as token buckets."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from bot.tryout.standin.wire import ErrorResponse

OVERALL_PER_SECOND = 30
CHAT_PER_SECOND = 1
CHAT_BURST = 20
GROUP_PER_MINUTE = 20


@dataclass
class _TokenBucket:
    rate: float
    burst: float
    used: float = 0
    checked: float = -math.inf

    def delay(self, now: float) -> float:
        self.used = max(self.used - (now - self.checked) * self.rate, 0)
        self.checked = now
        return (self.used + 1 - self.burst) / self.rate


class RateLimiter:
    def __init__(self, clock: Callable[[], float]) -> None:
        self._clock = clock
        self._overall = _TokenBucket(OVERALL_PER_SECOND, OVERALL_PER_SECOND)
        self._chats: dict[int, _TokenBucket] = {}

    def admit(self, chat_id: int) -> None:
        rate = GROUP_PER_MINUTE / 60 if chat_id < 0 else CHAT_PER_SECOND
        buckets = (self._overall, self._chats.setdefault(chat_id, _TokenBucket(rate, CHAT_BURST)))
        now = self._clock()
        seconds = math.ceil(max(bucket.delay(now) for bucket in buckets))
        if seconds > 0:
            raise ErrorResponse(429, f"Too Many Requests: retry after {seconds}", retry_after=seconds)
        for bucket in buckets:
            bucket.used += 1
