"""The days and times at which a call can be planned."""

from datetime import date, datetime, time, timedelta

from dialogs.hours.week import OpeningHours, OpenPeriod

# For an agency that has set no hours.
USUAL_HOURS = OpeningHours(((OpenPeriod(9 * 60, 21 * 60),),) * 7)
DAYS_AHEAD = 366

_DAYS_OFFERED = 6
_DAYS_SEARCHED = 21


def at_minute(day: date, minute: int, now: datetime) -> datetime:
    """Return this minute of the day, in the time zone of `now`."""
    return datetime.combine(day, time(), now.tzinfo) + timedelta(minutes=minute)


def times_on(day: date, hours: OpeningHours | None, now: datetime) -> list[datetime]:
    """Return the day's openings and whole working hours that are still ahead."""
    periods = (hours or USUAL_HOURS).days[day.weekday()]
    minutes = (x for start, end in periods for x in (start, *range(start // 60 * 60 + 60, end, 60)))
    return [at for x in minutes if (at := at_minute(day, x, now)) > now]


def days_to_call(hours: OpeningHours | None, now: datetime) -> list[date]:
    """Return the next few days that have a time left."""
    days = (now.date() + timedelta(ahead) for ahead in range(_DAYS_SEARCHED))
    return [day for day in days if times_on(day, hours, now)][:_DAYS_OFFERED]
