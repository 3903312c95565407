"""An admin's pages: the team, an invitation, and the limit on discounts."""

from bot.agency.people import Person, Role
from bot.desk.links.payloads import INVITE
from bot.desk.lookups import team
from bot.desk.pages.paging import page_buttons, page_caption
from bot.desk.transaction import Transaction
from bot.desk.viewer import Viewer
from bot.desk.views import button
from dialogs.buttons import Pages
from dialogs.errors import Refused
from dialogs.screen import Screen, Span, bold, paragraph
from dialogs.wording.numbers import percent

INVITE_HOURS = 48

_MEMBERS_A_PAGE = 8


def members(viewer: Viewer, page: int) -> Screen:
    t, staff = viewer.t, team(viewer.store)
    pages = Pages(page, len(staff), _MEMBERS_A_PAGE)
    rows, buttons = [], []
    for member in staff[pages.start : pages.stop]:
        name = viewer.name_of(member.id)
        rows.append(t.private(f"desk-member.{member.role}", name=name, count=_open_leads(viewer, member)))
        if is_removable(member):
            buttons.append([button(t.private("desk-remove", name=name), "desk:member", member.id)])
    buttons += [
        page_buttons(t, pages, "desk:team"),
        [button(t("desk-invite.button"), "desk:invite", primary=True)],
    ]
    if has_group := viewer.store.team_group.get() is not None:
        buttons.append([button(t("desk-group.unset-button"), "desk:ungroup")])
    group = t("desk-group.is-set") if has_group else t("desk-group.how", command=group_command(viewer.tx))
    return Screen(
        [paragraph(bold(t("desk-team")), *page_caption(t, pages), *rows), paragraph(group)], buttons
    )


def invitation(viewer: Viewer, code: str) -> Screen:
    t, tx, here = viewer.t, viewer.tx, viewer.chat.channel
    ways = [
        (tx.config.traits_of(here), tx.bot_in(here)),
        *(x for x in tx.other_channels(here) if x[0].messenger),
    ]
    blocks = [paragraph(bold(t("desk-invite")), t("desk-invite.how", hours=INVITE_HOURS))]
    for traits, bot in ways:
        if traits.allows_invitation_links:
            link = bot.link_prefix + INVITE + code
            label = [t("channel-link", messenger=traits.messenger)] if len(ways) > 1 else []
            blocks.append(paragraph(*label, Span(link, url=link)))
        else:
            how = t("channel-invitation", messenger=traits.messenger, bot=bot.username)
            blocks.append(paragraph(how, Span(f"/start {INVITE}{code}", "code")))
    return Screen(blocks, [[button(t("desk-team.back"), "desk:team", 0)]])


def ask_removal(viewer: Viewer, agent: Person) -> Screen:
    t = viewer.t
    if not is_removable(agent):
        raise Refused(t("desk-not-member"))
    question = t.private("desk-remove.ask", name=viewer.name_of(agent.id), count=_open_leads(viewer, agent))
    buttons = [
        button(t("desk-remove.yes"), "desk:dismiss", agent.id),
        button(t("desk-cancel"), "desk:team", 0),
    ]
    return Screen([paragraph(question)], [buttons])


def discount_limit(viewer: Viewer, key: str = "desk-limit") -> Screen:
    t = viewer.t
    title = bold(t(key, limit=percent(t, viewer.store.options.discount_limit())))
    return Screen(
        [paragraph(title, t("desk-limit.about"))], [[button(t("desk-limit.change"), "desk:relimit")]]
    )


def limit_set(viewer: Viewer) -> Screen:
    return discount_limit(viewer, "desk-limit.set")


def ask_limit(viewer: Viewer) -> Screen:
    return Screen([paragraph(viewer.t("desk-limit.ask"))], [[button(viewer.t("desk-cancel"), "desk:limit")]])


def is_removable(member: Person) -> bool:
    """An admin is named in the settings, and can be removed only there."""
    return member.role is Role.AGENT


def group_command(tx: Transaction) -> str:
    # In a group, a bot is sure to get only the commands that name it.
    return f"/group@{tx.bot.username}"


def _open_leads(viewer: Viewer, member: Person) -> int:
    return len(viewer.store.lead_lists.open_of(member.id))
