"""/link, and what the payload of /start does: enrols an agent, opens a quote, or names a client's source."""

from dataclasses import replace
from datetime import timedelta

from bot.agency.people import FIRST_CHANNEL, Identity, Person
from bot.agency.rights import Action, is_staff, may, may_use_quote
from bot.desk.handlers.quoting import converse
from bot.desk.handlers.team import join
from bot.desk.links import payloads
from bot.desk.links.tickets import Ticket, link_secret, tariff_hash, unpack
from bot.desk.outgoing import dump
from bot.desk.turn import Turn
from bot.desk.workflow.tariff_faults import report_tariff_faults
from bot.storage.outbox import Kind
from bot.tariffs.asking import dated
from dialogs.effects import SaveQuote
from dialogs.estimate import Estimate, make_estimate
from dialogs.events import Command, Event, Opened
from dialogs.screen import Button, Screen, Span, bold, paragraph
from dialogs.wording.agency import links_elsewhere
from dialogs.wording.numbers import money
from pricing import RequestError

# A lead's source, where the link has no campaign tag.
QUOTE_SOURCE = "quote_link"
REFERRAL_SOURCE = "referral"
INLINE_SOURCE = "inline"
CONTINUED_SOURCE = "site_quote"

_START = Command("start")
_ADVICE = {payloads.INLINE_HELP: "inline-help", payloads.INLINE_TOO_LARGE: "inline-large-help"}


def send_personal_link(turn: Turn, _: str) -> None:
    payload = payloads.REFERRAL + turn.store.staff.referral(turn.actor.id)
    t, url = turn.t, turn.link(payload)
    turn.send_file("qr", {"url": url}, t("link-qr"))
    blocks = [
        paragraph(bold(t("link-title")), url),
        *links_elsewhere(t, turn.links_elsewhere(payload)),
        paragraph(t("link-how")),
        paragraph(t("link-tags"), Span(f"{url}-vk", "code")),
    ]
    turn.reply(Screen(blocks, [[Button(t("link-copy"), copy=url)]]))


def start(turn: Turn, payload: str) -> None:
    # Another program may have had this bot's account before, and left its keys on the screen.
    turn.store.outbox.drop(turn.private_chat, Kind.REMOVE_KEYS)
    turn.store.outbox.add(turn.private_chat, Kind.REMOVE_KEYS, dump(turn.t("shell-greeting")), turn.seconds)
    if payload.startswith(payloads.INVITE):
        join(turn, payload.removeprefix(payloads.INVITE))
    else:
        turn.register()
        converse(turn, _follow(turn, payload) if payload else _START)


def _follow(turn: Turn, payload: str) -> Event:
    """Do what the link asks, and return the event for the dialog."""
    if not payloads.is_payload(payload):
        return _start_with(turn, "link-unreadable")
    if payload in _ADVICE:
        return _start_with(turn, _ADVICE[payload]) if may(turn.actor, Action.USE_AGENT_TOOLS) else _START
    if payload.startswith(payloads.QUOTE):
        return _by_quote_link(turn, payload)
    if payload.startswith(payloads.INLINE):
        return _by_inline_card(turn, payload)
    if payload.startswith(payloads.REFERRAL):
        return _by_referral(turn, payload)
    if code := payloads.read_code(payload):
        return _by_code(turn, payload, code)
    _attribute(turn, None, payload)
    return _START


def _start_with(turn: Turn, text_key: str) -> Event:
    turn.say(turn.t(text_key, bot=turn.bot.username))
    return _START


def _attribute(turn: Turn, agent: Person | None, source: str) -> None:
    if not is_staff(turn.actor):
        turn.store.conversations.attribute(
            turn.actor.id, agent.id if agent and is_staff(agent) else None, source
        )


def _by_referral(turn: Turn, payload: str) -> Event:
    code, _, tag = payload.removeprefix(payloads.REFERRAL).partition("-")
    agent = turn.store.people.get(turn.store.staff.by_referral(code.lower()))
    if is_staff(agent):
        _attribute(turn, agent, tag or REFERRAL_SOURCE)
        return _START
    # A leaflet still brings clients after its agent has left.
    if tag:
        _attribute(turn, None, tag)
    return _start_with(turn, "link-agent-gone")


