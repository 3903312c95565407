"""Every offer side by side, and the choice of one."""

from collections.abc import Iterator

from dialogs.screen import Block, Button, Row, Screen, bold, paragraph
from dialogs.session import Session
from dialogs.steps import declines
from dialogs.steps.buttons import PAGE_SIZE, with_amount
from dialogs.steps.result import Chapter, paged
from dialogs.wording import brief, summary
from dialogs.wording import offer as words

# Some text, and the button that it explains.
_Section = tuple[Block, Button | None]


def show_compare(session: Session) -> Screen:
    t = session.t
    heading: list[Row] = [summary.title(t, session.answers)]
    if session.estimate.offers:
        heading = [bold(t("compare-title")), *heading, t("compare-how")]
    parts = [([paragraph(*heading)], list[list[Button]]())]
    for block, button in (*_offers(session), *_declines(session)):
        if button and len(parts[-1][1]) == PAGE_SIZE:
            parts.append(([], []))
        parts[-1][0].append(block)
        parts[-1][1].extend([[button]] if button else [])
    return paged(session, *(Chapter(*part) for part in parts))


def _offers(session: Session) -> Iterator[_Section]:
    t, answers, choices, shown = session.t, session.answers, session.estimate.choices, session.offer
    for position, offer in enumerate(choices):
        rows = words.differences(t, answers, offer, shown or offer)
        if any(note.id == "deductible_kind" for note in offer.notes):
            rows.append(t("note-deductible_kind"))
        commission = words.commission(t, offer) if session.is_staff else []
        block = paragraph(*brief.price_rows(t, answers, offer), *brief.fitted(t, rows, 900), *commission)
        mark = "✓ " if offer == shown else "⚠️ " if offer.gaps else ""
        label = mark + (t("result-pair") if offer.halves else offer.title.get(t.language))
        yield block, session.button(with_amount(t, label, offer.total), "choose", position)
    if any(offer.total_min != offer.total for offer in choices):
        yield paragraph(t("note-range")), None


def _declines(session: Session) -> Iterator[_Section]:
    declined = declines.of_interest(session)
    if declined:
        reasons = (declines.reason(session, decline) for decline in declined)
        yield paragraph(bold(session.t("heading-declined")), *reasons), None
    ways = (*(declines.nearest_offer(session, x) for x in declined), declines.invitation(session))
    yield from ((paragraph(row), button) for row, button in filter(None, ways))


def choose(session: Session, position: str) -> None:
    """Choose an offer. The best one is not recorded, so that the card follows the best after a change."""
    dialog, choices = session.dialog, session.estimate.choices
    offer = choices[min(int(position), len(choices) - 1)] if choices else None
    if offer and offer != session.offer:
        dialog.offer, dialog.saved = None if offer == session.estimate.best else offer.tariff, None
