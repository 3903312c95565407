"""Handles a batch of events in one transaction, each exactly once, with nobody holding up the rest."""

import asyncio
import logging
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial

from bot.common.errors import describe
from bot.desk.incoming import Incoming
from bot.desk.routing import handle, handle_in_flood, report_failure
from bot.desk.transaction import Transaction
from bot.desk.turn import PastLimit
from bot.runtime.albums import Albums
from bot.runtime.flood import FloodGuard, Verdict
from bot.runtime.transactions import Transactions
from bot.runtime.vitals import Vitals
from bot.storage import is_outage
from dialogs.errors import Postponed

# One sender's share of a batch. Their further events wait for the next, which brings in other people's.
SHARE_OF_EVENTS = 10
SHARE_OF_SECONDS = 0.05

log = logging.getLogger(__name__)


class Intake:
    def __init__(self, channel: str, transactions: Transactions, vitals: Vitals) -> None:
        self._channel = channel
        self._transactions = transactions
        self._vitals = vitals
        self._flood = FloodGuard() if transactions.config.has_limits else None
        self.albums = Albums(channel, transactions, self._handle_album)

    async def take(self, batch: Sequence[Incoming], cursor: str | None = None) -> list[Incoming]:
        """Return the events that are left for the next batch, once all the others are on disk."""
        # Kept across tries of the transaction, so that an event counts towards a flood once.
        verdicts: dict[str, Verdict] = {}
        started = time.monotonic()
        with self._vitals.storing(self._channel):
            work = partial(self._handle_all, batch, cursor, verdicts, may_postpone=True)
            left, postponed = await self._transactions.commit(work, self._channel)
            while postponed:
                event, steps = postponed.pop(0)
                await _run_in_turns(steps)
                work = partial(self._handle_all, [event], None if left or postponed else cursor, verdicts)
                await self._transactions.commit(work, self._channel)
        self._vitals.count_events(len(batch) - len(left), time.monotonic() - started)
        return left

    def _handle_all(
        self,
        batch: Sequence[Incoming],
        cursor: str | None,
        verdicts: dict[str, Verdict],
        tx: Transaction,
        may_postpone: bool = False,
    ) -> tuple[list[Incoming], list[tuple[Incoming, Iterable[None]]]]:
        """Return the events that are left, and those that wait for a calculation, each with its steps."""
        events, seconds, left = Counter[object](), defaultdict[object, float](float), []
        postponed = []
        for event in batch:
            sender = event.account.identity if event.account else event.chat
            if events[sender] >= SHARE_OF_EVENTS or seconds[sender] >= SHARE_OF_SECONDS:
                left.append(event)
            elif tx.store.channels.claim_event(self._channel, event.key, tx.seconds):
                started = time.thread_time()
                if not self.albums.gather(tx, event):
                    if event.key not in verdicts:
                        verdicts[event.key] = self._judge(tx, event)
                    tx.may_postpone = may_postpone
                    try:
                        handle_one(tx, event, verdicts[event.key])
                    except Postponed as wait:
                        tx.store.channels.release_event(self._channel, event.key)
                        postponed.append((event, wait.steps))
                        # The sender's later events must not overtake it.
                        events[sender] = SHARE_OF_EVENTS
                    tx.may_postpone = False
                    events[sender] += verdicts[event.key] is Verdict.PASS
                seconds[sender] += time.thread_time() - started
        if cursor is not None and not (left or postponed):
            tx.store.channels.set_cursor(self._channel, cursor)
        return left, postponed

    def _judge(self, tx: Transaction, event: Incoming) -> Verdict:
        return self._flood.judge(event, tx.seconds) if self._flood is not None else Verdict.PASS

    def _handle_album(self, tx: Transaction, album: Incoming) -> None:
        handle_one(tx, album, self._judge(tx, album))


async def _run_in_turns(steps: Iterable[None]) -> None:
    """Let other tasks run between the steps. A fault comes again with the event, and is reported then."""
    await asyncio.sleep(0)
    with suppress(Exception):
        for _ in steps:
            await asyncio.sleep(0)


def handle_one(tx: Transaction, event: Incoming, verdict: Verdict = Verdict.PASS) -> None:
    """An event that fails leaves nothing behind, and its sender is told."""
    is_flood, warn = verdict is not Verdict.PASS, verdict is Verdict.WARN
    work = partial(handle_in_flood, warn=warn) if is_flood else handle
    if error := _try(tx, event, work):
        _try(tx, event, partial(report_failure, error=error))


def _try(tx: Transaction, event: Incoming, work: Callable[[Transaction, Incoming], None]) -> Exception | None:
    try:
        with tx.store.savepoint():
            work(tx, event)
    except Exception as error:
        if is_outage(error):
            raise
        if not isinstance(error, PastLimit):
            log.error("Event %s failed: %s", event.key, describe(error))
        return error
    return None
