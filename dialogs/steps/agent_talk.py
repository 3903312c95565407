"""Writing to a person: the consent, the talk itself, and an optional phone.

The talk is a side screen, so the quote waits beneath it. Its card always says who gets the next message.
"""

from dataclasses import replace

from dialogs import quoting, route
from dialogs.anonymising import has_gaps, without_identity
from dialogs.effects import CheckStaffInChat, GivePhone, LeadStored, LoadTalk, OwnLead, WriteToAgent
from dialogs.errors import Refused
from dialogs.events import AgentWrote, ForAgent
from dialogs.hours.wording import opening_text
from dialogs.paging import units
from dialogs.reading.phones import read_phone
from dialogs.screen import (
    Control,
    MarkedRow,
    Row,
    Screen,
    heading,
    italic,
    paragraph,
    row_text,
)
from dialogs.session import Session
from dialogs.state import Position, Step, Talk
from dialogs.steps import lead
from dialogs.steps.buttons import cut
from dialogs.steps.card import notices
from dialogs.steps.short_answers import yes_or_no
from dialogs.steps.typed import read, read_contact
from dialogs.wording import brief
from dialogs.wording.numbers import money
from pricing.term import YEAR

# In UTF-16 units. Texts that wait to be sent together count as one.
MESSAGE_LENGTH = 4096
# After this long a silence, a client may have forgotten whom they are writing to.
STALE_SECONDS = 24 * 3600

_QUOTED_LENGTH = 300
_DRAFT_LENGTH = 400


def is_available(session: Session) -> bool:
    """Nothing is relayed where the operator keeps personal data out of the chat."""
    return not session.context.operator.form_url


def is_offered(session: Session) -> bool:
    return is_available(session) and not session.is_staff


def is_answered_by_phone(session: Session) -> bool:
    """Where no staff read a chat, the bot promises no answer in it, and asks for a phone."""
    return session.perform(CheckStaffInChat()) is not None


def delivery_text(session: Session, delivery: str) -> str:
    return session.t("phoned-saved" if is_answered_by_phone(session) else f"person-delivery.{delivery}")


def _promise(session: Session, in_chat: str, by_phone: str) -> str:
    return session.t(by_phone if is_answered_by_phone(session) else in_chat)


def with_way_in(session: Session, card: Screen) -> Screen:
    """Return a client's card with «Спросить агента» at its foot: beside a lone «Назад», else in a row."""
    if session.step_properties.is_talk or not is_offered(session):
        return card
    t = session.t
    if card.contact_keys:
        return replace(card, blocks=[*card.blocks, paragraph(italic(t("person-command")))])
    if session.agent_wrote:
        reply = session.button(t("person-reply"), "agent", session.agent_wrote, control=Control("action"))
        return replace(card, buttons=[[reply], *card.buttons])
    ask, rows = session.button(t("person-ask"), "agent"), list(card.buttons)
    if rows and len(rows[-1]) == 1 and rows[-1][0].label == t("back"):
        return replace(card, buttons=[*rows[:-1], [*rows[-1], ask]])
    if session.dialog.question:
        return replace(card, buttons=[[ask], *rows])
    return replace(card, buttons=[*rows, [ask]])


def begin(session: Session, lead_id: str) -> None:
    """Open the talk, and pass on the question that the bot has just failed to answer."""
    _write_masked(session, session.carried_question, int(lead_id) if lead_id else None)


def begin_by_command(session: Session, text: str) -> None:
    if text:
        write(session, ForAgent(text))
    else:
        begin(session, "")


def _write_masked(session: Session, text: str, lead_id: int | None = None) -> None:
    """Send a text that waited without names and contacts. If it lost any, tell its author."""
    write(session, ForAgent(text, lead_id))
    if session.dialog.step == Step.TALK and has_gaps(text):
        sent = italic(session.t.private("person-masked", text=cut(" ".join(text.split()), _QUOTED_LENGTH)))
        session.messages.append(Screen([paragraph(sent), paragraph(session.t("person-masked.why"))]))


def write(session: Session, message: ForAgent) -> None:
    """Open the talk and send the message, if there is one. Without a consent, it waits for that."""
    _check_length(session, message.text)
    _enter(session, message.lead)
    if session.dialog.step == Step.TALK:
        if message.text or message.has_files:
            _send(session, message.text, has_files=message.has_files)
    elif message.has_files:
        # A notice would vanish with the consent's card, just when it is needed.
        refusal = MarkedRow(session.t("person-consent-first.files"), "error")
        session.messages.append(Screen([paragraph(refusal)]))
    else:
        _hold(session, without_identity(message.text))


