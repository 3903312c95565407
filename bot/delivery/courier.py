"""Makes one entry's call, and records what came of it."""

import logging
from collections.abc import Callable
from functools import partial

from bot.channels.telegram.api import Api, ApiError, ChatMoved, Upload
from bot.channels.telegram.render import as_edit, message_body
from bot.documents.recipes import Recipe
from bot.retrying import despite_outages
from bot.storage import Store
from bot.storage.chats import Card
from bot.storage.outbox import Entry, Kind
from dialogs.screen import Screen, paragraph
from dialogs.texts import language_for, texts

ANSWER_LIFETIME = 60

log = logging.getLogger(__name__)


class Courier:
    """Its methods raise ApiError only where the entry should be tried again."""

    def __init__(
        self, api: Api, store: Store, clock: Callable[[], float], on_requeue: Callable[[], None]
    ) -> None:
        self._on_requeue = on_requeue
        self._api = api
        self._store = store
        self._clock = clock

    async def answer(self, entry: Entry) -> None:
        try:
            if self._clock() - entry.queued_at <= ANSWER_LIFETIME:
                await self._api.call(entry.method, entry.body)
        except ApiError as error:
            await self._refused(entry, error, harmless=error.says("query is too old"))
        else:
            await self._finish(entry)

    async def deliver(self, chat_id: int, entry: Entry) -> None:
        try:
            if await self._edit(chat_id, entry) or entry.kind == Kind.COPY:
                await self._finish(entry)
                return
            sent = await self._api.call(entry.method, entry.body)
        except ChatMoved as moved:
            await self._commit(partial(self._store.follow_chat, chat_id, moved.new_id))
            self._on_requeue()
            return
        except ApiError as error:
            await self._refused(entry, error, harmless=entry.kind in (Kind.CLEANUP, Kind.COPY))
            return
        match entry.kind:
            case Kind.CARD | Kind.KEYS_CARD:
                card = Card(sent["message_id"], editable=entry.kind == Kind.CARD)
                await self._finish(entry, partial(self._replace_card, chat_id, card))
            case Kind.MESSAGE:
                await self._finish(entry, partial(self._store.chats.retire_card, chat_id))
            case Kind.DESK:
                await self._finish(entry, partial(self._note_desk_message, entry.id, sent["message_id"]))
            case _:
                await self._finish(entry)

    async def deliver_file(self, chat_id: int, entry: Entry, upload: Upload) -> None:
        fields = {"chat_id": chat_id, "caption": Recipe.from_json(entry.body).caption}
        try:
            await self._api.upload(entry.method, fields, upload)
        except ApiError as error:
            if _may_pass(error):
                raise
            await self.give_up_file(chat_id, entry, str(error))
        else:
            await self._finish(entry, partial(self._store.chats.retire_card, chat_id))

    async def give_up_file(self, chat_id: int, entry: Entry, reason: str) -> None:
        """An apology goes in its place, ahead of the card."""
        log.error("Set aside outbox entry %d (%s): %s", entry.id, entry.kind, reason)
        t = texts(language_for(Recipe.from_json(entry.body).language))
        apology = message_body(chat_id, Screen([paragraph(t("file-failed"))]))
        await self._commit(partial(self._store.outbox.set_aside_for, entry.id, reason, apology))

    def _edited_id(self, chat_id: int, entry: Entry) -> int | None:
        """The message whose place the entry takes."""
        if entry.tapped_id is None:
            return None
        match entry.kind:
            case Kind.CARD if self._store.chats.card(chat_id) == Card(entry.tapped_id, True):
                return entry.tapped_id
            case Kind.DESK:
                return entry.tapped_id
            case Kind.COPY:
                return self._store.lead_cards.message_id(entry.tapped_id)
        return None

    async def _edit(self, chat_id: int, entry: Entry) -> bool:
        """False where there is no message to edit."""
        if (message_id := await despite_outages(partial(self._edited_id, chat_id, entry))) is None:
            return False
        try:
            await self._api.call("editMessageText", as_edit(entry.body, message_id))
        except ApiError as error:
            if error.says("message to edit not found", "message can't be edited", "message_id_invalid"):
                return False
            if not error.says("message is not modified"):
                raise
        return True

    def _note_desk_message(self, entry_id: int, message_id: int) -> None:
        self._store.lead_cards.delivered(entry_id, message_id)
        self._store.untaken.heard(entry_id)

    def _replace_card(self, chat_id: int, card: Card) -> None:
        if old := self._store.chats.card(chat_id):
            self._store.outbox.delete_message(chat_id, old.message_id, self._clock())
        self._store.chats.set_card(chat_id, card)

    async def _refused(self, entry: Entry, error: ApiError, *, harmless: bool) -> None:
        if _may_pass(error):
            raise error
        if harmless:
            await self._finish(entry)
        else:
            await self.set_aside(entry, str(error))

    async def set_aside(self, entry: Entry, reason: str) -> None:
        log.warning("Set aside outbox entry %d (%s): %s", entry.id, entry.kind, reason)
        await self._commit(partial(self._store.outbox.set_aside, entry.id, reason))

    async def _finish(self, entry: Entry, record: Callable[[], None] | None = None) -> None:
        await self._commit(record, partial(self._store.outbox.remove, entry.id))

    async def _commit(self, *changes: Callable[[], None] | None) -> None:
        def commit() -> None:
            # Losing this to a power cut only repeats a message.
            with self._store.transaction(durable=False):
                for change in filter(None, changes):
                    change()

        await despite_outages(commit)


def _may_pass(error: ApiError) -> bool:
    # A revoked token is no fault of the entry's: it goes out once the token is mended.
    return error.is_temporary or error.status == 401
