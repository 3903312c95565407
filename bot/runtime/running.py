"""Starts and stops every task of the bot. Each channel connects, runs and fails by itself."""

import asyncio
import logging
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress

from bot.common.errors import Failure, describe
from bot.desk.menu import profiles
from bot.desk.transaction import Transaction
from bot.desk.workflow.startup import start_up
from bot.runtime.alerts import alert_directly, alert_through_outbox
from bot.runtime.channel import Channel
from bot.runtime.file_jobs import FileJobs
from bot.runtime.intake import Intake
from bot.runtime.received_files import ReceivedFiles
from bot.runtime.recogniser import Recogniser
from bot.runtime.sender import Sender
from bot.runtime.timers import TimerLoop
from bot.runtime.transactions import Transactions
from bot.runtime.vitals import Vitals
from bot.storage.outages import retry_on_outage

DRAIN_SECONDS = 3.0
_DRAIN_CHECK_SECONDS = 0.02
# After a fault in a channel's own code.
RESTART_SECONDS = 15.0

log = logging.getLogger(__name__)


class Runtime:
    def __init__(self, transactions: Transactions, vitals: Vitals) -> None:
        self._transactions = transactions
        self._vitals = vitals
        self._files = FileJobs(transactions.config.data_dir)
        self._recogniser = Recogniser(transactions.config.speech_model)
        self._timers = TimerLoop(transactions, vitals)
        self._connected: dict[str, Channel] = {}
        # The channels that run, or still try to connect.
        self._alive: set[str] = set()
        # Set once the desk has started up, which waits for no channel.
        self.has_started = asyncio.Event()

    async def run(self, channels: Sequence[Channel]) -> None:
        """Run until cancelled, or until the last of the channels fails. The first is the main one."""
        transactions = self._transactions
        self._alive = {x.name for x in channels}
        for channel in channels:
            self._vitals.reception(channel.name)
        async with self._recogniser, asyncio.TaskGroup() as tasks:
            for channel in channels:
                tasks.create_task(self._keep_running(channel))
            with self._vitals.storing(""):
                await transactions.recall_accounts([x.name for x in channels])
                await transactions.commit(start_up)
            self.has_started.set()
            tasks.create_task(self._timers.run())
            tasks.create_task(alert_through_outbox(transactions, self._vitals))

    async def _keep_running(self, channel: Channel) -> None:
        name = channel.name
        while True:
            try:
                await self._run_channel(channel)
            except Exception as error:
                self._alive.remove(name)
                if not self._alive:
                    raise
                self._vitals.reception(name).stopped()
                self._transactions.note_stopped(name)
                if isinstance(cause := _first_cause(error), Failure):
                    log.error("The channel %s is off until a restart; the others go on. %s", name, cause)
                    return
                log.error("The channel %s failed, and will start again: %s", name, describe(cause))
            await asyncio.sleep(RESTART_SECONDS)
            self._alive.add(name)

    async def _run_channel(self, channel: Channel) -> None:
        transactions, vitals = self._transactions, self._vitals
        reception, files = vitals.reception(channel.name), self._files.with_own_queue()
        async with (
            channel.connect(reception) as account,
            self._offering(channel),
            asyncio.TaskGroup() as tasks,
        ):
            tasks.create_task(alert_directly(channel, transactions, vitals))
            await self.has_started.wait()
            reception.worked()
            transactions.accounts[channel.name] = account
            intake = Intake(channel.name, transactions, vitals)

            def start(tx: Transaction) -> None:
                tx.store.channels.use_account(channel.name, account.id, account.username, account.link_prefix)
                reception.cursor = tx.store.channels.cursor(channel.name)
                intake.albums.resume(tx)

            with vitals.storing(channel.name):
                await transactions.commit(start, channel.name)
            messenger = transactions.config.traits_of(channel.name).messenger
            place = f"as @{account.username} in {messenger}" if messenger else f"the channel {channel.name}"
            log.info("Running %s, with data in %s", place, transactions.config.data_dir)
            tasks.create_task(
                Sender(channel, transactions, files, self._connected, self._timers.note_refusal).run()
            )
            tasks.create_task(intake.albums.run())
            tasks.create_task(ReceivedFiles(channel, transactions, files, self._recogniser).run())
            tasks.create_task(channel.publish(profiles(has_talk=not transactions.config.form_url)))
            try:
                await channel.receive(intake.take, reception)
            except asyncio.CancelledError:
                await self._drain(channel.name)
                raise

    @asynccontextmanager
    async def _offering(self, channel: Channel) -> AsyncIterator[None]:
        """Let the other channels fetch this one's files. They may run on after its connection has closed."""
        self._connected[channel.name] = channel
        try:
            yield
        finally:
            del self._connected[channel.name]

    async def _drain(self, channel: str) -> None:
        """Give the sender a moment before it is cancelled: a call that is cut short is made again."""
        outbox = self._transactions.store.outbox
        with suppress(TimeoutError):
            async with asyncio.timeout(DRAIN_SECONDS):
                while await retry_on_outage(lambda: outbox.waiting(channel)):  # noqa: ASYNC110
                    await asyncio.sleep(_DRAIN_CHECK_SECONDS)


def _first_cause(error: BaseException) -> BaseException:
    return _first_cause(error.exceptions[0]) if isinstance(error, BaseExceptionGroup) else error
