import aiohttp
import pytest

from bot.tryout.standin import StandIn


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


class Client:
    """Calls the stand-in over HTTP, as a bot would."""

    def __init__(self, api, session):
        self.api = api
        self.session = session

    def url(self, method):
        return f"{self.api.url}/bot{self.api.token}/{method}"

    async def raw(self, method, **params):
        async with self.session.post(self.url(method), json=params) as response:
            body = await response.json()
        assert response.status == body.get("error_code", 200)
        return body

    async def ok(self, method, **params):
        body = await self.raw(method, **params)
        assert body["ok"], body
        return body["result"]

    async def refusal(self, method, **params):
        body = await self.raw(method, **params)
        assert not body["ok"], body
        return f"{body['error_code']} {body['description']}"

    async def say(self, text="Привет", **params):
        await self.ok("sendMessage", chat_id=self.api.user().id, text=text, **params)
        return self.api.user().last


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
async def api(request, clock):
    async with StandIn(clock=clock, **getattr(request, "param", {})) as api:
        yield api


@pytest.fixture
def user(api):
    return api.user()


@pytest.fixture
async def client(api):
    async with aiohttp.ClientSession() as session:
        yield Client(api, session)
