"""`quotebot run`, which on a signal starts to note the stalls of its event loop, or puts its clock forward.

Until then it differs from the plain bot in nothing.
"""

import asyncio
import signal
import time
from pathlib import Path
from typing import NamedTuple

from bot.cli import main

WATCH = signal.SIGUSR1
SKIP_AHEAD = signal.SIGUSR2
SKIPPED_DAYS = 200
# In the working folder, with a line for each stall.
NOTES = "stalls"

_BEAT_SECONDS = 0.001
_SHORTEST_NOTED_MS = 2


class Stall(NamedTuple):
    """The time between two beats of a timer that asks to run every millisecond."""

    ms: float
    # The part of it in which the loop's thread ran, and did not wait for the disk or for a core.
    cpu_ms: float


def _beat(last: float, last_cpu: float) -> None:
    now, cpu = time.perf_counter(), time.thread_time()
    stall = Stall(1000 * (now - last), 1000 * (cpu - last_cpu))
    if stall.ms >= _SHORTEST_NOTED_MS:
        with Path(NOTES).open("a", encoding="ascii") as notes:
            print(*stall, file=notes)
    asyncio.get_running_loop().call_later(_BEAT_SECONDS, _beat, now, cpu)


def _run() -> None:
    real_time, skipped = time.time, 0

    def watch(*_: object) -> None:
        asyncio.get_running_loop().call_soon_threadsafe(_beat, time.perf_counter(), time.thread_time())

    def skip_ahead(*_: object) -> None:
        nonlocal skipped
        skipped += SKIPPED_DAYS * 86_400

    # Before the bot's modules take it as their clock.
    time.time = lambda: real_time() + skipped
    signal.signal(WATCH, watch)
    signal.signal(SKIP_AHEAD, skip_ahead)
    main(["run"], prog_name="quotebot")


if __name__ == "__main__":
    _run()
