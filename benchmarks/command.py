"""`quotebot quote`: its cold start, and its memory over a long stream of lines."""

import json
import os
import random
import re
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]
COMMAND = (sys.executable, "-m", "bot", "quote")
FEW_LINES = 1000
# Small enough for a pipe to hold, so that writing never waits for answers to be read.
BATCH = 100


def _request(amount: int) -> str:
    items = [{"object": "flat", "sum_insured": str(amount)}]
    return json.dumps({"place": "flat", "items": items, "facts": ["alarm"]})


def _phrase(amount: int) -> str:
    return f"квартира {amount}, сигнализация"


def environment(folder: str) -> dict[str, str]:
    """Bytecode may be kept, as it is in an installed copy."""
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    return {**inherited, "QUOTEBOT_DATA_DIR": folder, "PYTHONPATH": str(ROOT)}


def _cold_start(folder: str, line: str, *flags: str) -> float:
    """Seconds from starting the process to its exit."""
    start = time.perf_counter()
    subprocess.run(
        [*COMMAND, *flags],
        input=line.encode(),
        stdout=subprocess.DEVNULL,
        cwd=folder,
        env=environment(folder),
        check=True,
    )
    return time.perf_counter() - start


def _peak_megabytes(pid: int) -> float:
    """Read from Linux's /proc, because a child's `ru_maxrss` starts at its parent's size."""
    found = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text())
    assert found
    return int(found[1]) / 1024


def _stream(folder: str, count: int) -> str:
    """One line in ten is a phrase, and every sum is random."""
    rng, peaks, start = random.Random(1), {}, time.perf_counter()
    with subprocess.Popen(
        [*COMMAND, "--json"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        cwd=folder,
        env=environment(folder),
    ) as process:
        assert process.stdin and process.stdout
        for done in range(BATCH, count + 1, BATCH):
            lines = ((_request if n % 10 else _phrase)(rng.randint(10**6, 10**8)) for n in range(BATCH))
            process.stdin.write("".join(f"{line}\n" for line in lines).encode())
            process.stdin.flush()
            for _ in range(BATCH):
                assert b'"offers"' in process.stdout.readline(), "a line was not priced"
            if done in (FEW_LINES, count):
                peaks[done] = _peak_megabytes(process.pid)
    sizes = ", ".join(f"{peak:.1f} MB after {done} lines" for done, peak in peaks.items())
    return (
        f"quotebot quote, peak memory: {sizes} ({count / (time.perf_counter() - start):.0f} lines a second)"
    )


def measure(quick: bool) -> list[str]:
    with TemporaryDirectory() as folder:
        streamed = _stream(folder, 10_000 if quick else 100_000)
        pairs = [
            (_cold_start(folder, _request(5_000_000), "--json"), _cold_start(folder, _phrase(5_000_000)))
            for _ in range(3 if quick else 11)
        ]
        as_json, as_phrase = map(median, zip(*pairs, strict=True))
        return [
            f"quotebot quote, cold start: JSON {as_json:.2f} s, phrase {as_phrase:.2f} s",
            streamed,
        ]
