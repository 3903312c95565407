import asyncio

import pytest

from bot.channels.telegram.channel import GROUP_PACE, PRIVATE_PACE
from bot.runtime.rate_limits import ChatBuckets, RateLimits


def test_a_burst_passes_and_then_one_a_second():
    buckets = ChatBuckets()
    assert [buckets.reserve("1", PRIVATE_PACE, 100.0) for _ in range(20)] == [0] * 18 + [1, 2]
    assert buckets.reserve("2", PRIVATE_PACE, 100.0) == 0
    assert buckets.reserve("1", PRIVATE_PACE, 103.0) == 0


def test_quiet_chats_are_forgotten():
    buckets = ChatBuckets()
    for number in range(10_000):
        buckets.reserve(str(number), PRIVATE_PACE, number / 4)
    assert len(buckets) == 4


@pytest.mark.parametrize(
    ("rate", "chats", "pace", "admitted"),
    [
        (0, [1] * 50, PRIVATE_PACE, 50),
        (0.01, range(50), PRIVATE_PACE, 1),
        (30, [1] * 50, PRIVATE_PACE, 18),
        (30, [-1] * 50, GROUP_PACE, 5),
    ],
)
async def test_what_is_admitted_without_waiting(rate, chats, pace, admitted):
    limits = RateLimits(rate)
    tasks = [asyncio.create_task(limits.wait(str(chat), pace)) for chat in chats]
    await asyncio.sleep(0)
    assert sum(not task.cancel() for task in tasks) == admitted
