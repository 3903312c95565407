"""The whole of an offer, with nothing shortened."""

from collections.abc import Sequence

from dialogs.answers import Answers
from dialogs.screen import Block, MarkedRow, Role, Row, bold, paragraph
from dialogs.texts import Texts
from dialogs.wording import breakdown, summary
from dialogs.wording import offer as offer_words
from dialogs.wording.given_sums import unasked
from dialogs.wording.numbers import money
from pricing.result import Offer


def titled(heading: str, rows: Sequence[Row], *, folded: bool = False, role: Role = "title") -> list[Block]:
    """A block under its heading, or none if it has no rows."""
    if not rows:
        return []
    return [Block([MarkedRow(bold(heading), role), *rows], folded)]


def request_block(t: Texts, answers: Answers) -> Block:
    rows: list[Row] = [
        *summary.item_rows(t, answers),
        *summary.risks(t, answers),
        *summary.conditions(t, answers),
    ]
    return paragraph(bold(summary.title(t, answers)), *rows)


def covered(t: Texts, answers: Answers, offer: Offer) -> list[str]:
    """Return the rows under `heading-covers`."""
    return [*offer_words.covers(t, answers, offer), *unasked(t, answers, offer)]


def offer_blocks(t: Texts, answers: Answers, offer: Offer, *, for_staff: bool = False) -> list[Block]:
    """Return the offer's price, breakdown, cover and notes. `for_staff` adds the commission."""
    amount = money(t, offer.total, kopecks=True)
    total = MarkedRow(bold(t("total", amount=amount)), "total", t("label-total"), amount)
    commission = offer_words.commission(t, offer) if for_staff else []
    return [
        paragraph(
            offer_words.headline(t, answers, offer),
            *offer_words.halves(t, offer),
            *offer_words.terms(t, offer),
        ),
        *titled(t("heading-sums"), offer_words.marked_sums(t, answers, offer)),
        *breakdown.blocks(t, answers, offer, sources=True),
        paragraph(total, *commission, *offer_words.package(t, offer)),
        *titled(t("heading-covers"), covered(t, answers, offer)),
        *titled(t("heading-gaps"), offer_words.gaps(t, answers, offer), role="warning_title"),
        *titled(t("heading-notes"), [*offer_words.underinsurance(t, answers), *offer_words.notes(t, offer)]),
    ]
