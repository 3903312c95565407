"""The screens of /tariffs that need no state. A button's data comes back untrusted."""

from calendar import Calendar
from datetime import date, timedelta
from decimal import Decimal

from babel.dates import format_date, get_day_names

from dialogs.screen import Button, Screen, paragraph
from dialogs.texts import Texts
from dialogs.wording.names import capital
from dialogs.wording.numbers import day, number

PREFIX = "tariffs:"
_BLANK = "·"


def button(label: str, *values: object, primary: bool = False) -> Button:
    return Button(label, PREFIX + ":".join(map(str, values)), primary=primary)


def too_large(t: Texts, limit: int) -> str:
    return t("tariffs-too-large", limit=number(t, round(Decimal(limit) / 2**20, 1)))


def question(t: Texts, key: str) -> Screen:
    buttons = [
        [button(t("tariffs-button.now"), "now", key, primary=True)],
        [button(t("tariffs-button.later"), "month", key), button(t("tariffs-button.cancel"), "cancel", key)],
    ]
    return Screen([paragraph(t("tariffs-ask"))], buttons)


def calendar(t: Texts, key: str, month: date, today: date, zone: str) -> Screen:
    """Only days after today can be tapped."""
    earliest = (today + timedelta(days=1)).replace(day=1)
    first = max(month.replace(day=1), earliest)

    def idle(label: str) -> Button:
        return button(label, "idle")

    weeks = [
        [
            button(str(x.day), "day", key, x) if x.month == first.month and x > today else idle(_BLANK)
            for x in week
        ]
        for week in Calendar().monthdatescalendar(first.year, first.month)
        if week[-1] > today
    ]
    names = get_day_names("short", locale=t.language)
    turns = [("‹ {}", first - timedelta(days=1)), ("{} ›", first + timedelta(days=31))]
    foot = [
        button(label.format(capital(format_date(x, "LLLL", t.language))), "month", key, x)
        for label, x in turns
        if x >= earliest
    ]
    heading = capital(format_date(first, "LLLL y", t.language))
    return Screen(
        [paragraph(t("tariffs-ask.day", zone=zone))],
        [
            [idle(heading)],
            [idle(capital(names[n])) for n in range(7)],
            *weeks,
            foot,
            [button(t("tariffs-button.back"), "ask", key)],
        ],
    )


def day_question(t: Texts, key: str, start: date) -> Screen:
    """A day's button is small enough to be missed."""
    buttons = [
        [button(t("tariffs-button.from", day=day(t, start)), "from", key, start, primary=True)],
        [button(t("tariffs-button.back"), "month", key, start)],
    ]
    return Screen([paragraph(t("tariffs-ask.confirm", day=day(t, start)))], buttons)
