"""What staff do to a call-back."""

import re
from datetime import date, datetime

from bot.agency.leads import Change, Lead
from bot.desk.routes import LeadChanged
from bot.desk.turn import Turn
from bot.desk.views import View, card_of, view
from bot.desk.workflow.calling import end_call, plan_call
from bot.desk.workflow.reminding import is_open
from dialogs.errors import Refused
from dialogs.hours.moment_words import UnreadableMoment
from dialogs.hours.moments import check_moment, minutes_later, read_moment
from dialogs.hours.wording import fault_text
from dialogs.reading.text import fold

_ENDINGS = {
    Change.CALL_MADE: r"(уже )?((по|пере)звонила?|(до|со)звонил(ся|ась|ись)|поговорил[аи]?|готово|сделано)"
    r"|done|called",
    Change.CALL_CANCELLED: r"(отмени(ть)?|убрать|убери|удали(ть)?) звонок|не звонить|cancel (the )?call",
}


def set_time(turn: Turn, lead: Lead, at: datetime) -> View:
    """Plan the call or, for a time out of hours, ask whether that was meant."""
    if is_open(turn, _checked(turn, at)):
        return set_any_time(turn, lead, at)
    return view("call:closed", lead.id, int(at.timestamp()))


def set_any_time(turn: Turn, lead: Lead, at: datetime) -> View:
    plan_call(turn, lead, _checked(turn, at))
    return card_of(lead.id, "call-news.planned")


def set_later(turn: Turn, lead: Lead, *, minutes: int) -> View:
    return set_time(turn, lead, minutes_later(turn.now, minutes))


def end(turn: Turn, lead: Lead, shown_at: datetime, *, change: Change) -> View:
    """Mark as made or cancelled the call that the button was for."""
    call = turn.store.call_backs.get(lead.id)
    if call is None or call.at.timestamp() != shown_at.timestamp():
        raise LeadChanged(turn.t, lead)
    end_call(turn, lead, change)
    return card_of(lead.id, f"call-news.{change}")


def type_time(turn: Turn, lead: Lead, text: str) -> View:
    return type_time_on(turn, lead, None, text)


def type_time_on(turn: Turn, lead: Lead, day: date | None, text: str) -> View:
    for change, pattern in _ENDINGS.items():
        if re.fullmatch(pattern, fold(text).strip(" .!")):
            if (call := turn.store.call_backs.get(lead.id)) is None:
                raise Refused(turn.t("call-none"))
            return end(turn, lead, call.at, change=change)
    try:
        found = read_moment(text, turn.now, turn.store.branding.details().hours, day)
    except UnreadableMoment as error:
        raise Refused(fault_text(turn.t, error)) from None
    return set_time(turn, lead, found) if isinstance(found, datetime) else view("call:day", lead.id, found)


def retype_time(turn: Turn, lead: Lead, refused: datetime, text: str) -> View:
    return type_time_on(turn, lead, refused.date(), text)


def _checked(turn: Turn, at: datetime) -> datetime:
    try:
        return check_moment(at, turn.now)
    except UnreadableMoment as error:
        raise Refused(fault_text(turn.t, error)) from None
