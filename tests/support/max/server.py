"""The stand-in's HTTP server, with the methods that tests use to set it up, break it and inspect it."""

import json
import time
from collections import defaultdict, deque
from typing import NamedTuple

from aiohttp import web

from tests.support.max.chats import BOT, MaxChat, State
from tests.support.max.errors import Refusal, integer, require
from tests.support.max.users import MaxUser

DONE = {"success": True}
CALLS_A_SECOND, CALLS_A_SECOND_IN_A_CHAT, POLL_GAP_SECONDS = 30, 2, 0.3
QUERIES = {
    "GET /me": (),
    "PATCH /me/commands": (),
    "GET /updates": ("marker", "limit", "timeout", "types"),
    "GET /subscriptions": (),
    "POST /subscriptions": (),
    "DELETE /subscriptions": ("url",),
    "POST /messages": ("chat_id", "user_id", "disable_link_preview"),
    "PUT /messages": ("message_id",),
    "DELETE /messages": ("message_id",),
    "POST /answers": ("callback_id", "disable_link_preview"),
    "POST /uploads": ("type",),
    "POST /chats": (),
}


class MaxCall(NamedTuple):
    """`method` is a key of QUERIES, "POST /upload" or "GET /download". `params` is query and body."""

    method: str
    params: dict
    error: Refusal | None


