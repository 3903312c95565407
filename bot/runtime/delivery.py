"""Delivers one outbox entry through its channel, and records what came of it."""

import logging
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from bot.desk import outgoing
from bot.desk.pages.table import OUTDATED
from bot.desk.recipes import Recipe
from bot.desk.transaction import Transaction
from bot.desk.workflow.announcing import note_heard
from bot.desk.workflow.groups import follow_group
from bot.runtime.channel import Channel, ChatMoved, MessageGone, Undeliverable, Upload
from bot.runtime.relays import RelayDelivery
from bot.runtime.shared_commits import SharedCommits
from bot.runtime.tables import as_caption, as_text
from bot.runtime.transactions import Transactions
from bot.storage.cards import PRESENT_CARD, Card
from bot.storage.outages import retry_on_outage
from bot.storage.outbox import Kind, OutboxEntry
from dialogs.paging import start_of, units
from dialogs.screen import Screen, paragraph
from dialogs.texts import texts

ANSWER_SECONDS = 60
# In UTF-16 units. A longer screen is a fault of its page, and is left for the channel to refuse.
_LONGEST_SCREEN = 4096
# Only these are missed if they are refused.
_WORTH_SETTING_ASIDE = (Kind.SCREEN, Kind.CARD)

# What to store about a delivery, in the transaction that removes its entry.
Outcome = Callable[[Transaction], None] | None

log = logging.getLogger(__name__)


class Delivery:
    """Its methods raise TryLater where the entry should stay. `on_set_aside` hears of those given up."""

    def __init__(
        self, channel: Channel, transactions: Transactions, on_set_aside: Callable[[], None]
    ) -> None:
        self._channel = channel
        self._has_keys = channel.abilities.asks_for_contact and channel.abilities.keeps_contact_keys
        self._transactions = transactions
        self._store = transactions.store
        self._commits = SharedCommits(transactions, channel.name)
        self._commit = self._commits.commit
        self._on_set_aside = on_set_aside
        self.relays = RelayDelivery(channel, self._commit)

    async def deliver(self, entry: OutboxEntry, picture: bytes = b"") -> None:
        """Deliver an answer, or any queued entry but a FILE. `picture` is that of a card's table."""
        if entry.kind is Kind.RELAY:
            await self.relays.send_piece(entry, {})
            return
        try:
            self._commits.calls_under_way += 1
            try:
                outcome = await self._call(entry, picture)
            finally:
                self._commits.calls_under_way -= 1
        except ChatMoved as moved:
            await self._commit(partial(_follow, entry, moved.new_id))
        except Undeliverable as error:
            if entry.kind in _WORTH_SETTING_ASIDE:
                await self.set_aside(entry, str(error))
            else:
                await self._commit(partial(_finish, entry, partial(_note_refused, entry)))
        else:
            await self._commit(partial(_finish, entry, outcome))

    async def deliver_file(self, entry: OutboxEntry, upload: Upload) -> None:
        size, limit = os.fstat(upload.file.fileno()).st_size, self._channel.abilities.max_file_bytes
        try:
            if size > limit:
                raise Undeliverable(f"{size} bytes, and the channel takes {limit}")
            await self._channel.send_file(entry.chat, upload)
        except Undeliverable as error:
            await self.give_up_file(entry, str(error))
        else:
            await self._commit(partial(_finish, entry, partial(_note_new_message, entry, "")))

    async def give_up_file(self, entry: OutboxEntry, reason: str) -> None:
        """Set the file aside. An apology takes its place in the queue."""
        log.error("Set aside outbox entry %d (%s): %s", entry.id, entry.kind, reason)
        apology = Screen([paragraph(texts(Recipe.from_json(entry.content).language)("file-failed"))])

        def replace_entry(tx: Transaction) -> None:
            tx.store.outbox.set_aside(entry.id, reason)
            tx.store.outbox.rewrite(entry.id, Kind.SCREEN, outgoing.dump_screen(apology))

        await self._commit(replace_entry)

    async def set_aside(self, entry: OutboxEntry, reason: str) -> None:
        log.warning("Set aside outbox entry %d (%s): %s", entry.id, entry.kind, reason)

        def keep(tx: Transaction) -> None:
            tx.store.outbox.set_aside(entry.id, reason)
            _note_refused(entry, tx)

        await self._commit(partial(_finish, entry, keep))
        self._on_set_aside()

    async def _call(self, entry: OutboxEntry, picture: bytes) -> Outcome:
        channel, chat, target = self._channel, entry.chat, entry.target or ""
        is_late = self._transactions.clock() - entry.queued_at > ANSWER_SECONDS
        match entry.kind:
            case Kind.CARD if picture:
                try:
                    return await self._show_card(entry, picture)
                except Undeliverable as error:
                    log.warning("A table goes as text: its picture is refused (%s)", error)
                    return await self._show_card(entry)
            case Kind.CARD:
                return await self._show_card(entry)
            case Kind.SCREEN | Kind.REDRAW:
                return await self._show_screen(entry)
            case Kind.TOAST if not is_late:
                await channel.answer_tap(target, outgoing.load_text(entry.content))
            case Kind.SUGGESTIONS if not is_late:
                await channel.answer_query(target, outgoing.load_suggestions(entry.content))
            case Kind.DELETE if target:
                await channel.delete(chat, target)
            case Kind.WITHDRAW:
                return await self.relays.withdraw(entry)
            case Kind.MENU:
                await channel.set_menu(chat, outgoing.load_menu(entry.content))
            case Kind.REMOVE_KEYS if self._has_keys:
                # Only a message can take the keys away, and it is of no use after that.
                screen = Screen([paragraph(outgoing.load_text(entry.content))], removes_keys=True)
                return partial(_delete_message, entry, await channel.send(chat, screen, silently=True))
        return None

    async def _show_card(self, entry: OutboxEntry, picture: bytes = b"") -> Outcome:
        screen = self._fitted(entry, has_picture=bool(picture))
        changes_keys = self._has_keys and (screen.contact_keys or screen.removes_keys)
        is_editable = self._channel.abilities.edits_in_place and not changes_keys
        if entry.target and is_editable:
            card = await retry_on_outage(partial(self._store.cards.get, entry.chat))
            if card and card.is_editable and entry.target in (card.external_id, PRESENT_CARD):
                with suppress(MessageGone):
                    await self._channel.edit(entry.chat, card.external_id, screen, picture=picture)
                    return None
        sent = await self._channel.send(entry.chat, screen, picture=picture)
        return partial(_replace_card, entry, Card(sent, is_editable))

    async def _show_screen(self, entry: OutboxEntry) -> Outcome:
        screen, channel = self._fitted(entry), self._channel
        message = await retry_on_outage(partial(self._store.messages.get, entry.message_id))
        old_id = message.external_id if message else None
        if old_id and channel.abilities.edits_in_place:
            try:
                await channel.edit(entry.chat, old_id, screen)
            except MessageGone:
                old_id = None
            else:
                return partial(_note_edited, entry)
        if entry.kind is Kind.REDRAW and not old_id:
            return partial(_note_gone, entry)
        return partial(_note_new_message, entry, await channel.send(entry.chat, screen), replaced_id=old_id)

    def _fitted(self, entry: OutboxEntry, *, has_picture: bool = False) -> Screen:
        """Return the entry's screen without what the channel cannot show."""
        screen, abilities = outgoing.load_screen(entry.content), self._channel.abilities
        if screen.table and not abilities.shows_tables:
            screen = as_caption(screen) if has_picture else as_text(screen)
        if not abilities.folds_text:
            screen = replace(screen, blocks=[replace(block, folded=False) for block in screen.blocks])
        if not abilities.asks_for_contact:
            screen = replace(screen, contact_keys=None, removes_keys=False)
        if abilities.max_text_length < _LONGEST_SCREEN:
            screen = _cut(screen, abilities.max_text_length)
        return screen


