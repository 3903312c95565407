"""What the desk does on hearing that a relayed message has arrived or failed, or that the bot is blocked."""

from collections.abc import Callable, Mapping

from bot.agency.people import Person
from bot.desk.relaying import Receipt
from bot.desk.transaction import Transaction
from bot.storage.relays import RelayPurpose

# Each runs once for a relay, in the transaction that records the outcome. An erased lead's relays get none.
RECEIPTS: Mapping[RelayPurpose, Callable[[Transaction, Receipt], None]] = {}

# Each runs when somebody whom the bot knows blocks it.
ON_BLOCK: tuple[Callable[[Transaction, Person], None], ...] = ()
