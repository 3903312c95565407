"""Prints the table of docs/developers/performance.md and, as the last line, the main ratios as JSON."""

import argparse
import asyncio
import json
import os
import platform
import shutil
import sqlite3
import sys
import time
from contextlib import AsyncExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import (
    command,
    database,
    latency,
    many_tariffs,
    memory,
    phrases,
    policy_lists,
    pricing,
    questions,
    taps,
    today,
    web,
)
from benchmarks.figures import Figure, ratio_figure, table
from benchmarks.history import BYTES_A_QUOTE
from benchmarks.rig import bare_bot, our_bot

PRICING_KEY = "pricing_vs_zen"
PRICING_REACH = 1.0

# High enough to hold nobody up, while the limits still keep their records of each user.
_OPEN_RATE = 100_000
_BEGAN = time.monotonic()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("--quick", action="store_true", help="under a minute, on a tenth of the data")
    quick = parser.parse_args().quick
    with TemporaryDirectory(prefix="bench-") as folder:
        if shutil.disk_usage(folder).free < (needed := database.large_size(quick) * BYTES_A_QUOTE):
            sys.exit(f"The large database needs {needed / 10**9:.1f} GB. Point TMPDIR at a disk that has it.")
        ratios, figures = asyncio.run(_measure_bots(Path(folder), quick))
        _announce("the site")
        figures += asyncio.run(web.measure(Path(folder) / "web", quick))
    _announce("pricing")
    ratio, notes = pricing.measure(quick)
    ratios[many_tariffs.KEY], by_count = many_tariffs.measure(quick)
    figures.insert(0, by_count)
    _announce("phrases")
    figures += phrases.measure()
    figures += questions.measure()
    _announce("/today")
    figures += today.measure()
    _announce("lists of policies")
    figures += policy_lists.measure(quick)
    _announce("the command line")
    notes += command.measure(quick)
    _announce("done")
    versions = f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}"
    print(f"\n{platform.system()} {platform.machine()}, {os.cpu_count()} cores, {versions}\n")
    print(table([ratio_figure(f"`{PRICING_KEY}`: time of a price", ratio, "", PRICING_REACH), *figures]))
    print("", *(f"- {note}" for note in notes), "", sep="\n")
    print(json.dumps({key: round(value, 3) for key, value in {PRICING_KEY: ratio, **ratios}.items()}))


async def _measure_bots(folder: Path, quick: bool) -> tuple[dict[str, float], list[Figure]]:
    async with AsyncExitStack() as stack:
        _announce("starting the bots")
        small, large, limited, bare = rigs = [
            await stack.enter_async_context(bot)
            for bot in (
                our_bot(folder / "small"),
                our_bot(folder / "large"),
                our_bot(folder / "limited", _OPEN_RATE),
                bare_bot(folder / "bare"),
            )
        ]
        for rig in rigs:
            await rig.started()
        _announce("memory as users come, and the large database")
        # Neither is timed, so they can share the machine.
        growth, _ = await asyncio.gather(memory.growth(limited, quick), database.prepare(large, small, quick))
        _announce("large and small databases")
        by_size, size_figures = await database.measure(large, small, quick)
        _announce("taps")
        by_peer, tap_figures = await taps.measure(small, bare, quick)
        _announce("waits while files are made")
        figures = [*tap_figures, *size_figures, *await latency.measure(large, quick)]
        figures += [await memory.beside_bare(small, bare), growth]
    return {taps.KEY: by_peer, database.KEY: by_size}, figures


def _announce(stage: str) -> None:
    print(f"{time.monotonic() - _BEGAN:4.0f} s  {stage}", file=sys.stderr)


if __name__ == "__main__":
    main()
