"""The pages behind a lead's card."""

from collections.abc import Sequence
from datetime import datetime

from bot.agency.leads import Change, HistoryEntry, Lead
from bot.agency.talks import Arrival, TalkMessage
from bot.desk.lookups import team
from bot.desk.pages.lead_parts import card_button, heading
from bot.desk.pages.paging import page_buttons, page_caption
from bot.desk.viewer import Viewer
from bot.desk.views import address, button
from dialogs.answers import Answers
from dialogs.buttons import Pages
from dialogs.errors import Refused
from dialogs.paging import paginate
from dialogs.screen import Block, Button, Screen, italic, paragraph
from dialogs.texts import Texts
from dialogs.wording import offer as words
from dialogs.wording import report
from dialogs.wording.vocabulary import texts_for

# Why a lead was lost. A button names a reason by its place here, so a new one goes last.
REASONS = ("price", "rival", "silent", "no-need", "declined", "mistake")

_AGENTS_A_PAGE = 8
# A page breaks only between rows, and this many emoji still fit one.
_ROW_LENGTH = 1400


def history(viewer: Viewer, lead: Lead, page: int) -> Screen:
    messages = {x.id: x for x in viewer.store.talks.of(lead.id)}
    blocks = [_history_block(viewer, x, messages.get(x.id)) for x in viewer.store.history.of(lead.id)]
    has_files = any(x.is_from_client and x.attachments for x in messages.values())
    files = [[button(viewer.t("talk-do.files"), "talk:files", lead.id)]] if has_files else []
    return _paged(viewer, lead, blocks, "desk:history", page, files)


def calculation(viewer: Viewer, lead: Lead, page: int) -> Screen:
    if not lead.estimate:
        raise Refused(viewer.t("desk-no-quote"))
    t, answers = texts_for(viewer.t, lead.estimate), Answers.of(lead.estimate.request)
    if offer := lead.offer:
        blocks = report.offer_blocks(t, answers, offer, for_staff=True)
    else:
        blocks = report.titled(t("desk-declined"), words.declines(t, lead.estimate, for_staff=True))
    return _paged(viewer, lead, [report.request_block(t, answers), *blocks], "desk:working", page)


def ask_whom(viewer: Viewer, lead: Lead, page: int) -> Screen:
    others = [member for member in team(viewer.store) if member.id != lead.agent_id]
    pages = Pages(page, len(others), _AGENTS_A_PAGE)
    choices = [
        [button(viewer.name_of(member.id), "desk:give", lead.id, member.id)]
        for member in others[pages.start : pages.stop]
    ]
    question = paragraph(viewer.t("desk-ask-whom" if others else "desk-ask-whom.nobody"))
    return _framed(viewer, lead, [question], pages, "desk:whom", choices)


def ask_reason(viewer: Viewer, lead: Lead) -> Screen:
    presets = [[button(viewer.t(f"desk-lost.{x}"), "desk:lose", lead.id, n)] for n, x in enumerate(REASONS)]
    return _question(viewer, lead, "desk-ask-reason", presets)


def ask_note(viewer: Viewer, lead: Lead) -> Screen:
    return _question(viewer, lead, "desk-ask-note", [])


def _question(viewer: Viewer, lead: Lead, key: str, choices: list[list[Button]]) -> Screen:
    t = viewer.t
    cancel = card_button(t, lead, "desk-cancel")
    return Screen([paragraph(heading(t, lead), t(key))], [*choices, [cancel]])


def _history_block(viewer: Viewer, entry: HistoryEntry, message: TalkMessage | None) -> Block:
    actor = f" · {viewer.name_of(entry.actor_id)}" if entry.actor_id else ""
    what = viewer.t.private(f"desk-event.{entry.change}", name=viewer.name_of(entry.agent_id))
    if entry.text and entry.change in (Change.CALL_PLANNED, Change.CALL_CHOSEN):
        entry = entry._replace(text=viewer.moment(datetime.fromisoformat(entry.text)))
    said = f"{what}: {entry.text}" if entry.text else what
    rows = [said[start : start + _ROW_LENGTH] for start in range(0, len(said), _ROW_LENGTH)]
    about = _about_message(viewer.t, message) if message else []
    return paragraph(italic(viewer.moment(entry.at) + actor), *rows, *about)


def _about_message(t: Texts, message: TalkMessage) -> list[str]:
    rows = []
    if message.attachments:
        rows.append(t("talk-files", list=", ".join(t(f"talk-media.{x.media}") for x in message.attachments)))
    if message.draft:
        rows.append(t.private("talk-draft", draft=message.draft))
    if message.arrival is not Arrival.DELIVERED:
        rows.append(t(f"talk-arrival.{message.arrival}"))
    return rows


def _paged(
    viewer: Viewer,
    lead: Lead,
    blocks: Sequence[Block],
    name: str,
    page: int,
    choices: Sequence[Sequence[Button]] = (),
) -> Screen:
    paged = paginate(blocks)
    pages = Pages(page, len(paged))
    return _framed(viewer, lead, paged[pages.page], pages, name, choices)


def _framed(
    viewer: Viewer,
    lead: Lead,
    blocks: Sequence[Block],
    pages: Pages,
    name: str,
    choices: Sequence[Sequence[Button]] = (),
) -> Screen:
    """Put the lead's heading above the blocks, and the ways to other pages and to the card below."""
    t = viewer.t
    turns, back = page_buttons(t, pages, address(name, lead.id)), card_button(t, lead)
    return Screen([paragraph(heading(t, lead), *page_caption(t, pages)), *blocks], [*choices, turns, [back]])
