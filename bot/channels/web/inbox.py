"""Hands visitors' events to the bot. Those that come while one batch is being stored make up the next."""

import asyncio
from dataclasses import dataclass, field, replace
from typing import NamedTuple, NoReturn

from bot.channels.web.feed import Feed
from bot.channels.web.http import WebRefusal
from bot.channels.web.limits import WebLimits
from bot.desk.incoming import Incoming
from bot.runtime.channel import Take
from bot.runtime.hosted_chats import HostedChats
from dialogs.texts import Texts

MAX_WAITING = 1000


class Caller(NamedTuple):
    """What the limits on leads and PDFs need to know of an event's sender."""

    address: str
    t: Texts
    came_at: float
    is_trapped: bool


@dataclass(slots=True)
class _WaitingEvent:
    event: Incoming
    caller: Caller | None
    leads_before: int = 0
    stored: asyncio.Event = field(default_factory=asyncio.Event)


class Inbox:
    """It applies and counts the limits itself, so that neither haste nor a dropped connection evades them."""

    def __init__(self, chats: HostedChats, feed: Feed, limits: WebLimits) -> None:
        self._chats = chats
        self._feed = feed
        self._limits = limits
        self._waiting: dict[str, _WaitingEvent] = {}
        self._arrived = asyncio.Event()
        self._chats_in_batch: set[str] = set()
        self._batch_ended = asyncio.Event()

    async def put(self, event: Incoming, caller: Caller | None = None) -> None:
        """Return once the event is committed. If the caller gives up, the event keeps its place."""
        if len(self._waiting) >= MAX_WAITING:
            raise WebRefusal(503, "busy", retry_seconds=5)
        waiting = self._waiting.setdefault(event.key, _WaitingEvent(event, caller))
        self._arrived.set()
        await waiting.stored.wait()

    async def until_counted(self, chat: str) -> None:
        """Wait while this visitor is in a batch. Another's long calculation lets the senders run early."""
        if chat in self._chats_in_batch:
            await self._batch_ended.wait()

    async def run(self, take: Take) -> NoReturn:
        while True:
            await self._arrived.wait()
            batch = self._next_batch()
            self._chats_in_batch = {x.event.chat.id for x in batch}
            self._batch_ended.clear()
            try:
                await self._store_batch(batch, take)
            finally:
                self._batch_ended.set()
            if not self._waiting:
                self._arrived.clear()
            await asyncio.sleep(0)

    async def _store_batch(self, batch: list[_WaitingEvent], take: Take) -> None:
        chats = self._chats
        left = {x.key for x in await take([await chats.read(self._with_refusals, x) for x in batch])}
        for waiting in (x for x in batch if x.event.key not in left):
            # Before the senders run, so that a visitor's message stands above the answers to it.
            if await chats.read(self._count, waiting):
                await chats.write(self._feed.copy_written, waiting.event.chat.id)
            self._waiting.pop(waiting.event.key).stored.set()

    def _next_batch(self) -> list[_WaitingEvent]:
        """Take one event of each visitor and, under limits, of each address."""
        batch, busy = [], set[str]()
        for waiting in self._waiting.values():
            keys = {waiting.event.chat.id}
            if waiting.caller and self._limits.is_on:
                keys.add(waiting.caller.address)
            if busy.isdisjoint(keys):
                batch.append(waiting)
            busy |= keys
        return batch

    def _with_refusals(self, waiting: _WaitingEvent) -> Incoming:
        if not (caller := waiting.caller):
            return waiting.event
        chat = waiting.event.chat.id
        leads = self._chats.lead_times(chat)
        waiting.leads_before = len(leads)
        refusals = self._limits.refusals(
            caller.t, chat, caller.address, caller.came_at, leads, is_trapped=caller.is_trapped
        )
        return replace(waiting.event, refusals=refusals)

    def _count(self, waiting: _WaitingEvent) -> int:
        """Count the lead or the PDF that the event made, and return how many leads its sender has."""
        chat, limits = waiting.event.chat, self._limits
        leads = len(self._chats.visitors.leads(chat.id))
        if waiting.caller and limits.is_on:
            is_making_file = self._chats.is_making_file(chat)
            limits.address_leads.count(waiting.caller.address, max(leads - waiting.leads_before, 0))
            limits.address_pdfs.count(waiting.caller.address, is_making_file)
            limits.pdfs.count(chat.id, is_making_file)
        return leads
