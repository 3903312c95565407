import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

from pricing import load_catalog
from tests.support.indexes import shared_indexes

FORK_SERVER = pytest.StashKey()

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# Nearly all that is made before the first test is kept, so looking for garbage in it is wasted.
gc.disable()

# Temporary folders go to memory if it has room: on a disk, every commit waits for its sync.
MEMORY = "/dev/shm"
if os.access(MEMORY, os.W_OK) and shutil.disk_usage(MEMORY).free > 2**30:
    os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", MEMORY)


def pytest_collection_finish(session):
    # Or else every full collection would walk all the tests and all of aiogram's models.
    gc.freeze()
    # At Python's default, the collector takes over a tenth of the run.
    gc.set_threshold(100_000, 50)
    gc.enable()
    if any("fork_server" in item.fixturenames for item in session.items):
        # Imported here, so that the tests of pricing and dialogs do not load the bot.
        from tests.support.process import ForkServer

        # Now, when the imports are done and no test has changed anything.
        session.stash[FORK_SERVER] = server = ForkServer()
        session.config.add_cleanup(server.close)


@pytest.fixture(scope="session", autouse=True)
def _shared_indexes():
    with shared_indexes():
        yield


@pytest.fixture(scope="session")
def catalog():
    return load_catalog()


@pytest.fixture(scope="session")
def fork_server(request):
    return request.session.stash[FORK_SERVER]
