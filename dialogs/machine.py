"""The dialog as a function: a state and an event in; the new state and what to show out."""

from collections.abc import Sequence
from dataclasses import dataclass

from dialogs import funnel, quoting, route
from dialogs.context import Context
from dialogs.effects import Perform
from dialogs.errors import Refused
from dialogs.events import Command, Event, Opened, SharedContact, Tapped, Typed, Unsupported
from dialogs.screen import Screen, bold, paragraph
from dialogs.state import Dialog, Step, Stop
from dialogs.steps import phrase, saved
from dialogs.talk import Talk
from dialogs.transitions import ANY_CONTACT, BACK, CONTACT, TABLE, TYPED, Move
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
    talk = Talk(dialog, context, perform)
    before = talk.dialog.step
    is_void = _leave_closed_steps(talk)
    if talk.dialog.step not in _HELD:
        is_void |= quoting.refresh(talk) and before in _PRICED
        quoting.note_seen(talk)
    if is_void:
        talk.dialog.offered = []
    if isinstance(event, Command | Opened) or not (
        is_void and (isinstance(event, Tapped) or before in _PERSONAL)
    ):
        _hear(talk, event)

    dialog = talk.dialog
    if dialog.step in _HELD:
        quoting.note_held(talk)
    else:
        quoting.refresh(talk)
        quoting.note_seen(talk)
    if before == Step.CONTACT != dialog.step and not any(x.removes_keys for x in talk.messages):
        talk.messages.append(Screen([paragraph(talk.t("contact-left"))], removes_keys=True))
    if _path(dialog).isdisjoint((Step.REPRICED, Step.CLIENT_PHONE)):
        dialog.contact = None
    dialog.offered = []
    return Reply(dialog, TABLE[dialog.step].show(talk), talk.messages, talk.toast, funnel.advance(dialog))


def _path(dialog: Dialog) -> set[Step]:
    return {step for step, _ in (*dialog.trail, dialog.at)}


def _leave_closed_steps(talk: Talk) -> bool:
    """The user may have lost their role since the last card, or the operator turned to their own form."""
    dialog, context = talk.dialog, talk.context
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
    talk.notices.append(talk.t("step-closed"))
    route.go(talk, route.RESULT)
    return True


def _hear(talk: Talk, event: Event) -> None:
    t, moves = talk.t, TABLE[talk.dialog.step].moves
    try:
        match event:
            case Tapped(data):
                _tap(talk, data)
            case Command():
                _command(talk, event)
            case Typed(text) if _plain(text) == _plain(t("back")):
                _act(talk, "back")
            case Typed(text) if offer := _named_button(talk, text):
                _act(talk, *offer.split(":", 1))
            case Typed(text) if TYPED in moves:
                _answer(talk, text)
            case Typed(text):
                phrase.hear(talk, text)
            case SharedContact(phone, True) if CONTACT in moves:
                _act(talk, CONTACT, phone)
            case SharedContact(phone) if ANY_CONTACT in moves:
                _act(talk, ANY_CONTACT, phone)
            case SharedContact() if talk.context.operator.form_url:
                raise Refused(t("contact-by-form"))
            case SharedContact():
                raise Refused(t("contact-foreign" if CONTACT in moves else "contact-too-early"))
            case Opened(quote_id, notice):
                saved.open_from_link(talk, quote_id, notice)
            case Unsupported(kind):
                raise Refused(t(f"unsupported-{kind}"))
    except Refused as refusal:
        if isinstance(event, Tapped):
            talk.toast = refusal.message
        else:
            talk.notices.append(refusal.message)


def _answer(talk: Talk, text: str) -> None:
    try:
        _act(talk, TYPED, text)
    except Refused:
        if talk.dialog.step in _PERSONAL or not phrase.takes_over(talk, text):
            raise


def _plain(text: str) -> str:
    return text.strip("‹<›> .!").casefold()


def _named_button(talk: Talk, text: str) -> str | None:
    """The way forward, typed instead of tapped."""
    named = (
        offer
        for offer in talk.dialog.offered
        if (key := _TYPABLE.get(offer.partition(":")[0])) and _plain(text) == _plain(talk.t(key))
    )
    return next(named, None)


def _tap(talk: Talk, data: str) -> None:
    address, own = talk.address, f"{talk.address.partition(':')[0]}:"
    if not data.startswith(f"{address}:"):
        raise Refused(talk.t("stale-step" if data.startswith(own) else "stale-dialog"))
    # What this step no longer offers is a second tap on the same button, and needs no remark.
    if (offer := data.removeprefix(f"{address}:")) in talk.dialog.offered:
        _act(talk, *offer.split(":", 1))


def _act(talk: Talk, action: str, value: str = "") -> None:
    if action in _STAFF_ACTIONS and not talk.context.role.is_staff:
        raise Refused(talk.t("step-closed"))
    move = TABLE[talk.dialog.step].moves.get(action, Move(BACK))
    chosen = move.handler(talk, value) if move.handler else None
    if isinstance(move.to, tuple):
        assert chosen and chosen.step in move.to
        route.go(talk, chosen)
    else:
        route.go(talk, Stop(move.to, talk.dialog.at.item) if isinstance(move.to, Step) else move.to)


def _command(talk: Talk, command: Command) -> None:
    t = talk.t
    if command.name in ("start", *_ASIDE_COMMANDS):
        route.leave_asides(talk)
    match command.name:
        case "start" if talk.answers.place and talk.dialog.step != Step.DONE:
            route.go(talk, Stop(Step.RESUME))
        case "start" | "new" | "cancel":
            talk.start_over()
        case name if name in _ASIDE_COMMANDS:
            route.go(talk, Stop(_ASIDE_COMMANDS[name]))
        case "help":
            blocks = [paragraph(bold(t("help-title")), t("help-text")), paragraph(t("help-commands"))]
            talk.messages.append(
                Screen([*blocks, *titled(t("help-terms-title"), [t("help-terms")], folded=True)])
            )
        case _:
            raise Refused(t("unknown-command"))
