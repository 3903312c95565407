"""The dialog as a function: a state and an event in; the new state and what to show out."""

from collections.abc import Sequence
from dataclasses import dataclass

from dialogs import funnel, quoting, route
from dialogs.context import Context
from dialogs.effects import Perform
from dialogs.errors import Refused
from dialogs.events import Command, Event, Opened, SharedContact, Tapped, Typed, Unsupported
from dialogs.screen import Screen, bold, paragraph
from dialogs.session import Session
from dialogs.state import Dialog, Position, Step
from dialogs.steps import phrase, saved
from dialogs.transitions import ANY_CONTACT, BACK, CONTACT, TABLE, TYPED, Transition
from dialogs.wording.report import titled

# A tap here accepts the price on the card, so it is void once that price has changed.
_PRICED = (Step.RESULT, Step.COMPARE, Step.CHEAPER, Step.REPRICED)
_FOR_CLIENT = (Step.CLIENT_CONSENT, Step.CLIENT_NAME, Step.CLIENT_PHONE)
_PERSONAL = (Step.CONSENT, Step.CONTACT, *_FOR_CLIENT)
_STAFF = (Step.FACTORS, Step.FACTOR, Step.AMEND, *_FOR_CLIENT)
_STAFF_ACTIONS = ("factors", "share", "client", "amend")
# While the client applies, the price that they accepted holds.
_HELD = (*_PERSONAL, Step.DONE)
_TYPABLE = {"next": "next", "lead": "result-lead", "agree": "consent-agree", "edit": "result-edit"}
_ASIDE_COMMANDS = {"my": Step.MY, "language": Step.LANGUAGE}


@dataclass(frozen=True, slots=True)
class Reply:
    """`messages` stay in the chat, above the card. `toast` answers a tap."""

    dialog: Dialog
    card: Screen
    messages: Sequence[Screen]
    toast: str
    # The funnel's stages that this event reached.
    stages: tuple[str, ...]


def respond(dialog: Dialog | None, event: Event, context: Context, perform: Perform) -> Reply:
    """Changes `dialog` in place. Data is touched only through `perform`."""
    session = Session(dialog, context, perform)
    before = session.dialog.step
    is_void = _leave_closed_steps(session)
    if session.dialog.step not in _HELD:
        is_void |= quoting.refresh(session) and before in _PRICED
        quoting.remember_price(session)
    if is_void:
        session.dialog.offered = []
    if isinstance(event, Command | Opened) or not (
        is_void and (isinstance(event, Tapped) or before in _PERSONAL)
    ):
        _handle(session, event)

    dialog = session.dialog
    if dialog.step in _HELD:
        quoting.notify_price_held(session)
    else:
        quoting.refresh(session)
        quoting.remember_price(session)
    if before == Step.CONTACT != dialog.step and not any(x.removes_keys for x in session.messages):
        session.messages.append(Screen([paragraph(session.t("contact-left"))], removes_keys=True))
    if _path(dialog).isdisjoint((Step.REPRICED, Step.CLIENT_PHONE)):
        dialog.contact = None
    dialog.offered = []
    return Reply(
        dialog, TABLE[dialog.step].show(session), session.messages, session.toast, funnel.advance(dialog)
    )


def _path(dialog: Dialog) -> set[Step]:
    return {step for step, _ in (*dialog.back_stack, dialog.at)}


def _leave_closed_steps(session: Session) -> bool:
    """The user may have lost their role since the last card, or the operator turned to their own form."""
    dialog, context = session.dialog, session.context
    closed: list[Step] = [
        *(() if context.role.is_staff else _STAFF),
        *(_PERSONAL if context.operator.form_url else ()),
    ]
    if (held := dialog.contact) and (
        (held.phone and context.operator.form_url) or (held.for_client and not context.role.is_staff)
    ):
        closed.append(Step.REPRICED)
    if _path(dialog).isdisjoint(closed):
        return False
    session.notices.append(session.t("step-closed"))
    route.go(session, route.RESULT)
    return True


