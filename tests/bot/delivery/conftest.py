import asyncio
from contextlib import suppress

import pytest
from aiohttp import ClientSession

from bot.app.settings import Settings
from bot.channels.telegram.api import Api
from bot.delivery.sender import Sender
from bot.delivery.workshop import Workshop
from bot.intake.turn import Origin, Turn
from dialogs.context import Context, Operator
from dialogs.screen import Button, Screen, paragraph
from tests.support.clock import Clock


class Post:
    """Entries are queued as a job queues them; `flush` wakes the sender and waits for it."""

    def __init__(self, api, store, catalog, http, folder):
        self.clock = Clock()
        self.sender = Sender(Api(http, api.url, api.token), store, Workshop(folder), 0, self.clock)
        self._store = store
        self._context = Context(catalog, Operator("bot"), self.clock.now)

    def turn(self, user, tapped=None):
        tap = (user.tap_data(tapped, "next"), tapped.id) if tapped else (None, None)
        self._store.chats.choose_language(user.id, "ru")
        return Turn(
            self._store,
            Settings(_env_file=None),
            self._context,
            Origin(user.id, "", None, "ru", user.id, True, *tap),
        )

    async def flush(self):
        self.sender.wake()
        await self.sender.drain(30)
        assert self._store.outbox.waiting() == 0


@pytest.fixture
async def post(api, store, catalog, quick_retries, tmp_path):
    async with ClientSession() as http:
        post = Post(api, store, catalog, http, tmp_path / "data")
        running = asyncio.create_task(post.sender.run())
        yield post
        running.cancel()
        with suppress(asyncio.CancelledError):
            await running


@pytest.fixture
def user(api):
    return api.user()


@pytest.fixture
async def card(post, user):
    post.turn(user).show_card(Screen([paragraph("first")], [[Button("Далее", "next")]]))
    await post.flush()
    return user.last
