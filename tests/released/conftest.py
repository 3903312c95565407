import os

import pytest

from tests.released.kept import Agency
from tests.support.forked_workers import forked_workers
from tests.support.reuse import shared_catalogs


@pytest.fixture(scope="session", autouse=True)
def _quick_starts():
    with forked_workers(), shared_catalogs():
        yield


@pytest.fixture
async def stopped(tmp_path, monkeypatch):
    """The agency as 7939eca left it, before today's bot has started."""
    for name in [name for name in os.environ if name.startswith("QUOTEBOT_")]:
        monkeypatch.delenv(name)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("bot.crm.delivery.TICK_SECONDS", 0.02)
    agency = Agency("7939eca", tmp_path / "data")
    async with agency.api:
        yield agency


@pytest.fixture
async def agency(stopped):
    """Today's bot runs on the old folder, and has sent the messages that were waiting."""
    stopped.drop_unsent_files()
    async with stopped.bot():
        await stopped.settle()
        yield stopped
