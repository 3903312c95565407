"""Reminding a client of a renewal counts as advertising. It needs the operator's setting and their opt-in."""

from bot.agency.leads import Lead
from bot.agency.people import Person
from bot.agency.policies import InsurancePolicy
from bot.desk.lookups import client_of
from bot.desk.pages.client_reminders import are_offered, may_remind
from bot.desk.showing import redraw_stale, send
from bot.desk.transaction import Transaction
from bot.desk.views import view

_REMINDER = "notice:renewal"


def offer_reminders(tx: Transaction, lead: Lead, policy: InsurancePolicy) -> None:
    """Ask the client of a new policy whether to remind them, unless they have answered before."""
    client = client_of(tx.store, lead) if policy.renewal_day > tx.now.date() else None
    if client and are_offered(tx, client) and not tx.store.reminder_consents.has_answered(client.id):
        send(tx, tx.store.people.chat_of(client.id), view("remind:offer"))


def remind_client(tx: Transaction, sold: Lead) -> None:
    client, policy = client_of(tx.store, sold), tx.store.policies.get(sold.id)
    if client and policy and policy.is_running(tx.now.date()) and may_remind(tx, client):
        send(tx, tx.store.people.chat_of(client.id), view(_REMINDER, sold.id))


def stop_reminders(tx: Transaction, person: Person) -> None:
    """End the person's opt-in. A reminder that still waits to be sent is never sent."""
    tx.tombstones.add_opt_out(person.id)
    if tx.store.reminder_consents.withdraw(person.id, tx.now):
        for identity in tx.store.people.identities(person.id):
            tx.store.messages.mark_unsent_stale(identity.chat, f"{_REMINDER}:")
        redraw_stale(tx)
