"""After the lead, the client may choose when to be called."""

from datetime import date, datetime

from dialogs.effects import CallTimeRefused, SetCallTime
from dialogs.errors import Refused, RefusedForGood
from dialogs.hours.moment_words import MomentFault, UnreadableMoment
from dialogs.hours.moments import check_moment, read_moment
from dialogs.hours.slots import days_to_call, times_on
from dialogs.hours.wording import clock_text, day_label, day_text, fault_text, hours_text, moment_text
from dialogs.screen import Screen, heading, in_rows, paragraph
from dialogs.session import Session
from dialogs.state import Position, Step
from dialogs.steps import lead
from dialogs.steps.buttons import back_button
from dialogs.steps.card import notices

# With these, a text was most likely no attempt at a time.
_NO_TIME = (MomentFault.UNKNOWN_WORDS, MomentFault.NOTHING)


def show_days(session: Session) -> Screen:
    t, now = session.t, session.context.now
    days = days_to_call(session.context.operator.public.hours, now)
    buttons = [session.button(day_label(t, x, now.date()), "day", x) for x in days]
    question = paragraph(heading(t("call-ask-day")), t("call-ask-day.how"))
    return Screen([question, *notices(session)], [*in_rows(buttons, 3), [back_button(session)]])


def show_times(session: Session) -> Screen:
    t, now, day = session.t, session.context.now, date.fromisoformat(str(session.dialog.at.item))
    times = times_on(day, session.context.operator.public.hours, now)
    buttons = [session.button(clock_text(x), "set", int(x.timestamp())) for x in times]
    question = heading(t("call-ask-time", day=day_text(t, day, now.date(), is_relative=True)))
    zone = t("call-ask-time.zone", time=clock_text(now))
    return Screen(
        [paragraph(question, zone), *notices(session)], [*in_rows(buttons, 4), [back_button(session)]]
    )


def open_for_listed(session: Session, number: str) -> None:
    session.dialog.listed_lead = int(number)


def open_day(session: Session, day: str) -> Position:
    context = session.context
    if not times_on(date.fromisoformat(day), context.operator.public.hours, context.now):
        raise _closed(session)
    return Position(Step.CALL_TIME, day)


def set_time(session: Session, seconds: str) -> Position:
    now = session.context.now
    try:
        return _choose(session, check_moment(datetime.fromtimestamp(int(seconds), now.tzinfo), now))
    except UnreadableMoment as error:
        raise Refused(fault_text(session.t, error)) from None


def type_time(session: Session, text: str) -> Position:
    try:
        return _read(session, text)
    except UnreadableMoment as error:
        refusal = Refused if error.fault in _NO_TIME else RefusedForGood
        raise refusal(fault_text(session.t, error)) from None


def type_phone_or_time(session: Session, text: str) -> Position:
    """Right after the lead, a text may correct the phone or say when to call."""
    try:
        return lead.type_phone(session, text)
    except Refused as no_phone:
        if not session.dialog.lead:
            raise
        try:
            return _read(session, text)
        except UnreadableMoment as error:
            if error.fault in (*_NO_TIME, MomentFault.UNCLEAR_NUMBER) or not any(map(str.isalpha, text)):
                raise no_phone from None
            raise RefusedForGood(fault_text(session.t, error)) from None


def _read(session: Session, text: str) -> Position:
    context, (step, item) = session.context, session.dialog.at
    day = date.fromisoformat(str(item)) if step is Step.CALL_TIME else None
    found = read_moment(text, context.now, context.operator.public.hours, day)
    return _choose(session, found) if isinstance(found, datetime) else open_day(session, found.isoformat())


def _choose(session: Session, at: datetime) -> Position:
    t, hours = session.t, session.context.operator.public.hours
    if hours and not hours.is_open(at):
        raise _closed(session)
    dialog, is_listed = session.dialog, Step.LEADS in session.dialog.open_steps
    outcome = session.perform(SetCallTime(dialog.listed_lead if is_listed else dialog.lead, at))
    if isinstance(outcome, CallTimeRefused):
        raise RefusedForGood(t(f"call-refused.{outcome.reason}"))
    when = moment_text(t, at, session.context.now, is_relative=True)
    session.messages.append(Screen([paragraph(t("call-chosen", when=when))]))
    return Position(Step.LEADS if is_listed else Step.DONE)


def _closed(session: Session) -> Refused:
    t, hours = session.t, session.context.operator.public.hours
    return RefusedForGood(t("call-closed", hours=hours_text(t, hours)) if hours else t("call-closed.today"))
