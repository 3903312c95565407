"""Waits and memory with many visitors on the site, each holding a poll. Alone: `python -m benchmarks.web`."""

import asyncio
import gc
import json
import resource
import secrets
import socket
import sys
import time
from collections.abc import Iterator
from itertools import count, cycle
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from typing import Any

import aiohttp

from benchmarks.clients import in_turns
from benchmarks.figures import Figure, table
from benchmarks.rig import Rig, our_bot
from bot.channels.web.limits import LEAST_SECONDS_TO_LEAD
from bot.storage import read_store

VISITORS = 1000
ACTIONS_A_SECOND = 100
REACH_MS = 100
REACH_MB = 100

# With the limits on, so that their records count. Each visitor has an address of their own.
_SEND_RATE = 100_000
_PHONE = "+79161234567"
# Labels of buttons, but for the command and the phone, which are typed.
_STEPS = (
    *("/new", "Квартира", "Квартира целиком", "5 млн", "Основные риски", "Сигнализация", "Далее"),
    *("Показать цену", "Оставить заявку", "Даю согласие", _PHONE),
)


class _Visitor:
    def __init__(self, session: aiohttp.ClientSession, number: int) -> None:
        self._session = session
        self._headers = {"X-Forwarded-For": f"10.0.{number // 256}.{number % 256}"}
        self._steps: Iterator[str] = cycle(_STEPS)
        self._turn = asyncio.Lock()
        self._state: dict[str, Any] = {}
        self.has_applied = False

    async def step(self) -> None:
        async with self._turn:
            step = next(self._steps)
            action = {"type": "text", "text": step} if step[0] in "/+" else self._tap(step)
            action["id"] = secrets.token_hex(12)
            async with self._session.post("/chat/actions", json=action, headers=self._headers) as answer:
                self._state = json.loads(await answer.read())
            if token := self._state.get("token"):
                self._headers["Authorization"] = f"Bearer {token}"
            self.has_applied |= step == _PHONE

    async def keep_polling(self) -> None:
        seq = self._state["seq"]
        while True:
            async with self._session.get(f"/chat/state?after={seq}", headers=self._headers) as answer:
                seq = json.loads(await answer.read())["seq"]

    def _tap(self, label: str) -> dict[str, Any]:
        card = next(x for x in self._state["messages"] if x["id"] == self._state["card"])
        buttons = {x["label"].replace("\u00a0", " "): x for row in card["screen"]["buttons"] for x in row}
        button = buttons.get(label) or next(x for text, x in buttons.items() if text.startswith(label))
        return {"type": "tap", "message": card["id"], "data": button["data"]}


async def measure(folder: Path, quick: bool) -> list[Figure]:
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most, 10_000) if most > 0 else 10_000, most))
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    async with (
        our_bot(folder, _SEND_RATE, web_listen=port, web_proxies="127.0.0.1") as rig,
        aiohttp.ClientSession(
            f"http://127.0.0.1:{port}", connector=aiohttp.TCPConnector(limit=0), raise_for_status=True
        ) as session,
    ):
        await _until_idle(rig)
        visitors = [_Visitor(session, n) for n in range(VISITORS // 10 if quick else VISITORS)]
        return await _measure(rig, visitors, 3 if quick else 30)


async def _until_idle(rig: Rig) -> None:
    """The bot loads its dictionary soon after its start, which is not the visitors' doing."""
    await rig.started()
    await asyncio.sleep(2)
    used = 0.0
    while rig.cpu_seconds() - used > 0.1:
        used = rig.cpu_seconds()
        await asyncio.sleep(1)


async def _measure(rig: Rig, visitors: list[_Visitor], seconds: int) -> list[Figure]:
    before, waits = rig.megabytes(), list[float]()

    async def arrive(visitor: _Visitor, number: int) -> None:
        # So that every step, the lead included, is being taken at any moment.
        for _ in range(1 + number % (len(_STEPS) - 1)):
            await visitor.step()

    async def timed(visitor: _Visitor, due: float) -> None:
        await visitor.step()
        waits.append(1000 * (time.perf_counter() - due))

    await in_turns((arrive(x, n) for n, x in enumerate(visitors)), 20)
    async with asyncio.TaskGroup() as background:
        polls = []
        for visitor in visitors:
            polls.append(background.create_task(visitor.keep_polling()))
            # Polls that began together would end together. The wait also lets the newest leave a lead.
            await asyncio.sleep(LEAST_SECONDS_TO_LEAD / len(visitors))
        # A pause of this process would count as the bot's.
        gc.disable()
        used, slots = rig.cpu_seconds(), count(time.perf_counter(), 1 / ACTIONS_A_SECOND)
        async with asyncio.TaskGroup() as actions:
            for number in range(seconds * ACTIONS_A_SECOND):
                await asyncio.sleep((due := next(slots)) - time.perf_counter())
                actions.create_task(timed(visitors[number % len(visitors)], due))
        used, after = rig.cpu_seconds() - used, rig.megabytes()
        gc.enable()
        for poll in polls:
            poll.cancel()
    with read_store(rig.folder) as store:
        if not store or len(list(store.records.all())) != sum(x.has_applied for x in visitors):
            raise AssertionError("The leads are not those that the visitors left")
    p99, crowd = (
        quantiles(waits, n=100, method="inclusive")[-1],
        f"{len(visitors):,} open visitors of the site",
    )
    return [
        Figure(
            f"p99 of an action with {crowd}, at {ACTIONS_A_SECOND} actions a second",
            f"{p99:.0f} ms (median {median(waits):.0f} ms, {1000 * used / len(waits):.1f} ms of CPU each)",
            f"< {REACH_MS} ms",
            p99 < REACH_MS,
        ),
        Figure(
            f"Memory for {crowd}",
            f"{after - before:+.0f} MB ({before:.0f} MB, then {after:.0f} MB)",
            f"< +{REACH_MB} MB",
            after - before < REACH_MB,
        ),
    ]


if __name__ == "__main__":
    with TemporaryDirectory(prefix="bench-") as temporary:
        print(table(asyncio.run(measure(Path(temporary) / "web", "--quick" in sys.argv))))
