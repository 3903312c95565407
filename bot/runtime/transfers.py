"""Relays files from one channel to another: fetches them all, and only then sends their message.

A transfer is in no chat's queue, so an outage of the files' channel delays nothing else in the reader's.
The files lie in nameless temporary files, and a restart fetches them again.
"""

import asyncio
import tempfile
from collections import defaultdict
from collections.abc import Awaitable, Callable, Mapping
from contextlib import ExitStack
from functools import partial
from typing import IO
from weakref import WeakValueDictionary

from bot.agency.attachments import Attachment
from bot.agency.limits import RELAYED_FILE_BYTES
from bot.common.backoff import Backoff
from bot.desk.outgoing import load_relay
from bot.desk.relaying import RelayFault
from bot.runtime.channel import Channel, DeliveryError, FileTooLarge, TryLater
from bot.runtime.relays import RelayDelivery
from bot.runtime.transactions import Transactions
from bot.storage.outages import retry_on_outage
from bot.storage.outbox import OutboxEntry

# A file is given up when it has had both this many tries and this long in the outbox.
FETCH_TRIES = 4
FETCH_SECONDS = 3600
# From each channel. A file is in memory while it is fetched.
MAX_TRANSFERS = 6


class Transfers:
    """Those into one channel. `connected` has the running channels, and `wait_turn` keeps a chat's rate."""

    def __init__(
        self,
        channel: Channel,
        connected: Mapping[str, Channel],
        transactions: Transactions,
        delivery: RelayDelivery,
        wait_turn: Callable[[OutboxEntry], Awaitable[None]],
    ) -> None:
        self._channel = channel
        self._connected = connected
        self._transactions = transactions
        self._delivery = delivery
        self._wait_turn = wait_turn
        self._slots = defaultdict[str, asyncio.Semaphore](partial(asyncio.Semaphore, MAX_TRANSFERS))
        # By the reader's chat and the files' channel. Waiters get a lock in the order that they asked.
        self._order: WeakValueDictionary[tuple[str, str], asyncio.Lock] = WeakValueDictionary()

    async def serve(self, entry: OutboxEntry) -> None:
        foreign = [x for x in load_relay(entry.content).attachments if x.channel != self._channel.name]
        source = foreign[0].channel if foreign else ""
        async with self._order.setdefault((entry.chat.id, source), asyncio.Lock()), self._slots[source]:
            with ExitStack() as stack:
                folder = self._transactions.config.data_dir
                files = {x: stack.enter_context(tempfile.TemporaryFile(dir=folder)) for x in foreign}
                try:
                    for attachment, file in files.items():
                        await self._fetch(entry, attachment, file)
                except DeliveryError as error:
                    fault = (
                        RelayFault.TOO_LARGE if isinstance(error, FileTooLarge) else RelayFault.NOT_FETCHED
                    )
                    await self._delivery.fail(entry, fault, str(error) or fault)
                else:
                    await self._send(entry, files)

    async def _fetch(self, entry: OutboxEntry, attachment: Attachment, file: IO[bytes]) -> None:
        limit, backoff, tries = min(RELAYED_FILE_BYTES, self._channel.abilities.max_file_bytes), Backoff(), 0
        if attachment.size > limit:
            raise FileTooLarge
        while await self._current(entry):
            try:
                content = await self._download(attachment, limit)
            except TryLater as error:
                tries += 1
                if tries >= FETCH_TRIES and self._transactions.clock() - entry.queued_at > FETCH_SECONDS:
                    raise
                await backoff.pause(f"A relayed file is not fetched yet ({error})", error.asked_seconds)
            else:
                await asyncio.to_thread(_write, file, content)
                return

    async def _download(self, attachment: Attachment, limit: int) -> bytes:
        if source := self._connected.get(attachment.channel):
            try:
                return await source.fetch_file(attachment.reference, limit)
            except Exception:
                # A channel that stopped in mid-call may fail in any way, and the file is not to blame.
                if attachment.channel in self._connected:
                    raise
        raise TryLater("its channel is not connected")

    async def _send(self, entry: OutboxEntry, files: Mapping[Attachment, IO[bytes]]) -> None:
        backoff = Backoff()
        while await self._current(entry):
            await self._wait_turn(entry)
            try:
                # An erasure may have removed it during the wait.
                if rest := await self._current(entry):
                    await self._delivery.send_piece(rest, files)
            except TryLater as error:
                await backoff.pause(f"A relayed file is not sent yet ({error})", error.asked_seconds)

    async def _current(self, entry: OutboxEntry) -> OutboxEntry | None:
        return await retry_on_outage(partial(self._transactions.store.outbox.get, entry.id))


def _write(file: IO[bytes], content: bytes) -> None:
    file.write(content)
    file.flush()
