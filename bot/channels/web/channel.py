"""The site as a channel. No service stands before the page, so a message is sent by storing it."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from typing import IO, NoReturn
from urllib.parse import urlsplit

from aiohttp import web

from bot.agency.attachments import Media
from bot.agency.limits import RELAYED_FILE_BYTES
from bot.agency.people import Chat
from bot.channels.web import presence
from bot.channels.web.acting import ActionContext
from bot.channels.web.assets import Assets
from bot.channels.web.feed import Feed, content_of, kind_of
from bot.channels.web.files import new_file
from bot.channels.web.http import new_app
from bot.channels.web.limits import WebLimits
from bot.channels.web.options import NAME, WebOptions
from bot.channels.web.routes import ChatRoutes
from bot.common.listening import listening
from bot.desk.menu import BotProfile
from bot.desk.outgoing import MenuItem, Suggestions
from bot.desk.transaction import BotAccount
from bot.runtime.channel import (
    Abilities,
    FileTooLarge,
    MessageGone,
    OutgoingFile,
    Pace,
    ShutOut,
    Take,
    Undeliverable,
    Upload,
)
from bot.runtime.hosted_chats import HostedChats, MessageKind
from bot.runtime.vitals import Reception
from dialogs.paging import units
from dialogs.screen import Screen, paragraph

_NOT_STORED = "0"
_GONE = "the visitor has started afresh, or their token has expired"


class WebChannel:
    """`routes` are served at the same address, with the same headers."""

    name = NAME
    abilities = Abilities(
        edits_in_place=True,
        asks_for_contact=False,
        folds_text=True,
        shows_tables=True,
        max_text_length=16_384,
        max_caption_length=0,
        max_file_bytes=RELAYED_FILE_BYTES,
    )
    # Limits are on what visitors ask for.
    messages_a_second: float = 0

    def __init__(self, options: WebOptions, chats: HostedChats, routes: Sequence[web.RouteDef] = ()) -> None:
        self._options = options
        self._chats = chats
        self._routes = routes
        self._feed = Feed(chats)
        self._presence = presence.Presence()
        self._context = ActionContext(chats, self._feed, WebLimits(chats.clock, is_on=options.has_limits))

    def pace(self, chat: Chat) -> Pace:
        return Pace(0, 1)

    @asynccontextmanager
    async def connect(self, reception: Reception) -> AsyncIterator[BotAccount]:
        options, app = self._options, new_app(self._options)
        own = [*Assets(options).routes(), *ChatRoutes(self._context, self._presence).routes()]
        app.add_routes([*own, *self._routes])
        url = options.url or f"http://{options.listen}"
        async with listening(app, options.listen, "QUOTEBOT_WEB_LISTEN", is_public=True):
            reception.worked()
            # The id does not follow the address: the chats are the same at a new one.
            yield BotAccount(NAME, urlsplit(url).netloc, f"{url}/?start=")

    async def receive(self, take: Take, reception: Reception) -> NoReturn:
        await self._context.inbox.run(take)

    async def publish(self, profiles: Sequence[BotProfile]) -> None:
        """The page has a menu of its own."""

    async def send(
        self,
        chat: Chat,
        screen: Screen,
        *,
        silently: bool = False,
        picture: bytes = b"",
        reply_to: str | None = None,
    ) -> str:
        self._check_length(screen)
        await self._context.inbox.until_counted(chat.id)
        kind = MessageKind.AGENT if _is_by_person(screen) else kind_of(screen)
        message_id = await self._chats.write(self._feed.add, chat.id, kind, screen)
        page = self._presence.get(chat.id)
        # The answer to an erasure has no chat to go to, and leaves with the request that asked for it.
        if message_id is None and page and page.requests and kind is MessageKind.BOT:
            page.last_messages.append(content_of(screen))
            return _NOT_STORED
        return self._sent(chat, message_id)

    async def edit(self, chat: Chat, external_id: str, screen: Screen, *, picture: bytes = b"") -> None:
        self._check_length(screen)
        if not await self._chats.write(self._feed.edit, chat.id, int(external_id), screen):
            raise MessageGone("no such message")
        self._presence.wake(chat.id)

    async def delete(self, chat: Chat, external_id: str) -> None:
        await self._chats.write(self._chats.visitors.delete_message, chat.id, int(external_id))
        self._presence.wake(chat.id)

    async def send_file(self, chat: Chat, upload: Upload) -> None:
        caption = Screen([paragraph(upload.caption)]) if upload.caption else None
        content = await asyncio.to_thread(_read, upload.file)
        await self._send_file(chat, MessageKind.BOT, caption, upload.name, content)

    async def send_attachments(
        self,
        chat: Chat,
        files: Sequence[OutgoingFile],
        caption: Screen | None,
        *,
        reply_to: str | None = None,
    ) -> list[str]:
        [(attachment, given)] = files
        if given:
            content = await asyncio.to_thread(_read, given)
        else:
            content = await self.fetch_file(attachment.reference, self.abilities.max_file_bytes)
        return [await self._send_file(chat, MessageKind.AGENT, caption, attachment.name, content)]

    async def withdraw(self, chat: Chat, external_id: str, notice: str, media: Media | None) -> None:
        await self.delete(chat, external_id)

    async def fetch_file(self, reference: str, max_bytes: int) -> bytes:
        if not (file := await self._chats.read(self._chats.files.get, reference)):
            raise Undeliverable("no such file")
        if file.size > max_bytes:
            raise FileTooLarge
        content = b"".join([x async for x in self._chats.file_parts(reference)])
        if len(content) < file.size:
            raise Undeliverable("no such file")
        return content

    async def set_menu(self, chat: Chat, menu: Sequence[MenuItem]) -> None:
        """Only staff get a menu of their own, and the site has none."""

    async def answer_tap(self, answer_to: str, toast: str) -> None:
        if answer_to in self._context.toasts:
            self._context.toasts[answer_to] = toast

    async def answer_query(self, answer_to: str, suggestions: Suggestions) -> None:
        raise Undeliverable("the site has no inline queries")

    async def is_seen(self, chat: Chat, external_id: str) -> bool:
        message_id, page = int(external_id), self._presence.get(chat.id)
        if external_id == _NOT_STORED:
            return False
        if page and await page.wait_until(lambda: page.drawn >= message_id, presence.RETURN_SECONDS):
            return True
        await self._chats.write(self._chats.visitors.mark_missed, chat.id, message_id, True)
        return False

    async def _send_file(
        self, chat: Chat, kind: MessageKind, caption: Screen | None, name: str, content: bytes
    ) -> str:
        await self._context.inbox.until_counted(chat.id)
        file = new_file(name, content)
        await self._chats.add_file(chat.id, file, content, is_upload=False)
        return self._sent(chat, await self._chats.write(self._feed.add, chat.id, kind, caption, file))

    def _sent(self, chat: Chat, message_id: int | None) -> str:
        if message_id is None:
            raise ShutOut(_GONE)
        self._presence.wake(chat.id)
        return str(message_id)

    def _check_length(self, screen: Screen) -> None:
        if units(screen.text) > self.abilities.max_text_length:
            raise Undeliverable("the text is too long")


def _is_by_person(screen: Screen) -> bool:
    return any(getattr(row, "role", "") == "author" for block in screen.blocks for row in block.rows)


def _read(file: IO[bytes]) -> bytes:
    file.seek(0)
    return file.read()
