"""The stand-in's HTTP server, with the methods that tests use to set it up and inspect it."""

import time
from collections import defaultdict, deque
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, Self, TypeVar

from aiohttp import web

from bot.common.addresses import LOOPBACK
from bot.tryout.standin.chats import Message
from bot.tryout.standin.files import MAX_DOWNLOAD, MAX_UPLOAD
from bot.tryout.standin.group import Group
from bot.tryout.standin.methods import METHODS, canonical_name
from bot.tryout.standin.params import integer, read_params
from bot.tryout.standin.state import ServerState
from bot.tryout.standin.user import User
from bot.tryout.standin.wire import ErrorResponse, Json

MAX_CALLS = 5000

# A test may also wait on what the stand-in cannot see, such as the bot's database.
_RECHECK_SECONDS = 0.05
_DUMPED = 10
_ROOM_FOR_FIELDS = 2**20

T = TypeVar("T")


class Call(NamedTuple):
    method: str
    params: Json
    error: str | None


class StandIn:
    """Serves one bot. `clock` drives flood control and expiry, so that tests need not sleep."""

    def __init__(
        self,
        token: str = "123456:TEST",
        *,
        rate_limits: bool = False,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self.token = token
        self.url = ""
        self.app = web.Application(client_max_size=MAX_UPLOAD + _ROOM_FOR_FIELDS)
        self.app.router.add_route("*", "/bot{token}/{method}", self._serve)
        self.app.router.add_get("/file/bot{token}/documents/{file_id}", self._download)
        self._state = ServerState(int(token.partition(":")[0]), rate_limits=rate_limits, clock=clock)
        self.changes = self._state.changes
        self.webhook = self._state.webhook
        self.profile = self._state.profile
        # Each listener is called after every Bot API call.
        self.listeners: list[Callable[[Call], None]] = []
        self._users: dict[int, User] = {}
        self._groups: dict[int, Group] = {}
        self._calls: deque[Call] = deque(maxlen=MAX_CALLS)
        self._faults: defaultdict[str, deque[ErrorResponse]] = defaultdict(deque)
        self._chat_faults: dict[int, ErrorResponse] = {}
        self._runner: web.AppRunner | None = None

    async def start(self, port: int = 0) -> None:
        # Cancelling on disconnect ends the long poll of a bot that was killed.
        runner = web.AppRunner(self.app, access_log=None, handler_cancellation=True, shutdown_timeout=0.5)
        await runner.setup()
        self.changes.closed = False
        try:
            await web.TCPSite(runner, LOOPBACK, port).start()
        except OSError:
            await runner.cleanup()
            raise
        self._runner = runner
        self.url = f"http://{LOOPBACK}:{runner.addresses[0][1]}"

    async def stop(self) -> None:
        runner, self._runner = self._runner, None
        if runner:
            self.changes.close()
            await self.webhook.delete()
            await runner.cleanup()

    async def __aenter__(self) -> Self:
        await self.start()
        return self

    async def __aexit__(self, *exc_info: object) -> None:
        await self.stop()

    def user(
        self,
        id: int = 1001,
        first_name: str = "Анна",
        last_name: str | None = None,
        username: str | None = None,
        language_code: str | None = "ru",
        *,
        started: bool = True,
    ) -> User:
        """Get or create a user. If not `started`, the bot may not write to them until they write."""
        if id not in self._users:
            given = {"first_name": first_name, "last_name": last_name, "username": username}
            names = {field: name for field, name in given.items() if name}
            self._users[id] = User(self._state, id, names, language_code)
            self._users[id].chat.started = started
        return self._users[id]

    def group(self, id: int = -5001, title: str = "Агентство") -> Group:
        """Get or create a group that has the bot in it. An id below -10**12 makes a supergroup."""
        if id not in self._groups:
            self._groups[id] = Group(self._state, id, title)
        return self._groups[id]

    @property
    def calls(self) -> list[Call]:
        """The latest finished calls, oldest first."""
        return list(self._calls)

    @property
    def updates(self) -> list[Json]:
        """The latest updates, confirmed or not, oldest first."""
        return list(self._state.updates.history)

    @property
    def pending_updates(self) -> list[Json]:
        return self._state.updates.pending

    @property
    def editable_messages(self) -> list[Message]:
        """Every message, in any chat, whose text or caption the bot can still edit."""
        return [message for chat in self._state.chats.values() for message in chat.editable_messages()]

    def use_local_mode(self, folder: Path) -> None:
        """Act as a self-hosted server run with --local: getFile gives a path on disk, and serves nothing."""
        self._state.local_dir = folder / self.token

    def push(self, update: Json) -> int:
        """Queue any update, even a malformed one, and return the id given to it."""
        return self._state.updates.push(update)

    def redeliver(self, update: Json) -> None:
        self._state.updates.redeliver(update)

    def fail_next(
        self, method: str, status: int, description: str, times: int = 1, **parameters: Any
    ) -> None:
        faults = self._faults[canonical_name(method)]
        faults.extend(ErrorResponse(status, description, **parameters) for _ in range(times))

    def fail_chat(self, chat_id: int, status: int, description: str, **parameters: Any) -> None:
        """Answer every call that names this chat with an error, until `restore_chat`."""
        self._chat_faults[chat_id] = ErrorResponse(status, description, **parameters)

    def restore_chat(self, chat_id: int) -> None:
        del self._chat_faults[chat_id]

    async def until(self, predicate: Callable[[], T], timeout: float = 10) -> T:  # noqa: ASYNC109
        """Wait until the predicate returns a true value, and return that value."""
        deadline = time.monotonic() + timeout
        while not (result := predicate()):
            if time.monotonic() >= deadline:
                raise TimeoutError(f"Still waiting after {timeout} s\n{self._dump()}")
            await self.changes.next(_RECHECK_SECONDS)
        return result

    def _dump(self) -> str:
        lines = [f"Unconfirmed updates: {len(self.pending_updates)}"]
        for user in list(self._users.values())[:_DUMPED]:
            lines.append(f"Chat {user.id}: keyboard {user.keyboard}, toasts {user.toasts[-_DUMPED:]}")
            lines += [f"  {message!r}" for message in user.messages[-_DUMPED:]]
        for group in self._groups.values():
            lines += [f"Group {group.id}:", *(f"  {message!r}" for message in group.messages[-_DUMPED:])]
        refused = [f"Refused {call.method}: {call.error}" for call in self._calls if call.error]
        return "\n".join(lines + refused[-_DUMPED:])

    async def _serve(self, request: web.Request) -> web.Response:
        method = canonical_name(request.match_info["method"])
        params: Json = {}
        try:
            if request.match_info["token"] != self.token:
                raise ErrorResponse(401, "Unauthorized")
            params = await read_params(request)
            if faults := self._faults.get(method):
                raise faults.popleft()
            if fault := self._chat_faults.get(integer(params, "chat_id")):
                raise fault.with_traceback(None)
            if method not in METHODS:
                raise ErrorResponse(404, "Not Found")
            result = await METHODS[method](self._state, params)
        except ErrorResponse as error:
            self._record(Call(method, params, error.description))
            return web.json_response(error.to_json(), status=error.status)
        self._record(Call(method, params, None))
        return web.json_response({"ok": True, "result": result})

    async def _download(self, request: web.Request) -> web.Response:
        file = None if self._state.local_dir else self._state.files.get(request.match_info["file_id"])
        if request.match_info["token"] != self.token or file is None or len(file.content) > MAX_DOWNLOAD:
            return web.json_response(ErrorResponse(404, "Not Found").to_json(), status=404)
        return web.Response(body=file.content, content_type="application/octet-stream")

    def _record(self, call: Call) -> None:
        self._calls.append(call)
        for listener in self.listeners:
            listener(call)
        self.changes.notify()
