"""The periods that statistics are given for. Each is whole local days, and none goes past today."""

from datetime import date, timedelta
from typing import NamedTuple

# A number is that many days, and 0 is all time. These are in buttons already sent.
PERIODS = ("month", "last-month", "year", "last-year", "7", "30", "0")


class Period(NamedTuple):
    # None for all time.
    first: date | None
    last: date

    def has(self, day: date) -> bool:
        return (self.first is None or self.first <= day) and day <= self.last


def period_named(name: str, today: date) -> Period:
    month, year, a_day = today.replace(day=1), today.replace(month=1, day=1), timedelta(days=1)
    match name:
        case "month":
            return Period(month, today)
        case "year":
            return Period(year, today)
        case "last-month":
            return period_named("month", month - a_day)
        case "last-year":
            return period_named("year", year - a_day)
        case "0":
            return Period(None, today)
    return Period(today - a_day * (int(name) - 1), today)
