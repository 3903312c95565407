"""The time of a tap on a large database beside a small one."""

import asyncio
from statistics import median

from benchmarks.clients import CROWD, Person
from benchmarks.figures import Figure, compared, ratio_figure
from benchmarks.history import add_history
from benchmarks.rig import ADMIN, Rig
from benchmarks.rounds import conversations

KEY = "large_vs_small_database"
REACH = 1.2
SMALL = 1000

_CONVERSATIONS_A_ROUND = 3


def large_size(quick: bool) -> int:
    return 100_000 if quick else 1_000_000


async def prepare(large: Rig, small: Rig, quick: bool) -> None:
    """Both bots must be new."""
    for rig, quotes in ((small, SMALL), (large, large_size(quick))):
        await conversations(rig, CROWD, CROWD)
        await asyncio.to_thread(add_history, rig.folder, quotes)


async def measure(large: Rig, small: Rig, quick: bool) -> tuple[float, list[Figure]]:
    on_large, on_small = [], []
    for _ in range(7 if quick else 25):
        on_large.append((await conversations(large, _CONVERSATIONS_A_ROUND, 1)).wait_ms)
        on_small.append((await conversations(small, _CONVERSATIONS_A_ROUND, 1)).wait_ms)
    ratio, detail = compared(on_large, on_small)
    name = f"`{KEY}`: time of a tap with {large_size(quick):,} and {SMALL:,} quotes"
    return ratio, [ratio_figure(name, ratio, detail, REACH), await _search(large)]


async def _search(rig: Rig) -> Figure:
    """It reads every lead on the event loop, so other chats wait about as long."""
    admin = Person(rig, ADMIN)
    for _ in range(5):
        await admin.send("/leads клиент 12")
    return Figure("An admin's search by name in the large database", f"{1000 * median(admin.waits):.0f} ms")
