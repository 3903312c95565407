"""Decides what goes when: in order within a chat, chats independent, answers to taps ahead of all."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NoReturn

from bot.app.logs import describe
from bot.channels.telegram.api import Api, ApiError, Upload
from bot.delivery.courier import Courier
from bot.delivery.limits import Limits
from bot.delivery.reviewer import Reviewer
from bot.delivery.workshop import NotMade, Workshop
from bot.documents.recipes import Recipe
from bot.retrying import Backoff, despite_outages
from bot.storage import Store
from bot.storage.outbox import Entry, Kind

# A longer backlog waits on disk.
MAX_OPEN_CHATS = 2000
# Together below the HTTP client's 100 connections, so that polling always gets one.
MAX_CHAT_CALLS = 60
MAX_ANSWER_CALLS = 30

_DRAIN_CHECK_SECONDS = 0.02

log = logging.getLogger(__name__)


class Sender:
    """A chat has a task only while it has something to send."""

    def __init__(
        self, api: Api, store: Store, workshop: Workshop, rate: float, clock: Callable[[], float]
    ) -> None:
        self._outbox = store.outbox
        self._courier = Courier(api, store, clock, self.wake)
        self._workshop = workshop
        self._reviewer = Reviewer(api, store, workshop, clock)
        self._limits = Limits(rate)
        self._open_chats: set[int] = set()
        self._chat_slots = asyncio.Semaphore(MAX_OPEN_CHATS)
        self._chat_calls = asyncio.Semaphore(MAX_CHAT_CALLS)
        self._answer_slots = asyncio.Semaphore(MAX_ANSWER_CALLS)
        self._new_answers = asyncio.Event()
        self._new_entries = asyncio.Event()

    def wake(self) -> None:
        """Call it after a commit that added to the outbox."""
        self._new_answers.set()
        self._new_entries.set()

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._watch_answers(tasks))
            tasks.create_task(self._watch_chats(tasks))

    async def drain(self, seconds: float) -> None:
        """Gives `run` a moment before it is cancelled: a call that is cut short is made again."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while await despite_outages(self._outbox.waiting):  # noqa: ASYNC110
                    await asyncio.sleep(_DRAIN_CHECK_SECONDS)

    async def _watch_answers(self, tasks: asyncio.TaskGroup) -> NoReturn:
        last_id = 0
        while True:
            self._new_answers.clear()
            while entries := await despite_outages(partial(self._outbox.answers_after, last_id)):
                last_id = entries[-1].id
                for entry in entries:
                    await self._answer_slots.acquire()
                    tasks.create_task(self._answer(entry))
            await self._new_answers.wait()

    async def _watch_chats(self, tasks: asyncio.TaskGroup) -> NoReturn:
        last_id = 0
        while True:
            self._new_entries.clear()
            while entries := await despite_outages(partial(self._outbox.chats_after, last_id)):
                last_id = entries[-1][0]
                for _, chat_id in entries:
                    if chat_id not in self._open_chats:
                        await self._chat_slots.acquire()
                        self._open_chats.add(chat_id)
                        tasks.create_task(self._serve_chat(chat_id))
            await self._new_entries.wait()

    async def _answer(self, entry: Entry) -> None:
        backoff = Backoff()
        while True:
            try:
                await self._courier.answer(entry)
                break
            except ApiError as error:
                await backoff.pause(f"A tap is not answered yet ({error})", error.retry_after)
            except Exception as error:
                await self._give_up(entry, error)
                break
        self._answer_slots.release()

    async def _serve_chat(self, chat_id: int) -> None:
        while entry := await self._head(chat_id):
            try:
                await self._serve_entry(chat_id, entry)
            except Exception as error:
                await self._give_up(entry, error)
        # Nothing is awaited between finding the queue empty and this, so no entry is missed.
        self._open_chats.remove(chat_id)
        self._chat_slots.release()

    async def _serve_entry(self, chat_id: int, entry: Entry) -> None:
        if entry.kind == Kind.REVIEW:
            await self._reviewer.review(chat_id, entry)
        elif entry.kind != Kind.FILE:
            await self._send(chat_id, entry)
        else:
            try:
                async with self._workshop.made(Recipe.from_json(entry.body)) as upload:
                    await self._send(chat_id, entry, upload)
            except NotMade as error:
                await self._courier.give_up_file(chat_id, entry, str(error))

    async def _give_up(self, entry: Entry, error: Exception) -> None:
        """Left in the outbox, the entry would stop the bot again at every start."""
        log.error("Outbox entry %d failed: %s", entry.id, describe(error))
        await self._courier.set_aside(entry, type(error).__name__)

    async def _send(self, chat_id: int, entry: Entry, upload: Upload | None = None) -> None:
        """Returns when the entry is no longer at the head of its queue."""
        backoff = Backoff()
        while True:
            if entry.kind != Kind.CLEANUP:
                await self._limits.admit(chat_id)
            try:
                async with self._chat_calls:
                    # A newer card may have taken its place during the wait.
                    head = await self._head(chat_id)
                    if upload and head == entry:
                        await self._courier.deliver_file(chat_id, entry, upload)
                    elif not upload and head and head.kind not in (Kind.FILE, Kind.REVIEW):
                        entry = head
                        await self._courier.deliver(chat_id, entry)
                return
            except ApiError as error:
                await backoff.pause(f"A message is not sent yet ({error})", error.retry_after)

    async def _head(self, chat_id: int) -> Entry | None:
        return await despite_outages(partial(self._outbox.head, chat_id))
