"""Runs the desk's timed jobs, each in a transaction of its own."""

import asyncio
import logging
from typing import NoReturn

from bot.common.errors import describe
from bot.desk.timed_jobs import TIMED_JOBS, TimedJob
from bot.desk.transaction import Transaction
from bot.desk.workflow.announcing import LATE_SECONDS, escalate
from bot.runtime.transactions import Transactions
from bot.runtime.vitals import Vitals

PERIOD_SECONDS = 30
TICK_SECONDS = 1.0
# The option that holds the time of the last run that left no work.
LAST_RUN = "timers_at"

log = logging.getLogger(__name__)


class TimerLoop:
    def __init__(self, transactions: Transactions, vitals: Vitals) -> None:
        self._transactions = transactions
        self._vitals = vitals
        self._is_due = True

    def run_soon(self) -> None:
        self._is_due = True

    async def run(self) -> NoReturn:
        last = 0.0
        while True:
            now = self._transactions.clock()
            if self._is_due or abs(now - last) >= PERIOD_SECONDS:
                last, self._is_due = now, False
                if any([await self._run(job) for job in (self._escalate, *TIMED_JOBS)]):
                    self._is_due = True
                else:
                    await self._run(_note_run)
            await asyncio.sleep(TICK_SECONDS)

    async def _run(self, job: TimedJob) -> bool:
        """Run one job, and return whether it has more to do."""
        await asyncio.sleep(0)
        try:
            return await self._transactions.commit(job)
        except Exception as error:
            log.error("The timed job %s failed: %s", job.__name__, describe(error))
            return False

    def _escalate(self, tx: Transaction) -> bool:
        return escalate(tx, excused=self._vitals.channels_down_within(LATE_SECONDS))


def _note_run(tx: Transaction) -> bool:
    tx.store.options.set(LAST_RUN, str(int(tx.seconds)))
    return False
