import pytest

from tests.support.chat import Chat


@pytest.fixture
def chat(catalog):
    return Chat(catalog).send("/start")


@pytest.fixture
def result(catalog):
    """At the result for a flat of 5 000 000 ₽ with an alarm: 13 252,50 ₽."""
    return Chat(catalog).reach_result()
