"""Quotes and leads to store without a conversation."""

from datetime import UTC, date, datetime

from dialogs.effects import Consent, SaveQuote, SubmitLead
from dialogs.estimate import make_estimate
from pricing import parse_request

NOW = datetime(2027, 3, 1, 9, 0, tzinfo=UTC)
CONSENT = Consent("v1", "Даю согласие на обработку", datetime(2027, 3, 1, 8, 59, tzinfo=UTC))
# 13 252,50 ₽ under the household tariff.
FLAT = {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}], "facts": ["alarm"]}


def save_quote(store, catalog, request=FLAT, *, owner=1001, replaces=None):
    quote = SaveQuote(make_estimate(parse_request(request), catalog), date(2027, 3, 15), replaces)
    return store.quotes.save(quote, owner, NOW)


def submit_lead(store, quote_id, *, user=1001, offer="household", name="Анна", phone="+79161234567"):
    return store.leads.submit(SubmitLead(quote_id, offer, CONSENT, name, phone, True), user, "anna", NOW)


def rows(store, sql):
    return store.db.execute(sql).fetchall()
