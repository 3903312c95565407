"""An admin's screens: the team, invitations, its group and the limit on discounts."""

from functools import partial

from bot.desk.buttons import Denied, Pages, button, data
from bot.desk.membership import dismiss
from bot.desk.people import NAME_ROOM, clipped, members, staff_name, team_group
from bot.desk.showing import show, tell
from bot.intake.turn import Turn
from bot.payloads import INVITE
from bot.storage.lead_lists import Selection
from bot.storage.leads import OPEN
from bot.storage.options import DISCOUNT_LIMIT, TEAM_GROUP
from bot.storage.prompts import Prompt
from dialogs.context import Role
from dialogs.reading.errors import Unreadable
from dialogs.reading.percents import read_percent
from dialogs.screen import Screen, Span, bold, paragraph
from dialogs.wording.numbers import percent
from dialogs.wording.refusals import unreadable

LIMIT = "limit"
INVITE_HOURS = 48

_MEMBERS_A_PAGE = 8


def show_team(turn: Turn, page: int = 0) -> None:
    t, staff = turn.t, members(turn)
    pages = Pages(page, len(staff), _MEMBERS_A_PAGE)
    rows, buttons = [], []
    for member in staff[pages.start : pages.stop]:
        name, role = clipped(member.name, NAME_ROOM), turn.role_of(member.id)
        rows.append(t.private(f"desk-member.{role}", name=name, count=_open_leads(turn, member.id)))
        if role is Role.AGENT:
            buttons.append([button(t.private("desk-remove", name=name), "leaver", member.id)])
    buttons += [
        pages.buttons(t, partial(data, "team")),
        [button(t("desk-invite.button"), "invite", primary=True)],
    ]
    if has_group := team_group(turn) is not None:
        buttons.append([button(t("desk-group.unset-button"), "ungroup")])
    group = t("desk-group.is-set") if has_group else t("desk-group.how", command=_group_command(turn))
    show(turn, Screen([paragraph(bold(t("desk-team")), *pages.caption(t), *rows), paragraph(group)], buttons))


def invite(turn: Turn) -> None:
    t = turn.t
    link = turn.context.operator.link(
        INVITE + turn.store.staff.invite(turn.origin.user_id, turn.now, INVITE_HOURS * 3600)
    )
    blocks = [
        paragraph(bold(t("desk-invite")), t("desk-invite.how", hours=INVITE_HOURS)),
        paragraph(Span(link, url=link)),
    ]
    show(turn, Screen(blocks, [[button(t("desk-team.back"), "team", 0)]]))


def ask_removal(turn: Turn, agent_id: int) -> None:
    t = turn.t
    _check_agent(turn, agent_id)
    question = t.private(
        "desk-remove.ask", name=staff_name(turn, t, agent_id), count=_open_leads(turn, agent_id)
    )
    buttons = [button(t("desk-remove.yes"), "remove", agent_id), button(t("desk-cancel"), "team", 0)]
    show(turn, Screen([paragraph(question)], [buttons]))


def remove(turn: Turn, agent_id: int) -> None:
    _check_agent(turn, agent_id)
    dismiss(turn, agent_id)
    turn.toast(turn.t("desk-remove.done"))
    show_team(turn)


def group_command(turn: Turn, argument: str) -> None:
    t, origin = turn.t, turn.origin
    if argument.casefold() in ("off", "выкл"):
        turn.store.options.set(TEAM_GROUP, None)
        text = t("desk-group.unset")
    elif argument or origin.is_private:
        text = t("desk-group.usage", command=_group_command(turn))
    else:
        turn.store.options.set(TEAM_GROUP, str(origin.chat_id))
        turn.store.chats.choose_language(origin.chat_id, t.language)
        text = t("desk-group.set", command=_group_command(turn))
    turn.send(Screen([paragraph(text)]))


def unset_group(turn: Turn) -> None:
    turn.store.options.set(TEAM_GROUP, None)
    turn.toast(turn.t("desk-group.unset"))
    show_team(turn)


def lose_group(turn: Turn) -> None:
    """The bot was removed from the update's chat."""
    if turn.origin.chat_id == team_group(turn):
        turn.store.options.set(TEAM_GROUP, None)
        for admin_id in turn.settings.admins:
            tell(turn, admin_id, "desk-group.lost")


def show_limit(turn: Turn) -> None:
    _show_limit(turn, "desk-limit")


def ask_limit(turn: Turn) -> None:
    turn.store.prompts.ask(turn.origin.user_id, Prompt(LIMIT), turn.now)
    show(turn, Screen([paragraph(turn.t("desk-limit.ask"))], [[button(turn.t("desk-cancel"), LIMIT)]]))


def set_limit(turn: Turn, text: str) -> None:
    try:
        limit = read_percent(text)
    except Unreadable as error:
        raise Denied(f"{unreadable(turn.t, error, 'percent')}\n{turn.t('desk-limit.range')}") from None
    turn.store.options.set(DISCOUNT_LIMIT, f"{limit:f}")
    _show_limit(turn, "desk-limit.set")


def _show_limit(turn: Turn, key: str) -> None:
    t = turn.t
    block = paragraph(
        bold(t(key, limit=percent(t, turn.store.options.discount_limit()))), t("desk-limit.about")
    )
    show(turn, Screen([block], [[button(t("desk-limit.change"), "relimit")]]))


def _check_agent(turn: Turn, agent_id: int) -> None:
    if turn.role_of(agent_id) is not Role.AGENT:
        raise Denied(turn.t("desk-not-member"))


def _open_leads(turn: Turn, agent_id: int) -> int:
    return turn.store.lead_lists.count(Selection([agent_id], OPEN))


def _group_command(turn: Turn) -> str:
    # In privacy mode, a bot is sure to get only the commands that name it.
    return f"/group@{turn.context.operator.bot_username}"
