import re
import sqlite3
from decimal import Decimal

import pytest

from dialogs.effects import LeadStored
from tests.support.records import CONSENT, FLAT, rows, save_quote, submit_lead


def test_a_quote_is_a_snapshot_that_cannot_change(store, catalog):
    quote_id = save_quote(store, catalog)
    [(token, *stored)] = rows(store, "SELECT token, owner_id, total, created_at, valid_until FROM quotes")
    assert stored == [1001, 1325250, "2027-03-01T09:00:00+00:00", "2027-03-15"]
    assert re.fullmatch(r"[A-Za-z0-9_-]{22}", token)
    assert store.quotes.get(quote_id).estimate.offer().total == Decimal("13252.50")
    with pytest.raises(sqlite3.IntegrityError, match="never changes"):
        store.db.execute("UPDATE quotes SET total = 1")


def test_a_quote_replaces_only_its_owner_s_unpinned_one_and_ids_are_not_reused(store, catalog):
    assert save_quote(store, catalog) == 1
    assert save_quote(store, catalog, replaces=1) == 2
    submit_lead(store, 2)
    save_quote(store, catalog, replaces=2)
    save_quote(store, catalog, owner=1002, replaces=3)
    assert rows(store, "SELECT id, pinned FROM quotes") == [(2, 1), (3, 0), (4, 0)]


def test_a_lead_keeps_its_offer_and_consent(store, catalog):
    assert submit_lead(store, save_quote(store, catalog)) == LeadStored(1)
    lead = store.leads.get(1)
    assert (lead.status, lead.tariff, lead.total) == ("new", "household", Decimal("13252.50"))
    assert lead.consent == CONSENT
    assert rows(store, "SELECT total, typeof(total) FROM leads") == [(1325250, "integer")]


def test_a_lead_may_have_no_offer_but_not_one_that_the_quote_lacks(store, catalog):
    quote_id = save_quote(store, catalog)
    with pytest.raises(LookupError):
        submit_lead(store, quote_id, offer="unheard_of")
    submit_lead(store, quote_id, offer=None)
    assert rows(store, "SELECT tariff, tariff_version, total FROM leads") == [(None, None, None)]


def test_submitting_again_for_the_same_quote_updates_the_lead(store, catalog):
    quote_id = save_quote(store, catalog)
    submit_lead(store, quote_id)
    assert submit_lead(store, quote_id, phone="+79160000000") == LeadStored(1, repeated=True)
    assert rows(store, "SELECT id, phone FROM leads") == [(1, "+79160000000")]


def test_an_equal_request_updates_the_lead_only_while_it_is_open(store, catalog):
    def submit(*facts):
        return submit_lead(store, save_quote(store, catalog, {**FLAT, "facts": facts}))

    submit("alarm", "guard")
    assert submit("guard", "alarm") == LeadStored(1, repeated=True)
    store.db.execute("UPDATE leads SET status = 'lost'")
    assert submit("alarm", "guard") == LeadStored(2)


def test_another_request_at_the_same_price_is_another_lead(store, catalog):
    valued = {**FLAT, "items": [{"object": "flat", "sum_insured": "5000000", "value": "5000000"}]}
    submit_lead(store, save_quote(store, catalog))
    submit_lead(store, save_quote(store, catalog, valued))
    assert rows(store, "SELECT id, total FROM leads") == [(1, 1325250), (2, 1325250)]


def test_other_people_get_leads_of_their_own_and_numbers_are_not_reused(store, catalog):
    quote_id = save_quote(store, catalog)
    assert [submit_lead(store, quote_id, user=user).number for user in (1, 2, None, None)] == [1, 2, 3, 4]
    store.db.execute("DELETE FROM leads")
    assert submit_lead(store, quote_id).number == 5
