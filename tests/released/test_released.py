"""Every kept database opens whole. `001` is a small one of the first schema, with no chats beside it."""

import json
import sqlite3
from contextlib import closing

import pytest

from bot.storage import open_store
from bot.tryout.standin import StandIn
from tests.released.kept import HERE, RELEASED_COMMITS, copy_databases, only_keys_of
from tests.support.harness import Harness

KEPT = ("001", *RELEASED_COMMITS)


def query(folder, sql):
    with closing(sqlite3.connect(folder / "leads.sqlite")) as db:
        return db.execute(sql).fetchall()


def structure(folder):
    """Without the quotes that SQLite puts around the name of a table that was renamed."""
    statements = query(folder, "SELECT sql FROM sqlite_master WHERE sql != ''")
    return sorted(" ".join(sql.replace('"', "").split()) for (sql,) in statements)


def test_every_released_commit_has_a_kept_folder():
    assert sorted(path.parent.name for path in HERE.glob("*/leads.sqlite")) == sorted(KEPT)


@pytest.mark.parametrize("name", KEPT)
def test_it_migrates_to_the_present_schema_with_every_lead_and_quote(name, tmp_path):
    folder, fresh = copy_databases(HERE / name, tmp_path / "kept"), tmp_path / "fresh"
    counts = "SELECT (SELECT count(*) FROM leads), (SELECT count(*) FROM quotes)"
    before = query(folder, counts)
    with open_store(folder), open_store(fresh):
        pass
    assert structure(folder) == structure(fresh)
    assert query(folder, counts) == before
    assert query(folder, "PRAGMA integrity_check") == [("ok",)]
    assert query(folder, "PRAGMA foreign_key_check") == []


async def test_the_leads_staff_dialogs_and_tariffs_of_001_work(tmp_path):
    folder = copy_databases(HERE / "001", tmp_path / "kept")
    async with StandIn("123456:released") as api, Harness(api, folder, admins={1}) as shell:
        then = json.loads((HERE / "001" / "leads.json").read_bytes())
        assert only_keys_of(then, shell.leads()) == then
        agent, john = shell.client(2, "Борис"), shell.client(1002, "John", language_code="en")
        await agent.send("/leads Анна")
        await agent.tap("№ 1", "Ещё", "История")
        assert "Перезвонить вечером" in agent.text
        await john.send("/start")
        assert "it was 13,252.50 ₽, and is now 17,100 ₽" in john.text
        await john.tap("Resume")
        assert any(label.startswith("✅ Alarm") for label in john.labels)
