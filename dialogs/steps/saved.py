"""/my: saved quotes to reopen, reprice or delete. Each shows what it showed when it was made."""

from dialogs import quoting, route
from dialogs.answers import Answers
from dialogs.effects import DeleteQuote, ListQuotes, LoadQuote, QuoteList, SendOffer, StoredQuote
from dialogs.errors import Refused
from dialogs.screen import Block, Screen, bold, paragraph
from dialogs.state import Saved, Step, Stop
from dialogs.steps import lead, result
from dialogs.steps.buttons import back_button, page_buttons, with_amount
from dialogs.steps.card import notices
from dialogs.talk import Talk
from dialogs.wording import summary
from dialogs.wording.numbers import day, money

_PAGE_SIZE = 5
# Stands for the digest of tariffs that are no longer known, so that the present ones count as new.
_PAST_TARIFFS = "past"


def _dated(talk: Talk, key: str, quote: StoredQuote) -> str:
    made = quote.created_at.astimezone(talk.context.now.tzinfo).date()
    return talk.t(key, number=str(quote.id), date=day(talk.t, made))


def show_my(talk: Talk) -> Screen:
    t, buttons = talk.t, []
    found = talk.perform(ListQuotes(talk.dialog.page * _PAGE_SIZE, _PAGE_SIZE))
    assert isinstance(found, QuoteList)
    blocks = [paragraph(bold(t("my-title")), *([] if found.total else [t("my-empty")]))]
    for quote in found.quotes:
        answers, offer = Answers.of(quote.estimate.request), quote.estimate.offer()
        facts = [
            _dated(talk, "my-row", quote),
            *([t("my-expired")] if quote.valid_until < talk.today else []),
        ]
        price = money(t, offer.total) if offer else t("lead-underwriter")
        blocks.append(paragraph(bold(" · ".join(facts)), summary.title(t, answers), price))
        label = f"{quote.id}. {t(f'place-{answers.place}')}"
        buttons.append(
            [talk.button(with_amount(t, label, offer.total) if offer else label, "open", quote.id)]
        )
    rows = [*buttons, page_buttons(talk, max(-(-found.total // _PAGE_SIZE), 1)), [back_button(talk)]]
    return Screen([*blocks, *notices(talk)], [row for row in rows if row])


def view(talk: Talk, quote_id: str) -> None:
    talk.dialog.viewed = int(quote_id)


def open_from_link(talk: Talk, quote_id: int, notice: str) -> None:
    route.leave_asides(talk)
    talk.dialog.viewed = quote_id
    talk.notices += filter(None, [notice])
    route.go(talk, Stop(Step.SAVED))


def _viewed(talk: Talk) -> StoredQuote | None:
    found = talk.perform(LoadQuote(talk.dialog.viewed))
    return found if isinstance(found, StoredQuote) else None


def _gone(talk: Talk) -> Screen:
    return Screen([paragraph(talk.t("my-gone")), *notices(talk)], [[back_button(talk)]])


def _required(talk: Talk) -> StoredQuote:
    if not (quote := _viewed(talk)):
        raise Refused(talk.t("my-gone"))
    return quote


def show_saved(talk: Talk) -> Screen:
    if not (quote := _viewed(talk)):
        return _gone(talk)
    t = talk.t
    blocks: list[Block] = [paragraph(_dated(talk, "saved-title", quote))]
    blocks += result.estimate_blocks(talk, quote.estimate, quote.valid_until)
    buttons = [
        result.result_buttons(talk, "lead"),
        *([result.result_buttons(talk, "details", "pdf")] if quote.estimate.offers else []),
        [talk.button(t("saved-reprice"), "reprice"), talk.button(t("saved-delete"), "delete")],
        [back_button(talk)],
    ]
    return Screen(blocks, buttons)


def show_details(talk: Talk) -> Screen:
    return result.details(talk, quote.estimate) if (quote := _viewed(talk)) else _gone(talk)


def send_pdf(talk: Talk, _: str) -> None:
    talk.perform(SendOffer(_required(talk).id))
    talk.toast = talk.t("pdf-coming")


def _adopt(talk: Talk, quote: StoredQuote) -> None:
    """Makes it the dialog's own quote, at the price that it showed."""
    route.begin_with(talk, Answers.of(quote.estimate.request).but(adjustments=quote.adjustments))
    dialog, offer = talk.dialog, quote.estimate.offer()
    dialog.at, dialog.settled, dialog.offer = route.RESULT, talk.answers, quote.estimate.chosen
    dialog.seen_total, dialog.seen_offer = (offer.total, offer.tariff) if offer else (None, None)
    dialog.seen_catalog = talk.catalog.version if talk.estimate == quote.estimate else _PAST_TARIFFS
    dialog.saved = Saved(quote.id, quote.valid_until, dialog.seen_catalog)


def to_lead(talk: Talk, _: str) -> Stop:
    """A valid quote keeps its price. An expired one is priced afresh, and a new price is shown first."""
    _adopt(talk, _required(talk))
    if quoting.is_expired(talk):
        talk.notices.append(talk.t("repriced-expired"))
        if quoting.refresh(talk):
            return route.RESULT
        quoting.note_seen(talk)
    return lead.begin(talk, "")


def reprice(talk: Talk, _: str) -> None:
    quote = _required(talk)
    _adopt(talk, quote)
    talk.dialog.saved = None
    if not quoting.refresh(talk):
        talk.notices.append(talk.t("repriced-same"))
        talk.dialog.last_quote = quote.id


def show_delete(talk: Talk) -> Screen:
    t = talk.t
    question = paragraph(bold(t("ask-delete", number=str(talk.dialog.viewed))), t("delete-hint"))
    return Screen([question, *notices(talk)], [[talk.button(t("delete-yes"), "yes")], [back_button(talk)]])


def delete(talk: Talk, _: str) -> None:
    dialog = talk.dialog
    talk.perform(DeleteQuote(dialog.viewed))
    talk.toast = talk.t("deleted")
    # Else going back to its result would save it again.
    if dialog.viewed in (dialog.last_quote, dialog.saved and dialog.saved.id):
        talk.start_over()
