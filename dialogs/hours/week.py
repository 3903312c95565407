"""Opening hours for each day of the week. Moments are given in the operator's time zone."""

from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

DAY_MINUTES = 24 * 60


class OpenPeriod(NamedTuple):
    """Minutes from midnight. It includes its start and not its end."""

    start: int
    end: int


WHOLE_DAY = OpenPeriod(0, DAY_MINUTES)


@dataclass(frozen=True, slots=True)
class OpeningHours:
    """`days` has each day's periods in order, Monday first. At least one day has a period."""

    days: tuple[tuple[OpenPeriod, ...], ...]

    def is_open(self, moment: datetime) -> bool:
        minute = moment.hour * 60 + moment.minute
        return any(start <= minute < end for start, end in self.days[moment.weekday()])

    def seconds_open(self, start: datetime, end: datetime) -> int:
        """Return how long the agency is open between two moments, by local time."""
        return self._seconds_before(end) - self._seconds_before(start)

    def _seconds_before(self, moment: datetime) -> int:
        # The calendar's first day is a Monday.
        weeks, weekday = divmod(moment.toordinal() - 1, 7)
        second = moment.hour * 3600 + moment.minute * 60 + moment.second
        before = _minutes_before_each_day(self.days)
        today = sum(min(second, 60 * end) - min(second, 60 * start) for start, end in self.days[weekday])
        return 60 * (weeks * before[7] + before[weekday]) + today

    def next_opening(self, moment: datetime) -> datetime:
        """Return the first moment, from this one on, at which the agency is open."""
        if self.is_open(moment):
            return moment
        midnight = datetime.combine(moment.date(), time(), moment.tzinfo)
        openings = (
            midnight + timedelta(days=ahead, minutes=period.start)
            for ahead in range(8)
            for period in self.days[(moment.weekday() + ahead) % 7]
        )
        # The trip through UTC moves a time that a change of clocks skips to one that exists.
        return next(x for x in openings if x > moment).astimezone(UTC).astimezone(moment.tzinfo)


@lru_cache(maxsize=8)
def _minutes_before_each_day(days: tuple[tuple[OpenPeriod, ...], ...]) -> list[int]:
    """Return the open minutes of the week before each day, and then of the whole week."""
    return [0, *accumulate(sum(end - start for start, end in day) for day in days)]
