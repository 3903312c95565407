import os

import pytest

from bot.common.workers import worker_command
from bot.tryout.standin import StandIn
from tests.support.forked_workers import forked_workers
from tests.support.reuse import open_store_quickly, shared_catalogs


@pytest.fixture(scope="session", autouse=True)
def _quick_starts():
    with forked_workers(), shared_catalogs():
        yield


@pytest.fixture(autouse=True)
def _no_developer_settings(monkeypatch, tmp_path):
    for name in [name for name in os.environ if name.startswith("QUOTEBOT_")]:
        monkeypatch.delenv(name)
    # Nor the developer's own tariffs.
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "xdg"))


@pytest.fixture
def fresh_workers(monkeypatch):
    """For a test of the document worker's process itself."""
    monkeypatch.setattr("bot.runtime.file_jobs.worker_command", worker_command)


@pytest.fixture
def quick_retries(monkeypatch):
    monkeypatch.setattr("bot.common.backoff.FIRST_DELAY", 0.005)


@pytest.fixture
def unpaced(monkeypatch):
    """Call the CRMs with no pauses."""
    monkeypatch.setattr("bot.crm.delivery.TICK_SECONDS", 0.01)
    for name in ("bitrix", "amocrm"):
        monkeypatch.setattr(f"bot.crm.{name}.GAP_SECONDS", 0)
    monkeypatch.setattr("tests.support.crms.AmoCrmStandIn._is_over_rate", lambda _: False)


@pytest.fixture
def store(tmp_path):
    with open_store_quickly(tmp_path / "data") as store:
        yield store


@pytest.fixture
async def api():
    async with StandIn("123456:TEST-secret-of-the-stand-in-bot") as api:
        yield api


@pytest.fixture
def settings(request):
    """The settings of `shell`. Override this fixture, or parametrize it indirectly."""
    return getattr(request, "param", {})


@pytest.fixture
async def shell(api, tmp_path, quick_retries, settings, monkeypatch):
    # Imported here, so that only the tests which need aiogram wait for it.
    from tests.support.harness import Harness

    async with Harness(api, tmp_path / "data", **settings) as shell:
        yield shell
        # The test is over, so nobody waits for the messages to a chat that it broke.
        monkeypatch.setattr("bot.runtime.running.DRAIN_SECONDS", 0)


@pytest.fixture
def anna(shell):
    return shell.client(1001, "Анна", "Каренина", "anna_k")


@pytest.fixture
def admin(shell):
    """An admin where `shell` is started with `admins={1}`."""
    return shell.client(1, "Ольга")


@pytest.fixture
async def group(shell, admin):
    group = shell.api.group(-50)
    admin.user.send("/group", chat=group)
    await shell.settle()
    return group


@pytest.fixture
def boris(shell):
    return shell.agent(2, "Борис")


@pytest.fixture
def vera(shell):
    return shell.agent(3, "Вера")
