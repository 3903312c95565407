"""Who is on the team, and the command menu that goes with a role."""

from bot.agency.leads import Change
from bot.agency.people import Person
from bot.agency.rights import is_staff
from bot.desk.menu import menu
from bot.desk.outgoing import dump
from bot.desk.relaying import withdraw_hidden_in
from bot.desk.showing import redraw_stale
from bot.desk.transaction import Transaction, texts_of
from bot.desk.workflow.announcing import announce_many
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.talk_copies import follow_holder
from bot.storage.outbox import Kind


def dismiss(tx: Transaction, person_id: int) -> None:
    """Take somebody off the team. Their open leads go to the pool; closed ones stay theirs in reports."""
    store = tx.store
    store.staff.set_agent(person_id, False)
    store.prompts.pop(person_id, tx.seconds)
    store.tariff_reviews.drop(person_id)
    remove_contact(tx, person_id)
    person = store.people.get(person_id)
    update_menu(tx, person)
    if person.name:
        tx.tell(store.people.chat_of(person_id), "desk-dismissed")
    lead_ids = sorted(store.lead_lists.open_of(person_id))
    for lead_id in lead_ids:
        change_lead(tx, store.leads[lead_id], Change.ORPHANED)
    announce_many(tx, lead_ids, "desk-news.orphaned")
    hide_what_is_closed_to(tx, person_id)


def remove_contact(tx: Transaction, person_id: int) -> None:
    """Remove what the person set with /me, also from their own chat and from PDFs that wait to be sent."""
    if tx.store.agent_contacts.remove(person_id):
        tx.store.outbox.requeue_files(["offer"])
        for identity in tx.store.people.identities(person_id):
            tx.store.messages.mark_chat_stale(identity.chat)


def hide_what_is_closed_to(tx: Transaction, person_id: int) -> None:
    """After a loss of rights: drop the person's unsent files, and redraw their messages by the new rights."""
    for identity in tx.store.people.identities(person_id):
        tx.store.outbox.drop(identity.chat, Kind.FILE, Kind.RECEIVED)
        withdraw_hidden_in(tx, identity.chat)
        # A closed lead does not change hands, yet its client may be waiting for an answer.
        for lead_id in tx.store.relays.leads_in(identity.chat):
            follow_holder(tx, tx.store.leads[lead_id])
        tx.store.messages.mark_chat_stale(identity.chat)
    redraw_stale(tx)


def update_menu(tx: Transaction, person: Person) -> None:
    """Give the person the menu of their role and language, unless they have it. A client's is the default."""
    t = texts_of(person)
    wanted = f"{person.role}:{t.language}" if is_staff(person) else None
    if tx.store.staff.menu(person.id) != wanted:
        tx.store.staff.set_menu(person.id, wanted)
        for identity in tx.store.people.identities(person.id):
            tx.store.outbox.add(identity.chat, Kind.MENU, dump(menu(t, person) if wanted else []), tx.seconds)
