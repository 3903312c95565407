"""/today: all that waits for a member of staff, each item one tap from its lead."""

from collections.abc import Callable, Mapping
from datetime import date, datetime
from typing import NamedTuple

from bot.agency.leads import Lead
from bot.agency.rights import Action, Relation, Scope, scope
from bot.desk.pages.paging import page_buttons, page_caption
from bot.desk.viewer import Viewer, clipped
from bot.desk.views import address, button
from dialogs.buttons import Pages
from dialogs.errors import Refused
from dialogs.hours.slots import at_minute
from dialogs.hours.week import DAY_MINUTES
from dialogs.hours.wording import clock_text, day_text, short_date
from dialogs.screen import Button, Row, Screen, bold, in_rows, paragraph

# Of each section on the first screen, and on a page of its own.
FIRST_ITEMS = 4
PAGE_SIZE = 12

_NAME_LENGTH = 24
# What half a row of buttons holds at 360 px.
_LABEL_LENGTH = 17


class _Section(NamedTuple):
    # The leads of a scope, the most pressing first. It may stop after the given number, unless that is -1.
    find: Callable[[Viewer, Scope, int], list[int]]
    # The time that stands by a lead.
    when: Callable[[Viewer, Lead], str]
    # Only for a section whose `find` does stop early.
    total: Callable[[Viewer, Scope], int] | None = None


def _day_end(viewer: Viewer) -> datetime:
    return at_minute(viewer.tx.now.date(), DAY_MINUTES, viewer.tx.now)


def _date(viewer: Viewer, day: date) -> str:
    return short_date(viewer.t, day, viewer.tx.now.date())


def _moment(viewer: Viewer, at: datetime) -> str:
    at = at.astimezone(viewer.tx.now.tzinfo)
    is_today = at.date() == viewer.tx.now.date()
    return clock_text(at) if is_today else f"{_date(viewer, at.date())} {clock_text(at)}"


def _call_time(viewer: Viewer, lead: Lead) -> str:
    call = viewer.store.call_backs.get(lead.id)
    assert call
    return ("❗" if call.at < viewer.tx.now else "") + _moment(viewer, call.at)


def _policy_end(viewer: Viewer, lead: Lead) -> str:
    policy = viewer.store.policies.get(lead.renews)
    assert policy
    mark = "❗" if policy.end < viewer.tx.now.date() else ""
    return mark + viewer.t("today-until", date=_date(viewer, policy.end))


SECTIONS: Mapping[str, _Section] = {
    "calls": _Section(lambda v, within, _: v.store.call_backs.before(_day_end(v), within), _call_time),
    "messages": _Section(
        lambda v, within, _: v.store.lead_lists.waiting(within),
        lambda v, lead: _moment(v, lead.waiting_since or lead.updated_at),
    ),
    "new": _Section(
        lambda v, within, _: v.store.lead_lists.untaken(within), lambda v, lead: _moment(v, lead.created_at)
    ),
    "renewals": _Section(
        lambda v, within, limit: [x.lead_id for x in v.store.policies.renewals_due(within, limit)],
        _policy_end,
        lambda v, within: v.store.policies.count_renewals_due(within),
    ),
    "later": _Section(lambda v, within, _: v.store.call_backs.since(_day_end(v), within), _call_time),
}


def overview(viewer: Viewer, whose: str) -> Screen:
    t, today, within = viewer.t, viewer.tx.now.date(), _scope(viewer, whose)
    blocks, shown, more = [], dict[int, Lead](), list[Button]()
    for name, (find, _, count) in SECTIONS.items():
        # Calls of other days are only behind their button.
        room = 0 if name == "later" else FIRST_ITEMS
        lead_ids = find(viewer, within, room)
        total = count(viewer, within) if count else len(lead_ids)
        if leads := [shown.get(x) or viewer.store.leads[x] for x in lead_ids[:room]]:
            shown |= {lead.id: lead for lead in leads}
            blocks.append(paragraph(_title(viewer, name, total), *(_row(viewer, name, x) for x in leads)))
        if total > room:
            more.append(button(t(f"today-all.{name}", count=total), "today:list", name, whose, 0))
    controls, title = [button(t("today-refresh"), "today:show", whose)], "today-title"
    if Relation.ANY in scope(viewer.person, Action.LIST).relations:
        other = "mine" if whose == "all" else "all"
        controls.append(button(t(f"today-whose.{other}"), "today:show", other))
        title = "today-title.team" if whose == "all" else title
    top = paragraph(bold(t(title, day=day_text(t, today, today))))
    return Screen(
        [top, *(blocks or [paragraph(t("today-nothing"))])],
        [*_openers(viewer, list(shown.values())), *([x] for x in more), controls],
    )


def section(viewer: Viewer, whose: str, page: int, *, name: str) -> Screen:
    t = viewer.t
    lead_ids = SECTIONS[name].find(viewer, _scope(viewer, whose), -1)
    pages = Pages(page, len(lead_ids), PAGE_SIZE)
    leads = [viewer.store.leads[x] for x in lead_ids[pages.start : pages.stop]]
    rows = [_row(viewer, name, lead) for lead in leads] or [t("desk-none")]
    turns = page_buttons(t, pages, address("today:list", name, whose))
    return Screen(
        [paragraph(_title(viewer, name, len(lead_ids)), *page_caption(t, pages)), paragraph(*rows)],
        [*_openers(viewer, leads), turns, [button(t("today-back"), "today:show", whose)]],
    )


def _scope(viewer: Viewer, whose: str) -> Scope:
    """With `mine`, whoever may list every lead gets what an agent would: their own, and the pool."""
    allowed = scope(viewer.person, Action.LIST)
    if whose not in ("all", "mine"):
        raise Refused(viewer.t("desk-bad-button"))
    if whose == "mine" and Relation.ANY in allowed.relations:
        return allowed._replace(relations=(Relation.HOLDER, Relation.POOL))
    return allowed


def _title(viewer: Viewer, name: str, total: int) -> Row:
    return bold(viewer.t(f"today-section.{name}", count=total))


def _row(viewer: Viewer, name: str, lead: Lead) -> Row:
    t = viewer.t
    parts = [_name(viewer, lead, _NAME_LENGTH)]
    # Most new leads are free, and saying so would wrap each of their rows on a phone.
    if lead.agent_id is None:
        parts += [] if name == "new" else [t("today-free")]
    elif lead.agent_id == viewer.person.id and name == "new":
        parts.append(t("today-yours"))
    elif lead.agent_id != viewer.person.id:
        parts.append(t.private("today-agent", name=viewer.name_of(lead.agent_id)))
    return bold(SECTIONS[name].when(viewer, lead)), "".join(f" · {part}" for part in parts)


def _name(viewer: Viewer, lead: Lead, room: int) -> str:
    number = viewer.t("desk-number", id=str(lead.id))
    return f"{number} {clipped(lead.name, room)}" if lead.name else number


def _openers(viewer: Viewer, leads: list[Lead]) -> list[list[Button]]:
    viewer.shown_leads.update(lead.id for lead in leads)
    labels = ((_name(viewer, x, max(_LABEL_LENGTH - len(str(x.id)) - 3, 2)), x.id) for x in leads)
    return in_rows([button(label, "desk:card", lead_id) for label, lead_id in labels], 2)
