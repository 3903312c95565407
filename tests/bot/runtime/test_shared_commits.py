import asyncio

import pytest

from bot.runtime import shared_commits
from bot.runtime.shared_commits import BUSY_CALLS, SharedCommits


class Counting:
    """Gives each work the number of its transaction."""

    count = 0

    async def commit(self, work, channel, *, durable):
        self.count += 1
        work(self.count)


@pytest.mark.parametrize(("calls", "expected"), [(BUSY_CALLS - 1, [1, 2]), (BUSY_CALLS, [1, 1])])
async def test_a_commit_waits_for_other_calls_only_when_many_are_under_way(monkeypatch, calls, expected):
    monkeypatch.setattr(shared_commits, "BUSY_WAIT_SECONDS", 0.2)
    commits, transactions = SharedCommits(Counting(), "telegram"), []
    commits.calls_under_way = calls
    first = asyncio.create_task(commits.commit(transactions.append))
    for _ in range(5):
        await asyncio.sleep(0)
    await commits.commit(transactions.append)
    await first
    assert transactions == expected
