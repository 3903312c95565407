"""The screens behind a lead's card."""

from collections.abc import Sequence
from functools import partial

from bot.desk.buttons import Pages, button, data
from bot.desk.card import heading, moment
from bot.desk.people import NAME_ROOM, clipped, members, staff_name
from bot.desk.showing import show
from bot.documents.sending import send_offer
from bot.intake.turn import Turn
from bot.storage.history import Event
from bot.storage.leads import Lead
from dialogs.answers import Answers
from dialogs.paging import paginate
from dialogs.screen import Block, Button, Screen, italic, paragraph
from dialogs.wording import offer as words
from dialogs.wording import report

_AGENTS_A_PAGE = 8


def show_history(turn: Turn, lead: Lead, page: int) -> None:
    _show_paged(
        turn, lead, [_event(turn, event) for event in turn.store.history.of(lead.id)], "history", page
    )


def show_working(turn: Turn, lead: Lead, page: int) -> None:
    t, answers = turn.t, Answers.of(lead.estimate.request)
    if offer := lead.offer:
        blocks = report.offer_blocks(t, answers, offer)
    else:
        blocks = report.titled(t("desk-declined"), [words.declined(t, x) for x in lead.estimate.declined])
    _show_paged(turn, lead, [report.request_block(t, answers), *blocks], "working", page)


def send_pdf(turn: Turn, lead: Lead) -> None:
    send_offer(turn, lead.quote_id, lead.tariff)
    turn.toast(turn.t("desk-pdf-coming"))


def ask_whom(turn: Turn, lead: Lead, page: int) -> None:
    others = [member for member in members(turn) if member.id != lead.agent_id]
    pages = Pages(page, len(others), _AGENTS_A_PAGE)
    choices = [
        [button(clipped(member.name, NAME_ROOM), "assign", lead.id, member.id)]
        for member in others[pages.start : pages.stop]
    ]
    question = paragraph(turn.t("desk-ask-whom" if others else "desk-ask-whom.nobody"))
    _show(turn, lead, [question], pages, "whom", choices)


def _event(turn: Turn, event: Event) -> Block:
    t = turn.t
    actor = f" · {staff_name(turn, t, event.actor_id)}" if event.actor_id else ""
    what = t.private(f"desk-event.{event.kind}", name=staff_name(turn, t, event.agent_id))
    return paragraph(
        italic(moment(turn, t, event.at) + actor), f"{what}: {event.text}" if event.text else what
    )


def _show_paged(turn: Turn, lead: Lead, blocks: Sequence[Block], action: str, page: int) -> None:
    paged = paginate(blocks)
    pages = Pages(page, len(paged))
    _show(turn, lead, paged[pages.page], pages, action)


def _show(
    turn: Turn,
    lead: Lead,
    blocks: Sequence[Block],
    pages: Pages,
    action: str,
    choices: Sequence[Sequence[Button]] = (),
) -> None:
    t = turn.t
    buttons = [
        *choices,
        pages.buttons(t, partial(data, action, lead.id)),
        [button(t("desk-back"), "card", lead.id)],
    ]
    show(turn, Screen([paragraph(heading(t, lead), *pages.caption(t)), *blocks], buttons), [lead.id])
