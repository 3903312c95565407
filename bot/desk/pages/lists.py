"""/leads: filters, search and pages."""

from collections.abc import Sequence

from bot.agency.leads import OPEN, Lead, Status
from bot.agency.rights import Action, Relation, scope
from bot.desk.pages.lead_parts import phone_text, status_text, subject_text
from bot.desk.pages.paging import page_buttons, page_caption
from bot.desk.pages.searching import MAX_QUERY, read_search, tidy
from bot.desk.viewer import NAME_LENGTH, Viewer, clipped
from bot.desk.views import button
from bot.storage.lead_lists import Selection
from dialogs.buttons import MAX_DATA_BYTES, Pages
from dialogs.errors import Refused
from dialogs.screen import Block, Button, Row, Screen, bold, in_rows, paragraph

PAGE_SIZE = 6

# Each narrows the leads that the reader may list.
_FILTERS: dict[str, tuple[Relation, Sequence[Status]]] = {
    "open": (Relation.ANY, OPEN),
    "pool": (Relation.POOL, ()),
    "mine": (Relation.HOLDER, OPEN),
    "won": (Relation.ANY, [Status.WON]),
    "lost": (Relation.ANY, [Status.LOST]),
    "all": (Relation.ANY, ()),
}


def filtered(viewer: Viewer, page: int, name: str) -> Screen:
    t = viewer.t
    if name not in _FILTERS:
        raise Refused(t("desk-bad-button"))
    tabs = [button(("• " if x == name else "") + t(f"desk-filter.{x}"), "desk:list", 0, x) for x in _FILTERS]
    controls = [*in_rows(tabs, 3), [button(t("desk-search"), "desk:search")]]
    selection, lists = Selection(scope(viewer.person, Action.LIST), *_FILTERS[name]), viewer.store.lead_lists
    total = lists.count(selection)
    pages = Pages(page, total, PAGE_SIZE)
    top = _top(viewer, t("desk-list", filter=t(f"desk-filter.{name}").lower()), total, pages)
    turns = page_buttons(t, pages, "desk:list", name)
    return _screen(viewer, top, lists.ids(selection, pages.start, PAGE_SIZE), [turns, *controls])


def ask_search(viewer: Viewer) -> Screen:
    t = viewer.t
    return Screen([paragraph(t("desk-ask-search"))], [[button(t("desk-cancel"), "desk:list", 0, "open")]])


def found(viewer: Viewer, page: int, typed: str) -> Screen:
    t, query = viewer.t, tidy(typed)
    if len(query) > MAX_QUERY:
        raise Refused(t("desk-too-long", limit=MAX_QUERY))
    selection = Selection(scope(viewer.person, Action.LIST), search=read_search(query))
    lead_ids, total = viewer.store.lead_lists.first_and_total(selection, (page + 1) * PAGE_SIZE)
    pages = Pages(page, total, PAGE_SIZE)
    # With no lead on it, erasure could not find this message, so it does not repeat a name or phone.
    title = t.private("desk-found", query=query) if lead_ids else t("desk-found.nothing")
    top = _top(viewer, title, total, pages)
    turns = page_buttons(t, pages, "desk:find", query)
    # A search is kept nowhere but in its buttons.
    if any(len(x.data.encode()) > MAX_DATA_BYTES for x in turns):
        turns = []
        top.append(t("desk-narrow"))
    controls = [button(t("desk-do.list"), "desk:list", 0, "open"), button(t("desk-search"), "desk:search")]
    return _screen(viewer, top, lead_ids[pages.start : pages.stop], [turns, controls])


def _top(viewer: Viewer, title: str, total: int, pages: Pages) -> list[Row]:
    t = viewer.t
    return [bold(title), t("desk-total", count=total) if total else t("desk-none"), *page_caption(t, pages)]


def _screen(viewer: Viewer, top: list[Row], lead_ids: list[int], controls: list[list[Button]]) -> Screen:
    viewer.shown_leads.update(lead_ids)
    openers = [button(viewer.t("desk-number", id=str(x)), "desk:card", x) for x in lead_ids]
    blocks = [paragraph(*top), *(_entry(viewer, viewer.store.leads[x]) for x in lead_ids)]
    return Screen(blocks, [*in_rows(openers, 3), *controls])


def _entry(viewer: Viewer, lead: Lead) -> Block:
    t = viewer.t
    standing = [status_text(t, lead), viewer.moment(lead.created_at)]
    if lead.agent_id not in (None, viewer.person.id):
        standing.append(viewer.name_of(lead.agent_id))
    client = [clipped(lead.name or "", NAME_LENGTH), lead.phone and phone_text(lead.phone)]
    absent = "desk-erased" if lead.erased_at else "desk-no-contacts" if lead.awaits_form else "desk-no-phone"
    return paragraph(
        (bold(t("desk-number", id=str(lead.id))), f" · {' · '.join(standing)}"),
        ", ".join(filter(None, client)) or t(absent),
        subject_text(t, lead),
    )