class MaxStandIn:
    """Serves one bot. `clock` drives rates and expiry, so that tests need not sleep."""

    def __init__(
        self, token="f9LH-test_token-of-the-MAX-stand-in", *, rate_limits=False, clock=time.monotonic
    ):
        self.token, self.url, self.username = token, "", BOT["username"]
        self.rate_limits = rate_limits
        self.state = State(token, clock)
        self.changes, self.files, self.webhook = self.state.changes, self.state.files, self.state.updates
        self.calls = deque(maxlen=5000)
        # Each listener is called after every call.
        self.listeners = []
        # aiohttp middlewares to stand before the server. Add them before `start`.
        self.middlewares = []
        self._users, self._chat_faults = {}, {}
        self._faults, self._lost_answers = defaultdict(deque), defaultdict(int)
        self._recent = defaultdict(deque)

    async def start(self, port=0):
        app = web.Application(client_max_size=2**27, middlewares=[*self.middlewares, self._record])
        app.router.add_post("/upload/{slot}", self.files.upload)
        app.router.add_get("/download/{token}", self.files.download)
        app.router.add_route("*", "/{path:.*}", self._serve)
        # Cancelling on disconnect ends the long poll of a bot that was killed.
        self._runner = web.AppRunner(app, access_log=None, handler_cancellation=True, shutdown_timeout=0.5)
        await self._runner.setup()
        self.changes.closed = False
        await web.TCPSite(self._runner, "127.0.0.1", port).start()
        self.url = self.files.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"

    async def stop(self):
        self.changes.close()
        await self.webhook.close()
        await self._runner.cleanup()

    async def __aenter__(self):
        await self.start()
        return self

    async def __aexit__(self, *exc_info):
        await self.stop()

    def user(
        self, id=1001, first_name="Анна", last_name=None, username=None, language_code="ru", *, started=True
    ):
        """Get or create a user. If not `started`, the bot may not write to them until they write."""
        if id not in self._users:
            self._users[id] = MaxUser(self.state, id, first_name, last_name, username, language_code)
            self._users[id].chat.is_started = started
        return self._users[id]

    def group(self, id=-70_000_000_000_001):
        """Get or create a group. The bot is not in it until a user's `add_bot`."""
        return self.state.chats.setdefault(id, MaxChat(id, is_suspended=True))

    @property
    def updates(self):
        """Every update, confirmed or not, oldest first."""
        return list(self.state.updates.history)

    @property
    def pending_updates(self):
        return self.state.updates.pending

    @property
    def malformed(self):
        """The calls that broke a limit or the schema. A correct bot makes none."""
        return [x for x in self.calls if x.error and x.error.code == "proto.payload"]

    def push(self, update):
        """Queue any update, even a malformed one."""
        self.state.updates.publish(update)

    def redeliver(self, update):
        self.state.updates.redeliver(update)

    def fail_next(self, method, status, message="", times=1, code=None):
        """`method` is as in `MaxCall`. For status 200 and for no `code`, see `Refusal`."""
        self._faults[method].extend(Refusal(status, code, message) for _ in range(times))

    def lose_next_answer(self, method):
        """Do the call, and then answer as a gateway that timed out."""
        self._lost_answers[method] += 1

    def fail_chat(self, chat_id, status, message="", code=None):
        """Refuse every call about this user's dialog, or this group, until `restore_chat`."""
        self._chat_faults[chat_id] = (status, code, message)

    def restore_chat(self, chat_id):
        del self._chat_faults[chat_id]

    async def until(self, predicate, timeout=10):  # noqa: ASYNC109
        """Wait until the predicate returns a true value, and return that value."""
        deadline = time.monotonic() + timeout
        while not (result := predicate()):
            if time.monotonic() >= deadline:
                lines = [f"Still waiting after {timeout} s; {len(self.pending_updates)} unconfirmed updates"]
                lines += [f"{x.id}: {x.messages[-10:]}" for x in list(self.state.chats.values())[:10]]
                lines += [f"Refused {x.method}: {x.error}" for x in self.calls if x.error][-10:]
                raise TimeoutError("\n".join(lines))
            await self.changes.next(0.05)
        return result

    @web.middleware
    async def _record(self, request, handler):
        is_named_by_start = request.path.startswith(("/upload/", "/download/", "/chats/"))
        method = f"{request.method} {'/' + request.path.split('/')[1] if is_named_by_start else request.path}"
        call = MaxCall(method, dict(request.query), None)
        request.match_info["call"] = call
        try:
            if self._faults[method]:
                raise self._faults[method].popleft()
            response = await handler(request)
            if self._lost_answers[method]:
                self._lost_answers[method] -= 1
                raise Refusal(504, None, "Gateway Time-out")
        except Refusal as refusal:
            call, response = call._replace(error=refusal), refusal.response()
        self.calls.append(call)
        for listener in self.listeners:
            listener(call)
        self.changes.notify()
        return response

    async def _serve(self, request):
        call, query = request.match_info["call"], request.query
        if request.headers.get("Authorization") != self.token or "access_token" in query:
            raise Refusal(401, "verify.token", "Invalid access_token")
        if call.method not in QUERIES:
            raise Refusal(404, "method.not.found", f"Path {request.path} is not recognized")
        require(query.keys() <= {*QUERIES[call.method]}, f"unknown parameter among {[*query]}")
        require(query.get("disable_link_preview", "true") in ("true", "false"), "not a boolean")
        try:
            body = json.loads((await request.read()).decode() or "{}")
        except ValueError:
            body = None
        require(isinstance(body, dict), "the body is not a JSON object in UTF-8")
        call.params.update(body)
        self._spend("all", CALLS_A_SECOND)
        return web.json_response(await self._run(call.method, request, body) or DONE)

    async def _run(self, method, request, body):
        state, query = self.state, request.query
        match method:
            case "GET /me":
                return BOT
            case "PATCH /me/commands":
                state.commands = _read_commands(body.get("commands"))
                return {"commands": state.commands}
            case "GET /updates":
                self._spend("polls", 1, POLL_GAP_SECONDS)
                return await state.updates.poll(query)
            case "GET /subscriptions":
                hooks = state.updates.subscriptions.values()
                shown = [{"url": x["url"], "time": 1, "update_types": x.get("update_types")} for x in hooks]
                return {"subscriptions": shown}
            case "POST /subscriptions":
                state.updates.subscribe(body)
            case "DELETE /subscriptions":
                state.updates.unsubscribe(query.get("url"))
            case "POST /uploads":
                return self.files.open_slot(query.get("type"))
            case "POST /chats":
                require(request.path.endswith("/actions") and body.get("action"), "no action")
                self._addressed({"chat_id": request.path.split("/")[2]}).check_reachable()
            case _:
                return self._write(method, query, body)
        return None

    def _write(self, method, query, body):
        state = self.state
        if method == "POST /messages":
            self._enter(chat := self._addressed(query))
            return {"message": state.to_json(state.send(chat, body))}
        taps = state.open_taps.get(query.get("callback_id"))
        if message := taps[0][1] if taps else state.messages.get(query.get("message_id")):
            self._enter(message.chat)
        if method == "POST /answers":
            return state.answer(query.get("callback_id"), body)
        return state.edit(message, body) if method == "PUT /messages" else state.delete(message)

    def _addressed(self, query):
        require(("chat_id" in query) != ("user_id" in query), "name either a chat or a user")
        if user := self._users.get(integer(query, "user_id")):
            return user.chat
        if chat := self.state.chats.get(integer(query, "chat_id")):
            return chat
        raise Refusal(404, "dialog.not.found" if "user_id" in query else "chat.not.found", "Not found")

    def _enter(self, chat):
        """Sends, edits, deletions and answers share a chat's rate."""
        if fault := self._chat_faults.get(chat.user_id or chat.id):
            raise Refusal(*fault)
        self._spend(chat.id, CALLS_A_SECOND_IN_A_CHAT)

    def _spend(self, budget, calls, seconds=1):
        if not self.rate_limits:
            return
        recent, now = self._recent[budget], self.state.clock()
        while recent and now - recent[0] >= seconds:
            recent.popleft()
        if len(recent) >= calls:
            raise Refusal(429, "too.many.requests", "Too many requests")
        recent.append(now)


def _read_commands(commands):
    require(isinstance(commands, list) and len(commands) <= 32, "at most 32 commands")
    for command in commands:
        require(1 <= len(command.get("name", "")) <= 64, "bad name of a command")
        require(len(command.get("description") or "") <= 128, "bad description of a command")
    return commands
