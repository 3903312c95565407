"""The offer: in brief on one card, and whole on pages."""

from dataclasses import replace

from dialogs import quoting
from dialogs.paging import first_of, length, paginate
from dialogs.screen import Block, Row, Screen, bold, italic, paragraph
from dialogs.steps.buttons import back_button, page_buttons
from dialogs.steps.card import answers_rows, notices
from dialogs.talk import Talk
from dialogs.wording import breakdown, report
from dialogs.wording import offer as words
from dialogs.wording.numbers import day, money
from pricing.result import Offer

# Under a message's 4096, with room for the closing lines.
_CARD_ROOM = 3600
_LIST_ROOM = 450
_OPEN_ROWS = 8
_FOLDED_ROWS = 50


def show_result(talk: Talk) -> Screen:
    t, answers, offer = talk.t, talk.answers, talk.offer
    valid_until = quoting.saved_quote(talk).valid_until
    blocks = [*notices(talk), paragraph(*answers_rows(talk, with_term=True, with_risks=offer is None))]
    buttons = [[talk.button(t("result-lead"), "lead", primary=True)]]
    if offer:
        blocks += _offer_blocks(talk, offer, _CARD_ROOM - _size(blocks))
        blocks.append(
            paragraph(*_others(talk, offer), italic(t("result-disclaimer", date=day(t, valid_until))))
        )
        if any(entry.is_underinsured for entry in answers.entries):
            buttons.append([talk.button(t("result-first-risk"), "first_risk")])
        buttons.append([talk.button(t("result-details"), "details")])
    else:
        reasons = _fitted(talk, [words.declined(t, decline) for decline in talk.estimate.declined])
        blocks += [paragraph(bold(t("result-none")), *reasons), paragraph(t("result-none-hint"))]
    return Screen(blocks, [*buttons, [back_button(talk), talk.button(t("result-edit"), "edit")]])


def _size(blocks: list[Block]) -> int:
    return sum(length(block.rows) + 1 for block in blocks)


def _fitted(talk: Talk, rows: list[str]) -> list[Row]:
    return first_of(rows, _LIST_ROOM, lambda count: talk.t("rows-more", count=count))


def _offer_blocks(talk: Talk, offer: Offer, room: int) -> list[Block]:
    t, answers = talk.t, talk.answers
    blocks = [
        paragraph(
            words.headline(t, answers, offer), *_fitted(talk, words.covers(t, answers, offer, shorten=True))
        ),
        *report.titled(t("heading-gaps"), _fitted(talk, words.gaps(t, answers, offer, shorten=True))),
        *(paragraph(f"⚠️ {warning}") for warning in words.underinsurance(t, answers)),
    ]
    figures = [row for block in breakdown.blocks(t, answers, offer) for row in block.rows]
    working = [
        Block(figures, folded=len(figures) > _OPEN_ROWS),
        *([paragraph(*package)] if (package := words.package(t, offer)) else []),
        *report.titled(t("heading-notes"), words.notes(t, offer), folded=True),
    ]
    fits = len(figures) <= _FOLDED_ROWS and _size(blocks + working) <= room
    return blocks + (working if fits else [paragraph(t("result-long"))])


def _others(talk: Talk, offer: Offer) -> list[Row]:
    """An offer that leaves out a whole item is no alternative, and its price would mislead."""
    covered = words.covered_risks(talk.answers, offer).keys()
    others = (other for other in talk.estimate.offers if other.tariff != offer.tariff)
    totals = [x.total for x in others if words.covered_risks(talk.answers, x).keys() >= covered]
    return [talk.t("result-others", count=len(totals), price=money(talk.t, min(totals)))] if totals else []


def cover_first_risk(talk: Talk, _: str) -> None:
    entries = (replace(entry, first_risk=True) for entry in talk.answers.entries if entry.is_underinsured)
    talk.answers = talk.answers.with_entries(*entries)


def paged(talk: Talk, blocks: list[Block]) -> Screen:
    """The present page of a long text, with the buttons that turn it."""
    pages = paginate(blocks)
    page = min(talk.dialog.page, len(pages) - 1)
    counter = [paragraph(italic(talk.t("page", page=page + 1, pages=len(pages))))] if len(pages) > 1 else []
    buttons = [page_buttons(talk, len(pages)), [back_button(talk)]]
    return Screen([*notices(talk), *pages[page], *counter], [row for row in buttons if row])


def show_details(talk: Talk) -> Screen:
    t, answers, offer = talk.t, talk.answers, talk.offer
    return paged(
        talk, [report.request_block(t, answers), *(report.offer_blocks(t, answers, offer) if offer else [])]
    )
