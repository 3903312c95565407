"""Opening hours in words."""

from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from itertools import groupby, pairwise

from babel.dates import format_date

from dialogs.hours.moment_words import UnreadableMoment
from dialogs.hours.week import DAY_MINUTES, WHOLE_DAY, OpeningHours, OpenPeriod
from dialogs.texts import Texts

# With less of the working day left, a call today is not promised.
_MINUTES_TO_CALL = 60


def hours_text(t: Texts, hours: OpeningHours) -> str:
    """Return the week on one line, such as «пн–пт 9:00–18:00, сб 10:00–15:00». Days off are left out."""
    if len(set(hours.days)) == 1:
        times = _times(t, hours.days[0])
        return times if hours.days[0] == (WHOLE_DAY,) else t("hours-daily", times=times)
    runs = ((list(days), periods) for periods, days in groupby(range(7), hours.days.__getitem__) if periods)
    return ", ".join(f"{_days(t, days)} {_times(t, periods)}" for days, periods in runs)


def call_text(t: Texts, hours: OpeningHours, now: datetime) -> str:
    """Tell a client who has just left a lead when to expect a call."""
    if not hours.is_open(now):
        return t("hours-call", opening=opening_text(t, hours.next_opening(now), now))
    end = hours.days[now.weekday()][-1].end
    closing = datetime.combine(now.date(), time(), now.tzinfo) + timedelta(minutes=end)
    if end == DAY_MINUTES and hours.is_open(closing):
        return t("hours-call.soon")
    if closing - now >= timedelta(minutes=_MINUTES_TO_CALL):
        return t("hours-call.today", closing=_clock(end))
    opening = opening_text(t, hours.next_opening(closing), now)
    return t("hours-call.either", closing=_clock(end), opening=opening)


def opening_text(t: Texts, opening: datetime, now: datetime) -> str:
    """Name a moment of the coming week, such as «завтра после 9:00»."""
    ahead = (opening.date() - now.date()).days
    # A week from today, the day's name alone would be taken for today.
    day = {0: "today", 1: "tomorrow", 7: "week"}.get(ahead, str(opening.weekday()))
    return t("hours-opening", day=t(f"hours-on-{day}"), time=_clock(opening.hour * 60 + opening.minute))


def moment_text(t: Texts, at: datetime, now: datetime, *, is_relative: bool = False) -> str:
    """Name a moment in full, such as «во вторник, 12 января, в 11:00»."""
    at = at.astimezone(now.tzinfo)
    return t(
        "moment-at", day=day_text(t, at.date(), now.date(), is_relative=is_relative), time=clock_text(at)
    )


def day_text(t: Texts, day: date, today: date, *, is_relative: bool = False) -> str:
    """`is_relative` allows «завтра», which is not for a message that is read for days."""
    near = {0: "today", 1: "tomorrow"} if is_relative else {}
    name = t(f"hours-on-{near.get((day - today).days, day.weekday())}")
    return t("moment-day", name=name, date=_date(t, "moment-date-pattern", day, today))


def day_label(t: Texts, day: date, today: date) -> str:
    """Name a day on a button: «Завтра», «Пт 15 янв»."""
    if near := {0: "today", 1: "tomorrow"}.get((day - today).days):
        return t(f"hours-on-{near}").capitalize()
    return f"{t(f'hours-day-{day.weekday()}').capitalize()} {short_date(t, day, day)}"


def short_date(t: Texts, day: date, today: date) -> str:
    return _date(t, "moment-short-pattern", day, today)


def clock_text(at: datetime) -> str:
    return _clock(at.hour * 60 + at.minute)


def fault_text(t: Texts, error: UnreadableMoment) -> str:
    return t.private(f"moment-fault-{error.fault}", words=error.words)


def _date(t: Texts, pattern: str, day: date, today: date) -> str:
    words = format_date(day, t(pattern), t.language).rstrip(".").replace(" ", "\u00a0")
    return words if day.year == today.year else f"{words} {day.year}"


def _days(t: Texts, days: Sequence[int]) -> str:
    return "–".join(t(f"hours-day-{day}") for day in sorted({days[0], days[-1]}))


def _times(t: Texts, periods: Sequence[OpenPeriod]) -> str:
    whole = OpenPeriod(periods[0].start, periods[-1].end)
    times = t("hours-always") if whole == WHOLE_DAY else _span(*whole)
    breaks = ", ".join(_span(before.end, after.start) for before, after in pairwise(periods))
    return t("hours-with-break", times=times, breaks=breaks) if breaks else times


def _span(start: int, end: int) -> str:
    return f"{_clock(start)}–{_clock(end)}"


def _clock(minutes: int) -> str:
    return f"{minutes // 60}:{minutes % 60:02}"
