"""The CPU of a tap beside the bare bot's, and taps a second."""

import asyncio
import json
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.clients import CROWD
from benchmarks.figures import Figure, compared, ratio_figure, table
from benchmarks.memory import beside_bare
from benchmarks.rig import Rig, bare_bot, our_bot
from benchmarks.rounds import Round, bare_taps, conversations

KEY = "tap_vs_bare_aiogram"
REACH = 1.25
TAPS_A_SECOND = 300


async def measure(ours: Rig, bare: Rig, quick: bool) -> tuple[float, list[Figure]]:
    await bare_taps(bare, CROWD, CROWD)
    mine, theirs = await _side_by_side(ours, bare, 3 if quick else 15, (1 if quick else 2) * CROWD, CROWD)
    ratio, detail = _cpu(mine, theirs)
    lone_ratio, lone_detail = _cpu(*await _side_by_side(ours, bare, 1 if quick else 3, 15, 1))
    rate = median(x.per_second for x in mine)
    return ratio, [
        ratio_figure(f"`{KEY}`: CPU for a tap, {CROWD} clients at once", ratio, detail, REACH),
        Figure("The same with one client at a time", f"{lone_ratio:.2f}{lone_detail}"),
        Figure(
            "Taps a second, rate limits lifted", f"{rate:.0f}", f"≥ {TAPS_A_SECOND}", rate >= TAPS_A_SECOND
        ),
    ]


async def _side_by_side(
    ours: Rig, bare: Rig, rounds: int, count: int, at_once: int
) -> tuple[list[Round], list[Round]]:
    mine, theirs = [], []
    for _ in range(rounds):
        mine.append(await conversations(ours, count, at_once))
        theirs.append(await bare_taps(bare, count, at_once))
    return mine, theirs


def _cpu(mine: list[Round], theirs: list[Round]) -> tuple[float, str]:
    return compared([x.cpu_ms for x in mine], [x.cpu_ms for x in theirs])


async def _run_alone(folder: Path) -> None:
    async with our_bot(folder / "ours") as ours, bare_bot(folder / "bare") as bare:
        await ours.started()
        await bare.started()
        await conversations(ours, CROWD, CROWD)
        ratio, figures = await measure(ours, bare, quick=False)
        print(table([*figures, await beside_bare(ours, bare)]))
    print(json.dumps({KEY: round(ratio, 3)}))


if __name__ == "__main__":
    with TemporaryDirectory(prefix="bench-") as scratch:
        asyncio.run(_run_alone(Path(scratch)))
