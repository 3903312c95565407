"""/my: saved quotes to reopen, reprice or delete. Each shows what it showed when it was made."""

from dialogs import quoting, retiring, route
from dialogs.answers import Answers
from dialogs.buttons import Pages
from dialogs.effects import DeleteQuote, ListQuotes, LoadQuote, QuoteList, SendOffer, StoredQuote
from dialogs.errors import Refused
from dialogs.screen import Control, Screen, bold, heading, paragraph
from dialogs.session import Session
from dialogs.state import Position, Saved, Step
from dialogs.steps import lead, result
from dialogs.steps.buttons import back_button, page_buttons, priced_button
from dialogs.steps.card import notices
from dialogs.wording import summary
from dialogs.wording.numbers import day, money
from dialogs.wording.vocabulary import texts_for

_PAGE_SIZE = 5
# Stands for the digest of tariffs that are no longer known, so that the present ones count as new.
_PAST_TARIFFS = "past"


def _dated(session: Session, key: str, quote: StoredQuote) -> str:
    made = quote.created_at.astimezone(session.context.now.tzinfo).date()
    return session.t(key, number=str(quote.id), date=day(session.t, made))


def _list_quotes(session: Session, skip: int) -> QuoteList:
    found = session.perform(ListQuotes(skip, _PAGE_SIZE))
    assert isinstance(found, QuoteList)
    return found


def show_my(session: Session) -> Screen:
    t, buttons = session.t, []
    found = _list_quotes(session, session.dialog.page * _PAGE_SIZE)
    pages = Pages(session.dialog.page, found.total, _PAGE_SIZE)
    if pages.page != session.dialog.page:
        # The list has shrunk since the page was turned.
        found = _list_quotes(session, pages.start)
    blocks = [paragraph(heading(t("my-title")), *([] if found.total else [t("my-empty")]))]
    for quote in found.quotes:
        answers, offer = Answers.of(quote.estimate.request), quote.estimate.offer()
        facts = [
            _dated(session, "my-row", quote),
            *([t("my-expired")] if session.has_expired(quote.valid_until) else []),
        ]
        price = money(t, offer.total) if offer else t("lead-underwriter")
        dated, title = " · ".join(facts), summary.title(texts_for(t, quote.estimate), answers)
        if not session.has_controls:
            blocks.append(paragraph(bold(dated), title, price))
        label = f"{quote.id}. {t(f'place-{answers.place}')}"
        total, control = offer.total if offer else None, Control(label=title, amount=price, hint=dated)
        buttons.append([priced_button(session, label, total, "open", quote.id, control=control)])
    rows = [*buttons, page_buttons(session, pages), [back_button(session)]]
    return Screen([*blocks, *notices(session)], [row for row in rows if row])


def view(session: Session, quote_id: str) -> None:
    session.dialog.viewed = int(quote_id)


def open_from_link(session: Session, quote_id: int, notice: str) -> None:
    route.close_side_screens(session)
    session.dialog.viewed = quote_id
    session.notices += filter(None, [notice])
    route.go(session, Position(Step.SAVED))


def _viewed(session: Session) -> StoredQuote | None:
    found = session.perform(LoadQuote(session.dialog.viewed))
    return found if isinstance(found, StoredQuote) else None


def _gone(session: Session) -> Screen:
    return Screen([paragraph(heading(session.t("my-gone"))), *notices(session)], [[back_button(session)]])


def _required(session: Session) -> StoredQuote:
    if not (quote := _viewed(session)):
        raise Refused(session.t("my-gone"))
    return quote


def show_saved(session: Session) -> Screen:
    if not (quote := _viewed(session)):
        return _gone(session)
    t = session.t
    title = _dated(session, "saved-title", quote)
    blocks = result.estimate_blocks(session, quote.estimate, quote.valid_until, title)
    buttons = [
        result.result_buttons(session, "lead"),
        *([result.result_buttons(session, "details", "pdf")] if quote.estimate.offers else []),
        [session.button(t("saved-reprice"), "reprice"), session.button(t("saved-delete"), "delete")],
        [back_button(session)],
    ]
    return Screen(blocks, buttons)


def show_details(session: Session) -> Screen:
    return result.details(session, quote.estimate) if (quote := _viewed(session)) else _gone(session)


def send_pdf(session: Session, _: str) -> None:
    session.perform(SendOffer(_required(session).id))
    session.toast = session.t("pdf-coming")


def _adopt(session: Session, quote: StoredQuote) -> None:
    """Start a new dialog from a saved quote, at the price that it showed."""
    route.begin_with(session, Answers.of(quote.estimate.request).but(adjustments=quote.adjustments))
    retiring.drop_retired_words(session)
    dialog, offer = session.dialog, quote.estimate.offer()
    dialog.at, dialog.last_complete_answers, dialog.offer = (
        route.RESULT,
        session.answers,
        quote.estimate.chosen,
    )
    dialog.seen_total, dialog.seen_offer = (offer.total, offer.tariff) if offer else (None, None)
    dialog.seen_catalog = session.catalog.version if session.estimate == quote.estimate else _PAST_TARIFFS
    dialog.saved = Saved(quote.id, quote.valid_until, dialog.seen_catalog)


def to_lead(session: Session, _: str) -> Position:
    """Apply for the saved quote. An expired one is priced afresh, and a new price is shown first."""
    _adopt(session, _required(session))
    if quoting.is_expired(session):
        session.notices.append(session.t("repriced-expired"))
        if quoting.refresh(session):
            return route.RESULT
        quoting.remember_price(session)
    return lead.begin(session, "")


def reprice(session: Session, _: str) -> None:
    """Price the saved quote's answers under today's tariffs, and tell of any difference."""
    quote = _required(session)
    _adopt(session, quote)
    session.dialog.saved = None
    if not quoting.refresh(session):
        session.notices.append(session.t("repriced-same"))
        session.dialog.last_quote = quote.id


def show_delete(session: Session) -> Screen:
    t = session.t
    question = paragraph(heading(t("ask-delete", number=str(session.dialog.viewed))), t("delete-hint"))
    return Screen(
        [question, *notices(session)],
        [[session.button(t("delete-yes"), "yes", control=Control("danger"))], [back_button(session)]],
    )


def delete(session: Session, _: str) -> None:
    dialog = session.dialog
    session.perform(DeleteQuote(dialog.viewed))
    session.toast = session.t("deleted")
    # Else going back to its result would save it again.
    if dialog.viewed in (dialog.last_quote, dialog.saved and dialog.saved.id):
        session.start_over()
