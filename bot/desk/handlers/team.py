"""Joining and leaving the team, its group, and the limit on discounts."""

from bot.agency.people import Person
from bot.agency.rights import Action, Relation, is_staff, may, scope
from bot.desk.menu import staff_commands
from bot.desk.pages.team import INVITE_HOURS, group_command, is_removable
from bot.desk.showing import send
from bot.desk.turn import Turn
from bot.desk.views import View, view
from bot.desk.workflow.groups import set_group
from bot.desk.workflow.membership import dismiss
from bot.storage.lead_lists import Selection
from bot.storage.options import DISCOUNT_LIMIT
from dialogs.errors import Refused
from dialogs.reading.errors import Unreadable
from dialogs.reading.percents import read_percent
from dialogs.screen import Screen, bold, paragraph
from dialogs.wording.refusals import unreadable


def show_id(turn: Turn, _: str) -> None:
    if not turn.traits.messenger:
        raise Refused(turn.t("unknown-command"))
    send(turn, turn.event.chat, view("notice:id", turn.account.identity.external_id), turn.t)


def invite(turn: Turn) -> View:
    return view(
        "notice:invitation", turn.store.staff.invite(turn.actor.id, turn.seconds + INVITE_HOURS * 3600)
    )


def join(turn: Turn, code: str) -> None:
    """Make the sender an agent, if the invitation is live and its author may still invite."""
    t, store = turn.t, turn.store
    # An admin who tries the link out does not use it up.
    if is_staff(turn.actor):
        raise Refused(t("desk-joined.already"))
    # A browser's token is no account: whoever next sits at that computer would be the agent.
    if not turn.traits.messenger:
        raise Refused(t("channel-invitation.site"))
    inviter = store.people.get(store.staff.redeem(code, turn.seconds))
    if not may(inviter, Action.MANAGE_TEAM):
        raise Refused(t("desk-bad-invite"))
    turn.register()
    store.staff.set_agent(turn.actor.id, True)
    turn.note_staff_name()
    blocks = [
        paragraph(bold(t("desk-joined")), t("desk-joined.how")),
        paragraph(*staff_commands(t, turn.actor)),
    ]
    if waiting := store.lead_lists.count(Selection(scope(turn.actor, Action.LIST), Relation.POOL)):
        blocks.append(paragraph(t("desk-joined.pool", count=waiting)))
    turn.reply(Screen(blocks))
    send(turn, store.people.chat_of(inviter.id), view("notice:joined", turn.actor.id))


def remove(turn: Turn, agent: Person) -> View:
    if not is_removable(agent):
        raise Refused(turn.t("desk-not-member"))
    turn.tombstones.add_dismissal(agent.id)
    dismiss(turn, agent.id)
    turn.toast = turn.t("desk-remove.done")
    return view("desk:team", 0)


def set_or_unset_group(turn: Turn, argument: str) -> None:
    t = turn.t
    if argument.casefold() in ("off", "выкл"):
        set_group(turn, None)
        text = t("desk-group.unset")
    elif argument or turn.event.is_private:
        text = t("desk-group.usage", command=group_command(turn))
    else:
        set_group(turn, turn.event.chat, t.language)
        text = t("desk-group.set", command=group_command(turn))
    turn.reply(Screen([paragraph(text)]))


def unset_group(turn: Turn) -> View:
    set_group(turn, None)
    turn.toast = turn.t("desk-group.unset")
    return view("desk:team", 0)


def set_limit(turn: Turn, text: str) -> View:
    """Set the limit on discounts or, with no text, show it."""
    if not text:
        return view("desk:limit")
    try:
        limit = read_percent(text)
    except Unreadable as error:
        raise Refused(f"{unreadable(turn.t, error, 'percent')}\n{turn.t('desk-limit.range')}") from None
    turn.store.options.set(DISCOUNT_LIMIT, f"{limit:f}")
    return view("notice:limit-set")
