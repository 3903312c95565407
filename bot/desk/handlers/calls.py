"""What staff do to a call-back."""

import re
from datetime import date, datetime

from bot.agency.leads import Change, Lead
from bot.agency.rights import Action, may
from bot.desk.routes import LeadChanged, check
from bot.desk.turn import Turn
from bot.desk.viewer import check_length
from bot.desk.views import View, card_of, view
from bot.desk.workflow.calling import end_call, plan_call
from bot.desk.workflow.reminding import is_open
from dialogs.errors import Refused
from dialogs.hours.moment_words import UnreadableMoment
from dialogs.hours.moments import MAX_LENGTH, check_moment, minutes_later, read_moment
from dialogs.hours.wording import fault_text
from dialogs.reading.text import fold

_ENDINGS = {
    Change.CALL_MADE: r"(уже )?((по|пере)звонила?|(до|со)звонил(ся|ась|ись)|поговорил[аи]?|готово|сделано)"
    r"|done|called",
    Change.CALL_CANCELLED: r"(отмени(ть)?|убрать|убери|удали(ть)?) звонок|не звонить|cancel (the )?call",
}
# Why the call is moved, before its new time.
_NO_ANSWER = re.compile(
    r"^(не (дозвонил(ся|ась|ись)|ответила?|отвечает|бер[её]т трубку)|no answer)\b[\s,.;:—–-]*", re.I
)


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
    text = _NO_ANSWER.sub("", text.strip()) or text
    try:
        found = read_moment(text, turn.now, turn.store.branding.details().hours, day)
    except UnreadableMoment as error:
        raise Refused(fault_text(turn.t, error)) from None
    return set_time(turn, lead, found) if isinstance(found, datetime) else view("call:day", lead.id, found)


def retype_time(turn: Turn, lead: Lead, refused: datetime, text: str) -> View:
    return type_time_on(turn, lead, refused.date(), text)


def takes_replies(turn: Turn, lead: Lead) -> bool:
    """Say whether a reply to the lead's card is about its call. A reminder is a card like any other."""
    call = turn.store.call_backs.get(lead.id)
    return bool(call and (call.at <= turn.now or may(turn.actor, Action.PLAN_CALL, lead)))


def take_reply(turn: Turn, lead: Lead) -> View:
    """Move or end the call as the reply says. A refusal adds that the client has not got the reply."""
    t, text = turn.t, turn.event.text.strip()
    try:
        check(turn.viewer(), Action.PLAN_CALL, lead)
        if not text or turn.event.attachments:
            raise Refused(t("desk-text-only"))
        check_length(t, text, MAX_LENGTH)
        return type_time(turn, lead, text)
    except Refused as refusal:
        # This message is never redrawn, so it does not name the holder.
        reason = refusal.message if may(turn.actor, Action.SEE, lead) else t("talk-not-sent.held")
        raise Refused(f"{t('call-reply-refused')}\n{reason}") from None


def _checked(turn: Turn, at: datetime) -> datetime:
    try:
        return check_moment(at, turn.now)
    except UnreadableMoment as error:
        raise Refused(fault_text(turn.t, error)) from None
