import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

from pricing import load_catalog

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# At Python's default, the collector takes over a tenth of the run.
gc.set_threshold(50_000)

# Temporary folders go to memory if it has room: on a disk, every commit waits for its sync.
MEMORY = "/dev/shm"
if os.access(MEMORY, os.W_OK) and shutil.disk_usage(MEMORY).free > 2**30:
    os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", MEMORY)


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
