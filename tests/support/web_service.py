"""The site's visitors, with the part of `PlainService` that the contract suite uses.

They act over HTTP, one request at a time and with retries, as the page does. They read the state that the
page would get, without a request, since the suite looks at once.
"""

import asyncio
import json
import secrets
from contextlib import ExitStack
from itertools import count, takewhile
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import aiohttp

from bot.channels.web.channel import WebChannel
from bot.channels.web.feed import Feed
from bot.channels.web.options import NAME, WebOptions
from bot.channels.web.tokens import hash_of
from bot.common.addresses import Listen
from bot.runtime.hosted_chats import HostedChats
from dialogs.screen import Screen
from tests.support.clock import Clock
from tests.support.reuse import open_store_quickly
from tests.support.web_client import WebVisitor, free_port


class _AlwaysInTalk(HostedChats):
    def is_in_talk(self, identity):
        return True


async def _no_card(language):
    return Screen([])


def _text(block):
    if "blocks" in block:
        return "\n".join([block["title"], *map(_text, block["blocks"])])
    if block["type"] == "table":
        return "\n".join(f"{row['label']}: {cell['text']}" for row in block["rows"] for cell in row["cells"])
    if block["type"] == "amounts":
        return "\n".join(f"{row['label']}: {row['amount']}" for row in block["rows"])
    return "\n".join("".join(span["text"] for span in row) for row in block["rows"])


def _content(files, file_id):
    return b"".join(takewhile(bool, (files.part(file_id, n) for n in count())))


def _message(shown, files):
    screen, file = shown["screen"] or {"blocks": [], "buttons": []}, shown["file"]
    parts = [screen.get("heading"), (screen.get("price") or {}).get("amount"), *map(_text, screen["blocks"])]
    buttons = {
        f"{x['column']}. {x['label']}" if "column" in x else x["label"]: x.get("data")
        for row in screen["buttons"]
        for x in row
    }
    return SimpleNamespace(
        id=shown["id"],
        from_bot=shown["from"] != "visitor",
        text="\n\n".join(filter(None, parts)),
        labels=list(buttons),
        buttons=buttons,
        file=file and SimpleNamespace(name=file["name"], content=_content(files, file["id"])),
    )


class WebUser:
    def __init__(self, service, id, name):
        self.id, self.name, self.chat = id, name, str(id)
        self.toasts, self.unanswered_taps, self.commands = [], [], []
        self.page = WebVisitor(service.session, service.url, token=secrets.token_urlsafe())
        self._service, self._turn, self._shown = service, asyncio.Lock(), []

    @property
    def messages(self):
        if chats := self._service.chats:
            state = json.loads(Feed(chats).state(self.chat, "ru", {}) or '{"messages": []}')
            self._shown = [_message(x, chats.files) for x in state["messages"]]
        return self._shown

    @property
    def last(self):
        return next((x for x in reversed(self.messages) if x.from_bot), None)

    @property
    def files(self):
        return [x.file for x in self.messages if x.from_bot and x.file]

    def send(self, text, reply_to=None):
        return self._act("text", text=text, reply_to=reply_to and reply_to.id)

    def send_document(self, name, content, caption=""):
        return self._act("text", (name, content), text=caption)

    def send_photo(self, caption, content):
        return self.send_document("photo.jpg", content, caption)

    def tap(self, message, label):
        self._act("tap", message=message.id, data=message.buttons[label])

    def block(self):
        self._act("reset")

    def clear_history(self):
        for message in self.messages:
            self._service.chats.visitors.delete_message(self.chat, message.id)

    def _act(self, type, upload=None, **fields):
        action = {"id": secrets.token_hex(12), "type": type, "name": self.name, **fields}
        self._service.updates.append(update := (self, action, upload))
        self._service.redeliver(update)
        return SimpleNamespace(id=action["id"])

    async def post(self, action, upload):
        async with self._turn:
            while True:
                try:
                    files = [await self.page.upload(*upload)] if upload else []
                    self.page.last_action = action | {"files": files}
                    state = await self.page.repeat()
                except aiohttp.ClientConnectionError:
                    await asyncio.sleep(0.005)
                else:
                    self.toasts += [state["toast"]] if "toast" in state else []
                    return


class WebService:
    """`channel` keeps its chats in a store of its own, until a Harness gives it the bot's."""

    token = "1:unused"

    async def __aenter__(self):
        self._options = WebOptions(Listen("127.0.0.1", free_port()), has_limits=False)
        self.url, self.session = f"http://{self._options.listen}", aiohttp.ClientSession()
        self.users, self.updates, self._requests, self._stack = {}, [], [], ExitStack()
        self.channel = WebChannel.__new__(WebChannel)
        folder = Path(self._stack.enter_context(TemporaryDirectory()))
        self.use_store(self._stack.enter_context(open_store_quickly(folder)))
        return self

    async def __aexit__(self, *exc_info):
        for request in self._requests:
            request.cancel()
        await asyncio.gather(*self._requests, return_exceptions=True)
        await self.session.close()
        self._stack.close()

    def use_store(self, store):
        """With None, the visitors go on seeing what they last saw."""
        if store is None:
            for user in self.users.values():
                assert user.messages is not None
            self.chats = None
            return
        self.chats = _AlwaysInTalk(store, Clock(), _no_card)
        self.channel.__init__(self._options, self.chats)
        for user in self.users.values():
            self._enrol(user)

    def user(self, id=1001, *names):
        if id not in self.users:
            self.users[id] = WebUser(self, id, " ".join(names))
            self._enrol(self.users[id])
        return self.users[id]

    def _enrol(self, user):
        """As a visitor who has been here before, under the id that the suite gives."""
        if not self.chats.visitors.get(user.chat):
            self.chats.visitors.add(NAME, user.chat, hash_of(user.page.token), self.chats.clock())
            self.chats.visitors.delete_message(user.chat, 0)

    def redeliver(self, update):
        self._requests.append(asyncio.create_task(update[0].post(*update[1:])))

    @property
    def pending_updates(self):
        return [x for x in self._requests if not x.done() or x.result()]

    def fail_chat(self, chat_id, *_):
        """No service stands between the bot and a visitor's chat."""

    restore_chat = fail_chat

    async def until(self, condition, timeout):  # noqa: ASYNC109
        assert condition(), [x.messages for x in self.users.values()]
