"""A visitor of the site, who speaks docs/developers/web-protocol.md over HTTP as the page does."""

import asyncio
import secrets
import socket
from contextlib import asynccontextmanager

import aiohttp

from tests.support.client import plain
from tests.support.harness import Harness


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


async def until_listening(port, check_running=lambda: None):
    async with asyncio.timeout(90):
        while True:
            check_running()
            try:
                _, writer = await asyncio.open_connection("127.0.0.1", port)
            except OSError:
                await asyncio.sleep(0.01)
            else:
                return writer.close()


@asynccontextmanager
async def bot_with_site(api, data_dir, port=None, **settings):
    """The whole bot, on the site and on Telegram's stand-in. `shell.visitor()` gives a new visitor."""
    port = port or free_port()
    async with (
        Harness(api, data_dir, web_listen=str(port), **settings) as shell,
        aiohttp.ClientSession() as session,
    ):
        await until_listening(port, shell.check_running)
        shell.port, shell.url, shell.session = port, f"http://127.0.0.1:{port}", session
        shell.visitor = lambda **headers: WebVisitor(session, shell.url, **headers)
        yield shell


class Refused(Exception):
    def __init__(self, response, error):
        super().__init__(response.status, error["code"], plain(error["message"]))
        self.status, self.code, self.message = self.args
        self.headers = response.headers


def words(value):
    """Return all the text in a screen's JSON but its buttons', a line for each string."""
    if isinstance(value, dict):
        skipped = ("buttons", "field", "type", "kind", "level", "style", "step", "stage", "language", "mark")
        return words([x for key, x in value.items() if key not in skipped])
    if isinstance(value, list):
        return "\n".join(filter(None, map(words, value)))
    return plain(value) if isinstance(value, str) else ""


class WebVisitor:
    """`state` is the last one that came. A refusal raises Refused. `address` goes as X-Forwarded-For."""

    def __init__(self, session, url, *, token=None, language="ru", address=None):
        self.session, self.url, self.token, self.language, self.address = (
            session,
            url,
            token,
            language,
            address,
        )
        self.state = self.last_action = None

    async def request(self, method, path, **options):
        """Return the answer with its body, as `answer.body`."""
        headers = {"Accept-Language": self.language}
        headers |= {"Authorization": f"Bearer {self.token}"} if self.token else {}
        headers |= {"X-Forwarded-For": self.address} if self.address else {}
        headers |= options.pop("headers", {})
        async with self.session.request(method, self.url + path, headers=headers, **options) as answer:
            answer.body = await answer.read()
            if answer.status >= 400:
                raise Refused(answer, (await answer.json())["error"])
            return answer

    async def _state(self, method, path, **options):
        self.state = await (await self.request(method, path, **options)).json()
        self.token = self.state.get("token", self.token)
        return self.state

    async def act(self, type, **fields):
        self.last_action = {"id": secrets.token_hex(12), "type": type, **fields}
        return await self.repeat()

    async def repeat(self):
        return await self._state("POST", "/chat/actions", json=self.last_action)

    async def open(self, **fields):
        return await self.act("open", **fields)

    async def send(self, text, **fields):
        return await self.act("text", text=text, **fields)

    async def tap(self, *labels, **fields):
        """Press the newest message's button with this label, or the only one that contains it."""
        for label in labels:
            message = next(
                x for x in reversed(self.state["messages"]) if x["screen"] and x["screen"]["buttons"]
            )
            buttons = [x for row in message["screen"]["buttons"] for x in row]
            found = [x for x in buttons if label == plain(x["label"])]
            found = found or [x for x in buttons if label in plain(x["label"])]
            assert len(found) == 1, (
                f"{len(found)} buttons match {label!r} among {[x['label'] for x in buttons]}"
            )
            await self.act("tap", message=message["id"], data=found[0]["data"], **fields)
        return self.state

    async def poll(self, *, held=True):
        return await self._state("GET", "/chat/state", params={"after": self.state["seq"]} if held else {})

    async def upload(self, name, content):
        answer = await self.request("POST", "/chat/files", params={"name": name}, data=content)
        return (await answer.json())["id"]

    async def download(self, file):
        return await self.request("GET", f"/chat/files/{file['id']}")

    async def reach_contact(self, phrase="квартира 5 млн"):
        await self.send(phrase)
        await self.tap("Оставить заявку", "Даю согласие")

    async def leave_lead(self, phone="8 916 123-45-67", **fields):
        await self.reach_contact()
        return await self.send(phone, **fields)

    @property
    def card(self):
        return next(x["screen"] for x in self.state["messages"] if x["id"] == self.state["card"])

    @property
    def text(self):
        return words(self.card)

    @property
    def texts(self):
        return "\n".join(words(x["screen"]) for x in self.state["messages"])

    @property
    def files(self):
        return [x["file"] for x in self.state["messages"] if x["file"]]
