"""Counts, shares and waits in words."""

from decimal import ROUND_HALF_UP, Decimal

from dialogs.texts import Texts
from dialogs.wording.numbers import number, percent

NO_FIGURE = "—"


def count(t: Texts, value: int) -> str:
    return number(t, Decimal(value))


def share(t: Texts, part: int, whole: int) -> str:
    if not whole:
        return NO_FIGURE
    exact = Decimal(100 * part) / whole
    # Rounded to a whole number, a few would look like none and nearly all like all.
    step = Decimal(1) if 1 <= exact <= 99 else Decimal("0.1")
    return percent(t, exact.quantize(step, ROUND_HALF_UP).normalize())


def wait(t: Texts, minutes: int | None) -> str:
    if minutes is None:
        return NO_FIGURE
    hours, minutes = divmod(minutes, 60)
    in_hours, in_minutes = t("stats-wait.hours", count=count(t, hours)), t("stats-wait", count=minutes)
    if not hours:
        return in_minutes if minutes else t("stats-wait.none")
    return f"{in_hours} {in_minutes}" if minutes else in_hours
