"""Starts and stops every task of the bot. Each channel connects and runs by itself."""

import asyncio
import logging
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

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

log = logging.getLogger(__name__)


class Runtime:
    def __init__(self, transactions: Transactions, vitals: Vitals) -> None:
        self._transactions = transactions
        self._vitals = vitals
        self._files = FileJobs(transactions.policy.data_dir)
        self._recogniser = Recogniser(transactions.policy.speech_model)
        self._timers = TimerLoop(transactions, vitals)
        self._connected: dict[str, Channel] = {}
        # Set once the first channel has connected, and the desk has started up.
        self.has_started = asyncio.Event()

    async def run(self, channels: Sequence[Channel]) -> None:
        """Run until cancelled."""
        with_controls = frozenset(x.name for x in channels if x.abilities.draws_controls)
        self._transactions.policy = replace(self._transactions.policy, channels_with_controls=with_controls)
        async with self._recogniser, asyncio.TaskGroup() as tasks:
            for channel in channels:
                tasks.create_task(self._run_channel(channel))
            await self.has_started.wait()
            tasks.create_task(self._timers.run())
            tasks.create_task(alert_through_outbox(self._transactions, self._vitals))

    async def _run_channel(self, channel: Channel) -> None:
        transactions, vitals, reception = (
            self._transactions,
            self._vitals,
            self._vitals.reception(channel.name),
        )
        async with channel.connect(reception) as account, asyncio.TaskGroup() as tasks:
            transactions.accounts[channel.name] = account
            self._connected[channel.name] = channel
            intake = Intake(channel.name, transactions, vitals)

            def start(tx: Transaction) -> None:
                tx.store.channels.use_account(channel.name, account.id)
                reception.cursor = tx.store.channels.cursor(channel.name)
                start_up(tx)
                intake.albums.resume(tx)

            tasks.create_task(alert_directly(channel, transactions, vitals))
            with vitals.storing(channel.name):
                await transactions.commit(start, channel.name)
            self.has_started.set()
            log.info("Running as @%s, with data in %s", account.username, transactions.policy.data_dir)
            tasks.create_task(
                Sender(channel, transactions, self._files, self._connected, self._timers.note_refusal).run()
            )
            tasks.create_task(intake.albums.run())
            tasks.create_task(ReceivedFiles(channel, transactions, self._files, self._recogniser).run())
            tasks.create_task(channel.publish(profiles(has_talk=not transactions.policy.form_url)))
            try:
                await channel.receive(intake.take, reception)
            except asyncio.CancelledError:
                await self._drain()
                raise

    async def _drain(self) -> None:
        """Give the senders a moment before they are cancelled: a call that is cut short is made again."""
        with suppress(TimeoutError):
            async with asyncio.timeout(DRAIN_SECONDS):
                while await retry_on_outage(self._transactions.store.outbox.waiting):  # noqa: ASYNC110
                    await asyncio.sleep(_DRAIN_CHECK_SECONDS)
