"""What staff do to a lead that they may see. A second tap on the same button changes nothing."""

from bot.desk.buttons import Denied, button
from bot.desk.calling import announce
from bot.desk.card import heading
from bot.desk.changes import move, record
from bot.desk.people import staff_name
from bot.desk.showing import refresh, show, show_lead, tell
from bot.intake.turn import Turn
from bot.storage.history import Happening
from bot.storage.leads import OPEN, Lead, Status
from bot.storage.prompts import Prompt
from dialogs.context import Role
from dialogs.screen import Screen, paragraph

NOTE, REASON = "note", "reason"
MAX_NOTE = 1000
MAX_REASON = 200

# A button names a preset by its place here, so a new one goes last.
_REASONS = ("price", "rival", "silent", "no-need", "declined", "mistake")


def held_by(turn: Turn, lead: Lead) -> Denied:
    if lead.agent_id == turn.origin.user_id:
        return Denied(turn.t("desk-yours"))
    return Denied(turn.t.private("desk-held", name=staff_name(turn, turn.t, lead.agent_id)))


def take(turn: Turn, lead: Lead) -> None:
    if lead.status != Status.NEW:
        raise held_by(turn, lead)
    lead = move(turn, lead.id, Happening.TAKEN, Status.IN_WORK, turn.origin.user_id)
    show_lead(turn, lead)
    turn.toast(turn.t("desk-yours"))
    if lead.user_id and not lead.erased_at:
        key = "desk-client-taken" if lead.phone else "desk-client-taken.form"
        tell(turn, lead.user_id, key, id=str(lead.id), name=turn.origin.name)


def release(turn: Turn, lead: Lead, holder: int) -> None:
    if lead.status not in OPEN or lead.agent_id != holder:
        _outdated(turn, lead)
        return
    user_id = turn.origin.user_id
    lead = move(turn, lead.id, Happening.RELEASED, Status.NEW, None)
    show_lead(turn, lead)
    announce(turn, lead, "desk-news.released", but=user_id)
    if holder != user_id:
        tell(turn, holder, "desk-withdrawn", id=str(lead.id))


def assign(turn: Turn, lead: Lead, agent_id: int) -> None:
    """The lead is new to its agent, who has to take it like any other."""
    if not turn.role_of(agent_id).is_staff:
        raise Denied(turn.t("desk-not-member"))
    if lead.status not in OPEN or lead.agent_id == agent_id:
        _outdated(turn, lead)
        return
    user_id, holder = turn.origin.user_id, lead.agent_id
    lead = move(turn, lead.id, Happening.ASSIGNED, Status.NEW, agent_id)
    show_lead(turn, lead)
    if agent_id != user_id:
        announce(turn, lead, "desk-news.assigned")
    if holder not in (None, user_id):
        tell(turn, holder, "desk-withdrawn", id=str(lead.id))


def win(turn: Turn, lead: Lead) -> None:
    _close(turn, lead, Happening.WON, Status.WON)


def ask_reason(turn: Turn, lead: Lead) -> None:
    if lead.status != Status.IN_WORK:
        _outdated(turn, lead)
        return
    t = turn.t
    presets = [[button(t(f"desk-lost.{name}"), "lose", lead.id, n)] for n, name in enumerate(_REASONS)]
    turn.store.prompts.ask(turn.origin.user_id, Prompt(REASON, lead.id), turn.now)
    cancel = button(t("desk-cancel"), "card", lead.id)
    show(turn, Screen([paragraph(heading(t, lead), t("desk-ask-reason"))], [*presets, [cancel]]), [lead.id])


def lose(turn: Turn, lead: Lead, preset: int) -> None:
    if preset >= len(_REASONS):
        raise Denied(turn.t("desk-bad-button"))
    _close(turn, lead, Happening.LOST, Status.LOST, turn.t(f"desk-lost.{_REASONS[preset]}"))


def lose_typed(turn: Turn, lead: Lead, text: str) -> None:
    _check_notable(turn, lead)
    _close(turn, lead, Happening.LOST, Status.LOST, " ".join(text.split()))


def reopen(turn: Turn, lead: Lead) -> None:
    if lead.status in OPEN:
        _outdated(turn, lead)
        return
    holder = lead.agent_id if turn.role_of(lead.agent_id).is_staff else turn.origin.user_id
    show_lead(turn, move(turn, lead.id, Happening.REOPENED, Status.IN_WORK, holder))


def ask_note(turn: Turn, lead: Lead) -> None:
    _check_notable(turn, lead)
    t = turn.t
    turn.store.prompts.ask(turn.origin.user_id, Prompt(NOTE, lead.id), turn.now)
    cancel = button(t("desk-cancel"), "card", lead.id)
    show(turn, Screen([paragraph(heading(t, lead), t("desk-ask-note"))], [[cancel]]), [lead.id])


def add_note(turn: Turn, lead: Lead, text: str) -> None:
    _check_notable(turn, lead)
    record(turn, lead.id, Happening.NOTE, text=text)
    refresh(turn, lead)
    show_lead(turn, lead, turn.t("desk-noted"))


def _check_notable(turn: Turn, lead: Lead) -> None:
    # Typed words could bring an erased client's details back, with nothing left to erase them again.
    if lead.erased_at:
        raise Denied(turn.t("desk-no-notes"))
    if lead.agent_id != turn.origin.user_id and turn.context.role is not Role.ADMIN:
        raise Denied(turn.t("desk-take-first"))


def _close(turn: Turn, lead: Lead, kind: Happening, status: Status, reason: str | None = None) -> None:
    if lead.status == Status.NEW:
        raise Denied(turn.t("desk-take-first"))
    if lead.status == Status.IN_WORK:
        show_lead(turn, move(turn, lead.id, kind, status, lead.agent_id, reason))
    elif lead.status == status:
        show_lead(turn, lead)
    else:
        _outdated(turn, lead)


def _outdated(turn: Turn, lead: Lead) -> None:
    turn.toast(turn.t("desk-outdated"))
    show_lead(turn, lead)
