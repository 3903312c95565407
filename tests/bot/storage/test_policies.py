from datetime import date
from decimal import Decimal

from bot.agency.leads import Status
from bot.agency.policies import InsurancePolicy
from bot.agency.rights import Relation, Scope
from tests.support.records import NOW, save_quote, store_lead

ME, COLLEAGUE = 7000, 7001


def test_a_policy_is_read_back_as_it_was_saved(store, catalog):
    policy = InsurancePolicy(
        1, "ИФЛ-17", date(2027, 1, 1), date(2027, 12, 31), Decimal("13252.51"), Decimal("0.07"), "Дом"
    )
    with store.transaction():
        store_lead(store, save_quote(store, catalog))
        store.policies.save(policy)
    assert store.policies.get(1) == policy
    assert store.policies.get(2) is None


def test_renewals_due_are_the_open_ones_in_scope_with_the_nearest_end_first(store, catalog):
    renewals = [
        (20, {"agent_id": ME}),
        (10, {"agent_id": ME, "reported_status": Status.IN_WORK}),
        (15, {}),
        (1, {"agent_id": COLLEAGUE}),
        (2, {"agent_id": ME, "reported_status": Status.WON}),
        (3, {"agent_id": ME, "erased_at": NOW}),
    ]
    with store.transaction():
        quote_id = save_quote(store, catalog)
        for day, fields in renewals:
            sold = store_lead(store, quote_id, reported_status=Status.WON, agent_id=ME)
            store.policies.save(InsurancePolicy(sold.id, None, date(2026, 1, 1), date(2027, 1, day), None))
            store_lead(store, quote_id, renews=sold.id, **fields)
    mine = Scope(ME, (Relation.HOLDER, Relation.POOL))
    assert [(x.lead_id, x.end.day) for x in store.policies.renewals_due(mine, 9)] == [
        (4, 10),
        (6, 15),
        (2, 20),
    ]
    assert len(store.policies.renewals_due(mine, 1)) == 1
    assert store.policies.count_renewals_due(mine) == 3
    assert (store.policies.renewal_of(1), store.policies.renewal_of(2)) == (2, None)
