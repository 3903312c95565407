"""Telegram's flood control, as token buckets."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from bot.standin.wire import ApiError

OVERALL_PER_SECOND = 30
CHAT_PER_SECOND = 1
CHAT_BURST = 20


@dataclass
class _Bucket:
    rate: float
    burst: float
    used: float = 0
    checked: float = -math.inf

    def delay(self, now: float) -> float:
        self.used = max(self.used - (now - self.checked) * self.rate, 0)
        self.checked = now
        return (self.used + 1 - self.burst) / self.rate


class FloodControl:
    def __init__(self, clock: Callable[[], float]) -> None:
        self._clock = clock
        self._overall = _Bucket(OVERALL_PER_SECOND, OVERALL_PER_SECOND)
        self._chats: defaultdict[int, _Bucket] = defaultdict(lambda: _Bucket(CHAT_PER_SECOND, CHAT_BURST))

    def admit(self, chat_id: int) -> None:
        buckets = (self._overall, self._chats[chat_id])
        now = self._clock()
        seconds = math.ceil(max(bucket.delay(now) for bucket in buckets))
        if seconds > 0:
            raise ApiError(429, f"Too Many Requests: retry after {seconds}", retry_after=seconds)
        for bucket in buckets:
            bucket.used += 1
