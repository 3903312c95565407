"""`quotebot run` as a process of its own."""

import asyncio
import json
import os
import select
import signal
import socket
import sys
import traceback
from contextlib import suppress
from pathlib import Path

from tests.support.stage import PATIENCE, Stage

ROOT = Path(__file__).parents[2]


def environment(**settings):
    """This environment with only the given settings in it."""
    others = {name: value for name, value in os.environ.items() if not name.startswith("QUOTEBOT_")}
    # The same whether or not the developer has installed the extra.
    settings = {"voice_model": "off", **settings}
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


class ForkServer:
    """The client of `fork_server.py`, which runs one bot at a time in a fork of this process.

    Make it before anything is patched or any event loop runs.
    """

    def __init__(self):
        # Imported here, so that the tests which only need `environment` do not wait for aiogram.
        from tests.support.fork_server import serve

        ours, theirs = socket.socketpair()
        self._pid = os.fork()
        if not self._pid:
            try:
                ours.close()
                serve(theirs.makefile("r"), theirs.makefile("w"))
            except BaseException:
                theirs.sendall(repr(traceback.format_exc()).encode())
            finally:
                os._exit(0)
        theirs.close()
        with ours:
            self._server = ours.makefile("rwb", buffering=0)

    def __enter__(self):
        return self

    def __exit__(self, *exc_info):
        self.close()

    def close(self):
        self._server.close()
        os.waitpid(self._pid, 0)

    def fork(self, **request):
        self._server.write(f"{json.dumps(request)}\n".encode())
        return _ForkedProcess(self._server)


class _ForkedProcess:
    """What `BotProcess` uses of an asyncio process."""

    def __init__(self, replies):
        self._replies = replies
        self._status = None
        self.pid = int(replies.readline())

    @property
    def returncode(self):
        if self._status is None and select.select([self._replies], [], [], 0)[0]:
            self._status = int(self._replies.readline())
        return self._status

    def send_signal(self, number):
        # It may have ended since its status was last looked at.
        with suppress(ProcessLookupError):
            os.kill(self.pid, number)

    async def communicate(self):
        while self.returncode is None:  # noqa: ASYNC110
            await asyncio.sleep(0.002)


class ForkedBot(BotProcess):
    """Starts without the seconds that imports take. The child first calls `apply()` of the module `patch`."""

    def __init__(self, server, api, folder, patch=None, **settings):
        super().__init__(api, folder, **{"metrics_listen": "off", **settings})
        self._server = server
        self._patch = patch

    async def start(self):
        self._log.touch()
        self.process = self._server.fork(
            environment=self._environment, folder=str(self._folder), log=str(self._log), patch=self._patch
        )
