"""Work that comes with time instead of an event."""

import logging
from collections.abc import Callable, Mapping
from datetime import timedelta

from bot.agency.limits import UNANSWERED_DAYS
from bot.common.errors import describe
from bot.desk.showing import retry_refused_edits
from bot.desk.transaction import Transaction
from bot.desk.workflow.announcing import remind
from bot.desk.workflow.erasing import expire_old_data
from bot.storage.backups import drop_old_copies
from bot.storage.database import is_outage
from bot.storage.timers import TimerKind

TIMERS_AT_ONCE = 20
FIRST_RETRY_SECONDS = 30
LONGEST_RETRY_SECONDS = 3600

log = logging.getLogger(__name__)

# A handler gets the timer's subject. The timer is gone by then, so the handler may set it again.
HANDLERS: Mapping[TimerKind, Callable[[Transaction, int], None]] = {}

# Runs on the event loop, so it does a bounded piece of its work, and returns True if more is left.
TimedJob = Callable[[Transaction], bool]


def prune(tx: Transaction) -> bool:
    tx.store.pruning.run(tx.now)
    tx.store.unanswered.expire(tx.now.date() - timedelta(min(UNANSWERED_DAYS, tx.policy.keep_days)))
    drop_old_copies(tx.policy.data_dir, tx.now)
    return False


def run_due(tx: Transaction) -> bool:
    """Run some of the timers that are due. True if there may be more.

    The work of a handler that fails is undone, and it is tried again after a growing pause.
    """
    timers = tx.store.timers
    for _ in range(TIMERS_AT_ONCE):
        # One at a time, since a handler may move or cancel the next.
        if not (due := timers.due(tx.seconds, 1)):
            return False
        [timer] = due
        try:
            with tx.store.savepoint():
                timers.cancel(timer.kind, timer.subject_id)
                HANDLERS[timer.kind](tx, timer.subject_id)
        except Exception as error:
            if is_outage(error):
                raise
            log.error("The timer %s of %d failed: %s", timer.kind, timer.subject_id, describe(error))
            pause = min(FIRST_RETRY_SECONDS << min(timer.failures, 10), LONGEST_RETRY_SECONDS)
            timers.note_failure(timer, tx.seconds + pause)
    return True


TIMED_JOBS: tuple[TimedJob, ...] = (run_due, remind, expire_old_data, retry_refused_edits, prune)
