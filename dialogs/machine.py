"""The dialog as a function: a state and an event go in; the new state and what to show come out.

Nothing here knows what a particular step does: that is in `transitions.TABLE`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from dialogs import funnel, quoting, retiring, route, typed_text
from dialogs.buttons import ButtonData
from dialogs.context import Context
from dialogs.controls import with_controls
from dialogs.effects import Effect, Outcome, Perform, ReadingEffect
from dialogs.errors import Refused
from dialogs.events import (
    AgentWrote,
    Command,
    Event,
    ForAgent,
    Notice,
    Opened,
    SharedContact,
    Tapped,
    Typed,
    Unsupported,
)
from dialogs.screen import MarkedRow, Screen, heading, paragraph
from dialogs.session import Session
from dialogs.state import Dialog, Position, Step
from dialogs.steps import agent_talk, saved, voice
from dialogs.steps.buttons import LABEL_LENGTH, cut
from dialogs.talk.showing import with_replies
from dialogs.transitions import ANY_CONTACT, ANYWHERE, BACK, CONTACT, TABLE, TYPED, StepRow, Transition
from dialogs.wording.agency import contact_blocks
from dialogs.wording.report import titled

_STEP_OF_COMMAND = {row.command: step for step, row in TABLE.items() if row.command}
_HELP_TERMS = ("sum_insured", "value", "rate", "deductible", "underinsurance", "offer")


@dataclass(slots=True)
class Reply:
    """The outcome of one event. `messages` stay in the chat, above the card. `toast` answers a tap."""

    dialog: Dialog
    card: Screen
    messages: Sequence[Screen]
    toast: str
    # The funnel's stages that this event reached.
    stages: tuple[str, ...]


def respond(dialog: Dialog | None, event: Event, context: Context, perform: Perform) -> Reply:
    """Apply the event to `dialog`, in place, and draw the card. Data is touched only through `perform`."""
    session = Session(dialog, context, perform, TABLE)
    before = _row(session)
    session.typed = event.text if isinstance(event, Typed) else ""
    session.carried_question, session.dialog.question = session.dialog.question, ""
    is_outdated = _catch_up(session)
    if is_outdated:
        session.dialog.offered = []
    # A tap, a name or a phone answers the last card, and is void with it. Other input still makes sense.
    answers_card = isinstance(event, Tapped) or before.takes_personal_data
    if isinstance(event, Command | Opened) or not (is_outdated and answers_card):
        voice.handle(session, event, _handle)
    elif before.is_talk and isinstance(event, Typed | ForAgent):
        session.notices.append(session.t("person-not-sent"))
    if session.text_for_bot:
        session.typed = session.text_for_bot
        _handle(session, Typed(session.typed))
    _prepare(session, before)

    dialog, card = session.dialog, with_replies(session, _card(session))
    dialog.offered_changes = session.offered_changes
    dialog.offered, dialog.card_catalog = _offered_by(card), session.catalog.version
    stages = funnel.advance(dialog, _row(session).funnel_stage)
    if session.has_controls:
        card = with_controls(session, card, _row(session).field(session))
    return Reply(dialog, _with_short_labels(card), session.messages, session.toast, stages)


def awaits_phone(dialog: Dialog) -> bool:
    """Return whether the dialog's card asks for a phone number."""
    return TABLE[dialog.step].awaits_phone


def draw(session: Session) -> Screen:
    """Return the card of the present step. Drawing may read stored data, and changes nothing."""
    perform = session.perform

    def read_only(effect: Effect) -> Outcome:
        if not isinstance(effect, ReadingEffect):
            raise TypeError(f"{type(effect).__name__} while drawing {session.dialog.step}")
        return perform(effect)

    session.perform = read_only
    try:
        return _row(session).show(session)
    finally:
        session.perform = perform


def _card(session: Session) -> Screen:
    return agent_talk.with_way_in(session, draw(session))


