import pytest

from tests.support.harness import Harness


@pytest.fixture
async def shell(api, tmp_path, quick_retries):
    async with Harness(api, tmp_path / "data", admins={1}) as shell:
        yield shell


@pytest.fixture
def boris(shell):
    return shell.agent(2, "Борис")


@pytest.fixture
def vera(shell):
    return shell.agent(3, "Вера")
