"""The whole bot in the test's own event loop, against the stand-in."""

import asyncio
from contextlib import ExitStack, suppress
from datetime import timedelta
from unittest.mock import patch

from bot import chores
from bot.app.service import serve
from bot.app.settings import Settings
from bot.storage import open_store
from tests.support.clock import Clock
from tests.support.stage import Stage


class Harness(Stage):
    """Keyword arguments are settings. `store` is the running bot's own."""

    def __init__(self, api, data_dir, **settings):
        super().__init__(api, data_dir)
        self.clock = Clock()
        given = {"token": api.token, "api_url": api.url, "data_dir": data_dir, "send_rate": 0, **settings}
        self.settings = Settings(_env_file=None, **{"metrics_listen": "off", **given})
        self._stack = ExitStack()

    async def __aenter__(self):
        self._stack.enter_context(patch.object(chores, "TICK_SECONDS", 0.01))
        self.store = self._stack.enter_context(open_store(self.data_dir))
        self._task = asyncio.create_task(serve(self.settings, self.store, self.clock))
        return self

    async def __aexit__(self, *exc_info):
        with self._stack, suppress(asyncio.CancelledError):
            self._task.cancel()
            await self._task

    async def wait(self, **span):
        """Moves the clock on, and lets the chores run and their messages arrive."""
        self.clock.now += timedelta(**span)
        await self.until(lambda: self.store.options.get(chores.LAST_RUN) == str(int(self.clock())))
        await self.settle()

    def agent(self, user_id, name, **account):
        """A client of the stand-in who is an agent already."""
        with self.store.transaction():
            self.store.staff.note(user_id, name)
            self.store.staff.set_agent(user_id, True)
        return self.client(user_id, name, **account)

    def check_running(self):
        if self._task.done():
            self._task.result()
