"""The pages of /tariffs: what is in force, the history, and when a checked workbook should take effect."""

from calendar import Calendar
from datetime import date, timedelta

from babel.dates import format_date, get_day_names

from bot.desk.viewer import Viewer
from bot.desk.views import button
from bot.tariffs import report
from bot.tariffs.examples import examples_to_add
from bot.tariffs.history import State
from bot.tariffs.history_words import HistoryWords, title
from dialogs.screen import Button, Screen, paragraph
from dialogs.wording.names import capital
from dialogs.wording.numbers import day

_BLANK = "·"


def history_part(viewer: Viewer) -> report.Part:
    return _words(viewer, _state(viewer)).history()


def in_force(viewer: Viewer) -> Screen:
    t, state = viewer.t, _state(viewer)
    buttons = [button(t("tariffs-button.history"), "tariffs:history")] if state.history.versions else []
    if state.history.to_withdraw(state.now):
        buttons.append(button(t("tariffs-button.undo"), "tariffs:undo"))
    rows = [buttons]
    if examples_to_add(state.tariffs.values()):
        # Where clients are real, a warning comes first.
        address = "tariffs:load" if viewer.tx.config.is_tryout else "tariffs:examples"
        rows.append([button(t("tariffs-button.examples"), address)])
    return Screen(report.abridged(t, _words(viewer, state).in_force()).blocks, rows)


def ask_examples(viewer: Viewer) -> Screen:
    t = viewer.t
    if not (examples := examples_to_add(_state(viewer).tariffs.values())):
        return Screen([paragraph(t("examples-present"))], [[_back(viewer)]])
    titles = ", ".join(f"«{title(t, x)}»" for x in examples)
    question = [t("examples-ask", titles=titles), t("examples-ask.warning"), t("examples-ask.undo")]
    agree = button(t("tariffs-button.examples-yes"), "tariffs:load")
    return Screen([paragraph(text) for text in question], [[agree], [_back(viewer)]])


def versions(viewer: Viewer) -> Screen:
    parts = [history_part(viewer)]
    screen = whole if report.fits(whole := report.whole(parts)) else report.abridged(viewer.t, parts)
    return Screen(screen.blocks, [[_back(viewer)]])


def ask_rollback(viewer: Viewer) -> Screen:
    t, state = viewer.t, _state(viewer)
    if not (version := state.history.to_withdraw(state.now)):
        return Screen([paragraph(t("tariffs-undo-nothing"))])
    agree = button(t("tariffs-button.undo-yes"), "tariffs:undo", version.number, state.stamp)
    question = _words(viewer, state).rollback_question(version)
    return Screen([paragraph(text) for text in question], [[agree, _back(viewer)]])


def rolled_back(viewer: Viewer, number: int) -> Screen:
    state = _state(viewer)
    [version] = [x for x in state.history.versions if x.number == number]
    return Screen([paragraph(text) for text in _words(viewer, state).rolled_back(version)], [[_back(viewer)]])


def ask_when(viewer: Viewer, key: str) -> Screen:
    """Ask when the checked workbook `key` should take effect, or say what has been decided about it."""
    t = viewer.t
    buttons = [
        [button(t("tariffs-button.now"), "tariffs:now", key, primary=True)],
        [
            button(t("tariffs-button.later"), "tariffs:month", key),
            button(t("tariffs-button.cancel"), "tariffs:cancel", key),
        ],
    ]
    return _decision(viewer, key) or Screen([paragraph(t("tariffs-ask"))], buttons)


def calendar(viewer: Viewer, key: str, month: date | None = None) -> Screen:
    """Draw a month in which only the days after today can be tapped."""
    if decision := _decision(viewer, key):
        return decision
    t, today = viewer.t, viewer.tx.now.date()
    earliest = (today + timedelta(days=1)).replace(day=1)
    first = max((month or today).replace(day=1), earliest)

    def idle(label: str) -> Button:
        return button(label, "tariffs:idle")

    weeks = [
        [
            button(str(x.day), "tariffs:day", key, x)
            if x.month == first.month and x > today
            else idle(_BLANK)
            for x in week
        ]
        for week in Calendar().monthdatescalendar(first.year, first.month)
        if week[-1] > today
    ]
    names = get_day_names("short", locale=t.language)
    turns = [("‹ {}", first - timedelta(days=1)), ("{} ›", first + timedelta(days=31))]
    foot = [
        button(label.format(capital(format_date(x, "LLLL", t.language))), "tariffs:month", key, x)
        for label, x in turns
        if x >= earliest
    ]
    heading = capital(format_date(first, "LLLL y", t.language))
    return Screen(
        [paragraph(t("tariffs-ask.day", zone=viewer.tx.config.timezone.key))],
        [
            [idle(heading)],
            [idle(capital(names[n])) for n in range(7)],
            *weeks,
            foot,
            [button(t("tariffs-button.back"), "tariffs:ask", key)],
        ],
    )


def confirm_day(viewer: Viewer, key: str, start: date) -> Screen:
    """Ask again, since a day's button is small enough to be missed."""
    t = viewer.t
    buttons = [
        [button(t("tariffs-button.from", day=day(t, start)), "tariffs:from", key, start, primary=True)],
        [button(t("tariffs-button.back"), "tariffs:month", key, start)],
    ]
    return _decision(viewer, key) or Screen([paragraph(t("tariffs-ask.confirm", day=day(t, start)))], buttons)


def _decision(viewer: Viewer, key: str) -> Screen | None:
    """Say what became of a checked workbook. None while it still waits for this admin's decision."""
    state = _state(viewer)
    if version := state.history.by_key(key):
        return Screen([paragraph(_words(viewer, state).adopted(version))])
    if viewer.store.tariff_reviews.get(viewer.person.id, key) is None:
        return Screen([paragraph(viewer.t("tariffs-closed"))])
    return None


def _state(viewer: Viewer) -> State:
    return viewer.tx.tariffs.state(viewer.tx.now)


def _words(viewer: Viewer, state: State) -> HistoryWords:
    return HistoryWords(viewer.t, state, viewer.name_of)


def _back(viewer: Viewer) -> Button:
    return button(viewer.t("tariffs-button.back"), "tariffs:state")
