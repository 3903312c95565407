"""The MAX channel."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from functools import partial
from typing import IO, NoReturn
from weakref import WeakKeyDictionary

from bot.agency.attachments import Media
from bot.agency.people import Chat
from bot.channels.max import files as transfers
from bot.channels.max.api import Json, MaxApi, MaxRefusal, MaxShutOut, insist
from bot.channels.max.chats import recipient
from bot.channels.max.options import NAME, MaxOptions
from bot.channels.max.polling import poll
from bot.channels.max.profile import publish_commands, read_account
from bot.channels.max.rates import CALLS_A_SECOND
from bot.channels.max.render import MAX_TEXT, message_body
from bot.channels.max.taps import TapAnswers
from bot.channels.max.updates import UpdateReader
from bot.channels.max.webhook import receive_by_webhook
from bot.common.backoff import Backoff
from bot.desk.menu import BotProfile
from bot.desk.outgoing import MenuItem, Suggestions
from bot.desk.transaction import BotAccount
from bot.runtime.channel import (
    Abilities,
    MessageGone,
    OutgoingFile,
    Pace,
    ShutOut,
    Take,
    TryLater,
    Undeliverable,
    Upload,
)
from bot.runtime.vitals import Reception
from dialogs.screen import Screen, paragraph

# `rates` keeps MAX's two calls a second. A wait in the sender would part a redraw from its tap's answer.
PACE = Pace(interval=0.5, burst=20)
# Tries while MAX is still processing an upload. Their pauses add up to about two minutes.
FILE_TRIES = 14
# A client is waiting for the card, which can go as text instead.
PICTURE_TRIES = 5
PICTURE_SECONDS = 10

_NOT_READY = "attachment.not.ready"
_MALFORMED = "proto.payload"


class MaxChannel:
    """Implements `bot.runtime.channel.Channel`."""

    name = NAME
    abilities = Abilities(
        edits_in_place=True,
        asks_for_contact=True,
        folds_text=False,
        shows_tables=False,
        max_text_length=MAX_TEXT,
        max_caption_length=MAX_TEXT,
        max_file_bytes=50 * 2**20,
        keeps_contact_keys=False,
    )

    def __init__(self, options: MaxOptions) -> None:
        self.messages_a_second = min(options.messages_a_second, CALLS_A_SECOND)
        self._options = options
        self._api = MaxApi(options)
        self._taps = TapAnswers(self._api)
        # Uploaded and not yet sent, so that another try of the message does not upload again.
        self._uploaded: WeakKeyDictionary[IO[bytes], Json] = WeakKeyDictionary()

    def pace(self, chat: Chat) -> Pace:
        return PACE

    @asynccontextmanager
    async def connect(self, reception: Reception) -> AsyncIterator[BotAccount]:
        async with self._api:
            bot = await insist(partial(read_account, self._api), "GET /me", reception)
            reception.worked()
            self._reader = UpdateReader(bot, self._options.token)
            yield bot

    async def receive(self, take: Take, reception: Reception) -> NoReturn:
        if webhook := self._options.webhook:
            await receive_by_webhook(self._api, webhook, self._reader, take, reception)
        await poll(self._api, self._reader, take, reception, is_paced=bool(self.messages_a_second))

    async def publish(self, profiles: Sequence[BotProfile]) -> None:
        await publish_commands(self._api, profiles[0].menu)

    async def send(
        self,
        chat: Chat,
        screen: Screen,
        *,
        silently: bool = False,
        picture: bytes = b"",
        reply_to: str | None = None,
    ) -> str:
        body = await self._body(screen, picture) | ({"notify": False} if silently else {})
        return await self._post(chat, body, reply_to, PICTURE_TRIES)

    async def edit(self, chat: Chat, external_id: str, screen: Screen, *, picture: bytes = b"") -> None:
        body = await self._body(screen, picture)
        if not picture and await self._taps.redraw(chat.id, external_id, body):
            return
        # MAX does not say whether a refusal is for good, so only a second one is believed.
        for _ in range(2):
            try:
                await _once_ready(partial(self._change, "PUT", chat, external_id, body), PICTURE_TRIES)
                return
            except MaxRefusal as error:
                if isinstance(error, ShutOut) or error.code in (_MALFORMED, _NOT_READY):
                    raise
        # It may only be too old to edit, and must not go on showing somebody who has been erased.
        with suppress(MaxRefusal):
            await self._change("DELETE", chat, external_id)
        raise MessageGone("MAX refuses to edit the message")

    async def delete(self, chat: Chat, external_id: str) -> None:
        await self._delete_or_edit(chat, external_id, {"attachments": []})

    async def withdraw(self, chat: Chat, external_id: str, notice: str, media: Media | None) -> None:
        await self._delete_or_edit(chat, external_id, message_body(Screen([paragraph(notice)])))

    async def send_file(self, chat: Chat, upload: Upload) -> None:
        caption = Screen([paragraph(upload.caption)] if upload.caption else [])
        media = Media.PHOTO if upload.is_picture else Media.FILE
        await self._post_file(chat, media, upload.name, upload.file, caption, None)

    async def send_attachments(
        self,
        chat: Chat,
        files: Sequence[OutgoingFile],
        caption: Screen | None,
        *,
        reply_to: str | None = None,
    ) -> list[str]:
        [(file, content)], caption = files, caption or Screen([])
        if content:
            return [await self._post_file(chat, file.media, file.name, content, caption, reply_to)]
        body = message_body(caption, transfers.by_reference(file))
        return [await self._post(chat, body, reply_to, FILE_TRIES)]

    async def fetch_file(self, reference: str, max_bytes: int) -> bytes:
        return await transfers.download(self._api, reference, max_bytes)

    async def set_menu(self, chat: Chat, menu: Sequence[MenuItem]) -> None:
        """MAX has one menu for everybody. Staff find their commands in /help."""

    async def answer_tap(self, answer_to: str, toast: str) -> None:
        await self._taps.answer(answer_to, toast)

    async def answer_query(self, answer_to: str, suggestions: Suggestions) -> None:
        raise Undeliverable("MAX has no inline queries")

    async def _body(self, screen: Screen, picture: bytes) -> Json:
        if not picture:
            return message_body(screen)
        image = await transfers.upload(self._api, Media.PHOTO, "table.png", picture, PICTURE_SECONDS)
        return message_body(screen, image)

    async def _post_file(
        self, chat: Chat, media: Media, name: str, content: IO[bytes], caption: Screen, reply_to: str | None
    ) -> str:
        self._taps.release(chat.id)
        try:
            if content not in self._uploaded:
                self._uploaded[content] = await transfers.upload(self._api, media, name, content)
            sent = await self._post(
                chat, message_body(caption, self._uploaded[content]), reply_to, FILE_TRIES
            )
        except Undeliverable as error:
            self._uploaded.pop(content, None)
            if media is Media.FILE or isinstance(error, ShutOut):
                raise
            # Another channel's photo or recording may be of a size or format that MAX takes only as a file.
            return await self._post_file(chat, Media.FILE, name, content, caption, reply_to)
        self._uploaded.pop(content, None)
        return sent

    async def _post(self, chat: Chat, body: Json, reply_to: str | None, tries: int) -> str:
        self._taps.release(chat.id)
        query = recipient(chat) | {"disable_link_preview": "true"}
        link = {"link": {"type": "reply", "mid": reply_to}} if reply_to else {}
        call = partial(self._api.call, "POST", "/messages", query, body | link, chat_id=chat.id)
        try:
            answer = await _once_ready(call, tries)
        except MaxRefusal as error:
            if not reply_to or isinstance(error, ShutOut) or error.code == _NOT_READY:
                raise
            # The message to reply to may be gone.
            return await self._post(chat, body, None, tries)
        match answer:
            case {"message": {"body": {"mid": str(message_id)}}}:
                return message_id
        raise TryLater("an answer with no message")

    async def _delete_or_edit(self, chat: Chat, external_id: str, body: Json) -> None:
        try:
            await self._change("DELETE", chat, external_id)
        except MaxRefusal as error:
            if isinstance(error, MaxShutOut) and chat.id.isdigit():
                raise
            # In a group, only an admin deletes.
            await self._change("PUT", chat, external_id, body)

    async def _change(self, method: str, chat: Chat, external_id: str, body: Json | None = None) -> Json:
        return await self._api.call(method, "/messages", {"message_id": external_id}, body, chat_id=chat.id)


async def _once_ready(call: Callable[[], Awaitable[Json]], tries: int) -> Json:
    """Repeat a call while MAX is still processing its attachment."""
    backoff = Backoff()
    for _ in range(tries - 1):
        try:
            return await call()
        except MaxRefusal as error:
            if error.code != _NOT_READY:
                raise
        await asyncio.sleep(backoff.next_seconds())
    return await call()