def _holds_price(session: Session) -> bool:
    """Return whether the step keeps an accepted price. In a talk with an agent, the step beneath decides."""
    rows = [TABLE[step] for step in session.dialog.open_steps] if _row(session).is_talk else [_row(session)]
    return next((row.holds_price for row in reversed(rows) if not row.is_talk), False)


def _row(session: Session) -> StepRow:
    return TABLE[session.dialog.step]


def _offered_by(card: Screen) -> list[str]:
    return [ButtonData.values_in(x.data) for row in card.buttons for x in row if x.data]


def _with_short_labels(card: Screen) -> Screen:
    """Return the card with labels that fit a phone: a catalog's own words may be long."""
    if all(len(x.label) <= LABEL_LENGTH for row in card.buttons for x in row):
        return card
    return replace(card, buttons=[[x._replace(label=cut(x.label)) for x in row] for row in card.buttons])


def _catch_up(session: Session) -> bool:
    """Apply the rights, settings and tariffs now in force. Return whether the last card is outdated."""
    dialog, accepts_price = session.dialog, _row(session).accepts_price
    is_new_catalog = dialog.card_catalog != session.catalog.version
    if is_new_catalog:
        retiring.drop_retired_words(session)
    is_closed = any(_is_closed(session, TABLE[step]) for step in session.dialog.open_steps)
    if is_closed:
        session.notices.append(session.t("step-closed"))
        route.go(session, route.RESULT)
    is_repriced = not _holds_price(session) and quoting.update_price(session)
    if is_new_catalog and dialog.offered and not is_closed and _row(session).lists_words:
        _withdraw_stale_buttons(session)
    return is_closed or (is_repriced and accepts_price)


def _withdraw_stale_buttons(session: Session) -> None:
    dialog, valid = session.dialog, _offered_by(_card(session))
    kept = [offer for offer in dialog.offered if offer in valid]
    if kept != dialog.offered and not session.notices:
        session.notices.append(session.t("choices-changed"))
    dialog.offered = kept


def _is_closed(session: Session, row: StepRow) -> bool:
    return (
        (row.staff_only and not session.is_staff)
        or (row.takes_personal_data and bool(session.context.operator.form_url))
        or (row.closed_if is not None and row.closed_if(session))
    )


def _prepare(session: Session, before: StepRow) -> None:
    """Make every change that the card depends on, so that drawing it needs none."""
    row, dialog = _row(session), session.dialog
    if _holds_price(session):
        quoting.notify_price_held(session)
    else:
        quoting.update_price(session)
    if row is not before and before.on_leave:
        before.on_leave(session)
    if not any(TABLE[step].keeps_contact for step in dialog.open_steps):
        dialog.contact = None
    if row.prepare:
        row.prepare(session)


def _handle(session: Session, event: Event) -> None:
    """Apply the event. A refusal becomes a toast after a tap, and else a notice on the card."""
    t, transitions = session.t, _row(session).transitions
    try:
        match event:
            case Tapped(data):
                _tap(session, ButtonData.parse(data))
            case Command():
                _command(session, event)
            case Typed(text) if _normalized(text) == _normalized(t("back")):
                _act(session, "back")
            case Typed(text) if offer := _typed_button(session, text):
                _act(session, *offer.split(":", 1))
            case Typed(text) if _row(session).is_talk:
                _act(session, TYPED, text)
            case Typed(text):
                typed_text.handle(session, text, _act)
            case SharedContact(phone, True) if CONTACT in transitions:
                _act(session, CONTACT, phone)
            case SharedContact(phone) if ANY_CONTACT in transitions:
                _act(session, ANY_CONTACT, phone)
            case SharedContact() if session.context.operator.form_url:
                raise Refused(t("contact-by-form"))
            case SharedContact():
                raise Refused(t("contact-foreign" if CONTACT in transitions else "contact-too-early"))
            case Opened(quote_id, notice, is_to_edit):
                saved.open_from_link(session, quote_id, notice)
                if is_to_edit:
                    _act(session, "reprice", "")
            case Notice(text):
                session.notices.append(text)
            case ForAgent():
                agent_talk.write(session, event)
            case AgentWrote():
                agent_talk.hear_agent(session, event)
            case Unsupported("other") if _row(session).is_talk:
                raise Refused(t("person-unsupported"))
            case Unsupported(kind):
                raise Refused(t(f"unsupported-{kind}"))
    except Refused as refusal:
        if isinstance(event, Tapped):
            session.toast = refusal.message
            if session.context.repeats_refusals:
                session.notices.append(refusal.message)
        # The talk's card is redrawn by receipts, which would wipe a notice.
        elif _row(session).is_talk and not _row(session).awaits_phone:
            session.messages.append(
                Screen([paragraph(MarkedRow(f"⚠️ {refusal.message}", "error", refusal.message))])
            )
        else:
            session.notices.append(refusal.message)
            session.refusal = refusal.message