def _cut(screen: Screen, limit: int) -> Screen:
    """End a screen that is a little too long for its channel with an ellipsis, so that it is not refused."""
    text = screen.text
    if not limit < units(text) <= _LONGEST_SCREEN:
        return screen
    log.warning("A screen of %d characters is cut to the channel's %d", units(text), limit)
    return replace(screen, blocks=[paragraph(f"{start_of(text, limit - 1)}…")])


def _finish(entry: OutboxEntry, outcome: Outcome, tx: Transaction) -> None:
    if outcome:
        outcome(tx)
    tx.store.outbox.remove(entry.id)
    if entry.message_id:
        tx.store.messages.drop_if_finished(entry.message_id)


def _follow(entry: OutboxEntry, new_id: str, tx: Transaction) -> None:
    # A new message is queued again for the new id. An edit cannot follow.
    follow_group(tx, entry.chat, new_id)
    _finish(entry, None, tx)


def _delete_message(entry: OutboxEntry, external_id: str, tx: Transaction) -> None:
    tx.store.outbox.delete_message(entry.chat, external_id, tx.seconds)


def _replace_card(entry: OutboxEntry, card: Card, tx: Transaction) -> None:
    if old := tx.store.cards.get(entry.chat):
        _delete_message(entry, old.external_id, tx)
    tx.store.cards.set(entry.chat, card)


def _note_edited(entry: OutboxEntry, tx: Transaction) -> None:
    if entry.message_id:
        tx.store.messages.note_edited(entry.message_id)


def _note_refused(entry: OutboxEntry, tx: Transaction) -> None:
    # The message may still show somebody who has been erased, or to somebody who has lost the right.
    if entry.message_id:
        tx.store.messages.note_refused(entry.message_id, OUTDATED, tx.seconds)


def _note_gone(entry: OutboxEntry, tx: Transaction) -> None:
    if entry.message_id:
        tx.store.messages.set_external_id(entry.message_id, None)


def _note_new_message(
    entry: OutboxEntry, external_id: str, tx: Transaction, replaced_id: str | None = None
) -> None:
    # The card is no longer at the bottom of the chat.
    tx.store.cards.stop_editing(entry.chat)
    if replaced_id:
        _delete_message(entry, replaced_id, tx)
    if message := tx.store.messages.get(entry.message_id):
        tx.store.messages.set_external_id(message.id, external_id)
        if message.announces:
            note_heard(tx, message.announces)
