"""Quotes and leads to store without a conversation. People are named by their Telegram ids."""

from dataclasses import replace
from datetime import UTC, date, datetime

from bot.agency.leads import Lead, Status, offer_under
from bot.agency.people import Identity
from dialogs.effects import Consent, SaveQuote
from dialogs.estimate import make_estimate
from pricing import parse_request

NOW = datetime(2027, 3, 1, 9, 0, tzinfo=UTC)
CONSENT = Consent("v1", "Даю согласие на обработку", datetime(2027, 3, 1, 8, 59, tzinfo=UTC))
# 13 252,50 ₽ under the household tariff.
FLAT = {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}], "facts": ["alarm"]}


def person_id(store, user, channel="telegram"):
    """Return the bot's own id for a user of the channel, who is added if need be."""
    return user and store.people.find_or_add(Identity(channel, str(user)), NOW.timestamp()).id


def add_agent(store, user, name, channel="telegram"):
    store.staff.set_agent(agent_id := person_id(store, user, channel), True)
    store.staff.rename(agent_id, name)
    return agent_id


def save_quote(store, catalog, request=FLAT, *, owner=1001, replaces=None):
    quote = SaveQuote(make_estimate(parse_request(request, catalog), catalog), date(2027, 3, 15), replaces)
    return store.quotes.save(quote, person_id(store, owner), NOW)


def make_lead(estimate, offer="household", **fields):
    """Return Anna's new lead, with any fields changed."""
    taken = offer_under(estimate, offer)
    lead = Lead(
        id=1,
        created_at=NOW,
        updated_at=NOW,
        reported_status=Status.NEW,
        channel="telegram",
        client_id=1001,
        name="Анна",
        username="anna",
        phone="+79161234567",
        phone_verified=True,
        consent=CONSENT,
        quote_id=1,
        estimate=estimate,
        tariff=offer,
        tariff_version=taken and taken.version,
        total=taken and taken.total,
        source=None,
    )
    return replace(lead, **fields)


def store_lead(store, quote_id, *, user=1001, **fields):
    store.quotes.pin(quote_id)
    estimate = store.quotes.get(quote_id).estimate
    return store.leads.add(
        make_lead(estimate, **{"client_id": person_id(store, user), "quote_id": quote_id} | fields)
    )


def store_bare_lead(store, *, user=1001, **fields):
    """Store a lead with no quote and no phone, as a question makes."""
    bare = {"quote_id": None, "phone": None, "phone_verified": False, "username": None}
    return store.leads.add(make_lead(None, None, **bare | {"client_id": person_id(store, user)} | fields))


def rows(store, sql):
    return store.db.execute(sql).fetchall()
