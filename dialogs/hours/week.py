"""Opening hours for each day of the week. Moments are given in the operator's time zone."""

from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta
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
