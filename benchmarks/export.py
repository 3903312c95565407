"""The CSV export of every lead, beside sqlite-utils writing the same cells from a flat table."""

import asyncio
import csv
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from sqlite_utils import Database

from benchmarks import database
from benchmarks.clients import CROWD
from benchmarks.command import environment
from benchmarks.figures import Figure, ratio_figure, table
from benchmarks.history import add_history
from benchmarks.rig import our_bot
from benchmarks.rounds import conversations

KEY = "csv_vs_dump"
REACH = 5

_ROUNDS = 3
_EXPORT = ("bot", "leads", "export", "--format")
_DUMP = ("sqlite_utils", "rows", "flat.sqlite", "leads", "--csv")


def measure(folder: Path) -> tuple[float, list[Figure]]:
    """`folder` is the data folder of a bot that is idle or stopped."""
    with TemporaryDirectory(dir=folder.parent) as scratch:
        exported, dumped, workbook = (Path(scratch, name) for name in ("ours.csv", "dump.csv", "ours.xlsx"))
        ours, theirs = [], []
        for number in range(_ROUNDS):
            ours.append(_cpu_seconds(folder, exported, *_EXPORT, "csv"))
            if number == 0:
                count = _make_flat_table(exported, Path(scratch, "flat.sqlite"))
            theirs.append(_cpu_seconds(folder, dumped, *_DUMP))
        if any(one != other for one, other in zip(_cells(exported, ";"), _cells(dumped, ","), strict=True)):
            raise AssertionError("The export and the dump have different cells")
        xlsx = _cpu_seconds(folder, workbook, *_EXPORT, "xlsx")
    ratio = median(one / other for one, other in zip(ours, theirs, strict=True))
    detail = f" ({median(ours):.2f} s and {median(theirs):.2f} s)"
    return ratio, [
        ratio_figure(f"`{KEY}`: CPU for the CSV export of {count:,} leads", ratio, detail, REACH),
        Figure("The same leads as xlsx", f"{xlsx:.1f} s"),
    ]


def _cpu_seconds(folder: Path, target: Path, *command: str) -> float:
    """Run a module with its output in `target`, and return its user and system time, start-up included."""
    # Unbuffered output would cost the dump a system call for each row.
    variables = environment(str(folder)) | {"PYTHONUNBUFFERED": "", "PYTHONUTF8": "1"}
    with (
        target.open("wb") as out,
        subprocess.Popen(
            [sys.executable, "-m", *command], stdout=out, cwd=target.parent, env=variables
        ) as run,
    ):
        _, status, usage = os.wait4(run.pid, 0)
    if status:
        raise RuntimeError(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime


def _cells(file: Path, delimiter: str) -> Iterator[list[str]]:
    with file.open(encoding="utf-8-sig", newline="") as lines:
        yield from csv.reader(lines, delimiter=delimiter)


def _make_flat_table(exported: Path, target: Path) -> int:
    """Store the export's cells, the empty ones as NULL, and return the number of rows."""
    rows = _cells(exported, ";")
    headings = next(rows)
    with closing(Database(target)) as db, db.conn:
        db.create_table("leads", dict.fromkeys(headings, str))
        sql = f"INSERT INTO leads VALUES ({', '.join('?' * len(headings))})"
        return int(db.conn.executemany(sql, ([cell or None for cell in row] for row in rows)).rowcount)


async def _fill(folder: Path, quotes: int) -> None:
    async with our_bot(folder) as rig:
        await rig.started()
        await conversations(rig, CROWD, CROWD)
    add_history(folder, quotes)


def main() -> None:
    with TemporaryDirectory(prefix="bench-") as scratch:
        asyncio.run(_fill(folder := Path(scratch, "large"), database.large_size("--quick" in sys.argv)))
        ratio, figures = measure(folder)
    print(table(figures), json.dumps({KEY: round(ratio, 3)}), sep="\n")


if __name__ == "__main__":
    main()
