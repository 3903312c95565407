"""Carries on a confirmed load of policies, and erases what lists leave behind."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import timedelta

from bot.agency.leads import Lead
from bot.desk.showing import send
from bot.desk.transaction import Transaction
from bot.desk.views import View, view
from bot.desk.workflow.changes import publish
from bot.policy_lists.applying import apply_piece
from bot.storage.policy_loads import LoadState, PolicyLoad
from dialogs.errors import Refused

# How long a preview and its report are kept.
LIFETIME = timedelta(hours=24)


def page_of(load_id: int) -> View:
    return view("load:show", load_id)


def continue_load(tx: Transaction, load_id: int) -> None:
    """Write the load's next piece, unless the command line has finished it."""
    load = tx.store.policy_loads.get(load_id)
    if not load or load.state is not LoadState.RUNNING:
        return
    load = apply_piece(tx.store, load, tx.now)
    if load.state is LoadState.DONE and load.person_id:
        # Its admin may have lost the role meanwhile.
        with suppress(Refused):
            send(tx, tx.store.people.chat_of(load.person_id), page_of(load.id))


def publish_correction(tx: Transaction, lead_id: int) -> None:
    """Tell the CRM and the cards of a contact that a list corrected. The command line cannot do that."""
    publish(tx, tx.store.leads[lead_id])


def expire_loads(tx: Transaction) -> bool:
    """Delete one load that is past its time. True if there are more."""
    old = tx.store.policy_loads.idle_since((tx.now - LIFETIME).timestamp())
    drop_loads(tx, old[:1])
    # A list's row that is this old is refused for its age.
    tx.store.erased_policies.expire(tx.now.date() - timedelta(days=tx.config.keep_days))
    return len(old) > 1


def drop_loads(tx: Transaction, loads: Iterable[PolicyLoad]) -> None:
    """Delete the loads, and have their previews in the chat overwritten."""
    for load in loads:
        tx.store.policy_loads.delete(load.id)
        if load.person_id:
            tx.store.messages.mark_view_stale(load.person_id, page_of(load.id).address)


def erase_from_lists(tx: Transaction, leads: Sequence[Lead]) -> None:
    """Before an erasure on request: see that no list, waiting or sent later, brings its policies back."""
    loads = tx.store.policy_loads
    for stored in (x for lead in leads for x in loads.stored(lead.id)):
        tx.store.erased_policies.add(stored.policy)
    drop_loads(tx, loads.proposed())
    loads.erase([lead.phone for lead in leads if lead.phone])
    loads.outdate_proposals()
