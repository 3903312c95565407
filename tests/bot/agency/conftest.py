import pytest

from dialogs.estimate import make_estimate
from pricing import parse_request
from tests.support.records import FLAT, make_lead


@pytest.fixture
def lead(catalog):
    """Makes a new lead of the client 1001, with any fields changed."""

    def make(request=FLAT, **fields):
        return make_lead(make_estimate(parse_request(request), catalog), **fields)

    return make
