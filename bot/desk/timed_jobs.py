"""Work that comes with time instead of an event."""

from collections.abc import Callable
from datetime import timedelta

from bot.agency.limits import UNANSWERED_DAYS
from bot.desk.showing import retry_refused_edits
from bot.desk.transaction import Transaction
from bot.desk.workflow.announcing import remind
from bot.desk.workflow.erasing import expire_old_data
from bot.storage.backups import drop_old_copies

# Runs on the event loop, so it does a bounded piece of its work, and returns True if more is left.
TimedJob = Callable[[Transaction], bool]


def prune(tx: Transaction) -> bool:
    tx.store.pruning.run(tx.now)
    tx.store.unanswered.expire(tx.now.date() - timedelta(min(UNANSWERED_DAYS, tx.policy.keep_days)))
    drop_old_copies(tx.policy.data_dir, tx.now)
    return False


TIMED_JOBS: tuple[TimedJob, ...] = (remind, expire_old_data, retry_refused_edits, prune)
