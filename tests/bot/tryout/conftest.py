import aiohttp
import pytest

from bot.tryout.routes import add_chat_page
from bot.tryout.standin import StandIn


@pytest.fixture
async def api():
    api = StandIn()
    add_chat_page(api)
    async with api:
        yield api


@pytest.fixture
async def http(api):
    async with aiohttp.ClientSession(api.url) as session:
        yield session
