"""Runs work in a transaction, and wakes the senders when it has queued something."""

from collections.abc import Callable, Sequence
from datetime import datetime
from functools import partial
from typing import TypeVar

from bot.desk.transaction import NO_ACCOUNT, BotAccount, Config, Transaction
from bot.storage import Store
from bot.storage.outages import retry_on_outage
from pricing.catalog import Catalog

T = TypeVar("T")


class Transactions:
    """`catalog` and `clock` are asked once for each transaction."""

    def __init__(
        self, store: Store, config: Config, catalog: Callable[[], Catalog], clock: Callable[[], float]
    ) -> None:
        self.store = store
        self.config = config
        self.clock = clock
        # By channel, the main one first.
        self.accounts: dict[str, BotAccount] = {}
        self.on_queued: list[Callable[[], None]] = []
        self._catalog = catalog

    async def recall_accounts(self, channels: Sequence[str]) -> None:
        """Until a channel connects, its account is the one of its last run."""
        for name in channels:
            known = await retry_on_outage(partial(self.store.channels.account, name))
            self.accounts[name] = BotAccount(*known, is_running=False) if known else NO_ACCOUNT

    def note_stopped(self, channel: str) -> None:
        if account := self.accounts.get(channel):
            self.accounts[channel] = account._replace(is_running=False)

    async def commit(
        self, work: Callable[[Transaction], T], channel: str | None = None, *, durable: bool = True
    ) -> T:
        """Return the work's result once it is committed. After a fault of the disk, the work runs again.

        Work that comes from no channel speaks as the bot of the main one.
        """
        result = await retry_on_outage(partial(self._run, work, channel, durable))
        if self.store.outbox.has_grown:
            self.store.outbox.has_grown = False
            for wake in self.on_queued:
                wake()
        return result

    def _run(self, work: Callable[[Transaction], T], channel: str | None, durable: bool) -> T:
        bot = self.accounts[channel] if channel else next(iter(self.accounts.values()), NO_ACCOUNT)
        now = datetime.fromtimestamp(self.clock(), self.config.timezone)
        tx = Transaction(self.store, self.config, bot, self._catalog(), now, self.accounts)
        with self.store.transaction(durable=durable):
            return work(tx)
