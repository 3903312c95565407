"""Queues an offer's PDF, with the agent whom it names and the link in its QR code."""

from datetime import date, timedelta
from typing import Any

from bot.agency.leads import Lead
from bot.agency.rights import is_staff
from bot.desk.links import payloads
from bot.desk.lookups import agent_of_client, if_on_team
from bot.desk.turn import Turn
from bot.tariffs.asking import dated
from dialogs.effects import StoredQuote
from dialogs.errors import Refused
from dialogs.estimate import make_estimate
from pricing import parse_request

_SAMPLE_REQUEST = {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}]}


def send_own_offer(turn: Turn, quote_id: int) -> None:
    """Queue the PDF of the sender's own quote. The caller checks rights."""
    store, person = turn.store, turn.actor
    if is_staff(person):
        agent_id: int | None = person.id
    else:
        holders = (x.agent_id for x in store.leads.of_client(person.id) if x.quote_id == quote_id)
        agent_id = if_on_team(store, next(holders, None)) or agent_of_client(store, person.id, None)
    _send(turn, quote_id, None, agent_id)


def send_lead_offer(turn: Turn, lead: Lead) -> None:
    """Queue the PDF of the offer that a lead is for. It names the lead's agent, whoever asks."""
    if lead.quote_id is None:
        raise Refused(turn.t("desk-no-quote"))
    _send(turn, lead.quote_id, lead.tariff, if_on_team(turn.store, lead.agent_id))


def send_sample_offer(turn: Turn) -> None:
    """Queue a PDF for a made-up flat. No quote is stored."""
    today, catalog = turn.now.date(), turn.catalog
    estimate = make_estimate(dated(parse_request(_SAMPLE_REQUEST, catalog), catalog, today), catalog)
    args = _common_args(turn, today, turn.actor.id) | {
        "estimate": estimate.to_json(),
        "valid_until": (today + timedelta(days=turn.config.quote_days)).isoformat(),
        "link": _link_to_bot(turn, turn.actor.id),
    }
    turn.send_file("sample_offer", args, turn.t("agency-preview.pdf"))


def _send(turn: Turn, quote_id: int, tariff: str | None, agent_id: int | None) -> None:
    quotes = turn.store.quotes
    quote = quotes.get(quote_id)
    assert quote
    # Its number is now on paper.
    quotes.pin(quote_id)
    link = _link_to_quote(turn, quote, tariff, agent_id)
    args = _common_args(turn, quote.created_at.astimezone(turn.now.tzinfo).date(), agent_id) | {
        "quote_id": quote_id,
        "offer": tariff,
        "link": link or _link_to_bot(turn, agent_id),
        "opens_quote": link is not None,
    }
    turn.send_file("offer", args)


def _common_args(turn: Turn, day: date, agent_id: int | None) -> dict[str, Any]:
    """The worker looks the agent's contact up, so that no recipe holds it."""
    return {
        "language": turn.t.language,
        "operator_name": turn.config.operator_name,
        "bot_username": turn.bot.username,
        "messenger": turn.traits.messenger,
        "date": day.isoformat(),
        "agent_id": agent_id,
    }


def _link_to_quote(turn: Turn, quote: StoredQuote, tariff: str | None, agent_id: int | None) -> str | None:
    """None if the owner has deleted the quote or been erased, or if it would open on another offer."""
    store = turn.store
    token = store.quotes.token(quote.id)
    if not store.quotes.by_token(token) or quote.estimate.offer(tariff) != quote.estimate.offer():
        return None
    return turn.link(payloads.quote_payload(token, store.staff.referral(agent_id) if agent_id else None))


def _link_to_bot(turn: Turn, agent_id: int | None) -> str:
    if agent_id is None:
        return turn.link(payloads.PDF_TAG)
    return turn.link(f"{payloads.REFERRAL}{turn.store.staff.referral(agent_id)}-{payloads.PDF_TAG}")
