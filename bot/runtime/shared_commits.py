"""Lets the deliveries that finish at the same moment share one transaction."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

from bot.desk.transaction import Transaction
from bot.runtime.transactions import Transactions

# While this many calls are under way, a commit waits a moment for them to finish and join it.
BUSY_CALLS = 8
BUSY_WAIT_SECONDS = 0.005

Work = Callable[[Transaction], None]


@dataclass(slots=True)
class _Batch:
    works: list[Work] = field(default_factory=list)
    has_ended: asyncio.Event = field(default_factory=asyncio.Event)
    is_committed: bool = False

    def run(self, tx: Transaction) -> None:
        for work in self.works:
            work(tx)


class SharedCommits:
    """Its commits do not wait for the disk: losing one to a power cut only repeats a message."""

    def __init__(self, transactions: Transactions, channel: str) -> None:
        self._transactions = transactions
        self._channel = channel
        self._open: _Batch | None = None
        self.calls_under_way = 0

    async def commit(self, work: Work) -> None:
        if batch := self._open:
            batch.works.append(work)
            await batch.has_ended.wait()
        else:
            await self._lead(batch := _Batch([work]))
        # A work that raised undid the whole batch. Alone, it fails only its own caller.
        if not batch.is_committed:
            await self._transactions.commit(work, self._channel, durable=False)

    async def _lead(self, batch: _Batch) -> None:
        """Let the tasks that are ready add their work, and commit it all."""
        self._open = batch
        try:
            try:
                await asyncio.sleep(BUSY_WAIT_SECONDS if self.calls_under_way >= BUSY_CALLS else 0)
            finally:
                self._open = None
            with suppress(Exception):
                await self._transactions.commit(batch.run, self._channel, durable=False)
                batch.is_committed = True
        finally:
            batch.has_ended.set()
