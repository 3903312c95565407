"""Prints the table of docs/developers/performance.md and, as the last line, the main figures as JSON."""

import argparse
import asyncio
import os
import platform
import shutil
import sqlite3
import sys
from contextlib import AsyncExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import (
    command,
    database,
    disk,
    export,
    latency,
    many_tariffs,
    memory,
    phrases,
    policy_lists,
    pricing,
    questions,
    stalls,
    taps,
    today,
    web,
)
from benchmarks.figures import ratio_figure, table
from benchmarks.history import BYTES_A_QUOTE
from benchmarks.results import Results
from benchmarks.rig import bare_bot, our_bot

PRICING_KEY = "pricing_vs_zen"
PRICING_REACH = 0.5

# High enough to hold nobody up, while the limits still keep their records of each user.
_OPEN_RATE = 100_000


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("--quick", action="store_true", help="on a tenth of the data")
    quick, results = parser.parse_args().quick, Results()
    with TemporaryDirectory(prefix="bench-") as folder:
        if shutil.disk_usage(folder).free < (needed := database.large_size(quick) * BYTES_A_QUOTE):
            sys.exit(f"The large database needs {needed / 10**9:.1f} GB. Point TMPDIR at a disk that has it.")
        with results.stage("the bots"):
            asyncio.run(_measure_bots(Path(folder), quick, results))
        with results.stage("the site"):
            results.figures += asyncio.run(web.measure(Path(folder) / "web", quick))
    _measure_functions(quick, results)
    versions = f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}"
    print(f"\n{platform.system()} {platform.machine()}, {os.cpu_count()} cores, {versions}\n")
    print(table(results.figures))
    print("", *(f"- {note}" for note in results.notes), "", sep="\n")
    print(results.last_line())
    sys.exit(bool(results.failed))


async def _measure_bots(folder: Path, quick: bool, results: Results) -> None:
    async with AsyncExitStack() as stack:
        small, large, limited, bare = rigs = [
            await stack.enter_async_context(bot)
            for bot in (
                our_bot(folder / "small"),
                our_bot(folder / "large", is_watched=True),
                our_bot(folder / "limited", _OPEN_RATE),
                bare_bot(folder / "bare"),
            )
        ]
        for rig in rigs:
            await rig.started()
        # Neither this nor memory is timed, so they can share the machine.
        filling = asyncio.create_task(database.prepare(large, small, quick))
        with results.stage("memory as users come"):
            results.figures.append(await memory.growth(limited, quick))
        with results.stage("large and small databases"):
            await filling
            results.add(database.KEY, *await database.measure(large, small, quick))
        with results.stage("taps"):
            results.add(taps.KEY, *await taps.measure(small, bare, quick))
        with results.stage("memory beside the bare bot"):
            results.figures.append(await memory.beside_bare(small, bare))
        # Raises if there is no large database, on which the rest would give figures that are too good.
        filling.result()
        with results.stage("bytes for a quote"):
            results.add(disk.KEY, *await asyncio.to_thread(disk.measure, large.folder, small.folder))
        with results.stage("waits while files are made"):
            results.figures += await latency.measure(large, quick)
        with results.stage("the export"):
            results.add(export.KEY, *await asyncio.to_thread(export.measure, large.folder))
        # The last on this database, since it erases a part of it.
        with results.stage("stalls"):
            results.add(stalls.KEY, *await stalls.measure(large, quick))


def _measure_functions(quick: bool, results: Results) -> None:
    with results.stage("pricing"):
        ratio, notes = pricing.measure(quick)
        figure = ratio_figure(f"`{PRICING_KEY}`: time of a price", ratio, "", PRICING_REACH)
        results.add(PRICING_KEY, ratio, [figure])
        results.notes += notes
    with results.stage("many tariffs"):
        ratio, figure = many_tariffs.measure(quick)
        results.add(many_tariffs.KEY, ratio, [figure])
    with results.stage("phrases"):
        results.figures += phrases.measure()
    with results.stage("questions"):
        results.figures += questions.measure()
    with results.stage("/today"):
        results.figures += today.measure()
    with results.stage("lists of policies"):
        results.figures += policy_lists.measure(quick)
    with results.stage("the command line"):
        results.notes += command.measure(quick)


if __name__ == "__main__":
    main()
