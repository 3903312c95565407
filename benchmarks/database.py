"""The time of a tap on a large database beside a small one."""

import asyncio

from benchmarks.clients import CROWD
from benchmarks.figures import Figure, compared, ratio_figure
from benchmarks.history import add_history
from benchmarks.rig import Rig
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
    return ratio, [ratio_figure(name, ratio, detail, REACH)]
