"""The webhook's HTTP side. A 2xx confirms an update, so it is given only after the commit."""

import asyncio
import hmac
import json
import logging
import time
from typing import NoReturn

from aiohttp import web

from bot.app.monitoring.vitals import Vitals
from bot.channels.telegram.api import Json
from bot.channels.telegram.polling import Take

SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
MAX_BODY = 2**20
MAX_WAITING = 200
ANSWER_SECONDS = 10.0

log = logging.getLogger(__name__)


class Inbox:
    """Updates that come while one batch is being stored make up the next."""

    def __init__(self, secret: str, take: Take, vitals: Vitals) -> None:
        self.app = web.Application(client_max_size=MAX_BODY)
        # Any path, since the operator's proxy may keep the public one or strip it.
        self.app.router.add_post("/{path:.*}", self._receive)
        self.batches = 0
        self._secret = secret.encode()
        self._take = take
        self._vitals = vitals
        self._waiting: dict[int, Json] = {}
        self._waiting_since = 0.0
        self._arrived = asyncio.Event()
        self._stored = asyncio.Event()

    async def run(self) -> NoReturn:
        while True:
            await self._arrived.wait()
            self._arrived.clear()
            waiting, stored = self._waiting, self._stored
            self._waiting, self._stored = {}, asyncio.Event()
            self._vitals.can_receive()
            with self._vitals.storing(len(waiting), self._waiting_since):
                await self._take([waiting[update_id] for update_id in sorted(waiting)])
            self.batches += 1
            stored.set()

    async def _receive(self, request: web.Request) -> web.Response:
        given = request.headers.get(SECRET_HEADER, "").encode(errors="replace")
        if not hmac.compare_digest(given, self._secret):
            return web.Response(status=403)
        if (request.content_length or 0) > MAX_BODY:
            return web.Response(status=413)
        try:
            async with asyncio.timeout(ANSWER_SECONDS):
                return web.Response(status=await self._store(await request.read()))
        except (TimeoutError, ConnectionError):
            # The update keeps its place, and its repeat is dropped as seen.
            return web.Response(status=503)

    async def _store(self, body: bytes) -> int:
        if (update := _parsed(body)) is None:
            # Refused, it would come again and hold up its chat.
            log.error("The webhook was sent something other than an update, and dropped it")
            return 200
        if len(self._waiting) >= MAX_WAITING:
            return 503
        if not self._waiting:
            self._waiting_since = time.monotonic()
        self._waiting[update["update_id"]] = update
        self._arrived.set()
        await self._stored.wait()
        return 200


def _parsed(body: bytes) -> Json | None:
    try:
        update: Json = json.loads(body)
    except (ValueError, RecursionError):
        return None
    match update:
        case {"update_id": int(update_id)} if 0 <= update_id < 2**63:
            return update
    return None
