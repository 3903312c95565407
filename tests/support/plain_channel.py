"""A channel in memory that can do the least that a channel may, with the service on its far side.

`PlainService` and its users offer the part of the Bot API stand-in that the contract suite uses.
"""

import asyncio
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from itertools import count
from types import SimpleNamespace

from bot.agency.attachments import Attachment, Media
from bot.agency.people import Identity, MessageRef
from bot.desk.incoming import Account, BotBlocked, Document, Incoming
from bot.desk.transaction import BotAccount
from bot.runtime.channel import Abilities, FileTooLarge, Pace, ShutOut, TryLater, Undeliverable
from dialogs.events import Command, Tapped, Typed
from dialogs.screen import Screen, paragraph

NAME = "plain"


@dataclass(eq=False)
class PlainMessage:
    id: int
    screen: Screen
    from_bot: bool = True
    file: SimpleNamespace | None = None

    @property
    def text(self):
        return self.screen.text

    @property
    def labels(self):
        return [button.label for row in self.screen.buttons for button in row]


@dataclass
class PlainUser:
    service: "PlainService"
    id: int
    name: str
    messages: list = field(default_factory=list)
    toasts: list = field(default_factory=list)
    unanswered_taps: list = field(default_factory=list)
    commands: list = field(default_factory=list)
    is_blocking: bool = False

    @property
    def last(self):
        return next((x for x in reversed(self.messages) if x.from_bot), None)

    @property
    def files(self):
        return [x.file for x in self.messages if x.from_bot and x.file]

    def send(self, text, reply_to=None):
        name, _, argument = text[1:].partition(" ")
        return self._write(Command(name, argument) if text.startswith("/") else Typed(text), text, reply_to)

    def send_document(self, name, content, caption="", reply_to=None):
        return self._write_with_file(Media.FILE, name, content, caption, reply_to)

    def send_photo(self, caption="", content=b"\xff\xd8\xff", reply_to=None):
        return self._write_with_file(Media.PHOTO, "photo.jpg", content, caption, reply_to)

    def _write_with_file(self, media, name, content, caption, reply_to):
        file = SimpleNamespace(id=str(next(self.service.ids)), name=name, content=content)
        self.service.files[file.id] = content
        attached = (Attachment(media, self.service.name, file.id, name, len(content)),)
        return self._write(Document(name, len(content), file.id, caption), caption, reply_to, file, attached)

    def _write(self, content, text, reply_to, file=None, attachments=()):
        message = PlainMessage(next(self.service.ids), Screen([paragraph(text)]), from_bot=False, file=file)
        self.messages.append(message)
        replied = reply_to and MessageRef(Identity(self.service.name, str(self.id)).chat, str(reply_to.id))
        self._push(content, message_id=str(message.id), reply_to=replied, attachments=attachments)
        return message

    def tap(self, message, label):
        [data] = [x.data for row in message.screen.buttons for x in row if x.label == label]
        self.unanswered_taps.append(tap_id := f"{self.id}:{next(self.service.ids)}")
        self._push(Tapped(data), tap_id, str(message.id))

    def clear_history(self):
        self.messages.clear()

    def block(self):
        self.is_blocking = True
        self._push(BotBlocked())

    def _push(self, content, *tap, **fields):
        identity = Identity(self.service.name, str(self.id))
        account = Account(identity, self.name, None, "ru")
        event = Incoming(str(next(self.service.ids)), identity.chat, account, content, *tap, **fields)
        self.service.updates.append(event)
        self.service.redeliver(event)


class PlainService:
    token, url = "1:unused", "http://127.0.0.1"

    def __init__(self, name=NAME):
        self.name = name
        self.ids, self.users, self.files = count(1), {}, {}
        self.updates, self.pending_updates, self.failing = [], [], set()
        self.is_withholding_files = False
        self.has_updates = asyncio.Event()

    def user(self, id=1001, *names):
        return self.users.setdefault(id, PlainUser(self, id, " ".join(names)))

    def redeliver(self, event):
        self.pending_updates.append(event)
        self.has_updates.set()

    def fail_chat(self, chat_id, *_):
        self.failing.add(chat_id)

    def restore_chat(self, chat_id):
        self.failing.remove(chat_id)

    async def until(self, condition, timeout):  # noqa: ASYNC109
        assert condition(), self.users


