"""What a test sees of a bot, in this process or another: the stand-in and the database."""

import asyncio
import time

from bot.agency.records import lead_to_json
from bot.storage import read_store
from tests.support.client import Client
from tests.support.packed import with_unpacked

# Long enough for a process to import aiogram on a busy machine.
PATIENCE = 90


class Stage:
    # How many turns of the event loop `until` waits before it starts to sleep.
    quick_looks = 0

    def __init__(self, api, data_dir):
        self.api = api
        self.data_dir = data_dir

    def client(self, *args, **account):
        return Client(self.api.user(*args, **account), self.settle)

    def check_running(self):
        """Raises if the bot has died."""

    async def until(self, condition):
        for _ in range(self.quick_looks):
            if condition():
                return
            await asyncio.sleep(0)
        start = time.monotonic()
        while not condition() and (waited := time.monotonic() - start) < PATIENCE:
            self.check_running()
            # A long wait is for another process, which needs the CPU that looking takes.
            await asyncio.sleep(min(max(0.003, waited / 20), 0.05))
        # On a timeout, the stand-in describes every chat.
        await self.api.until(condition, timeout=0)

    async def settle(self):
        """Waits until every update is confirmed and every reply delivered."""
        await self.until(lambda: not self.api.pending_updates)
        with self._reading() as store:
            await self.until(lambda: not store.outbox.waiting())

    def leads(self):
        with self._reading() as store:
            return [lead_to_json(lead) for lead in store.records.all()]

    def _reading(self):
        return read_store(self.data_dir)

    def stored_bytes(self):
        """For a bot in another process, or a stopped one: closing a file drops this process's locks on it."""
        return with_unpacked(b"".join(file.read_bytes() for file in self.data_dir.glob("leads.sqlite*")))
