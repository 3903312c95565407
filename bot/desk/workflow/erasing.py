"""Erasure: at a person's request, at an admin's on their behalf, or with age."""

import logging
from collections.abc import Iterable, Sequence
from datetime import timedelta

from bot.agency.erasure import cutoffs, erased, keeps_staff_record
from bot.agency.leads import OPEN, Lead, Status
from bot.agency.limits import VISITOR_DAYS
from bot.agency.people import Person, Role
from bot.agency.rights import is_staff
from bot.crm.destination import WEBHOOK
from bot.crm.queue import queue_erasure, queue_lead, queue_message
from bot.desk.lookups import client_of, if_on_team, leads_erased_with, leads_of_person, running_policies
from bot.desk.relaying import erase_relays, withdraw_copies
from bot.desk.showing import redraw_stale
from bot.desk.transaction import Transaction
from bot.desk.workflow.client_reminders import stop_reminders
from bot.desk.workflow.membership import dismiss, remove_contact
from bot.desk.workflow.policy_lists import erase_from_lists
from bot.storage.outbox import Kind
from bot.storage.relays import RelayPurpose

# For each run of the timer, which holds up the event loop. It runs every second while there is more.
_LEADS_AT_ONCE = 5
_ROWS_AT_ONCE = 25
_FILE_PARTS_AT_ONCE = 8
_UNSENT_UPLOAD_SECONDS = 86_400
# Such a file may be made already, and waiting for its upload.
_MAKERS_THAT_NAME_PEOPLE = ("leads", "policy_report", "stats")

log = logging.getLogger(__name__)


def forget_person(tx: Transaction, person: Person, *, is_repeat: bool = False) -> None:
    """Erase a person with their leads. An agent leaves the team by it.

    A repeat after a restore leaves no tombstone: that would point to what an admin has stored since.
    """
    store, leads = tx.store, leads_of_person(tx.store, person.id)
    if not is_repeat:
        tx.tombstones.add((lead.id for lead in leads), person.id)
    _erase_on_request(tx, leads)
    for chat in (identity.chat for identity in store.people.identities(person.id)):
        store.outbox.drop(chat, Kind.SCREEN, Kind.CARD, Kind.FILE, Kind.RECEIVED, Kind.ALBUM_PART)
        if card := store.cards.get(chat):
            store.outbox.delete_message(chat, card.external_id, tx.seconds)
    remove_contact(tx, person.id)
    quotes = store.erasure.erase_client_data(person.id)
    if not keeps_staff_record(person):
        if is_staff(person):
            dismiss(tx, person.id)
        _remove_person(tx, person.id)
        if person.name:
            _rewrite_crm_events(tx)
            erase_from_lists(tx, [])
    _finish(tx, "request", len(leads), quotes)


def forget_clients(tx: Transaction, leads: Iterable[Lead], *, is_repeat: bool = False) -> None:
    """Erase the client of each lead, with the other leads that are known to be theirs."""
    for lead in (tx.store.leads[x.id] for x in leads):
        if lead.status is Status.ERASED:
            continue
        if client := client_of(tx.store, lead):
            forget_person(tx, client, is_repeat=is_repeat)
        else:
            theirs = leads_erased_with(tx.store, lead)
            if not is_repeat:
                tx.tombstones.add(x.id for x in theirs)
            _erase_on_request(tx, theirs)
            _finish(tx, "request", len(theirs), 0)


def repeat_erasures(tx: Transaction) -> None:
    """After a restore, repeat the erasures, dismissals and opt-outs that came after the backup was made."""
    store, returned = tx.store, tx.tombstones.pop_unapplied()
    for person_id in returned.person_ids:
        forget_person(tx, store.people.get(person_id), is_repeat=True)
    forget_clients(tx, [store.leads[lead_id] for lead_id in returned.lead_ids], is_repeat=True)
    for person_id in returned.opted_out_ids:
        stop_reminders(tx, store.people.get(person_id))
    for person_id in returned.dismissed_ids:
        if store.people.get(person_id).role is Role.AGENT:
            dismiss(tx, person_id)


