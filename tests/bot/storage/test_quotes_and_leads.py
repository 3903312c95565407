import re
import sqlite3
from decimal import Decimal

import pytest

from tests.support.records import CONSENT, person_id, rows, save_quote, store_lead


def test_a_quote_is_a_snapshot_that_cannot_change(store, catalog):
    quote_id = save_quote(store, catalog)
    [(token, *stored)] = rows(store, "SELECT token, owner_id, total, created_at, valid_until FROM quotes")
    assert stored == [person_id(store, 1001), 1325250, "2027-03-01T09:00:00+00:00", "2027-03-15"]
    assert re.fullmatch(r"[A-Za-z0-9_-]{22}", token)
    assert store.quotes.get(quote_id).estimate.offer().total == Decimal("13252.50")
    with pytest.raises(sqlite3.IntegrityError, match="never changes"):
        store.db.execute("UPDATE quotes SET total = 1")


def test_a_quote_replaces_only_its_owner_s_unpinned_one_and_ids_are_not_reused(store, catalog):
    assert save_quote(store, catalog) == 1
    assert save_quote(store, catalog, replaces=1) == 2
    store_lead(store, 2)
    save_quote(store, catalog, replaces=2)
    save_quote(store, catalog, owner=1002, replaces=3)
    assert rows(store, "SELECT id, pinned FROM quotes") == [(2, 1), (3, 0), (4, 0)]


def test_a_lead_keeps_its_offer_and_consent(store, catalog):
    stored = store_lead(store, save_quote(store, catalog))
    lead = store.leads.get(1)
    assert lead == stored
    assert (lead.status, lead.tariff, lead.total) == ("new", "household", Decimal("13252.50"))
    assert lead.consent == CONSENT
    assert rows(store, "SELECT total, typeof(total) FROM leads") == [(1325250, "integer")]


def test_a_lead_may_have_no_offer_but_not_one_that_the_quote_lacks(store, catalog):
    quote_id = save_quote(store, catalog)
    with pytest.raises(LookupError):
        store_lead(store, quote_id, offer="unheard_of")
    store_lead(store, quote_id, offer=None)
    assert rows(store, "SELECT tariff, tariff_version, total FROM leads") == [(None, None, None)]


def test_lead_numbers_are_not_reused(store, catalog):
    quote_id = save_quote(store, catalog)
    assert [store_lead(store, quote_id, user=user).id for user in (1, 2, None, None)] == [1, 2, 3, 4]
    store.db.execute("DELETE FROM leads")
    assert store_lead(store, quote_id).id == 5
