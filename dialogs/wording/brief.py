"""An estimate shortened to one card. `report` has it in full."""

from collections.abc import Sequence

from dialogs.answers import Answers
from dialogs.estimate import Estimate
from dialogs.paging import first_of, length
from dialogs.screen import Block, MarkedRow, Row, bold, heading, paragraph, warning
from dialogs.texts import Texts
from dialogs.wording import breakdown, names, report, summary
from dialogs.wording import offer as words
from dialogs.wording.numbers import money
from dialogs.wording.vocabulary import texts_for
from pricing.engine import rank
from pricing.result import Offer

_ITEMS_ROOM = 260
_LIST_ROOM = 400
_SUMS_ROOM = 500
_TERMS_ROOM = 600
_REASONS_ROOM = 900
_CONDITIONS_ROOM = 1000
# With more, a phone would scroll the price out of sight.
_OPEN_ROWS = 4
_FOLDED_ROWS = 50
_CHEAPER_SHOWN = 2


def fitted(t: Texts, rows: Sequence[Row], room: int = _LIST_ROOM) -> list[Row]:
    """Return the rows that fit in `room` characters, then a count of the rest."""
    return first_of(rows, room, lambda count: t("rows-more", count=count))


def size(blocks: Sequence[Block]) -> int:
    return sum(length(block.rows) + 1 for block in blocks)


def answers_rows(t: Texts, answers: Answers, *, with_term: bool = True, with_risks: bool = True) -> list[Row]:
    """Return the answers so far, in a few rows."""
    title = summary.title(t, answers, with_term=with_term)
    return [
        *([bold(title)] if title else []),
        *fitted(t, summary.item_rows(t, answers), _ITEMS_ROOM),
        *(summary.risks(t, answers) if with_risks else []),
        *fitted(t, summary.conditions(t, answers), _CONDITIONS_ROOM),
    ]


def price_rows(t: Texts, answers: Answers, offer: Offer) -> list[Row]:
    """Return the price, with the terms that must stand beside it."""
    terms = fitted(t, words.terms(t, offer), _TERMS_ROOM)
    return [words.headline(t, answers, offer), *words.halves(t, offer), *terms]


def sums_blocks(t: Texts, answers: Answers, offer: Offer) -> list[Block]:
    return report.titled(t("heading-sums"), fitted(t, words.marked_sums(t, answers, offer), _SUMS_ROOM))


def estimate_blocks(t: Texts, estimate: Estimate, room: int) -> list[Block]:
    """Return the price, or word that there is none, as the first block, and then what it is for."""
    t, answers, offer = texts_for(t, estimate), Answers.of(estimate.request), estimate.offer()
    with_risks = offer is None or any(entry.risks for entry in answers.entries)
    asked = paragraph(*answers_rows(t, answers, with_risks=with_risks))
    if offer is None:
        reasons = fitted(t, words.declines(t, estimate), _REASONS_ROOM)
        return [
            paragraph(heading(t("result-none")), t("result-none-hint")),
            asked,
            *report.titled(t("heading-declined"), reasons),
        ]

    covers = fitted(t, words.covers(t, answers, offer, shorten=True))
    blocks = [
        paragraph(*price_rows(t, answers, offer)),
        asked,
        *sums_blocks(t, answers, offer),
        *report.titled(t("heading-covers"), covers),
        *report.titled(
            t("heading-gaps"), fitted(t, words.gaps(t, answers, offer, shorten=True)), role="warning_title"
        ),
        *(paragraph(warning(text)) for text in words.underinsurance(t, answers)),
    ]
    # Again at the foot, where a phone shows a long card first.
    price, term = words.price_text(t, offer), names.for_term(t, answers.term)
    total = MarkedRow(bold(t("total", amount=f"{price} {term}")), "total", t("label-total"), price, term)
    others = [paragraph(total, *_others(t, answers, estimate, offer))]
    without_working = [*blocks, paragraph(t("result-long")), *others]
    # An item takes two rows or more, so the figures of so many are not worth working out.
    if 2 * len({item for item, line in offer.item_lines if not line.also}) > _FOLDED_ROWS:
        return without_working
    figures = [row for block in breakdown.blocks(t, answers, offer) for row in block.rows]
    package, notes = words.package(t, offer), words.notes(t, offer)
    if len(figures) > _OPEN_ROWS:
        working = report.titled(t("heading-working"), [*figures, *package, *notes], folded=True)
    else:
        working = [
            paragraph(*figures, *package[:1]),
            *report.titled(t("heading-notes"), [*package[1:], *notes], folded=True),
        ]
    fits = len(figures) <= _FOLDED_ROWS and size(blocks + working + others) <= room
    return [*blocks, *working, *others] if fits else without_working


def _others(t: Texts, answers: Answers, estimate: Estimate, offer: Offer) -> list[Row]:
    """Return rows about the other offers: the pair, cheaper ones that cover less, and a count of the rest."""
    rows: list[Row] = []
    if (pair := estimate.pair) and pair != offer:
        key = "result-pair-fuller" if rank(pair)[:2] < rank(offer)[:2] else "result-pair-cheaper"
        rows.append(t(key, price=words.price_text(t, pair), tariff=words.tariff_name(t, pair)))
    # Liability alone is no cheaper way to insure a house.
    main_items = {n for n, entry in enumerate(answers.entries) if entry.is_property}
    rivals = [
        x
        for x in estimate.offers
        if x != offer and (not main_items or main_items.intersection(words.covered_items(answers, x)))
    ]
    lacking = [x for x in rivals if x.total < offer.total and words.lacked(answers, x, offer)]
    for other in lacking[:_CHEAPER_SHOWN]:
        without = words.without(t, answers, words.lacked(answers, other, offer))
        price, tariff = words.price_text(t, other), words.tariff_name(t, other)
        rows.append(t("result-lacking", price=price, without=without, tariff=tariff))
    if totals := [other.total for other in rivals if other not in lacking]:
        rows.append(t("result-others", count=len(totals), price=money(t, min(totals))))
    mentioned = [*rivals, *([pair] if pair and pair != offer else [])]
    if any(words.sums_differ(answers, offer, x) for x in mentioned):
        rows.append(t("others-sums"))
    if any(note.id == "not_for_loan" for x in mentioned for note in x.notes if note not in offer.notes):
        rows.append(t("others-not-for-loan"))
    return rows
