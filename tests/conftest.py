import gc

import pytest
from hypothesis import HealthCheck, settings

from pricing import load_catalog

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# At Python's default, the collector takes over a tenth of the run.
gc.set_threshold(50_000)


def pytest_collection_finish():
    # Or else every full collection would walk all the tests and all of aiogram's models.
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def catalog():
    return load_catalog()


@pytest.fixture(scope="session")
def fork_server():
    # Imported here, so that the tests of pricing and dialogs do not load the bot.
    from tests.support.process import ForkServer

    with ForkServer() as server:
        yield server