def _handle(session: Session, event: Event) -> None:
    t, transitions = session.t, TABLE[session.dialog.step].transitions
    try:
        match event:
            case Tapped(data):
                _tap(session, data)
            case Command():
                _command(session, event)
            case Typed(text) if _plain(text) == _plain(t("back")):
                _act(session, "back")
            case Typed(text) if offer := _named_button(session, text):
                _act(session, *offer.split(":", 1))
            case Typed(text) if TYPED in transitions:
                _answer(session, text)
            case Typed(text):
                phrase.handle_text(session, text)
            case SharedContact(phone, True) if CONTACT in transitions:
                _act(session, CONTACT, phone)
            case SharedContact(phone) if ANY_CONTACT in transitions:
                _act(session, ANY_CONTACT, phone)
            case SharedContact() if session.context.operator.form_url:
                raise Refused(t("contact-by-form"))
            case SharedContact():
                raise Refused(t("contact-foreign" if CONTACT in transitions else "contact-too-early"))
            case Opened(quote_id, notice):
                saved.open_from_link(session, quote_id, notice)
            case Unsupported(kind):
                raise Refused(t(f"unsupported-{kind}"))
    except Refused as refusal:
        if isinstance(event, Tapped):
            session.toast = refusal.message
        else:
            session.notices.append(refusal.message)


def _answer(session: Session, text: str) -> None:
    try:
        _act(session, TYPED, text)
    except Refused:
        if session.dialog.step in _PERSONAL or not phrase.try_instead_of_answer(session, text):
            raise


def _plain(text: str) -> str:
    return text.strip("‹<›> .!").casefold()


def _named_button(session: Session, text: str) -> str | None:
    """The way forward, typed instead of tapped."""
    named = (
        offer
        for offer in session.dialog.offered
        if (key := _TYPABLE.get(offer.partition(":")[0])) and _plain(text) == _plain(session.t(key))
    )
    return next(named, None)


def _tap(session: Session, data: str) -> None:
    address, own = session.address, f"{session.address.partition(':')[0]}:"
    if not data.startswith(f"{address}:"):
        raise Refused(session.t("stale-step" if data.startswith(own) else "stale-dialog"))
    # What this step no longer offers is a second tap on the same button, and needs no remark.
    if (offer := data.removeprefix(f"{address}:")) in session.dialog.offered:
        _act(session, *offer.split(":", 1))


def _act(session: Session, action: str, value: str = "") -> None:
    if action in _STAFF_ACTIONS and not session.context.role.is_staff:
        raise Refused(session.t("step-closed"))
    transition = TABLE[session.dialog.step].transitions.get(action, Transition(BACK))
    chosen = transition.handler(session, value) if transition.handler else None
    if isinstance(transition.to, tuple):
        assert chosen and chosen.step in transition.to
        route.go(session, chosen)
    else:
        route.go(
            session,
            Position(transition.to, session.dialog.at.item)
            if isinstance(transition.to, Step)
            else transition.to,
        )


def _command(session: Session, command: Command) -> None:
    t = session.t
    if command.name in ("start", *_ASIDE_COMMANDS):
        route.close_side_screens(session)
    match command.name:
        case "start" if session.answers.place and session.dialog.step != Step.DONE:
            route.go(session, Position(Step.RESUME))
        case "start" | "new" | "cancel":
            session.start_over()
        case name if name in _ASIDE_COMMANDS:
            route.go(session, Position(_ASIDE_COMMANDS[name]))
        case "help":
            blocks = [paragraph(bold(t("help-title")), t("help-text")), paragraph(t("help-commands"))]
            session.messages.append(
                Screen([*blocks, *titled(t("help-terms-title"), [t("help-terms")], folded=True)])
            )
        case _:
            raise Refused(t("unknown-command"))
