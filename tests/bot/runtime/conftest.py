import asyncio
from contextlib import suppress

import pytest

from bot.agency.people import Identity
from bot.app.settings import Settings
from bot.app.wiring import config_of, telegram_options
from bot.channels.telegram.channel import TelegramChannel
from bot.desk.incoming import Account, Incoming
from bot.desk.transaction import Transaction
from bot.desk.turn import Turn
from bot.runtime.file_jobs import FileJobs
from bot.runtime.sender import Sender
from bot.runtime.transactions import Transactions
from bot.runtime.vitals import Reception
from dialogs.events import Tapped
from dialogs.screen import Button, Screen, paragraph
from tests.support.clock import Clock
from tests.support.reuse import shared_certificates


class Outgoing:
    """A running sender with nothing else around it. Entries are queued as a handler queues them."""

    def __init__(self, transactions, catalog):
        self.transactions, self.clock, self._catalog = transactions, transactions.clock, catalog

    def turn(self, user, tapped=None):
        x, identity = self.transactions, Identity("telegram", str(user.id))
        tap = (user.tap_data(tapped, "next"), str(tapped.id)) if tapped else ()
        event = Incoming("", identity.chat, Account(identity), Tapped("next"), *tap)
        tx = Transaction(x.store, x.config, x.accounts["telegram"], self._catalog, self.clock.now)
        turn = Turn(tx, event, event.account)
        turn.register()
        return turn

    async def wake(self):
        await self.transactions.commit(lambda _: None)

    async def flush(self):
        await self.wake()
        async with asyncio.timeout(60):
            while self.transactions.store.outbox.waiting():  # noqa: ASYNC110
                await asyncio.sleep(0.003)


@pytest.fixture(autouse=True)
def _certificates():
    with shared_certificates():
        yield


@pytest.fixture
async def post(api, store, catalog, quick_retries, tmp_path):
    given = {"token": api.token, "api_url": api.url, "data_dir": tmp_path / "data", "send_rate": 0}
    settings, clock = Settings(_env_file=None, **given), Clock()
    transactions = Transactions(store, config_of(settings), lambda: catalog, clock)
    channel = TelegramChannel(telegram_options(settings), clock)
    async with channel.connect(Reception(clock)) as transactions.accounts["telegram"]:
        sender = Sender(channel, transactions, FileJobs(settings.data_dir), {}, lambda: None)
        running = asyncio.create_task(sender.run())
        yield Outgoing(transactions, catalog)
        running.cancel()
        with suppress(asyncio.CancelledError):
            await running


@pytest.fixture
def user(api):
    return api.user()


@pytest.fixture
async def card(post, user):
    post.turn(user).show_card(Screen([paragraph("first")], [[Button("Далее", "next")]]))
    await post.flush()
    return user.last