def _normalized(text: str) -> str:
    return text.strip("‹<›> .!").casefold()


def _typed_button(session: Session, text: str) -> str | None:
    """Return the `action:value` of the card's button whose label the user typed."""
    transitions = _row(session).transitions
    for offer in session.dialog.offered:
        action = offer.partition(":")[0]
        found = transitions.get(action) or ANYWHERE.get(action)
        if found and found.typed_as and _normalized(text) == _normalized(session.t(found.typed_as)):
            return offer
    return action_for(session, text) if (action_for := _row(session).action_for) else None


def _tap(session: Session, tapped: ButtonData) -> None:
    here = session.button_data()
    if tapped.section != here.section:
        raise Refused(session.t("stale-dialog"))
    if tapped.name != here.name:
        raise Refused(session.t("stale-step"))
    # What this step no longer offers is a second tap on the same button, and needs no remark.
    if (offer := ":".join(tapped.values)) in session.dialog.offered:
        _act(session, *offer.split(":", 1))


def _act(session: Session, action: str, value: str = "") -> None:
    """Run the action's handler, and go where its transition leads."""
    transition = _row(session).transitions.get(action) or ANYWHERE.get(action, Transition(BACK))
    if transition.staff_only and not session.is_staff:
        raise Refused(session.t("step-closed"))
    chosen = transition.handler(session, value) if transition.handler else None
    if isinstance(transition.to, tuple):
        assert chosen and chosen.step in transition.to
        route.go(session, chosen)
    elif isinstance(transition.to, Step):
        route.go(session, Position(transition.to, session.dialog.at.item))
    else:
        route.go(session, transition.to)


def _command(session: Session, command: Command) -> None:
    t = session.t
    if command.name == "start" or command.name in _STEP_OF_COMMAND:
        route.close_side_screens(session)
    match command.name:
        case "start" if session.answers.place and session.dialog.step != Step.DONE:
            route.go(session, Position(Step.RESUME))
        case "cancel" if _row(session).is_talk:
            agent_talk.close(session)
        case "agent":
            agent_talk.begin_by_command(session, command.argument)
        case "start" | "new" | "cancel":
            session.start_over()
        case name if name in _STEP_OF_COMMAND:
            route.go(session, Position(_STEP_OF_COMMAND[name]))
        case "help":
            commands = t("help-commands").splitlines()
            if not agent_talk.is_available(session):
                commands = [x for x in commands if not x.startswith("/agent")]
            blocks = [paragraph(heading(t("help-title")), t("help-text")), paragraph(*commands)]
            blocks += contact_blocks(t, session.context.operator.public)
            terms = [t(f"glossary-{name}") for name in _HELP_TERMS]
            session.messages.append(Screen([*blocks, *titled(t("help-terms-title"), terms, folded=True)]))
        case _:
            raise Refused(t("unknown-command"))
