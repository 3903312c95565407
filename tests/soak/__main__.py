"""`make soak`."""

import argparse
import asyncio
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.soak.run import Run

STOPS = 6
# Longer than the bot waits for any call.
STALL_SECONDS = 60
SHOWN = 20


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.soak")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--clients", type=int, default=200)
    parser.add_argument("--sabotage", action="store_true", help="confirm updates before the commit")
    given, began = parser.parse_args(), time.monotonic()
    if given.clients < 1:
        parser.error("--clients must be 1 or more")
    with TemporaryDirectory(prefix="soak-") as folder:
        plan = {"stops": STOPS, "stall_seconds": STALL_SECONDS, "sabotage": given.sabotage}
        run = Run(Path(folder), given.seed, given.clients, **plan)
        found = asyncio.run(run.findings())
    print(f"Seed {given.seed}, {given.clients} clients, {time.monotonic() - began:.0f} s")
    print("Faults:", ", ".join(f"{name} × {count}" for name, count in sorted(run.counts.items())))
    print(*found[:SHOWN], f"FAILED: {len(found)} findings" if found else "PASSED", sep="\n")
    return bool(found)


sys.exit(main())
