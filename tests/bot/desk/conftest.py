import pytest

from tests.support.transactions import make_transaction


@pytest.fixture
def settings(request):
    return {"admins": {1}, **getattr(request, "param", {})}


@pytest.fixture
def tx(store, catalog, tmp_path):
    with store.transaction():
        yield make_transaction(store, catalog, tmp_path)
