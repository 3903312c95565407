"""Work that comes with time instead of an event: what each kind of timer does."""

import logging
from collections.abc import Callable, Mapping
from datetime import UTC, timedelta
from functools import partial

from bot.agency.limits import UNANSWERED_DAYS
from bot.common.errors import describe
from bot.desk.receipts import report_dropped
from bot.desk.showing import retry_refused_edits
from bot.desk.transaction import Transaction
from bot.desk.workflow import announcing, calling, visitors
from bot.desk.workflow.crm_notices import warn_of_token
from bot.desk.workflow.erasing import expire_old_data
from bot.desk.workflow.policy_lists import continue_load, expire_loads, publish_correction
from bot.desk.workflow.renewals import replan_renewal, start_renewal
from bot.storage.backups import drop_old_copies
from bot.storage.database import is_outage
from bot.storage.timers import Timer, TimerKind

PERIOD_SECONDS = 30
FIRST_RETRY_SECONDS = 30
LONGEST_RETRY_SECONDS = 3600

log = logging.getLogger(__name__)


def prune(tx: Transaction) -> bool:
    has_more = tx.store.pruning.run(tx.now)
    tx.store.unanswered.expire(tx.now.date() - timedelta(min(UNANSWERED_DAYS, tx.config.keep_days)))
    drop_old_copies(tx.config.data_dir, tx.now)
    return expire_loads(tx) or has_more


# Each runs on the event loop, so it does a bounded piece of its work, and returns True if more is left.
PERIODIC: Mapping[TimerKind, Callable[[Transaction], bool]] = {
    TimerKind.RETENTION: expire_old_data,
    TimerKind.REFUSED_EDITS: retry_refused_edits,
    TimerKind.DROPPED_RELAYS: report_dropped,
    TimerKind.PRUNING: prune,
}


def _run_periodic(kind: TimerKind, tx: Transaction, subject_id: int) -> None:
    pause = timedelta(seconds=0 if PERIODIC[kind](tx) else PERIOD_SECONDS)
    tx.store.timers.set(kind, subject_id, tx.now.astimezone(UTC) + pause)


# A handler gets the timer's subject. The timer is gone by then, so the handler may set it again.
# It sends reminders through `workflow.reminding`, so that many at once flood nobody.
HANDLERS: Mapping[str, Callable[[Transaction, int], None]] = {
    **{kind: partial(_run_periodic, kind) for kind in PERIODIC},
    TimerKind.POLICY_LOAD: continue_load,
    TimerKind.ANNOUNCEMENT: announcing.escalate,
    TimerKind.CALL_BACK: calling.remind_of_call,
    TimerKind.IGNORED_CALL_BACK: calling.report_ignored_call,
    TimerKind.FOLDED_LEADS: visitors.tell_of_folded,
    TimerKind.CRM_TOKEN: warn_of_token,
    TimerKind.POLICY_DATES: replan_renewal,
    TimerKind.CORRECTED_CONTACT: publish_correction,
    TimerKind.RENEWAL: start_renewal,
    TimerKind.UNTAKEN_LEAD: announcing.remind_of_untaken,
}


def restart_periodic(tx: Transaction) -> None:
    for kind in PERIODIC:
        tx.store.timers.set(kind, 0, tx.now)


def run_timer(tx: Transaction, timer: Timer) -> None:
    """Run a timer, unless it was moved or cancelled since it was read.

    The work of a handler that fails is undone, and it is tried again after a growing pause.
    """
    timers = tx.store.timers
    try:
        with tx.store.savepoint():
            if timers.remove_if_due(timer, tx.seconds):
                HANDLERS[timer.kind](tx, timer.subject_id)
    except Exception as error:
        if is_outage(error):
            raise
        log.error("The timer %s of %d failed: %s", timer.kind, timer.subject_id, describe(error))
        timers.note_failure(
            timer, tx.seconds + min(FIRST_RETRY_SECONDS << timer.failures, LONGEST_RETRY_SECONDS)
        )
