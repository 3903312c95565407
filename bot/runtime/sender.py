"""Drains one channel's outbox: in order within a chat, chats independent, answers to taps ahead of all."""

import asyncio
import logging
from collections.abc import Callable, Mapping
from functools import partial
from typing import NoReturn

from bot.agency.people import Chat
from bot.common.backoff import Backoff
from bot.common.errors import describe
from bot.desk.recipes import Recipe
from bot.runtime.channel import Channel, TryLater, Upload
from bot.runtime.delivery import Delivery
from bot.runtime.file_jobs import FileJobs, NotMade
from bot.runtime.rate_limits import RateLimits
from bot.runtime.tables import TablePictures, table_to_draw
from bot.runtime.transactions import Transactions
from bot.runtime.transfers import Transfers
from bot.storage.outages import retry_on_outage
from bot.storage.outbox import Kind, OutboxEntry
from dialogs.screen import ScreenTable

# A longer backlog waits on disk.
MAX_OPEN_CHATS = 2000
# Together below the HTTP client's 100 connections, so that receiving always gets one.
MAX_CHAT_CALLS = 60
MAX_ANSWER_CALLS = 30
# A poor line may pass a text and drop every upload.
PICTURE_TRIES = 2

# These put no message in the chat, so they do not count towards its rate.
_UNPACED = (Kind.DELETE, Kind.MENU)

log = logging.getLogger(__name__)


class Sender:
    """A chat has a task only while it has something to send."""

    def __init__(
        self,
        channel: Channel,
        transactions: Transactions,
        files: FileJobs,
        connected: Mapping[str, Channel],
        on_set_aside: Callable[[], None],
    ) -> None:
        self._channel = channel
        self._transactions = transactions
        self._outbox = transactions.store.outbox
        self._files = files
        self._pictures = TablePictures(files, transactions.store.branding)
        self._delivery = Delivery(channel, transactions, on_set_aside)
        self._limits = RateLimits(channel.messages_a_second)
        self._transfers = Transfers(channel, connected, transactions, self._delivery.relays, self._wait_turn)
        self._open_chats: set[str] = set()
        self._chat_slots = asyncio.Semaphore(MAX_OPEN_CHATS)
        self._chat_calls = asyncio.Semaphore(MAX_CHAT_CALLS)
        self._answer_slots = asyncio.Semaphore(MAX_ANSWER_CALLS)
        self._new_answers = asyncio.Event()
        self._new_entries = asyncio.Event()
        transactions.on_queued += [self._new_answers.set, self._new_entries.set]

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._watch_answers(tasks))
            tasks.create_task(self._watch_chats(tasks))

    async def _watch_answers(self, tasks: asyncio.TaskGroup) -> NoReturn:
        last_id, read = 0, partial(self._outbox.answers_after, self._channel.name)
        while True:
            self._new_answers.clear()
            while entries := await retry_on_outage(partial(read, last_id)):
                last_id = entries[-1].id
                for entry in entries:
                    await self._answer_slots.acquire()
                    tasks.create_task(self._answer(entry))
            await self._new_answers.wait()

    async def _watch_chats(self, tasks: asyncio.TaskGroup) -> NoReturn:
        last_id, read = 0, partial(self._outbox.chats_after, self._channel.name)
        while True:
            self._new_entries.clear()
            while entries := await retry_on_outage(partial(read, last_id)):
                last_id = entries[-1][0]
                for entry_id, chat_id, kind in entries:
                    if kind == Kind.TRANSFER:
                        tasks.create_task(self._transfer(entry_id))
                    elif chat_id not in self._open_chats:
                        await self._chat_slots.acquire()
                        self._open_chats.add(chat_id)
                        tasks.create_task(self._serve_chat(Chat(self._channel.name, chat_id)))
            await self._new_entries.wait()

    async def _answer(self, entry: OutboxEntry) -> None:
        backoff = Backoff()
        while True:
            try:
                await self._delivery.deliver(entry)
                break
            except TryLater as error:
                await backoff.pause(f"A tap is not answered yet ({error})", error.asked_seconds)
            except Exception as error:
                await self._give_up(entry, error)
                break
        self._answer_slots.release()

    async def _transfer(self, entry_id: int) -> None:
        if entry := await retry_on_outage(partial(self._outbox.get, entry_id)):
            try:
                await self._transfers.serve(entry)
            except Exception as error:
                await self._give_up(entry, error)

    async def _wait_turn(self, entry: OutboxEntry) -> None:
        await self._limits.wait(entry.chat.id, self._channel.pace(entry.chat))

    async def _serve_chat(self, chat: Chat) -> None:
        backoff = Backoff()
        while entry := await self._next(chat):
            try:
                await self._serve(entry)
                backoff = Backoff()
            except TryLater as error:
                await backoff.pause(f"A message is not sent yet ({error})", error.asked_seconds)
            except Exception as error:
                await self._give_up(entry, error)
        # Nothing is awaited between finding the queue empty and this, so no entry is missed.
        self._open_chats.remove(chat.id)
        self._chat_slots.release()

    async def _serve(self, entry: OutboxEntry) -> None:
        if entry.kind is Kind.FILE:
            await self._serve_file(entry)
        elif table := table_to_draw(entry, self._channel.abilities):
            await self._serve_table(entry, table)
        else:
            await self._send(entry)

    async def _serve_table(self, entry: OutboxEntry, table: ScreenTable) -> None:
        """Send a card with its table as a picture or, failing that, as text."""
        backoff, picture = Backoff(), await self._pictures.get(table)
        for _ in range(PICTURE_TRIES if picture else 0):
            try:
                return await self._send(entry, picture=picture)
            except TryLater as error:
                await backoff.pause(f"A picture is not sent yet ({error})", error.asked_seconds)
        return await self._send(entry)

    async def _serve_file(self, entry: OutboxEntry) -> None:
        """The file is made once, however many tries its upload takes."""
        backoff = Backoff()
        try:
            async with self._files.make(Recipe.from_json(entry.content)) as upload:
                while True:
                    try:
                        return await self._send(entry, upload)
                    except TryLater as error:
                        await backoff.pause(f"A file is not sent yet ({error})", error.asked_seconds)
        except NotMade as error:
            await self._delivery.give_up_file(entry, str(error))

    async def _send(self, entry: OutboxEntry, upload: Upload | None = None, picture: bytes = b"") -> None:
        """Wait for the chat's turn, and send what is first in its queue by then."""
        changes = self._transactions.store.changes if upload is None else None
        if entry.kind not in _UNPACED:
            await self._wait_turn(entry)
        async with self._chat_calls:
            # During the wait, a newer screen may have taken its place, or an erasure removed it.
            first = entry if changes == self._transactions.store.changes else await self._next(entry.chat)
            if upload and first == entry:
                await self._delivery.deliver_file(entry, upload)
            elif not upload and first and first.kind is not Kind.FILE:
                # Its picture is drawn when it is served, so that no other chat waits for this slot.
                if first != entry and table_to_draw(first, self._channel.abilities):
                    return
                try:
                    await self._delivery.deliver(first, picture if first == entry else b"")
                except TryLater:
                    raise
                except Exception as error:
                    await self._give_up(first, error)

    async def _give_up(self, entry: OutboxEntry, error: Exception) -> None:
        """Set aside an entry that broke the sender. Left in the outbox, it would do so at every start."""
        log.error("Outbox entry %d failed: %s", entry.id, describe(error))
        await self._delivery.set_aside(entry, type(error).__name__)

    async def _next(self, chat: Chat) -> OutboxEntry | None:
        return await retry_on_outage(partial(self._outbox.next_for, chat))
