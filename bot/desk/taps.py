"""The one door for the desk's buttons: rights are checked here, against the record that the data names."""

from collections.abc import Callable
from typing import NamedTuple

from bot.desk import details, lists, team, working
from bot.desk.buttons import PREFIX, Denied, number_in
from bot.desk.people import may_see, team_group
from bot.desk.showing import show_lead
from bot.intake.turn import Turn
from bot.storage.leads import Lead
from dialogs.context import Role


class _Action(NamedTuple):
    run: Callable[..., None]
    # A letter for each value in the data: a lead, a number, or text.
    takes: str = ""
    admins_only: bool = False
    in_group: bool = False


_ACTIONS = {
    "card": _Action(show_lead, "l", in_group=True),
    "take": _Action(working.take, "l", in_group=True),
    "release": _Action(working.release, "ln"),
    "win": _Action(working.win, "l"),
    "why": _Action(working.ask_reason, "l"),
    "lose": _Action(working.lose, "ln"),
    "reopen": _Action(working.reopen, "l"),
    "note": _Action(working.ask_note, "l"),
    "history": _Action(details.show_history, "ln"),
    "working": _Action(details.show_working, "ln"),
    "pdf": _Action(details.send_pdf, "l"),
    "list": _Action(lists.show_list, "nt"),
    "search": _Action(lists.ask_search),
    "find": _Action(lists.show_found, "nt"),
    "whom": _Action(details.ask_whom, "ln", admins_only=True),
    "assign": _Action(working.assign, "ln", admins_only=True),
    "team": _Action(team.show_team, "n", admins_only=True),
    "invite": _Action(team.invite, admins_only=True),
    "leaver": _Action(team.ask_removal, "n", admins_only=True),
    "remove": _Action(team.remove, "n", admins_only=True),
    "ungroup": _Action(team.unset_group, admins_only=True),
    "limit": _Action(team.show_limit, admins_only=True),
    "relimit": _Action(team.ask_limit, admins_only=True),
}


def hear_tap(data: str, turn: Turn) -> None:
    try:
        _act(turn, data)
    except Denied as denied:
        turn.toast(str(denied))


def visible_lead(turn: Turn, lead_id: int) -> Lead:
    if not (lead := turn.store.leads.get(lead_id)):
        raise Denied(turn.t("desk-no-lead"))
    if not may_see(turn, turn.origin.user_id, lead):
        raise working.held_by(turn, lead)
    return lead


def _act(turn: Turn, data: str) -> None:
    t, role, origin = turn.t, turn.context.role, turn.origin
    if not role.is_staff:
        raise Denied(t("desk-staff-only"))
    name, _, rest = data.removeprefix(PREFIX).partition(":")
    action = _ACTIONS.get(name) if data.startswith(PREFIX) else None
    if not action or not (origin.is_private or (action.in_group and origin.chat_id == team_group(turn))):
        raise Denied(t("desk-bad-button"))
    if action.admins_only and role is not Role.ADMIN:
        raise Denied(t("desk-admins-only"))
    given = rest.split(":", len(action.takes) - 1) if rest else []
    if len(given) != len(action.takes):
        raise Denied(t("desk-bad-button"))
    values = [_value(turn, kind, text) for kind, text in zip(action.takes, given, strict=True)]
    if not origin.is_private:
        turn.toast(t("desk-sent-privately"))
    action.run(turn, *values)


def _value(turn: Turn, kind: str, text: str) -> Lead | int | str:
    if kind == "t":
        return text
    if (number := number_in(text)) is None:
        raise Denied(turn.t("desk-bad-button"))
    return visible_lead(turn, number) if kind == "l" else number
