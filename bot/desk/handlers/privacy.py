"""/privacy, /forget and their buttons."""

from bot.agency.leads import Lead
from bot.agency.people import STRANGER
from bot.agency.rights import Action, is_staff, may
from bot.desk.handlers.quoting import show_current_card
from bot.desk.lookups import checksum, leads_sharing_phone
from bot.desk.pages.searching import number_in
from bot.desk.showing import show
from bot.desk.turn import Turn
from bot.desk.views import View, view
from bot.desk.workflow.erasing import forget_clients, forget_person
from dialogs.errors import Refused
from dialogs.screen import Screen, paragraph

# So that a slip of the finger on an old message erases nothing.
_CONFIRM_SECONDS = 600


def show_held_data(turn: Turn, _: str) -> None:
    show(turn, view("privacy:show"))
    # Asking what is held must not itself begin a dialog.
    if turn.store.conversations.dialog(turn.actor.id):
        show_current_card(turn)


def ask_to_erase(turn: Turn, argument: str) -> View:
    """Ask whether to erase the sender or, where staff give a lead's number, that lead's client."""
    if not (argument and is_staff(turn.actor)):
        return view("privacy:ask")
    number = number_in(argument.lstrip("№# ")) or 0
    lead = turn.store.leads.get(number)
    if may(turn.actor, Action.ERASE) and not (lead and may(turn.actor, Action.ERASE, lead)):
        raise Refused(turn.t("privacy-no-lead"))
    return view("privacy:ask", number)


def erase_self(turn: Turn, asked_at: int) -> None:
    _check_fresh(turn, asked_at)
    if turn.actor is not STRANGER:
        forget_person(turn, turn.actor)
    turn.store.outbox.delete_message(turn.private_chat, turn.event.tapped_id, turn.seconds)
    turn.reply(Screen([paragraph(turn.t("privacy-erased"))], removes_keys=True))


def erase_client(turn: Turn, asked_at: int, lead: Lead) -> View:
    _check_fresh(turn, asked_at)
    forget_clients(turn, [lead])
    return view("notice:erased", lead.id)


def erase_all_with_phone(turn: Turn, asked_at: int, lead: Lead, shown: int) -> View:
    """Erase every lead that the question listed. `shown` is their checksum."""
    _check_fresh(turn, asked_at)
    leads = leads_sharing_phone(turn.store, lead)
    if checksum(leads) != shown:
        return view("privacy:ask", lead.id, news="privacy-list-changed")
    forget_clients(turn, leads)
    return view("notice:text", "privacy-erased.all")


def _check_fresh(turn: Turn, asked_at: int) -> None:
    if not 0 <= turn.seconds - asked_at <= _CONFIRM_SECONDS:
        raise Refused(turn.t("privacy-stale"))
