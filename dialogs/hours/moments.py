"""Reads when to call: «завтра в 11», «в пятницу после обеда», «через 2 часа»."""

from contextlib import suppress
from datetime import UTC, date, datetime, timedelta

from dialogs.hours.moment_words import (
    MORNING,
    NIGHT,
    DayPart,
    MomentFault,
    SaidDate,
    SaidMoment,
    SaidTime,
    UnreadableMoment,
    scan_moment,
)
from dialogs.hours.slots import DAYS_AHEAD, USUAL_HOURS, at_minute
from dialogs.hours.week import OpeningHours
from pricing.formulas.compiling import add_months

MAX_LENGTH = 100

# A date with no year that passed this recently is a slip, and not next year's.
_RECENT = timedelta(days=45)


def read_moment(text: str, now: datetime, hours: OpeningHours | None, day: date | None = None) -> date:
    """Return a datetime still to come, or a plain date if no time was given. Raise UnreadableMoment.

    `day` is for a text that names none. Without it, that is today.
    """
    if len(text) > MAX_LENGTH:
        raise UnreadableMoment(MomentFault.NOTHING)
    said = scan_moment(text, has_day=day is not None)
    if not (said.has_day or said.minutes_ahead or said.times or said.parts):
        raise UnreadableMoment(MomentFault.NOTHING)
    if said.week and not said.weekdays:
        raise UnreadableMoment(MomentFault.NOTHING)
    if len(said.times) + len(said.minutes_ahead) > 1 or len(set(said.parts)) > 1:
        raise UnreadableMoment(MomentFault.SEVERAL)
    if said.minutes_ahead:
        if said.parts or (said.has_day and _day(said, now.date()) != now.date()):
            raise UnreadableMoment(MomentFault.SEVERAL)
        return check_moment(minutes_later(now, said.minutes_ahead[0]), now)
    day = _day(said, now.date()) or day or now.date()
    if (day - now.date()).days > DAYS_AHEAD:
        raise UnreadableMoment(MomentFault.TOO_FAR)
    if day < now.date():
        raise UnreadableMoment(MomentFault.PAST, f"{day:%d.%m.%Y}")
    part, hours = next(iter(said.parts), None), hours or USUAL_HOURS

    def on(day: date) -> date:
        if said.times:
            return _at_time(day, said.times[0], part, hours, now)
        return _in_part(day, part, hours, now) if part else day

    found = on(day)
    # On a Friday, «в пятницу» is the next one once its time has passed, and until then may be either.
    if day == now.date() and said.weekdays and not (said.week or said.dates or said.days_ahead):
        later = day + timedelta(weeks=1)
        if not isinstance(found, datetime) or found > now:
            raise UnreadableMoment(MomentFault.WHICH_WEEK, f"{day:%d.%m} / {later:%d.%m}")
        found = on(later)
    return check_moment(found, now) if isinstance(found, datetime) else found


def minutes_later(now: datetime, minutes: int) -> datetime:
    """Count real minutes, also across a change of clocks."""
    later = now.astimezone(UTC) + timedelta(minutes=minutes)
    return later.astimezone(now.tzinfo).replace(second=0, microsecond=0)


def check_moment(moment: datetime, now: datetime) -> datetime:
    """Return the moment, unless it is past or too far ahead."""
    if moment.timestamp() <= now.timestamp():
        raise UnreadableMoment(MomentFault.PAST, f"{moment:%d.%m} {moment.hour}:{moment:%M}")
    if (moment.date() - now.date()).days > DAYS_AHEAD:
        raise UnreadableMoment(MomentFault.TOO_FAR)
    # The trip through UTC moves a time that a change of clocks skips to one that exists.
    return moment.astimezone(UTC).astimezone(now.tzinfo)


def _day(said: SaidMoment, today: date) -> date | None:
    days = {
        *(today + timedelta(ahead) for ahead in said.days_ahead),
        *(add_months(today, ahead) for ahead in said.months_ahead),
        *(_date(x, today) for x in said.dates),
    }
    if len(days) > 1 or len(set(said.weekdays)) > 1:
        raise UnreadableMoment(MomentFault.SEVERAL)
    day = next(iter(days), None)
    if not said.weekdays:
        return day
    if day and day.weekday() != said.weekdays[0]:
        raise UnreadableMoment(MomentFault.SEVERAL)
    return day or _weekday(said.weekdays[0], said.week, today)


def _weekday(weekday: int, week: str, today: date) -> date:
    this_week = today + timedelta(weekday - today.weekday())
    next_week = this_week + timedelta(weeks=1)
    if week == "next" and this_week > today:
        raise UnreadableMoment(MomentFault.WHICH_WEEK, f"{this_week:%d.%m} / {next_week:%d.%m}")
    return next_week if week.startswith("next") or this_week < today else this_week


def _date(said: SaidDate, today: date) -> date:
    """Return the first such date from today on, or one that has only just passed."""
    if said.month is None:
        starts = [add_months(today, ahead) for ahead in range(3)]
        months, earliest = [(x.year, x.month) for x in starts], today
    elif said.year is None:
        months, earliest = [(today.year + ahead, said.month) for ahead in (-1, 0, 1)], today - _RECENT
    else:
        months, earliest = [(said.year, said.month)], date.min
    for year, month in months:
        with suppress(ValueError):
            if (found := date(year, month, said.day)) >= earliest:
                return found
    raise UnreadableMoment(MomentFault.BAD_DATE, said.words)


def _at_time(day: date, said: SaidTime, part: DayPart | None, hours: OpeningHours, now: datetime) -> datetime:
    hour, minute = said.hour, said.minute
    if hour > 23 or minute > 59:
        raise UnreadableMoment(MomentFault.BAD_TIME, said.words)

    def at(hour: int) -> datetime:
        return at_minute(day, hour * 60 + minute, now)

    if part:
        if hour == 12 and part in (MORNING, NIGHT):
            raise UnreadableMoment(MomentFault.UNCLEAR_NUMBER, said.words)
        is_early = hour < MORNING.start and (part.start == MORNING.start or part == NIGHT)
        meant = [x for x in (hour, hour + 12) if is_early or part.start <= x <= min(part.end, 23)]
        if not meant:
            raise UnreadableMoment(MomentFault.SEVERAL)
        return at(meant[0])
    if said.is_exact or not 1 <= hour <= 8:
        return at(hour)
    # Nobody is called at 3 in the night. At 7 or 8, the agency's hours decide.
    if hour <= 6:
        return at(hour + 12)
    if len(found := [x for x in (at(hour), at(hour + 12)) if hours.is_open(x)]) == 1 and hours != USUAL_HOURS:
        return found[0]
    raise UnreadableMoment(MomentFault.MORNING_OR_EVENING, f"{hour:02}:{minute:02} / {hour + 12}:{minute:02}")


def _in_part(day: date, part: DayPart, hours: OpeningHours, now: datetime) -> datetime:
    """Return the part's usual time, or the nearest one that is still ahead and, if any is, a working one."""
    usual = at_minute(day, part.usual * 60, now)
    times = [at_minute(day, x, now) for x in range(part.start * 60, part.end * 60, 30)]
    ahead = [x for x in times if x > now]
    return min(ahead, key=lambda x: (not hours.is_open(x), abs(x - usual)), default=usual)
