from contextlib import AsyncExitStack
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest
from aiohttp.test_utils import TestClient, TestServer

from bot.api.routes import QuoteApi
from bot.channels.web.http import new_app
from bot.channels.web.options import WebOptions
from bot.common.addresses import LOOPBACK, Listen
from tests.support.clock import Clock


@pytest.fixture
async def serve_api(catalog):
    """Starts the API on loopback, and gives its client. Its `state` has the catalog and the clock."""
    async with AsyncExitStack() as stack:

        async def start(catalog=catalog, *, has_limits=False):
            state = SimpleNamespace(catalog=catalog, clock=Clock())
            options = WebOptions(Listen(LOOPBACK, 0), has_limits=has_limits)
            api = QuoteApi(lambda: state.catalog, state.clock, ZoneInfo("Europe/Moscow"), options)
            app = new_app(options)
            app.add_routes(api.routes())
            client = await stack.enter_async_context(TestClient(TestServer(app, host=LOOPBACK)))
            client.state = state
            return client

        yield start
