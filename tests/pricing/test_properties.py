from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from pricing import parse_request, price
from pricing import vocabulary as v
from pricing.breakdown import package_saving, parts
from tests.support.requests import random_request

requests = st.randoms(use_true_random=True).map(random_request)


def offers(request, catalog):
    return {offer.tariff: offer for offer in price(parse_request(request), catalog).offers}


@settings(max_examples=300)
@given(requests)
def test_lines_and_their_steps_add_up(catalog, request_):
    for offer in offers(request_, catalog).values():
        assert sum(line.premium for line in offer.lines) == offer.total
        assert sum(line.premium_min for line in offer.lines) == offer.total_min <= offer.total
        assert sum(amount for part in parts(offer) for _, amount in part.bases + part.changes) == offer.total
        assert package_saving(offer) >= 0


@settings(max_examples=300)
@given(requests, st.sampled_from(v.PROTECTION))
def test_a_protective_feature_never_raises_a_price(catalog, request_, feature):
    before = offers(request_, catalog)
    after = offers({**request_, "facts": [*request_.get("facts", []), feature]}, catalog)
    assert after.keys() == before.keys()
    assert all(after[tariff].total <= before[tariff].total for tariff in before)


@settings(max_examples=300)
@given(requests, st.data())
def test_one_more_risk_never_lowers_the_base_rate(catalog, request_, data):
    def rates(request):
        found = Counter()
        for offer in offers(request, catalog).values():
            found[offer.tariff] = sum(line.rate for line in offer.lines if line.item == 0)
        return found

    first, *rest = request_["items"]
    if first["object"] in v.EXPENSES:
        first = {"object": "liability", "sum_insured": "1000"}
    risk = data.draw(
        st.sampled_from(v.PROPERTY_RISKS if first["object"] in v.PROPERTY else v.LIABILITY_RISKS)
    )
    wider = {**first, "risks": [*first.get("risks", v.default_risks(first["object"])), risk]}
    before, after = rates({**request_, "items": [first, *rest]}), rates({**request_, "items": [wider, *rest]})
    assert all(after[tariff] >= rate for tariff, rate in before.items())


@given(requests)
def test_a_request_reads_back_from_its_own_json(request_):
    request = parse_request(request_)
    assert parse_request(request.to_json()) == request
