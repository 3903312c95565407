"""A bot in a process of its own, with a stand-in to talk to."""

import asyncio
import os
import sys
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from pathlib import Path

import psutil

from bot.common.data_dir import PREFIX
from bot.storage import read_store
from bot.tryout.standin import StandIn
from bot.tryout.standin.server import Call

ADMIN = 1

_ROOT = Path(__file__).parents[1]
_PATIENCE_SECONDS = 150
_LOOK_SECONDS = 0.01

# Says whether a call in the chat is the one that is waited for.
Wanted = Callable[[Call], object]


class Rig:
    def __init__(self, api: StandIn, folder: Path, pid: int) -> None:
        self.api = api
        self.folder = folder
        self._process = psutil.Process(pid)
        self._waiting: dict[int, tuple[Wanted, asyncio.Future[None]]] = {}
        api.listeners.append(self._hear)

    def cpu_seconds(self) -> float:
        """User and system time, of every thread."""
        return float(sum(self._process.cpu_times()[:2]))

    def megabytes(self) -> float:
        """Resident."""
        return float(self._process.memory_info().rss / 2**20)

    def signal(self, number: int) -> None:
        self._process.send_signal(number)

    async def reply(self, chat_id: int, is_wanted: Wanted) -> None:
        arrived: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._waiting[chat_id] = is_wanted, arrived
        async with asyncio.timeout(_PATIENCE_SECONDS):
            await arrived

    async def settle(self) -> None:
        """Waits for the work that follows the last reply, which counts too."""
        with read_store(self.folder) as store:
            async with asyncio.timeout(_PATIENCE_SECONDS):
                while self.api.pending_updates or (store and store.outbox.waiting()):  # noqa: ASYNC110
                    await asyncio.sleep(_LOOK_SECONDS)

    async def started(self) -> None:
        await self.api.until(lambda: self.api.calls, _PATIENCE_SECONDS)

    def _hear(self, call: Call) -> None:
        chat_id = int(call.params.get("chat_id", 0))
        if chat_id in self._waiting and self._waiting[chat_id][0](call):
            arrived = self._waiting.pop(chat_id)[1]
            if not arrived.done():
                arrived.set_result(None)


@asynccontextmanager
async def our_bot(
    folder: Path, send_rate: int = 0, *, is_watched: bool = False, **more: object
) -> AsyncIterator[Rig]:
    """`quotebot run`, with one admin who is told of every lead."""
    async with StandIn() as api:
        api.user(ADMIN, "Админ")
        settings = {"token": api.token, "api_url": api.url, "data_dir": folder, "admins": ADMIN}
        settings |= {"send_rate": send_rate, "metrics_listen": "off", **more}
        variables = {f"{PREFIX}{name.upper()}": str(value) for name, value in settings.items()}
        command = ("benchmarks.watched_bot",) if is_watched else ("bot", "run")
        async with _running(api, folder, command, variables) as rig:
            yield rig


@asynccontextmanager
async def bare_bot(folder: Path) -> AsyncIterator[Rig]:
    async with (
        StandIn() as api,
        _running(api, folder, ("benchmarks.bare_bot", api.url, api.token), {}) as rig,
    ):
        yield rig


@asynccontextmanager
async def _running(
    api: StandIn, folder: Path, command: tuple[str, ...], variables: dict[str, str]
) -> AsyncIterator[Rig]:
    """A run in which the bot logged an error or died counts for nothing."""
    folder.mkdir()  # noqa: ASYNC240
    inherited = {name: value for name, value in os.environ.items() if not name.upper().startswith(PREFIX)}
    with (folder / "log").open("w+", encoding="utf-8") as log:
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-m", *command),
            cwd=folder,
            env=inherited | variables | {"PYTHONPATH": str(_ROOT)},
            stderr=log,
        )
        try:
            yield Rig(api, folder, process.pid)
        finally:
            if is_alive := process.returncode is None:
                process.kill()
            await process.wait()
            log.seek(0)
            said = log.read()
            if not is_alive or "ERROR" in said or "Traceback" in said:
                raise RuntimeError(f"The {folder.name} bot failed:\n{said}")
