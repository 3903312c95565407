"""What the desk does on hearing that a relayed message has arrived or failed, or that the bot is blocked."""

import logging
from collections.abc import Callable, Mapping

from bot.agency.people import MessageRef, Person
from bot.common.errors import describe
from bot.desk.handlers import talk
from bot.desk.relaying import Receipt, RelayFault
from bot.desk.transaction import Transaction
from bot.desk.workflow.client_reminders import stop_reminders
from bot.desk.workflow.policy_sending import note_receipt
from bot.storage.database import is_outage
from bot.storage.relays import RelayPurpose

# Each runs in the transaction that records a relay's outcome: once, or again when a reader who was away
# comes back. An erased lead's relays get none.
RECEIPTS: Mapping[RelayPurpose, Callable[[Transaction, Receipt], None]] = {
    RelayPurpose.POLICY: note_receipt,
    RelayPurpose.TALK: talk.on_receipt,
}

# Each runs when somebody whom the bot knows blocks it.
ON_BLOCK: tuple[Callable[[Transaction, Person], None], ...] = (stop_reminders,)

_DROPPED_AT_ONCE = 50

log = logging.getLogger(__name__)


def give_receipt(tx: Transaction, relay_id: int, fault: RelayFault | None) -> None:
    """Run the relay's handler, unless it has run. If it fails, the message is still not sent again."""
    if relay := tx.store.relays.claim_receipt(relay_id):
        _run_handler(tx, Receipt(relay, fault))


def give_late_receipt(tx: Transaction, message: MessageRef | None) -> None:
    """Report the arrival of a relayed message whose reader was away, and has come back."""
    if relay := tx.store.relays.at(message):
        _run_handler(tx, Receipt(relay, None))


def _run_handler(tx: Transaction, receipt: Receipt) -> None:
    try:
        with tx.store.savepoint():
            RECEIPTS[receipt.relay.purpose](tx, receipt)
    except Exception as error:
        if is_outage(error):
            raise
        log.error("The receipt of relay %d failed: %s", receipt.relay.id, describe(error))


def report_dropped(tx: Transaction) -> bool:
    """Give receipts for the relays that were taken off the outbox unsent. True if there may be more."""
    dropped = tx.store.relays.dropped(_DROPPED_AT_ONCE)
    for relay in dropped:
        give_receipt(tx, relay.id, RelayFault.DROPPED)
    return len(dropped) == _DROPPED_AT_ONCE
