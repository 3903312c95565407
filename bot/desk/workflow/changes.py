"""Every change of a lead passes here, so that its history, its cards and the CRM all learn of it."""

from bot.agency.leads import Change, HistoryEntry, Lead, Status
from bot.agency.lifecycle import MOVES, moved
from bot.agency.rights import is_staff
from bot.crm.queue import queue_lead
from bot.desk.showing import refresh
from bot.desk.transaction import Transaction
from bot.desk.workflow.call_timers import follow_lead
from bot.desk.workflow.mailing import mail_change
from bot.desk.workflow.reminding import deadline
from bot.desk.workflow.talk_copies import follow_holder
from bot.storage.timers import TimerKind


def change_lead(
    tx: Transaction, lead: Lead, change: Change, *, agent_id: int | None = None, text: str | None = None
) -> Lead:
    """Apply a row of the lifecycle table, and return the lead. One that becomes new is yet to be announced.

    `text` is a note, a message, or why the lead was lost.
    """
    store, after = tx.store, moved(lead, change, tx.now, agent_id, text)
    # A message does not change the lead in the CRM, unless it brings a quote or a new consent.
    is_talk_only = change in (Change.WROTE, Change.ANSWERED) and lead == store.leads[lead.id]
    store.leads.save(after)
    actor_id = tx.actor.id if is_staff(tx.actor) else None
    store.history.add(lead.id, HistoryEntry(tx.now, change, actor_id, after.agent_id, text))
    if change is Change.CREATED or (after.status, after.agent_id) != (lead.status, lead.agent_id):
        store.announcements.end(lead.id)
        follow_lead(tx, lead, after)
        if after.status is Status.NEW:
            store.timers.set(TimerKind.UNTAKEN_LEAD, lead.id, deadline(tx), lead_id=lead.id)
        else:
            store.timers.cancel(TimerKind.UNTAKEN_LEAD, lead.id)
    if after.agent_id != lead.agent_id:
        follow_holder(tx, after)
    mail_change(tx, after, change)
    if is_talk_only:
        refresh(tx, after)
    elif MOVES[change].is_work:
        publish(tx, after)
    return after


def publish(tx: Transaction, lead: Lead) -> None:
    """Bring the lead's messages and the CRM up to date with what was just saved."""
    refresh(tx, lead)
    if not lead.is_loaded:
        queue_lead(tx.store, tx.config.destinations, lead.id, tx.now, tx.main_bot.username)