def _by_quote_link(turn: Turn, payload: str) -> Event:
    store, quotes = turn.store, turn.store.quotes
    token, referral = payloads.read_quote_payload(payload)
    # Every link to one quote leads to one copy.
    payload, shared = payloads.quote_payload(token), quotes.by_token(token)
    if shared and may_use_quote(turn.actor, shared.owner_id):
        return Opened(shared.quote.id)
    # A copy outlives the quote that it was made from.
    copy = quotes.from_link(payload, turn.actor.id)
    # A PDF brings clients to the agent whom it names, even once its quote is gone.
    if referral:
        _attribute(turn, store.people.get(store.staff.by_referral(referral)), QUOTE_SOURCE)
    elif shared:
        _attribute(turn, store.people.get(shared.owner_id), QUOTE_SOURCE)
    if copy:
        return Opened(copy.id)
    if not shared:
        return _start_with(turn, "link-quote-gone")
    return _save_copy(turn, payload, shared.quote.as_copy())


def _by_code(turn: Turn, payload: str, code: str) -> Event:
    """Copy a visitor's quote. The link may have been forwarded, so nothing else of theirs comes with it."""
    quotes, quote_id = turn.store.quotes, turn.store.quote_codes.quote_of(code, turn.seconds)
    if copy := quotes.from_link(payload, turn.actor.id):
        return Opened(copy.id)
    if not (quote_id and (shared := quotes.by_token(quotes.token(quote_id)))):
        return _start_with(turn, "link-code-gone")
    _attribute(turn, None, CONTINUED_SOURCE)
    return _save_copy(turn, payload, shared.quote.as_copy())


def _by_inline_card(turn: Turn, payload: str) -> Event:
    store, today = turn.store, turn.now.date()
    ticket = unpack(payload, link_secret(store.options), turn.catalog.glossary)
    if ticket is None:
        return _start_with(turn, "link-unreadable")
    if ticket.names_account:
        agent = store.people.find(Identity(FIRST_CHANNEL, str(ticket.agent_id)))
    else:
        agent = store.people.get(ticket.agent_id)
    _attribute(turn, agent, INLINE_SOURCE)
    copy = store.quotes.from_link(payload, turn.actor.id)
    if copy and copy.valid_until >= today:
        return Opened(copy.id, _difference(turn, ticket, copy.estimate))
    if not (estimate := _estimate(turn, ticket)):
        return _start_with(turn, "link-retired")
    offer = next((offer for offer in estimate.choices if tariff_hash(offer.tariff) == ticket.offer), None)
    if offer and offer != estimate.offer():
        estimate = replace(estimate, chosen=offer.tariff)
    quote = SaveQuote(estimate, today + timedelta(days=turn.config.quote_days))
    return _save_copy(turn, payload, quote, _difference(turn, ticket, estimate))


def _estimate(turn: Turn, ticket: Ticket) -> Estimate | None:
    """Price the card's request today. None if the tariffs in force no longer take it."""
    if ticket.request is None:
        return None
    try:
        estimate = make_estimate(dated(ticket.request, turn.catalog, turn.now.date()), turn.catalog)
    except RequestError:
        return None
    report_tariff_faults(turn, estimate)
    return estimate


def _save_copy(turn: Turn, payload: str, quote: SaveQuote, notice: str = "") -> Event:
    quote_id = turn.store.quotes.save(quote, turn.actor.id, turn.now)
    turn.store.quotes.note_link(quote_id, payload)
    return Opened(quote_id, notice or turn.t("link-saved"))


def _difference(turn: Turn, ticket: Ticket, estimate: Estimate) -> str:
    """Say how the quote differs from the card that led to it, if it does."""
    t, offer = turn.t, estimate.offer()
    if offer is None or tariff_hash(offer.tariff) != ticket.offer:
        return t("link-offer-gone", old=money(t, ticket.total))
    if offer.total != ticket.total:
        return t("link-price-changed", old=money(t, ticket.total), new=money(t, offer.total))
    return ""
