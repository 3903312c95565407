"""The time of a tap on a large database beside a small one. Run alone, it also weighs the large one."""

import asyncio
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import disk
from benchmarks.clients import CROWD
from benchmarks.figures import Figure, compared, ratio_figure, table
from benchmarks.history import add_history
from benchmarks.rig import Rig, our_bot
from benchmarks.rounds import conversations

KEY = "large_vs_small_database"
REACH = 1.1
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


async def _alone(folder: Path, quick: bool) -> list[Figure]:
    async with our_bot(folder / "large") as large, our_bot(folder / "small") as small:
        await asyncio.gather(large.started(), small.started())
        await prepare(large, small, quick)
        _, figures = await measure(large, small, quick)
        return figures + disk.measure(large.folder, small.folder)[1]


if __name__ == "__main__":
    with TemporaryDirectory(prefix="bench-") as scratch:
        print(table(asyncio.run(_alone(Path(scratch), "--quick" in sys.argv))))
