import pytest


@pytest.fixture
def settings(request):
    return {"admins": {1}, **getattr(request, "param", {})}