def hear_agent(session: Session, event: AgentWrote) -> None:
    """Let the next message go to the agent who has written, unless the client is busy with the bot."""
    step = session.dialog.step
    if step in (Step.ADDRESSEE, Step.TALK_PHONE):
        return
    if session.step_properties.is_talk or (not session.is_staff and (event.is_idle or step == Step.DONE)):
        _enter(session, event.lead)
    elif not session.is_staff:
        session.agent_wrote = event.lead
        session.notices.append(session.t("person-wrote"))


def _enter(session: Session, lead_id: int | None) -> None:
    if not is_available(session):
        raise Refused(session.t("person-by-form"))
    dialog = session.dialog
    # A spoken sum cannot wait beneath another screen.
    while session.step_properties.is_talk or dialog.step == Step.HEARD:
        route.go(session, route.Direction.BACK)
    dialog.talk = replace(dialog.talk, lead=lead_id or dialog.talk.lead, active_at=_seconds(session))
    own = _own_lead(session)
    dialog.talk = replace(dialog.talk, lead=own.number if own else None)
    given = (dialog.talk.consent and dialog.talk.consent.version, own and own.consent_version)
    route.go(
        session, Position(Step.TALK if lead.own_consent(session).version in given else Step.TALK_CONSENT)
    )


def _own_lead(session: Session) -> OwnLead | None:
    found = session.perform(LoadTalk(session.dialog.talk.lead))
    return found if isinstance(found, OwnLead) else None


def _seconds(session: Session) -> int:
    return int(session.context.now.timestamp())


def _check_length(session: Session, text: str) -> None:
    if units(text) > MESSAGE_LENGTH:
        raise Refused(session.t("person-too-long", limit=MESSAGE_LENGTH))


def _hold(session: Session, text: str) -> None:
    held = "\n".join(filter(None, [session.dialog.talk.held, text]))
    _check_length(session, held)
    session.dialog.talk = replace(session.dialog.talk, held=held)


def _pop_held(session: Session) -> str:
    talk = session.dialog.talk
    session.dialog.talk = replace(talk, held="")
    return talk.held


def _held_rows(session: Session) -> list[Row]:
    held = " ".join(session.dialog.talk.held.split())
    return [italic(session.t.private("person-held", text=cut(held, _QUOTED_LENGTH)))] if held else []


def _send(session: Session, text: str, *, has_files: bool = False) -> None:
    """Send the text after any that was held."""
    _hold(session, text)
    dialog, text = session.dialog, _pop_held(session)
    talk, (quote_id, offer) = dialog.talk, _quote(session)
    stored = session.perform(
        WriteToAgent(talk.lead, talk.consent, text, has_files, quote_id, offer, _draft(session))
    )
    assert isinstance(stored, LeadStored)
    dialog.talk = Talk(stored.number, active_at=_seconds(session))


def _quote(session: Session) -> tuple[int | None, str | None]:
    """Return the stored quote that the client was looking at, and the tariff of its offer."""
    dialog = session.dialog
    if Step.SAVED in dialog.open_steps:
        return dialog.viewed, None
    if dialog.last_complete_answers != session.answers or route.missing(session):
        return None, None
    return quoting.stored_id(session, for_lead=True), dialog.seen_offer


def _draft(session: Session) -> str:
    """Return the answers so far on one line, for an agent who has no stored quote of them."""
    t, answers = session.t, session.answers
    if not answers.place:
        return ""
    rows = map(row_text, brief.answers_rows(t, answers, with_term=answers.term != YEAR, with_risks=False))
    total = None if route.lacks_required_answer(session) else session.dialog.seen_total
    return cut("; ".join(rows), _DRAFT_LENGTH) + (f" — {money(t, total)}" if total else "")


def show_consent(session: Session) -> Screen:
    about = paragraph(_promise(session, "person-consent-why", "phoned-consent-why"), *_held_rows(session))
    return lead.consent_card(session, about)


def agree(session: Session, version: str) -> Position:
    """Record the consent and send what waited. If its words have changed, show them again instead."""
    consent, dialog = lead.own_consent(session), session.dialog
    if version != consent.version:
        return Position(Step.TALK_CONSENT)
    dialog.talk = replace(dialog.talk, consent=consent)
    _write_masked(session, _pop_held(session))
    return Position(Step.TALK)