def expire_old_data(tx: Transaction) -> bool:
    """Erase what is past retention. True if there may be more. The CRM keeps its own time."""
    store = tx.store
    oldest = cutoffs(tx.now, tx.config.keep_days, tx.config.quote_days)
    leads = [
        store.leads[x] for x in store.erasure.leads_unchanged_since(oldest.leads_and_dialogs, _LEADS_AT_ONCE)
    ]
    for lead in leads:
        _erase_lead(tx, lead)
    sent_before = oldest.leads_and_dialogs.timestamp()
    idle_since = max(sent_before, tx.seconds - timedelta(VISITOR_DAYS).total_seconds())
    visits = store.visitors.expire(idle_since, sent_before, _ROWS_AT_ONCE)
    parts = store.visitor_files.expire_unsent(tx.seconds - _UNSENT_UPLOAD_SECONDS, _FILE_PARTS_AT_ONCE)
    owners = store.erasure.expire_quotes(oldest.quotes, _ROWS_AT_ONCE)
    idle = store.erasure.expire_conversations(oldest.leads_and_dialogs, _ROWS_AT_ONCE)
    if leads or owners or idle or visits or parts:
        remove_if_unused(tx, {*(x.client_id for x in leads if x.client_id), *owners, *idle})
        _finish(tx, "age", len(leads), len(owners))
    return (
        len(leads) == _LEADS_AT_ONCE
        or parts == _FILE_PARTS_AT_ONCE
        or _ROWS_AT_ONCE in (len(owners), len(idle), visits)
    )


def remove_if_unused(tx: Transaction, person_ids: Iterable[int]) -> None:
    """Erase the people of whom nothing but an identity is left."""
    for person_id in person_ids:
        if not tx.store.people.has_data(person_id):
            _remove_person(tx, person_id)


def _erase_on_request(tx: Transaction, leads: Sequence[Lead]) -> None:
    if leads:
        erase_from_lists(tx, leads)
    for lead in leads:
        _erase_lead(tx, lead)
        if not lead.is_loaded:
            queue_erasure(tx.store, tx.config.destinations, lead.id, tx.now, tx.main_bot.username)
        _tell_agent(tx, lead)


def _tell_agent(tx: Transaction, lead: Lead) -> None:
    """Tell the agent of an open lead, or of a running policy, not to contact its client."""
    agent_id = if_on_team(tx.store, lead.agent_id)
    if not agent_id or agent_id == tx.actor.id:
        return
    if lead.status in OPEN or running_policies(tx.store, [lead], tx.now.date()):
        key = "privacy-agent-told" if lead.status in OPEN else "policy-erasure.agent"
        tx.tell(tx.store.people.chat_of(agent_id), key, id=str(lead.id))


def _erase_lead(tx: Transaction, lead: Lead) -> None:
    store = tx.store
    erase_relays(tx, lead)
    store.leads.save(erased(lead, tx.now))
    store.erasure.erase_notes(lead.id)
    store.timers.cancel_of_lead(lead.id)
    store.call_backs.remove(lead.id)
    store.announcements.end(lead.id)
    store.crm.drop_lead(lead.id)
    store.crm_objects.erase_sent(lead.id)
    store.messages.mark_lead_stale(lead.id)
    # Its card shows this lead's policy.
    if renewal_id := store.policies.renewal_of(lead.id):
        store.messages.mark_lead_stale(renewal_id)


def _remove_person(tx: Transaction, person_id: int) -> None:
    store = tx.store
    store.messages.mark_person_stale(person_id)
    # An agent's answers carry their name, and cannot be redrawn.
    withdraw_copies(tx, store.relays.remove_by(person_id, RelayPurpose.TALK))
    for identity in store.people.identities(person_id):
        store.messages.mark_chat_stale(identity.chat)
        store.relays.erase_chat(identity.chat)
    store.erasure.erase_person(person_id)


def _rewrite_crm_events(tx: Transaction) -> None:
    """Events that wait for the webhook may name an erased member of staff, so they are made again."""
    for lead_id in tx.store.crm.leads_waiting(WEBHOOK):
        if tx.store.leads[lead_id].status is not Status.ERASED:
            message_ids = [x.message_id for x in tx.store.crm.oldest(WEBHOOK, -1, lead_id)]
            tx.store.crm.drop_lead(lead_id, WEBHOOK)
            queue_lead(tx.store, [WEBHOOK], lead_id, tx.now, tx.main_bot.username)
            for message in filter(None, (tx.store.talks.get(x) for x in message_ids if x)):
                queue_message(tx.store, [WEBHOOK], lead_id, message, tx.now, tx.main_bot.username)


def _finish(tx: Transaction, reason: str, leads: int, quotes: int) -> None:
    redraw_stale(tx)
    # Old quotes and dialogs are in no such file. They may go every second, and no export would ever be sent.
    if leads or reason != "age":
        tx.store.outbox.requeue_files(_MAKERS_THAT_NAME_PEOPLE)
    tx.store.erasure.finish(tx.now, reason, leads, quotes)
    log.info("Erased personal data (%s): %d leads, %d quotes", reason, leads, quotes)
