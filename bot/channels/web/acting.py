"""Takes one action of the page's to the bot, and waits for the bot's whole answer."""

import asyncio
import secrets
import time
from hashlib import sha256
from typing import Any

from bot.agency.attachments import Attachment, Media
from bot.agency.origins import read_origin
from bot.agency.people import Chat, Identity, MessageRef, one_line
from bot.channels.web.actions import PageAction
from bot.channels.web.feed import Feed
from bot.channels.web.http import WebRefusal
from bot.channels.web.inbox import Caller, Inbox
from bot.channels.web.limits import WebLimits
from bot.channels.web.options import NAME
from bot.desk.incoming import Account, BotBlocked, Content, Document, Incoming, MessageSeen
from bot.desk.links import payloads
from bot.runtime.hosted_chats import HostedChats, Visitor
from bot.runtime.reading import read_command
from dialogs.events import Command, Tapped, Typed
from dialogs.texts import texts

# A file that takes longer to make comes by a poll.
REPLY_SECONDS = 8.0
_NAME_LENGTH = 128
_FIRST_LOOK_SECONDS, _LAST_LOOK_SECONDS = 0.001, 0.05


def opens_quote(payload: str | None) -> bool:
    return (payload or "").startswith((payloads.QUOTE, payloads.INLINE, payloads.CONTINUED))


class ActionContext:
    """What all visitors' actions share."""

    def __init__(self, chats: HostedChats, feed: Feed, limits: WebLimits) -> None:
        self.chats = chats
        self.feed = feed
        self.limits = limits
        self.inbox = Inbox(chats, feed, limits)
        # For each tap whose request is open.
        self.toasts: dict[str, str] = {}

    async def report_seen(self, chat: str, up_to: int) -> None:
        """Tell the desk of the messages that the visitor was away for, and has now been shown."""
        visitors, account = self.chats.visitors, Account(Identity(NAME, chat))
        for message_id in await self.chats.read(visitors.missed, chat, up_to):
            key, seen = _digest(chat, f"seen {message_id}"), MessageSeen()
            await self.inbox.put(Incoming(key, Chat(NAME, chat), account, seen, message_id=str(message_id)))
            await self.chats.write(visitors.mark_missed, chat, message_id, False)


class VisitorTurn:
    """One action of one visitor. `toast` is the remark to show after it."""

    def __init__(
        self, context: ActionContext, visitor: Visitor, action: PageAction, address: str, language: str
    ) -> None:
        self._context = context
        self._chats = context.chats
        self._visitor = visitor
        self._action = action
        self._address = address
        self._t = texts(language)
        self._chat = Chat(NAME, visitor.chat)
        self.toast = ""

    async def run(self) -> None:
        action, chat = self._action, self._chat.id
        if action.type == "reset":
            await self._chats.write(self._chats.visitors.remove, chat, durable=True)
            await self._context.inbox.put(self._event(BotBlocked()))
            return
        is_first = not self._visitor.seq
        if is_first or (action.type == "open" and await self._needs_start()):
            await self._start()
        if action.type == "text":
            await self._write()
        elif action.type == "tap":
            button = action.message or 0, action.data or ""
            if is_first:
                own = await self._chats.read(self._context.feed.same_button, chat, action.data)
                button = own or button
            await self._tap(*button)

    async def _needs_start(self) -> bool:
        """Say whether opening the page needs a /start: for a new link, or because the card has expired."""
        chat, payload = self._chat.id, self._action.start
        is_new_link = payload and _digest(chat, payload) != self._visitor.link
        return bool(is_new_link) or not await self._chats.read(self._context.feed.has_card, chat)

    async def _start(self) -> None:
        payload = self._action.start or ""
        # A quote opens with the page. Later it would come back to somebody who has started afresh.
        if self._action.type != "open" and opens_quote(payload):
            payload = ""
        await self._submit(self._event(self._for_clients(Command("start", payload)), "start"))
        if payload:
            await self._chats.write(
                self._chats.visitors.note_link, self._chat.id, _digest(self._chat.id, payload)
            )

    def _for_clients(self, content: Content) -> Content:
        """Nobody joins the team here: a token in a browser is too weak a key to clients' data."""
        if isinstance(content, Command) and content.argument.strip().startswith(payloads.INVITE):
            self.toast = self._t("web-staff-link")
            return Command(content.name)
        return content

    async def _tap(self, message_id: int, data: str) -> None:
        toasts, answer_to = self._context.toasts, secrets.token_hex(8)
        toasts[answer_to] = ""
        try:
            await self._submit(self._event(Tapped(data), answer_to=answer_to, tapped_id=str(message_id)))
        finally:
            self.toast = toasts.pop(answer_to) or self.toast

    async def _write(self) -> None:
        action, text = self._action, (self._action.text or "").strip()
        files = tuple([await self._attachment(x) for x in dict.fromkeys(action.files or ())])
        content: Content = read_command(text, "", is_private=True) or Typed(text)
        if files:
            content = Document(files[0].name, files[0].size, files[0].reference, text)
        replied = MessageRef(self._chat, str(action.reply_to)) if action.reply_to else None
        await self._submit(
            self._event(self._for_clients(content), message_id=action.id, reply_to=replied, attachments=files)
        )

    async def _attachment(self, file_id: str) -> Attachment:
        if not (file := await self._chats.read(self._chats.files.get, file_id, self._chat.id)):
            raise WebRefusal(404, "not_found", "file_gone")
        media = Media.PHOTO if file.type.startswith("image/") else Media.FILE
        return Attachment(media, NAME, file.id, file.name, file.size)

    def _event(self, content: Content, part: str = "", **fields: Any) -> Incoming:
        action = self._action
        name = one_line(action.name or "")[:_NAME_LENGTH]
        account = Account(Identity(NAME, self._chat.id), name, None, self._t.language)
        key = _digest(self._chat.id, f"{action.id} {part}")
        return Incoming(key, self._chat, account, content, origin=read_origin(action.visit), **fields)

    async def _submit(self, event: Incoming) -> None:
        chats, is_trapped = self._chats, bool(self._action.trap)
        await self._context.inbox.put(
            event, Caller(self._address, self._t, self._visitor.created_at, is_trapped)
        )
        pause, ends_at = _FIRST_LOOK_SECONDS, time.monotonic() + REPLY_SECONDS
        while time.monotonic() < ends_at:
            await asyncio.sleep(pause)
            if not await chats.read(chats.is_waiting, self._chat, event.answer_to):
                return
            pause = min(pause * 1.5, _LAST_LOOK_SECONDS)


def _digest(chat: str, text: str) -> str:
    """Return a key that names nobody, since it may outlive the visitor's erasure."""
    return sha256(f"{chat} {text}".encode()).hexdigest()[:32]
