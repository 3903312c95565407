"""The HTTP side of a messenger's webhook. A 200 confirms an update, so it is given only after the commit."""

import asyncio
import hmac
import json
import logging
from collections.abc import Awaitable, Callable
from typing import Any, Generic, NoReturn, TypeVar

from aiohttp import web

from bot.runtime.vitals import Reception

MAX_BODY = 2**20
MAX_WAITING = 200
ANSWER_SECONDS = 10.0
# Lets new requests in before the updates that were left get their next turn.
_TURN_SECONDS = 0.005

Json = dict[str, Any]
# Tells an update from others, and sorts updates in the order that they happened.
Id = TypeVar("Id", int, tuple[int, str])

log = logging.getLogger(__name__)


class WebhookServer(Generic[Id]):
    """Updates that come while one batch is being stored make up the next.

    `identify` returns None for JSON that is no update. `store` commits what it can of a batch, and returns
    the ids of the rest.
    """

    def __init__(
        self,
        secret_header: str,
        secret: str,
        identify: Callable[[Any], Id | None],
        store: Callable[[list[Json]], Awaitable[list[Id]]],
        reception: Reception,
    ) -> None:
        self.app = web.Application(client_max_size=MAX_BODY)
        # Any path, since the operator's proxy may keep the public one or strip it.
        self.app.router.add_post("/{path:.*}", self._receive)
        self.batches = 0
        self._secret = secret.encode()
        self._secret_header = secret_header
        self._identify: Callable[[Any], Id | None] = identify
        self._store: Callable[[list[Json]], Awaitable[list[Id]]] = store
        self._reception = reception
        # By id, each with the event that is set once it is stored.
        self._waiting: dict[Id, tuple[Json, asyncio.Event]] = {}
        self._arrived = asyncio.Event()

    async def run(self) -> NoReturn:
        while True:
            await self._arrived.wait()
            self._arrived.clear()
            self._reception.worked()
            update_ids = sorted(self._waiting)
            left = await self._store([self._waiting[x][0] for x in update_ids])
            self.batches += 1
            for update_id in set(update_ids).difference(left):
                self._waiting.pop(update_id)[1].set()
            if left:
                self._arrived.set()
                await asyncio.sleep(_TURN_SECONDS)

    async def _receive(self, request: web.Request) -> web.Response:
        given = request.headers.get(self._secret_header, "").encode(errors="replace")
        if not hmac.compare_digest(given, self._secret):
            return web.Response(status=403)
        if (request.content_length or 0) > MAX_BODY:
            return web.Response(status=413)
        try:
            async with asyncio.timeout(ANSWER_SECONDS):
                return web.Response(status=await self._accept(await request.read()))
        except (TimeoutError, ConnectionError):
            # The update keeps its place, and its repeat is dropped as seen.
            return web.Response(status=503)

    async def _accept(self, body: bytes) -> int:
        """Return the HTTP status, once the update is stored."""
        update = _parsed(body)
        if (update_id := self._identify(update)) is None:
            # Refused, it would come again and hold up its chat.
            log.error("The webhook was sent something other than an update, and dropped it")
            return 200
        if len(self._waiting) >= MAX_WAITING:
            return 503
        _, stored = self._waiting.setdefault(update_id, (update, asyncio.Event()))
        self._arrived.set()
        await stored.wait()
        return 200


def _parsed(body: bytes) -> Any:
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        return None
