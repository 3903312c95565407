import pytest
from hypothesis import HealthCheck, settings

from pricing import load_catalog

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def catalog():
    return load_catalog()
