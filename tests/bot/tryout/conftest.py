import aiohttp
import pytest

from bot.standin import StandIn
from bot.tryout import add_chat_page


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
