"""What each released schema stored opens whole. `make.py` says what was done to store it."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bot.storage import open_store, schema
from bot.tryout.standin import StandIn
from dialogs.state import Dialog
from tests.support.harness import Harness

KEPT = sorted(path.parent for path in Path(__file__).parent.glob("*/leads.sqlite"))
each_release = pytest.mark.parametrize("kept", KEPT, ids=lambda path: path.name)


def rows_by_table(folder):
    with closing(sqlite3.connect(folder / "leads.sqlite")) as db:
        names = [name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return {name: db.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for name in names}


def structure(store):
    return sorted(
        " ".join(sql.split()) for (sql,) in store.db.execute("SELECT sql FROM sqlite_master WHERE sql != ''")
    )


def test_every_migration_has_a_kept_database():
    assert [path.name for path in KEPT] == [x.name.partition("_")[0] for x in schema.migrations._migrations]


@each_release
def test_it_migrates_to_the_present_schema_with_every_row(kept, tmp_path):
    folder = shutil.copytree(kept, tmp_path / "kept")
    before = rows_by_table(folder)
    with open_store(folder) as old, open_store(tmp_path / "fresh") as fresh:
        assert structure(old) == structure(fresh)
        assert all(
            old.quotes.get(quote_id).estimate.offers
            for (quote_id,) in old.db.execute("SELECT id FROM quotes")
        )
        dialogs = old.db.execute("SELECT dialog FROM chats WHERE dialog IS NOT NULL").fetchall()
        assert [Dialog.from_json(text).answers.place for (text,) in dialogs] == ["business", "flat", "flat"]
    after = rows_by_table(folder)
    assert [name for name, count in before.items() if after[name] < count] == []


@each_release
async def test_its_leads_staff_dialogs_and_tariffs_work(kept, tmp_path):
    folder = shutil.copytree(kept, tmp_path / "kept")
    async with StandIn("123456:released") as api, Harness(api, folder, admins={1}) as shell:
        for then, now in zip(json.loads((kept / "leads.json").read_bytes()), shell.leads(), strict=True):
            assert {key: now[key] for key in then} == then
        agent, john = shell.client(2, "Борис"), shell.client(1002, "John", language_code="en")
        await agent.send("/leads Анна")
        await agent.tap("№ 1", "История")
        assert "Перезвонить вечером" in agent.text
        await john.send("/start")
        assert "it was 13,252.50 ₽, and is now 17,100 ₽" in john.text
        await john.tap("Resume")
        assert any(label.startswith("✅ Alarm") for label in john.labels)
