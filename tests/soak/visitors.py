"""Visitors of the site. Each acts as the page does, over a bad network, with a messenger user's methods."""

import asyncio
import secrets
from contextlib import suppress
from dataclasses import dataclass
from types import SimpleNamespace

import aiohttp

from bot.channels.web.limits import LEAST_SECONDS_TO_LEAD

FAULTS = ("web dropped", "web dropped after", "web sent twice")
RETRY_SECONDS = 0.1
_UNSHOWN = {
    "buttons",
    "field",
    "language",
    "step",
    "stage",
    "type",
    "kind",
    "level",
    "style",
    "url",
    "command",
}


class Site:
    """What all the visitors share."""

    def __init__(self, rng, counts, arrivals, has_limits):
        # With its limits on, the site takes a quicker lead for a robot's.
        self.least_seconds = LEAST_SECONDS_TO_LEAD + 1 if has_limits else 0
        self.url, self.session = "", None
        self.share = 0
        self.arrivals, self.refusals = arrivals, []
        self._rng, self._counts = rng, counts
        self._visitors = []

    async def __aenter__(self):
        self.session = aiohttp.ClientSession(connector=aiohttp.TCPConnector(limit=0))
        return self

    async def __aexit__(self, *exc_info):
        tasks = [task for visitor in self._visitors for task in visitor.tasks]
        for task in tasks:
            if not task.cancel():
                task.result()
        await asyncio.gather(*tasks, return_exceptions=True)
        await self.session.close()

    def user(self, number, name):
        self._visitors.append(visitor := Visitor(self, number, name))
        return visitor

    @property
    def pending_updates(self):
        return [action for visitor in self._visitors for action in visitor.unanswered]

    def draw_fault(self):
        if self._rng.random() >= self.share:
            return None
        self._counts[fault := min(FAULTS, key=self._counts.__getitem__)] += 1
        return fault


@dataclass(repr=False)
class PageMessage:
    id: int
    from_bot: bool
    screen: dict

    @property
    def text(self):
        """A person's message begins as it does in a messenger."""
        return "💬 " * bool(self.screen.get("author")) + "\n".join(_words(self.screen))

    @property
    def buttons(self):
        return self.screen.get("buttons", [])

    @property
    def labels(self):
        return [button["label"] for row in self.buttons for button in row]

    @property
    def markup(self):
        """The field for a phone stands where a messenger has its keyboard."""
        has_phone_field = (self.screen.get("field") or {}).get("kind") == "phone"
        return {"buttons": self.buttons, **({"keyboard": True} if has_phone_field else {})}

    def __repr__(self):
        return f"#{self.id} {self.text!r} {self.labels}"


def _words(part):
    if isinstance(part, str):
        yield part
    elif isinstance(part, dict):
        for key, value in part.items():
            yield from () if key in _UNSHOWN else _words(value)
    elif isinstance(part, list) and all(isinstance(x, dict) and "text" in x for x in part):
        yield "".join(span["text"] for span in part)
    elif isinstance(part, list):
        for item in part:
            yield from _words(item)


class Visitor:
    """Sends one action at a time, again under the same id until it is answered, and polls only if told to."""

    def __init__(self, site, number, name):
        self.id, self.messages, self.unanswered = number, [], []
        self.has_expired = False
        self._site, self._name = site, name
        self._token, self._seq, self._seen = None, -1, set()
        self._stops = site.arrivals.stops
        self._has_actions, self._awaits = asyncio.Event(), asyncio.Event()
        self.tasks = [asyncio.create_task(x) for x in (self._act(), self._poll())]

    @property
    def keyboard(self):
        return any("keyboard" in x.markup for x in self.messages[-1:])

    def send(self, text):
        return self.send_album([], text)[0]

    def send_file(self, file, caption):
        return self.send_album([file], caption)[0]

    def send_album(self, files, caption):
        self._queue({"type": "text", "text": caption, "name": self._name}, files)
        return [SimpleNamespace(id=max((x.id for x in self.messages), default=0))]

    def tap(self, message, label):
        [data] = [x["data"] for row in message.buttons for x in row if x["label"] == label]
        self._queue({"type": "tap", "message": message.id, "data": data})

    def _queue(self, action, files=()):
        self.unanswered.append(({"id": secrets.token_urlsafe(16), **action}, files))
        self._has_actions.set()

    async def _act(self):
        while await self._has_actions.wait():
            action, files = self.unanswered[0]
            for file in files:
                stored = await self._ask("POST", "files", params={"name": file.name}, data=file.content)
                action.setdefault("files", []).append(stored and stored["id"])
            is_first = not self._token
            await self._show(await self._ask("POST", "actions", json=action))
            await asyncio.sleep(self._site.least_seconds * is_first)
            del self.unanswered[0]
            if not self.unanswered:
                self._has_actions.clear()

    async def _poll(self):
        while await self._awaits.wait():
            token = self._token
            state = await self._ask("GET", "state", params={"after": self._seq})
            if token == self._token:
                await self._show(state)

    async def _show(self, state):
        if not state or ("token" not in state and state["seq"] < self._seq):
            return
        if state.get("token", self._token) != self._token:
            self._token, self._seen = state["token"], set()
        self._seq, stops, self._stops = state["seq"], self._stops, self._site.arrivals.stops
        self._awaits.set() if state["awaits"] and self._token else self._awaits.clear()
        self.messages = [
            PageMessage(x["id"], x["from"] != "visitor", x["screen"] or {}) for x in state["messages"]
        ]
        for message, shown in zip(self.messages, state["messages"], strict=True):
            if message.from_bot and message.id not in self._seen:
                self._seen.add(message.id)
                file = shown["file"] and await self._ask("GET", f"files/{shown['file']['id']}")
                self._site.arrivals.note_shown(self.id, message.text, file, stops)

    async def _ask(self, method, path, **request):
        """Return the answer, or None if it is a refusal that no retry can mend."""
        while True:
            fault = self._site.draw_fault()
            with suppress(aiohttp.ClientError):
                for _ in range({"web dropped": 0, "web sent twice": 1 + (path == "actions")}.get(fault, 1)):
                    status, answer = await self._request(method, path, request)
                if fault not in FAULTS[:2] and status not in (429, 503):
                    break
            await asyncio.sleep(RETRY_SECONDS)
        if status == 401:
            self._token, self.has_expired = None, True
            self._awaits.clear()
        elif status >= 400:
            self._site.refusals.append(f"{self._name}: {method} {path} got {status} {answer}")
        return answer if status < 400 else None

    async def _request(self, method, path, request):
        # As the site's reverse proxy tells it, so that each visitor has an address's limits to themselves.
        headers = {"Accept-Language": "ru", "X-Forwarded-For": f"2001:db8:{self.id:x}::1"}
        headers |= {"Authorization": f"Bearer {self._token}"} if self._token else {}
        url = f"{self._site.url}/chat/{path}"
        async with self._site.session.request(method, url, headers=headers, **request) as answer:
            is_json = answer.content_type == "application/json"
            return answer.status, await (answer.json() if is_json else answer.read())
