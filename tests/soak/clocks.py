"""Clocks that the run and each of its bots share through files, so that a kill does not put them back."""

import asyncio
import mmap
import time

from bot.crm.destination import TITLES

_DOUBLE_BYTES = 8


class SharedClock:
    """Goes at the pace of `base`, and can be moved ahead of it. Only one process may move it."""

    def __init__(self, path, base=time.time):
        if not path.exists():
            path.write_bytes(bytes(_DOUBLE_BYTES))
        with path.open("r+b") as file:
            self._ahead = memoryview(mmap.mmap(file.fileno(), _DOUBLE_BYTES)).cast("d")
        self._base = base

    def __call__(self):
        return self._base() + self._ahead[0]

    def move(self, seconds):
        self._ahead[0] += seconds

    async def sleep(self, seconds):
        self.move(seconds)
        await asyncio.sleep(0)


def open_clocks(folder):
    """Return the agency's clock, which the run moves, and one for each CRM, which the bot moves."""
    agency = SharedClock(folder / "agency.clock")
    return agency, {name: SharedClock(folder / f"{name}.clock", agency) for name in TITLES}