def type_before_consent(session: Session, text: str) -> None:
    if not yes_or_no(session.t, text):
        _hold(session, without_identity(text))
    session.notices.append(session.t("person-consent-first"))


def show_talk(session: Session) -> Screen:
    t, own, hours = session.t, _own_lead(session), session.context.operator.public.hours
    now, state = session.context.now, list[Row]()
    if own:
        state.append(t("own-lead", number=str(own.number), status=t(f"own-status.{own.status}")))
    if own and own.delivery:
        delivery = delivery_text(session, own.delivery)
        state.append(MarkedRow(delivery, "warning" if own.delivery == "failed" else "small_print"))
    if hours and not hours.is_open(now):
        state.append(t("person-closed", opening=opening_text(t, hours.next_opening(now), now)))
    if by_phone := is_answered_by_phone(session):
        how = "phoned-how" if not own else "phoned-how.has-phone" if own.has_phone else "phoned-how.no-phone"
        top = paragraph(heading(t("phoned-title")), t(how))
    else:
        top = paragraph(heading(t("person-title")), t("person-how"))
    blocks = [top, paragraph(*state), *notices(session)]
    phone = (
        [[session.button(t("person-phone"), "phone", primary=by_phone)]] if own and not own.has_phone else []
    )
    return Screen([x for x in blocks if x.rows], [*phone, [session.button(t("person-leave"), "back")]])


def type_message(session: Session, text: str) -> Position:
    """Send the text or, after a long silence, ask whom it is for."""
    if _seconds(session) - session.dialog.talk.active_at > STALE_SECONDS:
        _hold(session, text)
        return Position(Step.ADDRESSEE)
    write(session, ForAgent(text))
    return session.dialog.at


def send_number(session: Session, phone: str) -> None:
    """Somebody else's contact goes as a message, and never becomes the lead's phone."""
    write(session, ForAgent(phone))


def show_addressee(session: Session) -> Screen:
    t = session.t
    question = paragraph(heading(t("person-whom")), t("person-whom.why"), *_held_rows(session))
    to_agent = session.button(t("person-whom.agent"), "send", primary=True)
    return Screen([question, *notices(session)], [[to_agent], [session.button(t("person-whom.bot"), "bot")]])


def type_more(session: Session, text: str) -> None:
    _hold(session, text)


def send_held(session: Session, _: str) -> None:
    write(session, ForAgent(_pop_held(session)))


def give_to_bot(session: Session, _: str) -> None:
    session.text_for_bot = _pop_held(session)
    close(session)


def drop_held(session: Session, _: str) -> None:
    _pop_held(session)
    close(session)


def close(session: Session) -> None:
    """Go back to the screen that the talk was opened from."""
    while session.step_properties.is_talk:
        route.go(session, route.Direction.BACK)


def forget_if_left(session: Session) -> None:
    if not session.step_properties.is_talk:
        session.dialog.talk = Talk()


def say_if_left(session: Session) -> None:
    """Mark in the chat the place where the client stopped writing to a person."""
    if not session.step_properties.is_talk:
        session.messages.insert(0, Screen([paragraph(_promise(session, "person-left", "phoned-left"))]))
    forget_if_left(session)


def show_phone(session: Session) -> Screen:
    t = session.t
    blocks = [
        paragraph(
            heading(t("ask-contact")),
            t("contact-how"),
            _promise(session, "person-phone.optional", "phoned-phone"),
        ),
        *notices(session),
    ]
    return lead.asking_for_phone(session, blocks)


def take_contact(session: Session, phone: str) -> None:
    _give_phone(session, read_contact(session, phone, is_own=True), verified=True)


def type_phone(session: Session, text: str) -> None:
    _give_phone(session, read(session, "phone", read_phone, text), verified=False)


def _give_phone(session: Session, phone: str, *, verified: bool) -> None:
    if not session.perform(GivePhone(session.dialog.talk.lead, phone, verified)):
        raise Refused(session.t("person-phone.early"))
    saved = session.t.private("person-phone.saved", phone=phone)
    session.messages.append(Screen([paragraph(saved)], removes_keys=True))


def leave_phone(session: Session) -> None:
    if not (session.has_controls or any(message.removes_keys for message in session.messages)):
        skipped = _promise(session, "person-phone.skipped", "phoned-phone.skipped")
        session.messages.append(Screen([paragraph(skipped)], removes_keys=True))
    say_if_left(session)
