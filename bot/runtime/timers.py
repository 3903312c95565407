"""Runs the timers that are due, each in a transaction of its own."""

import asyncio
import logging
from functools import partial
from math import inf
from typing import NoReturn

from bot.agency.people import Chat
from bot.common.errors import describe
from bot.desk.timed_jobs import PERIOD_SECONDS, restart_periodic, run_timer
from bot.desk.transaction import Transaction
from bot.desk.workflow.announcing import LATE_SECONDS
from bot.runtime.transactions import Transactions
from bot.runtime.vitals import Vitals
from bot.storage.outages import retry_on_outage
from bot.storage.timers import Timer, TimerKind

TICK_SECONDS = 1.0
TIMERS_A_TICK = 2000

log = logging.getLogger(__name__)


class TimerLoop:
    def __init__(self, transactions: Transactions, vitals: Vitals) -> None:
        self._transactions = transactions
        self._vitals = vitals
        self._reminded: dict[Chat, list[float]] = {}
        self._was_refused = False
        self._ticked_at = inf

    def note_refusal(self) -> None:
        """A message could not be delivered, so an announcement may have failed."""
        self._was_refused = True

    async def run(self) -> NoReturn:
        clock, failed_at = self._transactions.clock, -inf
        while True:
            if abs(clock() - failed_at) >= PERIOD_SECONDS:
                try:
                    await self.tick()
                except Exception as error:
                    log.error("The timers failed: %s", describe(error))
                    failed_at = clock()
            await asyncio.sleep(TICK_SECONDS)

    async def tick(self) -> None:
        """Run each due timer once, so that one which sets itself again cannot keep the loop busy."""
        commit, timers = self._transactions.commit, self._transactions.store.timers
        now = self._transactions.clock()
        # At the start, and after the clock was put back, which would suspend the periodic jobs.
        if now < self._ticked_at:
            await commit(restart_periodic)
            self._was_refused = True
        self._ticked_at = now
        if self._was_refused:
            self._was_refused = False
            await commit(lambda tx: timers.bring_forward(TimerKind.ANNOUNCEMENT, tx.now), durable=False)
        for timer in await retry_on_outage(partial(timers.due, now, TIMERS_A_TICK)):
            await asyncio.sleep(0)
            await commit(partial(self._run, timer))

    def _run(self, timer: Timer, tx: Transaction) -> None:
        tx.down_channels = self._vitals.channels_down_within(LATE_SECONDS)
        tx.reminded = self._reminded
        run_timer(tx, timer)
