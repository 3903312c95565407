"""What is done once at each start, before any event is handled."""

import logging

from bot.agency.people import FIRST_CHANNEL, Identity, Role
from bot.agency.rights import is_staff
from bot.desk.transaction import Transaction
from bot.desk.workflow.crm_notices import plan_token_warnings
from bot.desk.workflow.erasing import remove_if_unused, repeat_erasures
from bot.desk.workflow.membership import dismiss, hide_what_is_closed_to, update_menu
from bot.tariffs.storage import Unusable

log = logging.getLogger(__name__)


def start_up(tx: Transaction) -> None:
    tx.store.timers.finish_migration(tx.config.remind_minutes)
    _replace_telegram_ids(tx)
    _appoint_admins(tx)
    repeat_erasures(tx)
    plan_token_warnings(tx)


def _replace_telegram_ids(tx: Transaction) -> None:
    """Tariff versions from before migration 002 name admins by Telegram id, which erasure cannot reach."""
    try:
        tx.tariffs.replace_telegram_ids(lambda name: tx.store.people.find(Identity(FIRST_CHANNEL, name)).id)
    except Unusable as error:
        log.warning("The tariffs' history keeps admins' Telegram ids until the next start: %s", error)


def _appoint_admins(tx: Transaction) -> None:
    """Make the people in the settings the only admins, and take the rights of those who were dropped."""
    store = tx.store
    # The menu tells who was an admin before migration 002, which had no record of it.
    former = [
        x.id
        for x in store.people.on_staff_list()
        if x.role is Role.ADMIN or (store.staff.menu(x.id) or "").startswith(Role.ADMIN)
    ]
    admins = [store.people.find_or_add(identity, tx.seconds).id for identity in sorted(tx.config.admins)]
    store.staff.set_admins(admins)
    for person in store.people.on_staff_list():
        is_dropped = person.id in former and person.id not in admins
        if is_staff(person):
            if store.staff.menu(person.id):
                update_menu(tx, person)
            if is_dropped:
                hide_what_is_closed_to(tx, person.id)
        elif is_dropped or store.lead_lists.open_of(person.id):
            dismiss(tx, person.id)
    remove_if_unused(tx, store.staff.drop_unknown())
