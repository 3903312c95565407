import asyncio

import pytest

from bot.delivery.limits import ChatPace, Limits


def test_a_burst_passes_and_then_one_a_second():
    pace = ChatPace()
    assert [pace.reserve(1, 100.0) for _ in range(20)] == [0] * 18 + [1, 2]
    assert pace.reserve(2, 100.0) == 0
    assert pace.reserve(1, 103.0) == 0


def test_quiet_chats_are_forgotten():
    pace = ChatPace()
    for chat_id in range(10_000):
        pace.reserve(chat_id, chat_id / 4)
    assert len(pace) == 4


@pytest.mark.parametrize(
    ("rate", "chats", "admitted"),
    [(0, [1] * 50, 50), (0.01, range(50), 1), (30, [1] * 50, 18), (30, [-1] * 50, 5)],
)
async def test_what_is_admitted_without_waiting(rate, chats, admitted):
    limits = Limits(rate)
    tasks = [asyncio.create_task(limits.admit(chat_id)) for chat_id in chats]
    await asyncio.sleep(0)
    assert sum(not task.cancel() for task in tasks) == admitted
