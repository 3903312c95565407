"""The offer: in brief on one card, whole on pages, and as a PDF."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from dialogs import quoting
from dialogs.answers import Answers
from dialogs.effects import SendOffer
from dialogs.estimate import Estimate
from dialogs.paging import paginate
from dialogs.screen import Block, Button, Row, Screen, in_rows, italic, paragraph
from dialogs.state import Step
from dialogs.steps.buttons import back_button, page_buttons, with_amount
from dialogs.steps.card import notices
from dialogs.talk import Talk
from dialogs.wording import brief, report
from dialogs.wording.numbers import day

# Under a message's 4096, with room for the closing lines.
_CARD_ROOM = 3600


def estimate_blocks(talk: Talk, estimate: Estimate, valid_until: date, *closing: Row) -> list[Block]:
    t, blocks = talk.t, notices(talk)
    blocks += brief.estimate_blocks(t, estimate, _CARD_ROOM - brief.size(blocks))
    if estimate.offers:
        key = "result-expired" if valid_until < talk.today else "result-disclaimer"
        blocks.append(paragraph(*closing, italic(t(key, date=day(t, valid_until)))))
    return blocks


def result_buttons(talk: Talk, *actions: str) -> list[Button]:
    main = "client" if talk.context.role.is_staff and talk.dialog.step == Step.RESULT else "lead"
    return [talk.button(talk.t(f"result-{action}"), action, primary=action == main) for action in actions]


def show_result(talk: Talk) -> Screen:
    t, dialog, estimate = talk.t, talk.dialog, talk.estimate
    is_unasked = dialog.terse and not dialog.facts_seen and not talk.answers.liability_only
    closing = [t("result-terse")] if is_unasked else []
    blocks = estimate_blocks(talk, estimate, quoting.saved_quote(talk).valid_until, *closing)
    buttons = [result_buttons(talk, *(["client"] if talk.context.role.is_staff else []), "lead")]
    if (pair := estimate.pair) and pair != talk.offer:
        buttons.append([talk.button(with_amount(t, t("result-pair"), pair.total), "choose", 0)])
    if estimate.offers:
        if any(entry.is_underinsured for entry in talk.answers.entries):
            buttons.append([talk.button(t("result-first-risk"), "first_risk")])
        buttons += [result_buttons(talk, "compare", "cheaper"), result_buttons(talk, "details", "pdf")]
    if talk.context.role.is_staff:
        buttons += in_rows(result_buttons(talk, *_tools(talk)), 2)
    return Screen(blocks, [*buttons, [back_button(talk), *result_buttons(talk, "edit")]])


def _tools(talk: Talk) -> list[str]:
    offers = talk.estimate.offers
    can_amend = any(talk.catalog.known[offer.tariff].tariff.amendments for offer in offers)
    return [*(["factors"] if offers else []), "share", *(["amend"] if can_amend else [])]


def cover_first_risk(talk: Talk, _: str) -> None:
    entries = (replace(entry, first_risk=True) for entry in talk.answers.entries if entry.is_underinsured)
    talk.answers = talk.answers.with_entries(*entries)


def send_pdf(talk: Talk, _: str) -> None:
    quoting.with_quote(talk, SendOffer)
    talk.toast = talk.t("pdf-coming")


def paged(talk: Talk, blocks: Sequence[Block], buttons: Sequence[Sequence[Button]] = ()) -> Screen:
    """The present page of a long text, with the buttons that turn it."""
    pages = paginate(blocks)
    page = min(talk.dialog.page, len(pages) - 1)
    counter = [paragraph(italic(talk.t("page", page=page + 1, pages=len(pages))))] if len(pages) > 1 else []
    rows = [*buttons, page_buttons(talk, len(pages)), [back_button(talk)]]
    return Screen([*notices(talk), *pages[page], *counter], [row for row in rows if row])


def details(talk: Talk, estimate: Estimate) -> Screen:
    t, answers, offer = talk.t, Answers.of(estimate.request), estimate.offer()
    return paged(
        talk, [report.request_block(t, answers), *(report.offer_blocks(t, answers, offer) if offer else [])]
    )


def show_details(talk: Talk) -> Screen:
    return details(talk, talk.estimate)
