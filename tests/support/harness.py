"""The whole bot in the test's own event loop, against the stand-in."""

import asyncio
from contextlib import ExitStack, nullcontext, suppress
from datetime import timedelta
from unittest.mock import patch

from bot.app.service import serve
from bot.app.settings import Settings
from bot.runtime import timers
from bot.storage import read_store
from bot.storage.timers import TimerKind
from tests.support.clock import Clock
from tests.support.records import add_agent, person_id
from tests.support.reuse import open_store_quickly, shared_between_bots
from tests.support.stage import Stage


class Harness(Stage):
    """Keyword arguments are settings. `store` is the running bot's own."""

    quick_looks = 50

    def __init__(self, api, data_dir, *, channels=(), **settings):
        super().__init__(api, data_dir)
        self._channels = channels
        # The one that `api` stands in for.
        self.channel = channels[0].name if channels else "telegram"
        self.clock = Clock()
        token = api.token if self.channel == "telegram" else "1:unused"
        given = {"token": token, "api_url": api.url, "data_dir": data_dir, "send_rate": 0, **settings}
        self.settings = Settings(_env_file=None, **{"metrics_listen": "off", "voice_model": "off", **given})
        self._stack = ExitStack()
        self._reader = None

    async def __aenter__(self):
        self._stack.enter_context(patch.object(timers, "TICK_SECONDS", 0.01))
        self._stack.enter_context(shared_between_bots())
        self.store = self._stack.enter_context(open_store_quickly(self.data_dir))
        # So that no test passes because a person's id happens to equal their Telegram id.
        self.store.db.execute(
            "INSERT INTO sqlite_sequence SELECT 'people', 60000"
            " WHERE NOT EXISTS (SELECT 1 FROM sqlite_sequence WHERE name = 'people')"
        )
        self._reader = self._stack.enter_context(read_store(self.data_dir))
        # The site's stand-in keeps its chats in the bot's own store.
        if use_store := getattr(self.api, "use_store", None):
            use_store(self.store)
            self._stack.callback(use_store, None)
        self._task = asyncio.create_task(serve(self.settings, self.store, self.clock, self._channels))
        return self

    async def __aexit__(self, *exc_info):
        self._reader = None
        with self._stack, suppress(asyncio.CancelledError):
            self._task.cancel()
            await self._task

    async def wait(self, **span):
        """Moves the clock on, and lets the timed jobs run and their messages arrive."""
        self.clock.now += timedelta(**span)
        rows = self.store.timers
        await self.until(lambda: rows.due_at(TimerKind.PRUNING, 0) and not rows.due(self.clock(), 1))
        await self.settle()

    def agent(self, user_id, name, **account):
        """A client of the stand-in who is an agent already."""
        with self.store.transaction():
            add_agent(self.store, user_id, name, self.channel)
        return self.client(user_id, name, **account)

    def person_id(self, user_id):
        """The bot's own id for a user of the stand-in, who is added if need be."""
        return person_id(self.store, user_id, self.channel)

    def attribution(self, user_id):
        """Return the Telegram id of the agent whose link the user came by, and the link's source."""
        agent_id, source = self.store.conversations.attribution(self.person_id(user_id))
        return agent_id and self.store.records.staff(agent_id).telegram_id, source

    def _reading(self):
        # Opening and checking the database takes as long as a step of a dialog.
        return nullcontext(self._reader) if self._reader else super()._reading()

    def check_running(self):
        if self._task.done():
            self._task.result()
