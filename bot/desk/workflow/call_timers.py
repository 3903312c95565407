"""Keeps a call-back and its timers in step with its lead."""

from bot.agency.leads import OPEN, Lead
from bot.desk.transaction import Transaction
from bot.desk.workflow.reminding import deadline
from bot.storage.timers import TimerKind


def drop_call(tx: Transaction, lead_id: int) -> None:
    tx.store.call_backs.remove(lead_id)
    tx.store.timers.cancel(TimerKind.CALL_BACK, lead_id)
    tx.store.timers.cancel(TimerKind.IGNORED_CALL_BACK, lead_id)


def follow_lead(tx: Transaction, before: Lead, after: Lead) -> None:
    """End the call-back with its lead. A new agent hears of one that is due, and has the full time for it."""
    timers = tx.store.timers
    if after.status not in OPEN:
        drop_call(tx, after.id)
    elif after.agent_id not in (None, before.agent_id):
        call = tx.store.call_backs.get(after.id)
        if call is None or timers.due_at(TimerKind.CALL_BACK, after.id) is not None:
            return
        # Whoever takes a lead has its card before them.
        if after.agent_id == tx.actor.id:
            timers.set(TimerKind.IGNORED_CALL_BACK, after.id, deadline(tx), lead_id=after.id)
        else:
            timers.cancel(TimerKind.IGNORED_CALL_BACK, after.id)
            timers.set(TimerKind.CALL_BACK, after.id, tx.now, lead_id=after.id)
