"""The offers side by side in a table, and the choice of one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dialogs.buttons import Pages
from dialogs.paging import length, paginate
from dialogs.screen import (
    Block,
    Button,
    Control,
    Row,
    Screen,
    ScreenTable,
    TableRow,
    heading,
    paragraph,
    table_block,
    warning,
)
from dialogs.session import Session
from dialogs.steps import declines
from dialogs.steps.buttons import LABEL_LENGTH, PAGE_SIZE, back_button, cut, page_buttons, with_amount
from dialogs.steps.card import notices
from dialogs.steps.result import Chapter
from dialogs.texts import Texts
from dialogs.wording import brief, offer_table, report, summary, verdicts
from dialogs.wording import offer as words
from dialogs.wording.numbers import money
from pricing.result import Offer

# What can be read at 360 px.
_COLUMNS = 3
_ROWS = 10
_TITLE_LENGTH = 48
_LABEL_LENGTH = 90
_CELL_LENGTH = 48
_FOOTER_LENGTH = 320
# Of the text beside a table: a caption's 1024, less a short notice.
_TEXT_ROOM = 900
# Of the same text where controls are drawn, and it is no caption.
_PAGE_TEXT_ROOM = 3000
_ADVICE_ROOM = 600
# With that text and any notices, under a message's 4000.
_TABLE_ROOM = 2400


def show_compare(session: Session) -> Screen:
    """Return the present page: the tables come first, and then what has no offer."""
    groups = offer_table.groups(session.estimate, _COLUMNS)
    texts = [(page, x.buttons) for x in _text_chapters(session) if x.blocks for page in paginate(x.blocks)]
    pages = Pages(session.dialog.page, len(groups) + len(texts))
    if pages.page < len(groups):
        blocks, buttons = _table_page(session, groups[pages.page])
    else:
        blocks, buttons = texts[pages.page - len(groups)]
    # One row and no page number, to keep the table in view.
    ways = [back_button(session), *page_buttons(session, pages)]
    return Screen([*notices(session), *blocks], [*buttons, ways])


def _text_chapters(session: Session) -> list[Chapter]:
    offers = session.estimate.choices
    title = [] if offers else [paragraph(heading(summary.title(session.t, session.answers)))]
    parts = [_only_offer(session, offers[0]) if len(offers) == 1 else Chapter(title)]
    for block, button in _declines(session):
        if button and len(parts[-1].buttons) == PAGE_SIZE:
            parts.append(Chapter([]))
        blocks, buttons = parts[-1]
        parts[-1] = Chapter([*blocks, block], [*buttons, *([[button]] if button else [])])
    return parts


def _table_page(session: Session, offers: Sequence[Offer]) -> Chapter:
    """Return the table of these offers, with a caption's worth of text and a button for each."""
    t, estimate = session.t, session.estimate
    table = offer_table.table(t, estimate, offers)
    warnings = verdicts.price_warnings(t, session.answers, offers)
    advice: list[Row] = [verdicts.recommendation(t, estimate), *(warning(x.verdict) for x in warnings)]
    blocks = [paragraph(*brief.fitted(t, advice, _ADVICE_ROOM))]
    # Not in the table, which an agent may show to a client.
    commissions = [offer_table.named(t, x, row) for x in offers for row in words.commission(t, x)]
    if session.is_staff and commissions:
        blocks.append(paragraph(*commissions))
    rows = [*(x.cause for x in warnings if x.cause), *offer_table.remarks(t, offers)]
    room = _PAGE_TEXT_ROOM if session.has_controls else _TEXT_ROOM
    room -= brief.size(blocks) + length([t("compare-terms"), t("rows-more", count=99)])
    blocks += report.titled(t("compare-terms"), brief.fitted(t, rows, room), folded=True)
    buttons = [[_choice(session, x, c.number)] for x, c in zip(offers, table.columns, strict=True)]
    # A page scrolls and wraps, so it takes the whole table.
    shown = replace(_fitted(t, table), table=table) if session.has_controls else _fitted(t, table)
    return Chapter([shown, *blocks], buttons)


def _fitted(t: Texts, table: ScreenTable) -> Block:
    """Return the table cut to a phone's screen and a message's length. The PDF has it whole."""
    columns = tuple(
        x._replace(title=cut(x.title, _TITLE_LENGTH), note=cut(x.note, _TITLE_LENGTH)) for x in table.columns
    )
    rows = tuple(
        TableRow(cut(label, _LABEL_LENGTH), tuple(x._replace(note=cut(x.note, _CELL_LENGTH)) for x in cells))
        for label, cells in table.rows
    )
    footer = tuple(cut(row, _FOOTER_LENGTH) for row in table.footer)
    for count in range(min(len(rows), _ROWS), 0, -1):
        rest = (t("table-more", count=len(rows) - count),) if rows[count:] else ()
        block = table_block(table._replace(columns=columns, rows=rows[:count], footer=rest + footer))
        if length(block.rows) <= _TABLE_ROOM:
            break
    return block


def _only_offer(session: Session, offer: Offer) -> Chapter:
    t, answers = session.t, session.answers
    commission = words.commission(t, offer) if session.is_staff else []
    blocks = [
        paragraph(heading(t("compare-only")), *brief.price_rows(t, answers, offer), *commission),
        *brief.sums_blocks(t, answers, offer),
        *report.titled(
            t("heading-gaps"),
            brief.fitted(t, words.gaps(t, answers, offer, shorten=True)),
            role="warning_title",
        ),
    ]
    return Chapter(blocks, [[_choice(session, offer)]])


def _choice(session: Session, offer: Offer, column: int = 0) -> Button:
    t, mark = session.t, "✓ " if offer == session.offer else "⚠️ " if offer.gaps else ""
    title = offer_table.column_title(t, offer)
    name = mark + (f"{column}. " if column else "") + title
    if (label := with_amount(t, name, offer.total)) == name:
        price = with_amount(t, "", offer.total)
        label = cut(name, LABEL_LENGTH - len(price)) + price
    control = Control("choice", title, offer == session.offer, money(t, offer.total), column=column)
    return session.button(label, "choose", session.estimate.choices.index(offer), control=control)


def _declines(session: Session) -> Iterator[tuple[Block, Button | None]]:
    """Yield why the other tariffs make no offer, then each way to more offers with its button."""
    declined = declines.of_interest(session)
    reasons = [declines.reason(session, decline) for decline in declined]
    yield from ((x, None) for x in report.titled(session.t("heading-declined"), reasons))
    ways = (*(declines.nearest_offer(session, x) for x in declined), declines.invitation(session))
    yield from ((paragraph(row), button) for row, button in filter(None, ways))


def choose(session: Session, position: str) -> None:
    """Choose an offer. The best one is not recorded, so that the card follows the best after a change."""
    dialog, choices = session.dialog, session.estimate.choices
    offer = choices[min(int(position), len(choices) - 1)] if choices else None
    if offer and offer != session.offer:
        dialog.offer, dialog.saved = None if offer == session.estimate.best else offer.tariff, None
