"""What the running bot notes about itself. Plain numbers, since every event passes through here."""

import logging
from bisect import bisect_left
from collections import Counter, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf

UNHEALTHY_SECONDS = 120
# A channel that fails for longer than this is down. A shorter fault is an ordinary retry.
DOWN_SECONDS = 30
LATENCY_BOUNDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1.0, 5.0, 30.0)
# This many errors within this time are "repeated".
REPEATED_ERRORS = 5
REPEATED_WITHIN_SECONDS = 600


class Reception:
    """Whether one channel can receive events. The channel reports after each try."""

    def __init__(self, clock: Callable[[], float]) -> None:
        self._clock = clock
        # Where to go on from, for a service that does not remember it.
        self.cursor: str | None = None
        self._failing_since: float | None = None
        # The bot's own start counts as the end of a time down.
        self._down_until = clock()

    def failed(self) -> None:
        if self._failing_since is None:
            self._failing_since = self._clock()

    def stopped(self) -> None:
        """The channel has given up, so it counts as down and unhealthy at once."""
        self._failing_since = -inf

    def worked(self) -> None:
        if self.seconds_failing() > DOWN_SECONDS:
            self._down_until = self._clock()
        self._failing_since = None

    def seconds_failing(self) -> float:
        return 0 if self._failing_since is None else self._clock() - self._failing_since

    def was_down_within(self, seconds: float) -> bool:
        return self.seconds_failing() > DOWN_SECONDS or self._clock() - self._down_until < seconds


class Vitals(logging.Handler):
    """As a handler, it counts the warnings and errors that the bot logs."""

    def __init__(self, clock: Callable[[], float]) -> None:
        super().__init__(logging.WARNING)
        self.logged: Counter[int] = Counter()
        # Events by the first bound that their latency is within; the last place is for the rest.
        self.latencies = [0] * (len(LATENCY_BOUNDS) + 1)
        self.latency_sum = 0.0
        self.has_seen_damage = False
        self._clock = clock
        self._errors_at: deque[float] = deque(maxlen=REPEATED_ERRORS)
        self._receptions: dict[str, Reception] = {}
        self._storing_since: dict[str, float] = {}

    @contextmanager
    def watching_log(self) -> Iterator[None]:
        logging.getLogger("bot").addHandler(self)
        try:
            yield
        finally:
            logging.getLogger("bot").removeHandler(self)

    def emit(self, record: logging.LogRecord) -> None:
        self.logged[min(record.levelno, logging.ERROR)] += 1
        self.has_seen_damage |= getattr(record, "is_damage", False)
        if record.levelno >= logging.ERROR:
            self._errors_at.append(self._clock())

    def reception(self, channel: str) -> Reception:
        return self._receptions.setdefault(channel, Reception(self._clock))

    def channels_down_within(self, seconds: float) -> list[str]:
        return [name for name, reception in self._receptions.items() if reception.was_down_within(seconds)]

    @contextmanager
    def storing(self, channel: str) -> Iterator[None]:
        """Wrap the wait for a channel's commit, so that a long one shows as a fault."""
        self._storing_since[channel] = self._clock()
        try:
            yield
        finally:
            self._storing_since.pop(channel, None)

    def count_events(self, count: int, seconds: float) -> None:
        """Note how long these events took to be committed."""
        self.latencies[bisect_left(LATENCY_BOUNDS, seconds)] += count
        self.latency_sum += seconds * count

    def channels(self) -> dict[str, bool]:
        """Say of each channel whether it is healthy."""
        return {name: x.seconds_failing() < UNHEALTHY_SECONDS for name, x in self._receptions.items()}

    def faults(self) -> list[str]:
        """Return which of `receiving` and `storing` has not worked for long."""
        waits = {
            "receiving": [reception.seconds_failing() for reception in self._receptions.values()],
            "storing": [self._clock() - since for since in self._storing_since.values()],
        }
        return [name for name, seconds in waits.items() if max(seconds, default=0) >= UNHEALTHY_SECONDS]

    def has_repeated_errors(self) -> bool:
        errors = self._errors_at
        return len(errors) == REPEATED_ERRORS and self._clock() - errors[0] <= REPEATED_WITHIN_SECONDS
