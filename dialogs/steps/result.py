"""The offer: in brief on one card, whole on pages, and as a PDF."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import islice
from typing import NamedTuple

from dialogs import draft, quoting
from dialogs.answers import Answers
from dialogs.buttons import Pages
from dialogs.effects import SendOffer
from dialogs.estimate import Estimate
from dialogs.paging import paginate
from dialogs.screen import Block, Button, Row, Screen, in_rows, paragraph, small_print
from dialogs.session import Session
from dialogs.state import Step
from dialogs.steps import declines, messengers
from dialogs.steps.buttons import back_button, page_buttons, priced_button
from dialogs.steps.card import notices
from dialogs.wording import brief, report
from dialogs.wording import offer as words
from dialogs.wording.numbers import day
from dialogs.wording.vocabulary import texts_for

# Under a message's 4000, with room for the closing lines.
_CARD_ROOM = 3600
_REASONS_ROOM = 500
_NEAREST_SHOWN = 3


def estimate_blocks(
    session: Session, estimate: Estimate, valid_until: date, *closing: Row, advice: Sequence[Block] = ()
) -> list[Block]:
    """Return the text of a result: the price, notices, the offer in brief, advice, and its validity."""
    t, noticed = session.t, notices(session)
    price, *rest = brief.estimate_blocks(t, estimate, _CARD_ROOM - brief.size([*noticed, *advice]))
    blocks = [price, *noticed, *rest]
    if brief.size([*blocks, *advice]) <= _CARD_ROOM:
        blocks += advice
    if offer := estimate.offer():
        commission = words.commission(t, offer) if session.is_staff else []
        key = "result-expired" if session.has_expired(valid_until) else "result-disclaimer"
        blocks.append(paragraph(*commission, *closing, small_print(t(key, date=day(t, valid_until)))))
    return blocks


def prepare(session: Session) -> None:
    declines.report_awaited(session)
    quoting.save_for_result(session)


def _advice(session: Session) -> tuple[list[Block], list[list[Button]]]:
    """Return why some tariffs refuse, and the ways to more offers.

    Beside an offer, the refusals are folded and the nearest things are left to «Сравнить».
    """
    if not draft.may_ask(session.catalog):
        return [], []
    t, blocks, has_offer = session.t, list[Block](), bool(session.estimate.offers)
    pressing = declines.of_purpose(session) if has_offer else declines.of_interest(session)
    if session.offer and not session.offer.fits_purpose:
        refused = [x for x in declines.of_interest(session) if x.reason == "not_eligible"]
        rows = [declines.reason(session, x) for x in pressing or refused]
        heading = t("purpose-declined" if pressing else "heading-declined")
        blocks += report.titled(
            heading,
            brief.fitted(t, rows, _REASONS_ROOM),
            folded=not pressing,
            role="warning_title" if pressing else "title",
        )
    nearest = islice(filter(None, (declines.nearest_offer(session, x) for x in pressing)), _NEAREST_SHOWN)
    ways = [*nearest, *filter(None, [declines.invitation(session)])]
    blocks += [paragraph(*(row for row, _ in ways))] if ways else []
    return blocks, [[button] for _, button in ways]


def result_buttons(session: Session, *actions: str) -> list[Button]:
    main = "client" if session.is_staff and session.dialog.step == Step.RESULT else "lead"
    return [
        session.button(session.t(f"result-{action}"), action, primary=action == main) for action in actions
    ]


def show_result(session: Session) -> Screen:
    t, dialog, estimate = session.t, session.dialog, session.estimate
    is_unasked = dialog.omitted_means_no and not dialog.facts_seen and not session.answers.liability_only
    closing = [t("result-terse")] if is_unasked else []
    advice, ways = _advice(session)
    blocks = estimate_blocks(session, estimate, quoting.valid_until(session), *closing, advice=advice)
    buttons = [result_buttons(session, *(["client"] if session.is_staff else []), "lead"), *ways]
    if onward := messengers.offer_buttons(session):
        buttons.insert(1, onward)
    if (pair := estimate.pair) and pair != session.offer:
        buttons.append([priced_button(session, t("result-pair"), pair.total, "choose", 0)])
    if any(entry.is_property and entry.is_estimated for entry in session.answers.entries):
        buttons.append([session.button(t("result-estimates"), "estimates")])
    if estimate.offers:
        if any(entry.is_underinsured for entry in session.answers.entries):
            buttons.append([session.button(t("result-first-risk"), "first_risk")])
        buttons += [result_buttons(session, "compare", "cheaper"), result_buttons(session, "details", "pdf")]
    elif draft.may_ask(session.catalog) and declines.of_interest(session):
        buttons.append([session.button(t("result-reasons"), "compare")])
    if session.is_staff:
        buttons += in_rows(result_buttons(session, *_tools(session)), 2)
    return Screen(blocks, [*buttons, [back_button(session), *result_buttons(session, "edit")]])


def _tools(session: Session) -> list[str]:
    offers = session.estimate.offers
    can_amend = any(session.catalog.known[offer.tariff].tariff.amendments for offer in offers)
    return [*(["factors"] if offers else []), "share", *(["amend"] if can_amend else [])]


def cover_first_risk(session: Session, _: str) -> None:
    """Put every underinsured item on a first-risk basis."""
    entries = (replace(entry, first_risk=True) for entry in session.answers.entries if entry.is_underinsured)
    session.answers = session.answers.with_entries(*entries)


def send_pdf(session: Session, _: str) -> None:
    quoting.with_quote(session, SendOffer)
    session.toast = session.t("pdf-coming")


class Chapter(NamedTuple):
    """Text that starts on a page of its own, and the buttons that go with it."""

    blocks: Sequence[Block]
    buttons: Sequence[Sequence[Button]] = ()


def paged(session: Session, *parts: Chapter) -> Screen:
    """Return the present page of a long text, with the buttons to the other pages."""
    texts = [(page, part.buttons) for part in parts for page in paginate(part.blocks)]
    pages = Pages(session.dialog.page, len(texts))
    blocks, buttons = texts[pages.page]
    counter = paragraph(small_print(session.t("page", page=pages.page + 1, pages=pages.count)))
    rows = [*buttons, page_buttons(session, pages), [back_button(session)]]
    shown = [*notices(session), *blocks, *([counter] if pages.count > 1 else [])]
    return Screen(shown, [row for row in rows if row])


def details(session: Session, estimate: Estimate) -> Screen:
    """Return the present page of the offer's whole breakdown."""
    t, answers, offer = texts_for(session.t, estimate), Answers.of(estimate.request), estimate.offer()
    working = report.offer_blocks(t, answers, offer, for_staff=session.is_staff) if offer else []
    return paged(session, Chapter([*working[:1], report.request_block(t, answers), *working[1:]]))


def show_details(session: Session) -> Screen:
    return details(session, session.estimate)
