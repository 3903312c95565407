"""A bad network between the bot and a messenger's stand-in."""

import asyncio

from aiohttp import web

FAULTS = ("429", "HTML 502", "HTML 502 after", "dropped", "dropped after")
STALLS = ("stalled", "stalled after")
BAD_GATEWAY = "<html><head><title>502 Bad Gateway</title></head><body>nginx</body></html>"
TOO_MANY = {
    "ok": False,
    "error_code": 429,
    "description": "Too Many Requests: retry after 1",
    "parameters": {"retry_after": 1},
}
MAX_TOO_MANY = {"code": "too.many.requests", "message": "Too many requests"}
# The bot gives a call 30 s.
TIMED_OUT_SECONDS = 29


class Network:
    """A fault named «after» lets the call take effect first. A stall ends when the bot gives up."""

    def __init__(self, rng, counts, share, stall_seconds, on_lost_reply, too_many=TOO_MANY):
        self.share = share
        # While it is down, no call gets any answer.
        self.is_down = False
        self._too_many = too_many
        self._rng = rng
        self._counts = counts
        self._stall_seconds = stall_seconds
        self._on_lost_reply = on_lost_reply
        self._deck = []

    def _draw(self, may_stall):
        """From a shuffled deck, so that even a short run meets every fault."""
        if self._rng.random() >= self.share:
            return None
        if not self._deck:
            self._deck = [*FAULTS, *(STALLS if may_stall else ())]
            self._rng.shuffle(self._deck)
        return self._deck.pop()

    @web.middleware
    async def middleware(self, request, handler):
        if self.is_down:
            while self.is_down:  # noqa: ASYNC110
                await asyncio.sleep(0.1)
            return web.Response(status=502, text=BAD_GATEWAY, content_type="text/html")
        # A long stall holds up its whole chat, so they are few.
        stalls = sum(self._counts[name] for name in STALLS)
        if not (fault := self._draw(may_stall=stalls < 2 + self._counts["dropped"] // 20)):
            return await handler(request)
        self._counts[fault] += 1
        if fault.endswith("after"):
            await handler(request)
            self._on_lost_reply()
        if fault == "429":
            return web.json_response(self._too_many, status=429)
        if fault in STALLS:
            await self._stall()
        if not fault.startswith("HTML") and request.transport:
            request.transport.abort()
        return web.Response(status=502, text=BAD_GATEWAY, content_type="text/html")

    async def _stall(self):
        clock = asyncio.get_running_loop().time
        began = clock()
        try:
            await asyncio.sleep(self._stall_seconds)
        except asyncio.CancelledError:
            self._counts["timed out"] += clock() - began >= TIMED_OUT_SECONDS
            raise
