"""Gathers what the benchmarks measure, so that one which fails costs only its own figures."""

import json
import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from benchmarks.figures import Figure

# The last line always has these. One that was not measured is null.
KEYS = (
    "pricing_vs_zen",
    "tap_vs_bare_aiogram",
    "large_vs_small_database",
    "bytes_per_quote",
    "csv_vs_dump",
    "longest_stall_ms",
)


class Results:
    def __init__(self) -> None:
        self.values: dict[str, float | None] = dict.fromkeys(KEYS)
        self.figures: list[Figure] = []
        self.notes: list[str] = []
        self.failed: list[str] = []
        self._began = time.monotonic()

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        """Announce the block. If it raises, print why and go on after it."""
        print(f"{time.monotonic() - self._began:4.0f} s  {name}", file=sys.stderr)
        try:
            yield
        except Exception:
            traceback.print_exc()
            self.failed.append(name)
            self.figures.append(Figure(name, "**failed**", holds=False))

    def add(self, key: str, value: float, figures: list[Figure]) -> None:
        self.values[key] = round(value, 3)
        self.figures += figures

    def last_line(self) -> str:
        return json.dumps(self.values)
