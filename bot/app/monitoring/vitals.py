"""What the running bot notes about itself. Plain numbers, since every update passes through here."""

import logging
import time
from bisect import bisect_left
from collections import Counter, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

UNHEALTHY_SECONDS = 120
LATENCY_BOUNDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1.0, 5.0, 30.0)
# This many errors within this time are "repeated".
REPEATED_ERRORS = 5
REPEATED_WITHIN_SECONDS = 600


class Vitals(logging.Handler):
    """As a handler, it counts the warnings and errors that the bot logs."""

    def __init__(self, clock: Callable[[], float]) -> None:
        super().__init__(logging.WARNING)
        self.logged: Counter[int] = Counter()
        # Updates by the first bound that their latency is within; the last place is for the rest.
        self.latencies = [0] * (len(LATENCY_BOUNDS) + 1)
        self.latency_sum = 0.0
        self._clock = clock
        self._errors_at: deque[float] = deque(maxlen=REPEATED_ERRORS)
        self._stuck_since: dict[str, float] = {}

    @contextmanager
    def watching_log(self) -> Iterator[None]:
        logging.getLogger("bot").addHandler(self)
        try:
            yield
        finally:
            logging.getLogger("bot").removeHandler(self)

    def emit(self, record: logging.LogRecord) -> None:
        self.logged[min(record.levelno, logging.ERROR)] += 1
        if record.levelno >= logging.ERROR:
            self._errors_at.append(self._clock())

    def cannot_receive(self) -> None:
        self._stuck_since.setdefault("receiving", self._clock())

    def can_receive(self) -> None:
        self._stuck_since.pop("receiving", None)

    @contextmanager
    def storing(self, updates: int, arrived_at: float | None = None) -> Iterator[None]:
        """Around a batch's way to the disk. `arrived_at` is monotonic time, by default the present."""
        started = arrived_at or time.monotonic()
        self._stuck_since["storing"] = self._clock()
        yield
        del self._stuck_since["storing"]
        seconds = time.monotonic() - started
        self.latencies[bisect_left(LATENCY_BOUNDS, seconds)] += updates
        self.latency_sum += seconds * updates

    def faults(self) -> list[str]:
        """Which of `receiving` and `storing` has not worked for long."""
        now = self._clock()
        return sorted(name for name, since in self._stuck_since.items() if now - since >= UNHEALTHY_SECONDS)

    def has_repeated_errors(self) -> bool:
        errors = self._errors_at
        return len(errors) == REPEATED_ERRORS and self._clock() - errors[0] <= REPEATED_WITHIN_SECONDS
