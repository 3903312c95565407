"""Gathers the messages of an album into one event. They wait in the outbox, so a restart loses none."""

import asyncio
import json
import time
from collections.abc import Callable, Sequence
from dataclasses import astuple, replace
from functools import partial
from typing import NoReturn

from bot.agency.attachments import Media, dump_attachments, load_attachments
from bot.agency.people import Chat, Identity, MessageRef
from bot.desk.incoming import Account, Content, Document, Incoming
from bot.desk.transaction import Transaction
from bot.runtime.transactions import Transactions
from bot.storage.outbox import Kind
from dialogs.events import Typed, Unsupported

# An album is whole after this long with no new part, or as soon as its sender does anything else.
QUIET_SECONDS = 1.0

# A chat, and the channel's id of the sender.
_Writer = tuple[Chat, str]


class Albums:
    """Those of one channel. `handle` gets each album once, in the transaction that removes its parts."""

    def __init__(
        self, channel: str, transactions: Transactions, handle: Callable[[Transaction, Incoming], None]
    ) -> None:
        self._channel = channel
        self._transactions = transactions
        self._handle = handle
        # Each writer's last album, and when it is due. The outbox alone says whether it still waits.
        self._open: dict[_Writer, tuple[str, float]] = {}
        self._has_opened = asyncio.Event()

    def resume(self, tx: Transaction) -> None:
        """Take up the albums that the last run left. The rest of their parts may be about to come."""
        for entry in tx.store.outbox.album_parts_in(self._channel):
            self._expect(_load(entry.chat, entry.content))

    def gather(self, tx: Transaction, event: Incoming) -> bool:
        """Keep the event if it is part of an album. First hand over any album that it comes after."""
        if not (self._open or event.album_id) or not event.account:
            return False
        writer = _writer(event)
        if writer in self._open and self._open[writer][0] != event.album_id:
            self._hand_over(writer, tx)
        if event.album_id:
            tx.store.outbox.add(event.chat, Kind.ALBUM_PART, _dump(event), tx.seconds, target=writer[1])
            self._expect(event)
        return bool(event.album_id)

    async def run(self) -> NoReturn:
        while True:
            await self._has_opened.wait()
            writer, album = min(self._open.items(), key=lambda item: item[1][1])
            await asyncio.sleep(album[1] - time.monotonic())
            if self._open[writer] == album:
                await self._transactions.commit(partial(self._hand_over, writer), self._channel)
            if self._open[writer] == album:
                del self._open[writer]
            if not self._open:
                self._has_opened.clear()

    def _expect(self, part: Incoming) -> None:
        self._open[_writer(part)] = (part.album_id or "", time.monotonic() + QUIET_SECONDS)
        self._has_opened.set()

    def _hand_over(self, writer: _Writer, tx: Transaction) -> None:
        if entries := tx.store.outbox.pop_album_parts(*writer):
            self._handle(tx, _joined([_load(entry.chat, entry.content) for entry in entries]))


def _writer(event: Incoming) -> _Writer:
    assert event.account
    return event.chat, event.account.identity.external_id


def _joined(parts: Sequence[Incoming]) -> Incoming:
    album = replace(
        parts[0],
        reply_to=next((x.reply_to for x in parts if x.reply_to), None),
        attachments=tuple(file for x in parts for file in x.attachments),
        links=tuple(url for x in parts for url in x.links),
        parts=tuple(parts),
    )
    return replace(album, content=_content(album, "\n".join(x.text for x in parts if x.text)))


def _content(event: Incoming, caption: str) -> Content:
    for file in event.attachments[:1]:
        if file.media in (Media.PHOTO, Media.FILE):
            return Document(file.name, file.size, file.reference, caption)
    return Typed(caption) if caption else Unsupported("other")


def _dump(part: Incoming) -> str:
    assert part.account
    reply_to = part.reply_to and [part.reply_to.chat.id, part.reply_to.id]
    files, account = dump_attachments(part.attachments), astuple(part.account)
    ids = [part.key, part.message_id, part.album_id]
    fields = [*ids, account, part.text, part.links, files, reply_to, part.written_at]
    return json.dumps(fields, ensure_ascii=False)


def _load(chat: Chat, stored: str) -> Incoming:
    key, message_id, album_id, account, text, links, files, reply_to, written_at = json.loads(stored)
    part = Incoming(
        key,
        chat,
        Account(Identity(*account[0]), *account[1:]),
        Typed(text),
        written_at=written_at,
        message_id=message_id,
        reply_to=reply_to and MessageRef(Chat(chat.channel, reply_to[0]), reply_to[1]),
        attachments=load_attachments(files),
        links=tuple(links),
        album_id=album_id,
    )
    return replace(part, content=_content(part, text))
