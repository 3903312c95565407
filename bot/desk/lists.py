"""/leads: filters, search and pages."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from bot.desk.buttons import MAX_DATA_BYTES, Denied, Pages, button, data
from bot.desk.card import moment, phone_text
from bot.desk.changes import stored
from bot.desk.people import NAME_ROOM, clipped, staff_name
from bot.desk.searching import MAX_QUERY, read_search, tidy
from bot.desk.showing import show
from bot.intake.turn import Turn
from bot.storage.lead_cards import View
from bot.storage.lead_lists import Selection
from bot.storage.leads import OPEN, Lead, Status
from bot.storage.prompts import Prompt
from dialogs.answers import Answers
from dialogs.context import Role
from dialogs.screen import Block, Button, Row, Screen, bold, in_rows, paragraph
from dialogs.wording import summary
from dialogs.wording.numbers import money

SEARCH = "search"
PAGE_SIZE = 6


def show_list(turn: Turn, page: int = 0, name: str = "open") -> None:
    t, filters = turn.t, _filters(turn)
    if name not in filters:
        raise Denied(t("desk-bad-button"))
    tabs = [button(("• " if x == name else "") + t(f"desk-filter.{x}"), "list", 0, x) for x in filters]
    controls = [*in_rows(tabs, 3), [button(t("desk-search"), SEARCH)]]
    title = t("desk-list", filter=t(f"desk-filter.{name}").lower())
    _show(turn, title, filters[name], page, lambda n: data("list", n, name), controls)


def ask_search(turn: Turn) -> None:
    t = turn.t
    turn.store.prompts.ask(turn.origin.user_id, Prompt(SEARCH), turn.now)
    show(turn, Screen([paragraph(t("desk-ask-search"))], [[button(t("desk-cancel"), "list", 0, "open")]]))


def show_found(turn: Turn, page: int, typed: str) -> None:
    t, query = turn.t, tidy(typed)
    if len(query) > MAX_QUERY:
        raise Denied(t("desk-too-long", limit=MAX_QUERY))
    selection = replace(_filters(turn)["all"], search=read_search(query))
    controls = [[button(t("desk-do.list"), "list", 0, "open"), button(t("desk-search"), SEARCH)]]
    _show(
        turn,
        t.private("desk-found", query=query),
        selection,
        page,
        lambda n: data("find", n, query),
        controls,
    )


def _filters(turn: Turn) -> dict[str, Selection]:
    user_id = turn.origin.user_id
    visible = () if turn.context.role is Role.ADMIN else (user_id, None)
    return {
        "open": Selection(visible, OPEN),
        "pool": Selection([None]),
        "mine": Selection([user_id], OPEN),
        "won": Selection(visible, [Status.WON]),
        "lost": Selection(visible, [Status.LOST]),
        "all": Selection(visible),
    }


def _show(
    turn: Turn,
    title: str,
    selection: Selection,
    page: int,
    to_page: Callable[[int], str],
    controls: Sequence[Sequence[Button]],
) -> None:
    t, lists = turn.t, turn.store.lead_lists
    # A search reads every row, so it runs once.
    found = lists.ids(selection) if selection.search else None
    total = lists.count(selection) if found is None else len(found)
    pages = Pages(page, total, PAGE_SIZE)
    lead_ids = (
        lists.ids(selection, pages.start, PAGE_SIZE) if found is None else found[pages.start : pages.stop]
    )
    leads = [stored(turn, lead_id) for lead_id in lead_ids]
    top: list[Row] = [
        bold(title),
        t("desk-total", count=total) if total else t("desk-none"),
        *pages.caption(t),
    ]
    turns = pages.buttons(t, to_page)
    # A search is kept nowhere but in its buttons.
    if any(len(x.data.encode()) > MAX_DATA_BYTES for x in turns):
        turns = []
        top.append(t("desk-narrow"))
    openers = [button(t("desk-number", id=str(lead.id)), "card", lead.id) for lead in leads]
    blocks = [paragraph(*top), *(_entry(turn, lead) for lead in leads)]
    show(turn, Screen(blocks, [*in_rows(openers, 3), turns, *controls]), lead_ids, View.LIST)


def _entry(turn: Turn, lead: Lead) -> Block:
    t = turn.t
    standing = [t(f"desk-status.{lead.status}"), moment(turn, t, lead.created_at)]
    if lead.agent_id not in (None, turn.origin.user_id):
        standing.append(staff_name(turn, t, lead.agent_id))
    client = [clipped(lead.name or "", NAME_ROOM), lead.phone and phone_text(lead.phone)]
    subject = summary.title(t, Answers.of(lead.estimate.request), with_term=False)
    price = t("desk-unpriced") if lead.total is None else money(t, lead.total)
    return paragraph(
        (bold(t("desk-number", id=str(lead.id))), f" · {' · '.join(standing)}"),
        ", ".join(filter(None, client)) or t("desk-erased" if lead.erased_at else "desk-no-contacts"),
        f"{subject} — {price}",
    )
