"""The dialog as a function: a state and an event in; the new state and what to show out."""

from collections.abc import Sequence
from dataclasses import dataclass

from dialogs import quoting, route
from dialogs.context import Context
from dialogs.effects import Perform
from dialogs.events import Command, Event, SharedContact, Tapped, Typed, Unsupported
from dialogs.screen import Screen, bold, paragraph
from dialogs.state import Dialog, Step, Stop
from dialogs.talk import Refused, Talk
from dialogs.transitions import BACK, CONTACT, TABLE, TYPED, Move

# A tap here accepts the price on the card, so it is void once that price has changed.
_PRICED = (Step.RESULT, Step.CONSENT, Step.REPRICED)


@dataclass(frozen=True, slots=True)
class Reply:
    """`messages` stay in the chat, above the card. `toast` answers a tap."""

    dialog: Dialog
    card: Screen
    messages: Sequence[Screen]
    toast: str


def respond(dialog: Dialog | None, event: Event, context: Context, perform: Perform) -> Reply:
    """Changes `dialog` in place. Data is touched only through `perform`."""
    talk = Talk(dialog, context, perform)
    # While the client gives their number, the price that they accepted holds.
    was_held = talk.dialog.step == Step.CONTACT
    if not was_held and quoting.refresh(talk) and isinstance(event, Tapped) and talk.dialog.step in _PRICED:
        route.go(talk, route.RESULT if talk.dialog.step == Step.CONSENT else route.Go.STAY)
    else:
        _hear(talk, event)

    dialog = talk.dialog
    if was_held and dialog.step != Step.CONTACT:
        quoting.refresh(talk)
        if not any(message.removes_keys for message in talk.messages):
            talk.messages.append(Screen([paragraph(talk.t("contact-left"))], removes_keys=True))
    if not (was_held and dialog.step == Step.CONTACT):
        quoting.note_seen(talk)
    if Step.REPRICED not in (step for step, _ in (*dialog.trail, dialog.at)):
        dialog.contact = None
    dialog.offered = []
    return Reply(dialog, TABLE[dialog.step].show(talk), talk.messages, talk.toast)


def _hear(talk: Talk, event: Event) -> None:
    t, moves = talk.t, TABLE[talk.dialog.step].moves
    try:
        match event:
            case Tapped(data):
                _tap(talk, data)
            case Command():
                _command(talk, event)
            case Typed(text) if _means_back(talk, text):
                _act(talk, "back")
            case Typed(text) if TYPED in moves:
                _act(talk, TYPED, text)
            case Typed():
                raise Refused(t("use-buttons"))
            case SharedContact(phone, True) if CONTACT in moves:
                _act(talk, CONTACT, phone)
            case SharedContact():
                raise Refused(t("contact-foreign" if CONTACT in moves else "contact-too-early"))
            case Unsupported(kind):
                raise Refused(t(f"unsupported-{kind}"))
    except Refused as refusal:
        if isinstance(event, Tapped):
            talk.toast = refusal.message
        else:
            talk.notices.append(refusal.message)


def _means_back(talk: Talk, text: str) -> bool:
    return text.strip("‹< .").casefold() == talk.t("back").strip("‹ ").casefold()


def _tap(talk: Talk, data: str) -> None:
    address, own = talk.address, f"{talk.address.partition(':')[0]}:"
    if not data.startswith(f"{address}:"):
        raise Refused(talk.t("stale-step" if data.startswith(own) else "stale-dialog"))
    # What this step no longer offers is a second tap on the same button, and needs no remark.
    if (offer := data.removeprefix(f"{address}:")) in talk.dialog.offered:
        _act(talk, *offer.split(":", 1))


def _act(talk: Talk, action: str, value: str = "") -> None:
    move = TABLE[talk.dialog.step].moves.get(action, Move(BACK))
    chosen = move.handler(talk, value) if move.handler else None
    if isinstance(move.to, tuple):
        assert chosen and chosen.step in move.to
        route.go(talk, chosen)
    else:
        route.go(talk, Stop(move.to, talk.dialog.at.item) if isinstance(move.to, Step) else move.to)


def _command(talk: Talk, command: Command) -> None:
    t = talk.t
    match command.name:
        case "start" if talk.answers.place and talk.dialog.step != Step.DONE:
            route.go(talk, Stop(Step.RESUME))
        case "start" | "new" | "cancel":
            talk.start_over()
        case "help":
            blocks = [paragraph(bold(t("help-title")), t("help-text")), paragraph(t("help-commands"))]
            talk.messages.append(Screen(blocks))
        case _:
            raise Refused(t("unknown-command"))
