"""Call-backs: planning one, reminding of it, and telling the admins when the reminder is ignored."""

from datetime import datetime, timedelta

from bot.agency.call_backs import CallBack
from bot.agency.leads import Change, Lead
from bot.agency.limits import CALL_CHOICES_A_DAY
from bot.agency.rights import Action, may
from bot.desk.lookups import people_who_may
from bot.desk.showing import send
from bot.desk.transaction import Transaction, texts_of
from bot.desk.views import card_of
from bot.desk.workflow.announcing import chats_in_charge
from bot.desk.workflow.call_timers import drop_call
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.reminding import deadline, is_open, put_off_while_closed, remind
from bot.storage.database import timestamp
from bot.storage.timers import TimerKind
from dialogs.effects import CallTimeRefused, SetCallTime
from dialogs.hours.wording import moment_text

# A reminder that staff wanted out of hours comes then or, if it is later than this, at the next opening.
_LATE = timedelta(minutes=30)
_CALL_ENDINGS = (Change.CALL_MADE, Change.CALL_CANCELLED, Change.WON, Change.LOST)


def plan_call(tx: Transaction, lead: Lead, at: datetime, *, is_clients_choice: bool = False) -> bool:
    """Set or move the lead's call-back. False if it was at this time already."""
    store, planned = tx.store, tx.store.call_backs.get(lead.id)
    if planned and planned.at.timestamp() == at.timestamp():
        return False
    if planned and not is_clients_choice:
        _tell_expecting_client(tx, lead, "moved", at)
    drop_call(tx, lead.id)
    store.call_backs.save(CallBack(lead.id, at, is_clients_choice))
    store.timers.set(TimerKind.CALL_BACK, lead.id, at, lead_id=lead.id)
    change_lead(
        tx, lead, Change.CALL_CHOSEN if is_clients_choice else Change.CALL_PLANNED, text=timestamp(at)
    )
    return True


def end_call(tx: Transaction, lead: Lead, change: Change) -> None:
    """`change` says whether the call was made or cancelled."""
    if change is Change.CALL_CANCELLED and (call := tx.store.call_backs.get(lead.id)) and call.at > tx.now:
        _tell_expecting_client(tx, lead, "cancelled", call.at)
    drop_call(tx, lead.id)
    change_lead(tx, lead, change)


def _tell_expecting_client(tx: Transaction, lead: Lead, what: str, at: datetime) -> None:
    """Tell the client what became of a call whose time they once chose. Any other is the agent's own plan."""
    changes = (x.change for x in tx.store.history.of(lead.id))
    latest = next((x for x in changes if x is Change.CALL_CHOSEN or x in _CALL_ENDINGS), None)
    if latest is Change.CALL_CHOSEN and lead.client_id and lead.client_id != tx.actor.id:
        if not tx.may_write_unprompted(lead.client_id):
            tx.tell(tx.store.people.chat_of(tx.actor.id), "channel-client-not-told", id=str(lead.id))
            return
        client = tx.store.people.get(lead.client_id)
        when = moment_text(texts_of(client), at, tx.now)
        tx.tell(tx.store.people.chat_of(client.id), f"call-client-told.{what}", id=str(lead.id), when=when)


def take_clients_choice(tx: Transaction, order: SetCallTime) -> CallTimeRefused | None:
    """Set the time that a client chose for their own lead, and tell its agent."""
    store, lead = tx.store, tx.store.leads.get(order.lead)
    if lead is None or not may(tx.actor, Action.CHOOSE_CALL, lead):
        return CallTimeRefused("closed")
    choices = sum(x.change is Change.CALL_CHOSEN and x.at >= tx.day_start for x in store.history.of(lead.id))
    if choices >= CALL_CHOICES_A_DAY:
        return CallTimeRefused("often")
    # In the pool, its cards are redrawn, and nobody has plans to change.
    if plan_call(tx, lead, order.at, is_clients_choice=True) and lead.agent_id not in (None, tx.actor.id):
        for chat in chats_in_charge(tx, lead):
            send(tx, chat, card_of(lead.id, "call-news.chosen"))
    return None


def remind_of_call(tx: Transaction, lead_id: int) -> None:
    """Remind whoever has the lead now."""
    if (call := tx.store.call_backs.get(lead_id)) is None:
        return
    is_wanted_now = not (call.is_clients_choice or is_open(tx, call.at)) and tx.now - call.at <= _LATE
    if not is_wanted_now and put_off_while_closed(tx, TimerKind.CALL_BACK, lead_id):
        return
    news = "call-news.due" if tx.now - call.at <= _LATE else "call-news.overdue"
    for chat in chats_in_charge(tx, tx.store.leads[lead_id]):
        remind(tx, chat, card_of(lead_id, news))
    tx.store.timers.set(TimerKind.IGNORED_CALL_BACK, lead_id, deadline(tx), lead_id=lead_id)


def report_ignored_call(tx: Transaction, lead_id: int) -> None:
    """Tell the admins of a call that was neither made, moved nor cancelled after its reminder."""
    store = tx.store
    if not store.call_backs.get(lead_id) or put_off_while_closed(tx, TimerKind.IGNORED_CALL_BACK, lead_id):
        return
    lead = change_lead(tx, store.leads[lead_id], Change.CALL_IGNORED)
    for admin in people_who_may(store, Action.ASSIGN, lead):
        if admin.id != lead.agent_id:
            remind(tx, store.people.chat_of(admin.id), card_of(lead_id, "call-news.ignored"))
