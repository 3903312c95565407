"""`/health` and `/metrics`."""

import logging
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager

from aiohttp import web
from prometheus_client import generate_latest

from bot.app.metrics import Metrics
from bot.common.addresses import Listen
from bot.common.errors import Failure
from bot.common.listening import listening
from bot.runtime.vitals import Vitals
from bot.storage import Store

_TEXT_FORMAT = {"Content-Type": "text/plain; version=0.0.4; charset=utf-8"}

log = logging.getLogger(__name__)


@asynccontextmanager
async def monitored(
    address: Listen | None, store: Store, clock: Callable[[], float]
) -> AsyncIterator[Vitals]:
    vitals = Vitals(clock)
    async with AsyncExitStack() as stack:
        stack.enter_context(vitals.watching_log())
        if address:
            app = _app(vitals, Metrics(vitals, store, clock))
            try:
                await stack.enter_async_context(listening(app, address, "QUOTEBOT_METRICS_LISTEN"))
            except Failure as failure:
                log.warning("The bot goes on without /health and /metrics. %s", failure)
        yield vitals


def _app(vitals: Vitals, metrics: Metrics) -> web.Application:
    async def health(request: web.Request) -> web.Response:
        channels = {name: "ok" if is_up else "down" for name, is_up in vitals.channels().items()}
        if faults := vitals.faults():
            return web.json_response(
                {"status": "unhealthy", "faults": faults, "channels": channels}, status=503
            )
        return web.json_response({"status": "ok", "channels": channels})

    async def scrape(request: web.Request) -> web.Response:
        return web.Response(body=generate_latest(metrics), headers=_TEXT_FORMAT)

    app = web.Application()
    app.add_routes([web.get("/health", health), web.get("/metrics", scrape)])
    return app
