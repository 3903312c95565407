"""Sends a relayed message piece by piece, and gives the desk its receipt.

After each piece the outbox entry is rewritten to hold the rest, so a restart repeats one piece at most.
"""

import logging
from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile
from typing import IO, NamedTuple

from bot.agency.attachments import Attachment, Media
from bot.agency.people import MessageRef
from bot.desk.outgoing import RelayContent, dump_relay, load_relay, load_withdrawal
from bot.desk.receipts import give_receipt
from bot.desk.relaying import RelayFault, withdraw_copies
from bot.desk.transaction import Transaction
from bot.desk.workflow.groups import follow_group
from bot.runtime.channel import (
    Abilities,
    Channel,
    ChatMoved,
    OutgoingFile,
    ReportsSeen,
    ShutOut,
    Undeliverable,
)
from bot.runtime.shared_commits import Work
from bot.storage.outbox import OutboxEntry
from bot.storage.relays import RelayedCopy
from dialogs.paging import start_of, units
from dialogs.screen import Screen, paragraph

log = logging.getLogger(__name__)


class RelayPiece(NamedTuple):
    """What goes in one call: a screen, files, or a file with the screen as its caption."""

    screen: Screen | None
    attachments: Sequence[Attachment]
    rest: RelayContent


def next_piece(content: RelayContent, abilities: Abilities) -> RelayPiece:
    """The header shares a message with the text, and with a single file, only where they fit together."""
    header, text, files, _ = content
    if header and not abilities.folds_text:
        header = replace(header, blocks=[replace(block, folded=False) for block in header.blocks])
    if header:
        whole = replace(header, blocks=[*header.blocks, paragraph(text)]) if text.strip() else header
        takes_caption = len(files) == 1 and files[0].media is not Media.VIDEO_NOTE
        if takes_caption and units(whole.text) <= abilities.max_caption_length:
            return RelayPiece(whole, files, RelayContent(None, "", ()))
        if units(whole.text) <= abilities.max_text_length:
            return RelayPiece(whole, (), RelayContent(None, "", files))
        return RelayPiece(header, (), RelayContent(None, text, files))
    if text := text.strip():
        start = start_of(text, abilities.max_text_length)
        return RelayPiece(
            Screen([paragraph(start)]), (), RelayContent(None, text[len(start) :].strip(), files)
        )
    album = next((kinds for kinds in abilities.albums if files[0].media in kinds), ())
    together = tuple(takewhile(lambda file: file.media in album, files)) or files[:1]
    return RelayPiece(None, together, RelayContent(None, "", files[len(together) :]))


class RelayDelivery:
    def __init__(self, channel: Channel, commit: Callable[[Work], Awaitable[None]]) -> None:
        self._channel = channel
        self._commit = commit

    async def send_piece(self, entry: OutboxEntry, fetched: Mapping[Attachment, IO[bytes]]) -> None:
        """`fetched` has the files that came from other channels. Raise TryLater if the entry should stay."""
        channel, content = self._channel, load_relay(entry.content)
        screen, attachments, rest = next_piece(content, channel.abilities)
        try:
            if screen and not attachments:
                ids = [await channel.send(entry.chat, screen, reply_to=content.reply_to)]
            else:
                files = [OutgoingFile(x, fetched.get(x)) for x in attachments]
                ids = await channel.send_attachments(entry.chat, files, screen, reply_to=content.reply_to)
        except ChatMoved as moved:
            await self._commit(partial(follow_group, old=entry.chat, new_id=moved.new_id))
        except Undeliverable as error:
            fault = RelayFault.BLOCKED if isinstance(error, ShutOut) else RelayFault.REFUSED
            await self.fail(entry, fault, str(error))
        else:
            is_last = not (rest.text or rest.attachments)
            is_away = (
                is_last
                and isinstance(channel, ReportsSeen)
                and not await channel.is_seen(entry.chat, ids[-1])
            )
            media, outcome = [x.media for x in attachments], RelayFault.AWAY if is_away else None
            await self._commit(partial(_note_sent, entry, ids, media or [None], rest, outcome))

    async def withdraw(self, entry: OutboxEntry) -> Work | None:
        """Return what to store of it, if anything."""
        notice, media = load_withdrawal(entry.content)
        copy = RelayedCopy(MessageRef(entry.chat, entry.target or ""), media)
        try:
            await self._channel.withdraw(*copy.message, notice, media)
        except ShutOut:
            return lambda tx: tx.store.relays.note_not_withdrawn(copy, tx.seconds)
        return None

    async def fail(self, entry: OutboxEntry, fault: RelayFault, reason: str) -> None:
        log.warning("Outbox entry %d (%s) is not delivered: %s", entry.id, entry.kind, reason)
        await self._commit(partial(_note_failed, entry, fault))


def _note_sent(
    entry: OutboxEntry,
    ids: list[str],
    media: Sequence[Media | None],
    rest: RelayContent,
    fault: RelayFault | None,
    tx: Transaction,
) -> None:
    store, relay_id = tx.store, int(entry.target or 0)
    # With a file missing, nothing says which id is which file's.
    is_whole = len(ids) == len(media)
    kinds = media if is_whole else [Media.FILE] * len(ids)
    copies = [RelayedCopy(MessageRef(entry.chat, x), kind) for x, kind in zip(ids, kinds, strict=True)]
    store.cards.stop_editing(entry.chat)
    # It was erased, or its reader lost the lead, while this piece was on its way.
    if not store.outbox.get(entry.id):
        withdraw_copies(tx, copies)
        return
    store.relays.add_copies(relay_id, copies)
    if not is_whole:
        _note_failed(entry, RelayFault.REFUSED, tx)
    elif rest.text or rest.attachments:
        store.outbox.rewrite(entry.id, entry.kind, dump_relay(rest))
    else:
        store.outbox.remove(entry.id)
        give_receipt(tx, relay_id, fault)


def _note_failed(entry: OutboxEntry, fault: RelayFault, tx: Transaction) -> None:
    relay_id = int(entry.target or 0)
    if tx.store.outbox.remove(entry.id) and not tx.store.relays.is_queued(relay_id):
        give_receipt(tx, relay_id, fault)
