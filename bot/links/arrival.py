"""What a `/start` payload does: opens a quote, ties a client to an agent, or names a campaign."""

from dataclasses import replace
from datetime import timedelta

from bot import payloads
from bot.intake.turn import Turn
from bot.links.tickets import Ticket, link_secret, mark, unpack
from dialogs.effects import SaveQuote
from dialogs.estimate import Estimate, make_estimate
from dialogs.events import Command, Event, Opened
from dialogs.screen import Screen, paragraph
from dialogs.wording.numbers import money

# A lead's source, where the link has no campaign tag.
QUOTE_SOURCE = "quote_link"
REFERRAL_SOURCE = "referral"
INLINE_SOURCE = "inline"

_START = Command("start")
_ADVICE = {payloads.INLINE_HELP: "inline-help", payloads.INLINE_TOO_LARGE: "inline-large-help"}


def arrive(payload: str, turn: Turn) -> Event:
    """Returns what the dialog should hear."""
    if not payloads.is_payload(payload):
        return _start_with(turn, "link-unreadable")
    if payload in _ADVICE:
        return _start_with(turn, _ADVICE[payload]) if turn.context.role.is_staff else _START
    if payload.startswith(payloads.QUOTE):
        return _by_quote_link(payload, turn)
    if payload.startswith(payloads.INLINE):
        return _by_inline_card(payload, turn)
    if payload.startswith(payloads.REFERRAL):
        return _by_referral(payload, turn)
    _attribute(turn, None, payload)
    return _START


def _start_with(turn: Turn, text_key: str) -> Event:
    turn.send(Screen([paragraph(turn.t(text_key, bot=turn.context.operator.bot_username))]))
    return _START


def _attribute(turn: Turn, agent_id: int | None, source: str) -> None:
    if not turn.context.role.is_staff:
        turn.store.chats.attribute(
            turn.origin.user_id, agent_id if turn.role_of(agent_id).is_staff else None, source
        )


def _by_referral(payload: str, turn: Turn) -> Event:
    code, _, tag = payload.removeprefix(payloads.REFERRAL).partition("-")
    member = turn.store.staff.by_referral(code.lower())
    if member and turn.role_of(member.id).is_staff:
        _attribute(turn, member.id, tag or REFERRAL_SOURCE)
        return _START
    # A leaflet still brings clients after its agent has left.
    if tag:
        _attribute(turn, None, tag)
    return _start_with(turn, "link-agent-gone")


def _by_quote_link(payload: str, turn: Turn) -> Event:
    quotes, user_id = turn.store.quotes, turn.origin.user_id
    shared = quotes.by_token(payload.removeprefix(payloads.QUOTE))
    if shared and shared.owner_id == user_id:
        return Opened(shared.quote.id)
    # A copy outlives the quote that it was made from.
    copy = quotes.from_link(payload, user_id)
    if shared:
        _attribute(turn, shared.owner_id, QUOTE_SOURCE)
    if copy:
        return Opened(copy.id)
    if not shared:
        return _start_with(turn, "link-quote-gone")
    quote = shared.quote
    return _keep(turn, payload, SaveQuote(quote.estimate, quote.valid_until, adjustments=quote.adjustments))


def _by_inline_card(payload: str, turn: Turn) -> Event:
    context = turn.context
    ticket = unpack(payload, link_secret(turn.store.options))
    if ticket is None:
        return _start_with(turn, "link-unreadable")
    _attribute(turn, ticket.agent_id, INLINE_SOURCE)
    copy = turn.store.quotes.from_link(payload, turn.origin.user_id)
    if copy and copy.valid_until >= context.now.date():
        return Opened(copy.id, _change(turn, ticket, copy.estimate))
    estimate = make_estimate(ticket.request, context.catalog)
    offer = next((offer for offer in estimate.choices if mark(offer.tariff) == ticket.offer), None)
    if offer and offer != estimate.offer():
        estimate = replace(estimate, chosen=offer.tariff)
    valid_until = context.now.date() + timedelta(days=context.operator.quote_days)
    return _keep(turn, payload, SaveQuote(estimate, valid_until), _change(turn, ticket, estimate))


def _keep(turn: Turn, payload: str, quote: SaveQuote, change: str = "") -> Event:
    quote_id = turn.store.quotes.save(quote, turn.origin.user_id, turn.context.now)
    turn.store.quotes.note_link(quote_id, payload)
    return Opened(quote_id, change or turn.t("link-saved"))


def _change(turn: Turn, ticket: Ticket, estimate: Estimate) -> str:
    """How the quote differs from the card that led to it."""
    t, offer = turn.t, estimate.offer()
    if offer is None or mark(offer.tariff) != ticket.offer:
        return t("link-offer-gone", old=money(t, ticket.total))
    if offer.total != ticket.total:
        return t("link-price-changed", old=money(t, ticket.total), new=money(t, offer.total))
    return ""
