"""Every offer side by side, and the choice of one."""

from dialogs.screen import Screen, bold, paragraph
from dialogs.session import Session
from dialogs.steps.buttons import with_amount
from dialogs.steps.result import paged
from dialogs.wording import brief, report, summary
from dialogs.wording import offer as words


def show_compare(session: Session) -> Screen:
    t, answers, estimate, shown = session.t, session.answers, session.estimate, session.offer
    blocks, buttons = [paragraph(bold(t("compare-title")), summary.title(t, answers), t("compare-how"))], []
    for position, offer in enumerate(estimate.choices):
        rows = words.differences(t, answers, offer, shown or offer)
        if any(note.id == "deductible_kind" for note in offer.notes):
            rows.append(t("note-deductible_kind"))
        blocks.append(
            paragraph(words.headline(t, answers, offer), *words.halves(t, offer), *brief.fitted(t, rows, 900))
        )
        mark = "✓ " if offer == shown else "⚠️ " if offer.gaps else ""
        label = mark + (t("result-pair") if offer.halves else offer.title.get(t.language))
        buttons.append([session.button(with_amount(t, label, offer.total), "choose", position)])
    if any(offer.total_min != offer.total for offer in estimate.choices):
        blocks.append(paragraph(t("note-range")))
    blocks += report.titled(
        t("heading-declined"), [words.declined(t, decline) for decline in estimate.declined]
    )
    return paged(session, blocks, buttons)


def choose(session: Session, position: str) -> None:
    """Choose an offer. The best one is not recorded, so that the card follows the best after a change."""
    dialog, choices = session.dialog, session.estimate.choices
    offer = choices[min(int(position), len(choices) - 1)] if choices else None
    if offer and offer != session.offer:
        dialog.offer, dialog.saved = None if offer == session.estimate.best else offer.tariff, None
