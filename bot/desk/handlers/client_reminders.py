"""A client's yes or no to reminders of a renewal."""

from bot.desk.pages.client_reminders import are_offered, consent_asked
from bot.desk.turn import Turn
from bot.desk.views import View, view
from bot.desk.workflow.client_reminders import stop_reminders
from dialogs.errors import Refused


def agree(turn: Turn, version: str) -> View:
    """`version` is that of the words which the client saw. If they are other now, show the new ones."""
    if not (are_offered(turn, turn.actor) and turn.store.leads.of_client(turn.actor.id)):
        raise Refused(turn.t("remind-unavailable"))
    consent = consent_asked(turn.viewer())
    if consent.version != version:
        return view("remind:offer", news="remind-changed")
    turn.store.reminder_consents.give(turn.actor.id, consent)
    return view("notice:reminders-on")


def refuse(turn: Turn) -> View:
    stop_reminders(turn, turn.actor)
    if turn.store.leads.of_client(turn.actor.id):
        turn.store.reminder_consents.decline(turn.actor.id, turn.now)
    return view("notice:text", "remind-stopped")