class PlainChannel:
    """It fails the test if it is asked for something that it does not declare."""

    abilities = Abilities(
        edits_in_place=False,
        asks_for_contact=False,
        folds_text=False,
        shows_tables=False,
        max_text_length=4000,
        max_caption_length=0,
        max_file_bytes=2**20,
    )
    messages_a_second = 0

    def __init__(self, service):
        self.name, self._service = service.name, service

    def pace(self, chat):
        return Pace(1, 1)

    @asynccontextmanager
    async def connect(self, reception):
        yield BotAccount("1", "plain_bot", "https://plain.example/?start=")

    async def receive(self, take, reception):
        service = self._service
        while True:
            await service.has_updates.wait()
            batch = list(service.pending_updates)
            service.pending_updates[: len(batch)] = await take(batch)
            if not service.pending_updates:
                service.has_updates.clear()
            await asyncio.sleep(0)

    async def publish(self, profiles):
        pass

    def _user(self, chat):
        user = self._service.users[int(chat.id)]
        if user.id in self._service.failing:
            raise TryLater("the service is down")
        if user.is_blocking:
            raise ShutOut("the user has blocked the bot")
        return user

    async def send(self, chat, screen, *, silently=False, picture=b"", reply_to=None):
        assert not picture and (self.abilities.shows_tables or not screen.table)
        assert not (screen.contact_keys or screen.removes_keys or any(x.folded for x in screen.blocks))
        if len(screen.text.encode("utf-16-le")) > 2 * self.abilities.max_text_length:
            raise Undeliverable("the text is too long")
        self._user(chat).messages.append(message := PlainMessage(next(self._service.ids), screen))
        return str(message.id)

    async def edit(self, chat, external_id, screen, *, picture=b""):
        raise AssertionError("this channel cannot edit")

    async def delete(self, chat, external_id):
        user = self._user(chat)
        user.messages[:] = [x for x in user.messages if str(x.id) != external_id]

    async def send_file(self, chat, upload):
        upload.file.seek(0)
        file = SimpleNamespace(name=upload.name, content=upload.file.read())
        caption = Screen([paragraph(upload.caption)])
        self._user(chat).messages.append(PlainMessage(next(self._service.ids), caption, file=file))

    async def send_attachments(self, chat, files, caption, *, reply_to=None):
        assert len(files) == 1 and caption is None
        [(attachment, upload)] = files
        assert bool(upload) == (attachment.channel != self.name)
        if upload:
            upload.seek(0)
        elif attachment.reference not in self._service.files:
            raise Undeliverable("no such file")
        content = upload.read() if upload else self._service.files[attachment.reference]
        file = SimpleNamespace(name=attachment.name, content=content)
        self._user(chat).messages.append(
            message := PlainMessage(next(self._service.ids), Screen([]), file=file)
        )
        return [str(message.id)]

    async def withdraw(self, chat, external_id, notice, media):
        await self.delete(chat, external_id)

    async def fetch_file(self, reference, max_bytes):
        if self._service.is_withholding_files:
            raise TryLater("the file server is down")
        if reference not in self._service.files:
            raise Undeliverable("no such file")
        if len(content := self._service.files[reference]) > max_bytes:
            raise FileTooLarge
        return content

    async def set_menu(self, chat, menu):
        self._user(chat).commands = [item._asdict() for item in menu]

    async def answer_tap(self, answer_to, toast):
        user = self._service.users[int(answer_to.partition(":")[0])]
        user.unanswered_taps.remove(answer_to)
        user.toasts += [toast] if toast else []

    async def answer_query(self, answer_to, suggestions):
        raise AssertionError("this channel has no inline queries")
