"""`quotebot run` as a process of its own."""

import asyncio
import os
import signal
import sys
from pathlib import Path

from tests.support.stage import PATIENCE, Stage

ROOT = Path(__file__).parents[2]


def environment(**settings):
    """This environment with only the given settings in it."""
    others = {name: value for name, value in os.environ.items() if not name.startswith("QUOTEBOT_")}
    ours = {f"QUOTEBOT_{name.upper()}": str(value) for name, value in settings.items()}
    return {**others, **ours, "PYTHONPATH": str(ROOT)}


class BotProcess(Stage):
    """Runs in `folder`, with its data in `folder/data`. With no `api`, it opens the try-out chat."""

    def __init__(self, api, folder, **settings):
        super().__init__(api, folder / "data")
        live = {"token": api.token, "api_url": api.url} if api else {"tryout_port": 0}
        self._environment = environment(**{"data_dir": self.data_dir, **live, **settings})
        self._folder = folder
        self._log = folder / "stderr.log"

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8")

    async def start(self):
        with self._log.open("ab") as log:
            self.process = await asyncio.create_subprocess_exec(
                *(sys.executable, "-m", "bot", "run"),
                cwd=self._folder,
                env=self._environment,
                stdout=asyncio.subprocess.PIPE,
                stderr=log,
            )

    async def stop(self, with_signal=signal.SIGKILL):
        if self.process.returncode is None:
            self.process.send_signal(with_signal)
        return await self.exit_status()

    async def exit_status(self):
        await asyncio.wait_for(self.process.communicate(), PATIENCE)
        return self.process.returncode

    def check_running(self):
        assert self.process.returncode is None, self.log

    async def __aenter__(self):
        await self.start()
        return self

    async def __aexit__(self, *exc_info):
        await self.stop()
